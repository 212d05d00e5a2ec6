package willow

import (
	"math"
	"strings"
	"time"

	grammar "github.com/erlrun/erlrun/gen/willow"
	"github.com/erlrun/erlrun/internal/numeric/libm"
)

// operands is what an operation accepts.
type operands uint8

const (
	numbersOrBooleans operands = iota
	numbersOnly
	textsOnly
	bothOrNeitherText
)

// operation is an operator or a function. One with no apply, fold or clock is a special case in the binder or the compiler.
type operation struct {
	name       string
	usage      string
	arguments  int
	orMore     bool
	inCapitals bool
	isOperator bool
	noSpread   bool
	takes      operands
	gives      kind
	apply      func(a, b Value) Value
	fold       func(sofar, x float64) float64
	start      float64 // of fold
	clock      func(time.Time) int
}

var (
	negation = &operation{name: "-", isOperator: true, noSpread: true,
		apply: func(a, _ Value) Value { return Number(-a.number) }}
	logicalNot = &operation{name: "!", isOperator: true, noSpread: true, gives: booleanKind,
		apply: func(a, _ Value) Value { return boolean(!isTrue(a.number)) }}
	and = &operation{name: "&", isOperator: true, noSpread: true, gives: booleanKind}
	or  = &operation{name: "|", isOperator: true, noSpread: true, gives: booleanKind}

	choice   = &operation{name: "IF", arguments: 3, usage: "Write IF(condition, value if true, value if false)."}
	optionOf = &operation{name: "OPTION", arguments: 1, orMore: true, inCapitals: true}
	exists   = &operation{name: "EXISTS", arguments: 1, inCapitals: true}
	each     = &operation{name: "EACH", arguments: 3, usage: "Write EACH(items, name, expression)."}
	clamp    = &operation{name: "CLAMP", arguments: 3, usage: "Write CLAMP(x, lowest, highest)."}

	celsius = &operation{name: "CELSIUS", arguments: 1, inCapitals: true,
		apply: func(a, _ Value) Value { return Number((a.number - 32) * 5 / 9) }}
	fahrenheit = &operation{name: "FAHRENHEIT", arguments: 1, inCapitals: true,
		apply: func(a, _ Value) Value { return Number(32 + a.number*9/5) }}

	sum     = &operation{name: "SUM", arguments: 1, fold: add}
	average = &operation{name: "AVERAGE", arguments: 1, fold: add}
	minimum = &operation{name: "MIN", arguments: 1, orMore: true, start: math.Inf(1), fold: func(m, x float64) float64 { return min(m, x) }}
	maximum = &operation{name: "MAX", arguments: 1, orMore: true, start: math.Inf(-1), fold: func(m, x float64) float64 { return max(m, x) }}
	count   = &operation{name: "COUNT", arguments: 1, fold: func(n, x float64) float64 { return n + bit(x != 0) }}
	anyTrue = &operation{name: "ANY", arguments: 1, gives: booleanKind, fold: func(b, x float64) float64 { return max(b, bit(isTrue(x))) }}
	allTrue = &operation{name: "ALL", arguments: 1, gives: booleanKind, start: 1, fold: func(b, x float64) float64 { return min(b, bit(isTrue(x))) }}
)

var operators = map[int]*operation{
	grammar.WillowLexerPOWER: {name: "^", isOperator: true, noSpread: true, takes: numbersOnly,
		apply: func(a, b Value) Value { return Number(libm.Pow(a.number, b.number)) }},
	grammar.WillowLexerTIMES:     arithmetic("*", numbersOrBooleans, func(a, b Value) Value { return Number(a.number * b.number) }),
	grammar.WillowLexerDIVIDE:    arithmetic("/", numbersOrBooleans, func(a, b Value) Value { return Number(a.number / b.number) }),
	grammar.WillowLexerPLUS:      arithmetic("+", numbersOrBooleans, func(a, b Value) Value { return Number(a.number + b.number) }),
	grammar.WillowLexerMINUS:     arithmetic("-", numbersOnly, func(a, b Value) Value { return Number(a.number - b.number) }),
	grammar.WillowLexerEQUAL:     comparison("=", func(x, y float64) bool { return x == y }),
	grammar.WillowLexerNOT_EQUAL: comparison("!=", func(x, y float64) bool { return x != y }),
	grammar.WillowLexerLESS:      comparison("<", func(x, y float64) bool { return x < y }),
	grammar.WillowLexerAT_MOST:   comparison("<=", func(x, y float64) bool { return x <= y }),
	grammar.WillowLexerGREATER:   comparison(">", func(x, y float64) bool { return x > y }),
	grammar.WillowLexerAT_LEAST:  comparison(">=", func(x, y float64) bool { return x >= y }),
	grammar.WillowLexerAND:       and,
	grammar.WillowLexerOR:        or,
}

