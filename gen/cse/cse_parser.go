// Code generated from Cse.g4 by ANTLR 4.13.2. DO NOT EDIT.

package cse // Cse
import (
	"fmt"
	"strconv"
	"sync"

	"github.com/antlr4-go/antlr/v4"
)

// Suppress unused import errors
var _ = fmt.Printf
var _ = strconv.Itoa
var _ = sync.Once{}

type CseParser struct {
	*antlr.BaseParser
}

var CseParserStaticData struct {
	once                   sync.Once
	serializedATN          []int32
	LiteralNames           []string
	SymbolicNames          []string
	RuleNames              []string
	PredictionContextCache *antlr.PredictionContextCache
	atn                    *antlr.ATN
	decisionToDFA          []*antlr.DFA
}

func cseParserInit() {
	staticData := &CseParserStaticData
	staticData.LiteralNames = []string{
		"", "'DEFAULT'", "", "", "", "", "", "", "", "", "'''", "'!'", "'~'",
		"'*'", "'/'", "'%'", "'+'", "'-'", "'<<'", "'>>'", "'<'", "'<='", "'>'",
		"'>='", "'=='", "'!='", "'&'", "'^'", "'|'", "'&&'", "'||'", "'?'",
		"':'", "','", "'('", "')'", "'['", "']'",
	}
	staticData.SymbolicNames = []string{
		"", "DEFAULT", "MONTH", "NAME", "VARIABLE", "DECIMAL", "HEX", "OCTAL",
		"FLOAT", "STRING", "FEET", "NOT", "FLIP", "TIMES", "DIVIDE", "REMAINDER",
		"PLUS", "MINUS", "SHIFT_LEFT", "SHIFT_RIGHT", "LESS", "AT_MOST", "GREATER",
		"AT_LEAST", "EQUAL", "NOT_EQUAL", "BIT_AND", "BIT_XOR", "BIT_OR", "AND",
		"OR", "QUESTION", "COLON", "COMMA", "OPEN", "CLOSE", "OPEN_SQUARE",
		"CLOSE_SQUARE", "BLANKS", "OTHER_CHARACTER",
	}
	staticData.RuleNames = []string{
		"whole", "expression", "operand", "fallback",
	}
	staticData.PredictionContextCache = antlr.NewPredictionContextCache()
	staticData.serializedATN = []int32{
		4, 1, 39, 96, 2, 0, 7, 0, 2, 1, 7, 1, 2, 2, 7, 2, 2, 3, 7, 3, 1, 0, 1,
		0, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 3, 1, 16, 8, 1, 1, 1, 1, 1, 1, 1, 1, 1,
		1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
		1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
		1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 5, 1,
		57, 8, 1, 10, 1, 12, 1, 60, 9, 1, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1,
		2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 5, 2, 75, 8, 2, 10, 2, 12, 2, 78,
		9, 2, 1, 2, 3, 2, 81, 8, 2, 1, 2, 3, 2, 84, 8, 2, 1, 2, 3, 2, 87, 8, 2,
		1, 2, 1, 2, 3, 2, 91, 8, 2, 1, 3, 1, 3, 1, 3, 1, 3, 0, 1, 2, 4, 0, 2, 4,
		6, 0, 7, 3, 0, 2, 2, 11, 12, 16, 17, 1, 0, 13, 15, 1, 0, 16, 17, 1, 0,
		18, 19, 1, 0, 20, 23, 1, 0, 24, 25, 1, 0, 3, 9, 112, 0, 8, 1, 0, 0, 0,
		2, 15, 1, 0, 0, 0, 4, 90, 1, 0, 0, 0, 6, 92, 1, 0, 0, 0, 8, 9, 3, 2, 1,
		0, 9, 10, 5, 0, 0, 1, 10, 1, 1, 0, 0, 0, 11, 12, 6, 1, -1, 0, 12, 16, 3,
		4, 2, 0, 13, 14, 7, 0, 0, 0, 14, 16, 3, 2, 1, 12, 15, 11, 1, 0, 0, 0, 15,
		13, 1, 0, 0, 0, 16, 58, 1, 0, 0, 0, 17, 18, 10, 11, 0, 0, 18, 19, 7, 1,
		0, 0, 19, 57, 3, 2, 1, 12, 20, 21, 10, 10, 0, 0, 21, 22, 7, 2, 0, 0, 22,
		57, 3, 2, 1, 11, 23, 24, 10, 9, 0, 0, 24, 25, 7, 3, 0, 0, 25, 57, 3, 2,
		1, 10, 26, 27, 10, 8, 0, 0, 27, 28, 7, 4, 0, 0, 28, 57, 3, 2, 1, 9, 29,
		30, 10, 7, 0, 0, 30, 31, 7, 5, 0, 0, 31, 57, 3, 2, 1, 8, 32, 33, 10, 6,
		0, 0, 33, 34, 5, 26, 0, 0, 34, 57, 3, 2, 1, 7, 35, 36, 10, 5, 0, 0, 36,
		37, 5, 27, 0, 0, 37, 57, 3, 2, 1, 6, 38, 39, 10, 4, 0, 0, 39, 40, 5, 28,
		0, 0, 40, 57, 3, 2, 1, 5, 41, 42, 10, 3, 0, 0, 42, 43, 5, 29, 0, 0, 43,
		57, 3, 2, 1, 4, 44, 45, 10, 2, 0, 0, 45, 46, 5, 30, 0, 0, 46, 57, 3, 2,
		1, 3, 47, 48, 10, 1, 0, 0, 48, 49, 5, 31, 0, 0, 49, 50, 3, 2, 1, 0, 50,
		51, 5, 32, 0, 0, 51, 52, 3, 2, 1, 1, 52, 57, 1, 0, 0, 0, 53, 54, 10, 13,
		0, 0, 54, 55, 5, 10, 0, 0, 55, 57, 3, 4, 2, 0, 56, 17, 1, 0, 0, 0, 56,
		20, 1, 0, 0, 0, 56, 23, 1, 0, 0, 0, 56, 26, 1, 0, 0, 0, 56, 29, 1, 0, 0,
		0, 56, 32, 1, 0, 0, 0, 56, 35, 1, 0, 0, 0, 56, 38, 1, 0, 0, 0, 56, 41,
		1, 0, 0, 0, 56, 44, 1, 0, 0, 0, 56, 47, 1, 0, 0, 0, 56, 53, 1, 0, 0, 0,
		57, 60, 1, 0, 0, 0, 58, 56, 1, 0, 0, 0, 58, 59, 1, 0, 0, 0, 59, 3, 1, 0,
		0, 0, 60, 58, 1, 0, 0, 0, 61, 62, 5, 34, 0, 0, 62, 63, 3, 2, 1, 0, 63,
		64, 5, 35, 0, 0, 64, 91, 1, 0, 0, 0, 65, 66, 5, 36, 0, 0, 66, 67, 3, 2,
		1, 0, 67, 68, 5, 37, 0, 0, 68, 91, 1, 0, 0, 0, 69, 70, 5, 3, 0, 0, 70,
		86, 5, 34, 0, 0, 71, 76, 3, 2, 1, 0, 72, 73, 5, 33, 0, 0, 73, 75, 3, 2,
		1, 0, 74, 72, 1, 0, 0, 0, 75, 78, 1, 0, 0, 0, 76, 74, 1, 0, 0, 0, 76, 77,
		1, 0, 0, 0, 77, 83, 1, 0, 0, 0, 78, 76, 1, 0, 0, 0, 79, 81, 5, 33, 0, 0,
		80, 79, 1, 0, 0, 0, 80, 81, 1, 0, 0, 0, 81, 82, 1, 0, 0, 0, 82, 84, 3,
		6, 3, 0, 83, 80, 1, 0, 0, 0, 83, 84, 1, 0, 0, 0, 84, 87, 1, 0, 0, 0, 85,
		87, 3, 6, 3, 0, 86, 71, 1, 0, 0, 0, 86, 85, 1, 0, 0, 0, 86, 87, 1, 0, 0,
		0, 87, 88, 1, 0, 0, 0, 88, 91, 5, 35, 0, 0, 89, 91, 7, 6, 0, 0, 90, 61,
		1, 0, 0, 0, 90, 65, 1, 0, 0, 0, 90, 69, 1, 0, 0, 0, 90, 89, 1, 0, 0, 0,
		91, 5, 1, 0, 0, 0, 92, 93, 5, 1, 0, 0, 93, 94, 3, 2, 1, 0, 94, 7, 1, 0,
		0, 0, 8, 15, 56, 58, 76, 80, 83, 86, 90,
	}
	deserializer := antlr.NewATNDeserializer(nil)
	staticData.atn = deserializer.Deserialize(staticData.serializedATN)
	atn := staticData.atn
	staticData.decisionToDFA = make([]*antlr.DFA, len(atn.DecisionToState))
	decisionToDFA := staticData.decisionToDFA
	for index, state := range atn.DecisionToState {
		decisionToDFA[index] = antlr.NewDFA(state, index)
	}
}

