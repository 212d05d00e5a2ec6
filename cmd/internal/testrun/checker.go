package testrun

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/observe"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// checker follows one check over a replay. It keeps only the timesteps that the time tolerance can reach.
type checker struct {
	*check
	guide               bool
	subject, with, when observe.Expression
	shown               []shownVariable // the variables whose values explain a failure

	reach         int      // timesteps to each side
	window        []sample // a ring
	seen, checked int      // in this environment
	before        int      // timesteps of earlier environments
	environment   interp.Value
	onFailure     func(step int) // may be nil

	applied, failed, nulls int
	first, worst, runStart sample
	worstExcess            float64
	run, longestRun        int // of failures in a row
}

type shownVariable struct {
	name string
	v    interp.Var
}

type sample struct {
	stamp               time.Time
	subject, with, when observe.Reading
	values              []interp.Value // of shown
}

func newChecker(p *interp.Program, c *check, watch *observe.Watch) (j *checker, err error) {
	j = &checker{check: c, guide: ems.Of(p).Guide}
	operands := []*observe.Expression{&j.subject, &j.with, &j.when}
	for i, field := range []model.Field{c.subject, c.with, c.when} {
		if *operands[i], err = watch.Compile(p, field); err != nil {
			return nil, err
		}
		for n, v := range operands[i].Reads {
			if v > builtin.Pi && !slices.ContainsFunc(j.shown, func(s shownVariable) bool { return s.v == v }) {
				j.shown = append(j.shown, shownVariable{operands[i].Names[n], v})
			}
		}
	}
	j.when.MeetsNull = true
	return j, nil
}

// observe takes in a timestep, and judges the one whose window is now complete.
func (j *checker) observe(stamp time.Time, m *interp.Machine) {
	if environment := m.Get(builtin.CurrentEnvironment); j.window == nil || environment != j.environment {
		j.checkUpTo(j.seen)
		j.before += j.seen
		hours, _ := m.Get(builtin.ZoneTimeStep).Float()
		j.reach = int(j.timeTolerance.Seconds() / float64(max(builtin.Int32(math.Round(hours*3600)), 1)))
		j.window, j.seen, j.checked, j.run, j.environment = make([]sample, 2*j.reach+1), 0, 0, 0, environment
	}
	s := j.at(j.seen)
	*s = sample{stamp, j.subject.Read(m), j.with.Read(m), j.when.Read(m), s.values[:0]}
	for _, variable := range j.shown {
		s.values = append(s.values, m.Get(variable.v))
	}
	j.seen++
	j.checkUpTo(j.seen - j.reach)
}

func (j *checker) at(step int) *sample { return &j.window[step%len(j.window)] }

func (j *checker) checkUpTo(end int) {
	for ; j.checked < end; j.checked++ {
		s := j.at(j.checked)
		isNull := s.subject.IsNull || s.with.IsNull
		if s.when.Err == nil && !syntax.IsTrue(s.when.X, j.guide) {
			j.run = 0
			continue
		}
		if isNull && j.skipNull {
			j.run, j.nulls = 0, j.nulls+1
			continue
		}
		j.applied++
		if excess := j.leastExcess(j.checked); excess == 0 {
			j.run = 0
		} else {
			j.noteFailure(s, excess)
			if isNull {
				j.nulls++
			}
		}
	}
}

// noNumber is the excess of a timestep that has no numbers to compare. Any real one is worse.
const noNumber = -1

// leastExcess compares a timestep's with value to the subject at each timestep in reach. 0 is a pass.
func (j *checker) leastExcess(step int) float64 {
	s, least := j.at(step), float64(noNumber)
	if s.when.Err != nil || !s.with.IsNumber() {
		return noNumber
	}
	for other := max(step-j.reach, 0); other < min(step+j.reach+1, j.seen) && least != 0; other++ {
		subject := j.at(other).subject
		switch {
		case !subject.IsNumber():
		case j.isComparison():
			if excess := j.tolerance.Excess(subject.X, s.with.X, s.with.X); least == noNumber || excess < least {
				least = excess
			}
		case syntax.IsTrue(subject.X, j.guide):
			least = 0
		}
	}
	return least
}

