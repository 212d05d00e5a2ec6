package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/erlrun/erlrun/internal/recorded/packed"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors"
)

const (
	maxTapeBytes = 4 << 30
	blockFrames  = 256
)

// Tape keeps a feed's frames in memory as they are read, so that they can be played again.
type Tape struct {
	feed   *sensors.Feed
	width  int
	blocks []*packed.Frames
	length int
	room   int   // bytes
	err    error // that ended the feed

	unpacked []sensors.Frame // the block that was asked for last
	first    int             // the number of its first frame
}

// NewTape reads nothing yet.
func NewTape(feed *sensors.Feed) *Tape {
	return &Tape{feed: feed, width: packed.Width(feed), room: maxTapeBytes}
}

// Frame gives frame i, from 0. Past the last it gives io.EOF, or the error that ended the feed.
func (t *Tape) Frame(i int) (*sensors.Frame, error) {
	for i >= t.length {
		if t.err != nil {
			return nil, t.err
		}
		t.err = t.readBlock()
	}
	if i < t.first || i >= t.first+len(t.unpacked) {
		t.first, t.unpacked = i-i%blockFrames, make([]sensors.Frame, 0, blockFrames)
		for frame := range t.blocks[i/blockFrames].All() {
			t.unpacked = append(t.unpacked, *frame)
		}
	}
	return &t.unpacked[i-t.first], nil
}

// Blocks reads to the end of the feed, and gives all the frames.
func (t *Tape) Blocks(ctx context.Context) ([]*packed.Frames, error) {
	for t.err == nil && ctx.Err() == nil {
		t.err = t.readBlock()
	}
	if !errors.Is(t.err, io.EOF) {
		return nil, cmp.Or(t.err, ctx.Err())
	}
	return t.blocks, nil
}

func (t *Tape) readBlock() error {
	if t.room < 0 {
		return fmt.Errorf("the recording is held in memory, and takes more than the limit of %d GB. Choose a part with "+option.From+" and "+option.To, maxTapeBytes>>30)
	}
	block := packed.New(blockFrames, t.width)
	err := block.Fill(t.feed)
	t.blocks = append(t.blocks, block)
	t.length += block.Len()
	t.room -= block.Size()
	return err
}