// CseParserInit initializes any static state used to implement CseParser. By default the
// static state used to implement the parser is lazily initialized during the first call to
// NewCseParser(). You can call this function if you wish to initialize the static state ahead
// of time.
func CseParserInit() {
	staticData := &CseParserStaticData
	staticData.once.Do(cseParserInit)
}

// NewCseParser produces a new parser instance for the optional input antlr.TokenStream.
func NewCseParser(input antlr.TokenStream) *CseParser {
	CseParserInit()
	this := new(CseParser)
	this.BaseParser = antlr.NewBaseParser(input)
	staticData := &CseParserStaticData
	this.Interpreter = antlr.NewParserATNSimulator(this, staticData.atn, staticData.decisionToDFA, staticData.PredictionContextCache)
	this.RuleNames = staticData.RuleNames
	this.LiteralNames = staticData.LiteralNames
	this.SymbolicNames = staticData.SymbolicNames
	this.GrammarFileName = "Cse.g4"

	return this
}

// CseParser tokens.
const (
	CseParserEOF             = antlr.TokenEOF
	CseParserDEFAULT         = 1
	CseParserMONTH           = 2
	CseParserNAME            = 3
	CseParserVARIABLE        = 4
	CseParserDECIMAL         = 5
	CseParserHEX             = 6
	CseParserOCTAL           = 7
	CseParserFLOAT           = 8
	CseParserSTRING          = 9
	CseParserFEET            = 10
	CseParserNOT             = 11
	CseParserFLIP            = 12
	CseParserTIMES           = 13
	CseParserDIVIDE          = 14
	CseParserREMAINDER       = 15
	CseParserPLUS            = 16
	CseParserMINUS           = 17
	CseParserSHIFT_LEFT      = 18
	CseParserSHIFT_RIGHT     = 19
	CseParserLESS            = 20
	CseParserAT_MOST         = 21
	CseParserGREATER         = 22
	CseParserAT_LEAST        = 23
	CseParserEQUAL           = 24
	CseParserNOT_EQUAL       = 25
	CseParserBIT_AND         = 26
	CseParserBIT_XOR         = 27
	CseParserBIT_OR          = 28
	CseParserAND             = 29
	CseParserOR              = 30
	CseParserQUESTION        = 31
	CseParserCOLON           = 32
	CseParserCOMMA           = 33
	CseParserOPEN            = 34
	CseParserCLOSE           = 35
	CseParserOPEN_SQUARE     = 36
	CseParserCLOSE_SQUARE    = 37
	CseParserBLANKS          = 38
	CseParserOTHER_CHARACTER = 39
)

