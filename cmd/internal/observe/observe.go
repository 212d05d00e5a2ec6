// Package observe evaluates a user's Erl expressions at each timestep of a run: the checks of a test, and the
// measures of a sweep. They may name logged columns as well as the model's variables.
package observe

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

// readerName names the program that is added to read the columns. No model's own can have a space.
const readerName = "the checks"

// Watch is some expressions over a model.
type Watch struct {
	variables []interp.Variable // the model's own
	fields    []model.Field
	trees     map[model.Field]*syntax.Expr
}

// Read parses expressions for a program. It passes over an empty one.
func Read(p *interp.Program, fields []model.Field) (w *Watch, problems model.Errors) {
	w = &Watch{variables: p.Variables(), trees: map[model.Field]*syntax.Expr{}}
	unit := ems.Of(p)
	parser := syntax.NewParser(unit.Guide, unit.Functions)
	for _, field := range fields {
		if field.Text == "" {
			continue
		}
		// What EnergyPlus would pass over in a program would here measure less than it says.
		parsed := parser.Expression(field)
		if found := slices.Concat(parsed.Errors, parsed.Warnings); len(found) > 0 {
			found[0].Fix = strings.TrimSpace(found[0].Fix + "\nIn a column's name, write _ for a space and leave out the unit.")
			problems = append(problems, found[0])
			continue
		}
		if problem := lint.Misleading(field, unit.Guide); problem != nil {
			problems = append(problems, problem)
		}
		w.fields, w.trees[field] = append(w.fields, field), parsed.Body[0].Expr
	}
	return w, problems
}

func (w *Watch) names(field model.Field) (names []*syntax.Expr) {
	w.trees[field].Walk(func(e *syntax.Expr) {
		if e.Kind == syntax.Name {
			names = append(names, e)
		}
	})
	return names
}

// Model adds a bare program that returns at once, and after that reads the names. A feed then gives
// those that the model lacks their columns or bindings, as it does for a .erl file.
func (w *Watch) Model(m *model.Model) *model.Model {
	fields := []model.Field{{Text: readerName}, {Text: "RETURN"}}
	for _, field := range w.fields {
		for _, name := range w.names(field) {
			isOwned := slices.ContainsFunc(w.variables, func(v interp.Variable) bool {
				return v.Program != "" && (strings.EqualFold(v.Name, name.Name) || strings.EqualFold(v.Program+"."+v.Name, name.Name))
			})
			if !isOwned {
				pos := field.Error(name.At, "", "", "").Pos
				pos.Column = max(pos.Column-len("IF "), 0)
				fields = append(fields, model.Field{Text: "IF " + name.Name, Pos: pos}, model.Field{Text: "ENDIF"})
			}
		}
	}
	manager := []model.Field{{Text: readerName}, {Text: interp.EndOfZoneTimestepAfterZoneReporting.String()}, {Text: readerName}}
	return &model.Model{Objects: append(slices.Clip(m.Objects),
		model.Object{Type: ems.Prefix + "Program", Fields: fields, Bare: true},
		model.Object{Type: ems.Prefix + "ProgramCallingManager", Fields: manager})}
}

// Check refuses a name that is neither the model's nor fed, and two quantities in different units. p is compiled from Model.
func (w *Watch) Check(p *interp.Program, inputs []sensors.Input) (problems model.Errors) {
	var known []string
	for _, v := range w.variables {
		known = append(known, v.UniqueName)
	}
	for _, v := range p.Variables() {
		if v.Program == readerName && !slices.ContainsFunc(inputs, func(in sensors.Input) bool { return in.Var == v.Var }) {
			problems = append(problems, &model.Error{Pos: v.Pos, Code: "bad-field", Fix: words.DidYouMean(v.Name, known),
				Message: v.Name + " is not a variable of the model, a recorded column or a name in the binding file"})
		}
	}
	for _, field := range w.fields {
		problems = append(problems, w.checkUnits(p, inputs, field)...)
	}
	return problems
}

// Expression is one of a watch's, ready for the machines of one program. An empty one is always 1.
type Expression struct {
	Text  string
	Names []string
	Reads []interp.Var // by name
	// MeetsNull marks one that is evaluated even where a variable that it reads is Null.
	MeetsNull bool

	compiled *interp.Expression
}

// Compile readies an expression that Read was given.
func (w *Watch) Compile(p *interp.Program, field model.Field) (e Expression, err error) {
	e.Text = strings.TrimSpace(field.Text)
	if e.Text == "" {
		return e, nil
	}
	for _, name := range w.names(field) {
		v, err := p.Lookup(name.Name)
		if err != nil {
			return e, &model.Error{Pos: field.Pos, Code: "bad-field", Message: err.Error()}
		}
		e.Names, e.Reads = append(e.Names, name.Name), append(e.Reads, v)
	}
	e.MeetsNull = slices.Contains(e.Reads, builtin.Null)
	if e.compiled, err = p.Expression("", e.Text); err != nil {
		return e, &model.Error{Pos: field.Pos, Code: "bad-field", Message: err.Error()}
	}
	return e, nil
}

// Reading is an expression at one timestep.
type Reading struct {
	X      float64
	IsNull bool
	Err    error
}

// IsNumber reports whether X holds the value.
func (r Reading) IsNumber() bool { return !r.IsNull && r.Err == nil }

// Read gives Null for an expression that reads a Null, where Erl would give a 0 that passes for a result.
func (e *Expression) Read(m *interp.Machine) Reading {
	if e.compiled == nil {
		return Reading{X: 1}
	}
	for _, v := range e.Reads {
		if !e.MeetsNull && m.Get(v).IsNull() {
			return Reading{IsNull: true}
		}
	}
	value, err := m.Eval(e.compiled)
	x, _ := value.Float()
	return Reading{x, value.IsNull(), err}
}
