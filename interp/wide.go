package interp

import "github.com/erlrun/erlrun/interp/internal/bytecode"

// This file is fastpath.go and arithmetic.go for the four machines of a Lockstep.

// wideExit is how an operation on all the machines of a Lockstep ends.
type wideExit struct {
	dst        *column
	next, stop operation
}

// store stops at an infinity as well as at a NaN, and so at every division by zero.
func (e wideExit) store(q quad) operation {
	if !isFinite(q.w + q.x + q.y + q.z) {
		return e.stop
	}
	e.dst.set(q)
	return e.next
}

// storeUnlessNaN is for a result that would hide a NaN among its operands, whose sum shows it.
func (e wideExit) storeUnlessNaN(sum float64, q quad) operation {
	if isNotNaN(sum) {
		return e.store(q)
	}
	return e.stop
}

func (l *Lockstep) column(register int32) *column { return (*column)(l.registers[register:]) }

// link makes operations that stop where any machine's would, or where the machines part ways.
func (l *Lockstep) link() {
	l.operations = make([]operation, len(l.code.Instructions)+1)
	for pc := int32(len(l.code.Instructions)) - 1; pc >= 0; pc-- {
		l.operations[pc] = l.linkInstruction(pc)
	}
}

func (l *Lockstep) linkInstruction(pc int32) operation {
	in := &l.code.Instructions[pc]
	e := wideExit{next: l.operations[pc+1], stop: stopping(&l.stoppedAt, pc)}
	if in.Op < bytecode.Unless {
		e.dst = l.column(in.Dst)
	}
	switch {
	case in.Op < bytecode.AddAdd:
		return l.linkSingle(in, l.column(in.A), l.column(in.B), e)
	case in.Op < bytecode.Unless:
		return linkWideFused(in, l.column(in.A), l.column(in.B), l.column(in.Extra), e)
	case in.Op == bytecode.Unless:
		return l.linkBranch(l.code.Logic[in.Extra], l.operations[in.Dst], e)
	case in.Op == bytecode.Jump:
		return l.operations[in.Dst]
	case in.Op == bytecode.Run && l.code.IsStraight[in.Extra]:
		return l.linkCall(pc, in.Extra, e)
	case in.Op == bytecode.Return:
		return func() operation {
			next := l.machines[0].afterCall
			if next == 0 {
				return e.stop()
			}
			for _, m := range l.machines {
				m.afterCall = 0
			}
			return l.operations[next]
		}
	}
	return e.stop
}

func (l *Lockstep) linkSingle(in *bytecode.Instruction, a, b *column, e wideExit) operation {
	switch in.Op {
	case bytecode.Add:
		return func() operation { return e.store(a.load().plus(b.load())) }
	case bytecode.Subtract:
		return func() operation { return e.store(a.load().minus(b.load())) }
	case bytecode.Multiply:
		return func() operation { return e.store(a.load().times(b.load())) }
	case bytecode.Divide:
		return func() operation { return e.store(a.load().over(b.load())) }
	case bytecode.Negate:
		return func() operation { return e.store(a.load().negated()) }
	case bytecode.Abs:
		return func() operation { return e.store(a.load().abs()) }
	case bytecode.Max:
		return func() operation { return e.storeUnlessNaN(a.sum()+b.sum(), a.load().max(b.load())) }
	case bytecode.Min:
		return func() operation { return e.storeUnlessNaN(a.sum()+b.sum(), a.load().min(b.load())) }
	case bytecode.Truth:
		return l.linkTruth(l.code.Logic[in.Extra], e)
	case bytecode.CopyNumber:
		return func() operation { return e.store(a.load()) }
	case bytecode.Copy:
		return func() operation {
			if isNotNaN(a.sum()) || a.load().isAll(boxNull) {
				e.dst.set(a.load())
				return e.next
			}
			return e.stop
		}
	case bytecode.IsNull:
		return func() operation {
			if !b.load().isAll(boxNull) { // a program has set Null itself
				return e.stop
			} else if a.load().isAll(boxNull) {
				return e.store(same(1))
			}
			return e.storeUnlessNaN(a.sum(), same(0))
		}
	}
	m := l.machines
	return func() operation {
		return e.store(quad{m[0].compute(in), m[1].compute(in), m[2].compute(in), m[3].compute(in)})
	}
}

