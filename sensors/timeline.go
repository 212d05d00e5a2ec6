package sensors

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// timeline stands in for a recording when there is none: the timesteps of the model's run periods.
type timeline struct {
	periods []*calendar.Period
	step    time.Duration
	endless bool // the last period goes on for as many steps as are asked for
	isModel bool // the periods are the model's own

	chosen period.Period

	period     int
	date       time.Time
	day        interp.Clock // of the day's first step
	times      []timeOfDay  // of each step of a day
	next       int          // among those
	days, done float64
}

type timeOfDay struct {
	hour, number int
	end          float64
}

func (s *source) openTimeline(at *site, o Options) error {
	s.step = cmp.Or(o.Timestep, at.modelStep, setup.DefaultStep)
	if 24*time.Hour%s.step != 0 {
		return fmt.Errorf(option.Timestep+" %s does not divide a day", s.step)
	}
	t := &timeline{periods: at.calendar.Periods(), step: s.step, endless: o.Steps > 0 && o.From == "" && o.To == ""}
	t.chosen, _ = period.New(o.From, o.To) // Open has checked them
	t.isModel = len(t.periods) > 0
	if !t.isModel {
		if o.Steps == 0 && o.Weather == "" && o.To == "" {
			return errors.New("nothing says which timesteps to run. Give a recording with " + option.Data + ", a weather file with " + option.Weather + ", or a number of steps with " + option.Steps)
		}
		t.periods = []*calendar.Period{at.calendar.Open(wholeYears(t.chosen))}
	}
	for _, p := range t.periods {
		t.days += p.Last.Sub(p.First).Hours()/24 + 1
	}
	s.Recording = t
	return nil
}

// wholeYears covers the years that the chosen period names, for a model with no run period.
func wholeYears(chosen period.Period) (first, last time.Time) {
	from := cmp.Or(chosen.From.Year(), chosen.To.Year(), setup.DefaultYear)
	return time.Date(from, 1, 1, 0, 0, 0, 0, time.UTC), time.Date(max(from, chosen.To.Year()), 12, 31, 0, 0, 0, 0, time.UTC)
}

func (t *timeline) Describe() string {
	if t.isModel {
		return "the model's run period"
	}
	return "a calendar, since the model has no RunPeriod"
}

func (t *timeline) Columns() []recording.Column { return nil }
func (t *timeline) Notes() []string             { return nil }
func (t *timeline) Close()                      {}
func (t *timeline) Progress() float64           { return t.done / t.days }

func (t *timeline) Select([]int) error {
	for start := time.Duration(0); start < 24*time.Hour; start += t.step {
		hour, number, end := period.InDay(start, t.step)
		t.times = append(t.times, timeOfDay{hour, number, end})
	}
	t.startDay(t.periods[0].First)
	return nil
}

func (t *timeline) startDay(date time.Time) {
	p := t.periods[t.period]
	t.date, t.next, t.day = date, 0, interp.ClockAt(date, t.step)
	t.day.Environment, t.day.CurrentEnvironment = p.Name, p.Number
	p.Day(date).Apply(&t.day)
	if !t.chosen.From.HasTime() && !t.chosen.To.HasTime() && !t.chosen.Contains(date, date.Add(t.step)) {
		t.next = len(t.times) - 1 // the feed drops this day, so one step will do
	}
}

func (t *timeline) Next(row *recording.Row) error {
	row.Begins = false
	if t.next == len(t.times) {
		p, isLast := t.periods[t.period], t.period == len(t.periods)-1
		switch next := p.Next(t.date); {
		case !next.After(p.Last) || isLast && t.endless:
			t.startDay(next)
		case isLast:
			return io.EOF
		default:
			t.period, row.Begins = t.period+1, true
			t.startDay(t.periods[t.period].First)
		}
		t.done++
	}
	now := &t.times[t.next]
	row.Clock = t.day
	row.Clock.Hour, row.Clock.TimeStepNum, row.Clock.CurrentTime = now.hour, now.number, now.end
	row.Start = t.start()
	row.Stamp = row.Start.Add(t.step)
	t.next++
	return nil
}

// start is that of the next step.
func (t *timeline) start() time.Time { return t.date.Add(time.Duration(t.next) * t.step) }
