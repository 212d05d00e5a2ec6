// Code generated from Erl.g4 by ANTLR 4.13.2. DO NOT EDIT.

package erl // Erl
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

type ErlParser struct {
	*antlr.BaseParser
}

var ErlParserStaticData struct {
	once                   sync.Once
	serializedATN          []int32
	LiteralNames           []string
	SymbolicNames          []string
	RuleNames              []string
	PredictionContextCache *antlr.PredictionContextCache
	atn                    *antlr.ATN
	decisionToDFA          []*antlr.DFA
}

func erlParserInit() {
	staticData := &ErlParserStaticData
	staticData.LiteralNames = []string{
		"", "", "", "", "", "", "", "", "", "", "", "", "", "", "'/'", "'*'",
		"'-'", "'+'", "'=='", "", "", "", "'<'", "'>'", "'^'", "", "'||'", "'('",
		"')'",
	}
	staticData.SymbolicNames = []string{
		"", "SET", "RUN", "IF", "ELSEIF", "ELSE", "ENDIF", "WHILE", "ENDWHILE",
		"RETURN", "OTHER_WORD", "NUMBER", "NAME", "FUNCTION", "DIVIDE", "TIMES",
		"MINUS", "PLUS", "EQUAL", "NOT_EQUAL", "AT_MOST", "AT_LEAST", "LESS",
		"GREATER", "POWER", "AND", "OR", "OPEN", "CLOSE", "BLANKS", "OTHER_CHARACTER",
		"GUIDE_DIALECT", "IMPLIED_ZERO",
	}
	staticData.RuleNames = []string{
		"program", "block", "statement", "setStatement", "ifStatement", "branch",
		"whileStatement", "runStatement", "returnStatement", "expression", "energyplusExpression",
		"energyplusTerm", "guideExpression", "guideTerm",
	}
	staticData.PredictionContextCache = antlr.NewPredictionContextCache()
	staticData.serializedATN = []int32{
		4, 1, 32, 189, 2, 0, 7, 0, 2, 1, 7, 1, 2, 2, 7, 2, 2, 3, 7, 3, 2, 4, 7,
		4, 2, 5, 7, 5, 2, 6, 7, 6, 2, 7, 7, 7, 2, 8, 7, 8, 2, 9, 7, 9, 2, 10, 7,
		10, 2, 11, 7, 11, 2, 12, 7, 12, 2, 13, 7, 13, 1, 0, 1, 0, 1, 0, 1, 1, 5,
		1, 33, 8, 1, 10, 1, 12, 1, 36, 9, 1, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 3, 2,
		43, 8, 2, 1, 3, 1, 3, 1, 3, 1, 4, 1, 4, 1, 4, 1, 4, 5, 4, 52, 8, 4, 10,
		4, 12, 4, 55, 9, 4, 1, 4, 1, 4, 1, 5, 1, 5, 1, 5, 1, 5, 1, 5, 1, 5, 3,
		5, 65, 8, 5, 1, 6, 1, 6, 1, 6, 1, 6, 1, 6, 1, 7, 1, 7, 1, 8, 1, 8, 3, 8,
		76, 8, 8, 1, 9, 1, 9, 1, 9, 3, 9, 81, 8, 9, 1, 10, 4, 10, 84, 8, 10, 11,
		10, 12, 10, 85, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 3, 11, 94, 8,
		11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11,
		1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1,
		11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11,
		1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 1, 11, 5, 11, 135, 8,
		11, 10, 11, 12, 11, 138, 9, 11, 1, 12, 1, 12, 5, 12, 142, 8, 12, 10, 12,
		12, 12, 145, 9, 12, 1, 12, 3, 12, 148, 8, 12, 1, 13, 1, 13, 1, 13, 1, 13,
		1, 13, 1, 13, 1, 13, 1, 13, 3, 13, 158, 8, 13, 1, 13, 1, 13, 1, 13, 1,
		13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13,
		1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 1, 13, 5,
		13, 184, 8, 13, 10, 13, 12, 13, 187, 9, 13, 1, 13, 0, 2, 22, 26, 14, 0,
		2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 0, 4, 2, 0, 11, 13, 32,
		32, 1, 0, 16, 17, 1, 0, 11, 12, 1, 0, 18, 23, 210, 0, 28, 1, 0, 0, 0, 2,
		34, 1, 0, 0, 0, 4, 42, 1, 0, 0, 0, 6, 44, 1, 0, 0, 0, 8, 47, 1, 0, 0, 0,
		10, 64, 1, 0, 0, 0, 12, 66, 1, 0, 0, 0, 14, 71, 1, 0, 0, 0, 16, 73, 1,
		0, 0, 0, 18, 80, 1, 0, 0, 0, 20, 83, 1, 0, 0, 0, 22, 93, 1, 0, 0, 0, 24,
		147, 1, 0, 0, 0, 26, 157, 1, 0, 0, 0, 28, 29, 3, 2, 1, 0, 29, 30, 5, 0,
		0, 1, 30, 1, 1, 0, 0, 0, 31, 33, 3, 4, 2, 0, 32, 31, 1, 0, 0, 0, 33, 36,
		1, 0, 0, 0, 34, 32, 1, 0, 0, 0, 34, 35, 1, 0, 0, 0, 35, 3, 1, 0, 0, 0,
		36, 34, 1, 0, 0, 0, 37, 43, 3, 6, 3, 0, 38, 43, 3, 8, 4, 0, 39, 43, 3,
		12, 6, 0, 40, 43, 3, 14, 7, 0, 41, 43, 3, 16, 8, 0, 42, 37, 1, 0, 0, 0,
		42, 38, 1, 0, 0, 0, 42, 39, 1, 0, 0, 0, 42, 40, 1, 0, 0, 0, 42, 41, 1,
		0, 0, 0, 43, 5, 1, 0, 0, 0, 44, 45, 5, 1, 0, 0, 45, 46, 3, 18, 9, 0, 46,
		7, 1, 0, 0, 0, 47, 48, 5, 3, 0, 0, 48, 49, 3, 18, 9, 0, 49, 53, 3, 2, 1,
		0, 50, 52, 3, 10, 5, 0, 51, 50, 1, 0, 0, 0, 52, 55, 1, 0, 0, 0, 53, 51,
		1, 0, 0, 0, 53, 54, 1, 0, 0, 0, 54, 56, 1, 0, 0, 0, 55, 53, 1, 0, 0, 0,
		56, 57, 5, 6, 0, 0, 57, 9, 1, 0, 0, 0, 58, 59, 5, 4, 0, 0, 59, 60, 3, 18,
		9, 0, 60, 61, 3, 2, 1, 0, 61, 65, 1, 0, 0, 0, 62, 63, 5, 5, 0, 0, 63, 65,
		3, 2, 1, 0, 64, 58, 1, 0, 0, 0, 64, 62, 1, 0, 0, 0, 65, 11, 1, 0, 0, 0,
		66, 67, 5, 7, 0, 0, 67, 68, 3, 18, 9, 0, 68, 69, 3, 2, 1, 0, 69, 70, 5,
		8, 0, 0, 70, 13, 1, 0, 0, 0, 71, 72, 5, 2, 0, 0, 72, 15, 1, 0, 0, 0, 73,
		75, 5, 9, 0, 0, 74, 76, 3, 18, 9, 0, 75, 74, 1, 0, 0, 0, 75, 76, 1, 0,
		0, 0, 76, 17, 1, 0, 0, 0, 77, 81, 3, 20, 10, 0, 78, 79, 5, 31, 0, 0, 79,
		81, 3, 24, 12, 0, 80, 77, 1, 0, 0, 0, 80, 78, 1, 0, 0, 0, 81, 19, 1, 0,
		0, 0, 82, 84, 3, 22, 11, 0, 83, 82, 1, 0, 0, 0, 84, 85, 1, 0, 0, 0, 85,
		83, 1, 0, 0, 0, 85, 86, 1, 0, 0, 0, 86, 21, 1, 0, 0, 0, 87, 88, 6, 11,
		-1, 0, 88, 89, 5, 27, 0, 0, 89, 90, 3, 20, 10, 0, 90, 91, 5, 28, 0, 0,
		91, 94, 1, 0, 0, 0, 92, 94, 7, 0, 0, 0, 93, 87, 1, 0, 0, 0, 93, 92, 1,
		0, 0, 0, 94, 136, 1, 0, 0, 0, 95, 96, 10, 15, 0, 0, 96, 97, 5, 14, 0, 0,
		97, 135, 3, 22, 11, 16, 98, 99, 10, 14, 0, 0, 99, 100, 5, 15, 0, 0, 100,
		135, 3, 22, 11, 15, 101, 102, 10, 13, 0, 0, 102, 103, 5, 16, 0, 0, 103,
		135, 3, 22, 11, 14, 104, 105, 10, 12, 0, 0, 105, 106, 5, 17, 0, 0, 106,
		135, 3, 22, 11, 13, 107, 108, 10, 11, 0, 0, 108, 109, 5, 18, 0, 0, 109,
		135, 3, 22, 11, 12, 110, 111, 10, 10, 0, 0, 111, 112, 5, 19, 0, 0, 112,
		135, 3, 22, 11, 11, 113, 114, 10, 9, 0, 0, 114, 115, 5, 20, 0, 0, 115,
		135, 3, 22, 11, 10, 116, 117, 10, 8, 0, 0, 117, 118, 5, 21, 0, 0, 118,
		135, 3, 22, 11, 9, 119, 120, 10, 7, 0, 0, 120, 121, 5, 22, 0, 0, 121, 135,
		3, 22, 11, 8, 122, 123, 10, 6, 0, 0, 123, 124, 5, 23, 0, 0, 124, 135, 3,
		22, 11, 7, 125, 126, 10, 5, 0, 0, 126, 127, 5, 24, 0, 0, 127, 135, 3, 22,
		11, 6, 128, 129, 10, 4, 0, 0, 129, 130, 5, 25, 0, 0, 130, 135, 3, 22, 11,
		5, 131, 132, 10, 3, 0, 0, 132, 133, 5, 26, 0, 0, 133, 135, 3, 22, 11, 4,
		134, 95, 1, 0, 0, 0, 134, 98, 1, 0, 0, 0, 134, 101, 1, 0, 0, 0, 134, 104,
		1, 0, 0, 0, 134, 107, 1, 0, 0, 0, 134, 110, 1, 0, 0, 0, 134, 113, 1, 0,
		0, 0, 134, 116, 1, 0, 0, 0, 134, 119, 1, 0, 0, 0, 134, 122, 1, 0, 0, 0,
		134, 125, 1, 0, 0, 0, 134, 128, 1, 0, 0, 0, 134, 131, 1, 0, 0, 0, 135,
		138, 1, 0, 0, 0, 136, 134, 1, 0, 0, 0, 136, 137, 1, 0, 0, 0, 137, 23, 1,
		0, 0, 0, 138, 136, 1, 0, 0, 0, 139, 143, 5, 13, 0, 0, 140, 142, 3, 26,
		13, 0, 141, 140, 1, 0, 0, 0, 142, 145, 1, 0, 0, 0, 143, 141, 1, 0, 0, 0,
		143, 144, 1, 0, 0, 0, 144, 148, 1, 0, 0, 0, 145, 143, 1, 0, 0, 0, 146,
		148, 3, 26, 13, 0, 147, 139, 1, 0, 0, 0, 147, 146, 1, 0, 0, 0, 148, 25,
		1, 0, 0, 0, 149, 150, 6, 13, -1, 0, 150, 151, 7, 1, 0, 0, 151, 158, 3,
		26, 13, 10, 152, 153, 5, 27, 0, 0, 153, 154, 3, 24, 12, 0, 154, 155, 5,
		28, 0, 0, 155, 158, 1, 0, 0, 0, 156, 158, 7, 2, 0, 0, 157, 149, 1, 0, 0,
		0, 157, 152, 1, 0, 0, 0, 157, 156, 1, 0, 0, 0, 158, 185, 1, 0, 0, 0, 159,
		160, 10, 11, 0, 0, 160, 161, 5, 24, 0, 0, 161, 184, 3, 26, 13, 12, 162,
		163, 10, 9, 0, 0, 163, 164, 5, 14, 0, 0, 164, 184, 3, 26, 13, 10, 165,
		166, 10, 8, 0, 0, 166, 167, 5, 15, 0, 0, 167, 184, 3, 26, 13, 8, 168, 169,
		10, 7, 0, 0, 169, 170, 5, 16, 0, 0, 170, 184, 3, 26, 13, 7, 171, 172, 10,
		6, 0, 0, 172, 173, 5, 17, 0, 0, 173, 184, 3, 26, 13, 6, 174, 175, 10, 5,
		0, 0, 175, 176, 7, 3, 0, 0, 176, 184, 3, 26, 13, 6, 177, 178, 10, 4, 0,
		0, 178, 179, 5, 25, 0, 0, 179, 184, 3, 26, 13, 4, 180, 181, 10, 3, 0, 0,
		181, 182, 5, 26, 0, 0, 182, 184, 3, 26, 13, 3, 183, 159, 1, 0, 0, 0, 183,
		162, 1, 0, 0, 0, 183, 165, 1, 0, 0, 0, 183, 168, 1, 0, 0, 0, 183, 171,
		1, 0, 0, 0, 183, 174, 1, 0, 0, 0, 183, 177, 1, 0, 0, 0, 183, 180, 1, 0,
		0, 0, 184, 187, 1, 0, 0, 0, 185, 183, 1, 0, 0, 0, 185, 186, 1, 0, 0, 0,
		186, 27, 1, 0, 0, 0, 187, 185, 1, 0, 0, 0, 15, 34, 42, 53, 64, 75, 80,
		85, 93, 134, 136, 143, 147, 157, 183, 185,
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

// ErlParserInit initializes any static state used to implement ErlParser. By default the
// static state used to implement the parser is lazily initialized during the first call to
// NewErlParser(). You can call this function if you wish to initialize the static state ahead
// of time.
func ErlParserInit() {
	staticData := &ErlParserStaticData
	staticData.once.Do(erlParserInit)
}

// NewErlParser produces a new parser instance for the optional input antlr.TokenStream.
func NewErlParser(input antlr.TokenStream) *ErlParser {
	ErlParserInit()
	this := new(ErlParser)
	this.BaseParser = antlr.NewBaseParser(input)
	staticData := &ErlParserStaticData
	this.Interpreter = antlr.NewParserATNSimulator(this, staticData.atn, staticData.decisionToDFA, staticData.PredictionContextCache)
	this.RuleNames = staticData.RuleNames
	this.LiteralNames = staticData.LiteralNames
	this.SymbolicNames = staticData.SymbolicNames
	this.GrammarFileName = "Erl.g4"

	return this
}

// ErlParser tokens.
const (
	ErlParserEOF             = antlr.TokenEOF
	ErlParserSET             = 1
	ErlParserRUN             = 2
	ErlParserIF              = 3
	ErlParserELSEIF          = 4
	ErlParserELSE            = 5
	ErlParserENDIF           = 6
	ErlParserWHILE           = 7
	ErlParserENDWHILE        = 8
	ErlParserRETURN          = 9
	ErlParserOTHER_WORD      = 10
	ErlParserNUMBER          = 11
	ErlParserNAME            = 12
	ErlParserFUNCTION        = 13
	ErlParserDIVIDE          = 14
	ErlParserTIMES           = 15
	ErlParserMINUS           = 16
	ErlParserPLUS            = 17
	ErlParserEQUAL           = 18
	ErlParserNOT_EQUAL       = 19
	ErlParserAT_MOST         = 20
	ErlParserAT_LEAST        = 21
	ErlParserLESS            = 22
	ErlParserGREATER         = 23
	ErlParserPOWER           = 24
	ErlParserAND             = 25
	ErlParserOR              = 26
	ErlParserOPEN            = 27
	ErlParserCLOSE           = 28
	ErlParserBLANKS          = 29
	ErlParserOTHER_CHARACTER = 30
	ErlParserGUIDE_DIALECT   = 31
	ErlParserIMPLIED_ZERO    = 32
)

// ErlParser rules.
const (
	ErlParserRULE_program              = 0
	ErlParserRULE_block                = 1
	ErlParserRULE_statement            = 2
	ErlParserRULE_setStatement         = 3
	ErlParserRULE_ifStatement          = 4
	ErlParserRULE_branch               = 5
	ErlParserRULE_whileStatement       = 6
	ErlParserRULE_runStatement         = 7
	ErlParserRULE_returnStatement      = 8
	ErlParserRULE_expression           = 9
	ErlParserRULE_energyplusExpression = 10
	ErlParserRULE_energyplusTerm       = 11
	ErlParserRULE_guideExpression      = 12
	ErlParserRULE_guideTerm            = 13
)

// IProgramContext is an interface to support dynamic dispatch.
type IProgramContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	Block() IBlockContext
	EOF() antlr.TerminalNode

	// IsProgramContext differentiates from other interfaces.
	IsProgramContext()
}

type ProgramContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyProgramContext() *ProgramContext {
	var p = new(ProgramContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_program
	return p
}

func InitEmptyProgramContext(p *ProgramContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_program
}

func (*ProgramContext) IsProgramContext() {}

func NewProgramContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *ProgramContext {
	var p = new(ProgramContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_program

	return p
}

func (s *ProgramContext) GetParser() antlr.Parser { return s.parser }

func (s *ProgramContext) Block() IBlockContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IBlockContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IBlockContext)
}

func (s *ProgramContext) EOF() antlr.TerminalNode {
	return s.GetToken(ErlParserEOF, 0)
}

func (s *ProgramContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *ProgramContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) Program() (localctx IProgramContext) {
	localctx = NewProgramContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 0, ErlParserRULE_program)
	p.EnterOuterAlt(localctx, 1)
	{
		p.SetState(28)
		p.Block()
	}
	{
		p.SetState(29)
		p.Match(ErlParserEOF)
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

// IBlockContext is an interface to support dynamic dispatch.
type IBlockContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	AllStatement() []IStatementContext
	Statement(i int) IStatementContext

	// IsBlockContext differentiates from other interfaces.
	IsBlockContext()
}

type BlockContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyBlockContext() *BlockContext {
	var p = new(BlockContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_block
	return p
}

func InitEmptyBlockContext(p *BlockContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_block
}

func (*BlockContext) IsBlockContext() {}

func NewBlockContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *BlockContext {
	var p = new(BlockContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_block

	return p
}

func (s *BlockContext) GetParser() antlr.Parser { return s.parser }

func (s *BlockContext) AllStatement() []IStatementContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IStatementContext); ok {
			len++
		}
	}

	tst := make([]IStatementContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IStatementContext); ok {
			tst[i] = t.(IStatementContext)
			i++
		}
	}

	return tst
}

