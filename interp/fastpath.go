package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// operation carries out one instruction of one machine, and gives the next, or nil at the end of a routine.
// Where it cannot, the next is one that sets Machine.stoppedAt and gives nil. A closure that holds pointers
// to its registers needs no decoding and no bounds check.
type operation func() operation

// link makes the machine run code, whose constants take the place of the last code's.
func (m *Machine) link(code *bytecode.Code) {
	m.code = code
	m.registers = append(m.registers[:len(m.given)], code.Registers[len(m.given):]...)
	m.variables = m.registers[:len(m.given)]
	m.operations = make([]operation, len(code.Instructions)+1)
	// Only a Repeat jumps back, and run does that. So what an instruction leads to is always linked already.
	for pc := int32(len(code.Instructions)) - 1; pc >= 0; pc-- {
		m.operations[pc] = m.linkArithmetic(pc)
		if m.operations[pc] == nil {
			m.operations[pc] = m.linkInstruction(pc)
		}
	}
	m.entries = make([]operation, len(code.Entries))
	for routine, pc := range code.Entries {
		m.entries[routine] = m.operations[pc]
	}
}

// returned is where the fast path stops at the end of a routine.
const returned = -1

// fastPath runs from pc, and gives the first instruction that it cannot finish, or returned.
func (m *Machine) fastPath(pc int32) int32 {
	m.stoppedAt = returned
	follow(m.operations[pc])
	return m.stoppedAt
}

// follow runs operations until one stops. The processor predicts where a call goes by its address,
// so four calls to a pass are about a tenth quicker than one.
func follow(op operation) {
	for op != nil {
		op = op()
		if op == nil {
			break
		}
		op = op()
		if op == nil {
			break
		}
		op = op()
		if op == nil {
			break
		}
		op = op()
	}
}

// exit is how an operation ends.
type exit struct {
	dst        *float64
	next, stop operation
}

// stopping gives the operation that gives up at an instruction.
func stopping(stoppedAt *int32, pc int32) operation {
	return func() operation {
		*stoppedAt = pc
		return nil
	}
}

// store stops at a NaN.
func (e exit) store(x float64) operation {
	next := e.stop // two returns would cost a jump, once this is inlined
	if isNotNaN(x) {
		*e.dst, next = x, e.next
	}
	return next
}

// linkInstruction is for those that are not arithmetic.
func (m *Machine) linkInstruction(pc int32) operation {
	in := &m.code.Instructions[pc]
	e := m.exit(pc)
	switch {
	case in.Op < bytecode.Unless:
		return m.linkStore(in, m.operands(pc), e)
	case in.Op == bytecode.Unless:
		return m.linkBranch(m.code.Logic[in.Extra], m.operations[in.Dst], e)
	case in.Op == bytecode.Jump:
		return m.operations[in.Dst]
	case in.Op == bytecode.Run && m.tracer == nil && m.code.IsStraight[in.Extra]:
		return m.linkCall(pc, in.Extra, e)
	case in.Op == bytecode.Return && !m.code.IsRun[in.Extra]:
		return nil
	case in.Op == bytecode.Return:
		return func() operation {
			next := m.afterCall
			if next == 0 {
				return nil
			}
			m.afterCall = 0
			return m.operations[next]
		}
	}
	return e.stop
}

// operands are an instruction's registers. Only a fused one has c.
type operands struct{ a, b, c *float64 }

func (m *Machine) operands(pc int32) operands {
	in, r := &m.code.Instructions[pc], m.registers
	if in.Op >= bytecode.AddAdd && in.Op < bytecode.Unless {
		return operands{&r[in.A], &r[in.B], &r[in.Extra]}
	}
	return operands{a: &r[in.A], b: &r[in.B]}
}

func (m *Machine) exit(pc int32) exit {
	e := exit{next: m.operations[pc+1], stop: stopping(&m.stoppedAt, pc)}
	if in := &m.code.Instructions[pc]; in.Op < bytecode.Unless {
		e.dst = &m.registers[in.Dst]
	}
	return e
}

func (m *Machine) linkStore(in *bytecode.Instruction, o operands, e exit) operation {
	a, b := o.a, o.b
	switch in.Op {
	case bytecode.Truth:
		return m.linkTruth(m.code.Logic[in.Extra], e)
	case bytecode.Copy:
		return func() operation {
			x := *a
			if isNotNaN(x) || math.Float64bits(x) == boxNull {
				*e.dst = x
				return e.next
			}
			return e.stop
		}
	case bytecode.IsNull:
		return func() operation {
			switch {
			case math.Float64bits(*b) != boxNull: // a program has set Null itself
			case math.Float64bits(*a) == boxNull:
				return e.store(1)
			case isNotNaN(*a):
				return e.store(0)
			}
			return e.stop
		}
	}
	return func() operation { return e.store(m.compute(in)) }
}

// linkCall is runCall for a routine that has no loop and no RUN, and so needs no run of its own.
func (m *Machine) linkCall(pc, routine int32, e exit) operation {
	entry, cost := &m.operations[m.code.Entries[routine]], m.costOf(routine)
	return func() operation {
		if !m.canCall(cost) {
			return e.stop
		}
		m.enterCall(pc, cost)
		return *entry
	}
}

func (m *Machine) canCall(cost int) bool { return len(m.calls) < maxRunDepth && m.budget >= cost }

func (m *Machine) enterCall(pc int32, cost int) { m.afterCall, m.budget = pc+1, m.budget-cost }

// compute gives the result of an instruction that calls a function, or NaN to give up the statement.
func (m *Machine) compute(in *bytecode.Instruction) float64 {
	r := m.registers
	a := r[in.A]
	switch {
	case math.IsNaN(a):
	case in.Op == bytecode.Power && !math.IsNaN(r[in.B]):
		return libm.Pow(a, r[in.B])
	case in.Op == bytecode.Trend:
		call := &m.code.Calls[in.Extra]
		return call.Function.Reduce(m.trends[in.A].newestFirst(int(call.Third)), m.clock.ZoneTimeStep)
	case in.Op == bytecode.Compute:
		call := &m.code.Calls[in.Extra]
		if b, c := r[in.B], r[call.Third]; !math.IsNaN(b) && !math.IsNaN(c) && domainFault(call.Function, a) == noFault {
			return call.Function.Compute(a, b, c)
		}
	}
	return math.NaN()
}
