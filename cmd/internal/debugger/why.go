package debugger

import (
	"context"
	"slices"
	"strconv"

	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// Explanation says how a variable came by its value.
type Explanation struct {
	Name  string
	Value interp.Value
	// Origin is given if no statement has set it. Otherwise Path has the conditions and RUNs that led to the last that did, and then that one.
	Origin string
	When   string
	Path   []Passed
	Gave   *interp.Value // if it has another value since
}

// Passed is a statement as it last ran.
type Passed struct {
	Program       string
	Line          int // in the program
	Pos           model.Position
	Text, Outcome string
	Operands      []Operand
}

// Why finds the statement that last set a variable, and how the replay came to it.
func (s *Session) Why(ctx context.Context, program, name string) (*Explanation, error) {
	v, err := s.Variable(program, name)
	if err != nil {
		return nil, err
	}
	e := &Explanation{Name: v.Name, Value: s.Get(v.Var)}
	var set *stop
	if v.Set {
		set, err = s.history.under(ctx).backward(position{s.here.frame, s.here.tick + 1}, predicate(func(at position, e *interp.Event) bool {
			statement := s.Unit.Statements[e.Statement.Index]
			return at.isAfterStatement() && statement.Keyword == syntax.Set && statement.Target.Ref == int(v.Var)
		}))
	}
	if set == nil {
		e.Origin = s.origin(v)
		return e, err
	}
	if !isSame(e.Value, set.event.Value) && !set.event.Failed {
		e.Gave = &set.event.Value
	}
	e.When = s.when(set)
	e.Path, err = s.pathTo(set)
	return e, err
}

func (s *Session) origin(v interp.Variable) string {
	for _, input := range s.history.feed.Inputs() {
		if input.Var == v.Var {
			return "It comes from " + input.Source + "."
		}
	}
	if v.Kind == interp.BuiltIn {
		return "It is built in."
	}
	return "No statement has set it so far."
}

func (s *Session) pathTo(target *stop) ([]Passed, error) {
	type step struct{ statement, depth int }
	var path []step
	for depth, statement := range append(slices.Clone(target.event.Calls), target.event.Statement) {
		at := s.Unit.Statements[statement.Index]
		for _, guard := range append(guards(s.Unit.Routines[at.Routine].Body, at.Index), at.Index) {
			path = append(path, step{guard, depth})
		}
	}
	// A loop passes a statement many times, so find each one's last pass before describing any.
	lastPass := make([]position, len(path))
	err := s.history.replayFrame(target.frame, func(at position, _ *interp.Machine, e *interp.Event) {
		if i := slices.Index(path, step{e.Statement.Index, len(e.Calls)}); i >= 0 && !at.isAfterStatement() && !target.isBefore(at) {
			lastPass[i] = at
		}
	})
	if err != nil {
		return nil, err
	}
	passed := make([]Passed, len(path))
	for i, at := range path {
		statement := s.Unit.Statements[at.statement]
		passed[i] = Passed{Program: s.Unit.Routines[statement.Routine].Name.Text, Line: statement.Line, Pos: statement.Pos, Text: statement.Text}
	}
	err = s.history.replayFrame(target.frame, func(at position, m *interp.Machine, e *interp.Event) {
		switch i := slices.Index(path, step{e.Statement.Index, len(e.Calls)}); {
		case i < 0 || at.isBefore(lastPass[i]) || target.isBefore(at):
		case at.isAfterStatement():
			passed[i].Outcome = s.outcome(e)
		default:
			passed[i].Operands = s.operands(m, s.Unit.Statements[e.Statement.Index])
		}
	})
	return passed, err
}

// guards gives the IF, ELSEIF, ELSE and WHILE lines that decide whether a statement runs, outermost first.
func guards(block []*syntax.Statement, target int) []int {
	for _, first := range block {
		var chain []int
		for s := first; s.Next != nil && s.Index < target; s = s.Next {
			chain = append(chain, s.Index)
			if target < s.Next.Index {
				return append(chain, guards(s.Body, target)...)
			}
		}
	}
	return nil
}

// outcome words a statement's result.
func (s *Session) outcome(e *interp.Event) string {
	x, _ := e.Value.Float()
	switch keyword := s.Unit.Statements[e.Statement.Index].Keyword; {
	case e.Failed:
		return "an error value"
	case keyword == syntax.Set:
		return e.Value.String()
	case keyword == syntax.If || keyword == syntax.ElseIf || keyword == syntax.While || keyword == syntax.EndWhile:
		return strconv.FormatBool(syntax.IsTrue(x, s.Unit.Guide))
	}
	return ""
}
