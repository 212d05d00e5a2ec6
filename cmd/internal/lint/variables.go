package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/words"
)

// isWithinSearchLimit bounds the searches for a likely name, each of which looks at every variable.
func (c *checker) isWithinSearchLimit(searches int) bool {
	return searches*len(c.Variables) <= 1_000_000
}

// isPlain reports whether only programs give v its value.
func isPlain(v ems.Variable) bool { return v.Kind == ems.Local || v.Kind == ems.Global }

// isOwnActuator is false for the actuators of an ExternalInterface, which are set from outside.
func isOwnActuator(v ems.Variable) bool {
	return strings.EqualFold(v.Object.Type, ems.Prefix+"Actuator")
}

func (c *checker) neverRead() {
	var actuators []string
	for _, v := range c.Variables {
		if v.Kind == ems.Actuator {
			actuators = append(actuators, v.Name.Text)
		}
	}
	searches := 0
	for i, v := range c.Variables {
		use := c.uses[i]
		if !isPlain(v) || len(use.sets) == 0 || len(use.reads) > 0 || use.mentioned || !slices.ContainsFunc(use.sets, hasNoEffect) {
			continue
		}
		fix, meant := "", ""
		searches++
		if c.isWithinSearchLimit(searches) {
			fix, meant = c.hintForUnread(v, actuators)
		}
		if fix == "" && c.IsBare(v) { // what a .erl file sets is its result
			continue
		}
		s := use.sets[0]
		c.report(s, s.Target.Start, "never-read", v.Name.Text+" is set and never read, so this has no effect on the building",
			cmp.Or(fix, "If it should control something, declare it as an actuator. To see it, report it with an output variable.")).replaceWith(meant)
	}
}

// hasNoEffect is false for SET x = @WarnEp 1, where Erl demands a variable that nobody needs.
func hasNoEffect(s ems.Statement) bool {
	return !calls(s.Expr, builtin.SeedRandom, builtin.Halt, builtin.Unimplemented, builtin.SevereWarning, builtin.Warning)
}

func (c *checker) hintForUnread(v ems.Variable, actuators []string) (hint, meant string) {
	if actuator := words.Nearest(v.Name.Text, actuators); actuator != "" {
		return "Did you mean the actuator " + actuator + "?", surelyMeant(v.Name.Text, actuators)
	}
	var wanted []string
	for i, other := range c.Variables {
		if isPlain(other) && !c.IsBare(other) && len(c.uses[i].reads) > 0 && len(c.uses[i].sets) == 0 {
			if strings.EqualFold(other.Name.Text, v.Name.Text) {
				return c.Routines[other.Routine].Name.Text + " reads a " + v.Name.Text + " of its own. To share it, declare it as an EnergyManagementSystem:GlobalVariable.", ""
			}
			wanted = append(wanted, other.Name.Text)
		}
	}
	return words.DidYouMean(v.Name.Text, wanted), surelyMeant(v.Name.Text, wanted)
}

// surelyMeant gives the only candidate that is one slip from a name, or "". A likeness beyond that is a hint, and no edit.
func surelyMeant(name string, candidates []string) string {
	nearest := words.Nearest(name, candidates)
	others := slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return strings.EqualFold(c, nearest) })
	if !words.IsOneSlipFromAny(name, []string{nearest}) || words.IsOneSlipFromAny(name, others) {
		return ""
	}
	return nearest
}

func (c *checker) neverSet() {
	searches := 0
	for i, v := range c.Variables {
		if !isPlain(v) || len(c.uses[i].reads) == 0 || len(c.uses[i].sets) > 0 {
			continue
		}
		first := c.uses[i].reads[0]
		fix, meant := "", ""
		searches++
		if c.isWithinSearchLimit(searches) {
			fix, meant = c.HintForUnset(first.Routine, i)
			meant = surelyMeant(v.Name.Text, []string{meant})
		}
		outcome := "EnergyPlus stops when it gets here"
		switch {
		case c.IsBare(v) && !c.isNearASetName(v):
			continue // a sensor
		case c.IsBare(v):
			outcome = "the run stops here unless a column has that name"
		case v.Depth > 0:
			outcome = "it and its trend are always 0"
		case !c.Version.Has(version.FatalErrors):
			outcome = "it is always 0"
		}
		c.report(first.Statement, first.name.At, "never-set", fmt.Sprintf("%s is never set, so %s", v.Name.Text, outcome), cmp.Or(fix, "SET it first, or declare it as a sensor.")).replaceWith(meant)
	}
}

