package model

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

func (r *osmReader) number(f Field) float64 {
	x, err := f.Number(0)
	if err != nil {
		r.fail(f, 0, "bad-field", "a number is needed here", "")
	}
	return x
}

// whole reads a whole number within limits. After a fault it gives the lower one.
func (r *osmReader) whole(f Field, ifEmpty, low, high int) int {
	x, err := f.Number(float64(ifEmpty))
	if err != nil || x != math.Trunc(x) || x < float64(low) || x > float64(high) {
		r.fail(f, 0, "bad-field", "a whole number from "+strconv.Itoa(low)+" to "+strconv.Itoa(high)+" is needed here", "")
		return low
	}
	return int(x)
}

func pick(o *Object, indexes ...int) []Field {
	fields := make([]Field, len(indexes))
	for i, index := range indexes {
		fields[i] = o.Field(index)
	}
	return fields
}

func from(o *Object, index int) []Field { return o.Fields[min(index, len(o.Fields)):] }

// as gives other text with the same place.
func (f Field) as(text string) Field { return Field{Text: text, Pos: f.Pos} }

func (f Field) asInt(n int) Field { return f.as(strconv.Itoa(n)) }

func (f Field) or(ifEmpty string) Field { return f.as(cmp.Or(f.Text, ifEmpty)) }

func (f Field) is(text string) bool { return strings.EqualFold(f.Text, text) }
