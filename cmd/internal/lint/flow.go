package lint

import (
	"fmt"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
)

// effect is what a routine does to variables, whatever was set before it ran.
type effect struct {
	sets  []int     // on every path
	reads []reading // the first of each variable that it may read before setting it
}

// history is what has been learnt from the routines so far.
type history struct {
	effects map[int]*effect
	// setWhen remembers what was set under a condition, for a later IF that repeats it.
	setWhen map[string][]int
}

// flow follows one routine's paths.
type flow struct {
	*checker
	*history
	routine int

	isSet   map[int]bool
	trail   []int    // isSet's keys in the order of setting, so that a branch can be undone
	passed  []string // the conditions of the IFs so far whose only branch was to RETURN
	exposed map[int]bool
	effect
	exits int
}

// readBeforeSet follows the programs through the first timestep, in EnergyPlus's order: warm-up comes
// before AfterNewEnvironmentWarmUpIsComplete.
func (c *checker) readBeforeSet() {
	h, done := &history{map[int]*effect{}, map[string][]int{}}, map[int]bool{}
	order := slices.Concat(slices.Concat(c.Calls[:builtin.WarmUpIsComplete]...), slices.Concat(c.Calls[builtin.FirstPointOfStep:]...), c.Calls[builtin.WarmUpIsComplete])
	for _, routine := range order {
		e := c.effectOf(routine, h)
		for _, r := range e.reads {
			if !done[r.name.Ref] {
				done[r.name.Ref] = true
				c.reportEarlyRead(r)
			}
		}
		for _, v := range e.sets {
			done[v] = true
		}
	}
}

func (c *checker) reportEarlyRead(r reading) {
	v, sets := c.Variables[r.name.Ref], c.uses[r.name.Ref].sets
	if v.Kind == ems.Actuator {
		c.report(r.Statement, r.name.At, "null-operand", fmt.Sprintf("the actuator %s is Null until it is set. Arithmetic on Null gives 0, and a variable set to that 0 is unset", v.Name.Text),
			"Keep the value in a variable of its own with a starting value, or test for Null with == first.")
		return
	}
	isAfterWarmUp := func(s ems.Statement) bool { return slices.Contains(c.Calls[builtin.WarmUpIsComplete], s.Routine) }
	if len(sets) == 0 || slices.ContainsFunc(sets, isAfterWarmUp) && len(c.uses[builtin.WarmupFlag].reads) > 0 {
		return
	}
	where := fmt.Sprintf("line %d", sets[0].Pos.Line)
	if sets[0].Routine != r.Routine {
		where = fmt.Sprintf("%s (%s)", c.Routines[sets[0].Routine].Name.Text, sets[0].Pos)
	}
	c.report(r.Statement, r.name.At, "read-before-set", fmt.Sprintf("%s can be read here before %s has set it. EnergyPlus then stops, or uses 0 if a set-up pass happened to set it", v.Name.Text, where),
		"Set it on every path before this line, or declare it as a global and give it a starting value at BeginNewEnvironment.")
}

func (c *checker) effectOf(routine int, h *history) *effect {
	if e, known := h.effects[routine]; known {
		return e
	}
	h.effects[routine] = &effect{} // what a recursive RUN is taken to do
	f := &flow{checker: c, history: h, routine: routine, isSet: map[int]bool{}, exposed: map[int]bool{}}
	if f.block(c.Routines[routine].Body) {
		f.leave()
		if len(f.passed) == 1 {
			h.setWhen[f.passed[0]] = f.trail
		}
	}
	h.effects[routine] = &f.effect
	return &f.effect
}

func (f *flow) set(variables ...int) {
	for _, v := range variables {
		if !f.isSet[v] {
			f.isSet[v], f.trail = true, append(f.trail, v)
		}
	}
}

func (f *flow) leave() {
	if f.exits++; f.exits == 1 {
		f.sets = slices.Clone(f.trail)
	}
	f.sets = slices.DeleteFunc(f.sets, func(v int) bool { return !f.isSet[v] })
}

func (f *flow) read(r reading) {
	if v := r.name.Ref; !f.isSet[v] && !f.exposed[v] {
		f.exposed[v], f.reads = true, append(f.reads, r)
	}
}