var functions = byName(
	choice, optionOf, exists, each, clamp, celsius, fahrenheit, sum, average, minimum, maximum, count, anyTrue, allTrue,
	unary("ABS", math.Abs), unary("SQRT", math.Sqrt), unary("CBRT", math.Cbrt), unary("SIGN", sign),
	unary("CEILING", math.Ceil), unary("FLOOR", math.Floor), unary("ROUND", math.RoundToEven), unary("TRUNCATE", math.Trunc),
	unary("EXP", libm.Exp), unary("LOG", libm.Log), unary("LOG2", math.Log2), unary("LOG10", log10),
	unary("SIN", libm.Sin), unary("COS", libm.Cos), unary("TAN", math.Tan),
	unary("ASIN", libm.Asin), unary("ACOS", libm.Acos), unary("ATAN", math.Atan),
	unary("ARCSIN", libm.Asin), unary("ARCCOS", libm.Acos), unary("ARCTAN", math.Atan),
	unary("SINH", math.Sinh), unary("COSH", math.Cosh), unary("TANH", math.Tanh),
	unary("ASINH", math.Asinh), unary("ACOSH", math.Acosh), unary("ATANH", math.Atanh),
	binary("ATAN2", math.Atan2), binary("POW", libm.Pow), binary("COPYSIGN", math.Copysign),
	binary("IEEEREMAINDER", math.Remainder), binary("IFNAN", ifNaN),
	&operation{name: "ISNAN", arguments: 1, gives: booleanKind, apply: func(a, _ Value) Value { return boolean(math.IsNaN(a.number)) }},
	textTest("CONTAINS", strings.Contains), textTest("STARTSWITH", strings.HasPrefix), textTest("ENDSWITH", strings.HasSuffix),
	textEdit("TOUPPER", strings.ToUpper), textEdit("TOLOWER", strings.ToLower), textEdit("TRIM", strings.TrimSpace),
	clockPart("HOUR", time.Time.Hour), clockPart("MINUTE", time.Time.Minute), clockPart("DAY", time.Time.Day),
	clockPart("MONTH", func(t time.Time) int { return int(t.Month()) }),
	clockPart("DAYOFWEEK", func(t time.Time) int { return (int(t.Weekday())+6)%7 + 1 }),
)

// dayFromSunday is NOW.DayOfWeek, which counts differently from DAYOFWEEK(NOW).
var dayFromSunday = clockPart("NOW.DayOfWeek", func(t time.Time) int { return int(t.Weekday()) })

func byName(ops ...*operation) map[string]*operation {
	table := map[string]*operation{}
	for _, op := range ops {
		table[op.name] = op
	}
	return table
}

func arithmetic(name string, takes operands, apply func(a, b Value) Value) *operation {
	return &operation{name: name, isOperator: true, takes: takes, apply: apply}
}

func comparison(name string, holds func(x, y float64) bool) *operation {
	return &operation{name: name, isOperator: true, takes: bothOrNeitherText, gives: booleanKind, apply: func(a, b Value) Value {
		switch {
		case a.kind == textKind:
			return boolean(holds(float64(strings.Compare(a.text, b.text)), 0))
		case a.kind != b.kind:
			return boolean(holds(bit(isTrue(a.number)), bit(isTrue(b.number))))
		}
		return boolean(holds(a.number, b.number))
	}}
}

func unary(name string, f func(float64) float64) *operation {
	return &operation{name: name, arguments: 1, apply: func(a, _ Value) Value { return Number(f(a.number)) }}
}

func binary(name string, f func(x, y float64) float64) *operation {
	return &operation{name: name, arguments: 2, apply: func(a, b Value) Value { return Number(f(a.number, b.number)) }}
}

func textTest(name string, f func(s, part string) bool) *operation {
	return &operation{name: name, arguments: 2, takes: textsOnly, gives: booleanKind, apply: func(a, b Value) Value { return boolean(f(a.text, b.text)) }}
}

func textEdit(name string, f func(string) string) *operation {
	return &operation{name: name, arguments: 1, takes: textsOnly, gives: textKind, apply: func(a, _ Value) Value { return Text(f(a.text)) }}
}

func clockPart(name string, part func(time.Time) int) *operation {
	return &operation{name: name, arguments: 1, clock: part}
}

// isTrue is the test of the logical operators. IF and COUNT have another: not 0.
func isTrue(x float64) bool { return x > 0 }

func bit(b bool) float64 { return boolean(b).number }

func add(x, y float64) float64 { return x + y }

func sign(x float64) float64 {
	if math.IsNaN(x) {
		return x
	}
	return bit(x > 0) - bit(x < 0)
}

func ifNaN(x, y float64) float64 {
	if math.IsNaN(x) {
		return y
	}
	return x
}

// log10 is exact at the powers of ten, where Go's can be slightly low, and FLOOR would then be off by one.
func log10(x float64) float64 {
	y := math.Log10(x)
	if whole := math.Round(y); math.Abs(whole) < 309 && math.Pow10(int(whole)) == x {
		return whole
	}
	return y
}
