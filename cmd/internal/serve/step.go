package serve

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
)

// run runs a timestep or one calling point. If anything is wrong, the machine is as it was before.
func (s *Server) run(r request) (reply, error) {
	m, before := s.Machine, s.Machine.Save()
	var warnings []string
	m.OnWarning(func(e *interp.RunError) {
		if len(warnings) < 10 {
			warnings = append(warnings, wording.Reword(e.Error()))
		}
	})
	if err := s.advance(r); err != nil {
		return reply{}, errors.Join(err, m.Restore(before))
	}
	answer := reply{Actuators: &values{m, s.Results}, Warnings: warnings}
	if len(s.Extra) > 0 {
		answer.Variables = &values{m, s.Extra}
	}
	return answer, nil
}

func (s *Server) advance(r request) error {
	clock, err := s.clockFor(r)
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(r.Sensors)) {
		if err := s.give(name, string(r.Sensors[name]), &clock); err != nil {
			return err
		}
	}
	var missing []string
	for _, v := range s.variables {
		value := s.Machine.Get(v.Var)
		if _, isNumber := value.Float(); isRequired(v) && !isNumber && !value.IsNull() {
			missing = append(missing, v.UniqueName)
		}
	}
	if len(missing) > 0 {
		return fmt.Errorf(`no value has been given for %s. Put each under "sensors"; a value then holds until it is given again`, words.List(missing))
	}
	if r.Point == "" {
		return s.Machine.Step(clock)
	}
	point, found := builtin.FindPoint(r.Point)
	if !found {
		return errors.New(strings.TrimSpace(fmt.Sprintf("there is no calling point %.60q. %s", r.Point, words.DidYouMean(r.Point, builtin.Points[:]))))
	}
	s.Machine.SetClock(clock)
	return s.Machine.Call(interp.CallingPoint(point))
}

// clockFor gives a request's clock. With no time, a timestep follows the last, and a calling point stays in it.
func (s *Server) clockFor(r request) (interp.Clock, error) {
	last := s.Machine.Clock()
	start, next := setup.Interval(&last)
	switch hasRun := last.ZoneTimeStep > 0; {
	case r.Time != "":
		given, err := parseTime(r.Time)
		if err != nil {
			return last, err
		}
		if hasRun && !given.Equal(next) && !given.Equal(start) && !s.warned {
			s.warned = true
			s.Warn(fmt.Sprintf("%s does not follow the last timestep, which ended at %s. Trends and ZoneTimeStep assume steps of %s; --timestep changes that.",
				r.Time, next.Format(time.DateTime), words.Duration(s.Step)))
		}
		start = given
	case !hasRun:
		return last, errors.New(`the first timestep needs a "time", at which it starts, such as "2024-01-15 08:00:00"`)
	case r.Point == "":
		start = next
	}
	return setup.ClockAt(start, s.Step, last), nil
}

func parseTime(text string) (time.Time, error) {
	if t, err := time.Parse(time.RFC3339, strings.Replace(text, " ", "T", 1)); err == nil {
		_, offset := t.Zone()
		return t.UTC().Add(time.Duration(offset) * time.Second), nil
	}
	if moment, err := period.Parse(text); err == nil && moment.Year() != 0 {
		return moment.In(0), nil
	}
	return time.Time{}, fmt.Errorf(`%.40q is not a time such as "2024-01-15 08:00:00"`, text)
}

func (s *Server) give(name, text string, clock *interp.Clock) error {
	x, isNumber := number.Parse([]byte(text))
	if text == "true" || text == "false" {
		x, isNumber = map[string]float64{"true": 1}[text], true
	}
	if !isNumber {
		return fmt.Errorf("%.60s is %.40s, where a number is needed", name, text)
	}
	found := false
	for _, v := range s.variables {
		if !strings.EqualFold(v.Name, name) && !strings.EqualFold(v.UniqueName, name) {
			continue
		}
		if !setup.IsFlag(v.Var) && !setup.IsInput(v) && !v.Bare {
			continue
		}
		if err := setup.Check(v.Var, x); err != nil {
			return err
		}
		setup.Give(s.Machine, clock, v.Var, x)
		found = true
	}
	if found {
		return nil
	}
	var inputs []string
	for _, v := range s.variables {
		if setup.IsInput(v) {
			inputs = append(inputs, v.UniqueName)
		}
	}
	return errors.New(strings.TrimSpace(fmt.Sprintf("%.60s is not a sensor or other input of the model. %s", name, words.DidYouMean(name, inputs))))
}