// CseParser rules.
const (
	CseParserRULE_whole      = 0
	CseParserRULE_expression = 1
	CseParserRULE_operand    = 2
	CseParserRULE_fallback   = 3
)

// IWholeContext is an interface to support dynamic dispatch.
type IWholeContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	Expression() IExpressionContext
	EOF() antlr.TerminalNode

	// IsWholeContext differentiates from other interfaces.
	IsWholeContext()
}

type WholeContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyWholeContext() *WholeContext {
	var p = new(WholeContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = CseParserRULE_whole
	return p
}

func InitEmptyWholeContext(p *WholeContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = CseParserRULE_whole
}

func (*WholeContext) IsWholeContext() {}

func NewWholeContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *WholeContext {
	var p = new(WholeContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = CseParserRULE_whole

	return p
}

func (s *WholeContext) GetParser() antlr.Parser { return s.parser }

func (s *WholeContext) Expression() IExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *WholeContext) EOF() antlr.TerminalNode {
	return s.GetToken(CseParserEOF, 0)
}

func (s *WholeContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *WholeContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *CseParser) Whole() (localctx IWholeContext) {
	localctx = NewWholeContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 0, CseParserRULE_whole)
	p.EnterOuterAlt(localctx, 1)
	{
		p.SetState(8)
		p.expression(0)
	}
	{
		p.SetState(9)
		p.Match(CseParserEOF)
		if p.HasError() {
			// Recognition error - abort rule
			goto errorExit
		}
	}

errorExit:
	if p.HasError() {
		v := p.GetError()
		localctx.SetException(v)
		p.GetErrorHandler().ReportError(p, v)
		p.GetErrorHandler().Recover(p, v)
		p.SetError(nil)
	}
	p.ExitRule()
	if false {
		goto errorExit // keeps the label in use
	}
	return localctx
}

// IExpressionContext is an interface to support dynamic dispatch.
type IExpressionContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser
	// IsExpressionContext differentiates from other interfaces.
	IsExpressionContext()
}

type ExpressionContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyExpressionContext() *ExpressionContext {
	var p = new(ExpressionContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = CseParserRULE_expression
	return p
}

func InitEmptyExpressionContext(p *ExpressionContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = CseParserRULE_expression
}

func (*ExpressionContext) IsExpressionContext() {}

func NewExpressionContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *ExpressionContext {
	var p = new(ExpressionContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = CseParserRULE_expression

	return p
}

func (s *ExpressionContext) GetParser() antlr.Parser { return s.parser }

func (s *ExpressionContext) CopyAll(ctx *ExpressionContext) {
	s.CopyFrom(&ctx.BaseParserRuleContext)
}

func (s *ExpressionContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *ExpressionContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

type SingleContext struct {
	ExpressionContext
}

func NewSingleContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *SingleContext {
	var p = new(SingleContext)

	InitEmptyExpressionContext(&p.ExpressionContext)
	p.parser = parser
	p.CopyAll(ctx.(*ExpressionContext))

	return p
}

func (s *SingleContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *SingleContext) Operand() IOperandContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IOperandContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IOperandContext)
}

type LogicalContext struct {
	ExpressionContext
	op antlr.Token
}

func NewLogicalContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *LogicalContext {
	var p = new(LogicalContext)

	InitEmptyExpressionContext(&p.ExpressionContext)
	p.parser = parser
	p.CopyAll(ctx.(*ExpressionContext))

	return p
}

func (s *LogicalContext) GetOp() antlr.Token { return s.op }

func (s *LogicalContext) SetOp(v antlr.Token) { s.op = v }

func (s *LogicalContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *LogicalContext) AllExpression() []IExpressionContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IExpressionContext); ok {
			len++
		}
	}

	tst := make([]IExpressionContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IExpressionContext); ok {
			tst[i] = t.(IExpressionContext)
			i++
		}
	}

	return tst
}

func (s *LogicalContext) Expression(i int) IExpressionContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			if j == i {
				t = ctx.(antlr.RuleContext)
				break
			}
			j++
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *LogicalContext) AND() antlr.TerminalNode {
	return s.GetToken(CseParserAND, 0)
}

func (s *LogicalContext) OR() antlr.TerminalNode {
	return s.GetToken(CseParserOR, 0)
}

type ConditionalContext struct {
	ExpressionContext
}

func NewConditionalContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *ConditionalContext {
	var p = new(ConditionalContext)

	InitEmptyExpressionContext(&p.ExpressionContext)
	p.parser = parser
	p.CopyAll(ctx.(*ExpressionContext))

	return p
}

func (s *ConditionalContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *ConditionalContext) AllExpression() []IExpressionContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IExpressionContext); ok {
			len++
		}
	}

	tst := make([]IExpressionContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IExpressionContext); ok {
			tst[i] = t.(IExpressionContext)
			i++
		}
	}

	return tst
}

