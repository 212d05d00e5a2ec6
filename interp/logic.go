package interp

import (
	"math"

	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// verdict is what some tests have found. It is 0 if all passed.
type verdict uint8

const (
	failed verdict = 1 << iota
	metNaN
)

// test is a bytecode.Test.
type test struct {
	a, b     *float64
	verdicts [4]verdict // by outcome
}

func (m *Machine) linkTests(l bytecode.Logic) []test {
	tests := make([]test, len(l.Tests))
	for i, t := range l.Tests {
		tests[i] = test{&m.registers[t.A], &m.registers[t.B], [4]verdict{metNaN}}
		for n, outcome := range []bytecode.Outcomes{bytecode.Greater, bytecode.Less, bytecode.Equal} {
			if t.Holds&outcome == 0 {
				tests[i].verdicts[1+n] = failed
			}
		}
	}
	return tests
}

// verdict looks the answer up, since a branch costs more than a comparison.
func (t *test) verdict() verdict {
	a, b := *t.a, *t.b
	return t.verdicts[(bit(a >= b)+2*bit(a <= b))&3]
}

func bit(holds bool) (b uint8) {
	if holds {
		b = 1
	}
	return b
}

func (m *Machine) linkTruth(l bytecode.Logic, e exit) operation {
	tests, truths := m.linkTests(l), [4]float64{oneIf(!l.IsNegated), oneIf(l.IsNegated), math.NaN(), math.NaN()}
	return func() operation {
		var all verdict
		for i := range tests { // each of them, since EnergyPlus reads every operand
			all |= tests[i].verdict()
		}
		return e.store(truths[all&3])
	}
}

func (m *Machine) linkBranch(l bytecode.Logic, target operation, e exit) operation {
	tests, ifAll, ifNot := m.linkTests(l), e.next, target
	if l.IsNegated {
		ifAll, ifNot = target, e.next
	}
	if len(tests) == 1 {
		only := &tests[0]
		return func() operation {
			switch only.verdict() {
			case 0:
				return ifAll
			case failed:
				return ifNot
			}
			return e.stop
		}
	}
	return func() operation {
		var all verdict
		for i := range tests {
			all |= tests[i].verdict()
		}
		switch all {
		case 0:
			return ifAll
		case failed:
			return ifNot
		}
		return e.stop
	}
}
