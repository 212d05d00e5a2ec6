package sweep

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"
	"unsafe"

	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/live"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/replay"
	"github.com/erlrun/erlrun/sensors"
)

const (
	maxHeldBytes = 4 << 30
	blockFrames  = 1024
)

// Replay reads a feed into memory, and gives a player of it.
func Replay(ctx context.Context, feed *sensors.Feed) (Player, error) {
	blocks, err := hold(ctx, feed)
	inputs := feed.Inputs()
	return func(ctx context.Context, m *interp.Machine, result func(time.Time, *interp.Machine) error) error {
		player := replay.NewPlayer(m, inputs)
		for _, block := range blocks {
			for i := range block {
				frame := &block[i]
				err := player.Play(frame)
				if err == nil && frame.IsResult() {
					err = result(frame.Stamp, m)
				}
				if err != nil {
					return err
				}
			}
			if ctx.Err() != nil {
				return ctx.Err()
			}
		}
		return nil
	}, err
}

func hold(ctx context.Context, feed *sensors.Feed) (blocks [][]sensors.Frame, err error) {
	for size := 0; ctx.Err() == nil; {
		block, values := make([]sensors.Frame, 0, blockFrames), make([]float64, 0, blockFrames*len(feed.Inputs()))
		for len(block) < blockFrames {
			frame, err := feed.Next()
			if errors.Is(err, io.EOF) {
				return append(blocks, block), nil
			} else if err != nil {
				return nil, err
			}
			kept := *frame
			values = append(values, frame.Values...)
			kept.Values, kept.Recorded = slices.Clip(values[len(values)-len(frame.Values):]), nil
			block = append(block, kept)
		}
		blocks = append(blocks, block)
		size += blockFrames*int(unsafe.Sizeof(block[0])) + 8*cap(values)
		if size > maxHeldBytes {
			return nil, fmt.Errorf("a sweep holds its recording in memory, and this one takes more than the limit of %d GB. Choose a part with --from and --to", maxHeldBytes>>30)
		}
	}
	return nil, ctx.Err()
}

// Cosimulate gives a player that closes the loop, each time with an EnergyPlus of its own.
func Cosimulate(m *model.Model, o live.Options, dialect interp.Dialect, set map[string]float64) Player {
	return func(ctx context.Context, machine *interp.Machine, result func(time.Time, *interp.Machine) error) error {
		study, err := live.Prepare(ctx, m, machine.Program(), o, zap.NewNop())
		if err == nil {
			_, err = study.Cosimulate(ctx, live.Controller{Machine: machine, Dialect: dialect, Set: set, Result: result})
		}
		return err
	}
}
