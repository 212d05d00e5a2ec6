package sweep

import (
	"context"
	"errors"
	"io"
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
	tape, inputs := host.NewTape(feed), feed.Inputs()
	return func(ctx context.Context, m *interp.Machine, result func(time.Time, *interp.Machine) error) error {
		player := replay.NewPlayer(m, inputs)
		return eachFrame(ctx, tape, func(frame *sensors.Frame) error {
			if err := player.Play(frame); err != nil || !frame.IsResult() {
				return err
			}
			return result(frame.Stamp, m)
		})
	}, eachFrame(ctx, tape, func(*sensors.Frame) error { return nil })
}

func eachFrame(ctx context.Context, tape *host.Tape, visit func(*sensors.Frame) error) error {
	const framesBetweenChecks = 1024
	for i := 0; i%framesBetweenChecks != 0 || ctx.Err() == nil; i++ {
		frame, err := tape.Frame(i)
		if err == nil {
			err = visit(frame)
		} else if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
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
