package interp

import "github.com/erlrun/erlrun/interp/internal/bytecode"

// linkPair gives one operation for two instructions that often follow each other, or nil. It does just what
// the two would, and the second keeps its own operation for any jump to it.
func (m *Machine) linkPair(pc int32) operation {
	if int(pc)+1 == len(m.code.Instructions) {
		return nil
	}
	a, b, c, first := m.operands(pc)
	x, y, _, second := m.operands(pc + 1)
	switch [2]bytecode.Op{m.code.Instructions[pc].Op, m.code.Instructions[pc+1].Op} {
	case [2]bytecode.Op{bytecode.CopyNumber, bytecode.CopyNumber}:
		return func() operation {
			if first.stores(*a) {
				return second.store(*x)
			}
			return first.stop
		}
	case [2]bytecode.Op{bytecode.MultiplyMultiply, bytecode.Add}:
		return func() operation {
			if first.stores(*a * *b * *c) {
				return second.store(*x + *y)
			}
			return first.stop
		}
	case [2]bytecode.Op{bytecode.DivideMultiply, bytecode.Add}:
		return func() operation {
			if first.stores(*a / *b * *c) {
				return second.store(*x + *y)
			}
			return first.stop
		}
	}
	return nil
}
