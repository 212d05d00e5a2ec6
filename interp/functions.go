package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/numeric/libm"
)

func (w *walker) call(e *syntax.Expr, args []operand) operand {
	x := &w.args
	for i, arg := range args {
		x[i] = arg.number
		if arg.fault.kind != noFault {
			w.warnOnce(w.current, arg.fault)
		}
	}
	switch f := e.Function; f.Kind {
	case builtin.RandomUniform:
		return numberOperand(x[0] + float64((x[1]-x[0])*w.uniform()))
	case builtin.RandomNormal:
		deviate := math.Sqrt(-2*libm.Log(1-w.uniform())) * libm.Cos(2*math.Pi*w.uniform())
		return numberOperand(libm.Min(libm.Max(x[0]+float64(deviate*x[1]), x[2]), x[3]))
	case builtin.SeedRandom:
		seed := builtin.Int32(math.Floor(x[0]))
		w.random.Seed(uint64(seed), 1)
		return numberOperand(float64(seed))
	case builtin.Halt, builtin.Unimplemented:
		return w.fail(fault{kind: halted, at: e, a: x[0]}, true)
	case builtin.Warning, builtin.SevereWarning:
		w.warn(w.current, fault{kind: programWarning, at: e, a: x[0]})
		return numberOperand(x[0])
	case builtin.Trend:
		return w.trendValue(e, args[0], x[1])
	case builtin.Curve:
		return w.curveValue(e, args)
	case builtin.Today, builtin.Tomorrow:
		return w.weather(e, x[0], x[1])
	case builtin.Host:
		return w.host(e, x[:len(args)])
	default:
		if kind := domainFault(f, x[0]); kind != noFault {
			return w.fail(fault{kind: kind, at: e, a: x[0]}, true)
		}
		if f.Kind == builtin.Exp && x[0] <= builtin.ExpFloor && w.program.unit.Version.Has(version.FatalTinyExp) {
			return w.fail(fault{kind: expTooSmall, at: e, a: x[0]}, true)
		}
		return numberOperand(plainNaN(f.Compute(x[0], x[1], x[2])))
	}
}

func domainFault(f *builtin.Function, x float64) faultKind {
	switch {
	case f.Kind == builtin.Exp && !(x < builtin.ExpLimit):
		return expTooLarge
	case f.Kind == builtin.Ln && !(x > 0):
		return badLogarithm
	}
	return noFault
}

// uniform gives a number from 0 up to 1.
func (w *walker) uniform() float64 { return float64(w.random.Uint64()>>11) / (1 << 53) }

func (w *walker) trendValue(e *syntax.Expr, logged operand, index float64) operand {
	t, n := &w.trends[logged.trend], builtin.Int32(math.Floor(index))
	switch {
	case logged.trend == 0:
		return w.fail(fault{kind: notATrend, at: e}, false)
	case n < 1:
		return w.fail(fault{kind: trendIndexLow, at: e, a: index}, false)
	case n > len(t.twice)/2:
		return w.fail(fault{kind: trendIndexHigh, at: e, a: index, b: float64(len(t.twice) / 2)}, false)
	}
	logged.number = e.Function.Reduce(t.newestFirst(n), w.clock.ZoneTimeStep)
	return logged
}

// curveValue finds the curve by its index variable's value, since a call log brings EnergyPlus's own numbering.
func (w *walker) curveValue(e *syntax.Expr, args []operand) operand {
	var inputs [5]float64
	given := 1
	for i, arg := range args[1:] {
		inputs[i] = arg.number
		if arg.form != aNull {
			given = i + 1
		}
	}
	for i, c := range w.program.curves {
		if w.given[c.index] != math.Floor(args[0].number) {
			continue
		}
		if x, isOverridden := (Value{w.override[i]}).Float(); isOverridden && c.actuator != 0 {
			return numberOperand(x)
		}
		curve := w.program.unit.Variables[c.index].Curve
		if curve.Halts(given) {
			return w.fail(fault{kind: tooFewForTable, at: e, a: float64(curve.Dimensions())}, true)
		}
		return numberOperand(curve.Value(inputs, given))
	}
	return w.fail(fault{kind: unknownCurve, at: e, a: args[0].number}, true)
}

func (w *walker) weather(e *syntax.Expr, hour, step float64) operand {
	h, s := builtin.Int32(hour+1)-1, builtin.Int32(step)
	switch {
	case h < 0 || h > 23 || s < 1 || s > w.clock.stepsPerHour():
		return w.fail(fault{kind: badWeatherTime, at: e, a: hour, b: step}, false)
	case w.forecast == nil:
		return w.fail(fault{kind: noWeather, at: e}, true)
	}
	return numberOperand(plainNaN(w.forecast.Weather(e.Function.Kind == builtin.Tomorrow, h, s).quantities()[e.Function.Quantity]))
}

func (w *walker) host(e *syntax.Expr, args []float64) operand {
	if w.mode == rehearsing {
		return numberOperand(0)
	}
	x, err := e.Function.Call(args)
	if err != nil {
		w.hostError = err
		return w.fail(fault{kind: hostFailed, at: e}, true)
	}
	return numberOperand(plainNaN(x))
}