func linkWideFused(in *bytecode.Instruction, a, b, c *column, e wideExit) operation {
	switch in.Op {
	case bytecode.AddAdd:
		return func() operation { return e.store(a.load().plus(b.load()).plus(c.load())) }
	case bytecode.MultiplyAdd:
		return func() operation { return e.store(a.load().times(b.load()).plus(c.load())) }
	case bytecode.MultiplyMultiply:
		return func() operation { return e.store(a.load().times(b.load()).times(c.load())) }
	case bytecode.MultiplyDivide:
		return func() operation { return e.store(a.load().times(b.load()).over(c.load())) }
	case bytecode.DivideMultiply:
		return func() operation { return e.store(a.load().over(b.load()).times(c.load())) }
	case bytecode.MultiplySubtractFrom:
		return func() operation { return e.store(c.load().minus(a.load().times(b.load()))) }
	case bytecode.SubtractMultiply:
		return func() operation { return e.store(a.load().minus(b.load()).times(c.load())) }
	case bytecode.SubtractDivide:
		return func() operation { return e.store(a.load().minus(b.load()).over(c.load())) }
	case bytecode.SubtractMax:
		return func() operation {
			return e.storeUnlessNaN(a.sum()-b.sum()+c.sum(), a.load().minus(b.load()).max(c.load()))
		}
	case bytecode.MaxMin:
		return func() operation {
			return e.storeUnlessNaN(a.sum()+b.sum()+c.sum(), a.load().max(b.load()).min(c.load()))
		}
	}
	return e.stop
}

// wideTest is a bytecode.Test.
type wideTest struct {
	a, b  *column
	holds bytecode.Outcomes
}

func (l *Lockstep) linkTests(logic bytecode.Logic) (tests []wideTest) {
	for _, t := range logic.Tests {
		tests = append(tests, wideTest{l.column(t.A), l.column(t.B), t.Holds})
	}
	return tests
}

// allPass is not sure if some test meets a NaN, or comes out differently for two machines.
func allPass(tests []wideTest) (passes, isSure bool) {
	passes = true
	for _, t := range tests {
		var outcome bytecode.Outcomes
		switch a, b := t.a.load(), t.b.load(); {
		case a.isBelow(b):
			outcome = bytecode.Less
		case b.isBelow(a):
			outcome = bytecode.Greater
		case a == b:
			outcome = bytecode.Equal
		default:
			return false, false
		}
		passes = passes && t.holds&outcome != 0
	}
	return passes, true
}

func (l *Lockstep) linkTruth(logic bytecode.Logic, e wideExit) operation {
	tests := l.linkTests(logic)
	return func() operation {
		if passes, isSure := allPass(tests); isSure {
			return e.store(same(oneIf(passes != logic.IsNegated)))
		}
		return e.stop
	}
}

func (l *Lockstep) linkBranch(logic bytecode.Logic, target operation, e wideExit) operation {
	tests := l.linkTests(logic)
	return func() operation {
		switch passes, isSure := allPass(tests); {
		case !isSure:
			return e.stop
		case passes != logic.IsNegated:
			return e.next
		}
		return target
	}
}

func (l *Lockstep) linkCall(pc, routine int32, e wideExit) operation {
	entry, cost := &l.operations[l.code.Entries[routine]], l.machines[0].costOf(routine)
	return func() operation {
		for _, m := range l.machines {
			if !m.canCall(cost) {
				return e.stop
			}
		}
		for _, m := range l.machines {
			m.enterCall(pc, cost)
		}
		return *entry
	}
}
