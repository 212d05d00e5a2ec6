// Package schedule gives the values of a model's schedules, as EnergyPlus computes them.
package schedule

import (
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
)

const (
	dayTypes      = 12
	daysInYear    = 366 // a schedule always has a 29 February
	leapDay       = 59  // counted from 0
	minutesPerDay = 24 * 60
)

// day holds the value of each timestep, and week the day for each of calendar.DayTypes.
type (
	day  []float64
	week [dayTypes]day
)

// Schedule is a value for every timestep of any year.
type Schedule struct {
	weeks         [daysInYear]*week
	stepsPerHour  int
	ignoresSaving bool
}

// Value gives the value in c's timestep. Under daylight saving a day's last hour belongs to the next day,
// which Value takes for no holiday.
func (s *Schedule) Value(c *interp.Clock) float64 { return s.ValueIn(nil, c) }

// ValueIn is Value with the next day taken from p, if that is not nil.
func (s *Schedule) ValueIn(p *calendar.Period, c *interp.Clock) float64 {
	// A call log's clock is out of range before its first environment begins.
	date := calendar.Ordinal(time.Month(clamp(c.Month, 1, 12)), clamp(c.DayOfMonth, 1, 31), true) - 1
	hour, step := clamp(c.Hour, 0, 23), clamp(c.TimeStepNum, 1, s.stepsPerHour)
	weekday, holiday := c.DayOfWeek, c.Holiday
	if c.DaylightSavings && !s.ignoresSaving {
		hour++
		if hour == 24 {
			date, hour = (date+1)%daysInYear, 0
			weekday, holiday = tomorrow(p, c)
		}
	}
	if holiday != 0 {
		weekday = holiday + 7
	}
	return s.weeks[date][clamp(weekday, 1, dayTypes)-1][hour*s.stepsPerHour+step-1]
}

func clamp(n, least, most int) int { return min(max(n, least), most) }

func tomorrow(p *calendar.Period, c *interp.Clock) (weekday, holiday int) {
	switch {
	case c.WarmupFlag || p == nil && c.Holiday > 1 || p != nil && p.IsDesign && p.First.Equal(p.Last): // a design day repeats
		return c.DayOfWeek, c.Holiday
	case p == nil:
		return c.DayOfWeek%7 + 1, 0
	}
	next := p.Day(p.Tomorrow(time.Date(c.CalendarYear, time.Month(c.Month), c.DayOfMonth, 0, 0, 0, 0, time.UTC)))
	return next.DayOfWeek, next.Holiday
}

// Set holds a model's schedules, and reads each when it is first asked for.
type Set struct {
	stepsPerHour       int
	years, weeks, days index
	names, files       []string
	found              map[string]*Schedule
}

// index finds objects by their names in capitals.
type index map[string][]model.Object

func indexOf(objects []model.Object) index {
	x := index{}
	for _, o := range objects {
		name := strings.ToUpper(o.Field(0).Text)
		x[name] = append(x[name], o)
	}
	return x
}

// Load finds the model's schedules. stepsPerHour divides 60.
func Load(m *model.Model, stepsPerHour int) *Set {
	years := m.All("Schedule:Constant", "Schedule:Compact", "Schedule:Year", "Schedule:File", "ExternalInterface:Schedule",
		"ExternalInterface:FunctionalMockupUnitImport:To:Schedule", "ExternalInterface:FunctionalMockupUnitExport:To:Schedule")
	s := &Set{
		stepsPerHour: stepsPerHour, found: map[string]*Schedule{}, years: indexOf(years),
		weeks: indexOf(m.All("Schedule:Week:Daily", "Schedule:Week:Compact")),
		days:  indexOf(m.All("Schedule:Day:Hourly", "Schedule:Day:Interval", "Schedule:Day:List")),
	}
	for _, o := range years {
		s.names = append(s.names, o.Field(0).Text)
	}
	return s
}

// Names lists the schedules as the model spells them.
func (s *Set) Names() []string { return slices.Clone(s.names) }

// Files lists the files that Find has read.
func (s *Set) Files() []string { return slices.Clone(s.files) }

// Day gives each timestep's value in the day schedule that a field names. The error is a *model.Error.
func (s *Set) Day(name model.Field) ([]float64, error) {
	r := &reader{Set: s, readDays: map[string]day{}}
	values := r.day(name)
	return values, r.Err()
}

// Find gives the schedule of that name, or nil if there is none. The error is a *model.Error.
func (s *Set) Find(name string) (*Schedule, error) {
	key := strings.ToUpper(name)
	if found := s.found[key]; found != nil || s.years[key] == nil {
		return found, nil
	}
	r := &reader{Set: s, readWeeks: map[string]*week{}, readDays: map[string]day{}}
	found := r.schedule(r.lookUp(s.years, model.Field{Text: name}, "schedule"))
	if r.Err() != nil {
		return nil, r.Err()
	}
	s.found[key] = found
	return found, nil
}
