// Package bytecode compiles resolved Erl for a register machine.
//
// The registers are float64s: the variables by number, then constants and temporaries. Null and
// unset are kept as NaNs, so instructions deal only in plain numbers. One that meets a NaN, or would
// fail, gives up its statement, which the machine then evaluates from the syntax tree by the full
// rules. Only a statement's last instruction changes a variable, so starting again is safe.
package bytecode

import (
	"reflect"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
)

// Op is an instruction's operation.
type Op uint8

// The operations. Unless noted, they put A op B in Dst. Jumps go to Dst. The machine tells the groups apart by their order.
const (
	Divide Op = iota
	Multiply
	Subtract
	Add
	Power
	Truth // of Logic[Extra], as 1 or 0
	Negate
	Max
	Min
	Abs
	Compute    // Calls[Extra] of A, B and its Third
	Trend      // Calls[Extra] on the trend of variable A
	IsNull     // A == Null
	Copy       // a number or Null
	CopyNumber // only a number

	AddAdd // these are (A op B) op the register Extra
	MultiplyAdd
	MultiplyMultiply
	MultiplyDivide
	DivideMultiply
	MultiplySubtractFrom
	SubtractMultiply
	SubtractDivide
	SubtractMax
	MaxMin

	Unless // Logic[Extra] is true
	Jump
	Repeat // ENDWHILE: back to Dst if A is true, at a cost of Extra statements
	Run    // routine Extra
	Return // from routine Extra
	GiveUp // the statement needs the full rules

	Before     // only in traced code
	After      // with the value in A
	AfterBlank // RUN and ENDIF show no value
	AfterLast  // a bare RETURN repeats the last one
)

// Outcomes is a set of the ways in which two numbers can compare.
type Outcomes uint8

// The outcomes.
const (
	Less Outcomes = 1 << iota
	Equal
	Greater
)

// Test compares two registers, and passes if the outcome is one of Holds.
type Test struct {
	A, B  int32
	Holds Outcomes
}

// Logic is true if all of its tests pass, or with IsNegated if they do not.
type Logic struct {
	Tests     []Test
	IsNegated bool
}

// Instruction is one step of the machine.
type Instruction struct {
	Op        Op
	Dst, A, B int32 // A and B are always registers
	Extra     int32
}

// Site is where the machine goes on after it has evaluated a statement from the tree.
type Site struct {
	Statement *syntax.Statement
	Next      int32 // after the statement, its tracing included
	Otherwise int32 // when a condition is false
}

// Call holds what does not fit in a Compute or Trend instruction.
type Call struct {
	Function *builtin.Function
	Third    int32 // a register; for Trend, the number of values
}

// Code is a compiled model.
type Code struct {
	Instructions []Instruction
	Statements   []int32 // the statement of each instruction
	Sites        []Site  // by statement
	Entries      []int32 // by routine
	IsStraight   []bool  // by routine: it has no loop and no RUN
	IsRun        []bool  // by routine: some RUN names it
	Calls        []Call
	Logic        []Logic
	Registers    []float64 // with the constants in place
}

// HasInstructionsOf reports whether two codes take the same paths, given the same numbers in their registers.
func (c *Code) HasInstructionsOf(other *Code) bool {
	return slices.Equal(c.Instructions, other.Instructions) && slices.Equal(c.Statements, other.Statements) &&
		slices.Equal(c.Entries, other.Entries) && reflect.DeepEqual(c.Logic, other.Logic)
}
