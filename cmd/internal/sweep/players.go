package sweep

import (
	"context"

	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/live"
	"github.com/erlrun/erlrun/internal/recorded/packed"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/replay"
	"github.com/erlrun/erlrun/sensors"
)

// Player runs machines from start to end, and measures them after each timestep.
type Player struct {
	play     func(context.Context, []run) error // several call it at once
	together int                                // the most runs that it takes
}

type run struct {
	machine *interp.Machine
	tallies tallies
}

// Replay reads a feed into memory, and gives a player of it.
func Replay(ctx context.Context, feed *sensors.Feed) (Player, error) {
	const together = 4 // which share their instructions in lockstep
	blocks, err := host.NewTape(feed).Blocks(ctx)
	inputs := feed.Inputs()
	return Player{func(ctx context.Context, runs []run) error { return playBlocks(ctx, blocks, inputs, runs) }, together}, err
}

func playBlocks(ctx context.Context, blocks []*packed.Frames, inputs []sensors.Input, runs []run) error {
	var machines []*interp.Machine
	for _, r := range runs {
		machines = append(machines, r.machine)
	}
	player := replay.NewLockstepPlayer(machines, inputs)
	for _, block := range blocks {
		for frame := range block.All() {
			if err := player.Play(frame); err != nil {
				return err
			}
			if !frame.IsResult() {
				continue
			}
			for _, r := range runs {
				if err := r.tallies.take(frame.Stamp, r.machine); err != nil {
					return err
				}
			}
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// Cosimulate gives a player that closes the loop, each time with an EnergyPlus of its own.
// That reads the files anew, so a variant fails if checkFiles finds them changed.
func Cosimulate(m *model.Model, o live.Options, dialect interp.Dialect, set map[string]float64, checkFiles func() error) Player {
	return Player{together: 1, play: func(ctx context.Context, runs []run) error {
		machine, result := runs[0].machine, runs[0].tallies.take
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
	}}
}