// isNearASetName tells a typo from a sensor in a .erl file. T and T2 are both likely names; offset and ofset are not.
func (c *checker) isNearASetName(v ems.Variable) bool {
	statements := c.Routines[v.Routine].Statements
	if len(v.Name.Text) <= 4 || len(statements) > 2000 { // the search is quadratic in the number of statements
		return false
	}
	var set []string
	for _, s := range statements {
		if s.Keyword == syntax.Set && !strings.HasPrefix(syntax.Upper(s.Target.Name), syntax.Upper(v.Name.Text)) {
			set = append(set, s.Target.Name)
		}
	}
	return words.IsOneSlipFromAny(v.Name.Text, set)
}

// overwritten says what a SET does to each kind of input.
var overwritten = map[ems.Kind]string{
	ems.Sensor:   "is a sensor: this changes nothing in the building, and later programs at this calling point see the changed value",
	ems.Internal: "is an internal variable: this changes nothing in the building, and the original value is lost",
	ems.Index:    "is an index variable: this loses the number of its curve or construction",
	ems.BuiltIn:  "is a built-in variable: this changes it for every other program too",
}

func (c *checker) setsInput() {
	for i, v := range c.Variables {
		outcome := overwritten[v.Kind]
		if sets := c.uses[i].sets; outcome != "" && len(sets) > 0 {
			c.report(sets[0], sets[0].Target.Start, "sets-input", v.Name.Text+" "+outcome, "Put the result in a variable with a name of its own.")
		}
	}
}

func (c *checker) unused() {
	isRun := make([]bool, len(c.Routines))
	for _, s := range c.Statements {
		if s.Keyword == syntax.Run && s.Target.Ref != s.Routine {
			isRun[s.Target.Ref] = true
		}
	}
	for i, r := range c.Routines {
		if !r.Reachable && !isRun[i] {
			c.reportAt(r.Name, "unused", r.Name.Text+" never runs", "List it in an EnergyManagementSystem:ProgramCallingManager, RUN it, or remove it.")
		}
	}
	for i, v := range c.Variables {
		switch use := c.uses[i]; {
		case isOwnActuator(v) && len(use.sets) == 0:
			c.reportAt(v.Name, "unused", "the actuator "+v.Name.Text+" is never set, so it never acts", "SET it in a program, or remove it.")
		case v.Kind == ems.BuiltIn || v.Kind == ems.Actuator || v.Kind == ems.External:
		case len(use.sets)+len(use.reads) == 0 && !use.mentioned && v.Depth == 0:
			c.reportAt(v.Name, "unused", "no program uses "+v.Name.Text, "Use it, or remove it.")
		}
	}
	for _, t := range c.Trends {
		readsTrend := func(r reading) bool {
			return strings.EqualFold(r.name.Name, t.Name.Text) || strings.Contains(syntax.Upper(r.Text), "@TREND")
		}
		if use := c.uses[t.Variable]; !use.mentioned && !slices.ContainsFunc(use.reads, readsTrend) {
			c.reportAt(t.Name, "unused", "no program uses the trend "+t.Name.Text, "Read it with a function such as @TrendValue, or remove it.")
		}
	}
}

func (c *checker) duplicateActuator() {
	first := map[[3]string]ems.Variable{}
	for _, v := range c.Variables {
		if v.Kind != ems.Actuator {
			continue
		}
		target := [3]string{syntax.Upper(v.Object.Field(1).Text), syntax.Upper(v.Object.Field(2).Text), syntax.Upper(v.Object.Field(3).Text)}
		if other, taken := first[target]; taken {
			c.reportAt(v.Name, "duplicate-actuator", fmt.Sprintf("%s controls the same thing as %s (%s). EnergyPlus obeys only the one declared last, even when that is Null",
				v.Name.Text, other.Name.Text, other.Name.Pos), "Keep one actuator, and set it from both places.")
		} else {
			first[target] = v
		}
	}
}

func setsNull(s ems.Statement) bool { return isNull(s.Expr) }

func (c *checker) neverReleased() {
	canBeNull := func(s ems.Statement) bool {
		return setsNull(s) || s.Expr.Kind == syntax.Name && slices.ContainsFunc(c.uses[s.Expr.Ref].sets, setsNull)
	}
	for i, v := range c.Variables {
		if sets := c.uses[i].sets; v.Kind == ems.Actuator && len(sets) > 0 && !slices.ContainsFunc(sets, canBeNull) {
			c.report(sets[0], sets[0].Target.Start, "never-released", v.Name.Text+" is never released: once set, it overrides EnergyPlus's own control for good",
				"To hand control back, SET it to Null.")
		}
	}
}

func (c *checker) dialect() {
	for note := range c.Regrouped() {
		c.add(note)
	}
}
