package cse

import (
	"fmt"
	"slices"
	"strings"
	"time"

	grammar "github.com/erlrun/erlrun/gen/cse"
)

var months = strings.Fields("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec")

// x86 takes a shift's count modulo 32, and so does CSE.
var intOperators = map[string]func(a, b int16) int16{
	"+":  func(a, b int16) int16 { return a + b },
	"-":  func(a, b int16) int16 { return a - b },
	"*":  func(a, b int16) int16 { return a * b },
	"/":  func(a, b int16) int16 { return a / b },
	"%":  func(a, b int16) int16 { return a % b },
	"<<": func(a, b int16) int16 { return a << (b & 31) },
	">>": func(a, b int16) int16 { return int16(uint16(a) >> (b & 31)) },
	"&":  func(a, b int16) int16 { return a & b },
	"^":  func(a, b int16) int16 { return a ^ b },
	"|":  func(a, b int16) int16 { return a | b },
}

var floatOperators = map[string]func(a, b float32) float32{
	"+": func(a, b float32) float32 { return a + b },
	"-": func(a, b float32) float32 { return a - b },
	"*": func(a, b float32) float32 { return a * b },
	"/": func(a, b float32) float32 { return a / b },
}

var comparisons = map[string]func(a, b float32) bool{
	"<":  func(a, b float32) bool { return a < b },
	"<=": func(a, b float32) bool { return a <= b },
	">":  func(a, b float32) bool { return a > b },
	">=": func(a, b float32) bool { return a >= b },
	"==": func(a, b float32) bool { return a == b },
	"!=": func(a, b float32) bool { return a != b },
}

func (c *compiler) binary(t *grammar.BinaryContext, m mode) *node {
	op, at := t.GetOp().GetText(), t.GetOp().GetStart()
	onInts, onFloats, compare := intOperators[op], floatOperators[op], comparisons[op]
	var a, b *node
	if onFloats == nil && compare == nil {
		a, b = c.intOperand(t.Expression(0), m, op), c.intOperand(t.Expression(1), plainMode, op)
	} else {
		a, b = c.numeric(t.Expression(0), m, op), c.numeric(t.Expression(1), m, op)
	}
	if compare != nil {
		return c.derived(at, Int, func() scalar { return fromBool(compare(c.number(a), c.number(b))) }, a, b)
	}
	typ := commonType(a, b)
	divides := op == "/" || op == "%"
	return c.derived(at, typ, func() scalar {
		x, y := c.number(a), c.number(b)
		switch {
		case divides && y == 0:
			c.fail(at, "value", "division by zero", "Test the divisor first, as in b != 0 ? a / b : 0.")
			return scalar{}
		case typ == Int:
			return fromInt(onInts(int16(x), int16(y)))
		}
		return scalar{number: onFloats(x, y)}
	}, a, b)
}

// commonType is Int only if every number is one.
func commonType(values ...*node) Type {
	typ := Int
	for _, v := range values {
		typ = max(typ, v.typ)
	}
	return typ
}

func (c *compiler) feetAndInches(t *grammar.FeetAndInchesContext, m mode) *node {
	feet, inches := c.numeric(t.Expression(), m, "'"), c.numeric(t.Operand(), floatMode, "'")
	return c.derived(start(t), Float, func() scalar { return scalar{number: c.number(feet) + c.number(inches)/12} }, feet, inches)
}

func (c *compiler) prefix(t *grammar.PrefixContext, m mode) *node {
	op, at := t.GetOp().GetText(), start(t)
	switch op {
	case "+":
		return c.numeric(t.Expression(), m, op)
	case "-":
		x := c.numeric(t.Expression(), m, op)
		if x.typ == Int {
			return c.derived(at, Int, func() scalar { return fromInt(-c.integer(x)) }, x)
		}
		return c.derived(at, Float, func() scalar { return scalar{number: -c.number(x)} }, x)
	}
	x := c.intOperand(t.Expression(), plainMode, op)
	switch op {
	case "!":
		return c.derived(at, Int, func() scalar { return fromBool(c.integer(x) == 0) }, x)
	case "~":
		return c.derived(at, Int, func() scalar { return fromInt(^c.integer(x)) }, x)
	}
	month := time.Month(slices.IndexFunc(months, func(name string) bool { return strings.EqualFold(name, op) }) + 1)
	return c.derived(at, Int, func() scalar {
		date := int(c.integer(x))
		if date < 1 || date > daysIn(month) {
			c.fail(at, "value", fmt.Sprintf("%s has no day %d", month, date), fmt.Sprintf("In CSE's year its days run from 1 to %d.", daysIn(month)))
		}
		return scalar{number: float32(daysBefore[month-1] + date)}
	}, x)
}

func (c *compiler) logical(t *grammar.LogicalContext, m mode) *node {
	op, at := t.GetOp().GetText(), t.GetOp().GetStart()
	a, b := c.numeric(t.Expression(0), m, op), c.numeric(t.Expression(1), plainMode, op)
	decisive := op == "||"
	// As in CSE, a constant on either side that settles the answer leaves the other side out.
	for _, side := range []*node{a, b} {
		if side.rate == Once && c.isTrue(side) == decisive {
			return c.constant(at, Int, fromBool(decisive))
		}
	}
	return c.derived(at, Int, func() scalar {
		if c.isTrue(a) == decisive {
			return fromBool(decisive)
		}
		return fromBool(c.isTrue(b))
	}, a, b)
}

func (e *Expression) isTrue(n *node) bool { return e.integer(n) != 0 }
