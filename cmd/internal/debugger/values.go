package debugger

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp"
)

// Variable finds a name as a program sees it. With no program, a local needs its prefix unless its name is unique.
func (s *Session) Variable(program, name string) (interp.Variable, error) {
	if name == "" {
		return interp.Variable{}, errors.New("name a variable")
	}
	routine, _ := s.Unit.Routine(program) // ems.None if there is none
	v, err := s.Unit.Lookup(routine, name)
	if err != nil {
		return interp.Variable{}, err
	}
	return s.variables[v], nil
}

// Variables gives them all, but for the built-in constants.
func (s *Session) Variables() []interp.Variable { return s.variables[builtin.ActualDateAndTime:] }

// UsedBy gives the variables that a program reads or sets. With no program, it gives those of all.
func (s *Session) UsedBy(program string) (used []interp.Variable) {
	isUsed := make([]bool, len(s.variables))
	for _, statement := range s.Unit.Statements {
		if program != "" && s.Unit.Routines[statement.Routine].Name.Text != program {
			continue
		}
		for _, v := range ems.Reads(statement.Expr) {
			isUsed[v] = true
		}
		if statement.Keyword == syntax.Set {
			isUsed[statement.Target.Ref] = true
		}
	}
	for _, v := range s.Variables() {
		if isUsed[v.Var] {
			used = append(used, v)
		}
	}
	return used
}

// Get gives a variable's present value.
func (s *Session) Get(v interp.Var) interp.Value { return s.view.Get(v) }

// Evaluate gives the present value of a variable or an expression, as a program sees it.
func (s *Session) Evaluate(program, text string) (interp.Value, error) {
	if v, err := s.Variable(program, text); err == nil {
		return s.Get(v.Var), nil
	}
	return s.evaluate(s.view, program, text)
}

func (s *Session) evaluate(m *interp.Machine, program, text string) (interp.Value, error) {
	e, err := s.program.Expression(program, text)
	if err != nil {
		return interp.Value{}, err
	}
	return m.Eval(e)
}

func (s *Session) valueText(m *interp.Machine, program, expression string) string {
	value, err := s.evaluate(m, program, expression)
	if err != nil {
		return "an error value"
	}
	return value.String()
}

// Set changes a variable from here on; a sensor, until it is next fed.
func (s *Session) Set(ctx context.Context, program, name, expression string) (v interp.Variable, value interp.Value, err error) {
	if v, err = s.Variable(program, name); err != nil {
		return v, value, err
	}
	if value, err = s.evaluate(s.view, program, expression); err != nil {
		return v, value, err
	}
	if s.here.event.Statement == nil {
		return v, value, errors.New("no statement is left to see the change. Go back first")
	}
	s.history.addEdit(edit{s.here.position, v.Var, value})
	return v, value, s.moveTo(s.history.under(ctx).goTo(s.here.position))
}

// Trend is what a trend variable has logged.
type Trend struct {
	Name, Variable string
	Depth          int
	Latest         []string // latest first, and perhaps not all
}

// Trend gives at most so many values of the trend that has this name, or nil if there is none.
func (s *Session) Trend(name string, most int) *Trend {
	for _, trend := range s.Unit.Trends {
		if strings.EqualFold(trend.Name.Text, name) {
			return s.trend(s.view, trend.Name.Text, trend.Variable, most)
		}
	}
	return nil
}

func (s *Session) trend(m *interp.Machine, name string, variable, most int) *Trend {
	logged := s.Unit.Variables[variable]
	t := &Trend{Name: name, Variable: logged.Name.Text, Depth: logged.Depth}
	for back := 1; back <= min(logged.Depth, most); back++ {
		// While the variable is Null so is @TrendValue, but a function such as @Max sees the logged number.
		value := fmt.Sprintf("(@TrendValue %s %d)", name, back)
		t.Latest = append(t.Latest, s.valueText(m, "", "@Max "+value+" "+value))
	}
	return t
}