func (s *BlockContext) Statement(i int) IStatementContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IStatementContext); ok {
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

	return t.(IStatementContext)
}

func (s *BlockContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *BlockContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) Block() (localctx IBlockContext) {
	localctx = NewBlockContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 2, ErlParserRULE_block)
	var _la int

	p.EnterOuterAlt(localctx, 1)
	p.SetState(34)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}
	_la = p.GetTokenStream().LA(1)

	for (int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&654) != 0 {
		{
			p.SetState(31)
			p.Statement()
		}

		p.SetState(36)
		p.GetErrorHandler().Sync(p)
		if p.HasError() {
			goto errorExit
		}
		_la = p.GetTokenStream().LA(1)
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

// IStatementContext is an interface to support dynamic dispatch.
type IStatementContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	SetStatement() ISetStatementContext
	IfStatement() IIfStatementContext
	WhileStatement() IWhileStatementContext
	RunStatement() IRunStatementContext
	ReturnStatement() IReturnStatementContext

	// IsStatementContext differentiates from other interfaces.
	IsStatementContext()
}

type StatementContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyStatementContext() *StatementContext {
	var p = new(StatementContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_statement
	return p
}

func InitEmptyStatementContext(p *StatementContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_statement
}

func (*StatementContext) IsStatementContext() {}

func NewStatementContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *StatementContext {
	var p = new(StatementContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_statement

	return p
}

func (s *StatementContext) GetParser() antlr.Parser { return s.parser }

func (s *StatementContext) SetStatement() ISetStatementContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(ISetStatementContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(ISetStatementContext)
}

func (s *StatementContext) IfStatement() IIfStatementContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IIfStatementContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IIfStatementContext)
}