func (s *ConditionalContext) Expression(i int) IExpressionContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			if j == i {
				t = ctx.(antlr.RuleContext)
				break
			}
			j++
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *ConditionalContext) QUESTION() antlr.TerminalNode {
	return s.GetToken(CseParserQUESTION, 0)
}

func (s *ConditionalContext) COLON() antlr.TerminalNode {
	return s.GetToken(CseParserCOLON, 0)
}

type PrefixContext struct {
	ExpressionContext
	op antlr.Token
}

func NewPrefixContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *PrefixContext {
	var p = new(PrefixContext)

	InitEmptyExpressionContext(&p.ExpressionContext)
	p.parser = parser
	p.CopyAll(ctx.(*ExpressionContext))

	return p
}

func (s *PrefixContext) GetOp() antlr.Token { return s.op }

func (s *PrefixContext) SetOp(v antlr.Token) { s.op = v }

func (s *PrefixContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *PrefixContext) Expression() IExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *PrefixContext) PLUS() antlr.TerminalNode {
	return s.GetToken(CseParserPLUS, 0)
}

func (s *PrefixContext) MINUS() antlr.TerminalNode {
	return s.GetToken(CseParserMINUS, 0)
}

func (s *PrefixContext) NOT() antlr.TerminalNode {
	return s.GetToken(CseParserNOT, 0)
}

func (s *PrefixContext) FLIP() antlr.TerminalNode {
	return s.GetToken(CseParserFLIP, 0)
}

func (s *PrefixContext) MONTH() antlr.TerminalNode {
	return s.GetToken(CseParserMONTH, 0)
}

type BinaryContext struct {
	ExpressionContext
	op antlr.Token
}

func NewBinaryContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *BinaryContext {
	var p = new(BinaryContext)

	InitEmptyExpressionContext(&p.ExpressionContext)
	p.parser = parser
	p.CopyAll(ctx.(*ExpressionContext))

	return p
}

func (s *BinaryContext) GetOp() antlr.Token { return s.op }

func (s *BinaryContext) SetOp(v antlr.Token) { s.op = v }

func (s *BinaryContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *BinaryContext) AllExpression() []IExpressionContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IExpressionContext); ok {
			len++
		}
	}

	tst := make([]IExpressionContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IExpressionContext); ok {
			tst[i] = t.(IExpressionContext)
			i++
		}
	}

	return tst
}

func (s *BinaryContext) Expression(i int) IExpressionContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			if j == i {
				t = ctx.(antlr.RuleContext)
				break
			}
			j++
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *BinaryContext) TIMES() antlr.TerminalNode {
	return s.GetToken(CseParserTIMES, 0)
}

func (s *BinaryContext) DIVIDE() antlr.TerminalNode {
	return s.GetToken(CseParserDIVIDE, 0)
}

func (s *BinaryContext) REMAINDER() antlr.TerminalNode {
	return s.GetToken(CseParserREMAINDER, 0)
}

func (s *BinaryContext) PLUS() antlr.TerminalNode {
	return s.GetToken(CseParserPLUS, 0)
}

func (s *BinaryContext) MINUS() antlr.TerminalNode {
	return s.GetToken(CseParserMINUS, 0)
}

func (s *BinaryContext) SHIFT_LEFT() antlr.TerminalNode {
	return s.GetToken(CseParserSHIFT_LEFT, 0)
}

func (s *BinaryContext) SHIFT_RIGHT() antlr.TerminalNode {
	return s.GetToken(CseParserSHIFT_RIGHT, 0)
}

func (s *BinaryContext) LESS() antlr.TerminalNode {
	return s.GetToken(CseParserLESS, 0)
}

func (s *BinaryContext) AT_MOST() antlr.TerminalNode {
	return s.GetToken(CseParserAT_MOST, 0)
}

func (s *BinaryContext) GREATER() antlr.TerminalNode {
	return s.GetToken(CseParserGREATER, 0)
}

func (s *BinaryContext) AT_LEAST() antlr.TerminalNode {
	return s.GetToken(CseParserAT_LEAST, 0)
}

func (s *BinaryContext) EQUAL() antlr.TerminalNode {
	return s.GetToken(CseParserEQUAL, 0)
}

func (s *BinaryContext) NOT_EQUAL() antlr.TerminalNode {
	return s.GetToken(CseParserNOT_EQUAL, 0)
}

func (s *BinaryContext) BIT_AND() antlr.TerminalNode {
	return s.GetToken(CseParserBIT_AND, 0)
}

func (s *BinaryContext) BIT_XOR() antlr.TerminalNode {
	return s.GetToken(CseParserBIT_XOR, 0)
}

func (s *BinaryContext) BIT_OR() antlr.TerminalNode {
	return s.GetToken(CseParserBIT_OR, 0)
}

type FeetAndInchesContext struct {
	ExpressionContext
}

func NewFeetAndInchesContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *FeetAndInchesContext {
	var p = new(FeetAndInchesContext)

	InitEmptyExpressionContext(&p.ExpressionContext)
	p.parser = parser
	p.CopyAll(ctx.(*ExpressionContext))

	return p
}

func (s *FeetAndInchesContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *FeetAndInchesContext) Expression() IExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *FeetAndInchesContext) FEET() antlr.TerminalNode {
	return s.GetToken(CseParserFEET, 0)
}

func (s *FeetAndInchesContext) Operand() IOperandContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IOperandContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IOperandContext)
}

func (p *CseParser) Expression() (localctx IExpressionContext) {
	return p.expression(0)
}

