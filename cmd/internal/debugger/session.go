package debugger

import (
	"context"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Session is one debugging session. It prints nothing: the prompt and the debug adapter are its faces.
type Session struct {
	Unit *ems.Unit
	// Failed reports whether the replay has met a fatal error.
	Failed bool

	program   *interp.Program
	variables []interp.Variable
	history   *history

	here        *stop
	moves       int
	view        *interp.Machine // in the state of here
	breakpoints []*Breakpoint
	lastNumber  int // given to a breakpoint
}

// Stop is where a session stands, and why.
type Stop struct {
	// Stack has the present statement, and then the RUNs that led to it. It is empty once the replay has ended.
	Stack []*interp.Statement
	Point interp.CallingPoint
	When  string // as the timestep's row of results is stamped
	// HasRun says that the session stands after the statement, which gave Outcome.
	HasRun  bool
	Outcome string

	Hit     Hit
	IsStart bool // going back found nothing earlier
	Failure *interp.RunError
}

// Program is the one whose own variables need no prefix.
func (s Stop) Program() string {
	if len(s.Stack) == 0 {
		return ""
	}
	return s.Stack[0].Program
}

// Start stops before the first statement. The feed is that of the machine's model.
func Start(ctx context.Context, m *interp.Machine, feed *sensors.Feed) (*Session, error) {
	p := m.Program()
	s := &Session{Unit: ems.Of(p), program: p, variables: p.Variables(), view: p.NewMachine()}
	size := len(s.Unit.Variables)
	for _, v := range s.Unit.Variables {
		size += v.Depth
	}
	s.history = newHistory(m, feed, size)
	return s, s.moveTo(s.history.under(ctx).goTo(position{}))
}

// Here describes the present stop.
func (s *Session) Here() Stop {
	at := s.here
	here := Stop{Point: at.event.Point, When: s.when(at), HasRun: at.isAfterStatement(), Hit: at.hit, IsStart: at.isStart, Failure: at.failure}
	if at.event.Statement != nil {
		here.Stack = append(slices.Clone(at.event.Calls), at.event.Statement)
		slices.Reverse(here.Stack)
	}
	if here.HasRun {
		here.Outcome = s.outcome(&at.event)
	}
	return here
}

// Moves counts the times that the session has moved, or changed a value.
func (s *Session) Moves() int { return s.moves }

// moveTo takes the result of a search. After an error, the session stays where it was.
func (s *Session) moveTo(at *stop, err error) error {
	if err != nil {
		return err
	}
	s.here = at
	s.moves++
	s.Failed = s.Failed || at.failure != nil
	if f, err := s.history.tape.Frame(at.frame); err == nil {
		s.view.SetForecast(f.Forecast)
	}
	return s.view.Restore(at.state)
}

func (s *Session) when(at *stop) string {
	f, err := s.history.tape.Frame(at.frame)
	switch {
	case err != nil:
		return "the end"
	case at.event.Point <= interp.AfterNewEnvironmentWarmUpIsComplete:
		return at.event.Point.String()
	case f.Clock.WarmupFlag:
		return f.Stamp.Format(time.DateTime) + " (warm-up)"
	}
	return f.Stamp.Format(time.DateTime)
}
