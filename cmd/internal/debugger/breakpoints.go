package debugger

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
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

	held  bool // when last seen, the time was reached or the condition true
	value interp.Value
}

// breakpoints is a search for any of several. All but those on lines stop when something becomes so.
type breakpoints struct {
	*Session
	list []*breakpoint
}

func (b *breakpoint) isReached(f *sensors.Frame) bool {
	isStep := f.Action == sensors.Step || f.Action == sensors.Call && f.Point > interp.AfterNewEnvironmentWarmUpIsComplete
	return isStep && !f.Clock.WarmupFlag && b.moment.IsReached(f.Start, f.Stamp)
}

func (all breakpoints) holds(b *breakpoint, m *interp.Machine) bool {
	value, err := m.Eval(b.condition)
	x, _ := value.Float()
	return err == nil && syntax.IsTrue(x, all.unit.Guide)
}

func (all breakpoints) begin(frame int, m *interp.Machine) {
	previous := &sensors.Frame{Action: sensors.Start}
	for i := frame - 1; i >= 0; i-- { // the last that had statements
		if previous, _ = all.history.frame(i); previous.Action == sensors.Step || all.program.RunsAt(previous.Point) {
			break
		}
	}
	for _, b := range all.list {
		switch {
		case b.watched != nil:
			b.value = m.Get(b.watched.Var)
		case !b.moment.IsZero():
			b.held = b.isReached(previous)
		case b.statements == nil:
			b.held = all.holds(b, m)
		}
	}
}

func (all breakpoints) wants(f *sensors.Frame) bool {
	return slices.ContainsFunc(all.list, func(b *breakpoint) bool { return b.moment.IsZero() || b.isReached(f) != b.held })
}

func (all breakpoints) matches(at position, m *interp.Machine, e *interp.Event) (reason string, found bool) {
	for _, b := range all.list {
		if detail, hit := all.check(b, at, m, e); hit && !found {
			reason, found = fmt.Sprintf("Breakpoint %d, %s%s", b.number, b.description, detail), true
		}
	}
	return reason, found
}

func (all breakpoints) check(b *breakpoint, at position, m *interp.Machine, e *interp.Event) (detail string, hit bool) {
	was := b.held
	switch {
	case b.watched != nil:
		old := b.value
		if b.value = m.Get(b.watched.Var); isSame(old, b.value) {
			return "", false
		}
		return fmt.Sprintf(": from %s to %s", old, b.value), true
	case b.statements != nil:
		return "", !at.isAfterStatement() && slices.Contains(b.statements, e.Statement.Index) && (b.condition == nil || all.holds(b, m))
	case b.condition != nil:
		b.held = all.holds(b, m)
	case at.tick == 0:
		f, _ := all.history.frame(at.frame) // it is being played
		b.held = b.isReached(f)
	}
	return "", b.held && !was
}

func isSame(a, b interp.Value) bool {
	x, aIsNumber := a.Float()
	y, bIsNumber := b.Float()
	return aIsNumber == bIsNumber && a.IsNull() == b.IsNull() && (x == y || math.IsNaN(x) && math.IsNaN(y))
}

// parseBreakpoint reads PLACE, PLACE if CONDITION, if CONDITION, or TIME.
func (s *Session) parseBreakpoint(text string) (b *breakpoint, err error) {
	b = &breakpoint{}
	place, condition, scope := text, "", s.scope()
	if at := strings.Index(" "+syntax.Upper(text), " IF "); at >= 0 {
		place, condition = strings.TrimSpace(text[:at]), text[at+len("IF "):]
	}
	if moment, err := period.Parse(strings.TrimPrefix(strings.Trim(place, `"`), "at ")); err == nil && condition == "" {
		b.moment, b.description = moment, "at "+strings.TrimPrefix(place, "at ")
		return b, nil
	}
	if place != "" || condition == "" {
		if b.statements, err = s.findStatements(place); err != nil {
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

// findStatements reads PROGRAM, PROGRAM:LINE, FILE:LINE, or a LINE of the present program. Nothing is the present line.
func (s *Session) findStatements(place string) ([]int, error) {
	name, line := place, 0
	at := strings.LastIndexAny(place, ": ")
	if n, err := strconv.Atoi(place[at+1:]); err == nil {
		name, line = strings.TrimSuffix(strings.TrimSpace(place[:max(at, 0)]), " line"), n
	}
	if name == "" && s.here.event.Statement == nil {
		return nil, errors.New("name a program, as in: break Economizer:5")
	} else if name == "" {
		name, line = s.scope(), cmp.Or(line, s.here.event.Statement.Line)
	}
	routine, unknown := s.unit.Routine(name)
	var found []int
	isFile := false
	for _, statement := range s.unit.Statements {
		isThisFile := strings.EqualFold(filepath.Base(statement.Pos.File), filepath.Base(name))
		isFile = isFile || isThisFile
		if isThisFile && statement.Pos.Line == line || routine != ems.None && statement.Routine == routine && (statement.Line == line || line == 0 && found == nil) {
			found = append(found, statement.Index)
		}
	}
	switch {
	case found != nil:
		return found, nil
	case unknown != nil && !isFile:
		return nil, unknown
	}
	return nil, fmt.Errorf("%s has no statement on line %d", name, line)
}
