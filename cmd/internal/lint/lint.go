// Package lint finds what EnergyPlus would refuse in a model's Erl, and what it would run but not as meant.
package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// Severity says how sure a finding is.
type Severity string

// The severities.
const (
	Error   Severity = "error"   // EnergyPlus refuses it, or the line is senseless
	Warning Severity = "warning" // it runs, and is probably not what was meant
	Note    Severity = "note"    // it is often meant
)

// Rule is one kind of finding that can be switched off.
type Rule struct {
	Code     string
	Severity Severity
	Summary  string
	needs    need
	check    func(*checker) // nil where loading the model, or another rule's check, finds it
}

// need is how much of a model must have been understood for a rule's finding to hold.
type need uint8

const (
	ownLine     need = iota // the line that the finding is on
	everyUse                // that line, every object, and each line that mentions the name at fault
	everyObject             // that line and every object, but no other line of Erl
)

// Rules lists every warning and note. docs/check.md has an entry for each.
var Rules = []Rule{
	{"never-read", Warning, "A variable is set and never read", everyUse, (*checker).neverRead},
	{"never-set", Warning, "A variable is read and never set", everyUse, (*checker).neverSet},
	{"read-before-set", Warning, "A variable can be read before it is set", everyUse, (*checker).readBeforeSet},
	{"operator-order", Warning, "Operators group otherwise than in mathematics", ownLine, (*checker).operatorOrder},
	{"ignored-operand", Warning, "Part of a line is ignored, since an operator is missing", ownLine, nil},
	{"misplaced-function", Warning, "A function is not called as written", ownLine, nil},
	{"comparison-chain", Warning, "A comparison's 0 or 1 is compared again", ownLine, (*checker).comparisonChain},
	{"logic-operand", Warning, "An operand of && or || is not a condition", ownLine, (*checker).logicOperand},
	{"null-operand", Warning, "Null meets an operator other than ==", ownLine, (*checker).nullOperand},
	{"constant-condition", Warning, "A condition is always true or always false", ownLine, (*checker).constantCondition},
	{"sets-input", Warning, "A sensor or built-in variable is overwritten", ownLine, (*checker).setsInput},
	{"trend-depth", Warning, "A trend function looks outside what is logged", ownLine, (*checker).trendDepth},
	{"unused", Warning, "A program never runs, or a declaration is never used", everyUse, (*checker).unused},
	{"recursion", Warning, "A program RUNs itself", ownLine, (*checker).recursion},
	{"duplicate-actuator", Warning, "Two actuators control one thing", ownLine, (*checker).duplicateActuator},
	{names.UnknownName, Warning, "EnergyPlus has no such variable, meter, component type or control type", ownLine, nil},
	{names.UnknownKey, Warning, "No object of the right class has this name", everyObject, (*checker).wrongNames},
	{"trend-on-actuator", Warning, "An actuator that a trend logs never acts", ownLine, (*checker).trendOnActuator},
	{"stuck-actuator", Warning, "An actuator waits for a value of its own, and stays Null", everyUse, (*checker).stuckActuator},
	{"actuator-value", Warning, "An actuator is given a value that it does not take", everyUse, (*checker).actuatorValue},
	{"ignored-override", Warning, "EnergyPlus ignores or undoes an override", everyObject, (*checker).ignoredOverride},
	{"reads-own-override", Warning, "An actuator is worked out from a sensor that reads it back", everyUse, (*checker).readsOwnOverride},
	{"zero-at-setup", Warning, "A cooling setpoint is too low during set-up, when sensors are 0", everyObject, (*checker).zeroAtSetUp},
	{"unset-output", Warning, "Nothing sets what an output variable reports", everyUse, (*checker).unsetOutput},
	{"partial-total", Warning, "A total misses some system timesteps", everyUse, (*checker).partialTotal},
	{"cleared-builtin", Warning, "TimeStepsPerHour is 0 in EnergyPlus", ownLine, nil},
	{"version", Warning, "The model's version of EnergyPlus lacks something, or has a known fault", ownLine, nil},
	{"missing-object", Warning, "A file of EMS objects names a curve that it does not hold", ownLine, nil},
	{"untranslated", Warning, "OpenStudio leaves out a sensor or actuator, or keeps an old function", ownLine, nil},
	{"never-released", Note, "An actuator is never set to Null", everyUse, (*checker).neverReleased},
	{"stale-sensor", Note, "A sensor is read before it is current", ownLine, (*checker).staleSensor},
	{"stale-variable", Note, "A global is read before a later program updates it", everyUse, (*checker).staleVariable},
	{"late-actuator", Note, "An actuator is set too late to act in the same timestep", everyUse, (*checker).lateActuator},
	{"late-output", Note, "An output variable is set after it is reported", everyUse, (*checker).lateOutput},
	{"random-warm-up", Note, "Random numbers drive an actuator during warm-up", everyUse, (*checker).randomWarmUp},
	{"dialect", Note, "The two dialects group a line differently", ownLine, (*checker).dialect},
}

// Counts is the size of a model's Erl.
type Counts struct {
	Programs    int `json:"programs"`
	Subroutines int `json:"subroutines"`
	Sensors     int `json:"sensors"`
	Actuators   int `json:"actuators"`
	ErlLines    int `json:"erl_lines"`
}

// Report is the result of a check. Its findings are in order of place.
type Report struct {
	Counts   Counts
	Findings []Finding
	Unit     *ems.Unit // as far as it could be understood
}

