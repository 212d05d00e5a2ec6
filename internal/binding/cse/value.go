package cse

import (
	"math"
	"strconv"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
)

// Type is the type of a value, or the type asked of an expression.
type Type int

// The types. Any can only be asked for: it gives String if the expression is one, and else Float.
const (
	Int Type = iota
	Float
	String
	Any
)

// Value is the result of an expression.
type Value struct {
	typ    Type
	number float64
	text   string
}

// Float is a number's value. CSE's 32-bit 0.1 gives 0.1, not 0.10000000149.
func (v Value) Float() float64 { return v.number }

// Text is a string's value.
func (v Value) Text() string { return v.text }

// String gives a number in its shortest exact form, and a string as JSON.
func (v Value) String() string {
	switch {
	case v.typ == String:
		return words.Quoted(v.text)
	case math.IsInf(v.number, 1):
		return "Infinity"
	}
	return number.Format(v.number)
}

// widen gives the float64 that has x's shortest decimal form.
func widen(x float32) float64 {
	if x > -(1<<24) && x < 1<<24 && x == float32(int32(x)) {
		return float64(int32(x))
	}
	var digits [24]byte
	wide, _ := strconv.ParseFloat(string(strconv.AppendFloat(digits[:0], float64(x), 'e', -1, 32)), 64)
	return wide
}

func show(x float32) string { return Value{number: widen(x)}.String() }
