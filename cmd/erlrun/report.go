package main

import (
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/cmd/internal/report"
	"github.com/erlrun/erlrun/cmd/internal/sweep"
	"github.com/erlrun/erlrun/internal/erl/ems"
	engine "github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

// reportFile is a --report that is being gathered. Where none is wanted it is nil, and does nothing.
type reportFile struct {
	report.Run
	file      io.Writer
	variables []interp.Variable // by chart
	recorded  []sensors.Recorded
	chartOf   map[interp.Var]int
}

func (a *app) startReport(f *runFlags, paths []string, m *model.Model, program *interp.Program, feed *sensors.Feed, columns []interp.Variable) (*reportFile, error) {
	if f.report == "" {
		return nil, nil
	}
	file, err := a.files.Create(f.report)
	if err != nil {
		return nil, err
	}
	r := &reportFile{file: file, variables: charted(program, feed, columns), recorded: feed.Recorded(), chartOf: map[interp.Var]int{}}
	for i, v := range r.variables {
		r.chartOf[v.Var] = i
	}
	charts := report.VariableCharts(m, feed.Inputs(), r.variables)
	for _, recorded := range r.recorded {
		charts[r.chartOf[recorded.Var]].Other = readings[recorded.As]
	}
	language := f.language.options()
	r.Run = report.Run{
		Heading:  pageHeading(paths),
		Findings: lint.Check(lint.Input{Model: engine.Impose(m, language.EnergyPlusVersion), Guide: language.Dialect == interp.Guide}).Findings,
		Samples:  report.NewSamples(charts),
		Coverage: host.NewCoverage(ems.Of(program)),
	}
	return r, nil
}

// readings name a chart's recorded line.
var readings = [...]string{sensors.Exact: "recorded", sensors.Sample: "logged", sensors.Mean: "recorded mean", sensors.LateMean: "recorded a timestep late"}

func (r *reportFile) tracers() []interp.Tracer {
	if r == nil {
		return nil
	}
	return []interp.Tracer{r.Coverage}
}

// recording gives each timestep to the charts, and then to the agreement, whose differences it shades.
func (r *reportFile) recording(agreement *host.Agreement) func(*sensors.Frame, *interp.Machine) {
	if r == nil && agreement.IsEmpty() {
		return nil // which lets a replay do without frames
	} else if r == nil {
		return agreement.Compare
	}
	played := 0
	agreement.OnDifference(func(v interp.Var, steps int) {
		for step := played - steps; step < played; step++ {
			r.Samples.Mark(r.chartOf[v], step)
		}
	})
	return func(f *sensors.Frame, m *interp.Machine) {
		played++
		r.Samples.Step(f.Stamp)
		for i := range r.variables {
			r.Samples.Add(i, report.ValueOf(m.Get(r.variables[i].Var)))
		}
		for i, x := range f.Recorded {
			value := report.Number(x)
			if math.IsNaN(x) {
				value = report.Null
			}
			r.Samples.AddOther(r.chartOf[r.recorded[i].Var], value)
		}
		agreement.Compare(f, m)
	}
}

func (r *reportFile) write(summary string, feed *sensors.Feed, warnings *host.Warnings, agreement *host.Agreement, stopped error) error {
	if r == nil {
		return nil
	}
	r.Summary, r.Notes, r.Stopped = summary, feed.Notes(), stopped
	r.InputWarnings, r.Warnings = feed.Warnings(), warnings.All()
	r.Verdict, _ = agreement.Verdict()
	for _, v := range agreement.Disagreeing() {
		r.Samples.Flag(r.chartOf[v], "differs")
	}
	return report.Write(option.Flags.Writer(r.file), r.Run)
}

// charted gives the sensors that are fed, then the result's columns and whatever else was recorded, each once.
func charted(program *interp.Program, feed *sensors.Feed, columns []interp.Variable) (chosen []interp.Variable) {
	variables, isChosen := program.Variables(), map[interp.Var]bool{}
	choose := func(v interp.Var) {
		if !isChosen[v] {
			chosen = append(chosen, variables[v])
		}
		isChosen[v] = true
	}
	for _, input := range feed.Inputs() {
		if kind := variables[input.Var].Kind; kind == interp.Sensor || kind == interp.External {
			choose(input.Var)
		}
	}
	for _, v := range columns {
		choose(v.Var)
	}
	for _, recorded := range feed.Recorded() {
		choose(recorded.Var)
	}
	return chosen
}

// pageHeading titles a page with the names of its files.
func pageHeading(paths []string) report.Heading {
	var names []string
	for _, path := range paths {
		names = append(names, filepath.Base(path))
	}
	return report.Heading{Title: strings.Join(names, ", "), Version: buildVersion()}
}

// sweepReport is a sweep's --report. Where none is wanted it is nil, and does nothing.
type sweepReport struct {
	*report.Sweep
	heading report.Heading
	file    io.Writer
}

func (a *app) startSweepReport(path string, models []string, s *sweep.Sweep) (*sweepReport, error) {
	if path == "" {
		return nil, nil
	}
	file, err := a.files.Create(path)
	if err != nil {
		return nil, err
	}
	heading := pageHeading(models)
	var names []string
	for _, m := range s.Measures {
		names = append(names, m.Name)
		if m.Name != m.Expression.Text {
			heading.Notes = append(heading.Notes, m.Name+" = "+m.Expression.Text)
		}
	}
	return &sweepReport{report.NewSweep(s.Grid.Names, names, sweep.Statistics[:]), heading, file}, nil
}

func (r *sweepReport) row(cells []string) {
	if r != nil {
		r.Row(cells)
	}
}

func (r *sweepReport) write(summary string) error {
	if r == nil {
		return nil
	}
	r.heading.Summary = summary
	return r.Write(r.file, r.heading)
}
