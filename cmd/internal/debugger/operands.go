package debugger

import (
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp"
)

// TrendGlance is how many of a trend's values an explanation has.
const TrendGlance = 12

// Operand is one part of an expression with its value, or else the trend that the part before it reads.
type Operand struct {
	Depth       int // from 1
	Text, Value string
	Trend       *Trend
}

// operands gives each part of a statement's expression after the part that uses it. m must be about to run the statement.
func (s *Session) operands(m *interp.Machine, statement ems.Statement) (all []Operand) {
	program := s.Unit.Routines[statement.Routine].Name.Text
	// Every Eval starts from the same random state, so a part is evaluated after the random operands that precede it.
	// earlierDraws is Erl that evaluates those and adds up to 0, as anything <> Null does.
	var describe func(e *syntax.Expr, depth int, earlierDraws string)
	describe = func(e *syntax.Expr, depth int, earlierDraws string) {
		isRandom := usesRandom(e)
		if !isRandom && len(ems.Reads(e)) == 0 || e.Kind == syntax.Name && e.Ref == builtin.Null {
			return
		}
		if depth > 0 || e.Kind == syntax.Name {
			text := e.Grouped(statement.Text)
			expression := text
			if isRandom {
				expression = earlierDraws + "(" + text + ")"
			}
			all = append(all, Operand{Depth: max(depth, 1), Text: text, Value: s.valueText(m, program, expression)})
		}
		for i, arg := range e.Args {
			describe(arg, depth+1, earlierDraws)
			if usesRandom(arg) {
				earlierDraws += "((" + arg.Grouped(statement.Text) + ") <> Null) + "
			}
			if i == 0 && e.Kind == syntax.Call && e.Function.Kind == builtin.Trend && arg.Kind == syntax.Name && s.Unit.Variables[arg.Ref].Depth > 0 {
				all = append(all, Operand{Depth: depth + 2, Trend: s.trend(m, arg.Name, arg.Ref, TrendGlance)})
			}
		}
	}
	if statement.Expr != nil {
		describe(statement.Expr, 0, "")
	}
	return all
}

// usesRandom reports whether evaluating e changes the state of the random numbers.
func usesRandom(e *syntax.Expr) bool {
	found := false
	e.Walk(func(e *syntax.Expr) {
		if e.Kind == syntax.Call && e.Function.Kind >= builtin.RandomUniform && e.Function.Kind <= builtin.SeedRandom {
			found = true
		}
	})
	return found
}
