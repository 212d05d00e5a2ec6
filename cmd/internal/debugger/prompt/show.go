package prompt

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
	"github.com/erlrun/erlrun/internal/erl/syntax"
)

// ShowStop prints where the session stands.
func (c *Console) ShowStop() {
	here := c.session.Here()
	if here.IsStart {
		c.printf("This is the start.\n")
	}
	if here.Hit.Breakpoint != nil {
		c.printf("%s\n", here.Hit)
	}
	if here.Failure != nil {
		c.printf("The run stops here: %v\n", here.Failure)
	}
	if len(here.Stack) == 0 {
		c.printf("The replay has ended. You can still print, ask why, and go back.\n")
		return
	}
	statement := here.Stack[0]
	c.printf("%s, %s line %d (%s:%d)\n", here.When, statement.Program, statement.Line, statement.Pos.File, statement.Pos.Line)
	if here.HasRun {
		c.printf("   %3d  %s%s\n", statement.Line, statement.Text, arrowTo(here.Outcome))
	} else {
		c.printf("=> %3d  %s\n", statement.Line, statement.Text)
	}
}

func arrowTo(outcome string) string {
	if outcome == "" {
		return ""
	}
	return "   -> " + outcome
}

func (c *Console) print(text string) error {
	value, err := c.session.Evaluate(c.program(), text)
	if err == nil {
		c.printf("%s = %s\n", text, value)
		c.showTrend(2, c.session.Trend(text, debugger.TrendGlance))
	}
	return err
}

func (c *Console) showTrend(indent int, t *debugger.Trend) {
	if t == nil {
		return
	}
	more := ""
	if t.Depth > len(t.Latest) {
		more = fmt.Sprintf(", and %d more, from @TrendValue %s %d on", t.Depth-len(t.Latest), t.Name, len(t.Latest)+1)
	}
	c.printf("%*s%s at earlier timesteps, latest first: %s%s\n", indent, "", t.Variable, strings.Join(t.Latest, ", "), more)
}

func (c *Console) showVariables(string) error {
	for _, v := range c.session.UsedBy(c.program()) {
		c.printf("%s = %s (%s)\n", v.UniqueName, c.session.Get(v.Var), v.Kind)
	}
	return nil
}

func (c *Console) why(name string) error {
	e, err := c.session.Why(c.ctx, c.program(), name)
	if err != nil {
		return err
	}
	c.printf("%s is %s. %s\n", e.Name, e.Value, cmp.Or(e.Origin, "It was last set at "+e.When+":"))
	for _, step := range e.Path {
		if c.CountsInFile {
			step.Program, step.Line = filepath.Base(step.Pos.File), step.Pos.Line
		}
		c.printf("  %s line %d: %s%s\n", step.Program, step.Line, step.Text, arrowTo(step.Outcome))
		for _, o := range step.Operands {
			if o.Trend == nil {
				c.printf("%*s%s is %s\n", 4+2*o.Depth, "", o.Text, o.Value)
			}
			c.showTrend(4+2*o.Depth, o.Trend)
		}
	}
	if e.Gave != nil {
		c.printf("That gave %s. Since then it has been refreshed, cleared or set by hand, or the result was one that unsets it.\n", e.Gave)
	}
	c.showTrend(2, c.session.Trend(name, debugger.TrendGlance))
	return nil
}

func (c *Console) list(name string) error {
	const around = 5
	current := -1
	if stack := c.session.Here().Stack; len(stack) > 0 {
		current = stack[0].Index
	} else if name == "" {
		return errors.New("name a program")
	}
	routine, err := c.session.Unit.Routine(cmp.Or(name, c.program()))
	if err != nil {
		return err
	}
	depth := 0
	for _, statement := range c.session.Unit.Routines[routine].Statements {
		if k := statement.Keyword; k == syntax.ElseIf || k == syntax.Else || k == syntax.EndIf || k == syntax.EndWhile {
			depth--
		}
		mark := ""
		if statement.Index == current {
			mark = "=>"
		} else if slices.ContainsFunc(c.session.Breakpoints(), func(b *debugger.Breakpoint) bool { return slices.Contains(b.Statements, statement.Index) }) {
			mark = "*"
		}
		if name != "" || max(statement.Index-current, current-statement.Index) <= around {
			c.printf("%2s %3d  %*s%s\n", mark, statement.Line, 2*depth, "", statement.Text)
		}
		if statement.Next != nil {
			depth++
		}
	}
	return nil
}

func (c *Console) backtrace(string) error {
	const shown = 30
	here := c.session.Here()
	if len(here.Stack) == 0 {
		return errors.New("no program is running")
	}
	for _, statement := range here.Stack[:min(len(here.Stack), shown)] {
		c.printf("%s line %d (%s:%d): %s\n", statement.Program, statement.Line, statement.Pos.File, statement.Pos.Line, statement.Text)
	}
	if len(here.Stack) > shown {
		c.printf("... and %d more\n", len(here.Stack)-shown)
	}
	c.printf("called at %s, %s\n", here.Point, here.When)
	return nil
}
