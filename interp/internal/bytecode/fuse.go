package bytecode

// A pair is an operation, and the one that uses its result as its left or right operand.
type pair struct {
	first, second Op
	onRight       bool
}

// fused has the pairs that are common in control code. Dispatch costs more than arithmetic, so
// they run as one instruction. Max and Min are not symmetric: they tell 0 from -0 by its side.
var fused = map[pair]Op{
	{Add, Add, false}: AddAdd, {Add, Add, true}: AddAdd,
	{Multiply, Add, false}: MultiplyAdd, {Multiply, Add, true}: MultiplyAdd,
	{Multiply, Multiply, false}: MultiplyMultiply, {Multiply, Multiply, true}: MultiplyMultiply,
	{Subtract, Multiply, false}: SubtractMultiply, {Subtract, Multiply, true}: SubtractMultiply,
	{Divide, Multiply, false}: DivideMultiply, {Divide, Multiply, true}: DivideMultiply,
	{Multiply, Subtract, true}: MultiplySubtractFrom,
	{Multiply, Divide, false}:  MultiplyDivide,
	{Subtract, Divide, false}:  SubtractDivide,
	{Subtract, Max, false}:     SubtractMax,
	{Max, Min, false}:          MaxMin,
}

// fuse joins the last two instructions if it can. The first must have made a temporary for the second.
func (c *compiler) fuse() {
	at := c.here() - 2
	first, second := &c.Instructions[at], c.Instructions[at+1]
	op, found := fused[pair{first.Op, second.Op, second.B == first.Dst}]
	if !found {
		return
	}
	first.Extra = second.B
	if second.B == first.Dst {
		first.Extra = second.A
	}
	first.Op, first.Dst = op, second.Dst
	c.Instructions, c.Statements = c.Instructions[:at+1], c.Statements[:at+1]
}
