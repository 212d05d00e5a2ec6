package cse

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	grammar "github.com/erlrun/erlrun/gen/cse"
	"github.com/erlrun/erlrun/internal/binding/cse/preprocess"
	"github.com/erlrun/erlrun/internal/words"
)

// mode says when an int becomes a float: in plain mode when the other operand is a float, and in float mode before any arithmetic.
type mode bool

const plainMode, floatMode mode = false, true

type syntax = antlr.ParserRuleContext

type compiler struct {
	*Expression
	host Host
}

func compile(text *preprocess.Text, want Type, host Host) (*Expression, error) {
	c := &compiler{&Expression{text: text}, host}
	c.clock.periods[Once] = 1
	tree, stopped := parse(text.Expanded)
	if stopped != nil {
		c.fault = stopped
		return nil, c.error()
	}
	c.root = c.converted(tree, want != Int)
	switch got := c.root.typ; {
	case want == String && got != String:
		c.fail(0, "type", "a string is needed, and this gives a number", "")
	case got == String && (want == Int || want == Float):
		c.fail(0, "type", "a number is needed, and this gives a string", "")
	case want == Int && got == Float:
		c.fail(0, "type", "an int is needed, and this gives a float", "Ask for a float, or drop the fraction with fix().")
	}
	if c.fault != nil {
		return nil, c.error()
	}
	if c.root.rate == Once {
		if _, err := c.result(); err != nil {
			return nil, err
		}
	}
	return c.Expression, nil
}

func (c *compiler) compile(tree syntax, m mode) *node {
	if c.fault != nil {
		return c.constant(0, Int, scalar{})
	}
	switch t := tree.(type) {
	case *grammar.SingleContext:
		return c.compile(t.Operand(), m)
	case *grammar.GroupContext:
		return c.converted(t.Expression(), m)
	case *grammar.FeetAndInchesContext:
		return c.feetAndInches(t, m)
	case *grammar.PrefixContext:
		return c.prefix(t, m)
	case *grammar.BinaryContext:
		return c.binary(t, m)
	case *grammar.LogicalContext:
		return c.logical(t, m)
	case *grammar.ConditionalContext:
		return c.conditional(t, m)
	case *grammar.CallContext:
		return c.call(t, m)
	}
	return c.atom(tree.GetStart())
}

// converted compiles a value that float mode makes a float.
func (c *compiler) converted(tree syntax, m mode) *node {
	n := c.compile(tree, m)
	if m == floatMode && n.typ == Int {
		n.typ = Float
	}
	return n
}

// numeric compiles an operand that may not be a string.
func (c *compiler) numeric(tree syntax, m mode, user string) *node {
	n := c.converted(tree, m)
	if n.typ == String {
		return c.refuse(start(tree), "type", user+" needs a number here, not a string", "Strings can be joined with concat() and chosen between, but not compared.")
	}
	return n
}

// intOperand compiles an operand that must be an int.
func (c *compiler) intOperand(tree syntax, m mode, user string) *node {
	n := c.compile(tree, m)
	if c.fault != nil || n.typ == Int {
		return n
	}
	if n.typ == String {
		return c.refuse(start(tree), "type", user+" needs an int here, not a string", "")
	}
	written := tree.GetStart().GetInputStream().GetText(start(tree), tree.GetStop().GetStop())
	if single, ok := tree.(*grammar.SingleContext); ok {
		if _, grouped := single.Operand().(*grammar.GroupContext); grouped {
			written = written[1 : len(written)-1]
		}
	}
	fix := "Write fix(" + words.Clip(strings.Join(strings.Fields(written), " ")) + "), which gives an int."
	if m == floatMode {
		fix = "Where a float is wanted, CSE makes a float of all arithmetic, and of anything signed or in brackets.\n" + fix
	}
	return c.refuse(start(tree), "type", user+" needs an int here, and this is a float", fix)
}

func start(tree syntax) int { return tree.GetStart().GetStart() }

