package debugger

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// breakpoint is on lines (perhaps with a condition), a time, a condition alone, or a variable.
type breakpoint struct {
	number      int
	description string
	statements  []int
	moment      period.Moment
	condition   *interp.Expression
	watched     *interp.Variable

	// What the last check saw, since only a change is a reason to stop.
	wasMet bool         // the time had come, or the condition was true
	value  interp.Value // of the watched variable
}

// breakpointSearch stops at any of several breakpoints.
type breakpointSearch struct {
	*Session
	list []*breakpoint
}

func (b *breakpoint) isReached(f *sensors.Frame) bool {
	isStep := f.Action == sensors.Step || f.Action == sensors.Call && f.Point > interp.AfterNewEnvironmentWarmUpIsComplete
	return isStep && !f.Clock.WarmupFlag && b.moment.IsReached(f.Start, f.Stamp)
}

func (s breakpointSearch) isConditionTrue(b *breakpoint, m *interp.Machine) bool {
	value, err := m.Eval(b.condition)
	x, _ := value.Float()
	return err == nil && syntax.IsTrue(x, s.unit.Guide)
}

func (s breakpointSearch) begin(frame int, m *interp.Machine) {
	previous := &sensors.Frame{Action: sensors.Start}
	for i := frame - 1; i >= 0; i-- { // find the last frame in which a program ran
		previous, _ = s.history.frame(i)
		if previous.Action == sensors.Step || s.program.RunsAt(previous.Point) {
			break
		}
	}
	for _, b := range s.list {
		switch {
		case b.watched != nil:
			b.value = m.Get(b.watched.Var)
		case !b.moment.IsZero():
			b.wasMet = b.isReached(previous)
		case b.statements == nil:
			b.wasMet = s.isConditionTrue(b, m)
		}
	}
}

func (s breakpointSearch) wants(f *sensors.Frame) bool {
	return slices.ContainsFunc(s.list, func(b *breakpoint) bool { return b.moment.IsZero() || b.isReached(f) != b.wasMet })
}

func (s breakpointSearch) matches(at position, m *interp.Machine, e *interp.Event) (reason string, found bool) {
	for _, b := range s.list {
		detail, hit := s.check(b, at, m, e) // even after a hit, so that each one remembers this position
		if hit && !found {
			reason = fmt.Sprintf("Breakpoint %d, %s%s", b.number, b.description, detail)
			found = true
		}
	}
	return reason, found
}

func (s breakpointSearch) check(b *breakpoint, at position, m *interp.Machine, e *interp.Event) (detail string, hit bool) {
	was := b.wasMet
	switch {
	case b.watched != nil:
		old := b.value
		b.value = m.Get(b.watched.Var)
		if isSame(old, b.value) {
			return "", false
		}
		return fmt.Sprintf(": from %s to %s", old, b.value), true
	case b.statements != nil:
		return "", !at.isAfterStatement() && slices.Contains(b.statements, e.Statement.Index) && (b.condition == nil || s.isConditionTrue(b, m))
	case b.condition != nil:
		b.wasMet = s.isConditionTrue(b, m)
	case at.tick == 0:
		f, _ := s.history.frame(at.frame) // the frame being played has been read already
		b.wasMet = b.isReached(f)
	}
	return "", b.wasMet && !was
}

func isSame(a, b interp.Value) bool {
	x, aIsNumber := a.Float()
	y, bIsNumber := b.Float()
	return aIsNumber == bIsNumber && a.IsNull() == b.IsNull() && (x == y || math.IsNaN(x) && math.IsNaN(y))
}

// parseBreakpoint reads PLACE, PLACE if CONDITION, if CONDITION, or TIME.
func (s *Session) parseBreakpoint(text string) (b *breakpoint, err error) {
	b = &breakpoint{}
	place, condition := text, ""
	scope := s.scope()
	if at := strings.Index(" "+syntax.Upper(text), " IF "); at >= 0 {
		place, condition = strings.TrimSpace(text[:at]), text[at+len("IF "):]
	}
	if moment, err := period.Parse(strings.TrimPrefix(strings.Trim(place, `"`), "at ")); err == nil && condition == "" {
		b.moment = moment
		b.description = "at " + strings.TrimPrefix(place, "at ")
		return b, nil
	}
	if place != "" || condition == "" {
		b.statements, err = s.findStatements(place)
		if err != nil {
			return nil, err
		}
		first := s.unit.Statements[b.statements[0]]
		scope = s.unit.Routines[first.Routine].Name.Text
		b.description = fmt.Sprintf("at %s line %d ", scope, first.Line)
	}
	if condition != "" {
		b.description += "if " + condition
		b.condition, err = s.program.Expression(scope, condition)
	}
	b.description = strings.TrimSpace(b.description)
	return b, err
}
