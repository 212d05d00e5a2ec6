package interp

import (
	"fmt"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words/option"
)

// fault is something that went wrong in an expression. It is put into words only if someone asks.
type fault struct {
	kind faultKind
	at   *syntax.Expr
	a, b float64
}

type faultKind uint8

const (
	noFault faultKind = iota
	unsetVariable
	divisionByZero
	badPower
	expTooLarge
	expTooSmall
	badLogarithm
	notATrend
	trendIndexLow
	trendIndexHigh
	badWeatherTime
	halted // from here on, EnergyPlus's trace has no line for it
	unknownCurve
	tooFewForTable
	noWeather
	hostFailed
	programWarning
	savedByRehearsal
)

func (f fault) isTraced() bool { return f.kind < halted }

var oldestTraceTexts = map[faultKind]string{divisionByZero: "Divide by zero!", badLogarithm: "Natural Log of zero or less!"}

// traceText is the one place that uses EnergyPlus's wording, since a trace must match it byte for byte.
func (m *Machine) traceText(f fault) string {
	prefix := "EvaluateExpression: "
	if m.program.forgivesMaths {
		if text, differs := oldestTraceTexts[f.kind]; differs {
			return text
		}
		prefix = ""
	}
	switch f.kind {
	case unsetVariable:
		return prefix + "Variable = '" + syntax.Upper(m.program.variables[f.at.Ref].Name) + "' used in expression has not been initialized!"
	case divisionByZero:
		return prefix + "Divide By Zero in EMS Program!"
	case badPower:
		return fmt.Sprintf("%sAttempted to raise to power with incompatible numbers: %s raised to %s",
			prefix, number.AppendTruncated(nil, f.a, 6), number.AppendTruncated(nil, f.b, 6))
	case expTooLarge:
		return fmt.Sprintf("%sAttempted to calculate exponential value of too large a number: %s", prefix, number.AppendTruncated(nil, f.a, 4))
	case expTooSmall:
		return fmt.Sprintf("%sAttempted to calculate exponential value of too small a number: %s", prefix, number.AppendTruncated(nil, f.a, 4))
	case badLogarithm:
		return fmt.Sprintf("%sNatural Log of zero or less! ln of value = %s", prefix, number.AppendTruncated(nil, f.a, 4))
	case notATrend:
		return "Variable used with built-in trend function is not associated with a registered trend variable"
	case trendIndexLow:
		return "Built-in trend function called with index less than 1"
	case trendIndexHigh:
		return "Built-in trend function called with index larger than what is being logged"
	case badWeatherTime:
		return fmt.Sprintf("%s function called with invalid arguments: Hour=%s, Timestep=%s",
			syntax.Upper(f.at.Function.Name), number.AppendRounded(nil, f.a, 1), number.AppendRounded(nil, f.b, 1))
	}
	return ""
}

