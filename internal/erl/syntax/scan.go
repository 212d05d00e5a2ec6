package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/antlr4-go/antlr/v4"

	"github.com/erlrun/erlrun/gen/erl"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
)

// EnergyPlus's limits on an expression. They also bound the depth of every recursion over the tree.
const (
	maxTokensAndSpaces  = 500
	maxGroupsSideBySide = 49
	maxStatementLength  = 100_000 // ours: far more than 500 tokens need
)

var guideAllowsIt = " Only " + option.With(option.Dialect, "guide") + " accepts this."

// scanner runs the lexer over one statement, and applies the rules that depend on a token's neighbours.
type scanner struct {
	*Parser
	field  model.Field
	tokens []token

	length       int   // in tokens and spaces
	open         []int // offsets of the unclosed brackets
	groups       []int // brackets closed so far at each depth
	lastOperator int   // the token before this one, skipping ( and function names, if it is an operator
	wantsOperand bool  // after an operator or (, even with function names between
}

func (p *Parser) scan(field model.Field) line {
	if field.Text == "" {
		return line{}
	}
	s := scanner{Parser: p, field: field, groups: []int{0}}
	if problem := s.statement(); problem != nil {
		p.result.Errors = append(p.result.Errors, problem)
		return line{Field: field, tokens: standIn(field.Text, s.tokens)}
	}
	return line{Field: field, tokens: s.tokens}
}

func (s *scanner) problem(offset int, message, fix string) *model.Error {
	return s.field.Error(offset, "syntax", message, fix)
}

func (s *scanner) statement() *model.Error {
	text := s.field.Text
	if at := strings.IndexByte(text, '\n'); at >= 0 {
		s.field.Text = text[:at]
		return s.problem(at, "the statement runs on past the end of its line, which EnergyPlus refuses",
			"Put a comma here, or the closing semicolon if this is the last statement.")
	}
	if len(text) > maxStatementLength {
		return s.tooLong(0)
	}
	s.lexer.SetInputStream(antlr.NewInputStream("\n" + asASCII(text)))
	keyword := s.next()
	keyword.start = 0
	s.tokens = append(s.tokens, keyword)
	if problem := s.checkKeyword(keyword); problem != nil {
		return problem
	}
	rest := strings.TrimLeft(text[keyword.end:], " \t")
	if rest == "" {
		return nil
	}
	if at := strings.IndexByte(text[keyword.end:], '\t'); at >= 0 && !s.guide {
		return Replace(s.problem(keyword.end+at, "EnergyPlus refuses a tab inside a statement", "Replace it with a space."+guideAllowsIt), 1, " ")
	}
	return s.expression(len(text) - len(rest))
}

// asASCII hides the bytes of other characters, so that the lexer's offsets are byte offsets.
func asASCII(text string) string {
	ascii := []byte(text)
	for i, c := range ascii {
		if c >= utf8.RuneSelf {
			ascii[i] = '?'
		}
	}
	return string(ascii)
}

// next gives the next token. The lexer's input starts with an added line break, so its offsets are one too high.
func (s *scanner) next() token {
	t := s.lexer.NextToken()
	return token{kind: t.GetTokenType(), start: t.GetStart() - 1, end: t.GetStop()}
}

func (s *scanner) checkKeyword(keyword token) *model.Error {
	text := s.field.Text
	end := keyword.end
	if keyword.kind == erl.ErlLexerSET || keyword.kind == erl.ErlLexerRUN {
		end = len("SET")
	}
	switch {
	case keyword.kind == erl.ErlLexerOTHER_WORD:
		return s.unknownKeyword(text[:end])
	case end < len(text) && isForeign(text[end]):
		return s.badCharacter(end)
	case end < len(text) && text[end] != ' ' && !s.guide:
		return Replace(s.problem(end, "EnergyPlus needs a space after "+Upper(text[:end]), "Put one here."+guideAllowsIt), 0, " ")
	case keyword.kind == erl.ErlLexerSET && strings.Trim(text[end:keyword.end-1], " \t") == "":
		return s.problem(keyword.end-1, "SET needs a variable's name before the =", "")
	}
	return nil
}

func (s *scanner) expression(start int) *model.Error {
	if s.guide {
		s.tokens = append(s.tokens, token{erl.ErlParserGUIDE_DIALECT, start, start})
	}
	end := start
	for t := s.next(); t.kind != antlr.TokenEOF; t = s.next() {
		if problem := s.check(&t, t.start == start); problem != nil {
			return problem
		}
		s.tokens = append(s.tokens, t)
		s.length += 1 + t.start - end
		end = t.end
		if s.length > maxTokensAndSpaces {
			return s.tooLong(t.start)
		}
	}
	if len(s.open) > 0 {
		return s.problem(s.open[len(s.open)-1], "this bracket is never closed", "Add a ) after what belongs inside it.")
	}
	return nil
}

func (s *scanner) tooLong(offset int) *model.Error {
	return s.field.Error(offset, "limit", fmt.Sprintf("the expression has more than %d names, numbers, operators and spaces, which is EnergyPlus's limit", maxTokensAndSpaces),
		"Split it over several SET statements.")
}

