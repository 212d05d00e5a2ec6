package interp

import (
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

const (
	maxRepeats  = 1_000_000 // EnergyPlus leaves a WHILE after this many, and two more
	maxRunDepth = 2000
)

// finish does whatever the fast path has stopped at, and goes on to the end of that routine.
func (m *Machine) finish(stoppedAt int32) *RunError {
	code, r := m.code, m.registers
	repeats := 0
	m.event.Value, m.event.Failed = Value{}, false
	for pc := stoppedAt; pc != returned; pc = m.fastPath(pc) {
		in, statement := &code.Instructions[pc], code.Statements[pc]
		pc++
		switch in.Op {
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
				continue
			}
			m.budget -= int(in.Extra)
			if m.budget < 0 {
				return m.overBudget(statement)
			}
			repeats++
			pc = in.Dst
		default:
			var err *RunError
			if pc, err = m.walker.statement(&code.Sites[statement]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (m *Machine) costOf(routine int32) int {
	return len(m.program.unit.Routines[routine].Statements) + 1
}

func (m *Machine) runCall(statement int32, in *bytecode.Instruction) *RunError {
	if len(m.calls) >= maxRunDepth {
		return m.tooDeep(statement)
	}
	m.budget -= m.costOf(in.Extra)
	if m.budget < 0 {
		return m.overBudget(statement)
	}
	m.calls = append(m.calls, statement)
	if m.tracer != nil {
		m.event.Calls = append(m.event.Calls, &m.statements[statement])
	}
	if err := m.finish(m.fastPath(m.code.Entries[in.Extra])); err != nil {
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
