package live

import (
	"context"
	"fmt"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

// Controller is what runs the Erl in a co-simulation.
type Controller struct {
	Machine *interp.Machine
	Dialect interp.Dialect
	// Set has starting values, by name.
	Set map[string]float64
	// Result, if not nil, is called at the end of each timestep after warm-up.
	Result func(stamp time.Time, m *interp.Machine) error
}

// Cosimulate lets EnergyPlus simulate the building while a machine runs the programs, from the first
// environment on. In sizing and set-up, where not every call reaches the API, EnergyPlus runs them itself.
func (s *Study) Cosimulate(ctx context.Context, c Controller) (Summary, error) {
	fed, m := s.fed(), c.Machine
	given, err := s.setStartingValues(c)
	if err != nil {
		return Summary{}, err
	}
	s.warnOfLimits("this simulation")
	if c.Dialect == interp.Guide {
		s.log.Warn("EnergyPlus does not know the guide dialect, so no program runs during sizing and set-up")
	}
	s.silenceTrace()
	s.copyParams()
	b := s.newBridge(given, c.Dialect == interp.EnergyPlus)
	if len(b.curves.all) > 0 {
		m.SetTracer(host.AllTracers(m.Tracer(), b.curves))
	}
	l := &listener{Study: s, points: s.points(s.program.RunsAt), watched: namesOf(fed), managers: s.announceManagers(deliverName)}
	if !s.program.RunsAt(stepEnd) {
		l.unanswered = []interp.CallingPoint{stepEnd}
	}
	l.handle = func(call *call) error {
		if c.Dialect == interp.Guide {
			call.setUp = nil // no program ran in it
		}
		if err := call.play(m, fed); err != nil {
			return err
		}
		b.send(call, m)
		if call.Point == stepEnd && !call.Clock.WarmupFlag && c.Result != nil {
			return c.Result(call.stamp(), m)
		}
		return nil
	}
	return l.listen(ctx)
}

// copyParams gives EnergyPlus the numbers that the machine has, for its set-up.
func (s *Study) copyParams() {
	unit := ems.Of(s.program)
	for _, routine := range s.copy.Routines() {
		if i, err := unit.Routine(routine.Field(0)); err == nil && unit.HasParams {
			for _, statement := range unit.Routines[i].Statements {
				routine.SetField(statement.Line, statement.Text)
			}
		}
	}
}

// setStartingValues refuses one that would have no effect, since a simulation takes too long to waste.
func (s *Study) setStartingValues(c Controller) (setup.Settings, error) {
	settings, warnings, err := setup.Resolve(s.program, c.Set, nil)
	for _, warning := range warnings {
		s.log.Warn(warning)
	}
	for _, v := range settings {
		if setup.IsInput(v.Variable) && !v.Bare || setup.IsFlag(v.Var) {
			return nil, fmt.Errorf("--set %s: EnergyPlus gives this variable its values", v.Name)
		}
	}
	settings.Apply(c.Machine)
	return settings, err
}