// refuse notes a problem, and gives a node that stands in for the rest of the compilation.
func (c *compiler) refuse(at int, code, message, fix string) *node {
	c.fail(at, code, message, fix)
	return c.constant(at, Int, scalar{})
}

func (c *compiler) constant(at int, typ Type, value scalar) *node {
	return &node{typ: typ, at: at, value: value, period: c.clock.periods[Once]}
}

// derived makes a node that changes as often as its fastest operand.
func (c *compiler) derived(at int, typ Type, compute func() scalar, operands ...*node) *node {
	n := &node{typ: typ, at: at, compute: compute}
	for _, operand := range operands {
		n.rate = max(n.rate, operand.rate)
	}
	return c.folded(n)
}

// folded computes a constant at once, so that its errors are reported even in a branch that is never taken.
func (c *compiler) folded(n *node) *node {
	switch {
	case c.fault != nil:
		return c.constant(n.at, n.typ, scalar{})
	case n.rate == Once:
		return c.constant(n.at, n.typ, n.compute())
	}
	return n
}

func (c *compiler) atom(t antlr.Token) *node {
	text, at := t.GetText(), t.GetStart()
	switch t.GetTokenType() {
	case grammar.CseLexerNAME:
		return c.name(text, at)
	case grammar.CseLexerVARIABLE:
		return c.variable(words.Clip(text), at)
	case grammar.CseLexerSTRING:
		return c.constant(at, String, scalar{text: unquote(text)})
	case grammar.CseLexerHEX, grammar.CseLexerOCTAL:
		pattern, err := strconv.ParseUint(text, 0, 16)
		if err != nil {
			return c.refuse(at, "value", "this number does not fit in an int's 16 bits", "The largest is 0xFFFF, or 0o177777.")
		}
		return c.constant(at, Int, fromInt(int16(pattern)))
	}
	if i, err := strconv.ParseInt(text, 10, 16); err == nil {
		return c.constant(at, Int, fromInt(int16(i)))
	}
	text = strings.Replace(strings.ToLower(text), "d", "e", 1)
	digits, _, _ := strings.Cut(text, "e")
	x, _ := strconv.ParseFloat(text, 64) // one that is out of range gives infinity
	if x >= 1e38 || x < 1e-38 && strings.Trim(digits, "0.") != "" {
		return c.refuse(at, "value", "this number is outside the range of a float", "It must be 0, or from 1.e-38 to below 1.e38.")
	}
	return c.constant(at, Float, scalar{number: float32(x)})
}

func fromInt(i int16) scalar { return scalar{number: float32(i)} }

func fromBool(b bool) scalar { return scalar{number: float32(boolToInt(b))} }

func unquote(quoted string) string {
	return escapes.Replace(quoted[1 : len(quoted)-1])
}

var escapes = strings.NewReplacer(`\t`, "\t", `\f`, "\f", `\r`, "\r", `\e`, "\x1b", `\n`, "\r\n", `\\`, `\`, `\`, "")

func (c *compiler) name(name string, at int) *node {
	if _, ok := lookUp(functions, name); ok {
		return c.refuse(at, "syntax", name+" is a function, and needs its arguments in ( )", "")
	}
	if c.host.Name != nil {
		if operand, ok := c.host.Name(name); ok {
			return hostNode(operand, at)
		}
	}
	name = words.Clip(name)
	return c.refuse(at, "unknown-name", "nothing above is named "+name,
		words.DidYouMean(name, slices.Concat(c.text.Macros, variableNames(), slices.Sorted(maps.Keys(functions)), months)))
}

func hostNode(operand Operand, at int) *node {
	if operand.Text != nil {
		return &node{typ: String, rate: EachStep, at: at, compute: func() scalar { return scalar{text: operand.Text()} }}
	}
	return &node{typ: Float, rate: EachStep, at: at, compute: func() scalar { return scalar{number: float32(operand.Number())} }}
}
