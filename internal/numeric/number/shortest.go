package number

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

var powersOfFive = func() (p [28]uint64) {
	p[0] = 1
	for i := 1; i < len(p); i++ {
		p[i] = 5 * p[i-1]
	}
	return p
}()

// shortestDigits gives the shortest decimal that reads back as size, as digits / 10^places, perhaps
// with zeros at its end. From 1e-6 to 1e15 the sums are exact in 128 bits, which is twice as
// quick as strconv. It gives up at a power of two, whose neighbours lie unevenly, and at a tie.
func shortestDigits(size float64) (digits uint64, places int, ok bool) {
	const implicitBit = 1 << 52
	mantissa, halvings := math.Float64bits(size)%implicitBit+implicitBit, 1075-int(math.Float64bits(size)>>52)
	// Scaled by 10^places, neighbouring floats are from 1 to 10 apart. The ratio is log10(2).
	places = halvings*78913>>18 + 1
	shift, halfGap := uint(halvings-places+1)%64, powersOfFive[places]
	high, low := bits.Mul64(2*mantissa, halfGap)
	whole, part, half := high<<(64-shift)|low>>shift, low%(1<<shift), uint64(1)<<(shift-1)
	if mantissa == implicitBit || part == half {
		return 0, 0, false
	}
	least, most := whole+uint64(int64(part-halfGap)>>shift)+1, whole+(part+halfGap)>>shift
	if shorter := most - most%10; shorter >= least {
		return shorter, places, true
	}
	return whole + part>>(shift-1), places, true
}

const zeros = 0x30303030_30303030 // "00000000"

// appendDecimal writes digits / 10^places, which is no whole number, without the zeros at its end. There are 16 or 17 digits.
func appendDecimal(b []byte, digits uint64, places int) []byte {
	if digits < 1e16 {
		digits, places = digits*10, places+1
	}
	const room = len("0.00000") + 17
	b = slices.Grow(b, room)
	text := b[len(b) : len(b)+room]
	beforePoint, start := 17-places, 1
	if beforePoint <= 0 {
		copy(text, "0.000000")
		start = 2 - beforePoint
	}
	firstNine := digits / 1e8
	middle, last := eightDigits(firstNine%1e8), eightDigits(digits%1e8)
	spelt := text[start : start+17]
	spelt[0] = '0' + byte(firstNine/1e8)
	binary.LittleEndian.PutUint64(spelt[1:], middle|zeros)
	binary.LittleEndian.PutUint64(spelt[9:], last|zeros)
	if beforePoint > 0 {
		for i := range beforePoint {
			text[i] = spelt[i]
		}
		text[beforePoint] = '.'
	}
	length := 17 - bits.LeadingZeros64(last)/8
	if last == 0 {
		length = 9 - bits.LeadingZeros64(middle)/8
	}
	return b[:len(b)+start+length]
}

// eightDigits puts the digits of n in the bytes of a word, halving each group of digits in all of them at once.
func eightDigits(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x7f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0xf_000f_000f_000f
	return tens | (twos-10*tens)<<8
}
