package live

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

const stepEnd = interp.EndOfZoneTimestepAfterZoneReporting

// Summary says what was simulated.
type Summary struct {
	Environments       []string
	Steps, WarmupSteps int
	First, Last        time.Time // the ends of timesteps after warm-up
}

// call is one call that EnergyPlus makes, with what a program would see in it.
type call struct {
	*energyplus.Simulation
	point  interp.CallingPoint
	clock  interp.Clock
	values []float64 // of the study's fed variables
}

// stamp is the end of the call's zone timestep.
func (c *call) stamp() time.Time {
	seconds := c.clock.TimeStepNum * int(math.Round(c.clock.ZoneTimeStep*3600))
	return time.Date(cmp.Or(c.clock.CalendarYear, setup.DefaultYear), time.Month(c.clock.Month), c.clock.DayOfMonth, c.clock.Hour, 0, seconds, 0, time.UTC)
}

// fed lists the variables that EnergyPlus gives values to, in the order of a call log's columns.
func (s *Study) fed() []interp.Variable {
	fed := slices.DeleteFunc(s.program.Variables(), func(v interp.Variable) bool { return !setup.IsInput(v) || v.Bare })
	order := []interp.Kind{interp.Sensor, interp.Internal, interp.Index, interp.External}
	slices.SortStableFunc(fed, func(a, b interp.Variable) int { return slices.Index(order, a.Kind) - slices.Index(order, b.Kind) })
	return fed
}

// points lists the calling points to hear of. There are no more than are needed, since EnergyPlus
// takes a callback for a program: one in its HVAC loop makes it iterate again.
func (s *Study) points() []interp.CallingPoint {
	var points []interp.CallingPoint
	for point := range stepEnd + 1 {
		if point == interp.BeginNewEnvironment || point == stepEnd || s.program.RunsAt(point) && point != interp.UserDefinedComponentModel {
			points = append(points, point)
		}
	}
	return points
}

// listener turns EnergyPlus's callbacks into calls. It passes over set-up and sizing.
type listener struct {
	*Study
	ctx          context.Context
	handle       func(*call) error
	environments []string

	handles []energyplus.Handle
	call    call
	share   float64
	summary Summary
	err     error // that stopped the simulation
}

func (s *Study) newListener(ctx context.Context, handle func(*call) error) *listener {
	return &listener{Study: s, ctx: ctx, handle: handle, environments: s.copy.Environments()}
}

func (l *listener) hooks() energyplus.Hooks {
	return energyplus.Hooks{
		Points: l.points(),
		Call: func(sim *energyplus.Simulation, point interp.CallingPoint) {
			if l.err == nil {
				l.err = l.onCall(sim, point)
			}
			if l.err != nil {
				sim.Stop()
			}
		},
		Message:  func(line string) { l.log.Debug("EnergyPlus: " + line) },
		Progress: func(share float64) { l.share = share },
	}
}

func (l *listener) onCall(sim *energyplus.Simulation, point interp.CallingPoint) (err error) {
	c := &l.call
	begins := point == interp.BeginNewEnvironment && !sim.IsSizingTrial()
	if c.Simulation == nil {
		if !begins {
			return cmp.Or(l.ctx.Err(), l.Progress(0))
		}
		if l.handles, err = lookUp(sim, l.fed(), func(v interp.Variable) string { return v.Name }); err != nil {
			return err
		}
		c.Simulation, c.values = sim, make([]float64, len(l.handles))
	}
	last := c.clock
	c.point, c.clock = point, sim.Clock()
	setup.KeepYear(&c.clock, last.CalendarYear, last.Month)
	c.clock.Environment = "RUN"
	if i := c.clock.CurrentEnvironment - 1; 0 <= i && i < len(l.environments) {
		c.clock.Environment = l.environments[i]
	}
	if begins {
		l.summary.Environments = append(l.summary.Environments, c.clock.Environment)
	}
	for i, h := range l.handles {
		c.values[i] = sim.Get(h)
	}
	if err := l.handle(c); err != nil || point != stepEnd {
		return err
	}
	if c.clock.WarmupFlag {
		l.summary.WarmupSteps++
	} else {
		l.summary.Steps++
		l.summary.Last = c.stamp()
		l.summary.First = cmp.Or(l.summary.First, l.summary.Last)
	}
	return cmp.Or(l.ctx.Err(), l.Progress(l.share))
}

func lookUp(sim *energyplus.Simulation, variables []interp.Variable, name func(interp.Variable) string) ([]energyplus.Handle, error) {
	var handles []energyplus.Handle
	for _, v := range variables {
		h, found := sim.Lookup(name(v))
		if !found {
			return nil, fmt.Errorf("%s: EnergyPlus does not know the variable %s", v.Pos, v.Name)
		}
		handles = append(handles, h)
	}
	return handles, nil
}
