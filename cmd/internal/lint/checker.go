package lint

import (
	"slices"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// checker holds what several rules need to know.
type checker struct {
	*ems.Unit
	Model *model.Model
	Known *names.List
	uses  []use // by variable
	found []*Finding

	points    [][]interp.CallingPoint // by routine: those of a timestep at which it runs, in order
	actuators timing.Actuators
}

// use is where a variable appears, in routines that run or not.
type use struct {
	sets      []ems.Statement
	reads     []reading
	mentioned bool // in an ignored operand or an output variable: no rule should call it unused
}

type reading struct {
	ems.Statement
	name *syntax.Expr
}

func newChecker(u *ems.Unit) *checker {
	c := &checker{Unit: u, uses: make([]use, len(u.Variables)), points: stepPoints(u)}
	c.eachExpr(func(s ems.Statement, e *syntax.Expr) {
		if e.Kind == syntax.Name {
			c.uses[e.Ref].reads = append(c.uses[e.Ref].reads, reading{s, e})
		}
	})
	for _, s := range u.Statements {
		if s.Keyword == syntax.Set {
			c.uses[s.Target.Ref].sets = append(c.uses[s.Target.Ref].sets, s)
		}
	}
	for _, o := range u.Outputs {
		c.uses[o.Variable].mentioned = true
	}
	for i, r := range u.Routines {
		for _, ignored := range r.Ignored {
			ignored.Walk(func(e *syntax.Expr) {
				if v, found := u.Find(i, e.Name); found {
					c.uses[v].mentioned = true
				}
			})
		}
	}
	return c
}

// eachExpr visits every expression and sub-expression once.
func (c *checker) eachExpr(visit func(ems.Statement, *syntax.Expr)) {
	for _, s := range c.Statements {
		if s.Keyword != syntax.EndWhile {
			s.Expr.Walk(func(e *syntax.Expr) { visit(s, e) })
		}
	}
}

func (c *checker) add(problem *model.Error) *Finding {
	f := &Finding{Error: problem}
	c.found = append(c.found, f)
	return f
}

// report adds a finding about the word or sign at an offset into a statement, or at 0 about all of it.
func (c *checker) report(s ems.Statement, offset int, code, message, fix string) *Finding {
	f := c.add(c.Problem(s, offset, code, message, fix))
	if offset == 0 {
		f.Length = len(f.Text)
	}
	return f
}

// reportAt adds a finding about a whole field.
func (c *checker) reportAt(field model.Field, code, message, fix string) *Finding {
	f := c.add(field.Error(0, code, message, fix))
	f.Length = len(f.Text)
	return f
}

func written(s ems.Statement, e *syntax.Expr) string { return s.Text[e.Start:e.End] }

// calls reports whether a function of one of these kinds is called anywhere in e.
func calls(e *syntax.Expr, kinds ...builtin.Kind) (found bool) {
	e.Walk(func(e *syntax.Expr) {
		found = found || e.Kind == syntax.Call && slices.Contains(kinds, e.Function.Kind)
	})
	return found
}
