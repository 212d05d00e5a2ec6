package replay

import (
	"github.com/erlrun/erlrun/sensors"
)

// A batch ends at whichever of these it reaches first, so that it stays in the processor's cache.
const (
	batchFrames = 512
	batchValues = 8 << 10
)

// reader reads a feed on its own goroutine, since parsing text takes longer than running the programs.
type reader struct {
	full, empty chan *batch
	quit        chan struct{}
}

type batch struct {
	frames   []sensors.Frame
	values   []float64
	progress float64
	err      error // that ended the feed
}

func readAhead(feed *sensors.Feed) *reader {
	const batches = 16 // enough to last while the result's writer has this core
	r := &reader{full: make(chan *batch, batches), empty: make(chan *batch, batches), quit: make(chan struct{})}
	width := len(feed.Inputs()) + len(feed.Recorded())
	frames := min(batchFrames, batchValues/(width+1)+1)
	for range batches {
		r.empty <- &batch{frames: make([]sensors.Frame, 0, frames), values: make([]float64, 0, frames*width)}
	}
	go func() {
		defer close(r.full)
		for {
			select {
			case <-r.quit:
				return
			case b := <-r.empty:
				b.fill(feed)
				hasEnded := b.err != nil
				r.full <- b
				if hasEnded {
					return
				}
			}
		}
	}()
	return r
}

func (b *batch) fill(feed *sensors.Feed) {
	b.frames, b.values = b.frames[:0], b.values[:0]
	for len(b.frames) < cap(b.frames) {
		var frame *sensors.Frame
		frame, b.err = feed.Next()
		if b.err != nil {
			break
		}
		b.frames = b.frames[:len(b.frames)+1]
		kept := &b.frames[len(b.frames)-1]
		*kept = *frame
		kept.Values = b.keep(frame.Values)
		if frame.Recorded != nil {
			kept.Recorded = b.keep(frame.Recorded)
		}
	}
	b.progress = feed.Progress()
}

func (b *batch) keep(values []float64) []float64 {
	b.values = append(b.values, values...)
	return b.values[len(b.values)-len(values):]
}

func (r *reader) stop() {
	close(r.quit)
	for range r.full { // waits for the goroutine to end
	}
}
