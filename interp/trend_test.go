package interp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/interp"
)

const sensorModel = `EMS:Sensor,T,Office,Zone Mean Air Temperature;
EMS:ProgramCallingManager,M,BeginTimestepBeforePredictor,P;
`

func TestTrendMaxAndMinLookBackOverEarlierSteps(t *testing.T) {
	m := compile(t, sensorModel+`EMS:TrendVariable,Log,T,4;
		EMS:Program,P,SET high = @TrendMax Log 3,SET low = @TrendMin Log 3;`, interp.Options{}).NewMachine()
	sensor := must(m.Program().Lookup("T"))
	// The log starts as zeros, and takes each value at the end of its step.
	for i, step := range []struct {
		value     float64
		high, low string
	}{{5, "0", "0"}, {-2, "5", "0"}, {3, "5", "-2"}, {1, "5", "-2"}, {2, "3", "-2"}, {9, "3", "1"}, {0, "9", "1"}} {
		m.Set(sensor, step.value)
		require.NoError(t, m.Step(hour(i)))
		assert.Equal(t, step.high, get(m, "high"), "step %d", i)
		assert.Equal(t, step.low, get(m, "low"), "step %d", i)
	}
}

func TestSetNullHoldsUntilTheNextSet(t *testing.T) {
	m := compile(t, sensorModel+"EMS:Program,P,SET copy = T;", interp.Options{}).NewMachine()
	sensor, copied := must(m.Program().Lookup("T")), must(m.Program().Lookup("copy"))
	m.Set(sensor, 20)
	m.SetNull(sensor)
	for i := range 2 {
		require.NoError(t, m.Step(hour(i)))
		assert.True(t, m.Get(sensor).IsNull(), "step %d", i)
		assert.True(t, m.Get(copied).IsNull(), "step %d", i)
	}
	m.Set(sensor, 21)
	require.NoError(t, m.Step(hour(2)))
	assert.Equal(t, "21", get(m, "T"))
}
