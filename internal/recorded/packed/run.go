package packed

import (
	"iter"

	"github.com/erlrun/erlrun/internal/tick"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Run is consecutive frames that differ only in their ticks and numbers.
type Run struct {
	first    sensors.Frame // of its Values, only the length counts
	ticks    []tick.Tick
	numbers  []float64 // each frame's Values unless they repeat, then its Recorded
	recorded int       // how many a frame has, if it has any
}

// Unpack makes f each frame in turn, and tells whether it has the values of the one before.
func (r *Run) Unpack(f *sensors.Frame) iter.Seq[bool] {
	return func(yield func(bool) bool) {
		*f = r.first
		numbers, width, seconds := r.numbers, len(f.Values), r.Seconds()
		for i := range r.ticks {
			t := &r.ticks[i]
			if i > 0 {
				c := &f.Clock
				f.Start, f.Stamp, f.Point = tick.At(t.Start), tick.At(t.Start+seconds), interp.CallingPoint(t.Point)
				c.Hour, c.TimeStepNum, c.CurrentTime = int(t.Hour), int(t.Step), t.CurrentTime
				c.SunIsUp, c.IsRaining = t.SunIsUp, t.IsRaining
			}
			if !t.HasSameValues {
				f.Values, numbers = numbers[:width:width], numbers[width:]
			}
			if t.HasRecorded {
				f.Recorded, numbers = numbers[:r.recorded:r.recorded], numbers[r.recorded:]
			} else {
				f.Recorded = f.Recorded[:0]
			}
			if !yield(t.HasSameValues) {
				return
			}
		}
	}
}

// Rest gives the ticks after the first, and their values back to back, without those that repeat. It declines if any has Recorded.
func (r *Run) Rest() (ticks []tick.Tick, values []float64, ok bool) {
	return r.ticks[1:], r.numbers[len(r.first.Values):], r.recorded == 0
}

// Seconds is the time from each frame's Start to its Stamp.
func (r *Run) Seconds() int64 { return r.first.Stamp.Unix() - r.first.Start.Unix() }

// takes reports whether the run's first frame and f's tick give all of f back.
func (r *Run) takes(f *sensors.Frame) bool {
	g, start := &r.first, f.Start.Unix()
	a, b := &f.Clock, &g.Clock
	keepsTimes := f.Start == tick.At(start) && f.Stamp == tick.At(start+r.Seconds()) //nolint:staticcheck // the zones must be equal too
	fitsTick := keepsTimes && uint(a.Hour|int(f.Point)) < 1<<7 && uint(a.TimeStepNum) < 1<<15
	return fitsTick && len(f.Values) == len(g.Values) && (len(f.Recorded) == r.recorded || len(f.Recorded) == 0 || r.recorded == 0) &&
		a.Year == b.Year && a.CalendarYear == b.CalendarYear && a.Month == b.Month && a.DayOfMonth == b.DayOfMonth &&
		a.DayOfWeek == b.DayOfWeek && a.DayOfYear == b.DayOfYear && a.Holiday == b.Holiday && a.DaylightSavings == b.DaylightSavings &&
		a.ZoneTimeStep == b.ZoneTimeStep && a.SystemTimeStep == b.SystemTimeStep &&
		a.Environment == b.Environment && a.CurrentEnvironment == b.CurrentEnvironment && a.WarmupFlag == b.WarmupFlag &&
		f.Action == g.Action && f.Manager == g.Manager && f.SetUp == g.SetUp && f.Forecast == g.Forecast
}

// setTick works in place, since copying a tick just after its fields were set stalls the processor.
func setTick(t *tick.Tick, f *sensors.Frame) {
	c := &f.Clock
	t.Start, t.Point = f.Start.Unix(), int8(f.Point)
	t.Hour, t.Step, t.CurrentTime = int8(c.Hour), int16(c.TimeStepNum), c.CurrentTime
	t.SunIsUp, t.IsRaining = c.SunIsUp, c.IsRaining
	t.HasSameValues, t.HasRecorded = false, len(f.Recorded) > 0
}
