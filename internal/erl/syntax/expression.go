package syntax

import (
	"fmt"
	"slices"

	"github.com/antlr4-go/antlr/v4"

	"github.com/erlrun/erlrun/gen/erl"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// exprBuilder turns the parse tree of one statement's expression into Exprs.
type exprBuilder struct {
	*Parser
	field model.Field
}

func (b exprBuilder) text(e *Expr) string { return b.field.Text[e.Start:e.End] }

func (b exprBuilder) atom(t antlr.Token) *Expr {
	e := &Expr{Start: t.GetStart(), At: t.GetStart(), End: t.GetStop()}
	switch t.GetTokenType() {
	case erl.ErlLexerNUMBER:
		e.Value, _ = numberValue(b.text(e)) // the scanner has checked it
	case erl.ErlLexerNAME:
		e.Kind, e.Name = Name, b.text(e)
	case erl.ErlLexerFUNCTION:
		e.Kind, e.Function = NonNumber, b.functions.Find(b.text(e))
	}
	return e
}

func binary(op antlr.Token, left, right *Expr) *Expr {
	return &Expr{Kind: Binary, Op: operators[op.GetTokenType()], Args: []*Expr{left, right}, Start: left.Start, At: op.GetStart(), End: right.End}
}

func bracketed(e *Expr, brackets antlr.ParserRuleContext) *Expr {
	e.Bracketed, e.Start, e.End = true, brackets.GetStart().GetStart(), brackets.GetStop().GetStop()
	return e
}

func (b exprBuilder) guideExpression(c erl.IGuideExpressionContext) *Expr {
	var terms []*Expr
	for _, term := range c.AllGuideTerm() {
		terms = append(terms, b.guideTerm(term))
	}
	if c.FUNCTION() == nil {
		return terms[0]
	}
	return b.call(b.atom(c.GetStart()), terms)
}

func (b exprBuilder) guideTerm(c erl.IGuideTermContext) *Expr {
	switch {
	case c.GetAtom() != nil:
		return b.atom(c.GetAtom())
	case c.GetOp() != nil:
		return binary(c.GetOp(), b.guideTerm(c.GuideTerm(0)), b.guideTerm(c.GuideTerm(1)))
	case c.GetSign() == nil:
		return bracketed(b.guideExpression(c.GuideExpression()), c)
	}
	operand := b.guideTerm(c.GuideTerm(0))
	at := c.GetSign().GetStart()
	if c.GetSign().GetTokenType() == erl.ErlLexerPLUS {
		return operand
	}
	return &Expr{Kind: Negate, Args: []*Expr{operand}, Start: at, At: at, End: operand.End}
}

func (b exprBuilder) energyplusTerm(c erl.IEnergyplusTermContext) *Expr {
	switch {
	case c.GetAtom() != nil:
		return b.atom(c.GetAtom())
	case c.GetOp() == nil:
		return bracketed(b.energyplusExpression(c.EnergyplusExpression()), c)
	}
	e := binary(c.GetOp(), b.energyplusTerm(c.EnergyplusTerm(0)), b.energyplusTerm(c.EnergyplusTerm(1)))
	for _, operand := range e.Args {
		if operand.Kind == NonNumber {
			name := operand.Function.Name
			fix := fmt.Sprintf("Put the function and its operands in brackets, as in 2 * (%s ...).", name)
			if operand == e.Args[0] {
				fix = fmt.Sprintf("Put a negative operand in brackets, as in %s (0 - x).", name)
			}
			b.warn(b.field, operand.Start, "misplaced-function", fmt.Sprintf("%s touches the operator %s, so EnergyPlus never calls it, and that operation gives 0", name, e.Op), fix)
		}
	}
	return e
}

// energyplusExpression builds a row of terms that have no operator between them, such as a function and its operands.
func (b exprBuilder) energyplusExpression(c erl.IEnergyplusExpressionContext) *Expr {
	earlierWarnings := len(b.result.Warnings)
	var terms, functions []*Expr
	for _, tree := range c.AllEnergyplusTerm() {
		term := b.energyplusTerm(tree)
		terms = append(terms, term)
		if term.Kind == NonNumber && !term.Bracketed {
			functions = append(functions, term)
		}
	}
	switch {
	case len(functions) == 0:
		// A function that touches an operator leaves its operands side by side, and already has its warning.
		warned := slices.ContainsFunc(b.result.Warnings[earlierWarnings:], func(w *model.Error) bool { return w.Code == "misplaced-function" })
		return b.keepOne(terms, groupedLast(terms), warned)
	case len(functions) > 1:
		// EnergyPlus hangs on such a line, or hands the functions the wrong operands.
		first, second := functions[0].Function.Name, functions[1].Function.Name
		b.fail(b.field, functions[1].Start, fmt.Sprintf("%s follows %s with no brackets, and EnergyPlus cannot nest functions that way", second, first),
			fmt.Sprintf("Put the inner function and its operands in brackets, as in %s (%s ...).", first, second))
		return functions[0]
	case functions[0] == terms[0]:
		return b.call(terms[0], terms[1:])
	}
	return b.infixCall(terms, slices.Index(terms, functions[0]))
}

// groupedLast gives the term that EnergyPlus groups last: the one with the loosest operator, or else
// a bracketed one. On a tie it is the rightmost.
func groupedLast(terms []*Expr) *Expr {
	order := func(e *Expr) int {
		switch {
		case e.Bracketed:
			return 1
		case e.Kind == Binary:
			return 2 + int(e.Op)
		}
		return 0
	}
	last := terms[0]
	for _, term := range terms {
		if order(term) >= order(last) {
			last = term
		}
	}
	return last
}

func (b exprBuilder) call(name *Expr, operands []*Expr) *Expr {
	f := name.Function
	e := &Expr{Kind: Call, Function: f, Args: operands[:min(len(operands), f.Reads)], Start: name.Start, At: name.Start, End: name.End}
	if len(e.Args) > 0 {
		e.End = e.Args[len(e.Args)-1].End
	}
	extra := operands[len(e.Args):]
	switch {
	case len(operands) < f.Needs:
		fix := "Separate operands with spaces."
		if slices.ContainsFunc(operands, func(e *Expr) bool { return e.Kind == Binary && e.Op == Subtract && !e.Bracketed }) {
			fix = "A minus between two operands subtracts them. Put a negative operand in brackets, as in (0 - 4)."
		}
		b.fail(b.field, name.Start, fmt.Sprintf("%s needs %s, and has %d", f.Name, words.Count(f.Needs, "operand"), len(operands)), fix)
	case len(extra) == 0: // the count is right
	case f.Kind == builtin.Curve: // whether these matter depends on the curve
		b.result.Ignored = append(b.result.Ignored, extra...)
	case b.guide || f.Reads > 2:
		b.fail(b.field, extra[0].Start, fmt.Sprintf("%s takes %s, and has %d", f.Name, words.Count(f.Needs, "operand"), len(operands)), "Remove the rest, or check for a missing operator.")
	default:
		b.ignore(extra, fmt.Sprintf("%s takes %s, so EnergyPlus ignores %s", f.Name, words.Count(f.Needs, "operand"), b.text(extra[0])),
			"Remove it, add the missing operator, or nest two calls with brackets.")
	}
	return e
}

// infixCall handles a function name after the start, which EnergyPlus treats as an operator between its neighbours.
func (b exprBuilder) infixCall(terms []*Expr, i int) *Expr {
	const fix = "Put the function and its operands in brackets."
	name := terms[i]
	if name.Function.Reads != 2 || i == len(terms)-1 {
		b.fail(b.field, name.Start, name.Function.Name+" must open the expression or a bracket", fix)
		return name
	}
	left, right := terms[i-1], terms[i+1]
	b.warn(b.field, name.Start, "misplaced-function", fmt.Sprintf("%s does not open the expression or a bracket, so EnergyPlus applies it to its neighbours, %s and %s",
		name.Function.Name, b.text(left), b.text(right)), fix)
	call := &Expr{Kind: Call, Function: name.Function, Args: []*Expr{left, right}, Start: left.Start, At: name.Start, End: right.End}
	return b.keepOne(slices.Replace(terms, i-1, i+2, call), call, true)
}

// keepOne gives the one term that EnergyPlus evaluates: the first if it is a bare name or number, and otherwise
// the one that it grouped last. It notes the others as ignored, with a warning unless the line has had one.
func (b exprBuilder) keepOne(terms []*Expr, value *Expr, warned bool) *Expr {
	if first := terms[0]; (first.Kind == Number || first.Kind == Name) && !first.Bracketed {
		value = first
	}
	ignored := slices.DeleteFunc(slices.Clone(terms), func(e *Expr) bool { return e == value })
	b.result.Ignored = append(b.result.Ignored, ignored...)
	if warned || len(ignored) == 0 {
		return value
	}
	fix := "Add the missing operator, such as && or *."
	for _, term := range terms {
		if symbol, ok := map[string]string{"AND": "&&", "OR": "||", "NOT": "== 0", "THEN": "nothing"}[Upper(term.Name)]; ok {
			fix = fmt.Sprintf("Erl has no word %s: write %s in its place.", term.Name, symbol)
			break
		}
	}
	b.warn(b.field, terms[1].Start, "ignored-operand",
		fmt.Sprintf("an operator is missing here, so EnergyPlus uses only %s and ignores %s", b.text(value), b.text(ignored[0])), fix)
	return value
}

func (b exprBuilder) ignore(operands []*Expr, message, fix string) {
	b.result.Ignored = append(b.result.Ignored, operands...)
	b.warn(b.field, operands[0].Start, "ignored-operand", message, fix)
}
