package interp_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

func TestASavedStateKeepsABorrowedTrend(t *testing.T) {
	m, err := model.Parse("old.idf", `Version,23.2; EnergyManagementSystem:GlobalVariable,A,B; EnergyManagementSystem:TrendVariable,Log,A,2;
		EnergyManagementSystem:ProgramCallingManager,M,BeginTimestepBeforePredictor,P;
		EnergyManagementSystem:Program,P,SET A = 7,IF Hour == 5,SET B = A,ELSE,SET B = Null,ENDIF;`)
	require.NoError(t, err)
	program, err := interp.Compile(m, interp.Options{})
	require.NoError(t, err)
	b, err := program.Lookup("B")
	require.NoError(t, err)
	isNullAt := func(machine *interp.Machine, hour int) bool {
		require.NoError(t, machine.Step(interp.ClockAt(time.Date(2017, 1, 1, hour, 0, 0, 0, time.UTC), time.Hour)))
		return machine.Get(b).IsNull()
	}
	first := program.NewMachine()
	assert.True(t, isNullAt(first, 4))
	assert.False(t, isNullAt(first, 5))

	saved, err := json.Marshal(first.Save())
	require.NoError(t, err)
	state, err := program.UnmarshalState(saved)
	require.NoError(t, err)
	second := program.NewMachine()
	require.NoError(t, second.Restore(state))
	assert.False(t, isNullAt(second, 6))
}
