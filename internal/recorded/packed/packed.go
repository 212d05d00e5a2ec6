// Package packed holds a feed's frames in a fraction of their size. Passing a whole frame to another core,
// or fetching it from memory, can cost as much as running a program on it.
package packed

import (
	"iter"
	"time"
	"unsafe"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Frames is a list of frames. Most are kept as only a tick and their numbers.
type Frames struct {
	runs    []run
	ticks   []tick
	numbers []float64 // each frame's Values, then its Recorded
}

// run is consecutive frames that differ only in their ticks and numbers.
type run struct {
	first  sensors.Frame
	length int
}

// tick is the part of a frame that changes from one timestep or call to the next.
type tick struct {
	start, stamp       time.Time
	currentTime        float64
	values, recorded   int32 // how many
	hour, step         int
	point              interp.CallingPoint
	sunIsUp, isRaining bool
}

// Width is the most numbers that a frame of the feed has.
func Width(feed *sensors.Feed) int { return len(feed.Inputs()) + len(feed.Recorded()) }

// New makes room for count frames of a width.
func New(count, width int) *Frames {
	return &Frames{ticks: make([]tick, 0, count), numbers: make([]float64, 0, count*width)}
}

// Len is the number of frames.
func (p *Frames) Len() int { return len(p.ticks) }

// Size is the memory that the frames take, in bytes.
func (p *Frames) Size() int {
	return cap(p.runs)*int(unsafe.Sizeof(run{})) + cap(p.ticks)*int(unsafe.Sizeof(tick{})) + 8*cap(p.numbers)
}

// Fill replaces the frames with as many of the next as there is room for. It keeps those before an error.
func (p *Frames) Fill(next func() (*sensors.Frame, error)) (err error) {
	// These are local since another core may be reading what lies beside p in memory.
	runs, ticks, numbers := p.runs[:0], p.ticks[:0], p.numbers[:0]
	for len(ticks) < cap(ticks) {
		var f *sensors.Frame
		if f, err = next(); err != nil {
			break
		}
		if len(runs) == 0 || !differOnlyInTick(&runs[len(runs)-1].first, f) {
			runs = append(runs, run{first: *f})
		}
		runs[len(runs)-1].length++
		ticks = ticks[:len(ticks)+1]
		ticks[len(ticks)-1].take(f)
		numbers = append(numbers, f.Values...)
		numbers = append(numbers, f.Recorded...)
	}
	p.runs, p.ticks, p.numbers = runs, ticks, numbers
	return err
}

// All gives the frames in order. Each is valid until the next, and must not be changed.
func (p *Frames) All() iter.Seq[*sensors.Frame] {
	return func(yield func(*sensors.Frame) bool) {
		ticks, numbers, f := p.ticks, p.numbers, new(sensors.Frame)
		for _, r := range p.runs {
			*f = r.first
			for i := range r.length {
				t := &ticks[i]
				t.putIn(f)
				f.Values, numbers = numbers[:t.values:t.values], numbers[t.values:]
				f.Recorded, numbers = numbers[:t.recorded:t.recorded], numbers[t.recorded:]
				if !yield(f) {
					return
				}
			}
			ticks = ticks[r.length:]
		}
	}
}

func (t *tick) take(f *sensors.Frame) {
	c := &f.Clock
	t.start, t.stamp, t.point = f.Start, f.Stamp, f.Point
	t.hour, t.step, t.currentTime = c.Hour, c.TimeStepNum, c.CurrentTime
	t.sunIsUp, t.isRaining = c.SunIsUp, c.IsRaining
	t.values, t.recorded = int32(len(f.Values)), int32(len(f.Recorded))
}

func (t *tick) putIn(f *sensors.Frame) {
	c := &f.Clock
	f.Start, f.Stamp, f.Point = t.start, t.stamp, t.point
	c.Hour, c.TimeStepNum, c.CurrentTime = t.hour, t.step, t.currentTime
	c.SunIsUp, c.IsRaining = t.sunIsUp, t.isRaining
}

func differOnlyInTick(f, g *sensors.Frame) bool {
	a, b := &f.Clock, &g.Clock
	return a.Year == b.Year && a.CalendarYear == b.CalendarYear && a.Month == b.Month && a.DayOfMonth == b.DayOfMonth &&
		a.DayOfWeek == b.DayOfWeek && a.DayOfYear == b.DayOfYear && a.Holiday == b.Holiday && a.DaylightSavings == b.DaylightSavings &&
		a.ZoneTimeStep == b.ZoneTimeStep && a.SystemTimeStep == b.SystemTimeStep &&
		a.Environment == b.Environment && a.CurrentEnvironment == b.CurrentEnvironment && a.WarmupFlag == b.WarmupFlag &&
		f.Action == g.Action && f.Manager == g.Manager && f.SetUp == g.SetUp && f.Forecast == g.Forecast
}