// Count gives the number of findings of a severity.
func (r Report) Count(s Severity) int {
	return len(slices.DeleteFunc(slices.Clone(r.Findings), func(f Finding) bool { return f.Severity != s }))
}

// CheckCodes refuses a code that cannot be switched off.
func CheckCodes(codes []string) error {
	var known []string
	for _, rule := range Rules {
		known = append(known, rule.Code)
	}
	for _, code := range codes {
		if !slices.Contains(known, code) {
			return fmt.Errorf("there is no warning or note %q. %s", code, cmp.Or(words.DidYouMean(code, known), "The codes are "+strings.Join(known, ", ")+"."))
		}
	}
	return nil
}

// Input is what to check.
type Input struct {
	Model      *model.Model
	ReadErrors model.Errors // met in reading its files
	Guide      bool
	Ignored    []string // codes
	// Known is what EnergyPlus itself lists for the building, or nil.
	Known *names.List
}

// Check checks a model. The rules go on despite errors, and keep only the findings that those leave in no doubt.
func Check(in Input) Report {
	u := ems.Analyse(in.Model, in.Guide, builtin.Standard())
	report := Report{Counts: count(in.Model), Unit: u}
	warnings := slices.Clone(u.Warnings)
	isFragment := len(in.Model.All("Building")) == 0
	var errs model.Errors
	for _, problem := range slices.Concat(in.ReadErrors, u.Errors) {
		if problem.Code == "missing-object" && isFragment {
			warnings = append(warnings, problem)
		} else {
			errs = append(errs, problem)
			report.Findings = append(report.Findings, Finding{problem, Error})
		}
	}
	for _, problem := range warnings {
		report.Findings = append(report.Findings, Finding{problem, severityOf(problem.Code)})
	}
	doubts := findDoubts(u, in, errs)
	c := newChecker(u)
	c.Model, c.Known = in.Model, in.Known
	c.actuators = timing.ActuatorsOf(in.Model)
	for _, rule := range Rules {
		c.found = nil
		if rule.check != nil {
			rule.check(c)
		}
		for _, f := range c.found {
			if doubts.allow(f, rule.needs) {
				report.Findings = append(report.Findings, Finding{f.Error, cmp.Or(f.Severity, severityOf(f.Code))})
			}
		}
	}
	isIgnored := func(f Finding) bool { return slices.Contains(in.Ignored, f.Code) && !slices.Contains(errs, f.Error) }
	report.Findings = slices.DeleteFunc(withoutRepeats(report.Findings), isIgnored)
	markUncalled(report.Findings, u)
	slices.SortStableFunc(report.Findings, func(a, b Finding) int { return ems.ComparePlaces(a.Error, b.Error) })
	return report
}

func severityOf(code string) Severity {
	return Rules[slices.IndexFunc(Rules, func(r Rule) bool { return r.Code == code })].Severity
}

// explainedBy gives, for a code, those that say the same of a line more exactly.
var explainedBy = map[string][]string{
	"dialect":            {"operator-order", "comparison-chain"},
	"constant-condition": {"logic-operand", "comparison-chain", "null-operand"},
}

func withoutRepeats(findings []Finding) []Finding {
	type onLine struct{ program, text, code string }
	isFound := map[onLine]bool{}
	for _, f := range findings {
		isFound[onLine{f.Program, f.Text, f.Code}] = true
	}
	return slices.DeleteFunc(findings, func(f Finding) bool {
		return slices.ContainsFunc(explainedBy[f.Code], func(code string) bool { return isFound[onLine{f.Program, f.Text, code}] })
	})
}

func markUncalled(findings []Finding, u *ems.Unit) {
	isUncalled := map[string]bool{}
	for _, r := range u.Routines {
		isUncalled[r.Name.Text] = !r.Reachable
	}
	for _, f := range findings {
		if f.Severity != Error && f.Program != "" && isUncalled[f.Program] {
			f.Message += " (but " + f.Program + " is never called)"
		}
	}
}

// Misleading gives the first finding, or nil, for an expression of its own whose operators do not group as they seem to.
func Misleading(expression model.Field, guide bool) *model.Error {
	const keyword = "IF "
	condition := model.Field{Text: keyword + expression.Text}
	program := model.Object{Type: ems.Prefix + "Program", Bare: true, Fields: []model.Field{{Text: "check"}, condition, {Text: "ENDIF"}}}
	u := ems.Analyse(&model.Model{Objects: []model.Object{program}}, guide, builtin.Standard())
	if len(u.Errors) > 0 {
		return nil
	}
	c := newChecker(u)
	c.operatorOrder()
	c.comparisonChain()
	if len(c.found) == 0 {
		return nil
	}
	return expression.Error(c.found[0].Offset-len(keyword), c.found[0].Code, c.found[0].Message, c.found[0].Fix)
}

func count(m *model.Model) Counts {
	programs, subroutines := m.All(ems.Prefix+"Program"), m.All(ems.Prefix+"Subroutine")
	c := Counts{Programs: len(programs), Subroutines: len(subroutines), Sensors: len(m.All(ems.Prefix + "Sensor")), Actuators: len(m.All(ems.Prefix + "Actuator"))}
	for _, o := range slices.Concat(programs, subroutines) {
		for i, f := range o.Fields {
			if i > 0 && f.Text != "" {
				c.ErlLines++
			}
		}
	}
	return c
}