func (s *scanner) check(t *token, isFirst bool) *model.Error {
	switch t.kind {
	case erl.ErlLexerOTHER_CHARACTER:
		if isFirst && s.tokens[0].kind == erl.ErlLexerSET && s.field.Text[t.start] == '=' {
			return Replace(s.problem(t.start, "SET takes one =, and == only compares", "Use one =."), 1, "")
		}
		return s.badCharacter(t.start)
	case erl.ErlLexerNUMBER:
		s.lastOperator, s.wantsOperand = 0, false
		return s.checkNumber(*t)
	case erl.ErlLexerNAME:
		s.lastOperator, s.wantsOperand = 0, false
	case erl.ErlLexerFUNCTION:
		return s.checkFunction(t)
	case erl.ErlLexerOPEN:
		s.open = append(s.open, t.start)
		s.groups = append(s.groups, 0)
		s.wantsOperand = true
	case erl.ErlLexerCLOSE:
		return s.closeBracket(*t)
	default:
		return s.checkOperator(*t, isFirst)
	}
	return nil
}

func (s *scanner) closeBracket(t token) *model.Error {
	if len(s.open) == 0 {
		return s.problem(t.start, "this bracket closes nothing", "Remove it, or add a ( where the group starts.")
	}
	depth := len(s.open) - 1
	s.open, s.groups = s.open[:depth], s.groups[:depth+1]
	s.groups[depth]++
	if s.groups[depth] > maxGroupsSideBySide {
		return s.field.Error(t.start, "limit", fmt.Sprintf("more than %d bracketed groups stand side by side, which is EnergyPlus's limit", maxGroupsSideBySide),
			"Split the expression over several SET statements.")
	}
	return nil
}

func (s *scanner) checkOperator(t token, isFirst bool) *model.Error {
	if s.guide {
		return nil
	}
	if text := s.field.Text[t.start:t.end]; len(text) > 2 {
		joined := strings.ReplaceAll(text, " ", "")
		return Replace(s.problem(t.start, "EnergyPlus refuses a space inside an operator", "Write "+joined+"."+guideAllowsIt), len(text), joined)
	}
	if t.kind == erl.ErlLexerMINUS && (s.lastOperator == erl.ErlLexerTIMES || s.lastOperator == erl.ErlLexerDIVIDE) {
		return s.problem(t.start, "EnergyPlus refuses a minus sign after * or /, even inside brackets", "Subtract from zero instead, as in a * (0 - b).")
	}
	if t.kind == erl.ErlLexerMINUS && (isFirst || s.wantsOperand) || t.kind == erl.ErlLexerPLUS && isFirst {
		s.tokens = append(s.tokens, token{erl.ErlParserIMPLIED_ZERO, t.start, t.start})
		s.length++
	}
	s.lastOperator, s.wantsOperand = t.kind, true
	return nil
}

func (s *scanner) checkNumber(t token) *model.Error {
	text, rest := s.field.Text[t.start:t.end], s.field.Text[t.end:]
	if _, err := numberValue(text); err != nil {
		return s.problem(t.start, "this number is too large", "The largest is about 1.8E308.")
	}
	if rest == "" {
		return nil
	}
	hasBareExponent := strings.ContainsAny(text, "eEdD") && !strings.ContainsAny(text, "+-")
	switch next := rest[0]; {
	case s.guide && strings.IndexByte("\t&|+-", next) >= 0:
		return nil
	case hasBareExponent && (next == '+' || next == '-'):
		return Replace(s.problem(t.end, fmt.Sprintf("EnergyPlus takes this %c as part of the number %s, and refuses it", next, text), "Put a space before it."), 0, " ")
	case strings.IndexByte(" )+-*/^=<>", next) >= 0:
		return nil
	case next == '&' || next == '|':
		return Replace(s.problem(t.end, "EnergyPlus needs a space between a number and && or ||", "Put one here."), 0, " ")
	case isForeign(next):
		return s.badCharacter(t.end)
	case next == ',':
		return s.problem(t.end, "a number cannot have a comma", "The decimal mark is a point, as in 0.5.")
	case next == '.':
		return s.problem(t.end, "a number cannot have a point here", "")
	}
	return s.problem(t.end, "something is joined to the number "+text, "To multiply, put a * between them. A name cannot start with a digit, and a number takes no unit.")
}

func numberValue(text string) (float64, error) {
	return strconv.ParseFloat(strings.ReplaceAll(strings.TrimRight(Upper(text), "ED"), "D", "E"), 64)
}

func (s *scanner) checkFunction(t *token) *model.Error {
	name := s.field.Text[t.start:t.end]
	f := s.functions.Find(name)
	if f == nil || s.guide && len(f.Name) < len(name) {
		return Suggest(s.field.Error(t.start, "unknown-function", "there is no function "+name, ""), name, s.functions.Names())
	}
	if len(f.Name) < len(name) {
		t.end = t.start + len(f.Name)
		s.lexer.GetInputStream().Seek(t.end + 1)
		fix := "Write " + f.Name + ", then a space, then its operands."
		if strings.EqualFold(name, builtin.OldCpAir) {
			fix = fmt.Sprintf("That name is from EnergyPlus %s. Write %s, with the humidity ratio alone.", version.Feature(builtin.OldCpAir).Versions(), f.Name)
		}
		s.warn(s.field, t.start, "misplaced-function", fmt.Sprintf("there is no function %s: EnergyPlus reads it as %s %s", name, f.Name, name[len(f.Name):]), fix)
	}
	return nil
}
