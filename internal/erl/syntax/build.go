package syntax

import (
	"fmt"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	"github.com/erlrun/erlrun/gen/erl"
)

var operators = map[int]Op{
	erl.ErlLexerDIVIDE: Divide, erl.ErlLexerTIMES: Multiply, erl.ErlLexerMINUS: Subtract, erl.ErlLexerPLUS: Add,
	erl.ErlLexerEQUAL: Equal, erl.ErlLexerNOT_EQUAL: NotEqual, erl.ErlLexerAT_MOST: AtMost, erl.ErlLexerAT_LEAST: AtLeast,
	erl.ErlLexerLESS: Less, erl.ErlLexerGREATER: Greater, erl.ErlLexerPOWER: Power, erl.ErlLexerAND: And, erl.ErlLexerOR: Or,
}

func (p *Parser) block(block erl.IBlockContext) []*Statement {
	var body []*Statement
	for _, statement := range block.AllStatement() {
		switch c := statement.GetChild(0).(type) {
		case *erl.SetStatementContext:
			body = append(body, p.set(c))
		case *erl.IfStatementContext:
			body = append(body, p.ifChain(c))
		case *erl.WhileStatementContext:
			loop := p.statement(While, c.GetStart(), c.Expression())
			loop.Body = p.block(c.Block())
			loop.Next = p.statement(EndWhile, c.GetStop(), nil)
			loop.Next.Expr = loop.Expr
			body = append(body, loop)
		case *erl.RunStatementContext:
			s := p.statement(Run, c.GetStart(), nil)
			s.Target = p.target(s.Text, len(s.Text))
			s.Target.Name, _, _ = strings.Cut(s.Target.Name, " ")
			body = append(body, s)
		case *erl.ReturnStatementContext:
			body = append(body, p.statement(Return, c.GetStart(), c.Expression()))
		}
	}
	return body
}

func (p *Parser) statement(keyword Keyword, first antlr.Token, expression erl.IExpressionContext) *Statement {
	s := &Statement{Field: p.lines[first.GetLine()].Field, Keyword: keyword, Line: first.GetLine() + 1}
	b := exprBuilder{Parser: p, field: s.Field}
	switch {
	case expression == nil:
	case expression.GuideExpression() != nil:
		s.Expr = b.guideExpression(expression.GuideExpression())
	default:
		s.Expr = b.energyplusExpression(expression.EnergyplusExpression())
	}
	return s
}

func (p *Parser) set(c *erl.SetStatementContext) *Statement {
	s := p.statement(Set, c.GetStart(), c.Expression())
	s.Target = p.target(s.Text, c.GetStart().GetStop()-len("="))
	return s
}

// target is the text between SET or RUN and end. To EnergyPlus a tab in it is part of the name.
func (p *Parser) target(text string, end int) *Expr {
	blanks := " "
	if p.guide {
		blanks = " \t"
	}
	name := strings.TrimLeft(text[len("SET"):end], blanks)
	start := end - len(name)
	name = strings.TrimRight(name, blanks)
	return &Expr{Kind: Name, Name: name, Start: start, At: start, End: start + len(name)}
}

func (p *Parser) ifChain(c *erl.IfStatementContext) *Statement {
	first := p.statement(If, c.GetStart(), c.Expression())
	first.Body = p.block(c.Block())
	last := first
	hasElse := false
	for i, branch := range c.AllBranch() {
		s := p.statement(ElseIf, branch.GetStart(), branch.Expression())
		if s.Expr == nil {
			if hasElse {
				p.fail(s.Field, 0, "this IF already has an ELSE", "Check for a missing ENDIF or IF above.")
			}
			s.Keyword = Else
			hasElse = true
		}
		if i == maxBranches {
			p.result.Errors = append(p.result.Errors, s.Error(0, "limit",
				fmt.Sprintf("this IF has more than %d ELSEIF and ELSE branches, which is EnergyPlus's limit", maxBranches), "Split it in two."))
		}
		s.Body = p.block(branch.Block())
		last.Next = s
		last = s
	}
	last.Next = p.statement(EndIf, c.GetStop(), nil)
	return first
}
