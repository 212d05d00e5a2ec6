package lint

import (
	"fmt"
	"math"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
)

// domain is the values that a built-in variable takes.
type domain struct {
	low, high float64
	isWhole   bool
	inWords   string
}

var domains = map[int]domain{
	builtin.Month: {1, 12, true, "from 1 to 12"}, builtin.DayOfMonth: {1, 31, true, "from 1 to 31"},
	builtin.DayOfWeek: {1, 7, true, "from 1 (Sunday) to 7"}, builtin.DayOfYear: {1, 366, true, "from 1 to 366"},
	builtin.Hour: {0, 23, true, "a whole number from 0 to 23"}, builtin.TimeStepNum: {1, 60, true, "counted from 1"},
	builtin.Minute: {1e-6, 60, false, "the end of the timestep, above 0 and up to 60"}, builtin.Holiday: {0, 5, true, "from 0 to 5"},
	builtin.CurrentTime:     {1e-6, 24, false, "the end of the timestep, above 0 and up to 24"},
	builtin.DaylightSavings: {0, 1, true, "0 or 1"}, builtin.SunIsUp: {0, 1, true, "0 or 1"},
	builtin.IsRaining: {0, 1, true, "0 or 1"}, builtin.WarmupFlag: {0, 1, true, "0 or 1"},
}

// maxTrials bounds the search for values that settle a condition.
const maxTrials = 2000

// solver finds whether conditions can be true or false, by trying values on each side of every
// constant that a quantity is compared with. Any other comparison can go either way.
type solver struct {
	*checker
	quantities map[string]*quantity
	order      []*quantity
	leaves     map[*syntax.Expr]leaf
}

type quantity struct {
	candidates []float64
	value      float64
	domain     *domain
}

// leaf is quantity op limit.
type leaf struct {
	quantity *quantity
	op       syntax.Op
	limit    float64
	swapped  bool
}

// outcomes reports whether e can be true, and whether it can be false, once the earlier branches were false.
func (c *checker) outcomes(s ems.Statement, e *syntax.Expr, earlier []ems.Statement) (canHold, canFail bool) {
	v := &solver{checker: c, quantities: map[string]*quantity{}, leaves: map[*syntax.Expr]leaf{}}
	v.gather(s, e)
	for _, branch := range earlier {
		v.gather(branch, branch.Expr)
	}
	trials := 1
	for _, q := range v.order {
		q.settle()
		if trials *= len(q.candidates); trials > maxTrials {
			return true, true
		}
	}
	for trial := 0; trial < trials && (!canHold || !canFail); trial++ {
		rest := trial
		for _, q := range v.order {
			q.value, rest = q.candidates[rest%len(q.candidates)], rest/len(q.candidates)
		}
		if !slices.ContainsFunc(earlier, func(branch ems.Statement) bool { return v.holds(branch.Expr) }) {
			holds := v.holds(e)
			canHold, canFail = canHold || holds, canFail || !holds
		}
	}
	return canHold, canFail
}

func (v *solver) gather(s ems.Statement, e *syntax.Expr) {
	if e.Kind == syntax.Binary && e.Op.IsLogical() {
		v.gather(s, e.Args[0])
		v.gather(s, e.Args[1])
		return
	}
	if x, isConstant := v.constant(e, false); isConstant {
		v.leaves[e] = leaf{quantity: &quantity{value: x}, op: syntax.NotEqual}
		return
	}
	l, subject, key := leaf{op: syntax.NotEqual}, e, ""
	if e.Kind == syntax.Binary && e.Op.IsComparison() && !slices.ContainsFunc(e.Args, isNull) {
		left, right := syntax.Upper(e.Args[0].Grouped(s.Text)), syntax.Upper(e.Args[1].Grouped(s.Text))
		if limit, isConstant := v.constant(e.Args[1], false); isConstant {
			l, subject = leaf{op: e.Op, limit: limit}, e.Args[0]
		} else if limit, isConstant := v.constant(e.Args[0], false); isConstant {
			l, subject = leaf{op: e.Op, limit: limit, swapped: true}, e.Args[1]
		} else { // a < b is a - b < 0
			l, key = leaf{op: e.Op, swapped: left > right}, min(left, right)+"\x00"+max(left, right)
		}
	} else {
		key = "is " + syntax.Upper(e.Grouped(s.Text))
	}
	if key == "" {
		key = syntax.Upper(subject.Grouped(s.Text))
	}
	if l.quantity = v.quantities[key]; l.quantity == nil {
		l.quantity = &quantity{}
		if d, isBounded := domains[subject.Ref]; isBounded && subject.Kind == syntax.Name && len(v.uses[subject.Ref].sets) == 0 {
			l.quantity.domain = &d
		}
		v.quantities[key], v.order = l.quantity, append(v.order, l.quantity)
	}
	l.quantity.candidates, v.leaves[e] = append(l.quantity.candidates, l.limit), l
}

