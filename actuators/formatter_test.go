package actuators

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// The formatter reuses text across rows and batches. This holds it to formatting every cell afresh.
func TestRememberedTextIsNeverStale(t *testing.T) {
	parsed, err := model.Parse("p.erl", "SET a = b + c")
	require.NoError(t, err)
	program, err := interp.Compile(parsed, interp.Options{})
	require.NoError(t, err)
	columns, err := Columns(program, "a", "b", "c")
	require.NoError(t, err)

	numbers := []float64{0, math.Copysign(0, -1), 1, 0.1, -2.2250738585072014e-308, -0.00012345678901234567, math.MaxFloat64, math.Inf(-1), math.NaN()}
	random, machine := rand.New(rand.NewPCG(1, 2)), program.NewMachine()
	var got, want strings.Builder
	want.WriteString("time,a,b,c\n")
	table := NewCSV(&got, columns)
	stamp := time.Date(1969, 12, 25, 0, 0, 0, 0, time.UTC)
	for range 3 * batchValues {
		stamp = stamp.Add(time.Duration(random.IntN(8000)-3000) * time.Second)
		want.WriteString(stamp.Format(time.DateTime))
		for _, column := range columns {
			switch choice := random.IntN(2 * len(numbers)); {
			case choice < len(numbers):
				machine.Set(column.Var, numbers[choice])
			case choice == len(numbers):
				machine.SetNull(column.Var)
			}
			want.WriteByte(',')
			if x, isNumber := machine.Get(column.Var).Float(); isNumber {
				want.Write(number.Append(nil, x))
			}
		}
		want.WriteByte('\n')
		require.NoError(t, table.Row(stamp, machine))
	}
	require.NoError(t, table.Close())
	require.Equal(t, want.String(), got.String())
}
