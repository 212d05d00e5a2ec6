package libm

import (
	"math"
	"sync"
)

// The tables have this many entries for each factor of two, so that a short series is enough between entries.
const steps = 256

var (
	ln2           = wide{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56}
	twoOverSqrtPi = wide{0x1.20dd750429b6dp+0, 0x1.1ae3a914fed80p-56}
)

// powersOfTwo[i] is 2^(i/steps).
var powersOfTwo = sync.OnceValue(func() []wide {
	table := make([]wide, steps)
	for i := range table {
		x := ln2.scale(float64(i) / steps)
		table[i] = series(wide{hi: 1}, func(term wide, n float64) wide { return term.mul(x).div(n) })
	}
	return table
})

// logarithms[i] is ln(i/steps), for 0.75 to 1.5.
var logarithms = sync.OnceValue(func() []wide {
	table := make([]wide, steps*3/2+1)
	for i := steps * 3 / 4; i < len(table); i++ {
		z := wide{hi: float64(i - steps)}.div(float64(i + steps))
		square := z.mul(z)
		table[i] = series(z.scale(2), func(term wide, n float64) wide { return term.mul(square).scale(n + n - 1).div(n + n + 1) })
	}
	return table
})

// Exp is e to the power x.
func Exp(x float64) float64 {
	if math.IsNaN(x) {
		return x
	}
	return roundedExp(wide{hi: x})
}

// Log is the natural logarithm.
func Log(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return Invalid()
	case math.IsNaN(x) || math.IsInf(x, 1):
		return x
	}
	return log(x).hi
}

// Pow is x to the power y.
func Pow(x, y float64) float64 {
	switch {
	case y == 2:
		return float64(x * x)
	case y == 0.5 && x > 0:
		return math.Sqrt(x)
	case y == 0 || x == 1:
		return 1
	case math.IsNaN(x) && isOdd(y):
		return math.Abs(x)
	case math.IsNaN(x):
		return x
	case math.IsNaN(y):
		return y
	case x == 0 || math.IsInf(x, 0) || math.IsInf(y, 0):
		return math.Pow(x, y)
	case x < 0 && y != math.Trunc(y):
		return Invalid()
	}
	// Beyond this size every power but that of 1 overflows or vanishes; the limit keeps the product finite.
	const huge = 0x1p70
	size := roundedExp(log(math.Abs(x)).scale(max(-huge, min(y, huge))))
	if x < 0 && isOdd(y) {
		return -size
	}
	return size
}

// Erf is the error function. It takes microseconds.
func Erf(x float64) float64 {
	switch {
	case x == 0 || math.IsNaN(x):
		return x
	case math.Abs(x) >= 6:
		return math.Copysign(1, x)
	}
	square := product(x, x)
	total := series(wide{hi: x}, func(term wide, n float64) wide { return term.mul(square).div(n + 0.5) })
	fraction, exponent := exp(square.neg())
	return math.Ldexp(total.mul(fraction).mul(twoOverSqrtPi).hi, exponent)
}

func isOdd(y float64) bool { return math.Abs(y) < 1<<53 && y == math.Trunc(y) && int64(y)&1 == 1 }

func roundedExp(x wide) float64 {
	switch {
	case x.hi > 710:
		return math.Inf(1)
	case x.hi < -746:
		return 0
	}
	fraction, exponent := exp(x)
	const bias = 1023
	if exponent > 1-bias && exponent <= bias {
		return float64(fraction.hi * math.Float64frombits(uint64(exponent+bias)<<52))
	}
	// A subnormal result has fewer bits. Adding the least normal number rounds to them in one go.
	if least := math.Ldexp(1, 1-bias-exponent); fraction.hi < least {
		fraction.hi = fraction.add(wide{hi: least}).hi - least
	}
	return math.Ldexp(fraction.hi, exponent)
}

// exp gives e^x as fraction * 2^exponent.
func exp(x wide) (fraction wide, exponent int) {
	k := nearest(x.hi * (steps / math.Ln2))
	r := x.add(ln2.scale(float64(-k) / steps))
	square := product(r.hi, r.hi)
	halfSquare := wide{float64(square.hi / 2), math.FMA(r.hi, r.lo, square.lo/2)}
	growth := r.add(halfSquare).plus(square.hi * r.hi * cubic(r.hi, 1.0/6, 1.0/24, 1.0/120, 1.0/720))
	rest := k & (steps - 1)
	power := powersOfTwo()[rest]
	return power.add(power.mul(growth)), (k - rest) / steps
}

// log needs a finite x above 0.
func log(x float64) wide {
	m, exponent := math.Frexp(x)
	if m < 0.75 { // so that near 1, where the result is small, nothing cancels
		m, exponent = m+m, exponent-1
	}
	m = float64(m * steps)
	i := nearest(m)
	r := wide{hi: m - float64(i)}.div(float64(i))
	square := product(r.hi, r.hi)
	halfSquare := wide{float64(square.hi / 2), math.FMA(r.hi, r.lo, square.lo/2)}
	tail := math.FMA(square.hi, cubic(r.hi, 1.0/5, -1.0/6, 1.0/7, -1.0/8), math.FMA(r.hi, -1.0/4, 1.0/3))
	return ln2.scale(float64(exponent)).add(logarithms()[i]).add(r.add(halfSquare.neg()).plus(square.hi * r.hi * tail))
}

func nearest(x float64) int { return int(math.RoundToEven(x)) }