func (s *StatementContext) WhileStatement() IWhileStatementContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IWhileStatementContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IWhileStatementContext)
}

func (s *StatementContext) RunStatement() IRunStatementContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IRunStatementContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IRunStatementContext)
}

func (s *StatementContext) ReturnStatement() IReturnStatementContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IReturnStatementContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IReturnStatementContext)
}

func (s *StatementContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *StatementContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) Statement() (localctx IStatementContext) {
	localctx = NewStatementContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 4, ErlParserRULE_statement)
	p.SetState(42)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}

	switch p.GetTokenStream().LA(1) {
	case ErlParserSET:
		p.EnterOuterAlt(localctx, 1)
		{
			p.SetState(37)
			p.SetStatement()
		}

	case ErlParserIF:
		p.EnterOuterAlt(localctx, 2)
		{
			p.SetState(38)
			p.IfStatement()
		}

	case ErlParserWHILE:
		p.EnterOuterAlt(localctx, 3)
		{
			p.SetState(39)
			p.WhileStatement()
		}

	case ErlParserRUN:
		p.EnterOuterAlt(localctx, 4)
		{
			p.SetState(40)
			p.RunStatement()
		}

	case ErlParserRETURN:
		p.EnterOuterAlt(localctx, 5)
		{
			p.SetState(41)
			p.ReturnStatement()
		}

	default:
		p.SetError(antlr.NewNoViableAltException(p, nil, nil, nil, nil, nil))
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

// ISetStatementContext is an interface to support dynamic dispatch.
type ISetStatementContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	SET() antlr.TerminalNode
	Expression() IExpressionContext

	// IsSetStatementContext differentiates from other interfaces.
	IsSetStatementContext()
}

type SetStatementContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptySetStatementContext() *SetStatementContext {
	var p = new(SetStatementContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_setStatement
	return p
}

func InitEmptySetStatementContext(p *SetStatementContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_setStatement
}

func (*SetStatementContext) IsSetStatementContext() {}

func NewSetStatementContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *SetStatementContext {
	var p = new(SetStatementContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_setStatement

	return p
}

func (s *SetStatementContext) GetParser() antlr.Parser { return s.parser }

func (s *SetStatementContext) SET() antlr.TerminalNode {
	return s.GetToken(ErlParserSET, 0)
}

func (s *SetStatementContext) Expression() IExpressionContext {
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

func (s *SetStatementContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *SetStatementContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) SetStatement() (localctx ISetStatementContext) {
	localctx = NewSetStatementContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 6, ErlParserRULE_setStatement)
	p.EnterOuterAlt(localctx, 1)
	{
		p.SetState(44)
		p.Match(ErlParserSET)
		if p.HasError() {
			// Recognition error - abort rule
			goto errorExit
		}
	}
	{
		p.SetState(45)
		p.Expression()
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

// IIfStatementContext is an interface to support dynamic dispatch.
type IIfStatementContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	IF() antlr.TerminalNode
	Expression() IExpressionContext
	Block() IBlockContext
	ENDIF() antlr.TerminalNode
	AllBranch() []IBranchContext
	Branch(i int) IBranchContext

	// IsIfStatementContext differentiates from other interfaces.
	IsIfStatementContext()
}

type IfStatementContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyIfStatementContext() *IfStatementContext {
	var p = new(IfStatementContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_ifStatement
	return p
}

func InitEmptyIfStatementContext(p *IfStatementContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_ifStatement
}

func (*IfStatementContext) IsIfStatementContext() {}

func NewIfStatementContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *IfStatementContext {
	var p = new(IfStatementContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_ifStatement

	return p
}

func (s *IfStatementContext) GetParser() antlr.Parser { return s.parser }

func (s *IfStatementContext) IF() antlr.TerminalNode {
	return s.GetToken(ErlParserIF, 0)
}

func (s *IfStatementContext) Expression() IExpressionContext {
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

func (s *IfStatementContext) Block() IBlockContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IBlockContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IBlockContext)
}

func (s *IfStatementContext) ENDIF() antlr.TerminalNode {
	return s.GetToken(ErlParserENDIF, 0)
}

func (s *IfStatementContext) AllBranch() []IBranchContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IBranchContext); ok {
			len++
		}
	}

	tst := make([]IBranchContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IBranchContext); ok {
			tst[i] = t.(IBranchContext)
			i++
		}
	}

	return tst
}

func (s *IfStatementContext) Branch(i int) IBranchContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IBranchContext); ok {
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

	return t.(IBranchContext)
}

func (s *IfStatementContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *IfStatementContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) IfStatement() (localctx IIfStatementContext) {
	localctx = NewIfStatementContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 8, ErlParserRULE_ifStatement)
	var _la int

	p.EnterOuterAlt(localctx, 1)
	{
		p.SetState(47)
		p.Match(ErlParserIF)
		if p.HasError() {
			// Recognition error - abort rule
			goto errorExit
		}
	}
	{
		p.SetState(48)
		p.Expression()
	}
	{
		p.SetState(49)
		p.Block()
	}
	p.SetState(53)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}
	_la = p.GetTokenStream().LA(1)

	for _la == ErlParserELSEIF || _la == ErlParserELSE {
		{
			p.SetState(50)
			p.Branch()
		}

		p.SetState(55)
		p.GetErrorHandler().Sync(p)
		if p.HasError() {
			goto errorExit
		}
		_la = p.GetTokenStream().LA(1)
	}
	{
		p.SetState(56)
		p.Match(ErlParserENDIF)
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

// IBranchContext is an interface to support dynamic dispatch.
type IBranchContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	ELSEIF() antlr.TerminalNode
	Expression() IExpressionContext
	Block() IBlockContext
	ELSE() antlr.TerminalNode

	// IsBranchContext differentiates from other interfaces.
	IsBranchContext()
}

type BranchContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyBranchContext() *BranchContext {
	var p = new(BranchContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_branch
	return p
}

func InitEmptyBranchContext(p *BranchContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_branch
}

func (*BranchContext) IsBranchContext() {}

func NewBranchContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *BranchContext {
	var p = new(BranchContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_branch

	return p
}

func (s *BranchContext) GetParser() antlr.Parser { return s.parser }

func (s *BranchContext) ELSEIF() antlr.TerminalNode {
	return s.GetToken(ErlParserELSEIF, 0)
}

func (s *BranchContext) Expression() IExpressionContext {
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

func (s *BranchContext) Block() IBlockContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IBlockContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IBlockContext)
}

func (s *BranchContext) ELSE() antlr.TerminalNode {
	return s.GetToken(ErlParserELSE, 0)
}

func (s *BranchContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *BranchContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) Branch() (localctx IBranchContext) {
	localctx = NewBranchContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 10, ErlParserRULE_branch)
	p.SetState(64)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}

	switch p.GetTokenStream().LA(1) {
	case ErlParserELSEIF:
		p.EnterOuterAlt(localctx, 1)
		{
			p.SetState(58)
			p.Match(ErlParserELSEIF)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		{
			p.SetState(59)
			p.Expression()
		}
		{
			p.SetState(60)
			p.Block()
		}

	case ErlParserELSE:
		p.EnterOuterAlt(localctx, 2)
		{
			p.SetState(62)
			p.Match(ErlParserELSE)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		{
			p.SetState(63)
			p.Block()
		}

	default:
		p.SetError(antlr.NewNoViableAltException(p, nil, nil, nil, nil, nil))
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

// IWhileStatementContext is an interface to support dynamic dispatch.
type IWhileStatementContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	WHILE() antlr.TerminalNode
	Expression() IExpressionContext
	Block() IBlockContext
	ENDWHILE() antlr.TerminalNode

	// IsWhileStatementContext differentiates from other interfaces.
	IsWhileStatementContext()
}

type WhileStatementContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyWhileStatementContext() *WhileStatementContext {
	var p = new(WhileStatementContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_whileStatement
	return p
}

func InitEmptyWhileStatementContext(p *WhileStatementContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_whileStatement
}

func (*WhileStatementContext) IsWhileStatementContext() {}

func NewWhileStatementContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *WhileStatementContext {
	var p = new(WhileStatementContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_whileStatement

	return p
}

func (s *WhileStatementContext) GetParser() antlr.Parser { return s.parser }

func (s *WhileStatementContext) WHILE() antlr.TerminalNode {
	return s.GetToken(ErlParserWHILE, 0)
}

func (s *WhileStatementContext) Expression() IExpressionContext {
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

func (s *WhileStatementContext) Block() IBlockContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IBlockContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IBlockContext)
}

func (s *WhileStatementContext) ENDWHILE() antlr.TerminalNode {
	return s.GetToken(ErlParserENDWHILE, 0)
}

func (s *WhileStatementContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *WhileStatementContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) WhileStatement() (localctx IWhileStatementContext) {
	localctx = NewWhileStatementContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 12, ErlParserRULE_whileStatement)
	p.EnterOuterAlt(localctx, 1)
	{
		p.SetState(66)
		p.Match(ErlParserWHILE)
		if p.HasError() {
			// Recognition error - abort rule
			goto errorExit
		}
	}
	{
		p.SetState(67)
		p.Expression()
	}
	{
		p.SetState(68)
		p.Block()
	}
	{
		p.SetState(69)
		p.Match(ErlParserENDWHILE)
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

// IRunStatementContext is an interface to support dynamic dispatch.
type IRunStatementContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	RUN() antlr.TerminalNode

	// IsRunStatementContext differentiates from other interfaces.
	IsRunStatementContext()
}

type RunStatementContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyRunStatementContext() *RunStatementContext {
	var p = new(RunStatementContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_runStatement
	return p
}

func InitEmptyRunStatementContext(p *RunStatementContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_runStatement
}

func (*RunStatementContext) IsRunStatementContext() {}

func NewRunStatementContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *RunStatementContext {
	var p = new(RunStatementContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_runStatement

	return p
}

func (s *RunStatementContext) GetParser() antlr.Parser { return s.parser }

func (s *RunStatementContext) RUN() antlr.TerminalNode {
	return s.GetToken(ErlParserRUN, 0)
}

func (s *RunStatementContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *RunStatementContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) RunStatement() (localctx IRunStatementContext) {
	localctx = NewRunStatementContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 14, ErlParserRULE_runStatement)
	p.EnterOuterAlt(localctx, 1)
	{
		p.SetState(71)
		p.Match(ErlParserRUN)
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

// IReturnStatementContext is an interface to support dynamic dispatch.
type IReturnStatementContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	RETURN() antlr.TerminalNode
	Expression() IExpressionContext

	// IsReturnStatementContext differentiates from other interfaces.
	IsReturnStatementContext()
}

type ReturnStatementContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyReturnStatementContext() *ReturnStatementContext {
	var p = new(ReturnStatementContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_returnStatement
	return p
}

func InitEmptyReturnStatementContext(p *ReturnStatementContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_returnStatement
}

func (*ReturnStatementContext) IsReturnStatementContext() {}

func NewReturnStatementContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *ReturnStatementContext {
	var p = new(ReturnStatementContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_returnStatement

	return p
}

func (s *ReturnStatementContext) GetParser() antlr.Parser { return s.parser }

func (s *ReturnStatementContext) RETURN() antlr.TerminalNode {
	return s.GetToken(ErlParserRETURN, 0)
}

func (s *ReturnStatementContext) Expression() IExpressionContext {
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

func (s *ReturnStatementContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *ReturnStatementContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) ReturnStatement() (localctx IReturnStatementContext) {
	localctx = NewReturnStatementContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 16, ErlParserRULE_returnStatement)
	var _la int

	p.EnterOuterAlt(localctx, 1)
	{
		p.SetState(73)
		p.Match(ErlParserRETURN)
		if p.HasError() {
			// Recognition error - abort rule
			goto errorExit
		}
	}
	p.SetState(75)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}
	_la = p.GetTokenStream().LA(1)

	if (int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&6576683008) != 0 {
		{
			p.SetState(74)
			p.Expression()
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

	// Getter signatures
	EnergyplusExpression() IEnergyplusExpressionContext
	GUIDE_DIALECT() antlr.TerminalNode
	GuideExpression() IGuideExpressionContext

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
	p.RuleIndex = ErlParserRULE_expression
	return p
}

func InitEmptyExpressionContext(p *ExpressionContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_expression
}

func (*ExpressionContext) IsExpressionContext() {}

func NewExpressionContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *ExpressionContext {
	var p = new(ExpressionContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_expression

	return p
}

func (s *ExpressionContext) GetParser() antlr.Parser { return s.parser }

func (s *ExpressionContext) EnergyplusExpression() IEnergyplusExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IEnergyplusExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IEnergyplusExpressionContext)
}

func (s *ExpressionContext) GUIDE_DIALECT() antlr.TerminalNode {
	return s.GetToken(ErlParserGUIDE_DIALECT, 0)
}

func (s *ExpressionContext) GuideExpression() IGuideExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IGuideExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IGuideExpressionContext)
}

func (s *ExpressionContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *ExpressionContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) Expression() (localctx IExpressionContext) {
	localctx = NewExpressionContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 18, ErlParserRULE_expression)
	p.SetState(80)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}

	switch p.GetTokenStream().LA(1) {
	case ErlParserNUMBER, ErlParserNAME, ErlParserFUNCTION, ErlParserOPEN, ErlParserIMPLIED_ZERO:
		p.EnterOuterAlt(localctx, 1)
		{
			p.SetState(77)
			p.EnergyplusExpression()
		}

	case ErlParserGUIDE_DIALECT:
		p.EnterOuterAlt(localctx, 2)
		{
			p.SetState(78)
			p.Match(ErlParserGUIDE_DIALECT)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		{
			p.SetState(79)
			p.GuideExpression()
		}

	default:
		p.SetError(antlr.NewNoViableAltException(p, nil, nil, nil, nil, nil))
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

// IEnergyplusExpressionContext is an interface to support dynamic dispatch.
type IEnergyplusExpressionContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	AllEnergyplusTerm() []IEnergyplusTermContext
	EnergyplusTerm(i int) IEnergyplusTermContext

	// IsEnergyplusExpressionContext differentiates from other interfaces.
	IsEnergyplusExpressionContext()
}

type EnergyplusExpressionContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyEnergyplusExpressionContext() *EnergyplusExpressionContext {
	var p = new(EnergyplusExpressionContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_energyplusExpression
	return p
}

func InitEmptyEnergyplusExpressionContext(p *EnergyplusExpressionContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_energyplusExpression
}

func (*EnergyplusExpressionContext) IsEnergyplusExpressionContext() {}

func NewEnergyplusExpressionContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *EnergyplusExpressionContext {
	var p = new(EnergyplusExpressionContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_energyplusExpression

	return p
}

func (s *EnergyplusExpressionContext) GetParser() antlr.Parser { return s.parser }

func (s *EnergyplusExpressionContext) AllEnergyplusTerm() []IEnergyplusTermContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IEnergyplusTermContext); ok {
			len++
		}
	}

	tst := make([]IEnergyplusTermContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IEnergyplusTermContext); ok {
			tst[i] = t.(IEnergyplusTermContext)
			i++
		}
	}

	return tst
}

func (s *EnergyplusExpressionContext) EnergyplusTerm(i int) IEnergyplusTermContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IEnergyplusTermContext); ok {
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

	return t.(IEnergyplusTermContext)
}

func (s *EnergyplusExpressionContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *EnergyplusExpressionContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) EnergyplusExpression() (localctx IEnergyplusExpressionContext) {
	localctx = NewEnergyplusExpressionContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 20, ErlParserRULE_energyplusExpression)
	var _la int

	p.EnterOuterAlt(localctx, 1)
	p.SetState(83)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}
	_la = p.GetTokenStream().LA(1)

	for ok := true; ok; ok = ((int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&4429199360) != 0) {
		{
			p.SetState(82)
			p.energyplusTerm(0)
		}

		p.SetState(85)
		p.GetErrorHandler().Sync(p)
		if p.HasError() {
			goto errorExit
		}
		_la = p.GetTokenStream().LA(1)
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

// IEnergyplusTermContext is an interface to support dynamic dispatch.
type IEnergyplusTermContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// GetAtom returns the atom token.
	GetAtom() antlr.Token

	// GetOp returns the op token.
	GetOp() antlr.Token

	// SetAtom sets the atom token.
	SetAtom(antlr.Token)

	// SetOp sets the op token.
	SetOp(antlr.Token)

	// Getter signatures
	OPEN() antlr.TerminalNode
	EnergyplusExpression() IEnergyplusExpressionContext
	CLOSE() antlr.TerminalNode
	NUMBER() antlr.TerminalNode
	IMPLIED_ZERO() antlr.TerminalNode
	NAME() antlr.TerminalNode
	FUNCTION() antlr.TerminalNode
	AllEnergyplusTerm() []IEnergyplusTermContext
	EnergyplusTerm(i int) IEnergyplusTermContext
	DIVIDE() antlr.TerminalNode
	TIMES() antlr.TerminalNode
	MINUS() antlr.TerminalNode
	PLUS() antlr.TerminalNode
	EQUAL() antlr.TerminalNode
	NOT_EQUAL() antlr.TerminalNode
	AT_MOST() antlr.TerminalNode
	AT_LEAST() antlr.TerminalNode
	LESS() antlr.TerminalNode
	GREATER() antlr.TerminalNode
	POWER() antlr.TerminalNode
	AND() antlr.TerminalNode
	OR() antlr.TerminalNode

	// IsEnergyplusTermContext differentiates from other interfaces.
	IsEnergyplusTermContext()
}

type EnergyplusTermContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
	atom   antlr.Token
	op     antlr.Token
}

