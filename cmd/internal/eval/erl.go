// Package eval evaluates one expression, outside any model.
package eval

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/binding/cse"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// Request is an expression and its circumstances.
type Request struct {
	Expression        string
	Dialect           interp.Dialect
	EnergyPlusVersion string
	Set               map[string]float64
	At                time.Time // zero if not given
	As                cse.Type
	Points, Equipment string // for Willow
}

// Answer is an expression's value, as it is printed.
type Answer struct {
	Value    string
	Note     string
	Bound    string // the expression with its references resolved
	Warnings []*model.Error
	// Failed marks an error that arose in evaluating, and not in reading the request.
	Failed bool
}

// Erl evaluates an Erl expression, and notes it if the other dialect gives another value.
func Erl(r Request) (Answer, error) {
	answer, err := erl(r)
	if err != nil {
		return answer, err
	}
	other := "the Application Guide's rules (--dialect guide) give"
	if r.Dialect == interp.Guide {
		other, r.Dialect = "EnergyPlus itself (--dialect energyplus) gives", interp.EnergyPlus
	} else {
		r.Dialect = interp.Guide
	}
	if second, err := erl(r); err == nil && second.Value != answer.Value {
		answer.Note = fmt.Sprintf("%s %s", other, second.Value)
	}
	return answer, nil
}

func erl(r Request) (Answer, error) {
	names := slices.Sorted(maps.Keys(r.Set))
	program, err := interp.Compile(declaring(names, r), interp.Options{Dialect: r.Dialect, EnergyPlusVersion: r.EnergyPlusVersion})
	if err != nil {
		return Answer{}, err
	}
	expression, err := program.Expression("", r.Expression)
	if err != nil {
		return Answer{}, err
	}
	if r.At.IsZero() {
		r.At = time.Date(setup.DefaultYear, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	m := program.NewMachine()
	if err := m.Step(interp.ClockAt(r.At, setup.DefaultStep)); err != nil {
		return Answer{}, err
	}
	for _, name := range names {
		v, err := program.Lookup(name)
		if err != nil {
			return Answer{}, err
		}
		if err := setup.Check(v, r.Set[name]); err != nil {
			return Answer{}, err
		}
		m.Set(v, r.Set[name]) // after the step, so that even Hour can be given
	}
	value, err := m.Eval(expression)
	return Answer{Value: value.String(), Warnings: expression.Warnings(), Failed: err != nil}, err
}

// declaring gives a model with a global for each name that is set or read, so that reading one that
// is not set fails as it would in a program.
func declaring(names []string, r Request) *model.Model {
	names = slices.Clone(names)
	functions := ems.Analyse(version.Impose(&model.Model{}, r.EnergyPlusVersion), false, builtin.Standard()).Functions
	for _, s := range syntax.NewParser(r.Dialect == interp.Guide, functions).Expression(model.Field{Text: strings.TrimSpace(r.Expression)}).Body {
		s.Expr.Walk(func(e *syntax.Expr) {
			if e.Kind == syntax.Name {
				names = append(names, e.Name)
			}
		})
	}
	globals := model.Object{Type: ems.Prefix + "GlobalVariable"}
	declared := slices.Clone(builtin.Variables[:])
	for _, name := range names {
		if !slices.ContainsFunc(declared, func(d string) bool { return strings.EqualFold(d, name) }) {
			declared, globals.Fields = append(declared, name), append(globals.Fields, model.Field{Text: name, Pos: model.Position{File: "--set"}})
		}
	}
	return &model.Model{Objects: []model.Object{globals}}
}
