package willow

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	grammar "github.com/erlrun/erlrun/gen/willow"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// The parser recurses, so these are checked before it starts.
const (
	maxText    = 250_000
	maxTokens  = 20_000
	maxNesting = 200
)

type form uint8

const (
	constantForm form = iota
	wordForm
	dottedForm
	arrayForm
	callForm // of a function or an operator
)

// node is an expression as written.
type node struct {
	form      form
	at        place
	word      string // without its brackets
	bracketed bool
	value     Value
	unit      string
	op        *operation
	args      []*node
}

// place is a byte of an expression. A name's terms keep the place where that name was defined.
type place struct {
	source *model.Field
	offset int
}

func (p place) error(code, message, fix string) *model.Error {
	return p.source.Error(p.offset, code, message, fix)
}

// parser stops at the first mistake, by a panic with its *model.Error: ANTLR has no other way out.
type parser struct {
	*antlr.DefaultErrorListener
	source  *model.Field
	offsets []int // the byte at which each character starts, as ANTLR counts characters
	tokens  []antlr.Token
}

func parse(source *model.Field) (tree *node, err error) {
	if len(source.Text) > maxText {
		return nil, source.Error(0, "limit", "the expression is longer than "+words.Count(maxText, "byte"), "")
	}
	p := &parser{source: source}
	for offset := range source.Text {
		p.offsets = append(p.offsets, offset)
	}
	p.offsets = append(p.offsets, len(source.Text))
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *model.Error:
			err = caught
		default:
			panic(caught)
		}
	}()
	lexer := grammar.NewWillowLexer(antlr.NewInputStream(source.Text))
	lexer.RemoveErrorListeners()
	stream := antlr.NewCommonTokenStream(lexer, antlr.TokenDefaultChannel)
	// Stop at a stray character: each unclosed [ would make the lexer read to the end again.
	for i := 0; stream.Sync(i) && stream.Get(i).GetTokenType() != grammar.WillowLexerSTRAY; {
		i++
	}
	p.tokens = stream.GetAllTokens()
	p.checkTokens()
	generated := grammar.NewWillowParser(stream)
	generated.RemoveErrorListeners()
	generated.AddErrorListener(p)
	generated.GetInterpreter().SetPredictionMode(antlr.PredictionModeSLL)
	return p.build(generated.Whole().Expression()), nil
}

func (p *parser) place(t antlr.Token) place { return place{p.source, p.offsets[t.GetStart()]} }

func (p *parser) fail(t antlr.Token, message, fix string) {
	panic(p.place(t).error("syntax", message, fix))
}

func (p *parser) build(tree grammar.IExpressionContext) *node {
	switch c := tree.(type) {
	case *grammar.GroupContext:
		return p.build(c.Expression())
	case *grammar.DottedContext:
		owner := p.build(c.Expression())
		n := p.word(c.Word().GetStart())
		n.form, n.args = dottedForm, []*node{owner}
		return n
	case *grammar.PrefixContext:
		op := logicalNot
		if c.MINUS() != nil {
			op = negation
		}
		return &node{form: callForm, at: p.place(c.GetOp()), op: op, args: []*node{p.build(c.Expression())}}
	case *grammar.InfixContext:
		args := []*node{p.build(c.Expression(0)), p.build(c.Expression(1))}
		return &node{form: callForm, at: p.place(c.GetOp()), op: operators[c.GetOp().GetTokenType()], args: args}
	case *grammar.ArrayContext:
		return &node{form: arrayForm, at: p.place(c.GetStart()), args: p.list(c.List())}
	case *grammar.NamedContext:
		n := p.word(c.GetName())
		if c.OPEN() != nil {
			n.form, n.args = callForm, p.list(c.List())
			n.op = p.function(c.GetName(), n)
		}
		return n
	case *grammar.NumberContext:
		x, err := strconv.ParseFloat(c.NUMBER().GetText(), 64)
		if err != nil {
			p.fail(c.GetStart(), "this number is too large", "")
		}
		n := &node{at: p.place(c.GetStart()), value: Number(x)}
		if c.GetUnit() != nil {
			n.unit = p.word(c.GetUnit().GetStart()).word
		}
		return n
	default:
		quoted := tree.GetText()
		return &node{at: p.place(tree.GetStart()), value: Text(quoted[1 : len(quoted)-1])}
	}
}

func (p *parser) list(list grammar.IListContext) (nodes []*node) {
	if list != nil {
		for _, item := range list.AllExpression() {
			nodes = append(nodes, p.build(item))
		}
	}
	return nodes
}

func (p *parser) word(t antlr.Token) *node {
	n := &node{form: wordForm, at: p.place(t), word: t.GetText()}
	if t.GetTokenType() == grammar.WillowLexerBRACKETED {
		n.word, n.bracketed = strings.TrimSpace(n.word[1:len(n.word)-1]), true
	}
	if n.word == "" {
		p.fail(t, "these brackets are empty", "Put an id or some tags between them.")
	}
	return n
}

// function checks a call here, so that OPTION cannot hide a typo in a function's name.
func (p *parser) function(name antlr.Token, call *node) *operation {
	op := functions[strings.ToUpper(call.word)]
	count := len(call.args)
	switch {
	case op == nil:
		p.fail(name, "there is no function "+words.Clip(call.word), functionHint(call.word))
	case op.inCapitals && call.word != op.name:
		p.fail(name, call.word+" must be in capitals", "Write "+op.name+".")
	case op.orMore && count < op.arguments:
		p.fail(name, op.name+" needs at least "+words.Count(op.arguments, "argument"), "")
	case !op.orMore && count != op.arguments:
		fix := op.usage
		if op.fold != nil && count > 1 {
			fix = "Put the values in an array: " + op.name + "({a, b}). Time windows are not supported."
		}
		p.fail(name, fmt.Sprintf("%s takes %s, not %d", op.name, words.Count(op.arguments, "argument"), count), fix)
	case op.fold != nil && count == 2 && isTimeUnit(call.args[1].unit):
		p.fail(name, op.name+" over a time window is not supported", "Leave off the unit to compare the two numbers.")
	case op == each && call.args[1].form != wordForm:
		p.fail(name, "the second argument of EACH must be a name for the item", op.usage)
	}
	return op
}

func isTimeUnit(unit string) bool {
	switch strings.TrimSuffix(strings.ToLower(unit), "s") {
	case "sec", "second", "m", "min", "minute", "h", "hr", "hour", "d", "day", "week", "month":
		return true
	}
	return unit == "s"
}
