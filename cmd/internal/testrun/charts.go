package testrun

import (
	"slices"

	"github.com/erlrun/erlrun/cmd/internal/observe"
	"github.com/erlrun/erlrun/cmd/internal/report"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

// charts has a chart for each check of a case, and then one for each variable that they read.
type charts struct {
	*report.Samples
	checkers  []*checker
	variables []interp.Variable
}

func newCharts(m *model.Model, p *interp.Program, inputs []sensors.Input, checkers []*checker) *charts {
	c, variables := &charts{checkers: checkers}, p.Variables()
	var described []report.Chart
	for i, j := range checkers {
		described = append(described, report.Chart{Name: j.subject.Text, Kind: report.CheckKind, Detail: j.title(), Other: j.with.Text})
		shaded := []int{i}
		for _, shown := range j.shown {
			at := slices.IndexFunc(c.variables, func(v interp.Variable) bool { return v.Var == shown.v })
			if at < 0 {
				at, c.variables = len(c.variables), append(c.variables, variables[shown.v])
			}
			shaded = append(shaded, len(checkers)+at)
		}
		j.onFailure = func(step int) {
			for _, chart := range shaded {
				c.Mark(chart, step)
			}
		}
	}
	c.Samples = report.NewSamples(append(described, report.VariableCharts(m, inputs, c.variables)...))
	return c
}

// observe takes in a timestep. It uses the checkers' readings, since an expression may draw a random number.
func (c *charts) observe(m *interp.Machine) {
	for i, j := range c.checkers {
		s := j.at(j.seen - 1)
		c.Add(i, valueOf(s.subject))
		if j.isComparison() {
			c.AddOther(i, valueOf(s.with))
		}
	}
	for i := range c.variables {
		c.Add(len(c.checkers)+i, report.ValueOf(m.Get(c.variables[i].Var)))
	}
}

func valueOf(r observe.Reading) report.Value {
	if !r.IsNumber() {
		return report.Null
	}
	return report.Number(r.X)
}

// addToPage gives a finished case to the report, if one is wanted.
func (r *Runner) addToPage(path string, result *Result) {
	if r.Page == nil {
		return
	}
	findings := slices.Concat(result.failures, result.passes, result.notes)
	if result.Fault != nil {
		findings = append(findings, result.Fault.Error())
	}
	r.Page.Add(report.Case{
		File: path, Name: result.Name, Status: result.status(), Passed: result.Fault == nil && !result.failed(),
		Findings: findings, Samples: result.samples,
	})
}
