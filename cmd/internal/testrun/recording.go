package testrun

import (
	"context"
	"errors"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/observe"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/replay"
	"github.com/erlrun/erlrun/sensors"
)

// replay runs a case that has a recording.
func (r *Runner) replay(ctx context.Context, s *subject, c *testCase, result *Result) error {
	if err := checkExist(c.paths); err != nil {
		return err
	}
	var fields []model.Field
	for _, check := range c.checks {
		fields = append(fields, check.subject, check.with, check.when)
	}
	watch, problems := observe.Read(s.program, fields)
	if _, unknown := lookUp(s.program, c.set); len(problems)+len(unknown) > 0 {
		return append(unknown, problems...)
	}
	m := watch.Model(s.model)
	program, err := interp.Compile(m, r.languageOf(s, c))
	if err != nil {
		return c.explain(err)
	}
	checkers := make([]*checker, len(c.checks))
	for i := range checkers {
		if checkers[i], err = newChecker(program, &c.checks[i], watch); err != nil {
			return err
		}
	}
	feed, err := sensors.Open(m, program, c.inputs)
	if err != nil {
		return c.explain(err)
	}
	defer feed.Close()
	r.Inputs = append(r.Inputs, feed.Files()...)
	for _, warning := range feed.Warnings() {
		r.Log.Warn(wording.Reword(warning))
	}
	problems = watch.Check(program, feed.Inputs())
	for _, check := range c.checks {
		problems = append(problems, watch.CheckPair(program, feed.Inputs(), check.subject, check.with)...)
	}
	if len(problems) > 0 {
		return problems
	}

	var drawn *charts
	if r.Page != nil {
		drawn = newCharts(m, program, feed.Inputs(), checkers)
		result.samples = drawn.Samples
	}
	_, err = replay.Run(ctx, s.newMachine(program), feed, replay.Options{Result: func(stamp time.Time, m *interp.Machine) error {
		if drawn != nil {
			drawn.Step(stamp)
			defer drawn.observe(m)
		}
		for _, j := range checkers {
			j.observe(stamp, m)
		}
		return nil
	}})
	var runError *interp.RunError
	result.notes = feed.Notes()
	if errors.As(err, &runError) {
		result.fail(lineOf(c.name.Pos) + ": the replay ended in an error:\n" + err.Error())
		return nil
	} else if err != nil {
		return c.explain(err)
	}
	for i, j := range checkers {
		finding, passed := j.verdict()
		if passed {
			result.passes = append(result.passes, finding)
			continue
		}
		result.fail(finding)
		if drawn != nil {
			drawn.Flag(i, "failed")
		}
	}
	return nil
}

// explain gives the case's line to an error that has no place of its own.
func (c *testCase) explain(err error) error {
	var placed *model.Error
	if errors.As(err, &placed) {
		return err
	}
	return problemAt(c.name.Pos, err.Error(), "")
}
