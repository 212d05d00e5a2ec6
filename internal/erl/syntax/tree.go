// Package syntax parses Erl into the one tree that the compiler, the linter and the debugger share.
// ANTLR's types stay inside it.
package syntax

import (
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/model"
)

// Keyword is the kind of a statement.
type Keyword uint8

// The keywords.
const (
	Set Keyword = iota
	If
	ElseIf
	Else
	EndIf
	While
	EndWhile
	Run
	Return
)

// Statement is one line of a program.
type Statement struct {
	model.Field
	Keyword Keyword
	Line    int   // its number in the program, as a trace shows it
	Target  *Expr // the Name that SET assigns or RUN calls
	Expr    *Expr // nil where there is none. ENDWHILE shares its WHILE's
	Body    []*Statement
	// Next is the ELSEIF, ELSE, ENDIF or ENDWHILE that ends Body.
	Next *Statement

	Index int // among all the model's statements; set by package ems
}

// Kind is the kind of an expression.
type Kind uint8

// The kinds.
const (
	Number Kind = iota
	Name
	Binary
	Negate // only in the guide dialect
	Call
	NonNumber // a function's name used as an operand
)

// Op is a binary operator. They are listed tightest first, as EnergyPlus binds them.
type Op uint8

// The operators.
const (
	Divide Op = iota
	Multiply
	Subtract
	Add
	Equal
	NotEqual
	AtMost
	AtLeast
	Less
	Greater
	Power
	And
	Or
)

func (op Op) String() string {
	return [...]string{"/", "*", "-", "+", "==", "<>", "<=", ">=", "<", ">", "^", "&&", "||"}[op]
}

// IsComparison reports whether op is one of the six comparisons.
func (op Op) IsComparison() bool { return op >= Equal && op <= Greater }

// IsLogical reports whether op is && or ||.
func (op Op) IsLogical() bool { return op >= And }

// Expr is an expression, grouped as its dialect groups it.
type Expr struct {
	Kind      Kind
	Op        Op
	Bracketed bool
	Value     float64 // of a Number
	Name      string  // as written
	Function  *builtin.Function
	Args      []*Expr
	// Start and End bound it in the statement's text, brackets included. At is its operator, or else its first token.
	Start, End, At int

	// Ref is the variable that a Name means, or for RUN the routine; set by package ems.
	Ref int
}

// IsImpliedZero reports whether e is the 0 that EnergyPlus puts before a sign.
func (e *Expr) IsImpliedZero() bool { return e.Kind == Number && e.Start == e.End }

// Walk calls visit for e, then for each expression inside it. e may be nil.
func (e *Expr) Walk(visit func(*Expr)) {
	if e == nil {
		return
	}
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Walk calls visit for every statement of a block, in the order written.
func Walk(block []*Statement, visit func(*Statement)) {
	for _, first := range block {
		for s := first; s != nil; s = s.Next {
			visit(s)
			Walk(s.Body, visit)
		}
	}
}

// Upper changes only a to z, as EnergyPlus does, so that offsets into the text stay valid.
func Upper(text string) string {
	upper := []byte(text)
	for i, c := range upper {
		if 'a' <= c && c <= 'z' {
			upper[i] = c - 'a' + 'A'
		}
	}
	return string(upper)
}