func NewEmptyEnergyplusTermContext() *EnergyplusTermContext {
	var p = new(EnergyplusTermContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_energyplusTerm
	return p
}

func InitEmptyEnergyplusTermContext(p *EnergyplusTermContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_energyplusTerm
}

func (*EnergyplusTermContext) IsEnergyplusTermContext() {}

func NewEnergyplusTermContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *EnergyplusTermContext {
	var p = new(EnergyplusTermContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_energyplusTerm

	return p
}

func (s *EnergyplusTermContext) GetParser() antlr.Parser { return s.parser }

func (s *EnergyplusTermContext) GetAtom() antlr.Token { return s.atom }

func (s *EnergyplusTermContext) GetOp() antlr.Token { return s.op }

func (s *EnergyplusTermContext) SetAtom(v antlr.Token) { s.atom = v }

func (s *EnergyplusTermContext) SetOp(v antlr.Token) { s.op = v }

func (s *EnergyplusTermContext) OPEN() antlr.TerminalNode {
	return s.GetToken(ErlParserOPEN, 0)
}

func (s *EnergyplusTermContext) EnergyplusExpression() IEnergyplusExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IEnergyplusExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IEnergyplusExpressionContext)
}

func (s *EnergyplusTermContext) CLOSE() antlr.TerminalNode {
	return s.GetToken(ErlParserCLOSE, 0)
}

func (s *EnergyplusTermContext) NUMBER() antlr.TerminalNode {
	return s.GetToken(ErlParserNUMBER, 0)
}

func (s *EnergyplusTermContext) IMPLIED_ZERO() antlr.TerminalNode {
	return s.GetToken(ErlParserIMPLIED_ZERO, 0)
}

func (s *EnergyplusTermContext) NAME() antlr.TerminalNode {
	return s.GetToken(ErlParserNAME, 0)
}

func (s *EnergyplusTermContext) FUNCTION() antlr.TerminalNode {
	return s.GetToken(ErlParserFUNCTION, 0)
}

func (s *EnergyplusTermContext) AllEnergyplusTerm() []IEnergyplusTermContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IEnergyplusTermContext); ok {
			len++
		}
	}

	tst := make([]IEnergyplusTermContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IEnergyplusTermContext); ok {
			tst[i] = t.(IEnergyplusTermContext)
			i++
		}
	}

	return tst
}

func (s *EnergyplusTermContext) EnergyplusTerm(i int) IEnergyplusTermContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IEnergyplusTermContext); ok {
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

	return t.(IEnergyplusTermContext)
}

func (s *EnergyplusTermContext) DIVIDE() antlr.TerminalNode {
	return s.GetToken(ErlParserDIVIDE, 0)
}

func (s *EnergyplusTermContext) TIMES() antlr.TerminalNode {
	return s.GetToken(ErlParserTIMES, 0)
}

func (s *EnergyplusTermContext) MINUS() antlr.TerminalNode {
	return s.GetToken(ErlParserMINUS, 0)
}

func (s *EnergyplusTermContext) PLUS() antlr.TerminalNode {
	return s.GetToken(ErlParserPLUS, 0)
}

func (s *EnergyplusTermContext) EQUAL() antlr.TerminalNode {
	return s.GetToken(ErlParserEQUAL, 0)
}

func (s *EnergyplusTermContext) NOT_EQUAL() antlr.TerminalNode {
	return s.GetToken(ErlParserNOT_EQUAL, 0)
}

func (s *EnergyplusTermContext) AT_MOST() antlr.TerminalNode {
	return s.GetToken(ErlParserAT_MOST, 0)
}

func (s *EnergyplusTermContext) AT_LEAST() antlr.TerminalNode {
	return s.GetToken(ErlParserAT_LEAST, 0)
}

func (s *EnergyplusTermContext) LESS() antlr.TerminalNode {
	return s.GetToken(ErlParserLESS, 0)
}

func (s *EnergyplusTermContext) GREATER() antlr.TerminalNode {
	return s.GetToken(ErlParserGREATER, 0)
}

func (s *EnergyplusTermContext) POWER() antlr.TerminalNode {
	return s.GetToken(ErlParserPOWER, 0)
}

func (s *EnergyplusTermContext) AND() antlr.TerminalNode {
	return s.GetToken(ErlParserAND, 0)
}

func (s *EnergyplusTermContext) OR() antlr.TerminalNode {
	return s.GetToken(ErlParserOR, 0)
}

func (s *EnergyplusTermContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *EnergyplusTermContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) EnergyplusTerm() (localctx IEnergyplusTermContext) {
	return p.energyplusTerm(0)
}

