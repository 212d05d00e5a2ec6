package number

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
	"strings"
)

const maxDigits = 18 // that fit in an int64

var powersOfTen = func() (p [maxDigits + 1]int64) {
	p[0] = 1
	for i := 1; i < len(p); i++ {
		p[i] = 10 * p[i-1]
	}
	return p
}()

// Parse reads a number as a program writes it, with no spaces around it.
// It is several times quicker than strconv for up to 18 digits with no exponent.
func Parse(text []byte) (float64, bool) {
	at, sign := 0, 1.0
	if len(text) > 0 && text[0] == '-' {
		at, sign = 1, -1
	}
	count := len(text) - at
	digits, at := addDigits(0, text, at)
	if at == len(text) && count > 0 && count <= maxDigits {
		return sign * float64(digits), true
	} else if at == len(text) || text[at] != '.' || count == 1 || count > maxDigits+1 {
		return parseAny(text)
	}
	at++
	scale := float64(powersOfTen[len(text)-at])
	var strays uint64
	if len(text) < 8 {
		digits, at = addDigits(digits, text, at)
		strays = uint64(len(text) - at)
	} else {
		for ; at < len(text)-8; at += 8 {
			word := binary.LittleEndian.Uint64(text[at:]) ^ zeros
			digits, strays = digits*1e8+joinDigits(word), strays|nonDigits(word)
		}
		left := len(text) - at // the last word overlaps what has been read
		word := (binary.LittleEndian.Uint64(text[len(text)-8:]) ^ zeros) &^ (math.MaxUint64 >> uint(8*left))
		digits, strays = digits*powersOfTen[left]+joinDigits(word), strays|nonDigits(word)
	}
	if strays == 0 {
		if x, isSure := quotient(digits, scale); isSure {
			return sign * x, true
		}
	}
	return parseAny(text)
}

func parseAny(text []byte) (float64, bool) {
	if len(text) == 0 || strings.IndexByte("0123456789.+-iInN", text[0]) < 0 { // strconv's errors are slow to make
		return 0, false
	}
	x, err := strconv.ParseFloat(string(text), 64)
	return x, err == nil && !bytes.ContainsAny(text, "xX_")
}

// quotient rounds correctly, unless it is too near halfway between two floats to be sure.
func quotient(digits int64, scale float64) (x float64, isSure bool) {
	rounded := float64(digits)
	x = rounded / scale
	if digits <= 1<<53 { // both are exact
		return x, true
	}
	lost := (math.FMA(-x, scale, rounded) + float64(digits-int64(rounded))) / scale // by the two roundings
	below, above := x+float64(lost*(1-1e-9)), x+float64(lost*(1+1e-9))
	return below, below == above
}

// addDigits puts the digits from some place on after those of n, and gives the place where they end.
func addDigits(n int64, text []byte, at int) (int64, int) {
	for ; uint(at) < uint(len(text)) && text[at]-'0' <= 9; at++ {
		n = n*10 + int64(text[at]-'0')
	}
	return n, at
}

// nonDigits is 0 unless a byte of the word is above 9.
func nonDigits(word uint64) uint64 {
	const ones = 0x0101010101010101
	return (word | (word + 6*ones)) & (0xf0 * ones)
}

// joinDigits makes a number of a word's eight digits. Each product joins neighbours: in pairs, fours and eights.
func joinDigits(word uint64) int64 {
	word = word * (10<<8 + 1) >> 8 & 0x00ff_00ff_00ff_00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000_ffff_0000_ffff
	return int64(word * (10_000<<32 + 1) >> 32)
}
