package sweep

import (
	"context"
	"time"

	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/live"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/replay"
	"github.com/erlrun/erlrun/sensors"
)

// Replay reads a feed into memory, and gives a player of it.
func Replay(ctx context.Context, feed *sensors.Feed) (Player, error) {
	blocks, err := host.NewTape(feed).Blocks(ctx)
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

// Cosimulate gives a player that closes the loop, each time with an EnergyPlus of its own.
// That reads the files anew, so a variant fails if checkFiles finds them changed.
func Cosimulate(m *model.Model, o live.Options, dialect interp.Dialect, set map[string]float64, checkFiles func() error) Player {
	return func(ctx context.Context, machine *interp.Machine, result func(time.Time, *interp.Machine) error) error {
		study, err := live.Prepare(ctx, m, machine.Program(), o, zap.NewNop())
		if err != nil {
			return err
		}
		if err := checkFiles(); err != nil {
			return err
		}
		if _, err := study.Cosimulate(ctx, live.Controller{Machine: machine, Dialect: dialect, Set: set, Result: result}); err != nil {
			return err
		}
		return checkFiles()
	}
}
