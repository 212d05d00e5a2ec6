package number

import (
	"bytes"
	"math"
	"strconv"
)

// fixedFrom is the size from which EnergyPlus writes a number without an exponent.
const fixedFrom = 0.099999999999999995

// AppendTraced writes x as an EDD trace does.
func AppendTraced(b []byte, x float64) []byte {
	if x == 0 {
		return append(b, "0.0"...)
	}
	// Below this, dividing by a million and rounding to six decimals gives back the same digits.
	const exactBelow = 1e9
	if size := math.Abs(x); size < fixedFrom || !(size < exactBelow) {
		return AppendTruncated(b, x, 6)
	}
	millionths := int64(float64(x*1e6) + 0.0001)
	if millionths < 0 {
		b = append(b, '-')
		millionths = -millionths
	}
	whole, part := uint32(millionths/1e6), uint32(millionths%1e6)
	if whole < 10 {
		b = append(b, byte('0'+whole))
	} else {
		b = strconv.AppendUint(b, uint64(whole), 10)
	}
	high, middle, low := part/10000*2, part/100%100*2, part%100*2
	return append(b, '.', pairs[high], pairs[high+1], pairs[middle], pairs[middle+1], pairs[low], pairs[low+1])
}

const pairs = "00010203040506070809101112131415161718192021222324252627282930313233343536373839" +
	"40414243444546474849505152535455565758596061626364656667686970717273747576777879" +
	"8081828384858687888990919293949596979899"

// AppendTruncated cuts x to some decimals as EnergyPlus does, which turns -3 into -2.999999.
func AppendTruncated(b []byte, x float64, decimals int) []byte {
	if x != 0 && !(math.Abs(x) >= fixedFrom) {
		return appendExponent(b, x, decimals+2, 2)
	}
	scale := math.Pow10(decimals)
	return appendFixed(b, math.Trunc(float64(x*scale)+0.0001)/scale, decimals)
}

// AppendRounded rounds x to some decimals as EnergyPlus does, with halves away from zero.
func AppendRounded(b []byte, x float64, decimals int) []byte {
	away := func(x float64) float64 { return math.Nextafter(x, math.Copysign(math.Inf(1), x)) }
	switch {
	case x == 0:
		return appendFixed(b, 0, decimals)
	case math.IsNaN(x):
		return appendExponent(b, x, decimals, 0)
	case math.Abs(x) < fixedFrom:
		return appendExponent(b, away(x), decimals, 0)
	case x > 100000:
		return appendFixed(b, x, decimals)
	}
	return appendFixed(b, away(away(away(x))), decimals)
}

func appendFixed(b []byte, x float64, decimals int) []byte {
	switch {
	case math.IsInf(x, 1):
		return append(b, "INF"...)
	case math.IsInf(x, -1):
		return append(b, "-INF"...)
	}
	return strconv.AppendFloat(b, x, 'f', decimals, 64)
}

// appendExponent writes an exponent of three digits, and drops the last decimals.
func appendExponent(b []byte, x float64, decimals, dropped int) []byte {
	switch {
	case math.IsNaN(x) && math.Signbit(x):
		return append(b, "-N0AN"...) // EnergyPlus pads "-NAN" as if it ended in an exponent
	case math.IsNaN(x):
		return append(b, "NAN"...)
	}
	var buffer [32]byte
	text := strconv.AppendFloat(buffer[:0], x, 'E', decimals, 64)
	e := bytes.IndexByte(text, 'E')
	b = append(append(b, text[:e-dropped]...), text[e:e+2]...)
	if len(text)-e == len("E-05") {
		b = append(b, '0')
	}
	return append(b, text[e+2:]...)
}
