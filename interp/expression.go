package interp

import (
	"errors"
	"math"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/model"
)

// Expression is an Erl expression over a program's variables, ready for [Machine.Eval].
type Expression struct {
	program  *Program
	routine  int
	text     model.Field
	tree     *syntax.Expr
	warnings model.Errors
}

// Expression compiles text as the named program or subroutine would see it. A name that it does not
// know, and any name if in is "", may be another's local, if that is unique.
func (p *Program) Expression(in, text string) (*Expression, error) {
	e := &Expression{program: p, routine: ems.None, text: model.Field{Text: strings.TrimSpace(text)}}
	var err error
	if in != "" {
		if e.routine, err = p.unit.Routine(in); err != nil {
			return nil, err
		}
	}
	if e.tree, e.warnings, err = p.unit.Expression(e.routine, e.text); err != nil {
		return nil, err
	}
	return e, nil
}

// Warnings lists the parts of the expression that EnergyPlus ignores or misreads.
func (e *Expression) Warnings() []*model.Error { return e.warnings }

// Eval gives an expression's value now, and changes nothing in the machine. A tracer may call it.
// An error, fatal in a program or not, is a [*model.Error].
func (m *Machine) Eval(e *Expression) (Value, error) {
	if e.program != m.program {
		return Value{}, errors.New("the expression belongs to another program")
	}
	if x := m.plainValue(e.tree); !math.IsNaN(x) {
		return Value{x}, nil
	}
	mode, random, walker := m.mode, m.random, m.walker
	defer func() { m.mode, m.random, m.walker = mode, random, walker }()
	m.mode, m.walker.current, m.walker.fatal = inspecting, noStatement, fault{}
	result := m.walker.evaluate(e.tree)
	if m.walker.fatal.kind != noFault {
		result.fault = m.walker.fatal
	}
	switch {
	case result.fault.kind != noFault:
		code, message, fix := m.describe(result.fault, e.text.Text, e.routine)
		return Value{}, e.text.Error(result.fault.at.At, code, message, fix)
	case result.form == aNull:
		return Value{box(boxNull)}, nil
	}
	return Value{result.number}, nil
}

// plainValue is the fast path of Eval, which tests and sweeps call at every timestep. It gives NaN for whatever needs the walker.
func (m *Machine) plainValue(e *syntax.Expr) float64 {
	switch e.Kind {
	case syntax.Number:
		return e.Value
	case syntax.Name:
		return m.registers[e.Ref]
	case syntax.Binary:
		a, b := m.plainValue(e.Args[0]), m.plainValue(e.Args[1])
		if !math.IsNaN(a+b) && (e.Op != syntax.Divide || b != 0) {
			return e.Op.Apply(a, b, m.program.unit.Guide)
		}
	case syntax.Call:
		var x [3]float64
		if e.Function.Kind > builtin.Abs || len(e.Args) > len(x) {
			break
		}
		for i, arg := range e.Args {
			x[i] = m.plainValue(arg)
		}
		if !math.IsNaN(x[0] + x[1] + x[2]) {
			return e.Function.Compute(x[0], x[1], x[2])
		}
	}
	return math.NaN()
}
