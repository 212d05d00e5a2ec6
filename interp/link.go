package interp

import "github.com/erlrun/erlrun/interp/internal/bytecode"

// linked is an instruction of one machine. Pointers in place of indices spare the loop every bounds check.
type linked struct {
	op           bytecode.Op
	holds        bytecode.Outcomes
	pc           int32
	a, b, c, dst *float64
	next, target *linked
}

// link makes the machine run code, whose constants take the place of the last code's.
func (m *Machine) link(code *bytecode.Code) {
	variables := m.registers[:len(m.given)]
	r := append(variables, code.Registers[len(variables):]...) //nolint:gocritic // stored below
	all := make([]linked, len(code.Instructions)+1)
	for pc, in := range code.Instructions {
		l := &all[pc]
		*l = linked{op: in.Op, holds: in.Holds, pc: int32(pc), a: &r[in.A], b: &r[in.B], next: &all[pc+1]}
		switch {
		case in.Op < bytecode.AddAdd:
			l.dst = &r[in.Dst]
		case in.Op < bytecode.UnlessCompare:
			l.dst, l.c = &r[in.Dst], &r[in.Extra]
		case in.Op <= bytecode.Jump:
			l.target = &all[in.Dst]
		}
	}
	m.code, m.linked, m.registers = code, all, r
}
