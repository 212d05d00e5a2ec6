package willow

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	grammar "github.com/erlrun/erlrun/gen/willow"
	"github.com/erlrun/erlrun/internal/words"
)

// checkTokens refuses stray characters, unpaired brackets, and more than the parser should be given.
func (p *parser) checkTokens() {
	var open []antlr.Token
	signs := 0
	for i, t := range p.tokens {
		switch t.GetTokenType() {
		case grammar.WillowLexerMINUS, grammar.WillowLexerBANG, grammar.WillowLexerNOT:
			signs++
		default:
			signs = 0
		}
		switch t.GetTokenType() {
		case grammar.WillowLexerSTRAY:
			p.stray(t)
		case grammar.WillowLexerEXPONENT_FORM:
			p.fail(t, "a Willow number has no exponent form", "Write it out, or with a power: 2 * 10^3.")
		case grammar.WillowLexerOPEN, grammar.WillowLexerOPEN_ARRAY:
			open = append(open, t)
		case grammar.WillowLexerCLOSE, grammar.WillowLexerCLOSE_ARRAY:
			if len(open) == 0 {
				p.fail(t, "this "+t.GetText()+" closes nothing", "")
			}
			last := open[len(open)-1].GetText()
			if (last == "(") != (t.GetText() == ")") {
				p.fail(t, "this "+t.GetText()+" does not pair with the "+last+" before it", "")
			}
			open = open[:len(open)-1]
		}
		if len(open)+signs > maxNesting {
			panic(p.place(t).error("limit", fmt.Sprintf("brackets and signs are nested more than %d deep", maxNesting), ""))
		}
		if i > maxTokens {
			panic(p.place(t).error("limit", "the expression has more than "+words.Count(maxTokens, "word")+" and symbols", ""))
		}
	}
	if len(open) > 0 {
		last := open[len(open)-1]
		p.fail(last, "this "+last.GetText()+" is never closed", "")
	}
}

func (p *parser) stray(t antlr.Token) {
	fix := ""
	switch t.GetText() {
	case `"`, "'":
		p.fail(t, "this string is never closed", "End it with "+t.GetText()+".")
	case "[":
		p.fail(t, "this [ is never closed", "")
	case "“", "”", "‘", "’":
		fix = `Use straight quotes: "text".`
	case "?":
		fix = "Write IF(condition, a, b)."
	case ":", ";":
		fix = "Put an id or a model id in brackets: [dtmi:com:example:Boiler;1]."
	}
	p.fail(t, fmt.Sprintf("%q has no meaning here", t.GetText()), fix)
}

// SyntaxError words the mistake from the token where the parser stopped, and the one before it.
func (p *parser) SyntaxError(r antlr.Recognizer, _ any, _, _ int, _ string, cause antlr.RecognitionException) {
	t := r.(antlr.Parser).GetCurrentToken()
	if cause != nil && cause.GetOffendingToken() != nil {
		t = cause.GetOffendingToken()
	}
	before := p.tokens[max(t.GetTokenIndex()-1, 0)]
	atEnd := t.GetTokenType() == antlr.TokenEOF
	switch {
	case len(p.tokens) == 1:
		panic(p.source.Error(0, "syntax", "the expression is empty", ""))
	case before != t && before.GetTokenType() == grammar.WillowLexerDOT:
		p.fail(before, "a name must follow this dot", "")
	case atEnd:
		p.fail(before, "a value is missing after "+words.Clip(before.GetText()), "")
	case before != t && endsValue(before):
		fix := "Put tags, or an id with spaces or dashes, in brackets: [supply air temp]."
		if t.GetTokenType() == grammar.WillowLexerCOMMA {
			p.fail(t, "a comma belongs only between arguments, or in an array", "Write decimals with a point: 1.5.")
		} else if before.GetText() == "%" {
			fix = "% is a unit, and there is no remainder operator. Write a - b * FLOOR(a / b)."
		}
		p.fail(t, "an operator is missing before "+words.Clip(t.GetText()), fix)
	case t.GetTokenType() == grammar.WillowLexerDOT:
		p.fail(t, "a value cannot start with a point", "Write 0.5, not .5.")
	case t.GetTokenType() == grammar.WillowLexerPLUS:
		p.fail(t, "a value is missing before +", "There is no + sign for a number: leave it out.")
	case before.GetText()+t.GetText() == "<>":
		p.fail(before, "there is no operator <>", "Write !=.")
	default:
		p.fail(t, "a value is missing before "+words.Clip(t.GetText()), "")
	}
}

func endsValue(t antlr.Token) bool {
	return slices.Contains([]int{grammar.WillowLexerNUMBER, grammar.WillowLexerSTRING, grammar.WillowLexerWORD,
		grammar.WillowLexerBRACKETED, grammar.WillowLexerCLOSE, grammar.WillowLexerCLOSE_ARRAY}, t.GetTokenType())
}

func functionHint(name string) string {
	switch strings.ToUpper(name) {
	case "DELTA", "SLOPE", "TIMER", "FINDALL":
		return "Willow's history functions, TIMER and FINDALL are not supported."
	case "AVG", "MEAN":
		return "Did you mean AVERAGE?"
	}
	return words.DidYouMean(name, slices.Sorted(maps.Keys(functions)))
}
