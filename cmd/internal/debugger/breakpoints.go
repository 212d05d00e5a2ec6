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

// Breakpoint is on lines or a variable (perhaps with a condition), a time, or a condition alone.
type Breakpoint struct {
	Number      int
	Description string
	Statements  []int

	moment    period.Moment
	condition *interp.Expression
	watched   *interp.Variable

	// What the last check saw, since only a change is a reason to stop.
	wasMet bool         // the time had come, or the condition was true
	value  interp.Value // of the watched variable
}

func (b *Breakpoint) String() string {
	return fmt.Sprintf("Breakpoint %d, %s", b.Number, b.Description)
}

// Hit is the breakpoint that a move stopped at, if any.
type Hit struct {
	Breakpoint *Breakpoint
	Change     string // of a watched variable
}

func (h Hit) String() string { return strings.TrimSuffix(h.Breakpoint.String()+": "+h.Change, ": ") }

// breakpointSearch stops at any of several breakpoints.
type breakpointSearch struct {
	*Session
	list []*Breakpoint
}

func (b *Breakpoint) isReached(f *sensors.Frame) bool {
	isStep := f.Action == sensors.Step || f.Action == sensors.Call && f.Point > interp.AfterNewEnvironmentWarmUpIsComplete
	return isStep && !f.Clock.WarmupFlag && b.moment.IsReached(f.Start, f.Stamp)
}

func (s breakpointSearch) isConditionTrue(b *Breakpoint, m *interp.Machine) bool {
	if b.condition == nil {
		return true
	}
	value, err := m.Eval(b.condition)
	x, _ := value.Float()
	return err == nil && syntax.IsTrue(x, s.Unit.Guide)
}

func (s breakpointSearch) begin(frame int, m *interp.Machine) {
	previous := &sensors.Frame{Action: sensors.Start}
	for i := frame - 1; i >= 0; i-- { // find the last frame in which a program ran
		previous, _ = s.history.tape.Frame(i)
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
		case b.Statements == nil:
			b.wasMet = s.isConditionTrue(b, m)
		}
	}
}

func (s breakpointSearch) wants(f *sensors.Frame) bool {
	return slices.ContainsFunc(s.list, func(b *Breakpoint) bool { return b.moment.IsZero() || b.isReached(f) != b.wasMet })
}

func (s breakpointSearch) matches(at position, m *interp.Machine, e *interp.Event) (first Hit, found bool) {
	for _, b := range s.list {
		change, hit := s.check(b, at, m, e) // even after a hit, so that each one remembers this position
		if hit && !found {
			first, found = Hit{b, change}, true
		}
	}
	return first, found
}

func (s breakpointSearch) check(b *Breakpoint, at position, m *interp.Machine, e *interp.Event) (change string, hit bool) {
	was := b.wasMet
	switch {
	case b.watched != nil:
		old := b.value
		b.value = m.Get(b.watched.Var)
		if isSame(old, b.value) || !s.isConditionTrue(b, m) {
			return "", false
		}
		return fmt.Sprintf("from %s to %s", old, b.value), true
	case b.Statements != nil:
		return "", !at.isAfterStatement() && slices.Contains(b.Statements, e.Statement.Index) && s.isConditionTrue(b, m)
	case b.condition != nil:
		b.wasMet = s.isConditionTrue(b, m)
	case at.tick == 0:
		f, _ := s.history.tape.Frame(at.frame) // the frame being played has been read already
		b.wasMet = b.isReached(f)
	}
	return "", b.wasMet && !was
}

func isSame(a, b interp.Value) bool {
	x, aIsNumber := a.Float()
	y, bIsNumber := b.Float()
	return aIsNumber == bIsNumber && a.IsNull() == b.IsNull() && (x == y || math.IsNaN(x) && math.IsNaN(y))
}
