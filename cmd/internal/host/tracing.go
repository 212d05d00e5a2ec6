package host

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

// AllTracers gives one tracer that tells each of several, or nil for none.
func AllTracers(tracers ...interp.Tracer) interp.Tracer {
	tracers = slices.DeleteFunc(tracers, func(t interp.Tracer) bool { return t == nil })
	switch len(tracers) {
	case 0:
		return nil
	case 1:
		return tracers[0]
	}
	return several(tracers)
}

type several []interp.Tracer

func (all several) Before(m *interp.Machine, e *interp.Event) {
	for _, t := range all {
		t.Before(m, e)
	}
}

func (all several) After(m *interp.Machine, e *interp.Event) {
	for _, t := range all {
		t.After(m, e)
	}
}

// TraceOnly narrows a tracer to a period, and to some programs with the subroutines that they RUN.
func TraceOnly(t interp.Tracer, p period.Period, programs []string) interp.Tracer {
	if t == nil || p.IsZero() && len(programs) == 0 {
		return t
	}
	return &filter{tracer: t, period: p, programs: programs}
}

type filter struct {
	tracer   interp.Tracer
	period   period.Period
	programs []string

	clock    interp.Clock
	inPeriod bool
	isWanted bool // the statement under way
}

func (f *filter) Before(m *interp.Machine, e *interp.Event) {
	if c := e.Clock; c.CurrentTime != f.clock.CurrentTime || c.TimeStepNum != f.clock.TimeStepNum || c.Hour != f.clock.Hour ||
		c.DayOfYear != f.clock.DayOfYear || c.CalendarYear != f.clock.CalendarYear {
		f.clock = *c
		f.inPeriod = f.period.Contains(setup.IntervalOf(e))
	}
	f.isWanted = f.inPeriod && (len(f.programs) == 0 || f.isNamed(e.Statement) || slices.ContainsFunc(e.Calls, f.isNamed))
	if f.isWanted {
		f.tracer.Before(m, e)
	}
}

func (f *filter) isNamed(s *interp.Statement) bool {
	return slices.ContainsFunc(f.programs, func(name string) bool { return strings.EqualFold(name, s.Program) })
}

func (f *filter) After(m *interp.Machine, e *interp.Event) {
	if f.isWanted {
		f.tracer.After(m, e)
	}
}
