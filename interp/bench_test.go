package interp_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// stepper gives a function that runs the next minute of a model, on a week of made-up inputs.
func stepper(tb testing.TB, path string) func() {
	m, err := model.Load(fixture.Path(path))
	require.NoError(tb, err)
	program, err := interp.Compile(m, interp.Options{})
	require.NoError(tb, err)
	var sensors []interp.Var
	for _, v := range program.Variables() {
		if v.Kind == interp.Sensor {
			sensors = append(sensors, v.Var)
		}
	}
	const week = 7 * 24 * 60
	clocks, waves := make([]interp.Clock, week), make([]float64, week)
	for i := range clocks {
		clocks[i] = interp.ClockAt(time.Date(2017, 5, 1, 0, i, 0, 0, time.UTC), time.Minute)
		waves[i] = 12 + 10*math.Sin(float64(i)*2*math.Pi/(24*60))
	}
	machine, i := program.NewMachine(), 0
	return func() {
		for n, v := range sensors {
			machine.Set(v, waves[i]+float64(3*n))
		}
		if err := machine.Step(clocks[i]); err != nil {
			tb.Fatal(err)
		}
		i++
		if i == week {
			i = 0
		}
	}
}

func BenchmarkStep(b *testing.B) {
	step := stepper(b, "testdata/bench/air-handler.idf")
	b.ReportAllocs()
	for b.Loop() {
		step()
	}
}

func TestStepAllocatesNothing(t *testing.T) {
	for _, path := range []string{"testdata/bench/air-handler.idf", "examples/economizer/economizer.idf"} {
		step := stepper(t, path)
		assert.Zero(t, testing.AllocsPerRun(1, func() {
			for range 2000 {
				step()
			}
		}), path)
	}
}
