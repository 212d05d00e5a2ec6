package lint

import (
	"fmt"
	"math"
	"slices"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

// isUnbracketed reports whether e is an operation with no brackets of its own.
func isUnbracketed(e *syntax.Expr) bool { return e.Kind == syntax.Binary && !e.Bracketed }

// isSigned reports whether e is -x, which EnergyPlus reads as 0 - x.
func isSigned(e *syntax.Expr) bool { return e.Kind == syntax.Binary && e.Args[0].IsImpliedZero() }

func (c *checker) operatorOrder() {
	last := -1
	c.eachExpr(func(s ems.Statement, e *syntax.Expr) {
		why, fix := c.misleadingOrder(s, e)
		if why != "" && s.Index != last {
			last = s.Index
			c.report(s, e.At, "operator-order", why+", so this is read as "+e.Grouped(s.Text), fix)
		}
	})
}

func (c *checker) misleadingOrder(s ems.Statement, e *syntax.Expr) (why, fix string) {
	if e.Kind == syntax.Call {
		return misleadingOperand(s, e)
	}
	if _, found := host.Misgrouped(e); !found || c.Guide {
		return "", ""
	}
	switch e.Op {
	case syntax.Power:
		return "EnergyPlus does ^ after arithmetic and comparisons", "Put the power in brackets of its own, as in 2 * (x ^ 2)."
	case syntax.Subtract:
		return "EnergyPlus puts a 0 before a minus sign, and two minuses do not make a plus", "Write + instead, or put the negative value in brackets."
	}
	return "", "" // comparisonChain has the rest
}

// misleadingOperand finds an operator that looks as if it applied to a function's result, or as if it were a sign.
func misleadingOperand(s ems.Statement, call *syntax.Expr) (why, fix string) {
	for i, operand := range call.Args {
		if !isUnbracketed(operand) || isSigned(operand) {
			continue
		}
		first := operand
		for isUnbracketed(first) {
			first = first.Args[0]
		}
		spaceBefore := s.Text[operand.At-1] == ' '
		switch isLast := i == len(call.Args)-1; {
		case isLast && (spaceBefore || len(call.Args) == 1 && first.Bracketed):
			return "operators group before a function takes its operands", fmt.Sprintf("To work on its result, put %s and its operands in brackets. Otherwise bracket the operand.", call.Function.Name)
		case operand.Op == syntax.Subtract && spaceBefore && s.Text[operand.At+1] != ' ':
			return "a minus between two operands subtracts them", "Put a negative operand in brackets, as in (0 - x)."
		}
	}
	return "", ""
}

func (c *checker) comparisonChain() {
	c.eachExpr(func(s ems.Statement, e *syntax.Expr) {
		if i, found := host.Misgrouped(e); found && e.Op.IsComparison() {
			c.report(s, e.At, "comparison-chain", fmt.Sprintf("comparisons do not chain: the 0 or 1 of %s is what gets compared with %s", written(s, e.Args[i]), written(s, e.Args[1-i])),
				"Write each comparison out, as in (18 < T) && (T < 24).")
		}
	})
}

var measuredQuantity = pattern.Lazy(`(?i)(temperature|rate|count|energy|power|humidity|ratio|pressure|concentration|speed|angle|area|illuminance)$|:`)

func (c *checker) logicOperand() {
	c.eachExpr(func(s ems.Statement, e *syntax.Expr) {
		if e.Kind != syntax.Binary || !e.Op.IsLogical() {
			return
		}
		for _, operand := range e.Args {
			text := written(s, operand)
			if operand.Kind == syntax.Number {
				c.report(s, operand.At, "logic-operand", fmt.Sprintf("%s is not compared with anything, so this side of %s is always %t", text, e.Op, syntax.And.Apply(operand.Value, 1, c.Guide) == 1),
					"Repeat the comparison, as in (x == 1) || (x == 7).")
			} else if !c.Guide && c.isQuantity(operand) {
				c.report(s, operand.Start, "logic-operand", fmt.Sprintf("%s takes only exactly 1 as true, so any other value of %s counts as false", e.Op, text),
					fmt.Sprintf("Compare it, as in (%s > 0).", text))
			}
		}
	})
}

// isQuantity reports whether e surely takes other values than 0 and 1.
func (c *checker) isQuantity(e *syntax.Expr) bool {
	switch e.Kind {
	case syntax.Number:
		return e.Value != 0 && e.Value != 1
	case syntax.Binary:
		return e.Op <= syntax.Add && (e.Op == syntax.Add || slices.ContainsFunc(e.Args, c.isQuantity))
	case syntax.Name:
		v := c.Variables[e.Ref]
		if d, isBounded := domains[e.Ref]; isBounded {
			return d.high > 1 && e.Ref != builtin.Holiday
		}
		return v.Kind == ems.Sensor && measuredQuantity().MatchString(v.Object.Field(2).Text) ||
			slices.ContainsFunc(c.uses[e.Ref].sets, func(s ems.Statement) bool { return s.Expr.Kind == syntax.Number && c.isQuantity(s.Expr) })
	}
	return false
}

func (c *checker) nullOperand() {
	c.eachExpr(func(s ems.Statement, e *syntax.Expr) {
		i := slices.IndexFunc(e.Args, isNull)
		switch {
		case e.Kind != syntax.Binary || e.Op == syntax.Equal || i < 0:
		case e.Op == syntax.NotEqual:
			test := fmt.Sprintf("(%s == Null) == 0", written(s, e.Args[1-i]))
			c.report(s, e.At, "null-operand", "<> gives 0 whenever one side is Null, so this is never true", "Write "+test+".").replaceExpr(e, "("+test+")")
		default:
			c.report(s, e.At, "null-operand", fmt.Sprintf("%s gives 0 when one side is Null, and a variable set to that 0 is unset", e.Op), "Test for Null with ==, and use a number here.")
		}
	})
}

func isNull(e *syntax.Expr) bool { return e.Kind == syntax.Name && e.Ref == builtin.Null }

func (c *checker) trendDepth() {
	c.eachExpr(func(s ems.Statement, e *syntax.Expr) {
		if e.Kind != syntax.Call || e.Function.Kind != builtin.Trend {
			return
		}
		const outcome = ", so this gives an error value and leaves the variable that gets it unset"
		log, depth := e.Args[0], 0
		if log.Kind == syntax.Name {
			depth = c.Variables[log.Ref].Depth
		}
		back, isKnown := c.constant(e.Args[1], true)
		back = math.Floor(back)
		switch {
		case depth == 0:
			c.report(s, log.Start, "trend-depth", "no trend logs "+written(s, log)+outcome, "Declare an EnergyManagementSystem:TrendVariable, and give its name here.")
		case isKnown && back < 1:
			c.report(s, e.Args[1].Start, "trend-depth", "a trend counts back from 1, the previous timestep"+outcome, "For the present value, use the variable itself.")
		case isKnown && back > float64(depth):
			c.report(s, e.Args[1].Start, "trend-depth", fmt.Sprintf("%s logs only %d timesteps%s", log.Name, depth, outcome), "Make the trend log "+number.Format(back)+", or look back less far.")
		case isKnown && back == 1 && e.Function.Name == "@TrendDirection":
			c.report(s, e.Args[1].Start, "trend-depth", "one value has no slope, so this gives NaN", "Look back at least 2 timesteps.")
		}
	})
}

var fixedBuiltIns = map[int]float64{builtin.False: 0, builtin.Off: 0, builtin.True: 1, builtin.On: 1, builtin.Pi: math.Pi}

// constant gives the value of an expression of numbers and fixed built-ins, and if asked, of variables that are set to just one number.
func (c *checker) constant(e *syntax.Expr, throughVariables bool) (float64, bool) {
	switch e.Kind {
	case syntax.Number:
		return e.Value, true
	case syntax.Name:
		sets := c.uses[e.Ref].sets
		if throughVariables && len(sets) == 1 && isPlain(c.Variables[e.Ref]) {
			return c.constant(sets[0].Expr, false)
		}
		x, isFixed := fixedBuiltIns[e.Ref]
		return x, isFixed && len(sets) == 0
	case syntax.Negate:
		x, isKnown := c.constant(e.Args[0], throughVariables)
		return -x, isKnown
	case syntax.Binary:
		if b, isKnown := c.constant(e.Args[1], throughVariables); isKnown {
			a, isKnown := c.constant(e.Args[0], throughVariables)
			return e.Op.Apply(a, b, c.Guide), isKnown
		}
	}
	return 0, false
}