func (p *CseParser) expression(_p int) (localctx IExpressionContext) {
	var _parentctx antlr.ParserRuleContext = p.GetParserRuleContext()

	_parentState := p.GetState()
	localctx = NewExpressionContext(p, p.GetParserRuleContext(), _parentState)
	var _prevctx IExpressionContext = localctx
	var _ antlr.ParserRuleContext = _prevctx // TODO: To prevent unused variable warning.
	_startState := 2
	p.EnterRecursionRule(localctx, 2, CseParserRULE_expression, _p)
	var _la int

	var _alt int

	p.EnterOuterAlt(localctx, 1)
	p.SetState(15)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}

	switch p.GetTokenStream().LA(1) {
	case CseParserNAME, CseParserVARIABLE, CseParserDECIMAL, CseParserHEX, CseParserOCTAL, CseParserFLOAT, CseParserSTRING, CseParserOPEN, CseParserOPEN_SQUARE:
		localctx = NewSingleContext(p, localctx)
		p.SetParserRuleContext(localctx)
		_prevctx = localctx

		{
			p.SetState(12)
			p.Operand()
		}

	case CseParserMONTH, CseParserNOT, CseParserFLIP, CseParserPLUS, CseParserMINUS:
		localctx = NewPrefixContext(p, localctx)
		p.SetParserRuleContext(localctx)
		_prevctx = localctx
		{
			p.SetState(13)

			var _lt = p.GetTokenStream().LT(1)

			localctx.(*PrefixContext).op = _lt

			_la = p.GetTokenStream().LA(1)

			if !((int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&202756) != 0) {
				var _ri = p.GetErrorHandler().RecoverInline(p)

				localctx.(*PrefixContext).op = _ri
			} else {
				p.GetErrorHandler().ReportMatch(p)
				p.Consume()
			}
		}
		{
			p.SetState(14)
			p.expression(12)
		}

	default:
		p.SetError(antlr.NewNoViableAltException(p, nil, nil, nil, nil, nil))
		goto errorExit
	}
	p.GetParserRuleContext().SetStop(p.GetTokenStream().LT(-1))
	p.SetState(58)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}
	_alt = p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 2, p.GetParserRuleContext())
	if p.HasError() {
		goto errorExit
	}
	for _alt != 2 && _alt != antlr.ATNInvalidAltNumber {
		if _alt == 1 {
			if p.GetParseListeners() != nil {
				p.TriggerExitRuleEvent()
			}
			_prevctx = localctx
			p.SetState(56)
			p.GetErrorHandler().Sync(p)
			if p.HasError() {
				goto errorExit
			}

			switch p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 1, p.GetParserRuleContext()) {
			case 1:
				localctx = NewBinaryContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(17)

				if !(p.Precpred(p.GetParserRuleContext(), 11)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 11)", ""))
					goto errorExit
				}
				{
					p.SetState(18)

					var _lt = p.GetTokenStream().LT(1)

					localctx.(*BinaryContext).op = _lt

					_la = p.GetTokenStream().LA(1)

					if !((int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&57344) != 0) {
						var _ri = p.GetErrorHandler().RecoverInline(p)

						localctx.(*BinaryContext).op = _ri
					} else {
						p.GetErrorHandler().ReportMatch(p)
						p.Consume()
					}
				}
				{
					p.SetState(19)
					p.expression(12)
				}

			case 2:
				localctx = NewBinaryContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(20)

				if !(p.Precpred(p.GetParserRuleContext(), 10)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 10)", ""))
					goto errorExit
				}
				{
					p.SetState(21)

					var _lt = p.GetTokenStream().LT(1)

					localctx.(*BinaryContext).op = _lt

					_la = p.GetTokenStream().LA(1)

					if !(_la == CseParserPLUS || _la == CseParserMINUS) {
						var _ri = p.GetErrorHandler().RecoverInline(p)

						localctx.(*BinaryContext).op = _ri
					} else {
						p.GetErrorHandler().ReportMatch(p)
						p.Consume()
					}
				}
				{
					p.SetState(22)
					p.expression(11)
				}

			case 3:
				localctx = NewBinaryContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(23)

				if !(p.Precpred(p.GetParserRuleContext(), 9)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 9)", ""))
					goto errorExit
				}
				{
					p.SetState(24)

					var _lt = p.GetTokenStream().LT(1)

					localctx.(*BinaryContext).op = _lt

					_la = p.GetTokenStream().LA(1)

					if !(_la == CseParserSHIFT_LEFT || _la == CseParserSHIFT_RIGHT) {
						var _ri = p.GetErrorHandler().RecoverInline(p)

						localctx.(*BinaryContext).op = _ri
					} else {
						p.GetErrorHandler().ReportMatch(p)
						p.Consume()
					}
				}
				{
					p.SetState(25)
					p.expression(10)
				}

			case 4:
				localctx = NewBinaryContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(26)

				if !(p.Precpred(p.GetParserRuleContext(), 8)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 8)", ""))
					goto errorExit
				}
				{
					p.SetState(27)

					var _lt = p.GetTokenStream().LT(1)

					localctx.(*BinaryContext).op = _lt

					_la = p.GetTokenStream().LA(1)

					if !((int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&15728640) != 0) {
						var _ri = p.GetErrorHandler().RecoverInline(p)

						localctx.(*BinaryContext).op = _ri
					} else {
						p.GetErrorHandler().ReportMatch(p)
						p.Consume()
					}
				}
				{
					p.SetState(28)
					p.expression(9)
				}

			case 5:
				localctx = NewBinaryContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(29)

				if !(p.Precpred(p.GetParserRuleContext(), 7)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 7)", ""))
					goto errorExit
				}
				{
					p.SetState(30)

					var _lt = p.GetTokenStream().LT(1)

					localctx.(*BinaryContext).op = _lt

					_la = p.GetTokenStream().LA(1)

					if !(_la == CseParserEQUAL || _la == CseParserNOT_EQUAL) {
						var _ri = p.GetErrorHandler().RecoverInline(p)

						localctx.(*BinaryContext).op = _ri
					} else {
						p.GetErrorHandler().ReportMatch(p)
						p.Consume()
					}
				}
				{
					p.SetState(31)
					p.expression(8)
				}

			case 6:
				localctx = NewBinaryContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(32)

				if !(p.Precpred(p.GetParserRuleContext(), 6)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 6)", ""))
					goto errorExit
				}
				{
					p.SetState(33)

					var _m = p.Match(CseParserBIT_AND)

					localctx.(*BinaryContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(34)
					p.expression(7)
				}

			case 7:
				localctx = NewBinaryContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(35)

				if !(p.Precpred(p.GetParserRuleContext(), 5)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 5)", ""))
					goto errorExit
				}
				{
					p.SetState(36)

					var _m = p.Match(CseParserBIT_XOR)

					localctx.(*BinaryContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(37)
					p.expression(6)
				}

			case 8:
				localctx = NewBinaryContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(38)

				if !(p.Precpred(p.GetParserRuleContext(), 4)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 4)", ""))
					goto errorExit
				}
				{
					p.SetState(39)

					var _m = p.Match(CseParserBIT_OR)

					localctx.(*BinaryContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(40)
					p.expression(5)
				}

			case 9:
				localctx = NewLogicalContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(41)

				if !(p.Precpred(p.GetParserRuleContext(), 3)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 3)", ""))
					goto errorExit
				}
				{
					p.SetState(42)

					var _m = p.Match(CseParserAND)

					localctx.(*LogicalContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(43)
					p.expression(4)
				}

			case 10:
				localctx = NewLogicalContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(44)

				if !(p.Precpred(p.GetParserRuleContext(), 2)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 2)", ""))
					goto errorExit
				}
				{
					p.SetState(45)

					var _m = p.Match(CseParserOR)

					localctx.(*LogicalContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(46)
					p.expression(3)
				}

			case 11:
				localctx = NewConditionalContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(47)

				if !(p.Precpred(p.GetParserRuleContext(), 1)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 1)", ""))
					goto errorExit
				}
				{
					p.SetState(48)
					p.Match(CseParserQUESTION)
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(49)
					p.expression(0)
				}
				{
					p.SetState(50)
					p.Match(CseParserCOLON)
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(51)
					p.expression(1)
				}

			case 12:
				localctx = NewFeetAndInchesContext(p, NewExpressionContext(p, _parentctx, _parentState))
				p.PushNewRecursionContext(localctx, _startState, CseParserRULE_expression)
				p.SetState(53)

				if !(p.Precpred(p.GetParserRuleContext(), 13)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 13)", ""))
					goto errorExit
				}
				{
					p.SetState(54)
					p.Match(CseParserFEET)
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(55)
					p.Operand()
				}

			case antlr.ATNInvalidAltNumber:
				goto errorExit
			}

		}
		p.SetState(60)
		p.GetErrorHandler().Sync(p)
		if p.HasError() {
			goto errorExit
		}
		_alt = p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 2, p.GetParserRuleContext())
		if p.HasError() {
			goto errorExit
		}
	}

