// Package number reads numbers, and writes them: as erlrun shows them, and as EnergyPlus does.
package number

import (
	"bytes"
	"encoding/binary"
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
	sign := 1.0
	if text[0] == '-' {
		sign, text = -1, text[1:]
	}
	digits, rest := addDigits(0, text)
	count, places := len(text), 0
	if len(rest) > 0 && rest[0] == '.' {
		rest = rest[1:]
		count, places = count-1, len(rest)
		digits, rest = addDigits(addEights(digits, rest))
	}
	if len(rest) > 0 || count == 0 || count > 18 {
		return 0, false
	}
	rounded, scale := float64(digits), math.Pow10(places)
	x := rounded / scale
	if digits <= 1<<53 { // both are exact, so the division rounds correctly
		return sign * x, true
	}
	// Add what the two roundings lost. Too near halfway between two floats, leave it to strconv.
	lost := (math.FMA(-x, scale, rounded) + float64(digits-int64(rounded))) / scale
	below, above := x+float64(lost*(1-1e-9)), x+float64(lost*(1+1e-9))
	return sign * below, below == above
}

// addDigits puts the digits that text starts with after those of n, and gives the text that is left.
func addDigits(n int64, text []byte) (int64, []byte) {
	for i, c := range text {
		if c-'0' > 9 {
			return n, text[i:]
		}
		n = n*10 + int64(c-'0')
	}
	return n, nil
}

// addEights is addDigits for whole groups of eight, which it joins in pairs, fours and eights.
func addEights(n int64, text []byte) (int64, []byte) {
	const ones = 0x0101010101010101
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text) ^ '0'*ones
		if (word|(word+6*ones))&(0xf0*ones) != 0 { // a byte is above 9
			break
		}
		word = (word*10 + word>>8) & 0x00ff_00ff_00ff_00ff
		word = (word*100 + word>>16) & 0x0000_ffff_0000_ffff
		n = n*1e8 + int64(uint32(word*10_000+word>>32))
	}
	return n, text
}
