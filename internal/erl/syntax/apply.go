package syntax

import "github.com/erlrun/erlrun/internal/numeric/libm"

// Apply gives what the operator makes of two numbers. The caller checks for a zero divisor and a NaN power.
func (op Op) Apply(a, b float64, guide bool) float64 {
	switch op {
	case Divide:
		return a / b
	case Multiply:
		return float64(a * b) // the conversion forbids fusing it with an addition
	case Subtract:
		return a - b
	case Add:
		return a + b
	case Power:
		return libm.Pow(a, b)
	}
	if op.holds(a, b, guide) {
		return 1
	}
	return 0
}

func (op Op) holds(a, b float64, guide bool) bool {
	switch op {
	case Equal:
		return a == b
	case NotEqual:
		return a != b
	case AtMost:
		return a <= b
	case AtLeast:
		return a >= b
	case Less:
		return a < b
	case Greater:
		return a > b
	}
	left, right := a == 1, b == 1
	if guide {
		left, right = a > 0, b > 0
	}
	if op == And {
		return left && right
	}
	return left || right
}

// IsTrue reports whether IF, ELSEIF and WHILE take x as true.
func IsTrue(x float64, guide bool) bool {
	if guide {
		return x > 0
	}
	return x != 0
}

// Grouped writes e with a bracket around every inner operation, to show how it is read.
// text is the statement that it came from.
func (e *Expr) Grouped(text string) string {
	inner := func(i int) string {
		if arg := e.Args[i]; len(arg.Args) > 0 {
			return "(" + arg.Grouped(text) + ")"
		}
		return e.Args[i].Grouped(text)
	}
	switch e.Kind {
	case Number:
		return e.literal(text)
	case Name:
		return e.Name
	case Binary:
		return inner(0) + " " + e.Op.String() + " " + inner(1)
	case Negate:
		return "-" + inner(0)
	}
	call := e.Function.Name
	for i := range e.Args {
		call += " " + inner(i)
	}
	return call
}

func (e *Expr) literal(text string) string {
	end := e.At
	for end < e.End && text[end] != ')' && text[end] != ' ' {
		end++
	}
	if end == e.At {
		return "0"
	}
	return text[e.At:end]
}