func (p *ErlParser) energyplusTerm(_p int) (localctx IEnergyplusTermContext) {
	var _parentctx antlr.ParserRuleContext = p.GetParserRuleContext()

	_parentState := p.GetState()
	localctx = NewEnergyplusTermContext(p, p.GetParserRuleContext(), _parentState)
	var _prevctx IEnergyplusTermContext = localctx
	var _ antlr.ParserRuleContext = _prevctx // TODO: To prevent unused variable warning.
	_startState := 22
	p.EnterRecursionRule(localctx, 22, ErlParserRULE_energyplusTerm, _p)
	var _la int

	var _alt int

	p.EnterOuterAlt(localctx, 1)
	p.SetState(93)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}

	switch p.GetTokenStream().LA(1) {
	case ErlParserOPEN:
		{
			p.SetState(88)
			p.Match(ErlParserOPEN)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		{
			p.SetState(89)
			p.EnergyplusExpression()
		}
		{
			p.SetState(90)
			p.Match(ErlParserCLOSE)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}

	case ErlParserNUMBER, ErlParserNAME, ErlParserFUNCTION, ErlParserIMPLIED_ZERO:
		{
			p.SetState(92)

			var _lt = p.GetTokenStream().LT(1)

			localctx.(*EnergyplusTermContext).atom = _lt

			_la = p.GetTokenStream().LA(1)

			if !((int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&4294981632) != 0) {
				var _ri = p.GetErrorHandler().RecoverInline(p)

				localctx.(*EnergyplusTermContext).atom = _ri
			} else {
				p.GetErrorHandler().ReportMatch(p)
				p.Consume()
			}
		}

	default:
		p.SetError(antlr.NewNoViableAltException(p, nil, nil, nil, nil, nil))
		goto errorExit
	}
	p.GetParserRuleContext().SetStop(p.GetTokenStream().LT(-1))
	p.SetState(136)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}
	_alt = p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 9, p.GetParserRuleContext())
	if p.HasError() {
		goto errorExit
	}
	for _alt != 2 && _alt != antlr.ATNInvalidAltNumber {
		if _alt == 1 {
			if p.GetParseListeners() != nil {
				p.TriggerExitRuleEvent()
			}
			_prevctx = localctx
			p.SetState(134)
			p.GetErrorHandler().Sync(p)
			if p.HasError() {
				goto errorExit
			}

			switch p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 8, p.GetParserRuleContext()) {
			case 1:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(95)

				if !(p.Precpred(p.GetParserRuleContext(), 15)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 15)", ""))
					goto errorExit
				}
				{
					p.SetState(96)

					var _m = p.Match(ErlParserDIVIDE)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(97)
					p.energyplusTerm(16)
				}

			case 2:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(98)

				if !(p.Precpred(p.GetParserRuleContext(), 14)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 14)", ""))
					goto errorExit
				}
				{
					p.SetState(99)

					var _m = p.Match(ErlParserTIMES)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(100)
					p.energyplusTerm(15)
				}

			case 3:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(101)

				if !(p.Precpred(p.GetParserRuleContext(), 13)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 13)", ""))
					goto errorExit
				}
				{
					p.SetState(102)

					var _m = p.Match(ErlParserMINUS)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(103)
					p.energyplusTerm(14)
				}

			case 4:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(104)

				if !(p.Precpred(p.GetParserRuleContext(), 12)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 12)", ""))
					goto errorExit
				}
				{
					p.SetState(105)

					var _m = p.Match(ErlParserPLUS)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(106)
					p.energyplusTerm(13)
				}

			case 5:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(107)

				if !(p.Precpred(p.GetParserRuleContext(), 11)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 11)", ""))
					goto errorExit
				}
				{
					p.SetState(108)

					var _m = p.Match(ErlParserEQUAL)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(109)
					p.energyplusTerm(12)
				}

			case 6:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(110)

				if !(p.Precpred(p.GetParserRuleContext(), 10)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 10)", ""))
					goto errorExit
				}
				{
					p.SetState(111)

					var _m = p.Match(ErlParserNOT_EQUAL)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(112)
					p.energyplusTerm(11)
				}

			case 7:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(113)

				if !(p.Precpred(p.GetParserRuleContext(), 9)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 9)", ""))
					goto errorExit
				}
				{
					p.SetState(114)

					var _m = p.Match(ErlParserAT_MOST)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(115)
					p.energyplusTerm(10)
				}

			case 8:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(116)

				if !(p.Precpred(p.GetParserRuleContext(), 8)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 8)", ""))
					goto errorExit
				}
				{
					p.SetState(117)

					var _m = p.Match(ErlParserAT_LEAST)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(118)
					p.energyplusTerm(9)
				}

			case 9:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(119)

				if !(p.Precpred(p.GetParserRuleContext(), 7)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 7)", ""))
					goto errorExit
				}
				{
					p.SetState(120)

					var _m = p.Match(ErlParserLESS)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(121)
					p.energyplusTerm(8)
				}

			case 10:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(122)

				if !(p.Precpred(p.GetParserRuleContext(), 6)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 6)", ""))
					goto errorExit
				}
				{
					p.SetState(123)

					var _m = p.Match(ErlParserGREATER)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(124)
					p.energyplusTerm(7)
				}

			case 11:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(125)

				if !(p.Precpred(p.GetParserRuleContext(), 5)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 5)", ""))
					goto errorExit
				}
				{
					p.SetState(126)

					var _m = p.Match(ErlParserPOWER)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(127)
					p.energyplusTerm(6)
				}

			case 12:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(128)

				if !(p.Precpred(p.GetParserRuleContext(), 4)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 4)", ""))
					goto errorExit
				}
				{
					p.SetState(129)

					var _m = p.Match(ErlParserAND)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(130)
					p.energyplusTerm(5)
				}

			case 13:
				localctx = NewEnergyplusTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_energyplusTerm)
				p.SetState(131)

				if !(p.Precpred(p.GetParserRuleContext(), 3)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 3)", ""))
					goto errorExit
				}
				{
					p.SetState(132)

					var _m = p.Match(ErlParserOR)

					localctx.(*EnergyplusTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(133)
					p.energyplusTerm(4)
				}

			case antlr.ATNInvalidAltNumber:
				goto errorExit
			}

		}
		p.SetState(138)
		p.GetErrorHandler().Sync(p)
		if p.HasError() {
			goto errorExit
		}
		_alt = p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 9, p.GetParserRuleContext())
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

// IGuideExpressionContext is an interface to support dynamic dispatch.
type IGuideExpressionContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// Getter signatures
	FUNCTION() antlr.TerminalNode
	AllGuideTerm() []IGuideTermContext
	GuideTerm(i int) IGuideTermContext

	// IsGuideExpressionContext differentiates from other interfaces.
	IsGuideExpressionContext()
}

type GuideExpressionContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
}

func NewEmptyGuideExpressionContext() *GuideExpressionContext {
	var p = new(GuideExpressionContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_guideExpression
	return p
}

func InitEmptyGuideExpressionContext(p *GuideExpressionContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_guideExpression
}

func (*GuideExpressionContext) IsGuideExpressionContext() {}

func NewGuideExpressionContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *GuideExpressionContext {
	var p = new(GuideExpressionContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_guideExpression

	return p
}

func (s *GuideExpressionContext) GetParser() antlr.Parser { return s.parser }

func (s *GuideExpressionContext) FUNCTION() antlr.TerminalNode {
	return s.GetToken(ErlParserFUNCTION, 0)
}

func (s *GuideExpressionContext) AllGuideTerm() []IGuideTermContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IGuideTermContext); ok {
			len++
		}
	}

	tst := make([]IGuideTermContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IGuideTermContext); ok {
			tst[i] = t.(IGuideTermContext)
			i++
		}
	}

	return tst
}

func (s *GuideExpressionContext) GuideTerm(i int) IGuideTermContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IGuideTermContext); ok {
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

	return t.(IGuideTermContext)
}

