package syntax

import (
	"slices"

	"github.com/antlr4-go/antlr/v4"

	"github.com/erlrun/erlrun/gen/erl"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/model"
)

// maxErrors bounds how often one program is mended and parsed again.
const maxErrors = 50

// Parser parses programs of one dialect. It is not for use by several goroutines.
type Parser struct {
	guide     bool
	functions builtin.Functions
	lexer     *erl.ErlLexer

	lines  []line
	result Result
}

// Result is a parsed program. With Errors, Body holds whatever could be understood.
type Result struct {
	Body   []*Statement
	Errors model.Errors
	// Warnings are about sloppy lines, which EnergyPlus runs without a word.
	Warnings model.Errors
	// Ignored is what those lines leave unevaluated.
	Ignored []*Expr
}

type line struct {
	model.Field
	tokens []token
}

type token struct {
	kind       int
	start, end int
}

// NewParser makes a parser of the guide's dialect, or else of EnergyPlus's.
func NewParser(guide bool, functions builtin.Functions) *Parser {
	p := &Parser{guide: guide, functions: functions, lexer: erl.NewErlLexer(antlr.NewInputStream(""))}
	p.lexer.RemoveErrorListeners()
	return p
}

// Program parses statements, one to a field.
func (p *Parser) Program(fields []model.Field) Result {
	p.lines = make([]line, len(fields))
	p.result = Result{}
	for i, field := range fields {
		if len(p.result.Errors) >= maxErrors {
			return p.result
		}
		p.lines[i] = p.scan(field)
	}
	if !p.nestingIsAllowed() {
		return p.result
	}
	for len(p.result.Errors) < maxErrors {
		tree, stop := p.parse()
		if stop == nil {
			p.result.Body = p.block(tree.Block())
			break
		}
		p.diagnoseAndMend(stop)
	}
	return p.result
}

// Expression parses one expression. With no Errors, it is the Expr of the only statement.
func (p *Parser) Expression(field model.Field) Result {
	const keyword = "RETURN "
	if field.Text == "" {
		return Result{Errors: model.Errors{field.Error(0, "syntax", "the expression is empty", "")}}
	}
	result := p.Program([]model.Field{{Text: keyword + field.Text}})
	for _, problem := range slices.Concat(result.Errors, result.Warnings) {
		*problem = *field.Error(problem.Offset-len(keyword), problem.Code, problem.Message, problem.Fix)
	}
	for _, s := range result.Body {
		s.Field = field
		s.Expr.Walk(func(e *Expr) { e.Start, e.End, e.At = e.Start-len(keyword), e.End-len(keyword), e.At-len(keyword) })
	}
	return result
}

// stop is where the parser could go no further.
type stop struct {
	line, token int // the line is len(lines) at the end of the program
	open        []antlr.Token
}

// parse gives up at the first error. Mending that line and starting again gives one message for each
// mistake, where ANTLR's own recovery gives cascades.
func (p *Parser) parse() (tree erl.IProgramContext, stopped *stop) {
	parser := erl.NewErlParser(antlr.NewCommonTokenStream(&tokenSource{ErlLexer: p.lexer, lines: p.lines}, antlr.TokenDefaultChannel))
	parser.RemoveErrorListeners()
	parser.AddErrorListener(stopAtError{})
	parser.GetInterpreter().SetPredictionMode(antlr.PredictionModeSLL)
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *stop:
			stopped = caught
		default:
			panic(caught)
		}
	}()
	return parser.Program(), nil
}

type stopAtError struct{ *antlr.DefaultErrorListener }

func (stopAtError) SyntaxError(r antlr.Recognizer, _ any, _, _ int, _ string, cause antlr.RecognitionException) {
	parser := r.(antlr.Parser)
	at := parser.GetCurrentToken()
	if cause != nil && cause.GetOffendingToken() != nil {
		at = cause.GetOffendingToken()
	}
	s := &stop{line: at.GetLine(), token: at.GetColumn()}
	for node := antlr.Tree(parser.GetParserRuleContext()); node != nil; node = node.GetParent() {
		switch block := node.(type) {
		case *erl.IfStatementContext:
			s.open = append(s.open, block.GetStart())
		case *erl.WhileStatementContext:
			s.open = append(s.open, block.GetStart())
		}
	}
	panic(s)
}

// tokenSource replays scanned lines. A token's line and column are its indexes in them.
type tokenSource struct {
	*erl.ErlLexer
	lines       []line
	line, token int
}

func (s *tokenSource) NextToken() antlr.Token {
	for s.line < len(s.lines) && s.token == len(s.lines[s.line].tokens) {
		s.line++
		s.token = 0
	}
	t := token{kind: antlr.TokenEOF}
	if s.line < len(s.lines) {
		t = s.lines[s.line].tokens[s.token]
	}
	s.token++
	return s.GetTokenFactory().Create(s.GetTokenSourceCharStreamPair(), t.kind, " ", antlr.TokenDefaultChannel, t.start, t.end, s.line, s.token-1)
}

func (p *Parser) fail(at model.Field, offset int, message, fix string) {
	p.result.Errors = append(p.result.Errors, at.Error(offset, "syntax", message, fix))
}

func (p *Parser) warn(at model.Field, offset int, code, message, fix string) {
	p.result.Warnings = append(p.result.Warnings, at.Error(offset, code, message, fix))
}
