package interp

import "github.com/erlrun/erlrun/interp/internal/bytecode"

// linkPair gives one operation for two instructions that often follow each other, or nil. It does just what
// the two would, and the second keeps its own operation for any jump to it.
func (m *Machine) linkPair(pc int32) operation {
	if int(pc)+1 == len(m.code.Instructions) {
		return nil
	}
	in, following := &m.code.Instructions[pc], &m.code.Instructions[pc+1]
	a, b, c, first := m.operands(pc)
	x, y, z, second := m.operands(pc + 1)
	truth, nextTruth := byOutcome(in.Holds, 1.0, 0.0), byOutcome(following.Holds, 1.0, 0.0)
	switch [2]bytecode.Op{in.Op, following.Op} {
	case [2]bytecode.Op{bytecode.CopyNumber, bytecode.CopyNumber}:
		return func() operation {
			if first.store(*a) == nil {
				return nil
			}
			return second.store(*x)
		}
	case [2]bytecode.Op{bytecode.MultiplyMultiply, bytecode.Add}:
		return func() operation {
			if first.store(*a**b**c) == nil {
				return nil
			}
			return second.store(*x + *y)
		}
	case [2]bytecode.Op{bytecode.Divide, bytecode.MultiplyAdd}:
		return func() operation {
			if first.storeQuotient(*a, *b) == nil {
				return nil
			}
			return second.store(float64(*x**y) + *z)
		}
	case [2]bytecode.Op{bytecode.Compare, bytecode.CompareAnd}:
		return func() operation {
			if first.storeUnlessNaN(*a+*b, truth.of(*a, *b)) == nil {
				return nil
			}
			return second.storeUnlessNaN(*x+*y+*z, nextTruth.of(*x, *y)*oneIf(*z == 1))
		}
	case [2]bytecode.Op{bytecode.CompareAnd, bytecode.CompareAnd}:
		return func() operation {
			if first.storeUnlessNaN(*a+*b+*c, truth.of(*a, *b)*oneIf(*c == 1)) == nil {
				return nil
			}
			return second.storeUnlessNaN(*x+*y+*z, nextTruth.of(*x, *y)*oneIf(*z == 1))
		}
	case [2]bytecode.Op{bytecode.CompareAnd, bytecode.UnlessCompare}:
		way := byOutcome(following.Holds, second.next, m.operations[following.Dst])
		return func() operation {
			if first.storeUnlessNaN(*a+*b+*c, truth.of(*a, *b)*oneIf(*c == 1)) == nil {
				return nil
			}
			if isNotNaN(*x + *y) {
				return way.of(*x, *y)
			}
			return second.stop()
		}
	}
	return nil
}
