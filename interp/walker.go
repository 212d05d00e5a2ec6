package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// walker evaluates a statement from its tree by EnergyPlus's full rules: Null, unset variables,
// error values, and the functions that have effects.
type walker struct {
	*Machine
	current   int32 // the statement, or noStatement in Eval
	fatal     fault // the last one; once there is one, no enclosing operation is done
	args      [builtin.MaxOperands]float64
	hostError error
}

const noStatement = -1

// operand is a value in the middle of an expression.
type operand struct {
	number float64 // what functions and conditions see, whatever the form
	form   form
	// isSet is false for the 0 that an operator makes of a non-number: it unsets the variable that gets it.
	isSet bool
	trend Var // the logged variable that it came from, or 0
	fault fault
}

type form uint8

const (
	aNumber form = iota
	aNull
	anError
)

func numberOperand(x float64) operand { return operand{number: x, isSet: true} }

// statement gives the instruction at which to go on.
func (w *walker) statement(site *bytecode.Site) (int32, *RunError) {
	s := site.Statement
	w.current, w.fatal = int32(s.Index), fault{}
	result := w.evaluate(s.Expr)
	if w.fatal.kind != noFault {
		if w.tracer != nil && w.fatal.isTraced() {
			w.afterFailure(w.current, w.traceText(result.fault))
		}
		return 0, w.explain(w.current, w.fatal)
	}
	if result.fault.kind != noFault {
		w.warnOnce(w.current, result.fault)
	}
	switch s.Keyword {
	case syntax.EndWhile:
		w.registers[w.code.Instructions[site.Next].A] = result.number
		return site.Next, nil
	case syntax.Set:
		w.assign(Var(s.Target.Ref), result)
	}
	if w.tracer != nil {
		w.trace(result)
	}
	if s.Keyword != syntax.Set && s.Keyword != syntax.Return && !syntax.IsTrue(result.number, w.program.unit.Guide) {
		return site.Otherwise, nil
	}
	return site.Next, nil
}

func (w *walker) trace(result operand) {
	switch result.form {
	case aNumber:
		w.after(w.current, result.number)
	case aNull:
		w.after(w.current, box(boxNull))
	default:
		w.afterFailure(w.current, w.traceText(result.fault))
	}
}

func (w *walker) assign(v Var, x operand) {
	if w.program.forgivesMaths && !x.isSet {
		x = numberOperand(0)
	}
	if w.trendOf(v) != 0 { // a logged variable takes the number, and keeps its form
		x.form, x.isSet = aNumber, true
		if w.Get(v).IsNull() {
			x.form = aNull
		}
	} else if x.trend != 0 && w.program.unit.Variables[v].TakesTrend {
		w.borrowed[v] = x.trend
	}
	switch {
	case !x.isSet:
		w.registers[v] = box(boxUnset)
	case x.form == aNumber:
		w.registers[v] = x.number
	case x.number == 0:
		w.registers[v] = box(boxNull)
	default:
		w.registers[v], w.underNull[v] = box(boxNullOverNumber), x.number
	}
}

func (w *walker) evaluate(e *syntax.Expr) operand {
	switch e.Kind {
	case syntax.Number:
		return numberOperand(e.Value)
	case syntax.Name:
		return w.read(e, true)
	case syntax.NonNumber:
		return operand{form: anError}
	case syntax.Call:
		var args [builtin.MaxOperands]operand
		if failure, failed := w.operands(e, args[:]); failed {
			return failure
		}
		return w.call(e, args[:len(e.Args)])
	}
	var args [2]operand
	if failure, failed := w.operands(e, args[:]); failed {
		return failure
	}
	if e.Kind == syntax.Binary {
		return w.operate(e, args[0], args[1])
	}
	if args[0].form != aNumber {
		return operand{}
	}
	return numberOperand(-args[0].number)
}

// operands evaluates every operand, even after one has failed, and gives the last failure. As in EnergyPlus's
// trace, a bracket that follows a fatal error counts as a failure too, and then hides the error's text.
func (w *walker) operands(e *syntax.Expr, into []operand) (failure operand, failed bool) {
	for i, arg := range e.Args {
		isLeaf := len(arg.Args) == 0 && arg.Kind != syntax.Call && !arg.Bracketed
		if isLeaf && arg.Kind == syntax.Name {
			unsetIsFatal := e.Kind != syntax.Call || e.Function.Kind != builtin.Curve
			into[i] = w.read(arg, unsetIsFatal)
			if into[i].form == anError {
				failure, failed = into[i], true
			}
			continue
		}
		into[i] = w.evaluate(arg)
		if !isLeaf && w.fatal.kind != noFault {
			failure, failed = operand{form: anError, fault: into[i].fault}, true
		}
	}
	return failure, failed
}

func (w *walker) read(e *syntax.Expr, unsetIsFatal bool) operand {
	v := Var(e.Ref)
	x := operand{number: w.numberOf(v), isSet: true, trend: w.trendOf(v)}
	if w.Get(v).IsNull() {
		x.form = aNull
	}
	switch math.Float64bits(w.registers[v]) {
	case boxUnset:
		if w.program.unset != UnsetZero {
			return w.fail(fault{kind: unsetVariable, at: e}, unsetIsFatal)
		}
	case boxRehearsedZero, boxRehearsedNull:
		if w.program.unit.Variables[v].ReadInSetUp {
			return w.fail(fault{kind: unsetVariable, at: e}, unsetIsFatal)
		}
		if w.mode != inspecting {
			w.assign(v, x)
			w.warn(w.current, fault{kind: savedByRehearsal, at: e})
		}
	}
	return x
}

// fail gives an error value, and makes it fatal if it can be and the mode lets it.
func (w *walker) fail(f fault, canBeFatal bool) operand {
	forgiven := w.mode == rehearsing || w.mode == settingUp && f.isTraced() && (f.kind != unsetVariable || w.program.unset != UnsetError)
	forgiven = forgiven || w.program.forgivesMaths && f.isTraced() && f.kind != unsetVariable
	if canBeFatal && !forgiven && (w.fatal.kind == noFault || w.fatal.isTraced()) {
		w.fatal = f
	}
	return operand{form: anError, fault: f}
}

func (w *walker) operate(e *syntax.Expr, a, b operand) operand {
	if a.form != aNumber || b.form != aNumber {
		for _, x := range [...]operand{a, b} {
			if x.fault.kind != noFault {
				w.warnOnce(w.current, x.fault)
			}
		}
		if e.Op == syntax.Equal {
			return numberOperand(oneIf(a.form == aNull && b.form == aNull))
		}
		return operand{}
	}
	x := e.Op.Apply(a.number, b.number, w.program.unit.Guide)
	switch {
	case e.Op == syntax.Divide && b.number == 0:
		return w.fail(fault{kind: divisionByZero, at: e}, true)
	case !math.IsNaN(x):
	case e.Op == syntax.Power:
		return w.fail(fault{kind: badPower, at: e, a: a.number, b: b.number}, true)
	case math.IsNaN(a.number): // which NaN comes out differs between processors: these are an x86's
		x = a.number
	case math.IsNaN(b.number):
		x = b.number
	default:
		x = libm.Invalid()
	}
	return numberOperand(x)
}
