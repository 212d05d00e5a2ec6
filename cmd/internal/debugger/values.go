package debugger

import (
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp"
)

// operands lists the value of each part of a statement's expression, indented under the part that uses it.
// m must be about to run the statement.
func (s *Session) operands(m *interp.Machine, statement ems.Statement) string {
	scope := s.unit.Routines[statement.Routine].Name.Text
	var b strings.Builder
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
			fmt.Fprintf(&b, "%*s%s is %s\n", 4+2*max(depth, 1), "", text, s.valueText(m, scope, expression))
		}
		for i, arg := range e.Args {
			describe(arg, depth+1, earlierDraws)
			if usesRandom(arg) {
				earlierDraws += "((" + arg.Grouped(statement.Text) + ") <> Null) + "
			}
			if i == 0 && e.Kind == syntax.Call && e.Function.Kind == builtin.Trend && arg.Kind == syntax.Name && s.unit.Variables[arg.Ref].Depth > 0 {
				fmt.Fprintf(&b, "%*s%s\n", 8+2*depth, "", s.trendText(m, arg.Name, arg.Ref))
			}
		}
	}
	if statement.Expr != nil {
		describe(statement.Expr, 0, "")
	}
	return b.String()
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

func (s *Session) valueText(m *interp.Machine, scope, expression string) string {
	value, err := s.evaluate(m, scope, expression)
	if err != nil {
		return "an error value"
	}
	return value.String()
}

// printTrend prints the history of the trend that has this name, if there is one.
func (s *Session) printTrend(name string) {
	for _, trend := range s.unit.Trends {
		if strings.EqualFold(trend.Name.Text, name) {
			s.printf("  %s\n", s.trendText(s.view, trend.Name.Text, trend.Variable))
		}
	}
}

// trendText lists the latest values that a trend has logged.
func (s *Session) trendText(m *interp.Machine, name string, variable int) string {
	const maxShown = 12
	logged := s.unit.Variables[variable]
	var values []string
	for back := 1; back <= min(logged.Depth, maxShown); back++ {
		// While the variable is Null so is @TrendValue, but a function such as @Max sees the logged number.
		value := fmt.Sprintf("(@TrendValue %s %d)", name, back)
		values = append(values, s.valueText(m, "", "@Max "+value+" "+value))
	}
	text := fmt.Sprintf("%s at earlier timesteps, latest first: %s", logged.Name.Text, strings.Join(values, ", "))
	if logged.Depth > maxShown {
		text += fmt.Sprintf(", and %d more, from @TrendValue %s %d on", logged.Depth-maxShown, name, maxShown+1)
	}
	return text
}
