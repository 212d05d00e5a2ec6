package interp

import (
	"slices"
	"strings"
	"sync"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
	"github.com/erlrun/erlrun/model"
)

// Program is all of a model's Erl, compiled.
type Program struct {
	unitHolder
	unit          *ems.Unit
	unset         UnsetPolicy
	budget        int
	forgivesMaths bool // as the oldest versions do

	code       *bytecode.Code
	tracedCode func() *bytecode.Code
	variables  []Variable
	statements func() []Statement

	stepPoints   []CallingPoint // those of a timestep that have programs
	logged       []Var          // by a trend
	overwritten  []Var          // sensors that a program sets
	setsClock    bool
	isPlainInput []bool // by variable: Set need only store it
	curves       []curveIndex
}

type unitHolder = hidden.Holder[*ems.Unit]

// curveIndex is an index variable of a curve, and the actuator that can override the curve's result.
type curveIndex struct{ index, actuator Var }

// Compile checks and compiles a model. If the model is at fault, the error is a [model.Errors] with every problem.
func Compile(m *model.Model, options Options) (*Program, error) {
	functions, err := options.functions()
	if err != nil {
		return nil, err
	}
	if options.EnergyPlusVersion != "" {
		if _, err := version.Parse(options.EnergyPlusVersion); err != nil {
			return nil, err
		}
	}
	m = version.Impose(m, options.EnergyPlusVersion)
	u := ems.Analyse(m, options.Dialect == Guide, functions)
	if len(u.Errors) == 0 && len(options.Params) > 0 {
		if m, err = u.WithParams(m, options.Params); err != nil {
			return nil, err
		}
		u = ems.Analyse(m, u.Guide, functions)
		u.HasParams = true
	}
	if len(u.Errors) > 0 {
		return nil, u.Errors
	}
	p := &Program{unitHolder: hidden.Hold(u), unit: u, unset: options.Unset, budget: options.Budget, code: bytecode.Compile(u, false)}
	p.tracedCode = sync.OnceValue(func() *bytecode.Code { return bytecode.Compile(u, true) })
	p.statements = sync.OnceValue(func() []Statement { return describeStatements(u) })
	if p.unset == UnsetDefault {
		p.unset = defaultUnset(u)
	}
	if p.budget <= 0 {
		p.budget = defaultBudget
	}
	p.forgivesMaths = !u.Version.Has(version.FatalErrors)
	p.variables = describeVariables(u)
	p.plan()
	return p, nil
}

func defaultUnset(u *ems.Unit) UnsetPolicy {
	switch {
	case u.Guide:
		return UnsetError
	case !u.Version.Has(version.FatalErrors):
		return UnsetZero
	}
	return UnsetRehearse
}

// plan lists what a step must attend to, so that it need not search.
func (p *Program) plan() {
	for point := CallingPoint(builtin.FirstPointOfStep); point <= EndOfZoneTimestepAfterZoneReporting; point++ {
		if p.RunsAt(point) {
			p.stepPoints = append(p.stepPoints, point)
		}
	}
	curveActuators := map[string]Var{}
	for _, v := range p.variables {
		if v.Kind == Actuator && strings.EqualFold(v.Type, "Curve") {
			curveActuators[syntax.Upper(v.Key)] = v.Var
		}
	}
	for i, v := range p.unit.Variables {
		if v.Depth > 0 {
			p.logged = append(p.logged, Var(i))
		}
		if v.Set && v.Kind == ems.Sensor {
			p.overwritten = append(p.overwritten, Var(i))
		}
		p.setsClock = p.setsClock || v.Set && v.Kind == ems.BuiltIn && i >= builtin.Year
		p.isPlainInput = append(p.isPlainInput, p.variables[i].Kind.isInput() && !v.Set)
		if v.Curve != nil {
			p.curves = append(p.curves, curveIndex{Var(i), curveActuators[syntax.Upper(v.Object.Field(1).Text)]})
		}
	}
}

// Variables describes every variable: the built-in ones, the declared ones by kind, then each program's own.
// A variable's Var is its index.
func (p *Program) Variables() []Variable { return slices.Clone(p.variables) }

// Lookup finds a variable by name, ignoring case. A program's own variable is Program.name, or just
// its name if that is unique.
func (p *Program) Lookup(name string) (Var, error) {
	v, err := p.unit.Lookup(ems.None, name)
	return Var(v), err
}

// RunsAt reports whether any program runs at a calling point.
func (p *Program) RunsAt(point CallingPoint) bool {
	return point.isValid() && len(p.unit.Calls[point]) > 0
}

// Warnings lists the lines that run, but probably not as their author meant. Last comes the first
// line, if any, that the other dialect groups differently; its Code is "dialect".
func (p *Program) Warnings() []*model.Error {
	warnings := slices.Clone(p.unit.Warnings)
	for note := range p.unit.Regrouped() {
		return append(warnings, note)
	}
	return warnings
}
