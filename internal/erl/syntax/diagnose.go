package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/antlr4-go/antlr/v4"

	"github.com/erlrun/erlrun/gen/erl"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// EnergyPlus's limits on blocks.
const (
	maxIfDepth  = 5
	maxBranches = 200
)

var keywords = map[string]int{
	"SET": erl.ErlLexerSET, "IF": erl.ErlLexerIF, "ELSEIF": erl.ErlLexerELSEIF, "ELSE": erl.ErlLexerELSE, "ENDIF": erl.ErlLexerENDIF,
	"WHILE": erl.ErlLexerWHILE, "ENDWHILE": erl.ErlLexerENDWHILE, "RUN": erl.ErlLexerRUN, "RETURN": erl.ErlLexerRETURN,
}

// nestingIsAllowed runs before the parser, whose recursion it bounds.
func (p *Parser) nestingIsAllowed() bool {
	ifs, whiles := 0, 0
	for _, l := range p.lines {
		if len(l.tokens) == 0 {
			continue
		}
		switch l.tokens[0].kind {
		case erl.ErlLexerIF:
			ifs++
		case erl.ErlLexerENDIF:
			ifs = max(ifs-1, 0)
		case erl.ErlLexerWHILE:
			whiles++
		case erl.ErlLexerENDWHILE:
			whiles = max(whiles-1, 0)
		}
		switch {
		case ifs > maxIfDepth:
			p.result.Errors = append(p.result.Errors, l.Error(0, "limit", fmt.Sprintf("this IF is inside %d others, which is past EnergyPlus's limit", maxIfDepth),
				"Check for a missing ENDIF above, or move the inner part to a subroutine."))
			return false
		case whiles > 1:
			p.result.Errors = append(p.result.Errors, l.Error(0, "limit", "this WHILE is inside another, which EnergyPlus refuses",
				"Check for a missing ENDWHILE above, or move the inner loop to a subroutine."))
			return false
		}
	}
	return true
}

// diagnoseAndMend reports why the parser stopped, and changes the tokens so that it will get further.
func (p *Parser) diagnoseAndMend(at *stop) {
	if at.token == 0 {
		// A line that ends too early is noticed only at the next keyword.
		previous := at.line - 1
		for previous >= 0 && len(p.lines[previous].tokens) == 0 {
			previous--
		}
		if previous < 0 || !needsMore(p.lines[previous].tokens[len(p.lines[previous].tokens)-1]) {
			p.diagnoseBlock(at)
			return
		}
		at.line, at.token = previous, len(p.lines[previous].tokens)
	}
	l := &p.lines[at.line]
	offset, message, fix := explainToken(l, at.token)
	p.fail(l.Field, offset, message, fix)
	if isElseIf(l.Text) {
		p.result.Errors[len(p.result.Errors)-1].Edit = &model.Edit{Start: len("ELSE"), End: offset}
	}
	l.tokens = standIn(l.Text, l.tokens)
}

func needsMore(t token) bool {
	switch t.kind {
	case erl.ErlLexerSET, erl.ErlLexerIF, erl.ErlLexerELSEIF, erl.ErlLexerWHILE, erl.ErlLexerOPEN, erl.ErlParserGUIDE_DIALECT:
		return true
	}
	_, isOperator := operators[t.kind]
	return isOperator
}

