package interp

import (
	"unsafe"

	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// Most of an instruction's cost is the processor finding the next one. So one operation does an arithmetic
// instruction, and the next too if that is another. The second keeps its own operation, for any jump to it.
//
// A type such as [bytecode.Add]byte stands for an Op. The compiler makes a function for each two types,
// and leaves out of it the cases that they rule out.

func opOf[T any]() bytecode.Op { return bytecode.Op(unsafe.Sizeof(*new(T))) }

// noOp stands for any Op that is not arithmetic.
const noOp = bytecode.GiveUp

type pairLinker func(p operands, first exit, q operands, second exit) operation

// linkArithmetic gives nil for any other instruction.
func (m *Machine) linkArithmetic(pc int32) operation {
	in := m.code.Instructions[pc:]
	if len(in) == 1 {
		return nil
	}
	link := linkerOf(in[0].Op, in[1].Op)
	if link == nil {
		return nil
	}
	return link(m.operands(pc), m.exit(pc), m.operands(pc+1), m.exit(pc+1))
}

// linkPair must not be inlined, since the compiler would then inline nothing into its closure.
// Its two halves are written out, since a function for them would be too large to inline.
//
//go:noinline
func linkPair[First, Second any](p operands, first exit, q operands, second exit) operation {
	return func() operation {
		var x float64
		switch op := opOf[First](); {
		case op == bytecode.Max || op == bytecode.Min:
			x = extreme(op, *p.a, *p.b)
		case op < bytecode.AddAdd:
			x = simple(op, *p.a, *p.b)
		case op < bytecode.SubtractMax:
			x = fused(op, *p.a, *p.b, *p.c)
		default:
			x = bounded(op, *p.a, *p.b, *p.c)
		}
		if !isSound(opOf[First](), x) {
			return first.stop
		}
		*first.dst = x
		switch op := opOf[Second](); {
		case op == noOp:
			return first.next
		case op == bytecode.Max || op == bytecode.Min:
			x = extreme(op, *q.a, *q.b)
		case op < bytecode.AddAdd:
			x = simple(op, *q.a, *q.b)
		case op < bytecode.SubtractMax:
			x = fused(op, *q.a, *q.b, *q.c)
		default:
			x = bounded(op, *q.a, *q.b, *q.c)
		}
		if !isSound(opOf[Second](), x) {
			return second.stop
		}
		*second.dst = x
		return second.next
	}
}

func linkerOf(first, second bytecode.Op) pairLinker {
	switch first {
	case bytecode.Divide:
		return linkerAfter[[bytecode.Divide]byte](second)
	case bytecode.Multiply:
		return linkerAfter[[bytecode.Multiply]byte](second)
	case bytecode.Subtract:
		return linkerAfter[[bytecode.Subtract]byte](second)
	case bytecode.Add:
		return linkerAfter[[bytecode.Add]byte](second)
	case bytecode.Negate:
		return linkerAfter[[bytecode.Negate]byte](second)
	case bytecode.Max:
		return linkerAfter[[bytecode.Max]byte](second)
	case bytecode.Min:
		return linkerAfter[[bytecode.Min]byte](second)
	case bytecode.Abs:
		return linkerAfter[[bytecode.Abs]byte](second)
	case bytecode.CopyNumber:
		return linkerAfter[[bytecode.CopyNumber]byte](second)
	case bytecode.AddAdd:
		return linkerAfter[[bytecode.AddAdd]byte](second)
	case bytecode.MultiplyAdd:
		return linkerAfter[[bytecode.MultiplyAdd]byte](second)
	case bytecode.MultiplyMultiply:
		return linkerAfter[[bytecode.MultiplyMultiply]byte](second)
	case bytecode.MultiplyDivide:
		return linkerAfter[[bytecode.MultiplyDivide]byte](second)
	case bytecode.DivideMultiply:
		return linkerAfter[[bytecode.DivideMultiply]byte](second)
	case bytecode.MultiplySubtractFrom:
		return linkerAfter[[bytecode.MultiplySubtractFrom]byte](second)
	case bytecode.SubtractMultiply:
		return linkerAfter[[bytecode.SubtractMultiply]byte](second)
	case bytecode.SubtractDivide:
		return linkerAfter[[bytecode.SubtractDivide]byte](second)
	case bytecode.SubtractMax:
		return linkerAfter[[bytecode.SubtractMax]byte](second)
	case bytecode.MaxMin:
		return linkerAfter[[bytecode.MaxMin]byte](second)
	}
	return nil
}

func linkerAfter[First any](second bytecode.Op) pairLinker {
	switch second {
	case bytecode.Divide:
		return linkPair[First, [bytecode.Divide]byte]
	case bytecode.Multiply:
		return linkPair[First, [bytecode.Multiply]byte]
	case bytecode.Subtract:
		return linkPair[First, [bytecode.Subtract]byte]
	case bytecode.Add:
		return linkPair[First, [bytecode.Add]byte]
	case bytecode.Negate:
		return linkPair[First, [bytecode.Negate]byte]
	case bytecode.Max:
		return linkPair[First, [bytecode.Max]byte]
	case bytecode.Min:
		return linkPair[First, [bytecode.Min]byte]
	case bytecode.Abs:
		return linkPair[First, [bytecode.Abs]byte]
	case bytecode.CopyNumber:
		return linkPair[First, [bytecode.CopyNumber]byte]
	case bytecode.AddAdd:
		return linkPair[First, [bytecode.AddAdd]byte]
	case bytecode.MultiplyAdd:
		return linkPair[First, [bytecode.MultiplyAdd]byte]
	case bytecode.MultiplyMultiply:
		return linkPair[First, [bytecode.MultiplyMultiply]byte]
	case bytecode.MultiplyDivide:
		return linkPair[First, [bytecode.MultiplyDivide]byte]
	case bytecode.DivideMultiply:
		return linkPair[First, [bytecode.DivideMultiply]byte]
	case bytecode.MultiplySubtractFrom:
		return linkPair[First, [bytecode.MultiplySubtractFrom]byte]
	case bytecode.SubtractMultiply:
		return linkPair[First, [bytecode.SubtractMultiply]byte]
	case bytecode.SubtractDivide:
		return linkPair[First, [bytecode.SubtractDivide]byte]
	case bytecode.SubtractMax:
		return linkPair[First, [bytecode.SubtractMax]byte]
	case bytecode.MaxMin:
		return linkPair[First, [bytecode.MaxMin]byte]
	}
	return linkPair[First, [noOp]byte]
}
