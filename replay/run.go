// Package replay runs a machine on the frames of a feed.
package replay

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/internal/recorded/packed"
	"github.com/erlrun/erlrun/internal/tick"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Options says who hears of a replay's progress. Each may be nil.
type Options struct {
	// Result is called at the end of each timestep after warm-up. An error stops the replay.
	Result func(stamp time.Time, m *interp.Machine) error
	// Compare is called there too, with the frame and its recorded values.
	Compare func(f *sensors.Frame, m *interp.Machine)
	// Progress is called now and then with the share that is done. An error stops the replay.
	Progress func(share float64) error
}

// Summary says how far a replay got.
type Summary struct {
	Steps, WarmupSteps int
	First, Last        time.Time // stamps of the result
}

// Run plays a feed to its end, or until an error or ctx stops it between two frames. The feed is
// read ahead on another goroutine, which has ended when Run returns.
func Run(ctx context.Context, m *interp.Machine, feed *sensors.Feed, o Options) (Summary, error) {
	r := replay{Options: o, machine: m, player: NewPlayer(m, feed.Inputs())}
	reader := readAhead(feed)
	defer reader.stop()
	for b := range reader.full {
		for i := range b.frames.Runs {
			if err := r.play(ctx, &b.frames.Runs[i]); err != nil {
				return r.Summary, err
			}
		}
		if b.err != nil && !errors.Is(b.err, io.EOF) {
			return r.Summary, b.err
		}
		if o.Progress != nil {
			if err := o.Progress(b.progress); err != nil {
				return r.Summary, err
			}
		}
		reader.empty <- b
	}
	return r.Summary, nil
}

type replay struct {
	Options
	Summary
	machine *interp.Machine
	player  *Player
	frame   sensors.Frame
}

func (r *replay) play(ctx context.Context, run *packed.Run) error {
	f, hasInputs := &r.frame, false
	for hasSameValues := range run.Unpack(f) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := r.player.play(f, hasInputs && hasSameValues); err != nil {
			return err
		}
		hasInputs = !f.IsResult() && r.player.inputsStay && r.machine.Tracer() == nil // Result or a tracer may set some
		if !f.IsResult() {
			if f.Action == sensors.Step || f.Action == sensors.Call && f.Point == interp.EndOfZoneTimestepAfterZoneReporting {
				r.WarmupSteps++
			}
			continue
		}
		if r.Steps == 0 {
			r.First = f.Stamp
		}
		if r.Compare != nil {
			r.Compare(f, r.machine)
		}
		if err := r.endStep(f.Stamp); err != nil {
			return err
		}
		if f.Action == sensors.Step && r.player.isDirect && r.Compare == nil {
			if ticks, values, ok := run.Rest(); ok {
				return r.playTicks(ctx, ticks, values, run.Seconds())
			}
		}
	}
	return nil
}

// playTicks plays the timesteps that follow r.frame, without making frames of them.
func (r *replay) playTicks(ctx context.Context, ticks []tick.Tick, later []float64, seconds int64) error {
	m, f, inputs := r.machine, &r.frame, r.player.all.variables
	stepTo, values := hidden.In(m), f.Values
	for i := range ticks {
		if err := ctx.Err(); err != nil {
			return err
		}
		t := &ticks[i]
		if !t.HasSameValues {
			values, later = later[:len(values)], later[len(values):]
		}
		m.SetForecast(f.Forecast)
		m.SetEach(inputs, values)
		if err := stepTo(m, &f.Clock, t); err != nil {
			return err
		}
		if err := r.endStep(tick.At(t.Start + seconds)); err != nil {
			return err
		}
	}
	return nil
}

func (r *replay) endStep(stamp time.Time) error {
	r.Steps++
	r.Last = stamp
	if r.Result == nil {
		return nil
	}
	return r.Result(stamp, r.machine)
}
