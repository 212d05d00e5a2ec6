// Package number reads numbers, and writes them: as erlrun shows them, and as EnergyPlus does.
package number

import (
	"bytes"
	"math"
	"strconv"
)

// Format gives the shortest text that reads back as exactly x, or NaN, Infinity or -Infinity.
func Format(x float64) string { return string(Append(nil, x)) }

// Append is Format onto a buffer.
func Append(b []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case size < 1e15 && x == float64(int64(x)):
		return strconv.AppendInt(b, int64(x), 10)
	case size >= 1e-6 && size < 1e15:
		if digits, places, ok := shortestDigits(size); ok {
			if x < 0 {
				b = append(b, '-')
			}
			return appendDecimal(b, digits, places)
		}
		fallthrough
	case size >= 1e15 && size < 1e21:
		return strconv.AppendFloat(b, x, 'f', -1, 64)
	case math.IsInf(x, 1):
		return append(b, "Infinity"...)
	case math.IsInf(x, -1):
		return append(b, "-Infinity"...)
	}
	return strconv.AppendFloat(b, x, 'e', -1, 64)
}

// Parse reads a number as a program writes it, with no spaces around it.
func Parse(text []byte) (float64, bool) {
	if x, ok := parsePlain(text); ok {
		return x, true
	}
	x, err := strconv.ParseFloat(string(text), 64)
	return x, err == nil && !bytes.ContainsAny(text, "xX_")
}

// parsePlain reads up to 18 digits with no exponent. It is several times quicker than strconv.
func parsePlain(text []byte) (float64, bool) {
	if len(text) == 0 || len(text) > 20 {
		return 0, false
	}
	var digits int64
	count, point, sign := 0, -1, 1.0
	for i, c := range text {
		switch {
		case c-'0' <= 9:
			digits = digits*10 + int64(c-'0')
			count++
		case c == '.' && point < 0:
			point = count
		case c == '-' && i == 0:
			sign = -1
		default:
			return 0, false
		}
	}
	if point < 0 {
		point = count
	}
	if count == 0 || count > 18 {
		return 0, false
	}
	rounded, scale := float64(digits), math.Pow10(count-point)
	x := rounded / scale
	if digits <= 1<<53 { // both are exact, so the division rounds correctly
		return sign * x, true
	}
	// Add what the two roundings lost. Too near halfway between two floats, leave it to strconv.
	lost := (math.FMA(-x, scale, rounded) + float64(digits-int64(rounded))) / scale
	below, above := x+float64(lost*(1-1e-9)), x+float64(lost*(1+1e-9))
	return sign * below, below == above
}