errorExit:
	if p.HasError() {
		v := p.GetError()
		localctx.SetException(v)
		p.GetErrorHandler().ReportError(p, v)
		p.GetErrorHandler().Recover(p, v)
		p.SetError(nil)
	}
	p.UnrollRecursionContexts(_parentctx)
	if false {
		goto errorExit // keeps the label in use
	}
	return localctx
}

// IOperandContext is an interface to support dynamic dispatch.
type IOperandContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser
	// IsOperandContext differentiates from other interfaces.
	IsOperandContext()
}

type OperandContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyOperandContext() *OperandContext {
	var p = new(OperandContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = CseParserRULE_operand
	return p
}

func InitEmptyOperandContext(p *OperandContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = CseParserRULE_operand
}

func (*OperandContext) IsOperandContext() {}

func NewOperandContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *OperandContext {
	var p = new(OperandContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = CseParserRULE_operand

	return p
}

func (s *OperandContext) GetParser() antlr.Parser { return s.parser }

func (s *OperandContext) CopyAll(ctx *OperandContext) {
	s.CopyFrom(&ctx.BaseParserRuleContext)
}

func (s *OperandContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *OperandContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

type GroupContext struct {
	OperandContext
}

func NewGroupContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *GroupContext {
	var p = new(GroupContext)

	InitEmptyOperandContext(&p.OperandContext)
	p.parser = parser
	p.CopyAll(ctx.(*OperandContext))

	return p
}

func (s *GroupContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *GroupContext) OPEN() antlr.TerminalNode {
	return s.GetToken(CseParserOPEN, 0)
}

func (s *GroupContext) Expression() IExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *GroupContext) CLOSE() antlr.TerminalNode {
	return s.GetToken(CseParserCLOSE, 0)
}

func (s *GroupContext) OPEN_SQUARE() antlr.TerminalNode {
	return s.GetToken(CseParserOPEN_SQUARE, 0)
}

func (s *GroupContext) CLOSE_SQUARE() antlr.TerminalNode {
	return s.GetToken(CseParserCLOSE_SQUARE, 0)
}

type CallContext struct {
	OperandContext
	_expression IExpressionContext
	arguments   []IExpressionContext
}

func NewCallContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *CallContext {
	var p = new(CallContext)

	InitEmptyOperandContext(&p.OperandContext)
	p.parser = parser
	p.CopyAll(ctx.(*OperandContext))

	return p
}

func (s *CallContext) Get_expression() IExpressionContext { return s._expression }

func (s *CallContext) Set_expression(v IExpressionContext) { s._expression = v }

func (s *CallContext) GetArguments() []IExpressionContext { return s.arguments }

func (s *CallContext) SetArguments(v []IExpressionContext) { s.arguments = v }

func (s *CallContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *CallContext) NAME() antlr.TerminalNode {
	return s.GetToken(CseParserNAME, 0)
}

func (s *CallContext) OPEN() antlr.TerminalNode {
	return s.GetToken(CseParserOPEN, 0)
}

func (s *CallContext) CLOSE() antlr.TerminalNode {
	return s.GetToken(CseParserCLOSE, 0)
}

func (s *CallContext) Fallback() IFallbackContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IFallbackContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IFallbackContext)
}

