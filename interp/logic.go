package interp

import (
	"math"

	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// comparison gives a value for each way in which two registers can compare.
type comparison[T float64 | operation] struct {
	a, b                 *float64
	less, equal, greater T
	unordered            T // one of them is NaN
}

func linkTest[T float64 | operation](m *Machine, t bytecode.Test, ifSo, ifNot, ifNaN T) comparison[T] {
	pick := func(o bytecode.Outcomes) T {
		if t.Holds&o != 0 {
			return ifSo
		}
		return ifNot
	}
	return comparison[T]{&m.registers[t.A], &m.registers[t.B], pick(bytecode.Less), pick(bytecode.Equal), pick(bytecode.Greater), ifNaN}
}

func (c *comparison[T]) result() T {
	switch a, b := *c.a, *c.b; {
	case a > b:
		return c.greater
	case a >= b:
		return c.equal
	case a < b:
		return c.less
	}
	return c.unordered
}

// allOf is the tests of a bytecode.Logic.
type allOf []comparison[float64]

func (m *Machine) linkTests(l bytecode.Logic) allOf {
	all := make(allOf, len(l.Tests))
	for i, t := range l.Tests {
		all[i] = linkTest(m, t, 1, 0, math.NaN())
	}
	return all
}

// truth is 1, 0 or NaN. It makes every test, since EnergyPlus reads every operand.
func (all allOf) truth() float64 {
	product := 1.0
	for i := range all {
		product *= all[i].result()
	}
	return product
}

func (m *Machine) linkTruth(l bytecode.Logic, e exit) operation {
	all := m.linkTests(l)
	if l.IsNegated {
		return func() operation { return e.store(1 - all.truth()) }
	}
	return func() operation { return e.store(all.truth()) }
}

func (m *Machine) linkBranch(l bytecode.Logic, target operation, e exit) operation {
	ifAll, ifNot := e.next, target
	if l.IsNegated {
		ifAll, ifNot = target, e.next
	}
	if len(l.Tests) == 1 {
		way := linkTest(m, l.Tests[0], ifAll, ifNot, e.stop)
		return way.result
	}
	all := m.linkTests(l)
	return func() operation {
		switch truth := all.truth(); {
		case truth > 0:
			return ifAll
		case truth >= 0:
			return ifNot
		}
		return e.stop
	}
}
