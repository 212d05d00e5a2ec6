// Package packed holds a feed's frames in a fraction of their size. Passing a whole frame to another core,
// or fetching it from memory, can cost as much as running a program on it.
package packed

import (
	"iter"
	"unsafe"

	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/internal/tick"
	"github.com/erlrun/erlrun/sensors"
)

// Frames is a list of frames. Most are kept as only a tick and their numbers.
type Frames struct {
	Runs []Run

	ticks   []tick.Tick // of all the runs
	numbers []float64
}

// Width is the most numbers that a frame of the feed has.
func Width(feed *sensors.Feed) int { return len(feed.Inputs()) + len(feed.Recorded()) }

// New makes room for count frames of a width.
func New(count, width int) *Frames {
	return &Frames{ticks: make([]tick.Tick, 0, count), numbers: make([]float64, 0, count*width)}
}

// Len is the number of frames.
func (p *Frames) Len() int { return len(p.ticks) }

// Size is the memory that the frames take, in bytes.
func (p *Frames) Size() int {
	return cap(p.Runs)*int(unsafe.Sizeof(Run{})) + cap(p.ticks)*int(unsafe.Sizeof(tick.Tick{})) + 8*cap(p.numbers)
}

// Fill replaces the frames with as many of the feed's next as there is room for. It keeps those before an error.
func (p *Frames) Fill(feed *sensors.Feed) error { return p.fill(feed.Next, hidden.In(feed).Ticks()) }

func (p *Frames) fill(next func() (*sensors.Frame, error), more tick.Source) (err error) {
	// These are local since another core may be reading what lies beside p in memory.
	runs, ticks, numbers := p.Runs[:0], p.ticks[:0], p.numbers[:0]
	var r *Run
	var firstTick, firstNumber int // of that run
	var values []float64           // that were kept last
	for len(ticks) < cap(ticks) {
		var f *sensors.Frame
		if f, err = next(); err != nil {
			break
		}
		ticks = ticks[:len(ticks)+1]
		t := &ticks[len(ticks)-1]
		setTick(t, f)
		if r != nil && r.takes(f) {
			t.HasSameValues = more == nil && bytesOf(values) == bytesOf(f.Values)
		} else {
			runs = append(runs, Run{first: *f})
			r, firstTick, firstNumber = &runs[len(runs)-1], len(ticks)-1, len(numbers)
		}
		if !t.HasSameValues {
			numbers = append(numbers, f.Values...)
			values = numbers[len(numbers)-len(f.Values):]
		}
		if t.HasRecorded {
			numbers, r.recorded = append(numbers, f.Recorded...), len(f.Recorded)
		}
		if more != nil {
			ticks, numbers = more(ticks, numbers)
		}
		r.ticks, r.numbers = ticks[firstTick:], numbers[firstNumber:]
	}
	p.Runs, p.ticks, p.numbers = runs, ticks, numbers
	return err
}

// bytesOf is quicker to compare than numbers are, and tells 0 from -0.
func bytesOf(numbers []float64) string {
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), 8*len(numbers))
}

// All gives the frames in order. Each is valid until the next, and must not be changed.
func (p *Frames) All() iter.Seq[*sensors.Frame] {
	return func(yield func(*sensors.Frame) bool) {
		f := new(sensors.Frame)
		for i := range p.Runs {
			for range p.Runs[i].Unpack(f) {
				if !yield(f) {
					return
				}
			}
		}
	}
}
