// Package number reads numbers, and writes them: as erlrun shows them, and as EnergyPlus does.
package number

import (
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
