package lint

import (
	"fmt"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
)

// effect is what a routine does to variables, whatever was set before it ran.
type effect struct {
	sets  []int     // on every path
	reads []reading // the first of each variable that it may read before setting it
}

// flowCache holds the results for the routines analysed so far.
type flowCache struct {
	effects map[int]*effect
	// setWhen holds what a branch set, by its conditionKey, for a later IF that repeats the condition.
	setWhen map[string][]int
}

// flow follows one routine's paths.
type flow struct {
	*checker
	*flowCache
	routine int

	isSet    map[int]bool
	setOrder []int        // isSet's keys in the order of setting, so that a branch can be undone
	guards   []string     // for each IF so far whose branches all RETURN, the key of getting past it
	isRead   map[int]bool // read while unset, or tested for Null: either way, not to be added to reads
	effect
	exits int
}

// readBeforeSet follows the programs through the first timestep, in EnergyPlus's order: warm-up comes
// before AfterNewEnvironmentWarmUpIsComplete.
func (c *checker) readBeforeSet() {
	cache := &flowCache{map[int]*effect{}, map[string][]int{}}
	done := map[int]bool{} // set, or reported already
	order := slices.Concat(slices.Concat(c.Calls[:builtin.WarmUpIsComplete]...), slices.Concat(c.Calls[builtin.FirstPointOfStep:]...), c.Calls[builtin.WarmUpIsComplete])
	for _, routine := range order {
		e := c.effectOf(routine, cache)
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
	outcome := "EnergyPlus then stops, or uses 0 if a set-up pass happened to set it"
	if v.ReadInSetUp {
		outcome = fmt.Sprintf("EnergyPlus %s then stops", c.Version)
	} else if !c.Version.Has(version.FatalErrors) {
		outcome = fmt.Sprintf("EnergyPlus %s then uses 0", c.Version)
	}
	c.report(r.Statement, r.name.At, "read-before-set", fmt.Sprintf("%s can be read here before %s has set it. %s", v.Name.Text, where, outcome),
		"Set it on every path before this line, or declare it as a global and give it a starting value at BeginNewEnvironment.")
}

func (c *checker) effectOf(routine int, cache *flowCache) *effect {
	if e, known := cache.effects[routine]; known {
		return e
	}
	cache.effects[routine] = &effect{} // what a recursive RUN is taken to do
	f := &flow{checker: c, flowCache: cache, routine: routine, isSet: map[int]bool{}, isRead: map[int]bool{}}
	if f.block(c.Routines[routine].Body) {
		f.recordExit()
		if len(f.guards) == 1 {
			cache.setWhen[f.guards[0]] = f.setOrder
		}
	}
	cache.effects[routine] = &f.effect
	return &f.effect
}

func (f *flow) set(variables ...int) {
	for _, v := range variables {
		if !f.isSet[v] {
			f.isSet[v] = true
			f.setOrder = append(f.setOrder, v)
		}
	}
}

// recordExit keeps in sets only what is also set on the path that ends here.
func (f *flow) recordExit() {
	f.exits++
	if f.exits == 1 {
		f.sets = slices.Clone(f.setOrder)
	}
	f.sets = slices.DeleteFunc(f.sets, func(v int) bool { return !f.isSet[v] })
}

func (f *flow) read(r reading) {
	if v := r.name.Ref; !f.isSet[v] && !f.isRead[v] {
		f.isRead[v] = true
		f.reads = append(f.reads, r)
	}
}

func (f *flow) recordReads(s *syntax.Statement) {
	s.Expr.Walk(func(e *syntax.Expr) {
		if e.Kind == syntax.Name && isPlain(f.Variables[e.Ref]) && f.Variables[e.Ref].Depth == 0 {
			f.read(reading{f.Statements[s.Index], e})
		}
		for _, arg := range e.Args {
			if e.Kind != syntax.Binary || arg.Kind != syntax.Name || f.Variables[arg.Ref].Kind != ems.Actuator {
				continue
			}
			if e.Op.IsComparison() { // a comparison is false for Null, so it serves as a test for it
				f.isRead[arg.Ref] = true
			} else if isOwnActuator(f.Variables[arg.Ref]) {
				f.read(reading{f.Statements[s.Index], arg})
			}
		}
	})
}

// block follows the statements of a body, and reports whether any path reaches its end.
func (f *flow) block(body []*syntax.Statement) bool {
	for _, s := range body {
		switch s.Keyword {
		case syntax.Set:
			f.recordReads(s)
			f.set(s.Target.Ref)
		case syntax.Run:
			called := f.effectOf(s.Target.Ref, f.flowCache)
			for _, r := range called.reads {
				f.read(r)
			}
			f.set(called.sets...)
		case syntax.Return:
			f.recordReads(s)
			f.recordExit()
			return false
		case syntax.While:
			f.recordReads(s)
			set, _ := f.branch(s, "")
			if f.runsAtLeastOnce(s) {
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

// branch follows the body of s, gives what it sets, and then marks those variables unset again.
func (f *flow) branch(s *syntax.Statement, condition string) (set []int, reachesEnd bool) {
	mark := len(f.setOrder)
	f.set(f.setWhen[condition]...)
	reachesEnd = f.block(s.Body)
	set = slices.Clone(f.setOrder[mark:])
	for _, v := range set {
		delete(f.isSet, v)
	}
	f.setOrder = f.setOrder[:mark]
	if condition != "" {
		f.setWhen[condition] = set
	}
	return set, reachesEnd
}

// ifChain follows each branch of an IF, and reports whether any path gets past its ENDIF.
func (f *flow) ifChain(first *syntax.Statement) bool {
	branches, isExhaustive := f.branchesOf(first)
	var setByAll []int // by every branch that reaches the ENDIF
	anyReachesEnd := false
	key := ""
	for _, s := range branches {
		f.recordReads(s.Statement)
		key = conditionKey(key, s.Statement)
		set, reachesEnd := f.branch(s.Statement, key)
		if !reachesEnd {
			continue
		}
		if anyReachesEnd {
			set = intersect(setByAll, set)
		}
		setByAll = set
		anyReachesEnd = true
	}
	if isExhaustive {
		f.set(setByAll...)
		return anyReachesEnd
	}
	if !anyReachesEnd { // every branch returns, so the rest of the routine acts as the ELSE
		key += elseKey
		f.set(f.setWhen[key]...)
		f.guards = append(f.guards, key)
	}
	return true
}

// branchesOf lists an IF and its ELSEIFs, up to any ELSE. isExhaustive is true if one of them is always taken.
func (f *flow) branchesOf(first *syntax.Statement) (branches []ems.Statement, isExhaustive bool) {
	for s := first; s.Keyword != syntax.EndIf; s = s.Next {
		branches = append(branches, f.Statements[s.Index])
		if s.Keyword == syntax.Else {
			return branches, true
		}
	}
	last := len(branches) - 1
	_, canFail := f.outcomes(branches[last], branches[last].Expr, branches[:last])
	return branches, !canFail
}

const elseKey = ";"

// conditionKey identifies a branch by its condition and the key of the branch before it.
// It includes the variables' numbers, since two programs can each have a variable of one name.
func conditionKey(previous string, s *syntax.Statement) string {
	if s.Keyword == syntax.Else {
		return previous + elseKey
	}
	return fmt.Sprint(previous, elseKey, syntax.Upper(s.Expr.Grouped(s.Text)), ems.Reads(s.Expr))
}

func intersect(a, b []int) []int {
	sorted := slices.Sorted(slices.Values(b))
	return slices.DeleteFunc(slices.Clone(a), func(v int) bool {
		_, found := slices.BinarySearch(sorted, v)
		return !found
	})
}