// settle turns the limits into values to try: each limit, and just either side of it.
func (q *quantity) settle() {
	var values []float64
	for _, limit := range q.candidates {
		if q.domain != nil && q.domain.isWhole {
			values = append(values, math.Ceil(limit)-1, math.Round(limit), math.Floor(limit)+1)
		} else {
			values = append(values, math.Nextafter(limit, math.Inf(-1)), limit, math.Nextafter(limit, math.Inf(1)))
		}
	}
	for i := range values {
		if q.domain != nil {
			values[i] = min(max(values[i], q.domain.low), q.domain.high)
		}
	}
	slices.Sort(values)
	q.candidates = slices.Compact(values)
}

func (v *solver) holds(e *syntax.Expr) bool {
	l, isLeaf := v.leaves[e]
	switch {
	case isLeaf && l.swapped:
		return l.op.Apply(l.limit, l.quantity.value, false) == 1
	case isLeaf:
		return l.op.Apply(l.quantity.value, l.limit, false) == 1
	case e.Op == syntax.And:
		return v.holds(e.Args[0]) && v.holds(e.Args[1])
	}
	return v.holds(e.Args[0]) || v.holds(e.Args[1])
}

// lookBack is how many earlier branches a branch is compared with.
const lookBack = 8

func (c *checker) constantCondition() {
	explained := map[[2]string]bool{}
	for _, f := range c.found {
		if f.Code == "logic-operand" || f.Code == "comparison-chain" || f.Code == "null-operand" {
			explained[[2]string{f.Program, f.Text}] = true
		}
	}
	for _, first := range c.Statements {
		if first.Keyword != syntax.If && first.Keyword != syntax.While {
			continue
		}
		var earlier []ems.Statement
		for next, afterElse := first.Statement, false; next.Next != nil; next = next.Next {
			switch s := c.Statements[next.Index]; {
			case afterElse:
				c.report(s, 0, "constant-condition", "this ELSEIF comes after the ELSE, so it is never reached", "Move it above the ELSE.")
			case s.Expr == nil:
				afterElse = true
			case !explained[[2]string{c.Routines[s.Routine].Name.Text, s.Text}] && !isRandom(s.Expr):
				c.checkCondition(s, earlier[max(len(earlier)-lookBack, 0):])
				earlier = append(earlier, s)
			}
		}
	}
}

func isRandom(e *syntax.Expr) (random bool) {
	e.Walk(func(e *syntax.Expr) {
		random = random || e.Kind == syntax.Call && (e.Function.Kind == builtin.RandomUniform || e.Function.Kind == builtin.RandomNormal)
	})
	return random
}

func (c *checker) checkCondition(s ems.Statement, earlier []ems.Statement) {
	if part, always := c.constantPart(s, s.Expr, true); part != nil {
		message := fmt.Sprintf("%s is %s true", written(s, part), map[bool]string{true: "always", false: "never"}[always])
		c.report(s, part.Start, "constant-condition", message, c.adviceOn(part, always))
	} else if canHold, canFail := c.outcomes(s, s.Expr, earlier); len(earlier) > 0 && !canHold && canFail {
		c.report(s, s.Expr.Start, "constant-condition", "whenever this is true an earlier branch has been taken, so this one never is", "Put the narrower condition first.")
	}
}

// constantPart finds the smallest part that cannot vary. A bound that is always met, as in
// Hour >= 0 && Hour < 6, is a habit and no mistake.
func (c *checker) constantPart(s ems.Statement, e *syntax.Expr, isWhole bool) (part *syntax.Expr, always bool) {
	isLogical := e.Kind == syntax.Binary && e.Op.IsLogical()
	for i := 0; isLogical && i < 2; i++ {
		if part, always = c.constantPart(s, e.Args[i], false); part != nil {
			return part, always
		}
	}
	if _, isConstant := c.constant(e, false); isConstant && s.Keyword == syntax.While && isWhole { // left by RETURN
		return nil, false
	}
	canHold, canFail := c.outcomes(s, e, nil)
	if !canHold || !canFail && (isWhole || e.Kind == syntax.Binary && (e.Op == syntax.Or || e.Op == syntax.NotEqual)) {
		return e, canHold
	}
	return nil, false
}

func (c *checker) adviceOn(e *syntax.Expr, always bool) string {
	switch {
	case e.Kind == syntax.Binary && e.Op == syntax.And && !always:
		return "No value meets both sides. For a range that wraps, such as a night, use ||."
	case e.Kind == syntax.Binary && e.Op == syntax.Or:
		return "Every value meets one side or the other. You may mean &&."
	}
	for _, v := range ems.Reads(e) {
		if d, isBounded := domains[v]; isBounded {
			return c.Variables[v].Name.Text + " is " + d.inWords + "."
		}
	}
	return "Remove the test, or compare a variable."
}
