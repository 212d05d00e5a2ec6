package bytecode

import (
	"math"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
)

type compiler struct {
	*Code
	unit      *ems.Unit
	traced    bool
	routine   int
	statement int32

	constants   map[uint64]int32
	temporaries []int32
	inUse       int // temporaries
}

// Compile compiles a unit that has no errors. Tracing is compiled in, so that other code pays nothing for it.
func Compile(u *ems.Unit, traced bool) *Code {
	code := &Code{Sites: make([]Site, len(u.Statements)), Registers: make([]float64, len(u.Variables)), IsRun: make([]bool, len(u.Routines))}
	c := &compiler{Code: code, unit: u, traced: traced, constants: map[uint64]int32{}}
	for i, r := range u.Routines {
		c.routine = i
		entry := c.here()
		c.block(r.Body)
		c.emitExtra(Return, 0, 0, 0, i)
		turns := slices.ContainsFunc(c.Instructions[entry:], func(in Instruction) bool { return in.Op == Repeat || in.Op == Run })
		c.Entries, c.IsStraight = append(c.Entries, entry), append(c.IsStraight, !turns)
	}
	return code
}

func (c *compiler) here() int32 { return int32(len(c.Instructions)) }

func (c *compiler) emit(op Op, dst, a, b int32) int32 {
	c.Instructions, c.Statements = append(c.Instructions, Instruction{Op: op, Dst: dst, A: a, B: b}), append(c.Statements, c.statement)
	return c.here() - 1
}

func (c *compiler) emitExtra(op Op, dst, a, b int32, extra int) int32 {
	at := c.emit(op, dst, a, b)
	c.Instructions[at].Extra = int32(extra)
	return at
}

func (c *compiler) trace(op Op, register int32) {
	if c.traced {
		c.emit(op, 0, register, 0)
	}
}

func (c *compiler) begin(s *syntax.Statement) *Site {
	c.statement, c.inUse = int32(s.Index), 0
	c.trace(Before, 0)
	c.Sites[s.Index].Statement = s
	return &c.Sites[s.Index]
}

func (c *compiler) block(body []*syntax.Statement) {
	for _, s := range body {
		switch s.Keyword {
		case syntax.Set:
			c.set(s)
		case syntax.If:
			c.ifChain(s)
		case syntax.While:
			c.while(s)
		case syntax.Run:
			c.begin(s)
			c.trace(AfterBlank, 0)
			c.emitExtra(Run, 0, 0, 0, s.Target.Ref)
			c.IsRun[s.Target.Ref] = true
		default:
			c.leave(s)
		}
	}
}

func (c *compiler) set(s *syntax.Statement) {
	site, target := c.begin(s), int32(s.Target.Ref)
	x, isConstant := folded(s.Expr)
	switch v := c.unit.Variables[target]; {
	case !c.isQuick(s.Expr) || v.TakesTrend || v.Depth > 0 && v.Kind == ems.Actuator:
		c.emit(GiveUp, 0, 0, 0)
	case s.Expr.Kind == syntax.Name && v.Depth == 0:
		c.emit(Copy, target, int32(s.Expr.Ref), 0)
	case isConstant: // it may be a parameter. With a register of its own, every variant has the same instructions
		c.emit(CopyNumber, target, c.newRegister(x), 0)
	default:
		c.into(target, s.Expr)
	}
	c.trace(After, target)
	site.Next = c.here()
}

func (c *compiler) leave(s *syntax.Statement) {
	site := c.begin(s)
	if s.Expr == nil {
		c.trace(AfterLast, 0)
	} else {
		c.trace(After, c.number(s.Expr))
	}
	site.Next = c.emitExtra(Return, 0, 0, 0, c.routine)
}

func (c *compiler) ifChain(s *syntax.Statement) {
	var exits []int32
	for ; s.Keyword != syntax.EndIf; s = s.Next {
		site, skip := c.begin(s), int32(-1)
		if s.Expr == nil {
			c.trace(After, c.constant(1))
		} else {
			skip = c.unless(s.Expr)
		}
		site.Next = c.here()
		c.block(s.Body)
		if s.Next.Keyword != syntax.EndIf {
			exits = append(exits, c.emit(Jump, 0, 0, 0))
		}
		site.Otherwise = c.here()
		if skip >= 0 {
			c.Instructions[skip].Dst = c.here()
		}
	}
	for _, exit := range exits {
		c.Instructions[exit].Dst = c.here()
	}
	c.begin(s)
	c.trace(AfterBlank, 0)
}

func (c *compiler) while(s *syntax.Statement) {
	top := c.here() // EnergyPlus tests the condition at ENDWHILE, and again here
	head := c.begin(s)
	skip := c.unless(s.Expr)
	head.Next = c.here()
	c.block(s.Body)
	tail := c.begin(s.Next)
	tail.Next = c.emitExtra(Repeat, top, c.number(s.Expr), 0, s.Next.Index-s.Index)
	head.Otherwise, c.Instructions[skip].Dst = c.here(), c.here()
}

