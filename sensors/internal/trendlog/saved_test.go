package trendlog

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestKeysAndHeadersAsSaved(t *testing.T) {
	for _, c := range []struct {
		file, name, unit string
		first            float64
	}{
		{"home-assistant.csv", "sensor.den_temperature", "", 20.5},
		{"numeric-id-key.csv", "111 Indoor Temp", "°F", 70},
		{"influx-two-keys.csv", "temp loft", "", 10.5},
		{"from-to-register.csv", "Afname Nacht Volume", "kWh", 1.25},
		{"toa5.dat", "AirT_Avg", "°C", 11.5},
		{"pandas-multiindex.csv", "flow_T", "", 40.5},
		{"r-rownames.csv", "Temperature", "", 20.5},
		{"same-header-twice.csv", "Usage.1", "kWh", 0.5},
	} {
		t.Run(c.file, func(t *testing.T) {
			l, err := Open([]string{"../../../testdata/recordings/saved/" + c.file}, Options{})
			require.NoError(t, err)
			answers := func(column Column) bool { return column.Name == c.name || slices.Contains(column.Aliases, c.name) }
			require.Equal(t, 1, count(l.Columns(), answers), l.Columns())
			i := slices.IndexFunc(l.Columns(), answers)
			assert.Equal(t, c.unit, l.Columns()[i].Unit)
			steps, err := l.Steps([]int{i}, l.Interval())
			require.NoError(t, err)
			defer steps.Close()
			step, err := steps.Next()
			require.NoError(t, err)
			assert.Equal(t, []float64{c.first}, step.Values)
		})
	}
}
