package packed

import (
	"io"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

type forecast int

func (forecast) Weather(bool, int, int) interp.Weather { return interp.Weather{} }

// choices has values for each type of a frame's fields.
var choices = [][]any{
	{0, 1, 300, 1 << 40}, {0.0, 0.25}, {false, true}, {"", "RUN"}, {sensors.Step, sensors.Call},
	{interp.BeginNewEnvironment, interp.EndOfZoneTimestepAfterZoneReporting},
	{time.Time{}, time.Unix(60, 0).UTC(), time.Unix(60, 5).UTC(), time.Unix(60, 0).In(time.FixedZone("", 3600))},
	{[]float64{}, []float64{1}, []float64{2, 3}}, {forecast(1), forecast(2)}, {(*interp.SetUp)(nil), &interp.SetUp{}},
}

// It finds the fields by reflection, so a new one that packing forgets fails the test.
func TestEveryFieldOfAFrameSurvives(t *testing.T) {
	frame := sensors.Frame{Values: []float64{}, Recorded: []float64{}}
	var fields []reflect.Value
	for _, whole := range []reflect.Value{reflect.ValueOf(&frame).Elem(), reflect.ValueOf(&frame.Clock).Elem()} {
		for _, field := range whole.Fields() {
			if field.CanSet() && field.Type() != reflect.TypeFor[interp.Clock]() {
				fields = append(fields, field)
			}
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	var want, got []sensors.Frame
	next := func() (*sensors.Frame, error) {
		if len(want) == 20_000 {
			return nil, io.EOF
		}
		field := fields[random.IntN(len(fields))]
		for _, values := range choices {
			if value := reflect.ValueOf(values[random.IntN(len(values))]); value.Type().AssignableTo(field.Type()) {
				field.Set(value)
				want = append(want, frame)
				return &frame, nil
			}
		}
		t.Fatalf("choices lacks the type %s", field.Type())
		return nil, io.EOF
	}
	var err error
	for err == nil {
		frames := New(300, 1)
		err = frames.fill(next, nil)
		for f := range frames.All() {
			got = append(got, *f)
		}
	}
	require.ErrorIs(t, err, io.EOF)
	require.Len(t, got, len(want))
	for i := range want {
		require.Equal(t, want[i], got[i], "frame %d", i)
	}
}