func (f *flow) evaluate(s *syntax.Statement) {
	s.Expr.Walk(func(e *syntax.Expr) {
		if e.Kind == syntax.Name && isPlain(f.Variables[e.Ref]) && f.Variables[e.Ref].Depth == 0 {
			f.read(reading{f.Statements[s.Index], e})
		}
		for _, arg := range e.Args {
			if e.Kind != syntax.Binary || arg.Kind != syntax.Name || f.Variables[arg.Ref].Kind != ems.Actuator {
				continue
			}
			if e.Op.IsComparison() { // false for a Null, so the author has a way to tell
				f.exposed[arg.Ref] = true
			} else if isOwnActuator(f.Variables[arg.Ref]) {
				f.read(reading{f.Statements[s.Index], arg})
			}
		}
	})
}

// block reports whether any path reaches the end of it.
func (f *flow) block(body []*syntax.Statement) bool {
	for _, s := range body {
		switch s.Keyword {
		case syntax.Set:
			f.evaluate(s)
			f.set(s.Target.Ref)
		case syntax.Run:
			called := f.effectOf(s.Target.Ref, f.history)
			for _, r := range called.reads {
				f.read(r)
			}
			f.set(called.sets...)
		case syntax.Return:
			f.evaluate(s)
			f.leave()
			return false
		case syntax.While:
			f.evaluate(s)
			if set, _ := f.branch(s, ""); f.runsAtLeastOnce(s) {
				f.set(set...)
			}
		default:
			if !f.ifChain(s) {
				return false
			}
		}
	}
	return true
}

// runsAtLeastOnce recognises a counted loop: the statement before it starts the counter inside the limit.
func (f *flow) runsAtLeastOnce(loop *syntax.Statement) bool {
	e := loop.Expr
	if e.Kind != syntax.Binary || e.Args[0].Kind != syntax.Name {
		return false
	}
	sets := f.uses[e.Args[0].Ref].sets
	i, _ := slices.BinarySearchFunc(sets, loop.Index, func(s ems.Statement, index int) int { return s.Index - index })
	if i == 0 || sets[i-1].Routine != f.routine {
		return false
	}
	start, isKnown := f.constant(sets[i-1].Expr, true)
	limit, isKnownToo := f.constant(e.Args[1], true)
	return isKnown && isKnownToo && e.Op.Apply(start, limit, f.Guide) == 1
}

// branch gives what a body sets, and undoes it.
func (f *flow) branch(s *syntax.Statement, condition string) (set []int, goesOn bool) {
	mark := len(f.trail)
	f.set(f.setWhen[condition]...)
	goesOn = f.block(s.Body)
	set = slices.Clone(f.trail[mark:])
	for _, v := range set {
		delete(f.isSet, v)
	}
	if f.trail = f.trail[:mark]; condition != "" {
		f.setWhen[condition] = set
	}
	return set, goesOn
}

func (f *flow) ifChain(s *syntax.Statement) bool {
	var earlier []ems.Statement
	var common []int
	paths, isExhaustive, condition := 0, false, ""
	for ; s.Keyword != syntax.EndIf && !isExhaustive; s = s.Next {
		f.evaluate(s)
		if isExhaustive, condition = s.Expr == nil, condition+";"; !isExhaustive {
			condition += fmt.Sprint(syntax.Upper(s.Expr.Grouped(s.Text)), ems.Reads(s.Expr))
			if statement := f.Statements[s.Index]; s.Next.Keyword == syntax.EndIf {
				_, canFail := f.outcomes(statement, s.Expr, earlier)
				isExhaustive = !canFail
			} else {
				earlier = append(earlier, statement)
			}
		}
		if set, goesOn := f.branch(s, condition); goesOn && paths == 0 {
			common, paths = slices.Clone(set), 1
		} else if goesOn {
			slices.Sort(set)
			common = slices.DeleteFunc(common, func(v int) bool {
				_, found := slices.BinarySearch(set, v)
				return !found
			})
		}
	}
	if isExhaustive {
		f.set(common...)
	} else if paths == 0 { // what follows is, in effect, the ELSE
		f.set(f.setWhen[condition+";"]...)
		f.passed = append(f.passed, condition+";")
	}
	return paths > 0 || !isExhaustive
}