func (s *GuideExpressionContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *GuideExpressionContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) GuideExpression() (localctx IGuideExpressionContext) {
	localctx = NewGuideExpressionContext(p, p.GetParserRuleContext(), p.GetState())
	p.EnterRule(localctx, 24, ErlParserRULE_guideExpression)
	var _la int

	p.SetState(147)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}

	switch p.GetTokenStream().LA(1) {
	case ErlParserFUNCTION:
		p.EnterOuterAlt(localctx, 1)
		{
			p.SetState(139)
			p.Match(ErlParserFUNCTION)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		p.SetState(143)
		p.GetErrorHandler().Sync(p)
		if p.HasError() {
			goto errorExit
		}
		_la = p.GetTokenStream().LA(1)

		for (int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&134420480) != 0 {
			{
				p.SetState(140)
				p.guideTerm(0)
			}

			p.SetState(145)
			p.GetErrorHandler().Sync(p)
			if p.HasError() {
				goto errorExit
			}
			_la = p.GetTokenStream().LA(1)
		}

	case ErlParserNUMBER, ErlParserNAME, ErlParserMINUS, ErlParserPLUS, ErlParserOPEN:
		p.EnterOuterAlt(localctx, 2)
		{
			p.SetState(146)
			p.guideTerm(0)
		}

	default:
		p.SetError(antlr.NewNoViableAltException(p, nil, nil, nil, nil, nil))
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

// IGuideTermContext is an interface to support dynamic dispatch.
type IGuideTermContext interface {
	antlr.ParserRuleContext

	// GetParser returns the parser.
	GetParser() antlr.Parser

	// GetSign returns the sign token.
	GetSign() antlr.Token

	// GetAtom returns the atom token.
	GetAtom() antlr.Token

	// GetOp returns the op token.
	GetOp() antlr.Token

	// SetSign sets the sign token.
	SetSign(antlr.Token)

	// SetAtom sets the atom token.
	SetAtom(antlr.Token)

	// SetOp sets the op token.
	SetOp(antlr.Token)

	// Getter signatures
	AllGuideTerm() []IGuideTermContext
	GuideTerm(i int) IGuideTermContext
	MINUS() antlr.TerminalNode
	PLUS() antlr.TerminalNode
	OPEN() antlr.TerminalNode
	GuideExpression() IGuideExpressionContext
	CLOSE() antlr.TerminalNode
	NUMBER() antlr.TerminalNode
	NAME() antlr.TerminalNode
	POWER() antlr.TerminalNode
	DIVIDE() antlr.TerminalNode
	TIMES() antlr.TerminalNode
	EQUAL() antlr.TerminalNode
	NOT_EQUAL() antlr.TerminalNode
	AT_MOST() antlr.TerminalNode
	AT_LEAST() antlr.TerminalNode
	LESS() antlr.TerminalNode
	GREATER() antlr.TerminalNode
	AND() antlr.TerminalNode
	OR() antlr.TerminalNode

	// IsGuideTermContext differentiates from other interfaces.
	IsGuideTermContext()
}

type GuideTermContext struct {
	antlr.BaseParserRuleContext
	parser antlr.Parser
	sign   antlr.Token
	atom   antlr.Token
	op     antlr.Token
}

func NewEmptyGuideTermContext() *GuideTermContext {
	var p = new(GuideTermContext)
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_guideTerm
	return p
}

func InitEmptyGuideTermContext(p *GuideTermContext) {
	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, nil, -1)
	p.RuleIndex = ErlParserRULE_guideTerm
}

func (*GuideTermContext) IsGuideTermContext() {}

func NewGuideTermContext(parser antlr.Parser, parent antlr.ParserRuleContext, invokingState int) *GuideTermContext {
	var p = new(GuideTermContext)

	antlr.InitBaseParserRuleContext(&p.BaseParserRuleContext, parent, invokingState)

	p.parser = parser
	p.RuleIndex = ErlParserRULE_guideTerm

	return p
}

func (s *GuideTermContext) GetParser() antlr.Parser { return s.parser }

func (s *GuideTermContext) GetSign() antlr.Token { return s.sign }

func (s *GuideTermContext) GetAtom() antlr.Token { return s.atom }

func (s *GuideTermContext) GetOp() antlr.Token { return s.op }

func (s *GuideTermContext) SetSign(v antlr.Token) { s.sign = v }

func (s *GuideTermContext) SetAtom(v antlr.Token) { s.atom = v }

func (s *GuideTermContext) SetOp(v antlr.Token) { s.op = v }

func (s *GuideTermContext) AllGuideTerm() []IGuideTermContext {
	children := s.GetChildren()
	len := 0
	for _, ctx := range children {
		if _, ok := ctx.(IGuideTermContext); ok {
			len++
		}
	}

	tst := make([]IGuideTermContext, len)
	i := 0
	for _, ctx := range children {
		if t, ok := ctx.(IGuideTermContext); ok {
			tst[i] = t.(IGuideTermContext)
			i++
		}
	}

	return tst
}

func (s *GuideTermContext) GuideTerm(i int) IGuideTermContext {
	var t antlr.RuleContext
	j := 0
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IGuideTermContext); ok {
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

	return t.(IGuideTermContext)
}

func (s *GuideTermContext) MINUS() antlr.TerminalNode {
	return s.GetToken(ErlParserMINUS, 0)
}

func (s *GuideTermContext) PLUS() antlr.TerminalNode {
	return s.GetToken(ErlParserPLUS, 0)
}

func (s *GuideTermContext) OPEN() antlr.TerminalNode {
	return s.GetToken(ErlParserOPEN, 0)
}

func (s *GuideTermContext) GuideExpression() IGuideExpressionContext {
	var t antlr.RuleContext
	for _, ctx := range s.GetChildren() {
		if _, ok := ctx.(IGuideExpressionContext); ok {
			t = ctx.(antlr.RuleContext)
			break
		}
	}

	if t == nil {
		return nil
	}

	return t.(IGuideExpressionContext)
}

func (s *GuideTermContext) CLOSE() antlr.TerminalNode {
	return s.GetToken(ErlParserCLOSE, 0)
}

func (s *GuideTermContext) NUMBER() antlr.TerminalNode {
	return s.GetToken(ErlParserNUMBER, 0)
}

func (s *GuideTermContext) NAME() antlr.TerminalNode {
	return s.GetToken(ErlParserNAME, 0)
}

func (s *GuideTermContext) POWER() antlr.TerminalNode {
	return s.GetToken(ErlParserPOWER, 0)
}

func (s *GuideTermContext) DIVIDE() antlr.TerminalNode {
	return s.GetToken(ErlParserDIVIDE, 0)
}

func (s *GuideTermContext) TIMES() antlr.TerminalNode {
	return s.GetToken(ErlParserTIMES, 0)
}

func (s *GuideTermContext) EQUAL() antlr.TerminalNode {
	return s.GetToken(ErlParserEQUAL, 0)
}

func (s *GuideTermContext) NOT_EQUAL() antlr.TerminalNode {
	return s.GetToken(ErlParserNOT_EQUAL, 0)
}

func (s *GuideTermContext) AT_MOST() antlr.TerminalNode {
	return s.GetToken(ErlParserAT_MOST, 0)
}

func (s *GuideTermContext) AT_LEAST() antlr.TerminalNode {
	return s.GetToken(ErlParserAT_LEAST, 0)
}

func (s *GuideTermContext) LESS() antlr.TerminalNode {
	return s.GetToken(ErlParserLESS, 0)
}

func (s *GuideTermContext) GREATER() antlr.TerminalNode {
	return s.GetToken(ErlParserGREATER, 0)
}

func (s *GuideTermContext) AND() antlr.TerminalNode {
	return s.GetToken(ErlParserAND, 0)
}

func (s *GuideTermContext) OR() antlr.TerminalNode {
	return s.GetToken(ErlParserOR, 0)
}

func (s *GuideTermContext) GetRuleContext() antlr.RuleContext {
	return s
}

func (s *GuideTermContext) ToStringTree(ruleNames []string, recog antlr.Recognizer) string {
	return antlr.TreesStringTree(s, ruleNames, recog)
}

func (p *ErlParser) GuideTerm() (localctx IGuideTermContext) {
	return p.guideTerm(0)
}

func (p *ErlParser) guideTerm(_p int) (localctx IGuideTermContext) {
	var _parentctx antlr.ParserRuleContext = p.GetParserRuleContext()

	_parentState := p.GetState()
	localctx = NewGuideTermContext(p, p.GetParserRuleContext(), _parentState)
	var _prevctx IGuideTermContext = localctx
	var _ antlr.ParserRuleContext = _prevctx // TODO: To prevent unused variable warning.
	_startState := 26
	p.EnterRecursionRule(localctx, 26, ErlParserRULE_guideTerm, _p)
	var _la int

	var _alt int

	p.EnterOuterAlt(localctx, 1)
	p.SetState(157)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}

	switch p.GetTokenStream().LA(1) {
	case ErlParserMINUS, ErlParserPLUS:
		{
			p.SetState(150)

			var _lt = p.GetTokenStream().LT(1)

			localctx.(*GuideTermContext).sign = _lt

			_la = p.GetTokenStream().LA(1)

			if !(_la == ErlParserMINUS || _la == ErlParserPLUS) {
				var _ri = p.GetErrorHandler().RecoverInline(p)

				localctx.(*GuideTermContext).sign = _ri
			} else {
				p.GetErrorHandler().ReportMatch(p)
				p.Consume()
			}
		}
		{
			p.SetState(151)
			p.guideTerm(10)
		}

	case ErlParserOPEN:
		{
			p.SetState(152)
			p.Match(ErlParserOPEN)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}
		{
			p.SetState(153)
			p.GuideExpression()
		}
		{
			p.SetState(154)
			p.Match(ErlParserCLOSE)
			if p.HasError() {
				// Recognition error - abort rule
				goto errorExit
			}
		}

	case ErlParserNUMBER, ErlParserNAME:
		{
			p.SetState(156)

			var _lt = p.GetTokenStream().LT(1)

			localctx.(*GuideTermContext).atom = _lt

			_la = p.GetTokenStream().LA(1)

			if !(_la == ErlParserNUMBER || _la == ErlParserNAME) {
				var _ri = p.GetErrorHandler().RecoverInline(p)

				localctx.(*GuideTermContext).atom = _ri
			} else {
				p.GetErrorHandler().ReportMatch(p)
				p.Consume()
			}
		}

	default:
		p.SetError(antlr.NewNoViableAltException(p, nil, nil, nil, nil, nil))
		goto errorExit
	}
	p.GetParserRuleContext().SetStop(p.GetTokenStream().LT(-1))
	p.SetState(185)
	p.GetErrorHandler().Sync(p)
	if p.HasError() {
		goto errorExit
	}
	_alt = p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 14, p.GetParserRuleContext())
	if p.HasError() {
		goto errorExit
	}
	for _alt != 2 && _alt != antlr.ATNInvalidAltNumber {
		if _alt == 1 {
			if p.GetParseListeners() != nil {
				p.TriggerExitRuleEvent()
			}
			_prevctx = localctx
			p.SetState(183)
			p.GetErrorHandler().Sync(p)
			if p.HasError() {
				goto errorExit
			}

			switch p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 13, p.GetParserRuleContext()) {
			case 1:
				localctx = NewGuideTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_guideTerm)
				p.SetState(159)

				if !(p.Precpred(p.GetParserRuleContext(), 11)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 11)", ""))
					goto errorExit
				}
				{
					p.SetState(160)

					var _m = p.Match(ErlParserPOWER)

					localctx.(*GuideTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(161)
					p.guideTerm(12)
				}

			case 2:
				localctx = NewGuideTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_guideTerm)
				p.SetState(162)

				if !(p.Precpred(p.GetParserRuleContext(), 9)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 9)", ""))
					goto errorExit
				}
				{
					p.SetState(163)

					var _m = p.Match(ErlParserDIVIDE)

					localctx.(*GuideTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(164)
					p.guideTerm(10)
				}

			case 3:
				localctx = NewGuideTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_guideTerm)
				p.SetState(165)

				if !(p.Precpred(p.GetParserRuleContext(), 8)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 8)", ""))
					goto errorExit
				}
				{
					p.SetState(166)

					var _m = p.Match(ErlParserTIMES)

					localctx.(*GuideTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(167)
					p.guideTerm(8)
				}

			case 4:
				localctx = NewGuideTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_guideTerm)
				p.SetState(168)

				if !(p.Precpred(p.GetParserRuleContext(), 7)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 7)", ""))
					goto errorExit
				}
				{
					p.SetState(169)

					var _m = p.Match(ErlParserMINUS)

					localctx.(*GuideTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(170)
					p.guideTerm(7)
				}

			case 5:
				localctx = NewGuideTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_guideTerm)
				p.SetState(171)

				if !(p.Precpred(p.GetParserRuleContext(), 6)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 6)", ""))
					goto errorExit
				}
				{
					p.SetState(172)

					var _m = p.Match(ErlParserPLUS)

					localctx.(*GuideTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(173)
					p.guideTerm(6)
				}

			case 6:
				localctx = NewGuideTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_guideTerm)
				p.SetState(174)

				if !(p.Precpred(p.GetParserRuleContext(), 5)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 5)", ""))
					goto errorExit
				}
				{
					p.SetState(175)

					var _lt = p.GetTokenStream().LT(1)

					localctx.(*GuideTermContext).op = _lt

					_la = p.GetTokenStream().LA(1)

					if !((int64(_la) & ^0x3f) == 0 && ((int64(1)<<_la)&16515072) != 0) {
						var _ri = p.GetErrorHandler().RecoverInline(p)

						localctx.(*GuideTermContext).op = _ri
					} else {
						p.GetErrorHandler().ReportMatch(p)
						p.Consume()
					}
				}
				{
					p.SetState(176)
					p.guideTerm(6)
				}

			case 7:
				localctx = NewGuideTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_guideTerm)
				p.SetState(177)

				if !(p.Precpred(p.GetParserRuleContext(), 4)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 4)", ""))
					goto errorExit
				}
				{
					p.SetState(178)

					var _m = p.Match(ErlParserAND)

					localctx.(*GuideTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(179)
					p.guideTerm(4)
				}

			case 8:
				localctx = NewGuideTermContext(p, _parentctx, _parentState)
				p.PushNewRecursionContext(localctx, _startState, ErlParserRULE_guideTerm)
				p.SetState(180)

				if !(p.Precpred(p.GetParserRuleContext(), 3)) {
					p.SetError(antlr.NewFailedPredicateException(p, "p.Precpred(p.GetParserRuleContext(), 3)", ""))
					goto errorExit
				}
				{
					p.SetState(181)

					var _m = p.Match(ErlParserOR)

					localctx.(*GuideTermContext).op = _m
					if p.HasError() {
						// Recognition error - abort rule
						goto errorExit
					}
				}
				{
					p.SetState(182)
					p.guideTerm(3)
				}

			case antlr.ATNInvalidAltNumber:
				goto errorExit
			}

		}
		p.SetState(187)
		p.GetErrorHandler().Sync(p)
		if p.HasError() {
			goto errorExit
		}
		_alt = p.GetInterpreter().AdaptivePredict(p.BaseParser, p.GetTokenStream(), 14, p.GetParserRuleContext())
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

