package bytecode

import (
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
)

var outcomes = [...]Outcomes{
	syntax.Equal: Equal, syntax.NotEqual: Less | Greater,
	syntax.AtMost: Less | Equal, syntax.AtLeast: Equal | Greater,
	syntax.Less: Less, syntax.Greater: Greater,
}

func testsNull(e *syntax.Expr) bool {
	return e.Op == syntax.Equal && e.Args[1].Kind == syntax.Name && e.Args[1].Ref == builtin.Null
}

func isComparison(e *syntax.Expr) bool {
	return e.Kind == syntax.Binary && e.Op.IsComparison() && !testsNull(e)
}

// isLogic reports whether e is a comparison of numbers, an && or an ||.
func isLogic(e *syntax.Expr) bool {
	return isComparison(e) || e.Kind == syntax.Binary && e.Op.IsLogical()
}

// logic emits the operands of e, and gives e as a list of tests. An || is true unless all of its parts are false.
func (c *compiler) logic(e *syntax.Expr) Logic {
	if e.Op != syntax.Or {
		return Logic{Tests: c.appendTests(nil, e, syntax.And)}
	}
	tests := c.appendTests(nil, e, syntax.Or)
	for i := range tests {
		tests[i].Holds ^= Less | Equal | Greater
	}
	return Logic{Tests: tests, IsNegated: true}
}

// appendTests adds a test for each part of a chain of one logical operator.
func (c *compiler) appendTests(tests []Test, e *syntax.Expr, joiner syntax.Op) []Test {
	switch {
	case e.Kind == syntax.Binary && e.Op == joiner:
		tests = c.appendTests(tests, e.Args[0], joiner)
		return c.appendTests(tests, e.Args[1], joiner)
	case isComparison(e):
		return append(tests, Test{c.operand(e.Args[0]), c.operand(e.Args[1]), outcomes[e.Op]})
	case c.unit.Guide:
		return append(tests, Test{c.operand(e), c.constant(0), Greater})
	}
	return append(tests, Test{c.operand(e), c.constant(1), Equal})
}

// isTrue is the test that IF and WHILE make of a number.
func (c *compiler) isTrue(register int32) Logic {
	holds := Less | Greater
	if c.unit.Guide {
		holds = Greater
	}
	return Logic{Tests: []Test{{register, c.constant(0), holds}}}
}

func (c *compiler) emitLogic(op Op, dst int32, l Logic) int32 {
	c.Logic = append(c.Logic, l)
	return c.emitExtra(op, dst, 0, 0, len(c.Logic)-1)
}
