package ems

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
)

var versionFix = "If you run another version, correct the Version object, or give " + option.With(option.EnergyPlusVersion, version.Default.String()) + "."

func (u *Unit) chooseVersion(m *model.Model) {
	u.Version = version.Default
	stated := version.Stated(m)
	if stated.Text == "" {
		return
	}
	v, err := version.Parse(stated.Text)
	switch {
	case err != nil:
		u.Warnings = append(u.Warnings, stated.Error(0, "version", fmt.Sprintf("%v, so erlrun follows %s", err, u.Version), versionFix))
		return
	case v > version.Newest && stated.Pos.File != "":
		u.Warnings = append(u.Warnings, stated.Error(0, "version", fmt.Sprintf("erlrun knows EnergyPlus up to %s, and follows that", version.Newest), ""))
	}
	u.Version = v
}

// lacksBuiltIn reports whether a variable is a built-in one that came after the model's version.
func (u *Unit) lacksBuiltIn(variable int) bool {
	return variable >= 0 && variable < len(builtin.Variables) && !u.Version.Has(version.Feature(builtin.Variables[variable]))
}

// warnOfOtherVersions names the first use of each thing that the version lacks. It still works, since a Version is often stale.
func (u *Unit) warnOfOtherVersions(m *model.Model) {
	warned := map[version.Feature]bool{}
	check := func(f version.Feature, name string, problem func(message string) *model.Error) {
		if !u.Version.Has(f) && !warned[f] {
			warned[f] = true
			u.Warnings = append(u.Warnings, problem(fmt.Sprintf("%s is in EnergyPlus %s, and this model is for %s", name, f.Versions(), u.Version)))
		}
	}
	checkField := func(name string, at model.Field) {
		check(version.Feature(name), name, func(message string) *model.Error { return at.Error(0, "version", message, versionFix) })
	}
	for _, s := range u.Statements {
		s.Expr.Walk(func(e *syntax.Expr) {
			problem := func(message string) *model.Error { return u.Problem(s, e.At, "version", message, versionFix) }
			if e.Kind == syntax.Call {
				check(e.Function.Feature(), e.Function.Name, problem)
			} else if e.Kind == syntax.Name && u.lacksBuiltIn(e.Ref) {
				check(version.Feature(builtin.Variables[e.Ref]), e.Name, problem)
			}
		})
	}
	for _, o := range m.All(Prefix + "ProgramCallingManager") {
		if point, found := builtin.FindPoint(o.Field(1).Text); found {
			checkField(builtin.Points[point], o.Field(1))
		}
	}
	for _, o := range m.Objects {
		if i := slices.IndexFunc(oldTypes, func(t string) bool { return len(t) == len(o.Type) && strings.EqualFold(t, o.Type) }); i >= 0 {
			checkField(oldTypes[i], model.Field{Text: o.Type, Pos: o.Pos})
		}
	}
}

// oldTypes are the objects that erlrun reads and EnergyPlus has dropped.
var oldTypes = []string{"RunPeriod:CustomRange", "Table:OneIndependentVariable", "Table:TwoIndependentVariables"}

// markTrendTakers finds the variables that a SET can pass a trend to.
func (u *Unit) markTrendTakers() {
	if !u.Version.Has(version.TrendsSpread) {
		return
	}
	takers := map[int][]Statement{} // by the variable whose trend they would take
	for _, s := range u.Statements {
		if s.Keyword != syntax.Set {
			continue
		}
		source := s.Expr
		for source.Kind == syntax.Call && source.Function.Kind == builtin.Trend && len(source.Args) > 0 {
			source = source.Args[0]
		}
		if source.Kind == syntax.Name {
			takers[source.Ref] = append(takers[source.Ref], s)
		}
	}
	var pending []int
	for _, t := range u.Trends {
		pending = append(pending, t.Variable)
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, s := range takers[pending[0]] {
			v := &u.Variables[s.Target.Ref]
			if v.TakesTrend || v.Depth > 0 || v.Kind == BuiltIn || v.Kind == External {
				continue
			}
			v.TakesTrend = true
			pending = append(pending, s.Target.Ref)
			if v.Kind == Actuator {
				message := fmt.Sprintf("in EnergyPlus %s this passes a trend to the actuator %s, and no later SET can then switch it on or off",
					version.TrendsSpread.Versions(), v.Name.Text)
				u.Warnings = append(u.Warnings, u.Problem(s, s.Expr.Start, "version", message, "Multiply the value by 1, which leaves the trend behind."))
			}
		}
	}
}

// markSetUpReads finds the variables that EnergyPlus's set-up is sure to read before anything sets them.
func (u *Unit) markSetUpReads() {
	if !u.Version.Has(version.SetUpReadsCount) {
		return
	}
	pass := setUpPass{Unit: u, maybeSet: make([]bool, len(u.Variables)), entered: make([]bool, len(u.Routines))}
	for point, routines := range u.Calls {
		if point == builtin.BeginNewEnvironment || point == builtin.WarmUpIsComplete {
			continue // set-up calls neither
		}
		isSure := point >= builtin.FirstPointOfStep && builtin.Points[point] != "UserDefinedComponentModel"
		for _, routine := range routines {
			pass.follow(routine, isSure)
		}
	}
}

// setUpPass follows the first timestep of the set-up, whichever way its conditions go.
type setUpPass struct {
	*Unit
	maybeSet []bool // by variable
	entered  []bool // by routine
}

func (p *setUpPass) follow(routine int, isSure bool) {
	if routine == None || p.entered[routine] {
		return
	}
	p.entered[routine] = true
	body := p.Routines[routine].Body
	for i, outer := range body {
		syntax.Walk(body[i:i+1], func(s *syntax.Statement) {
			isReached := isSure && s == outer
			for _, v := range Reads(s.Expr) {
				if isReached && !p.maybeSet[v] {
					p.Variables[v].ReadInSetUp = true
				}
			}
			switch s.Keyword {
			case syntax.Set:
				p.maybeSet[s.Target.Ref] = true
			case syntax.Run:
				p.follow(s.Target.Ref, isReached)
			case syntax.Return:
				isSure = false
			}
		})
	}
}
