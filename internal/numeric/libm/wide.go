// Package libm has elementary functions that round correctly in all but about one case in a million.
//
// EnergyPlus uses the C library's, which nearly always round correctly. Go's are often off by the last bit, and differ between
// processors. Special cases are C's, and a NaN has the sign that glibc gives it on x86-64, since EnergyPlus prints that sign.
package libm

import "math"

// wide is the unevaluated sum hi + lo, which holds about 106 bits. hi is the float64 nearest to it.
type wide struct{ hi, lo float64 }

// sum is a + b exactly.
func sum(a, b float64) wide {
	s := a + b
	fromB := s - a
	return wide{s, (a - (s - fromB)) + (b - fromB)}
}

// orderedSum is a + b exactly, where a is 0 or no smaller in size than b.
func orderedSum(a, b float64) wide {
	s := a + b
	return wide{s, b - (s - a)}
}

// product is a * b exactly.
func product(a, b float64) wide {
	p := float64(a * b)
	return wide{p, math.FMA(a, b, -p)}
}

func (a wide) neg() wide { return wide{-a.hi, -a.lo} }

func (a wide) add(b wide) wide {
	s := sum(a.hi, b.hi)
	return orderedSum(s.hi, s.lo+(a.lo+b.lo))
}

// plus adds a correction that is far smaller than a.
func (a wide) plus(small float64) wide { return orderedSum(a.hi, a.lo+float64(small)) }

func (a wide) mul(b wide) wide {
	p := product(a.hi, b.hi)
	return orderedSum(p.hi, math.FMA(a.hi, b.lo, math.FMA(a.lo, b.hi, p.lo)))
}

func (a wide) scale(b float64) wide {
	p := product(a.hi, b)
	return orderedSum(p.hi, math.FMA(a.lo, b, p.lo))
}

func (a wide) div(b float64) wide {
	q := a.hi / b
	return orderedSum(q, (math.FMA(-q, b, a.hi)+a.lo)/b)
}

func (a wide) sqrt() wide {
	if a.hi == 0 {
		return wide{}
	}
	s := math.Sqrt(a.hi)
	return orderedSum(s, (math.FMA(-s, s, a.hi)+a.lo)/(s+s))
}

// series adds up term, next(term, 1), next(that, 2) and so on, until the terms no longer count. It is exact but slow.
func series(term wide, next func(term wide, n float64) wide) wide {
	total := term
	for n := 1.0; math.Abs(term.hi) > 0x1p-100*math.Abs(total.hi); n++ {
		term = next(term, n)
		total = total.add(term)
	}
	return total
}

// cubic is c0 + c1 x + c2 x² + c3 x³.
func cubic(x, c0, c1, c2, c3 float64) float64 {
	return math.FMA(x, math.FMA(x, math.FMA(x, c3, c2), c1), c0)
}

// Invalid is the NaN that an invalid operation gives on x86-64. Its sign is negative there, and positive on ARM.
func Invalid() float64 { return math.Float64frombits(0xFFF8 << 48) }
