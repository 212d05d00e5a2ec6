package cse

import (
	"math"
	"slices"

	"github.com/erlrun/erlrun/internal/numeric/libm"
)

type function struct {
	arity     int
	orMore    bool
	keepsInts bool // its arguments inherit the mode
	intFirst  bool

	compute   func(inputs) float32 // nil for those that compiler.call builds itself
	undefined func(x []float32) bool
	domain    string
}

// anyArity is the arity of the functions that may end in a default, and count their own arguments.
const anyArity = -1

type inputs struct {
	x        []float32
	pressure float64 // inHg
}

var functions = map[string]function{
	"choose": {arity: anyArity}, "choose1": {arity: anyArity}, "select": {arity: anyArity}, "hourval": {arity: anyArity},
	"fix": {arity: 1}, "toFloat": {arity: 1}, "concat": {arity: 2, orMore: true}, "import": {arity: 2}, "importStr": {arity: 2},

	"abs":  {arity: 1, keepsInts: true, compute: func(in inputs) float32 { return max(in.x[0], -in.x[0]) }},
	"min":  {arity: 1, orMore: true, keepsInts: true, compute: func(in inputs) float32 { return slices.Min(in.x) }},
	"max":  {arity: 1, orMore: true, keepsInts: true, compute: func(in inputs) float32 { return slices.Max(in.x) }},
	"brkt": {arity: 3, keepsInts: true, compute: func(in inputs) float32 { return max(in.x[0], min(in.x[1], in.x[2])) }},

	"sqrt":  notNegative(unary(math.Sqrt)),
	"logE":  notNegative(unary(libm.Log)),
	"log10": notNegative(unary(func(x float64) float64 { return libm.Log(x) / math.Ln10 })),
	"exp":   within(-87, 88.5, unary(libm.Exp)),
	"pow": {
		arity: 2, compute: binary(libm.Pow).compute, domain: "There is no 0 to the power 0, and no fractional power of a negative number.",
		undefined: func(x []float32) bool {
			return x[0] == 0 && x[1] == 0 || x[0] < 0 && float64(x[1]) != math.Trunc(float64(x[1]))
		},
	},

	"sin":    unary(libm.Sin),
	"cos":    unary(libm.Cos),
	"tan":    unary(tan),
	"asin":   within(-1, 1, unary(libm.Asin)),
	"acos":   within(-1, 1, unary(libm.Acos)),
	"atan":   unary(math.Atan),
	"atan2":  binary(atan2),
	"sind":   ofDegrees(libm.Sin),
	"cosd":   ofDegrees(libm.Cos),
	"tand":   ofDegrees(tan),
	"asind":  within(-1, 1, inDegrees(unary(libm.Asin))),
	"acosd":  within(-1, 1, inDegrees(unary(libm.Acos))),
	"atand":  inDegrees(unary(math.Atan)),
	"atan2d": inDegrees(binary(atan2)),

	"contin":  {arity: 4, compute: func(in inputs) float32 { return dimmed(in.x[0], in.x[1], in.x[2], in.x[3]) }},
	"stepped": {arity: 3, intFirst: true, compute: func(in inputs) float32 { return stepped(in.x[0], in.x[1], in.x[2]) }},

	"enthalpy":  {arity: 2, compute: func(in inputs) float32 { return enthalpy(in.x[0], in.x[1]) }},
	"wFromDbRh": moistAir(humidityRatioFromRelative),
	"wFromDbWb": moistAir(humidityRatioFromWetBulb),
	"rhFromDbW": moistAir(relativeHumidity),
}

func unary(f func(float64) float64) function {
	return function{arity: 1, compute: func(in inputs) float32 { return float32(f(float64(in.x[0]))) }}
}

func binary(f func(x, y float64) float64) function {
	return function{arity: 2, compute: func(in inputs) float32 { return float32(f(float64(in.x[0]), float64(in.x[1]))) }}
}

func moistAir(f func(pressure, dryBulb, x float64) float64) function {
	return function{arity: 2, compute: func(in inputs) float32 { return float32(f(in.pressure, float64(in.x[0]), float64(in.x[1]))) }}
}

func notNegative(f function) function {
	f.undefined = func(x []float32) bool { return x[0] < 0 }
	f.domain = "The argument cannot be negative. Limit it with max(0, x)."
	return f
}

func within(low, high float32, f function) function {
	f.undefined = func(x []float32) bool { return x[0] < low || x[0] > high }
	f.domain = "The argument must be from " + show(low) + " to " + show(high) + ". Limit it with brkt()."
	return f
}

// ofDegrees rounds the radians to 32 bits first, as CSE does: sind(180) is not quite 0.
func ofDegrees(f func(float64) float64) function {
	return unary(func(degrees float64) float64 { return f(float64(float32(degrees * math.Pi / 180))) })
}

func inDegrees(f function) function {
	radians := f.compute
	f.compute = func(in inputs) float32 { return float32(float64(radians(in)) * 180 / math.Pi) }
	return f
}

func tan(x float64) float64 { return libm.Sin(x) / libm.Cos(x) }

func atan2(y, x float64) float64 {
	if y == 0 && x == 0 {
		return 0
	}
	return math.Atan2(y, x)
}

// dimmed is the share of full power that continuously dimmed lights draw to make up the daylight.
func dimmed(leastPower, leastLight, setpoint, daylight float32) float32 {
	switch needed := (setpoint - daylight) / setpoint; {
	case setpoint <= 0:
		return leastPower
	case daylight <= 0:
		return 1
	case needed > leastLight:
		return leastPower + (needed-leastLight)*(1-leastPower)/(1-leastLight)
	}
	return leastPower
}

// stepped is the same for lights that are switched in equal steps.
func stepped(steps, setpoint, daylight float32) float32 {
	switch {
	case setpoint <= 0 || daylight >= setpoint:
		return 0
	case daylight <= 0:
		return 1
	}
	return float32(math.Ceil(float64(steps*(setpoint-daylight)/setpoint))) / steps
}