func (s *CallContext) AllExpression() []IExpressionContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IExpressionContext); ok {
			len++
		}
	}

	tst := make([]IExpressionContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IExpressionContext); ok {
			tst[i] = t.(IExpressionContext)
			i++
		}
	}

	return tst
}

func (s *CallContext) Expression(i int) IExpressionContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			if j == i {
				t = ctx.(antlr.RuleContext)
				break
			}
			j++
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *CallContext) AllCOMMA() []antlr.TerminalNode {
	return s.GetTokens(CseParserCOMMA)
}

func (s *CallContext) COMMA(i int) antlr.TerminalNode {
	return s.GetToken(CseParserCOMMA, i)
}

type AtomContext struct {
	OperandContext
}

func NewAtomContext(parser antlr.Parser, ctx antlr.ParserRuleContext) *AtomContext {
	var p = new(AtomContext)

	InitEmptyOperandContext(&p.OperandContext)
	p.parser = parser
	p.CopyAll(ctx.(*OperandContext))

	return p
}

func (s *AtomContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *AtomContext) DECIMAL() antlr.TerminalNode {
	return s.GetToken(CseParserDECIMAL, 0)
}

func (s *AtomContext) HEX() antlr.TerminalNode {
	return s.GetToken(CseParserHEX, 0)
}

func (s *AtomContext) OCTAL() antlr.TerminalNode {
	return s.GetToken(CseParserOCTAL, 0)
}

func (s *AtomContext) FLOAT() antlr.TerminalNode {
	return s.GetToken(CseParserFLOAT, 0)
}

func (s *AtomContext) STRING() antlr.TerminalNode {
	return s.GetToken(CseParserSTRING, 0)
}

func (s *AtomContext) VARIABLE() antlr.TerminalNode {
	return s.GetToken(CseParserVARIABLE, 0)
}

func (s *AtomContext) NAME() antlr.TerminalNode {
	return s.GetToken(CseParserNAME, 0)
}

func (p *CseParser) Operand() (localctx IOperandContext) {
	localctx = NewOperandContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 4, CseParserRULE_operand)
	var _la int

	var _alt int

	p.SetState(90)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}

	switch p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 7, p.GetParserRuleContext()) {
	case 1:
		localctx = NewGroupContext(p, localctx)
		p.EnterOuterAlt(localctx, 1)
		{
			p.SetState(61)
			p.Match(CseParserOPEN)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		{
			p.SetState(62)
			p.expression(0)
		}
		{
			p.SetState(63)
			p.Match(CseParserCLOSE)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}

	case 2:
		localctx = NewGroupContext(p, localctx)
		p.EnterOuterAlt(localctx, 2)
		{
			p.SetState(65)
			p.Match(CseParserOPEN_SQUARE)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		{
			p.SetState(66)
			p.expression(0)
		}
		{
			p.SetState(67)
			p.Match(CseParserCLOSE_SQUARE)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}

	case 3:
		localctx = NewCallContext(p, localctx)
		p.EnterOuterAlt(localctx, 3)
		{
			p.SetState(69)
			p.Match(CseParserNAME)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		{
			p.SetState(70)
			p.Match(CseParserOPEN)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		p.SetState(86)
		p.GetErrorHandler().Sync(p)
		if p.HasError() {
			goto errorExit
		}
		switch p.GetTokenStream().LA(1) {
		case CseParserMONTH, CseParserNAME, CseParserVARIABLE, CseParserDECIMAL, CseParserHEX, CseParserOCTAL, CseParserFLOAT, CseParserSTRING, CseParserNOT, CseParserFLIP, CseParserPLUS, CseParserMINUS, CseParserOPEN, CseParserOPEN_SQUARE:
			{
				p.SetState(71)

				var _x = p.expression(0)

				localctx.(*CallContext)._expression = _x
			}
			localctx.(*CallContext).arguments = append(localctx.(*CallContext).arguments, localctx.(*CallContext)._expression)
			p.SetState(76)
			p.GetErrorHandler().Sync(p)
			if p.HasError() {
				goto errorExit
			}
			_alt = p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 3, p.GetParserRuleContext())
			if p.HasError() {
				goto errorExit
			}
			for _alt != 2 && _alt != antlr.ATNInvalidAltNumber {
				if _alt == 1 {
					{
						p.SetState(72)
						p.Match(CseParserCOMMA)
						if p.HasError() {
							// Recognition error - abort rule
							goto errorExit
						}
					}
					{
						p.SetState(73)

						var _x = p.expression(0)

						localctx.(*CallContext)._expression = _x
					}
					localctx.(*CallContext).arguments = append(localctx.(*CallContext).arguments, localctx.(*CallContext)._expression)

				}
				p.SetState(78)
				p.GetErrorHandler().Sync(p)
				if p.HasError() {
					goto errorExit
				}
				_alt = p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 3, p.GetParserRuleContext())
				if p.HasError() {
					goto errorExit
				}
			}
			p.SetState(83)
			p.GetErrorHandler().Sync(p)
			if p.HasError() {
				goto errorExit
			}
			_la = p.GetTokenStream().LA(1)

			if _la == CseParserDEFAULT || _la == CseParserCOMMA {
				p.SetState(80)
				p.GetErrorHandler().Sync(p)
				if p.HasError() {
					goto errorExit
				}
				_la = p.GetTokenStream().LA(1)

				if _la == CseParserCOMMA {
					{
						p.SetState(79)
						p.Match(CseParserCOMMA)
						if p.HasError() {
							// Recognition error - abort rule
							goto errorExit
						}
					}

				}
				{
					p.SetState(82)
					p.Fallback()
				}

			}

		case CseParserDEFAULT:
			{
				p.SetState(85)
				p.Fallback()
			}

		case CseParserCLOSE:

		default:
		}
		{
			p.SetState(88)
			p.Match(CseParserCLOSE)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}

	case 4:
		localctx = NewAtomContext(p, localctx)
		p.EnterOuterAlt(localctx, 4)
		{
			p.SetState(89)
			_la = p.GetTokenStream().LA(1)

			if !((int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&1016) != 0) {
				p.GetErrorHandler().RecoverInline(p)
			} else {
				p.GetErrorHandler().ReportMatch(p)
				p.Consume()
			}
		}

	case antlr.ATNInvalidAltNumber:
		goto errorExit
	}

errorExit:
	if p.HasError() {
		v := p.GetError()
		localctx.SetException(v)
		p.GetErrorHandler().ReportError(p, v)
		p.GetErrorHandler().Recover(p, v)
		p.SetError(nil)
	}
	p.ExitRule()
	if false {
		goto errorExit // keeps the label in use
	}
	return localctx
}

// IFallbackContext is an interface to support dynamic dispatch.
type IFallbackContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	DEFAULT() antlr.TerminalNode
	Expression() IExpressionContext

	// IsFallbackContext differentiates from other interfaces.
	IsFallbackContext()
}

type FallbackContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyFallbackContext() *FallbackContext {
	var p = new(FallbackContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = CseParserRULE_fallback
	return p
}

func InitEmptyFallbackContext(p *FallbackContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = CseParserRULE_fallback
}

func (*FallbackContext) IsFallbackContext() {}

func NewFallbackContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *FallbackContext {
	var p = new(FallbackContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = CseParserRULE_fallback

	return p
}

func (s *FallbackContext) GetParser() antlr.Parser { return s.parser }

func (s *FallbackContext) DEFAULT() antlr.TerminalNode {
	return s.GetToken(CseParserDEFAULT, 0)
}

func (s *FallbackContext) Expression() IExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IExpressionContext)
}

func (s *FallbackContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *FallbackContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *CseParser) Fallback() (localctx IFallbackContext) {
	localctx = NewFallbackContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 6, CseParserRULE_fallback)
	p.EnterOuterAlt(localctx, 1)
	{
		p.SetState(92)
		p.Match(CseParserDEFAULT)
		if p.HasError() {
			// Recognition error - abort rule
			goto errorExit
		}
	}
	{
		p.SetState(93)
		p.expression(0)
	}

errorExit:
	if p.HasError() {
		v := p.GetError()
		localctx.SetException(v)
		p.GetErrorHandler().ReportError(p, v)
		p.GetErrorHandler().Recover(p, v)
		p.SetError(nil)
	}
	p.ExitRule()
	if false {
		goto errorExit // keeps the label in use
	}
	return localctx
}

func (p *CseParser) Sempred(localctx antlr.RuleContext, ruleIndex, predIndex int) bool {
	switch ruleIndex {
	case 1:
		var t *ExpressionContext = nil
		if localctx != nil {
			t = localctx.(*ExpressionContext)
		}
		return p.Expression_Sempred(t, predIndex)

	default:
		panic("No predicate with index: " + fmt.Sprint(ruleIndex))
	}
}

func (p *CseParser) Expression_Sempred(localctx antlr.RuleContext, predIndex int) bool {
	switch predIndex {
	case 0:
		return p.Precpred(p.GetParserRuleContext(), 11)

	case 1:
		return p.Precpred(p.GetParserRuleContext(), 10)

	case 2:
		return p.Precpred(p.GetParserRuleContext(), 9)

	case 3:
		return p.Precpred(p.GetParserRuleContext(), 8)

	case 4:
		return p.Precpred(p.GetParserRuleContext(), 7)

	case 5:
		return p.Precpred(p.GetParserRuleContext(), 6)

	case 6:
		return p.Precpred(p.GetParserRuleContext(), 5)

	case 7:
		return p.Precpred(p.GetParserRuleContext(), 4)

	case 8:
		return p.Precpred(p.GetParserRuleContext(), 3)

	case 9:
		return p.Precpred(p.GetParserRuleContext(), 2)

	case 10:
		return p.Precpred(p.GetParserRuleContext(), 1)

	case 11:
		return p.Precpred(p.GetParserRuleContext(), 13)

	default:
		panic("No predicate with index: " + fmt.Sprint(predIndex))
	}
}
