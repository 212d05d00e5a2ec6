package cse

import (
	"fmt"
	"slices"

	grammar "github.com/erlrun/erlrun/gen/cse"
)

// branches is the values that a ?: or a choosing function picks from.
type branches struct {
	values   []*node
	fallback *node // may be nil
	typ      Type
}

func (c *compiler) branches(user string, m mode, values []grammar.IExpressionContext, fallback syntax) branches {
	var b branches
	add := func(tree syntax) *node {
		n := c.converted(tree, m)
		if len(b.values) > 0 && (n.typ == String) != (b.typ == String) {
			c.fail(start(tree), "type", "the values of "+user+" must be all numbers or all strings", "")
		}
		b.typ = max(b.typ, n.typ)
		return n
	}
	for _, tree := range values {
		b.values = append(b.values, add(tree))
	}
	if fallback != nil {
		b.fallback = add(fallback)
	}
	return b
}

// choice makes a node whose value is that of the branch that pick returns. After an error, pick returns nil.
// The node changes as often as the deciders, and as any branch that they can select.
func (c *compiler) choice(at int, b branches, deciders []*node, pick func() *node) *node {
	reachable := append(slices.Clip(b.values), b.fallback)
	if c.fault == nil && !slices.ContainsFunc(deciders, func(n *node) bool { return n.rate != Once }) {
		reachable = []*node{pick()}
	}
	reachable = slices.DeleteFunc(reachable, func(n *node) bool { return n == nil })
	return c.derived(at, b.typ, func() scalar {
		if n := pick(); n != nil {
			return c.eval(n)
		}
		return scalar{}
	}, slices.Concat(deciders, reachable)...)
}

func (c *compiler) conditional(t *grammar.ConditionalContext, m mode) *node {
	parts := t.AllExpression()
	condition := c.numeric(parts[0], m, "?")
	b := c.branches("?:", m, parts[1:2], parts[2])
	return c.firstTrue(t.QUESTION().GetSymbol().GetStart(), []*node{condition}, b)
}

func (c *compiler) selection(f call) *node {
	if len(f.arguments)%2 != 0 || len(f.arguments) == 0 {
		return c.refuse(f.at, "arguments", f.name+" takes conditions and values in pairs", "Write select(condition, value, ..., default value).")
	}
	var conditions []*node
	var values []grammar.IExpressionContext
	for pair := range slices.Chunk(f.arguments, 2) {
		conditions = append(conditions, c.numeric(pair[0], plainMode, f.name))
		values = append(values, pair[1])
	}
	return c.firstTrue(f.at, conditions, c.branches(f.name, f.mode, values, f.fallback))
}

func (c *compiler) firstTrue(at int, conditions []*node, b branches) *node {
	if last := slices.IndexFunc(conditions, func(n *node) bool { return n.rate == Once && c.isTrue(n) }); last >= 0 {
		conditions, b.values, b.fallback = conditions[:last], b.values[:last], b.values[last]
	}
	return c.choice(at, b, conditions, func() *node {
		for i, condition := range conditions {
			if c.isTrue(condition) {
				return b.values[i]
			}
		}
		if b.fallback == nil {
			c.fail(at, "value", "no condition of select is true", addDefault)
		}
		return b.fallback
	})
}

const addDefault = `End it with "default" and a value.`

// choose counts its values from first.
func (c *compiler) choose(f call, first int) *node {
	if len(f.arguments) == 0 || len(f.arguments) == 1 && f.fallback == nil {
		return c.refuse(f.at, "arguments", f.name+" takes an index and at least one value", "")
	}
	return c.indexed(f, c.numeric(f.arguments[0], plainMode, f.name), first, f.arguments[1:])
}

func (c *compiler) hourval(f call) *node {
	if len(f.arguments) < 24 && f.fallback == nil {
		return c.refuse(f.at, "arguments", fmt.Sprintf("%s needs a value for each of the 24 hours, and has %d", f.name, len(f.arguments)), addDefault)
	}
	hour := c.clockNode(f.name, &node{typ: Int, rate: Hourly, at: f.at, compute: func() scalar { return scalar{number: float32(c.clock.hour)} }})
	return c.indexed(f, hour, 1, f.arguments)
}

func (c *compiler) indexed(f call, index *node, first int, values []grammar.IExpressionContext) *node {
	b := c.branches(f.name, f.mode, values, f.fallback)
	name := f.name
	at := f.at
	return c.choice(at, b, []*node{index}, func() *node {
		i := int(c.integer(index))
		if i >= first && i-first < len(b.values) {
			return b.values[i-first]
		}
		if b.fallback == nil {
			c.fail(at, "value", fmt.Sprintf("the index of %s is %d, and its values run from %d to %d", name, i, first, first+len(b.values)-1), addDefault)
		}
		return b.fallback
	})
}
