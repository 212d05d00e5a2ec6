// Package calendar gives a model's run periods, holidays and daylight saving, by EnergyPlus's rules.
package calendar

import (
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/files/fields"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/model"
)

const defaultYear = setup.DefaultYear

// FromWeather is what a weather file's header says of the calendar. The zero value is like a typical
// year's: no leap day, no holidays and no daylight saving.
type FromWeather struct {
	Place          string // names a run period that has no name
	HasLeapDays    bool
	Holidays       []Date
	DaylightSaving *[2]Date // its first and last day
	Start          Date     // of the records
	StartWeekday   time.Weekday
}

// Calendar holds a model's environments.
type Calendar struct {
	weather         FromWeather
	special         []specialDays
	saving          *[2]Date
	designs, actual []*Period
}

// DayTypes lists the kinds of day that a schedule tells apart. Erl's Holiday counts from 1 after Saturday.
func DayTypes() []string {
	return []string{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
		"Holiday", "SummerDesignDay", "WinterDesignDay", "CustomDay1", "CustomDay2"}
}

// Load reads the model's calendar. The error is a *model.Error.
func Load(m *model.Model, w FromWeather) (*Calendar, error) {
	c, r := &Calendar{weather: w}, &reader{}
	for _, o := range m.All("RunPeriodControl:SpecialDays") {
		c.special = append(c.special, specialDays{
			start: ReadText(&r.Reader, o.Field(1)), days: r.IntOr(o.Field(2), 1, "the duration", 1, 366), holiday: r.Choice(o.Field(3), 0, DayTypes()[7:]...) + 1,
		})
	}
	for _, o := range m.All("RunPeriodControl:DaylightSavingTime") {
		c.saving = &[2]Date{ReadText(&r.Reader, o.Field(0)), ReadText(&r.Reader, o.Field(1))}
	}
	for _, o := range m.All("SizingPeriod:DesignDay") {
		c.designs = append(c.designs, r.designDay(o))
	}
	for _, o := range m.All("SizingPeriod:WeatherFileDays") {
		c.designs = append(c.designs, r.weatherFileDays(o, c))
	}
	for _, o := range m.All("RunPeriod") {
		c.actual = append(c.actual, r.runPeriod(o, c))
	}
	for _, o := range m.All("RunPeriod:CustomRange") {
		c.actual = append(c.actual, r.runPeriod(upgradeCustomRange(o), c))
	}
	unlisted := len(m.All("SizingPeriod:WeatherFileConditionType"))
	for i, p := range slices.Concat(c.designs, c.actual) {
		p.Name, p.Number = strings.ToUpper(p.Name), i+1
		if !p.IsDesign {
			p.Number += unlisted
		}
	}
	if r.Err() != nil {
		return nil, r.Err()
	}
	return c, nil
}

// Periods gives the run periods, in order.
func (c *Calendar) Periods() []*Period { return slices.Clone(c.actual) }

// DesignDays gives the sizing periods, in the order that EnergyPlus runs them.
func (c *Calendar) DesignDays() []*Period { return slices.Clone(c.designs) }

// Open gives a period of the real calendar, with the model's own special days and daylight saving.
func (c *Calendar) Open(first, last time.Time) *Period {
	return &Period{
		Name: "RUN", First: midnight(first.Date()), Last: midnight(last.Date()), Number: 1, IsOpen: true,
		UsesRain: true, UsesSnow: true, weekday: first.Weekday(), special: c.special, saving: c.saving,
	}
}

// addSpecialDays gives p its special days and daylight saving. The model's own prevail over the weather file's.
func (c *Calendar) addSpecialDays(p *Period, weatherHolidays, weatherSaving bool) {
	if weatherHolidays {
		for _, date := range c.weather.Holidays {
			p.special = append(p.special, specialDays{start: date, days: 1, holiday: weatherHoliday})
		}
	}
	p.special = append(p.special, c.special...)
	p.saving = c.saving
	if p.saving == nil && weatherSaving {
		p.saving = c.weather.DaylightSaving
	}
}

// weatherHoliday is Erl's Holiday on a weather file's holiday, which EnergyPlus files under Sunday.
const weatherHoliday = -6

type reader struct{ fields.Reader }

// ReadText reads a field that ParseDate understands.
func ReadText(r *fields.Reader, f model.Field) Date {
	d, ok := ParseDate(f.Text)
	if !ok {
		r.Fail(f, "this is not a date", "Write it as 3/14, March 14, 2nd Sunday in March or Last Monday in May.")
	}
	return d
}