// unless emits a condition, and gives the jump that is taken when it is false.
func (c *compiler) unless(e *syntax.Expr) int32 {
	result := c.temporary()
	switch {
	case !c.isQuick(e):
		c.emit(GiveUp, 0, 0, 0)
	case c.traced:
		c.into(result, e)
		c.emit(After, 0, result, 0)
	case isLogic(e):
		return c.emitLogic(Unless, 0, c.logic(e))
	case e.Kind == syntax.Name:
		result = int32(e.Ref)
	default:
		c.into(result, e)
	}
	return c.emitLogic(Unless, 0, c.isTrue(result))
}

// number gives a temporary that holds the value of e, if that is a plain number.
func (c *compiler) number(e *syntax.Expr) int32 {
	result := c.temporary()
	if c.isQuick(e) {
		c.into(result, e)
	} else {
		c.emit(GiveUp, 0, 0, 0)
	}
	return result
}

// isQuick reports whether instructions can evaluate e: it has no effect that starting again would repeat.
func (c *compiler) isQuick(e *syntax.Expr) bool {
	quick := true
	e.Walk(func(e *syntax.Expr) {
		if e.Kind == syntax.NonNumber || e.Kind == syntax.Call && !c.isFixedTrend(e) && (!e.Function.IsPure() || len(e.Args) > e.Function.Needs) {
			quick = false
		}
	})
	return quick
}

func (c *compiler) isFixedTrend(e *syntax.Expr) bool {
	if e.Function.Kind != builtin.Trend || e.Args[0].Kind != syntax.Name || e.Args[1].Kind != syntax.Number {
		return false
	}
	return e.Args[1].Value >= 1 && e.Args[1].Value <= float64(c.unit.Variables[e.Args[0].Ref].Depth)
}

// operand gives a register that holds the value of e.
func (c *compiler) operand(e *syntax.Expr) int32 {
	if e.Kind == syntax.Name {
		return int32(e.Ref)
	}
	if x, ok := folded(e); ok {
		return c.constant(x)
	}
	result := c.temporary()
	c.into(result, e)
	return result
}

// folded gives the value of arithmetic on numbers alone, where it is finite.
func folded(e *syntax.Expr) (float64, bool) {
	if e.Kind == syntax.Negate {
		x, ok := folded(e.Args[0])
		return -x, ok
	}
	if e.Kind != syntax.Binary || e.Op > syntax.Add {
		return e.Value, e.Kind == syntax.Number
	}
	b, ok := folded(e.Args[1])
	if !ok {
		return 0, false
	}
	a, ok := folded(e.Args[0])
	x := e.Op.Apply(a, b, false)
	return x, ok && !math.IsNaN(x) && !math.IsInf(x, 0)
}

func (c *compiler) into(dst int32, e *syntax.Expr) {
	if _, isConstant := folded(e); isConstant || e.Kind == syntax.Name {
		c.emit(CopyNumber, dst, c.operand(e), 0)
		return
	}
	inUse, start := c.inUse, c.here()
	if isLogic(e) {
		c.emitLogic(Truth, dst, c.logic(e))
		c.inUse = inUse
		return
	}
	var r [3]int32
	for i, arg := range e.Args {
		r[i] = c.operand(arg)
	}
	c.inUse = inUse
	switch {
	case e.Kind == syntax.Negate:
		c.emit(Negate, dst, r[0], 0)
	case e.Kind == syntax.Call:
		c.call(dst, e, r)
	case testsNull(e):
		c.emit(IsNull, dst, r[0], r[1])
	default:
		c.emit(operations[e.Op], dst, r[0], r[1])
	}
	if c.here()-start > 1 {
		c.fuse()
	}
}

var operations = [...]Op{syntax.Divide: Divide, syntax.Multiply: Multiply, syntax.Subtract: Subtract, syntax.Add: Add, syntax.Power: Power}

func (c *compiler) call(dst int32, e *syntax.Expr, r [3]int32) {
	switch e.Function.Kind {
	case builtin.Max:
		c.emit(Max, dst, r[0], r[1])
	case builtin.Min:
		c.emit(Min, dst, r[0], r[1])
	case builtin.Abs:
		c.emit(Abs, dst, r[0], 0)
	case builtin.Trend:
		c.emitExtra(Trend, dst, r[0], 0, len(c.Calls))
		c.Calls = append(c.Calls, Call{e.Function, int32(e.Args[1].Value)})
	default:
		for i := len(e.Args); i < len(r); i++ {
			r[i] = r[0]
		}
		c.emitExtra(Compute, dst, r[0], r[1], len(c.Calls))
		c.Calls = append(c.Calls, Call{e.Function, r[2]})
	}
}

func (c *compiler) constant(x float64) int32 {
	register, found := c.constants[math.Float64bits(x)]
	if !found {
		register = c.newRegister(x)
		c.constants[math.Float64bits(x)] = register
	}
	return register
}

func (c *compiler) newRegister(x float64) int32 {
	c.Registers = append(c.Registers, x)
	return int32(len(c.Registers)) - 1
}

func (c *compiler) temporary() int32 {
	if c.inUse == len(c.temporaries) {
		c.temporaries = append(c.temporaries, c.newRegister(0))
	}
	c.inUse++
	return c.temporaries[c.inUse-1]
}
