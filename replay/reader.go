package replay

import (
	"github.com/erlrun/erlrun/internal/recorded/packed"
	"github.com/erlrun/erlrun/sensors"
)

// A batch ends at whichever of these it reaches first, so that it stays in the processor's cache.
const (
	batchFrames = 2048
	batchValues = 8 << 10
)

// reader reads a feed on its own goroutine, since parsing text takes longer than running the programs.
type reader struct {
	full, empty chan *batch
	quit        chan struct{}
}

type batch struct {
	frames   *packed.Frames
	progress float64
	err      error // that ended the feed
}

func readAhead(feed *sensors.Feed) *reader {
	const batches = 16 // enough to last while the result's writer has this core
	r := &reader{full: make(chan *batch, batches), empty: make(chan *batch, batches), quit: make(chan struct{})}
	width := packed.Width(feed)
	frames := min(batchFrames, batchValues/(width+1)+1)
	for range batches {
		r.empty <- &batch{frames: packed.New(frames, width)}
	}
	go func() {
		defer close(r.full)
		for {
			select {
			case <-r.quit:
				return
			case b := <-r.empty:
				b.err = b.frames.Fill(feed)
				b.progress = feed.Progress()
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

func (r *reader) stop() {
	close(r.quit)
	for range r.full { // waits for the goroutine to end
	}
}
