package lint

import (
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
	outliers  []float64 // values outside low to high
}

var zeroOrOne = domain{high: 1, isWhole: true, inWords: "0 or 1"}

var domains = map[int]domain{
	builtin.Month:           {low: 1, high: 12, isWhole: true, inWords: "from 1 to 12"},
	builtin.DayOfMonth:      {low: 1, high: 31, isWhole: true, inWords: "from 1 to 31"},
	builtin.DayOfWeek:       {low: 1, high: 7, isWhole: true, inWords: "from 1 (Sunday) to 7"},
	builtin.DayOfYear:       {low: 1, high: 366, isWhole: true, inWords: "from 1 to 366"},
	builtin.Hour:            {high: 23, isWhole: true, inWords: "a whole number from 0 to 23"},
	builtin.TimeStepNum:     {low: 1, high: 60, isWhole: true, inWords: "counted from 1"},
	builtin.Minute:          {low: 1e-6, high: 60, inWords: "the end of the timestep, above 0 and up to 60"},
	builtin.CurrentTime:     {low: 1e-6, high: 24, inWords: "the end of the timestep, above 0 and up to 24"},
	builtin.Holiday:         {high: 5, isWhole: true, outliers: []float64{-6}, inWords: "from 0 to 5, or -6 on a weather file's holiday"},
	builtin.DaylightSavings: zeroOrOne, builtin.SunIsUp: zeroOrOne, builtin.IsRaining: zeroOrOne, builtin.WarmupFlag: zeroOrOne,
}

// maxTrials bounds the search for values that make a condition true or false.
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

// leaf is the comparison "quantity op limit", or if swapped, "limit op quantity".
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
		q.expandCandidates()
		trials *= len(q.candidates)
		if trials > maxTrials {
			return true, true
		}
	}
	for trial := 0; trial < trials && (!canHold || !canFail); trial++ {
		rest := trial
		for _, q := range v.order {
			q.value = q.candidates[rest%len(q.candidates)]
			rest /= len(q.candidates)
		}
		if !slices.ContainsFunc(earlier, func(branch ems.Statement) bool { return v.holds(branch.Expr) }) {
			holds := v.holds(e)
			canHold = canHold || holds
			canFail = canFail || !holds
		}
	}
	return canHold, canFail
}

// gather records a leaf for each operand of the && and || in e.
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
	l, subject, key := v.comparison(s, e)
	if v.quantities[key] == nil {
		q := &quantity{}
		if d, isBounded := domains[subject.Ref]; isBounded && subject.Kind == syntax.Name && len(v.uses[subject.Ref].sets) == 0 {
			q.domain = &d
		}
		v.quantities[key] = q
		v.order = append(v.order, q)
	}
	l.quantity = v.quantities[key]
	l.quantity.candidates = append(l.quantity.candidates, l.limit)
	v.leaves[e] = l
}

// comparison reads e as a comparison of a subject with a constant. Equal keys mean the same quantity.
func (v *solver) comparison(s ems.Statement, e *syntax.Expr) (l leaf, subject *syntax.Expr, key string) {
	if e.Kind != syntax.Binary || !e.Op.IsComparison() || slices.ContainsFunc(e.Args, isNull) {
		return leaf{op: syntax.NotEqual}, e, "is " + syntax.Upper(e.Grouped(s.Text))
	}
	left, right := syntax.Upper(e.Args[0].Grouped(s.Text)), syntax.Upper(e.Args[1].Grouped(s.Text))
	if limit, isConstant := v.constant(e.Args[1], false); isConstant {
		return leaf{op: e.Op, limit: limit}, e.Args[0], left
	}
	if limit, isConstant := v.constant(e.Args[0], false); isConstant {
		return leaf{op: e.Op, limit: limit, swapped: true}, e.Args[1], right
	}
	// a < b compares their difference with 0. The key is the same for b > a.
	return leaf{op: e.Op, swapped: left > right}, e, min(left, right) + "\x00" + max(left, right)
}

// expandCandidates turns the limits into values to try: each limit, and just either side of it.
func (q *quantity) expandCandidates() {
	var values []float64
	for _, limit := range q.candidates {
		if q.domain != nil && q.domain.isWhole {
			values = append(values, math.Ceil(limit)-1, math.Round(limit), math.Floor(limit)+1)
		} else {
			values = append(values, math.Nextafter(limit, math.Inf(-1)), limit, math.Nextafter(limit, math.Inf(1)))
		}
	}
	if q.domain != nil {
		for i := range values {
			values[i] = min(max(values[i], q.domain.low), q.domain.high)
		}
		values = append(values, q.domain.outliers...)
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
	for _, first := range c.Statements {
		if first.Keyword != syntax.If && first.Keyword != syntax.While {
			continue
		}
		var earlier []ems.Statement
		afterElse := false
		for next := first.Statement; next.Next != nil; next = next.Next {
			switch s := c.Statements[next.Index]; {
			case afterElse:
				c.report(s, 0, "constant-condition", "this ELSEIF comes after the ELSE, so it is never reached", "Move it above the ELSE.")
			case s.Expr == nil:
				afterElse = true
			case !calls(s.Expr, builtin.RandomUniform, builtin.RandomNormal):
				c.checkCondition(s, earlier[max(len(earlier)-lookBack, 0):])
				earlier = append(earlier, s)
			}
		}
	}
}

func (c *checker) checkCondition(s ems.Statement, earlier []ems.Statement) {
	if part, always := c.constantPart(s, s.Expr, true); part != nil {
		message := written(s, part) + " is never true"
		if always {
			message = written(s, part) + " is always true"
		}
		c.report(s, part.Start, "constant-condition", message, c.adviceOn(part, always))
		return
	}
	if canHold, canFail := c.outcomes(s, s.Expr, earlier); len(earlier) > 0 && !canHold && canFail {
		c.report(s, s.Expr.Start, "constant-condition", "whenever this is true an earlier branch has been taken, so this one never is", "Put the narrower condition first.")
	}
}

// constantPart finds the smallest part that cannot vary. A bound that is always met, as in
// Hour >= 0 && Hour < 6, is a habit and no mistake.
func (c *checker) constantPart(s ems.Statement, e *syntax.Expr, isRoot bool) (part *syntax.Expr, always bool) {
	isLogical := e.Kind == syntax.Binary && e.Op.IsLogical()
	for i := 0; isLogical && i < 2; i++ {
		part, always = c.constantPart(s, e.Args[i], false)
		if part != nil {
			return part, always
		}
	}
	if _, isConstant := c.constant(e, false); isConstant && s.Keyword == syntax.While && isRoot { // an endless loop, which a RETURN ends
		return nil, false
	}
	canHold, canFail := c.outcomes(s, e, nil)
	if !canHold || !canFail && (isRoot || e.Kind == syntax.Binary && (e.Op == syntax.Or || e.Op == syntax.NotEqual)) {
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