// describe words a fault for a modeller. text is the statement, and routine its owner or ems.None.
func (m *Machine) describe(f fault, text string, routine int) (code, message, fix string) {
	const givesNothing = "The run goes on, as in EnergyPlus, but a variable set to this result is unset."
	a, b := number.Format(f.a), number.Format(f.b)
	written := func(e *syntax.Expr) string { return text[e.Start:e.End] }
	switch f.kind {
	case unsetVariable:
		return m.describeUnset(f.at, routine)
	case savedByRehearsal:
		if v := m.program.unit.Version; v.Has(version.SetUpReadsCount) {
			return "rehearsed", fmt.Sprintf("%s is read before it is set. erlrun takes %s, and EnergyPlus %s may stop here", f.at.Name, m.Get(Var(f.at.Ref)), v),
				"Give it a starting value in a program that runs at BeginNewEnvironment."
		}
		return "rehearsed", fmt.Sprintf("%s is read before it is set, and is %s only because EnergyPlus's set-up passes happen to set it", f.at.Name, m.Get(Var(f.at.Ref))),
			"Give it a starting value in a program that runs at BeginNewEnvironment. To stop at such reads, use " + option.With(option.Unset, "error") + "."
	case divisionByZero:
		return "divide-by-zero", fmt.Sprintf("division by zero: %s is 0", written(f.at.Args[1])), "Test the divisor with an IF first."
	case badPower:
		return "bad-power", fmt.Sprintf("%s to the power of %s is not a number", a, b), "In EnergyPlus, + - * and / bind tighter than ^: check that the brackets say what you mean."
	case expTooLarge:
		return "bad-operand", fmt.Sprintf("@Exp of %s is too large: its operand must be under %d", a, builtin.ExpLimit), "Limit the operand with @Min."
	case expTooSmall:
		return "bad-operand", fmt.Sprintf("@Exp of %s is too small for EnergyPlus %s: its operand must be over %d", a, m.program.unit.Version, builtin.ExpFloor), "Limit the operand with @Max."
	case badLogarithm:
		return "bad-operand", fmt.Sprintf("@Ln of %s has no value: its operand must be above 0", a), "Test the operand with an IF first."
	case notATrend:
		return "bad-index", written(f.at.Args[0]) + " is not a trend variable", givesNothing
	case trendIndexLow:
		return "bad-index", fmt.Sprintf("%s looks back %s timesteps, and the least is 1", f.at.Function.Name, a), givesNothing
	case trendIndexHigh:
		return "bad-index", fmt.Sprintf("%s looks back %s timesteps, and the trend logs only %s", f.at.Function.Name, a, b), givesNothing
	case badWeatherTime:
		return "bad-index", fmt.Sprintf("%s is asked for hour %s and timestep %s, and takes 0 to 23 and 1 to %d", f.at.Function.Name, a, b, m.clock.stepsPerHour()), givesNothing
	case unknownCurve:
		return "bad-operand", fmt.Sprintf("%s is %s, which is not the number of a curve", written(f.at.Args[0]), a),
			"The first operand of @CurveValue is an EnergyManagementSystem:CurveOrTableIndexVariable."
	case tooFewForTable:
		return "bad-operand", fmt.Sprintf("the table of %s needs %s inputs, and has 1", written(f.at.Args[0]), a), ""
	case noWeather:
		return "no-weather", f.at.Function.Name + " needs a weather file", "Give one with " + option.Weather + "."
	case hostFailed:
		return "host", fmt.Sprintf("%s failed: %v", f.at.Function.Name, m.walker.hostError), ""
	case programWarning:
		return "program-warning", fmt.Sprintf("the program calls %s with code %s", f.at.Function.Name, a), ""
	}
	if f.at.Function.Kind == builtin.Unimplemented {
		return "halt", "EnergyPlus accepts " + f.at.Function.Name + " at load, but stops when it gets there", "Use @TdpFnWPb or @TsatFnHPb."
	}
	return "halt", "the program stops the run with @FatalHaltEp, code " + a, ""
}

func (m *Machine) describeUnset(name *syntax.Expr, routine int) (code, message, fix string) {
	v := m.program.variables[name.Ref]
	if v.Kind.isInput() && !v.Bare {
		return "unset", fmt.Sprintf("%s is read, but this %s variable was never given a value", name.Name, v.Kind), "Give it one before the first timestep."
	}
	fix, _ = m.program.unit.HintForUnset(routine, name.Ref)
	switch {
	case fix != "":
	case v.Set:
		fix = "SET it before this line on every path. An operator with a Null operand also leaves its result unset."
	case v.Bare:
		fix = "SET it first, or give it a value: from a column of the same name, or with " + option.With(option.Set, v.Name+"=NUMBER") + "."
	default:
		fix = "No program sets it. SET it first, or declare it as a sensor."
	}
	if v.Set && m.program.unset == UnsetRehearse && !m.knowsSetUp() {
		fix += "\nIf EnergyPlus runs this model, its set-up passes have set the variable. Then replay with " + option.With(option.Unset, "zero") + "."
	}
	return "unset", name.Name + " is read before it has been set", fix
}
