package cse

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	grammar "github.com/erlrun/erlrun/gen/cse"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
)

// call is a use of a function, in the mode around it.
type call struct {
	name      string
	at        int
	mode      mode
	arguments []grammar.IExpressionContext
	fallback  syntax // what follows "default", or nil
}

func (c *compiler) call(t *grammar.CallContext, m mode) *node {
	f := call{name: words.Clip(t.NAME().GetText()), at: start(t), mode: m, arguments: t.GetArguments()}
	if t.Fallback() != nil {
		f.fallback = t.Fallback().Expression()
	}
	function, ok := lookUp(functions, f.name)
	switch count := len(f.arguments); {
	case !ok:
		return c.refuse(f.at, "unknown-function", "there is no function or macro "+f.name,
			words.DidYouMean(f.name, append(slices.Sorted(maps.Keys(functions)), c.text.Macros...)))
	case function.arity == anyArity:
	case f.fallback != nil:
		return c.refuse(start(t.Fallback()), "arguments", f.name+" takes no default", "Only choose, choose1, select and hourval do.")
	case count < function.arity && function.orMore:
		return c.refuse(f.at, "arguments", fmt.Sprintf("%s takes at least %s", f.name, words.Count(function.arity, "argument")), "")
	case count != function.arity && !function.orMore:
		return c.refuse(f.at, "arguments", fmt.Sprintf("%s takes %s, not %d", f.name, words.Count(function.arity, "argument"), count), "")
	}
	switch name := strings.ToLower(f.name); name {
	case "choose", "choose1":
		return c.choose(f, boolToInt(name == "choose1"))
	case "select":
		return c.selection(f)
	case "hourval":
		return c.hourval(f)
	case "concat":
		return c.concat(f)
	case "import", "importstr":
		return c.imported(f, name == "importstr")
	case "fix":
		x := c.numeric(f.arguments[0], plainMode, f.name)
		return c.derived(f.at, Int, func() scalar { return fromInt(c.integer(x)) }, x)
	case "tofloat":
		x := c.numeric(f.arguments[0], plainMode, f.name)
		x.typ = Float
		return x
	}
	return c.formula(f, function)
}

func (c *compiler) formula(f call, function function) *node {
	m := floatMode
	if function.keepsInts {
		m = f.mode
	}
	operands := make([]*node, len(f.arguments))
	for i, tree := range f.arguments {
		if i == 0 && function.intFirst {
			operands[i] = c.intOperand(tree, plainMode, f.name)
		} else {
			operands[i] = c.numeric(tree, m, f.name)
		}
	}
	typ := commonType(operands...)
	name := f.name
	at := f.at
	in := inputs{x: make([]float32, len(operands)), pressure: pressureAt(c.host.Elevation)}
	return c.derived(at, typ, func() scalar {
		for i, operand := range operands {
			in.x[i] = c.number(operand)
		}
		if function.undefined != nil && function.undefined(in.x) {
			c.fail(at, "value", name+"("+showAll(in.x)+") has no value", function.domain)
			return scalar{}
		}
		if typ == Int { // abs(-32768) wraps
			return fromInt(int16(int32(function.compute(in))))
		}
		return scalar{number: function.compute(in)}
	}, operands...)
}

func showAll(numbers []float32) string {
	shown := make([]string, len(numbers))
	for i, x := range numbers {
		shown[i] = show(x)
	}
	return strings.Join(shown, ", ")
}

const (
	maxString = 1 << 16 // bytes that concat gives; a chain of bindings could double a string without end
	maxJoined = 256     // results that one concat remembers, so that a repeated one allocates nothing
)

func (c *compiler) concat(f call) *node {
	parts := make([]*node, len(f.arguments))
	at := f.at
	for i, tree := range f.arguments {
		parts[i] = c.compile(tree, plainMode)
		if parts[i].typ != String {
			c.fail(start(tree), "type", f.name+" needs a string here, not a number", "")
		}
	}
	var buffer []byte
	joined := map[string]string{}
	return c.derived(at, String, func() scalar {
		buffer = buffer[:0]
		for _, part := range parts {
			buffer = append(buffer, c.eval(part).text...)
			if len(buffer) > maxString {
				c.fail(at, "limit", fmt.Sprintf("the joined string is longer than %d kB", maxString>>10), "")
				return scalar{}
			}
		}
		text, cached := joined[string(buffer)]
		if !cached {
			text = string(buffer)
			if len(joined) == maxJoined {
				clear(joined)
			}
			joined[text] = text
		}
		return scalar{text: text}
	}, parts...)
}

func (c *compiler) imported(f call, asText bool) *node {
	if c.host.Import == nil {
		return c.refuse(f.at, "needs-input", f.name+" needs a recording, and none was given", "Use it in a binding file, with "+option.Data+".")
	}
	var file *node
	if name := f.arguments[0].GetStart(); name == f.arguments[0].GetStop() && name.GetTokenType() == grammar.CseLexerNAME {
		file = c.constant(name.GetStart(), String, scalar{text: name.GetText()})
	} else {
		file = c.compile(f.arguments[0], plainMode)
	}
	column := c.compile(f.arguments[1], plainMode)
	switch {
	case c.fault != nil:
		return file
	case file.rate != Once || file.typ != String:
		return c.refuse(start(f.arguments[0]), "type", f.name+" needs the file's name here, and it cannot change during the run", "")
	case column.rate != Once || column.typ == Float || column.value.number < 1 && column.value.text == "":
		return c.refuse(start(f.arguments[1]), "type", f.name+" needs a column here, and it cannot change during the run", "Give its name in quotes, or its number from 1.")
	}
	operand, err := c.host.Import(file.value.text, column.value.text, int(column.value.number), asText)
	if err != nil {
		message, fix, _ := strings.Cut(err.Error(), "\n")
		return c.refuse(f.at, "import", message, strings.TrimSpace(fix))
	}
	return hostNode(operand, f.at)
}
