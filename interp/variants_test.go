package interp

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/model"
)

// Lockstep is right without sharing, so only this shows that a sweep has not lost its speed.
func TestVariantsShareTheirInstructionsWhateverTheNumber(t *testing.T) {
	m, err := model.Parse("p.erl", "SET k = 3\nSET y = k * 2")
	require.NoError(t, err)
	for _, dialect := range []Dialect{EnergyPlus, Guide} {
		var machines []*Machine
		for _, k := range []float64{2, -2, 0, -1e-9} {
			program, err := Compile(m, Options{Dialect: dialect, Params: map[string]float64{"k": k}})
			require.NoError(t, err)
			machines = append(machines, program.NewMachine())
		}
		require.NotNil(t, NewLockstep(machines).operations)
	}
}