// noteFailure takes as the worst the largest difference, or for a condition the start of the longest run.
func (j *checker) noteFailure(s *sample, excess float64) {
	j.failed++
	if j.onFailure != nil {
		j.onFailure(j.before + j.checked)
	}
	if j.failed == 1 {
		j.first.copyFrom(s)
	}
	j.run++
	if j.run == 1 {
		j.runStart.copyFrom(s)
	}
	if j.isComparison() && (j.failed == 1 || excess > j.worstExcess) {
		j.worstExcess = excess
		j.worst.copyFrom(s)
	} else if !j.isComparison() && j.run > j.longestRun {
		j.longestRun = j.run
		j.worst.copyFrom(&j.runStart)
	}
}

func (s *sample) copyFrom(other *sample) {
	*s = sample{other.stamp, other.subject, other.with, other.when, append(s.values[:0], other.values...)}
}

// title says what is checked.
func (j *checker) title() string {
	title := j.subject.Text
	if j.isComparison() {
		title += fmt.Sprintf(" within %s of %s", j.tolerance, j.with.Text)
	}
	if j.when.Text != "" {
		title += " when " + j.when.Text
	}
	return title
}

// verdict judges the last timesteps, and says how the check went.
func (j *checker) verdict() (finding string, passed bool) {
	j.checkUpTo(j.seen)
	finding = lineOf(j.check.subject.Pos) + ": " + j.title()
	percent := 100 * float64(j.failed) / float64(max(j.applied, 1))
	switch {
	case j.applied == 0:
		finding += ": applied at no timestep, so it tested nothing"
	case j.failed == 0:
		finding += ": held at " + words.Count(j.applied, "timestep")
	default:
		finding += fmt.Sprintf(": failed at %d of %d timesteps (%.3g%%", j.failed, j.applied, percent)
		if j.mayFail > 0 {
			finding += fmt.Sprintf(", and %g%% may", j.mayFail)
		}
		finding += ")\n  first: " + j.describe(&j.first) + "\n  worst: "
		if !j.isComparison() {
			finding += words.Count(j.longestRun, "timestep") + " in a row from "
		}
		finding += j.describe(&j.worst)
	}
	if j.nulls > 0 && j.skipNull {
		finding += "\n  left out: " + words.Count(j.nulls, "timestep") + " with a Null"
	} else if j.nulls > 0 {
		finding += "\n  A Null failed " + words.Count(j.nulls, "timestep") + ". To leave those out, add skip-null = true."
	}
	if j.timeTolerance > 0 && j.reach == 0 {
		finding += "\n  The time tolerance is less than a timestep, so it has no effect."
	}
	return finding, j.applied > 0 && host.Tolerance{Amount: j.mayFail}.Excess(percent, 0, 0) == 0
}

func (j *checker) describe(s *sample) string {
	var parts []string
	add := func(name, value string) {
		if part := name + " = " + value; !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	if j.isComparison() && s.subject.IsNumber() && s.with.IsNumber() {
		add(j.subject.Text, short(s.subject.X))
		add(j.with.Text, short(s.with.X))
	}
	for i, value := range s.values {
		if x, isNumber := value.Float(); isNumber {
			add(j.shown[i].name, short(x))
		} else {
			add(j.shown[i].name, value.String())
		}
	}
	var problem *model.Error
	if errors.As(cmp.Or(s.when.Err, s.subject.Err, s.with.Err), &problem) {
		parts = append(parts, problem.Message)
	}
	return strings.Join(append([]string{s.stamp.Format(time.DateTime)}, parts...), ", ")
}

func short(x float64) string { return strconv.FormatFloat(x, 'g', 8, 64) }
