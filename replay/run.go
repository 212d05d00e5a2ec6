// Package replay runs a machine on the frames of a feed.
package replay

import (
	"context"
	"errors"
	"io"
	"time"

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
	var summary Summary
	player := NewPlayer(m, feed.Inputs())
	reader := readAhead(feed)
	defer reader.stop()
	for b := range reader.full {
		for frame := range b.frames.All() {
			if err := ctx.Err(); err != nil {
				return summary, err
			}
			if err := summary.play(player, frame, &o); err != nil {
				return summary, err
			}
		}
		if b.err != nil && !errors.Is(b.err, io.EOF) {
			return summary, b.err
		}
		if o.Progress != nil {
			if err := o.Progress(b.progress); err != nil {
				return summary, err
			}
		}
		reader.empty <- b
	}
	return summary, nil
}

func (s *Summary) play(p *Player, f *sensors.Frame, o *Options) error {
	if err := p.Play(f); err != nil {
		return err
	}
	if !f.IsResult() {
		if f.Action == sensors.Step || f.Action == sensors.Call && f.Point == interp.EndOfZoneTimestepAfterZoneReporting {
			s.WarmupSteps++
		}
		return nil
	}
	s.Steps++
	if s.Steps == 1 {
		s.First = f.Stamp
	}
	s.Last = f.Stamp
	if o.Compare != nil {
		o.Compare(f, p.machines[0])
	}
	if o.Result == nil {
		return nil
	}
	return o.Result(f.Stamp, p.machines[0])
}