func explainToken(l *line, index int) (offset int, message, fix string) {
	before, at := l.tokens[index-1], token{start: len(l.Text), end: len(l.Text)}
	if index < len(l.tokens) {
		at = l.tokens[index]
	}
	previous, current := l.Text[before.start:before.end], l.Text[at.start:at.end]
	_, isOperator := operators[at.kind]
	switch first := l.tokens[0]; {
	case first.kind == erl.ErlLexerELSE || first.kind == erl.ErlLexerENDIF || first.kind == erl.ErlLexerENDWHILE:
		fix = "Put a comma after it, so that what follows is a statement of its own."
		if isElseIf(l.Text) {
			fix = "Write ELSEIF as one word."
		}
		return at.start, "nothing may follow " + Upper(l.Text[:first.end]), fix
	case before.kind == erl.ErlLexerOPEN && at.kind == erl.ErlLexerCLOSE:
		return before.start, "these brackets are empty", ""
	case at.kind == erl.ErlLexerFUNCTION:
		return at.start, current + " must open the expression or a bracket", "Put the function and its operands in brackets."
	case previous == "*" && current == "*":
		return before.start, "there is no ** in Erl", "A power is written with ^."
	case current == "+":
		return at.start, "a value is missing before +", "If it is meant as a sign, delete it: EnergyPlus gives (+4) the value 0."
	case isOperator:
		return at.start, "a value is missing before " + current, "An operator needs a name, a number or a bracket on each side."
	case before.kind == erl.ErlLexerSET:
		return at.start, "a value is missing after =", ""
	case needsMore(before):
		return at.start, "a value is missing after " + Upper(previous), ""
	}
	return at.start, "an operator is missing before " + current, ""
}

func (p *Parser) diagnoseBlock(at *stop) {
	if at.line < len(p.lines) {
		l := &p.lines[at.line]
		opener, name := erl.ErlLexerIF, "IF"
		if l.tokens[0].kind == erl.ErlLexerENDWHILE {
			opener, name = erl.ErlLexerWHILE, "WHILE"
		}
		if !slices.ContainsFunc(at.open, func(t antlr.Token) bool { return t.GetTokenType() == opener }) {
			p.fail(l.Field, 0, fmt.Sprintf("this %s has no %s before it", Upper(l.Text[:l.tokens[0].end]), name), "Remove it, or check for one END"+name+" too many above.")
			l.tokens = nil
			return
		}
	}
	name := "IF"
	if at.open[0].GetTokenType() == erl.ErlLexerWHILE {
		name = "WHILE"
	}
	p.fail(p.lines[at.open[0].GetLine()].Field, 0, "this "+name+" is never closed", "Add END"+name+" after the last statement that belongs to it.")
	p.lines = slices.Insert(p.lines, at.line, line{tokens: []token{{kind: keywords["END"+name]}}})
}

// standIn gives valid tokens to replace those of a faulty line, so that the rest of the program can be parsed.
// The line still opens or closes its block, and a SET still defines its variable.
func standIn(text string, scanned []token) []token {
	word := Upper(text[:min(len(text), 20)])
	first := token{}
	if len(scanned) > 0 {
		first = scanned[0]
	}
	switch {
	case isElseIf(word):
		first.kind = erl.ErlLexerELSEIF
	case strings.HasPrefix(word, "END "):
		first.kind = keywords[strings.ReplaceAll(word, " ", "")]
	case first.kind == 0 || first.kind == erl.ErlLexerOTHER_WORD:
		word = word[:len(word)-len(strings.TrimLeftFunc(word, unicode.IsLetter))]
		first.kind = keywords[word]
		if first.kind == 0 {
			first.kind = keywords[words.Nearest(word, []string{"ELSEIF", "ENDIF", "ENDWHILE", "WHILE"})]
		}
		if first.kind == erl.ErlLexerSET {
			return nil
		}
	}
	switch first.kind {
	case erl.ErlLexerSET, erl.ErlLexerIF, erl.ErlLexerELSEIF, erl.ErlLexerWHILE:
		return []token{first, {kind: erl.ErlParserIMPLIED_ZERO}}
	case erl.ErlLexerELSE, erl.ErlLexerENDIF, erl.ErlLexerENDWHILE:
		return []token{first}
	}
	return nil
}

func isElseIf(text string) bool {
	parts := strings.Fields(Upper(text))
	return len(parts) > 1 && parts[0] == "ELSE" && (parts[1] == "IF" || strings.HasPrefix(parts[1], "IF("))
}
