package trendlog

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"

	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// cellKind is what a point's cell turned out to hold.
type cellKind uint8

const (
	hasValue cellKind = iota
	isEmpty
	isUnreadable
)

type cellWord struct {
	value float64
	kind  cellKind
}

var cellWords = func() map[string]cellWord {
	all := map[string]cellWord{}
	for meaning, spellings := range map[cellWord]string{
		{value: 1}: "on,true,yes,active,open,opened,run,running,start,started,enable,enabled,occupied,occ,alarm," +
			"ein,an,wahr,ja,vrai,marche,oui,verdadero,aan,waar",
		{value: 0}: "off,false,no,inactive,closed,close,stop,stopped,disable,disabled,unoccupied,unocc,normal," +
			"aus,falsch,nein,faux,arrêt,non,falso,uit,onwaar",
		{kind: isEmpty}: "nan,na,n/a,#n/a,null,none,nil,-,--,---,no data,nodata,missing",
	} {
		for spelling := range strings.SplitSeq(spellings, ",") {
			all[spelling] = meaning
		}
	}
	return all
}()

// trim is bytes.TrimSpace, with a quick way out for the usual cell.
func trim(cell []byte) []byte {
	if n := len(cell); n == 0 || isVisible(cell[0]) && isVisible(cell[n-1]) {
		return cell
	}
	return bytes.TrimSpace(cell)
}

// readCell reads a number or a state word. What follows a number, such as a unit, is its suffix.
func readCell(cell []byte, decimal byte) (value float64, suffix []byte, kind cellKind) {
	cell = trim(cell)
	if value, ok := shortDecimal(cell, decimal); ok {
		return value, nil, hasValue
	}
	if brace := bytes.IndexByte(cell, '{'); brace > 0 { // 72.1 °F {ok}
		if isBadQuality(cell[brace:]) {
			return 0, nil, isUnreadable
		}
		cell = trim(cell[:brace])
	}
	if len(cell) == 0 {
		return 0, nil, isEmpty
	}
	if number, suffix := splitNumber(cell); number != nil {
		if value, ok := groupedNumber(number, decimal); ok {
			return value, suffix, hasValue
		}
		return 0, nil, isUnreadable
	}
	var buffer [16]byte
	lower := append(buffer[:0], cell[:min(len(cell), len(buffer))]...)
	lowerASCII(lower)
	if word, ok := cellWords[string(lower)]; ok {
		return word.value, nil, word.kind
	}
	return 0, nil, isUnreadable
}

// isValue reports whether a cell is a state, or a number with at most a unit after it.
func isValue(cell string) bool {
	for _, decimal := range []byte(".,") {
		if _, suffix, kind := readCell([]byte(cell), decimal); kind == hasValue && (suffix == nil || isUnit(string(suffix))) {
			return true
		}
	}
	return false
}

// isBlank reports whether a cell is empty, or says so with a word such as NA.
func isBlank(cell []byte) bool {
	_, _, kind := readCell(cell, '.')
	return kind == isEmpty
}

// readEitherMark reads a cell before the decimal mark is settled.
func readEitherMark(cell []byte) (value float64, suffix []byte, ok bool) {
	value, suffix, kind := readCell(cell, '.')
	if kind == isUnreadable {
		value, suffix, kind = readCell(cell, ',')
	}
	return value, suffix, kind == hasValue
}

func isDigit(c byte) bool   { return '0' <= c && c <= '9' }
func isLower(c byte) bool   { return 'a' <= c && c <= 'z' }
func isUpper(c byte) bool   { return 'A' <= c && c <= 'Z' }
func isVisible(c byte) bool { return '!' <= c && c <= '~' }

func lowerASCII(text []byte) {
	for i, c := range text {
		if isUpper(c) {
			text[i] += 'a' - 'A'
		}
	}
}

// shortDecimal reads the usual cell. With at most 15 digits, one division is correctly rounded.
func shortDecimal(cell []byte, decimal byte) (float64, bool) {
	if len(cell) == 0 || len(cell) > 15 {
		return 0, false
	}
	sign, divisor := 1.0, int64(1)
	if cell[0] == '-' {
		sign, cell = -1, cell[1:]
	}
	var digits int64
	marked := false
	for _, c := range cell {
		switch {
		case isDigit(c):
			digits = digits*10 + int64(c-'0')
			if marked {
				divisor *= 10
			}
		case c == decimal && !marked && len(cell) > 1:
			marked = true
		default:
			return 0, false
		}
	}
	return sign * float64(digits) / float64(divisor), len(cell) > 0
}

// isBadQuality reports whether a status, such as Fault or {down,stale}, marks its value as invalid.
func isBadQuality(status []byte) bool {
	for word := range bytes.FieldsFuncSeq(status, func(r rune) bool { return !unicode.IsLetter(r) }) {
		for _, bad := range [...]string{"fault", "down", "stale", "disabled", "null", "bad", "unreliable", "offline"} {
			if bytes.EqualFold(word, []byte(bad)) {
				return true
			}
		}
	}
	return false
}

const minusSign = "\u2212"

func isExponent(c byte) bool { return c == 'e' || c == 'E' }

// groupMark is the length of a space or apostrophe that parts thousands at the start of text, or 0.
func groupMark(text []byte) int {
	for _, mark := range [...]string{" ", "'", "\u00a0", "\u202f", "\u2009", "\u2019"} {
		if len(text) > len(mark) && string(text[:len(mark)]) == mark && isDigit(text[len(mark)]) {
			return len(mark)
		}
	}
	return 0
}

// splitNumber separates what looks like a number, with any marks, from what follows. Both are nil if there is no digit.
func splitNumber(cell []byte) (number, suffix []byte) {
	i, digits := 0, false
	if bytes.HasPrefix(cell, []byte(minusSign)) {
		i = len(minusSign)
	}
	for i < len(cell) {
		switch c := cell[i]; {
		case isDigit(c):
			digits = true
		case c == '.', c == ',', (c == '-' || c == '+') && (i == 0 || isExponent(cell[i-1])):
		case isExponent(c) && digits && i+1 < len(cell) && (isDigit(cell[i+1]) || cell[i+1] == '-' || cell[i+1] == '+'):
		case !digits:
			return nil, nil
		case groupMark(cell[i:]) > 0:
			i += groupMark(cell[i:]) - 1
		default:
			return cell[:i], trim(cell[i:])
		}
		i++
	}
	if !digits {
		return nil, nil
	}
	return cell, nil
}

// groupedNumber reads what splitNumber gave. Any mark but the decimal one must part thousands.
func groupedNumber(number []byte, decimal byte) (float64, bool) {
	var buffer [40]byte
	plain, whole := buffer[:0], true
	if rest, ok := bytes.CutPrefix(number, []byte(minusSign)); ok {
		plain = append(plain, '-')
		number = rest
	}
	for i := 0; i < len(number); i++ {
		switch c := number[i]; {
		case c == decimal:
			plain = append(plain, '.')
			whole = false
		case isDigit(c), c == '-', c == '+', isExponent(c):
			plain = append(plain, c)
		default:
			lead := bytes.TrimLeft(number[:i], "+-")
			i += max(groupMark(number[i:])-1, 0)
			_, leadDigits := stamps.DigitsAt(lead, 0)
			if _, end := stamps.DigitsAt(number, i+1); !whole || end-i != 4 || leadDigits == 0 || leadDigits > 3 || lead[0] == '0' {
				return 0, false
			}
		}
	}
	value, err := strconv.ParseFloat(string(plain), 64)
	return value, err == nil
}
