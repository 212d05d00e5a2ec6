package debugger

import (
	"fmt"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp"
)

// why finds the statement that last set a variable, and shows how the replay came to it.
func (s *Session) why(name string) error {
	v, err := s.variable(name)
	if err != nil {
		return err
	}
	defer s.printTrend(name)
	now := s.view.Get(v.Var)
	var set *stop
	if v.Set {
		set, err = s.history.backward(position{s.here.frame, s.here.tick + 1}, predicate(func(at position, e *interp.Event) bool {
			statement := s.unit.Statements[e.Statement.Index]
			return at.isAfterStatement() && statement.Keyword == syntax.Set && statement.Target.Ref == int(v.Var)
		}))
		if err != nil {
			return err
		}
	}
	if set == nil {
		s.printf("%s is %s. %s\n", v.Name, now, s.origin(v))
		return nil
	}
	s.printf("%s is %s. It was last set at %s:\n", v.Name, now, s.when(set))
	if err := s.showPath(set); err != nil {
		return err
	}
	if !isSame(now, set.event.Value) && !set.event.Failed {
		s.printf("That gave %s. Since then it has been refreshed, cleared or set by hand, or the result was one that unsets it.\n", set.event.Value)
	}
	return nil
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

// showPath prints the conditions and RUNs that led to a statement, and the statement, each with its operands at the time.
func (s *Session) showPath(target *stop) error {
	type step struct{ statement, depth int }
	var path []step
	for depth, statement := range append(slices.Clone(target.event.Calls), target.event.Statement) {
		at := s.unit.Statements[statement.Index]
		for _, guard := range append(guards(s.unit.Routines[at.Routine].Body, at.Index), at.Index) {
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
		return err
	}
	operands := make([]string, len(path))
	results := make([]string, len(path))
	err = s.history.replayFrame(target.frame, func(at position, m *interp.Machine, e *interp.Event) {
		switch i := slices.Index(path, step{e.Statement.Index, len(e.Calls)}); {
		case i < 0 || at.isBefore(lastPass[i]) || target.isBefore(at):
		case at.isAfterStatement():
			results[i] = s.outcome(e)
		default:
			operands[i] = s.operands(m, s.unit.Statements[e.Statement.Index])
		}
	})
	if err != nil {
		return err
	}
	for i, at := range path {
		statement := s.unit.Statements[at.statement]
		s.printf("  %s line %d: %s%s\n%s", s.unit.Routines[statement.Routine].Name.Text, statement.Line, statement.Text, results[i], operands[i])
	}
	return nil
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

// outcome words a statement's result, to follow its text.
func (s *Session) outcome(e *interp.Event) string {
	x, _ := e.Value.Float()
	switch keyword := s.unit.Statements[e.Statement.Index].Keyword; {
	case e.Failed:
		return "   -> an error value"
	case keyword == syntax.Set:
		return "   -> " + e.Value.String()
	case keyword == syntax.If || keyword == syntax.ElseIf || keyword == syntax.While || keyword == syntax.EndWhile:
		return fmt.Sprintf("   -> %t", syntax.IsTrue(x, s.unit.Guide))
	}
	return ""
}
