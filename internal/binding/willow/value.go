package willow

import (
	"strconv"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
)

// kind is what a term stands for. A Value is one of the first three.
type kind uint8

const (
	numberKind kind = iota
	booleanKind
	textKind
	recordedKind // a column, read as words or as numbers to suit its use
	mixedKind    // known only once evaluated
	arrayKind
	equipmentKind
	objectKind
	timeKind
)

// Value is a number, a boolean or a string. The zero Value is the number 0.
type Value struct {
	kind   kind
	number float64
	text   string
}

// Number makes a number.
func Number(x float64) Value { return Value{number: x} }

// Text makes a string.
func Text(s string) Value { return Value{kind: textKind, text: s} }

func boolean(b bool) Value {
	if b {
		return Value{kind: booleanKind, number: 1}
	}
	return Value{kind: booleanKind}
}

// Float gives a number, or a boolean as 1 or 0. It reports false for a string.
func (v Value) Float() (float64, bool) { return v.number, v.kind != textKind }

// AsText gives a string, and reports false for anything else.
func (v Value) AsText() (string, bool) { return v.text, v.kind == textKind }

// String gives the shortest exact number, true, false or a JSON string.
func (v Value) String() string {
	switch v.kind {
	case booleanKind:
		return strconv.FormatBool(v.number != 0)
	case textKind:
		return words.Quoted(v.text)
	default:
		return number.Format(v.number)
	}
}
