package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/libm"
	"github.com/erlrun/erlrun/internal/syntax"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

const (
	maxRepeats  = 1_000_000 // EnergyPlus leaves a WHILE after this many, and two more
	maxRunDepth = 2000
)

// run runs a routine. The instructions that need no call are in quickly, whose loop Go can then
// keep in the processor's registers.
func (m *Machine) run(routine int) *RunError {
	code, r := m.code, m.registers
	repeats := 0
	m.event.Value, m.event.Failed = Value{}, false
	for pc := code.Entries[routine]; ; {
		pc = quickly(code.Instructions, r, pc)
		in, statement := &code.Instructions[pc], code.Statements[pc]
		pc++
		switch in.Op {
		case bytecode.Return:
			return nil
		case bytecode.Before:
			m.before(statement)
		case bytecode.After:
			m.after(statement, r[in.A])
		case bytecode.AfterBlank:
			m.after(statement, box(boxNull))
		case bytecode.AfterLast:
			m.afterAsLast(statement)
		case bytecode.Run:
			if err := m.runCall(statement, in); err != nil {
				return err
			}
		case bytecode.Repeat:
			if !m.repeat(statement, r[in.A], repeats) {
				repeats = 0
			} else if m.budget -= int(in.Extra); m.budget < 0 {
				return m.overBudget(statement)
			} else {
				repeats, pc = repeats+1, in.Dst
			}
		default:
			if x := m.compute(in); !math.IsNaN(x) {
				r[in.Dst] = x
				continue
			}
			var err *RunError
			if pc, err = m.walker.statement(&code.Sites[statement]); err != nil {
				return err
			}
		}
	}
}

// quickly runs from pc, and gives the first instruction that it cannot finish.
func quickly(code []bytecode.Instruction, r []float64, pc int32) int32 {
	for ; ; pc++ {
		in := &code[pc]
		a, b := r[in.A], r[in.B]
		var x float64
		switch in.Op {
		case bytecode.Add:
			x = a + b
		case bytecode.Subtract:
			x = a - b
		case bytecode.Multiply:
			x = a * b
		case bytecode.Divide:
			if b == 0 {
				return pc
			}
			x = a / b
		case bytecode.CopyNumber:
			x = a
		case bytecode.Negate:
			x = -a
		case bytecode.Abs:
			x = math.Abs(a)
		case bytecode.Copy:
			if x = a; math.Float64bits(a) == boxNull {
				r[in.Dst] = a
				continue
			}
		case bytecode.IsNull:
			if math.Float64bits(b) != boxNull || math.IsNaN(a) && math.Float64bits(a) != boxNull {
				return pc
			}
			x = oneIf(math.IsNaN(a))
		case bytecode.Max:
			x = unlessNaN(a, b, libm.Max(a, b))
		case bytecode.Min:
			x = unlessNaN(a, b, libm.Min(a, b))
		case bytecode.Equal:
			x = unlessNaN(a, b, oneIf(a == b))
		case bytecode.NotEqual:
			x = unlessNaN(a, b, oneIf(a != b))
		case bytecode.AtMost:
			x = unlessNaN(a, b, oneIf(a <= b))
		case bytecode.AtLeast:
			x = unlessNaN(a, b, oneIf(a >= b))
		case bytecode.Less:
			x = unlessNaN(a, b, oneIf(a < b))
		case bytecode.Greater:
			x = unlessNaN(a, b, oneIf(a > b))
		case bytecode.And:
			x = unlessNaN(a, b, oneIf(a == 1 && b == 1))
		case bytecode.Or:
			x = unlessNaN(a, b, oneIf(a == 1 || b == 1))
		case bytecode.GuideAnd:
			x = unlessNaN(a, b, oneIf(a > 0 && b > 0))
		case bytecode.GuideOr:
			x = unlessNaN(a, b, oneIf(a > 0 || b > 0))
		case bytecode.Jump:
			pc = in.Dst - 1
			continue
		case bytecode.UnlessEqual, bytecode.UnlessNotEqual, bytecode.UnlessAtMost, bytecode.UnlessAtLeast,
			bytecode.UnlessLess, bytecode.UnlessGreater:
			// Each bit of the mask is one outcome that lets the program go on: less, equal, greater.
			mask := [...]uint8{0b010, 0b101, 0b011, 0b110, 0b001, 0b100}[in.Op-bytecode.UnlessEqual]
			switch {
			case a < b:
			case a == b:
				mask >>= 1
			case a > b:
				mask >>= 2
			default:
				return pc
			}
			if mask&1 == 0 {
				pc = in.Dst - 1
			}
			continue
		case bytecode.UnlessTrue, bytecode.UnlessPositive:
			if math.IsNaN(a) {
				return pc
			}
			if a == 0 || a < 0 && in.Op == bytecode.UnlessPositive {
				pc = in.Dst - 1
			}
			continue
		default:
			return pc
		}
		if math.IsNaN(x) {
			return pc
		}
		r[in.Dst] = x
	}
}

// unlessNaN gives x, or NaN if a or b is. Infinities of opposite signs give up too, which is harmless.
func unlessNaN(a, b, x float64) float64 {
	if sum := a + b; math.IsNaN(sum) {
		return sum
	}
	return x
}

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

func (m *Machine) runCall(statement int32, in *bytecode.Instruction) *RunError {
	if len(m.calls) >= maxRunDepth {
		return m.tooDeep(statement)
	}
	if m.budget -= len(m.program.unit.Routines[in.Extra].Statements) + 1; m.budget < 0 {
		return m.overBudget(statement)
	}
	m.calls = append(m.calls, statement)
	if m.tracer != nil {
		m.event.Calls = append(m.event.Calls, &m.statements[statement])
	}
	if err := m.run(int(in.Extra)); err != nil {
		return err
	}
	m.calls = m.calls[:len(m.calls)-1]
	if m.tracer != nil {
		m.event.Calls = m.event.Calls[:len(m.calls)]
	}
	return nil
}

// repeat decides whether an ENDWHILE goes round again, and traces it.
func (m *Machine) repeat(statement int32, condition float64, repeats int) bool {
	if repeats > maxRepeats {
		m.leftLoop(statement)
		return false
	}
	if m.tracer != nil {
		m.after(statement, condition)
	}
	return syntax.IsTrue(condition, m.program.unit.Guide)
}
