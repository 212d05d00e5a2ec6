package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// fastPath runs from in, and gives the first instruction that it cannot finish.
// Each float64(...) rounds a product, which some processors would otherwise fuse with the sum.
func fastPath(in *linked) int32 {
	for {
		x, b := *in.a, *in.b
		switch in.op {
		case bytecode.Add:
			x += b
		case bytecode.Subtract:
			x -= b
		case bytecode.Multiply:
			x *= b
		case bytecode.Divide:
			x = quotient(x, b)
		case bytecode.AddAdd:
			x = x + b + *in.c
		case bytecode.MultiplyAdd:
			x = float64(x*b) + *in.c
		case bytecode.MultiplyMultiply:
			x = x * b * *in.c
		case bytecode.MultiplyDivide:
			x = quotient(x*b, *in.c)
		case bytecode.MultiplySubtractFrom:
			x = *in.c - float64(x*b)
		case bytecode.SubtractMultiply:
			x = (x - b) * *in.c
		case bytecode.SubtractDivide:
			x = quotient(x-b, *in.c)
		case bytecode.CopyNumber:
		case bytecode.Negate:
			x = -x
		case bytecode.Abs:
			x = math.Abs(x)
		case bytecode.Copy:
			if math.Float64bits(x) == boxNull {
				*in.dst, in = x, in.next
				continue
			}
		case bytecode.IsNull:
			if math.Float64bits(b) != boxNull || math.IsNaN(x) && math.Float64bits(x) != boxNull {
				return in.pc
			}
			x = oneIf(math.IsNaN(x))
		case bytecode.Max:
			x = unlessNaN(x+b, libm.Max(x, b))
		case bytecode.Min:
			x = unlessNaN(x+b, libm.Min(x, b))
		case bytecode.SubtractMax:
			c := *in.c
			x = unlessNaN(x-b+c, libm.Max(x-b, c))
		case bytecode.MaxMin:
			c := *in.c
			x = unlessNaN(x+b+c, libm.Min(libm.Max(x, b), c))
		case bytecode.Compare:
			x = unlessNaN(x+b, oneIf(outcome(x, b)&in.holds != 0))
		case bytecode.CompareAnd:
			c := *in.c
			x = unlessNaN(x+b+c, oneIf(c == 1 && outcome(x, b)&in.holds != 0))
		case bytecode.And:
			x = unlessNaN(x+b, oneIf(x == 1 && b == 1))
		case bytecode.Or:
			x = unlessNaN(x+b, oneIf(x == 1 || b == 1))
		case bytecode.GuideAnd:
			x = unlessNaN(x+b, oneIf(x > 0 && b > 0))
		case bytecode.GuideOr:
			x = unlessNaN(x+b, oneIf(x > 0 || b > 0))
		case bytecode.Jump:
			in = in.target
			continue
		case bytecode.UnlessCompare:
			if math.IsNaN(x + b) {
				return in.pc
			}
			if outcome(x, b)&in.holds == 0 {
				in = in.target
			} else {
				in = in.next
			}
			continue
		case bytecode.UnlessTrue, bytecode.UnlessPositive:
			if math.IsNaN(x) {
				return in.pc
			}
			if x == 0 || x < 0 && in.op == bytecode.UnlessPositive {
				in = in.target
			} else {
				in = in.next
			}
			continue
		default:
			return in.pc
		}
		if math.IsNaN(x) {
			return in.pc
		}
		*in.dst, in = x, in.next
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
