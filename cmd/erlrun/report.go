package main

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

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
	file io.Writer
}

func (a *app) startReport(f *runFlags, paths []string, m *model.Model, program *interp.Program, charted []interp.Variable) (*reportFile, error) {
	if f.report == "" {
		return nil, nil
	}
	file, err := a.files.Create(f.report)
	if err != nil {
		return nil, err
	}
	language := f.language.options()
	return &reportFile{file: file, Run: report.Run{
		Heading:  pageHeading(paths),
		Findings: lint.Check(lint.Input{Model: engine.Impose(m, language.EnergyPlusVersion), Guide: language.Dialect == interp.Guide}).Findings,
		Samples:  report.NewSamples(charted),
		Coverage: host.NewCoverage(ems.Of(program)),
	}}, nil
}

func (r *reportFile) tracers() []interp.Tracer {
	if r == nil {
		return nil
	}
	return []interp.Tracer{r.Coverage}
}

// recording gives each row of the result to the charts, and then to next.
func (r *reportFile) recording(next func(time.Time, *interp.Machine) error) func(time.Time, *interp.Machine) error {
	if r == nil {
		return next
	}
	return func(stamp time.Time, m *interp.Machine) error {
		r.Samples.Row(stamp, m)
		return next(stamp, m)
	}
}

func (r *reportFile) write(summary string, feed *sensors.Feed, warnings *host.Warnings, stopped error) error {
	if r == nil {
		return nil
	}
	r.Summary, r.Notes, r.Stopped = summary, feed.Notes(), stopped
	r.InputWarnings, r.Warnings = feed.Warnings(), warnings.All()
	return report.Write(option.Flags.Writer(r.file), r.Run)
}

// charted gives the sensors that are fed, then the result's other columns.
func charted(program *interp.Program, feed *sensors.Feed, columns []interp.Variable) []interp.Variable {
	isFed := map[interp.Var]bool{}
	for _, input := range feed.Inputs() {
		isFed[input.Var] = true
	}
	isFedSensor := func(v interp.Variable) bool {
		return isFed[v.Var] && (v.Kind == interp.Sensor || v.Kind == interp.External)
	}
	fed := slices.DeleteFunc(slices.Clone(program.Variables()), func(v interp.Variable) bool { return !isFedSensor(v) })
	return append(fed, slices.DeleteFunc(slices.Clone(columns), isFedSensor)...)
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
