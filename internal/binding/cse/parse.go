package cse

import (
	"fmt"
	"strconv"

	"github.com/antlr4-go/antlr/v4"

	grammar "github.com/erlrun/erlrun/gen/cse"
	"github.com/erlrun/erlrun/internal/words"
)

const (
	maxTokens  = 50_000
	maxNesting = 500 // brackets, signs and ?: that are open at once
)

// parse gives up at the first error, since ANTLR's recovery gives cascades.
func parse(text string) (tree grammar.IExpressionContext, stopped *fault) {
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *fault:
			stopped = caught
		default:
			panic(caught)
		}
	}()
	lexer := grammar.NewCseLexer(antlr.NewInputStream(text))
	lexer.RemoveErrorListeners()
	tokens := antlr.NewCommonTokenStream(&guard{CseLexer: lexer}, antlr.TokenDefaultChannel)
	tokens.Fill()
	parser := grammar.NewCseParser(tokens)
	parser.RemoveErrorListeners()
	parser.AddErrorListener(stopAtError{tokens: tokens})
	parser.GetInterpreter().SetPredictionMode(antlr.PredictionModeSLL)
	return parser.Whole().Expression(), nil
}

func stop(at antlr.Token, code, message, fix string) {
	panic(&fault{at.GetStart(), code, message, fix})
}

// guard sees every token before the parser starts. It refuses stray characters, unpaired
// brackets, and whatever is too long or too deep.
type guard struct {
	*grammar.CseLexer
	open                   []bracket
	count, depth, prefixes int
	afterValue             bool
}

type bracket struct {
	antlr.Token
	depthOutside int
}

func (g *guard) NextToken() antlr.Token {
	t := g.CseLexer.NextToken()
	wasAfterValue := g.afterValue
	g.afterValue = false
	switch t.GetTokenType() {
	case grammar.CseLexerOTHER_CHARACTER:
		message, fix := strayCharacter(t.GetText())
		stop(t, "syntax", message, fix)
	case antlr.TokenEOF:
		if len(g.open) > 0 {
			stop(g.open[len(g.open)-1], "syntax", "this bracket is never closed", "")
		}
		return t
	case grammar.CseLexerOPEN, grammar.CseLexerOPEN_SQUARE:
		g.open = append(g.open, bracket{t, g.depth})
		g.depth, g.prefixes = g.depth+g.prefixes+1, 0
	case grammar.CseLexerCLOSE, grammar.CseLexerCLOSE_SQUARE:
		g.close(t)
	case grammar.CseLexerCOMMA:
		if len(g.open) > 0 {
			g.depth = g.open[len(g.open)-1].depthOutside + 1
		}
	case grammar.CseLexerQUESTION:
		g.depth++
	default:
		g.afterValue = isAtom(t)
		if g.afterValue {
			g.prefixes = 0
		} else if !wasAfterValue {
			g.prefixes++
		}
	}
	if g.depth+g.prefixes > maxNesting {
		stop(t, "limit", fmt.Sprintf("brackets, signs and ?: are nested more than %d deep", maxNesting), "")
	}
	g.count++
	if g.count > maxTokens {
		stop(t, "limit", fmt.Sprintf("the expression has more than %d numbers, names and operators", maxTokens), "Put long tables in a recording.")
	}
	return t
}

func (g *guard) close(t antlr.Token) {
	if len(g.open) == 0 {
		stop(t, "syntax", "this bracket closes nothing", "")
	}
	last := g.open[len(g.open)-1]
	if pair := last.GetText() + t.GetText(); pair != "()" && pair != "[]" {
		stop(t, "syntax", t.GetText()+" cannot close the "+last.GetText()+" before it", "")
	}
	g.open = g.open[:len(g.open)-1]
	g.depth = last.depthOutside
	g.afterValue = true
}

func isAtom(t antlr.Token) bool {
	switch t.GetTokenType() {
	case grammar.CseLexerDECIMAL, grammar.CseLexerHEX, grammar.CseLexerOCTAL, grammar.CseLexerFLOAT,
		grammar.CseLexerSTRING, grammar.CseLexerVARIABLE, grammar.CseLexerNAME:
		return true
	}
	return false
}

func strayCharacter(c string) (message, fix string) {
	switch c {
	case "@":
		return "a probe reads CSE's own building model, and erlrun has none", `Read a recorded column with import(file, "column").`
	case `"`:
		return "this string is not closed on its line", `End it with ".`
	case "=":
		fix = "To compare, write ==."
	case "#":
		fix = "A directive such as #define must start a line."
	case ";":
		fix = "Give the expression alone, without the ; that ends a statement in CSE."
	case "“", "”":
		fix = `Use straight quotes (").`
	}
	return strconv.Quote(c) + " has no meaning here", fix
}

type stopAtError struct {
	*antlr.DefaultErrorListener
	tokens *antlr.CommonTokenStream
}

func (s stopAtError) SyntaxError(r antlr.Recognizer, _ any, _, _ int, _ string, cause antlr.RecognitionException) {
	parser := r.(antlr.Parser)
	at := parser.GetCurrentToken()
	if cause != nil && cause.GetOffendingToken() != nil {
		at = cause.GetOffendingToken()
	}
	atEnd := at.GetTokenType() == antlr.TokenEOF
	found := words.Clip(at.GetText())
	if at.GetTokenIndex() == 0 && atEnd {
		stop(at, "syntax", "the expression is empty", "")
	} else if at.GetTokenIndex() == 0 {
		stop(at, "syntax", "a value is needed before "+found, "")
	}
	before := s.tokens.Get(at.GetTokenIndex() - 1)
	_, inConditional := parser.GetParserRuleContext().(*grammar.ConditionalContext)
	switch previous := before.GetText(); {
	case previous == "'":
		stop(before, "syntax", "the inches are needed after '", "Write 6'0, and put signed inches in brackets: 6'(-3).")
	case previous == "*" && found == "*":
		stop(before, "syntax", "there is no ** operator", "Write pow(x, y).")
	case !isAtom(before) && previous != ")" && previous != "]":
		stop(before, "syntax", "a value is needed after "+previous, "")
	case before.GetTokenType() == grammar.CseLexerDECIMAL && at.GetTokenType() == grammar.CseLexerNAME && at.GetStart() == before.GetStop()+1:
		stop(before, "syntax", words.Clip(previous+found)+" is not a number", "An exponent needs a point, as in 1.e3. Hex looks like 0x1F, and octal like 0o17.")
	case isAtom(at) || found == "(" || found == "[":
		stop(at, "syntax", "an operator or a comma is needed before "+found, "The logical operators are &&, || and !.")
	case inConditional:
		stop(at, "syntax", "the ? before this has no :", "Write condition ? value : other value.")
	case found == "," || at.GetTokenType() == grammar.CseLexerDEFAULT:
		stop(at, "syntax", strconv.Quote(found)+" cannot stand here", "Commas go between a function's arguments, and default before the last one.")
	}
	stop(at, "syntax", strconv.Quote(found)+" cannot stand here", "")
}