func (p *ErlParser) Sempred(localctx antlr.RuleContext, ruleIndex, predIndex int) bool {
	switch ruleIndex {
	case 11:
		var t *EnergyplusTermContext = nil
		if localctx != nil {
			t = localctx.(*EnergyplusTermContext)
		}
		return p.EnergyplusTerm_Sempred(t, predIndex)

	case 13:
		var t *GuideTermContext = nil
		if localctx != nil {
			t = localctx.(*GuideTermContext)
		}
		return p.GuideTerm_Sempred(t, predIndex)

	default:
		panic("No predicate with index: " + fmt.Sprint(ruleIndex))
	}
}

func (p *ErlParser) EnergyplusTerm_Sempred(localctx antlr.RuleContext, predIndex int) bool {
	switch predIndex {
	case 0:
		return p.Precpred(p.GetParserRuleContext(), 15)

	case 1:
		return p.Precpred(p.GetParserRuleContext(), 14)

	case 2:
		return p.Precpred(p.GetParserRuleContext(), 13)

	case 3:
		return p.Precpred(p.GetParserRuleContext(), 12)

	case 4:
		return p.Precpred(p.GetParserRuleContext(), 11)

	case 5:
		return p.Precpred(p.GetParserRuleContext(), 10)

	case 6:
		return p.Precpred(p.GetParserRuleContext(), 9)

	case 7:
		return p.Precpred(p.GetParserRuleContext(), 8)

	case 8:
		return p.Precpred(p.GetParserRuleContext(), 7)

	case 9:
		return p.Precpred(p.GetParserRuleContext(), 6)

	case 10:
		return p.Precpred(p.GetParserRuleContext(), 5)

	case 11:
		return p.Precpred(p.GetParserRuleContext(), 4)

	case 12:
		return p.Precpred(p.GetParserRuleContext(), 3)

	default:
		panic("No predicate with index: " + fmt.Sprint(predIndex))
	}
}

func (p *ErlParser) GuideTerm_Sempred(localctx antlr.RuleContext, predIndex int) bool {
	switch predIndex {
	case 13:
		return p.Precpred(p.GetParserRuleContext(), 11)

	case 14:
		return p.Precpred(p.GetParserRuleContext(), 9)

	case 15:
		return p.Precpred(p.GetParserRuleContext(), 8)

	case 16:
		return p.Precpred(p.GetParserRuleContext(), 7)

	case 17:
		return p.Precpred(p.GetParserRuleContext(), 6)

	case 18:
		return p.Precpred(p.GetParserRuleContext(), 5)

	case 19:
		return p.Precpred(p.GetParserRuleContext(), 4)

	case 20:
		return p.Precpred(p.GetParserRuleContext(), 3)

	default:
		panic("No predicate with index: " + fmt.Sprint(predIndex))
	}
}
