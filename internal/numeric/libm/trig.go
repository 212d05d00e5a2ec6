package libm

import (
	"math"
	"math/bits"
)

// Angles are split into a whole number of equal sectors of the circle, looked up in a table, and a small remainder.
const (
	sectorBits = 10
	turn       = 1 << sectorBits
	quarter    = turn / 4
)

var sector = wide{0x1.921fb54442d18p+1, 0x1.1a62633145c07p-53}.scale(2.0 / turn)

// turnsPerRadian is 1/(2π) in binary: a word before the point, and enough after it for the largest float64.
var turnsPerRadian = [...]uint64{
	0, 0x28be60db9391054a, 0x7f09d5f47d4d3770, 0x36d8a5664f10e410, 0x7f9458eaf7aef158,
	0x6dc91b8e909374b8, 0x01924bba82746487, 0x3f877ac72c4a69cf, 0xba208d7d4baed121, 0x3a671c09ad17df90,
	0x4e64758e60d4ce7d, 0x272117e2ef7e4a0e, 0xc7fe25fff7816603, 0xfbcbc462d6829b47, 0xdb4d9fb3c9f2c26d,
	0xd3d18fd9a797fa8b, 0x5d49eeb1faf97c5e, 0xcf41ce7de294a4ba, 0x9afed7ec47e35742, 0x1580cc11bf1edaea,
}

// sines[k] is the sine of k sectors.
var sines = func() (table [turn]wide) {
	for k := range quarter + 1 {
		x := sector.scale(float64(k))
		square := x.mul(x)
		s := series(x, func(term wide, n float64) wide { return term.mul(square).div(-(n + n) * (n + n + 1)) })
		table[k], table[turn/2-k] = s, s
		table[turn/2+k], table[(turn-k)%turn] = s.neg(), s.neg()
	}
	return table
}()

// Below this size, an angle and its sine are the same float64.
const tiny = 0x1p-27

// Sin is the sine of x radians.
func Sin(x float64) float64 {
	switch {
	case math.Abs(x) < tiny:
		return x
	case x < 0:
		return sine(-x, turn/2)
	}
	return sine(x, 0)
}

// Cos is the cosine of x radians.
func Cos(x float64) float64 {
	if x < 0 {
		x = -x
	}
	return sine(x, quarter)
}

// Asin is the angle, from -π/2 to π/2, whose sine is x.
func Asin(x float64) float64 {
	switch {
	case math.IsNaN(x) || math.Abs(x) < tiny:
		return x
	case math.Abs(x) > 1:
		return math.Abs(Invalid())
	}
	return angle(wide{hi: x}, otherLeg(x))
}

// Acos is the angle, from 0 to π, whose cosine is x.
func Acos(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case math.Abs(x) > 1:
		return math.Abs(Invalid())
	}
	return angle(otherLeg(x), wide{hi: x})
}

// otherLeg is √(1 - x²).
func otherLeg(x float64) wide { return sum(1, x).mul(sum(1, -x)).sqrt() }

func sinCos(sectors int) (sin, cos wide) {
	return sines[sectors&(turn-1)], sines[(sectors+quarter)&(turn-1)]
}

// sine is the sine of x radians, not negative, plus some sectors.
func sine(x float64, sectors int) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case math.IsInf(x, 0):
		return Invalid()
	}
	k, r := reduce(x)
	sin, cos := sinCos(k + sectors)
	square := r.mul(r)
	sinR := r.plus(square.hi * r.hi * cubic(square.hi, -1.0/6, 1.0/120, -1.0/5040, 1.0/362880))
	cosRLessOne := square.scale(-0.5).plus(square.hi * square.hi * math.FMA(square.hi, -1.0/720, 1.0/24))
	return sin.add(cos.mul(sinR)).add(sin.mul(cosRLessOne)).hi
}

// reduce splits x into sectors and a rest in radians, dropping whole turns however many there are (Payne and Hanek's method).
func reduce(x float64) (sectors int, rest wide) {
	if x < sector.hi/2 {
		return 0, wide{hi: x}
	}
	// x is mantissa * 2^exponent, so the bits of 1/(2π) down to 2^-exponent give only whole turns.
	mantissa, exponent := math.Float64bits(x)&(1<<52-1)|1<<52, int(math.Float64bits(x)>>52)-1075
	words, shift := turnsPerRadian[(exponent+64)/64:], uint(exponent+64)%64
	window := func(i int) uint64 { return words[i]<<shift | words[i+1]>>(64-shift) }
	third, _ := bits.Mul64(mantissa, window(2))
	high, low := bits.Mul64(mantissa, window(1))
	low, carry := bits.Add64(low, third, 0)
	high += mantissa*window(0) + carry

	// high and low are a fraction of a turn. Without its top bits, and read with a sign, it is the distance from the nearest sector.
	sectors = int((high + 1<<(63-sectorBits)) >> (64 - sectorBits))
	first := float64(int64(high<<sectorBits) >> (sectorBits + 1))
	second := float64(high&1<<52 | low>>12)
	rest = sum(float64(first*0x1p-53), float64(second*0x1p-106)).plus(float64(low&(1<<12-1)) * 0x1p-118)
	return sectors, rest.mul(sector)
}

// angle gives the angle that has this sine and cosine.
func angle(sin, cos wide) float64 {
	k := nearest(math.Atan2(sin.hi, cos.hi) / sector.hi)
	sinK, cosK := sinCos(k)
	sinRest := sin.mul(cosK).add(cos.mul(sinK).neg())
	square := float64(sinRest.hi * sinRest.hi)
	rest := sinRest.plus(square * sinRest.hi * cubic(square, 1.0/6, 3.0/40, 5.0/112, 35.0/1152))
	return sector.scale(float64(k)).add(rest).hi
}
