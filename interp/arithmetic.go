package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// These give what the arithmetic instructions compute, and NaN if an operand is one.
// They are several functions so that each is small enough to be inlined.

func simple(op bytecode.Op, a, b float64) float64 {
	switch op {
	case bytecode.Add:
		return a + b
	case bytecode.Subtract:
		return a - b
	case bytecode.Multiply:
		return a * b
	case bytecode.Divide:
		return a / b
	case bytecode.Negate:
		return -a
	case bytecode.Abs:
		return math.Abs(a)
	}
	return a // CopyNumber
}

// fused rounds each product with float64(...), since some processors would otherwise fuse it with the sum.
func fused(op bytecode.Op, a, b, c float64) float64 {
	switch op {
	case bytecode.AddAdd:
		return a + b + c
	case bytecode.MultiplyAdd:
		return float64(a*b) + c
	case bytecode.MultiplyMultiply:
		return a * b * c
	case bytecode.MultiplyDivide:
		return a * b / c
	case bytecode.DivideMultiply:
		return a / b * c
	case bytecode.MultiplySubtractFrom:
		return c - float64(a*b)
	case bytecode.SubtractMultiply:
		return (a - b) * c
	}
	return (a - b) / c // SubtractDivide
}

// extreme would hide a NaN, but the sum shows it. Infinities of opposite signs give one too, which is harmless.
func extreme(op bytecode.Op, a, b float64) float64 {
	if sum := a + b; !isNotNaN(sum) {
		return sum
	} else if op == bytecode.Max {
		return libm.Max(a, b)
	}
	return libm.Min(a, b)
}

func bounded(op bytecode.Op, a, b, c float64) float64 {
	if sum := a + b + c; !isNotNaN(sum) {
		return sum
	} else if op == bytecode.SubtractMax {
		return libm.Max(a-b, c)
	}
	return libm.Min(libm.Max(a, b), c) // MaxMin
}

// isSound declines a NaN, and from a division an infinity too, which shows that it was by zero.
func isSound(op bytecode.Op, x float64) bool {
	switch op {
	case bytecode.Divide, bytecode.MultiplyDivide, bytecode.DivideMultiply, bytecode.SubtractDivide:
		return isFinite(x)
	}
	return isNotNaN(x)
}

// isNotNaN is !math.IsNaN with one branch, where that has two.
func isNotNaN(x float64) bool { return x >= x }

func isFinite(x float64) bool { return isNotNaN(x * 0) }
