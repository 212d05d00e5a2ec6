package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"unsafe"

	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors"
)

const (
	maxTapeBytes = 4 << 30
	blockFrames  = 1024
)

// Tape keeps a feed's frames in memory as they are read, so that they can be played again.
type Tape struct {
	feed   *sensors.Feed
	blocks [][]sensors.Frame // so that growing copies nothing
	values []float64         // of the last block
	length int
	room   int   // bytes
	err    error // that ended the feed
}

// NewTape reads nothing yet.
func NewTape(feed *sensors.Feed) *Tape { return &Tape{feed: feed, room: maxTapeBytes} }

// Frame gives frame i, from 0, without its Recorded. Past the last it gives io.EOF, or the error that ended the feed.
func (t *Tape) Frame(i int) (*sensors.Frame, error) {
	for i >= t.length {
		if t.err != nil {
			return nil, t.err
		}
		t.err = t.readOne()
	}
	return &t.blocks[i/blockFrames][i%blockFrames], nil
}

// Blocks reads to the end of the feed, and gives all the frames.
func (t *Tape) Blocks(ctx context.Context) ([][]sensors.Frame, error) {
	for t.err == nil && ctx.Err() == nil {
		t.err = t.readOne()
	}
	if !errors.Is(t.err, io.EOF) {
		return nil, cmp.Or(t.err, ctx.Err())
	}
	return t.blocks, nil
}

func (t *Tape) readOne() error {
	frame, err := t.feed.Next()
	if err != nil {
		return err
	}
	t.room -= int(unsafe.Sizeof(*frame)) + 8*len(frame.Values)
	if t.room < 0 {
		return fmt.Errorf("the recording is held in memory, and takes more than the limit of %d GB. Choose a part with "+option.From+" and "+option.To, maxTapeBytes>>30)
	}
	if t.length%blockFrames == 0 {
		t.blocks = append(t.blocks, make([]sensors.Frame, 0, blockFrames))
		t.values = make([]float64, 0, blockFrames*len(frame.Values))
	}
	kept := *frame
	t.values = append(t.values, frame.Values...)
	kept.Values, kept.Recorded = slices.Clip(t.values[len(t.values)-len(frame.Values):]), nil
	last := len(t.blocks) - 1
	t.blocks[last] = append(t.blocks[last], kept)
	t.length++
	return nil
}
