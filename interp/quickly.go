package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/libm"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// quickly runs from start, and gives the first instruction that it cannot finish.
// Each float64(...) rounds a product, which some processors would otherwise fuse with the sum.
func quickly(code []bytecode.Instruction, r []float64, start int32) int32 {
	for pc := int(start); ; pc++ {
		in := &code[pc]
		x, b := r[in.A], r[in.B]
		switch in.Op {
		case bytecode.Add:
			x += b
		case bytecode.Subtract:
			x -= b
		case bytecode.Multiply:
			x *= b
		case bytecode.Divide:
			x = quotient(x, b)
		case bytecode.AddAdd:
			x = x + b + r[in.Extra]
		case bytecode.MultiplyAdd:
			x = float64(x*b) + r[in.Extra]
		case bytecode.MultiplyMultiply:
			x = x * b * r[in.Extra]
		case bytecode.MultiplyDivide:
			x = quotient(x*b, r[in.Extra])
		case bytecode.MultiplySubtractFrom:
			x = r[in.Extra] - float64(x*b)
		case bytecode.SubtractMultiply:
			x = (x - b) * r[in.Extra]
		case bytecode.SubtractDivide:
			x = quotient(x-b, r[in.Extra])
		case bytecode.CopyNumber:
		case bytecode.Negate:
			x = -x
		case bytecode.Abs:
			x = math.Abs(x)
		case bytecode.Copy:
			if math.Float64bits(x) == boxNull {
				r[in.Dst] = x
				continue
			}
		case bytecode.IsNull:
			if math.Float64bits(b) != boxNull || math.IsNaN(x) && math.Float64bits(x) != boxNull {
				return int32(pc)
			}
			x = oneIf(math.IsNaN(x))
		case bytecode.Max:
			x = unlessNaN(x+b, libm.Max(x, b))
		case bytecode.Min:
			x = unlessNaN(x+b, libm.Min(x, b))
		case bytecode.SubtractMax:
			c := r[in.Extra]
			x = unlessNaN(x-b+c, libm.Max(x-b, c))
		case bytecode.MaxMin:
			c := r[in.Extra]
			x = unlessNaN(x+b+c, libm.Min(libm.Max(x, b), c))
		case bytecode.Compare:
			x = unlessNaN(x+b, oneIf(outcome(x, b)&in.Holds != 0))
		case bytecode.CompareAnd:
			c := r[in.Extra]
			x = unlessNaN(x+b+c, oneIf(c == 1 && outcome(x, b)&in.Holds != 0))
		case bytecode.And:
			x = unlessNaN(x+b, oneIf(x == 1 && b == 1))
		case bytecode.Or:
			x = unlessNaN(x+b, oneIf(x == 1 || b == 1))
		case bytecode.GuideAnd:
			x = unlessNaN(x+b, oneIf(x > 0 && b > 0))
		case bytecode.GuideOr:
			x = unlessNaN(x+b, oneIf(x > 0 || b > 0))
		case bytecode.Jump:
			pc = int(in.Dst) - 1
			continue
		case bytecode.UnlessCompare:
			if math.IsNaN(x + b) {
				return int32(pc)
			}
			if outcome(x, b)&in.Holds == 0 {
				pc = int(in.Dst) - 1
			}
			continue
		case bytecode.UnlessTrue, bytecode.UnlessPositive:
			if math.IsNaN(x) {
				return int32(pc)
			}
			if x == 0 || x < 0 && in.Op == bytecode.UnlessPositive {
				pc = int(in.Dst) - 1
			}
			continue
		default:
			return int32(pc)
		}
		if math.IsNaN(x) {
			return int32(pc)
		}
		r[in.Dst] = x
	}
}

func quotient(a, b float64) float64 {
	if b == 0 {
		return math.NaN()
	}
	return a / b
}

// unlessNaN gives x, or NaN if the sum of the operands is. Infinities of opposite signs give up too, which is harmless.
func unlessNaN(sum, x float64) float64 {
	if math.IsNaN(sum) {
		return sum
	}
	return x
}

func outcome(a, b float64) bytecode.Outcomes {
	switch {
	case a < b:
		return bytecode.Less
	case a > b:
		return bytecode.Greater
	}
	return bytecode.Equal
}
