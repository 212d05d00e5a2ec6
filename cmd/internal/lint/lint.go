// Package lint finds what EnergyPlus would refuse in a model's Erl, and what it would run but not as meant.
package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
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
	check    func(*checker) // nil where loading the model, or another rule's check, finds it
}

// Rules lists every warning and note. docs/check.md has an entry for each.
var Rules = []Rule{
	{"never-read", Warning, "A variable is set and never read", (*checker).neverRead},
	{"never-set", Warning, "A variable is read and never set", (*checker).neverSet},
	{"read-before-set", Warning, "A variable can be read before it is set", (*checker).readBeforeSet},
	{"operator-order", Warning, "Operators group otherwise than in mathematics", (*checker).operatorOrder},
	{"ignored-operand", Warning, "Part of a line is ignored, since an operator is missing", nil},
	{"misplaced-function", Warning, "A function is not called as written", nil},
	{"comparison-chain", Warning, "A comparison's 0 or 1 is compared again", (*checker).comparisonChain},
	{"logic-operand", Warning, "An operand of && or || is not a condition", (*checker).logicOperand},
	{"null-operand", Warning, "Null meets an operator other than ==", (*checker).nullOperand},
	{"constant-condition", Warning, "A condition is always true or always false", (*checker).constantCondition},
	{"sets-input", Warning, "A sensor or built-in variable is overwritten", (*checker).setsInput},
	{"trend-depth", Warning, "A trend function looks outside what is logged", (*checker).trendDepth},
	{"unused", Warning, "A program never runs, or a declaration is never used", (*checker).unused},
	{"duplicate-actuator", Warning, "Two actuators control one thing", (*checker).duplicateActuator},
	{"cleared-builtin", Warning, "TimeStepsPerHour is 0 in EnergyPlus", nil},
	{"version", Warning, "The model's version of EnergyPlus lacks something, or has a known fault", nil},
	{"missing-object", Warning, "A file of EMS objects names a curve that it does not hold", nil},
	{"untranslated", Warning, "OpenStudio leaves out a sensor or actuator, or keeps an old function", nil},
	{"never-released", Note, "An actuator is never set to Null", (*checker).neverReleased},
	{"stale-sensor", Note, "A sensor is read before it is current", (*checker).staleSensor},
	{"dialect", Note, "The two dialects group a line differently", (*checker).dialect},
}

// Finding is one problem.
type Finding struct {
	*model.Error
	Severity Severity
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

// Check checks a model. readErrors are the problems met in reading its files.
func Check(m *model.Model, readErrors model.Errors, guide bool, ignored []string) Report {
	u := ems.Analyse(m, guide, builtin.Standard())
	report := Report{Counts: count(m)}
	warnings := slices.Clone(u.Warnings)
	isFragment := len(m.All("Building")) == 0
	for _, problem := range slices.Concat(readErrors, u.Errors) {
		if problem.Code == "missing-object" && isFragment {
			warnings = append(warnings, problem)
		} else {
			report.Findings = append(report.Findings, Finding{problem, Error})
		}
	}
	if len(report.Findings) == 0 { // with lines missing, the rules would raise false alarms
		c := newChecker(u)
		for _, rule := range Rules {
			if rule.check != nil {
				rule.check(c)
			}
		}
		warnings = append(warnings, c.found...)
	}
	for _, problem := range warnings {
		if !slices.Contains(ignored, problem.Code) {
			i := slices.IndexFunc(Rules, func(r Rule) bool { return r.Code == problem.Code })
			report.Findings = append(report.Findings, Finding{problem, Rules[i].Severity})
		}
	}
	slices.SortStableFunc(report.Findings, func(a, b Finding) int { return ems.ComparePlaces(a.Error, b.Error) })
	return report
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

// checker holds what several rules need to know.
type checker struct {
	*ems.Unit
	uses  []use // by variable
	found model.Errors
}

// use is where a variable appears, in routines that run or not.
type use struct {
	sets      []ems.Statement
	reads     []reading
	mentioned bool // in an ignored operand or an output variable: no rule should call it unused
}

type reading struct {
	ems.Statement
	name *syntax.Expr
}

func newChecker(u *ems.Unit) *checker {
	c := &checker{Unit: u, uses: make([]use, len(u.Variables))}
	c.eachExpr(func(s ems.Statement, e *syntax.Expr) {
		if e.Kind == syntax.Name {
			c.uses[e.Ref].reads = append(c.uses[e.Ref].reads, reading{s, e})
		}
	})
	for _, s := range u.Statements {
		if s.Keyword == syntax.Set {
			c.uses[s.Target.Ref].sets = append(c.uses[s.Target.Ref].sets, s)
		}
	}
	for _, o := range u.Outputs {
		c.uses[o.Variable].mentioned = true
	}
	for i, r := range u.Routines {
		for _, ignored := range r.Ignored {
			ignored.Walk(func(e *syntax.Expr) {
				if v, found := u.Find(i, e.Name); found {
					c.uses[v].mentioned = true
				}
			})
		}
	}
	return c
}

// eachExpr visits every expression and sub-expression once.
func (c *checker) eachExpr(visit func(ems.Statement, *syntax.Expr)) {
	for _, s := range c.Statements {
		if s.Keyword != syntax.EndWhile {
			s.Expr.Walk(func(e *syntax.Expr) { visit(s, e) })
		}
	}
}

func (c *checker) report(s ems.Statement, offset int, code, message, fix string) {
	c.found = append(c.found, c.Problem(s, offset, code, message, fix))
}

func (c *checker) reportAt(name model.Field, code, message, fix string) {
	c.found = append(c.found, name.Error(0, code, message, fix))
}

// programLine identifies a statement as a finding does.
type programLine struct{ program, text string }

// linesWith gives the statements that already have a finding with one of the codes.
func (c *checker) linesWith(codes ...string) map[programLine]bool {
	lines := map[programLine]bool{}
	for _, f := range c.found {
		if slices.Contains(codes, f.Code) {
			lines[programLine{f.Program, f.Text}] = true
		}
	}
	return lines
}

func written(s ems.Statement, e *syntax.Expr) string { return s.Text[e.Start:e.End] }
