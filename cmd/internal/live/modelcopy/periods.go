package modelcopy

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
)

// The fields of a RunPeriod. A date is a month, a day and a year.
const (
	beginField   = 1
	endField     = 4
	weekdayField = 7
)

const runPeriodsField = 4 // of SimulationControl

const day = 24 * time.Hour

// Environments names the environments as EnergyPlus does, in the order of their numbers from 1.
func (c *Copy) Environments() []string {
	var names []string
	for _, objectType := range []string{"SizingPeriod:DesignDay", "SizingPeriod:WeatherFileDays", "SizingPeriod:WeatherFileConditionType", "RunPeriod"} {
		for _, o := range c.All(objectType) {
			names = append(names, strings.Map(upperASCII, o.Field(0)))
		}
	}
	return names
}

func upperASCII(r rune) rune {
	if 'a' <= r && r <= 'z' {
		return r - 'a' + 'A'
	}
	return r
}

// NeedsWeather reports whether EnergyPlus will simulate a run period.
func (c *Copy) NeedsWeather() bool {
	return len(c.All("RunPeriod")) > 0 &&
		!slices.ContainsFunc(c.All("SimulationControl"), func(o *Object) bool { return strings.EqualFold(o.Field(runPeriodsField), "No") })
}

// Shorten cuts each run period to the chosen days, which keep their weekdays, and drops one that has none of them.
// It turns the run periods on, if the model has them off.
func (c *Copy) Shorten(chosen period.Period) error {
	switch {
	case chosen.IsZero():
		return nil
	case chosen.From.HasTime() || chosen.To.HasTime():
		return errors.New("EnergyPlus simulates whole days, so give --from and --to without a time of day")
	case len(c.All("RunPeriod")) == 0:
		return errors.New("--from and --to shorten a run period, and this model has no RunPeriod")
	}
	for _, o := range c.All("SimulationControl") { // the DOE prototypes are published with this off
		o.SetField(runPeriodsField, "Yes")
	}
	var spans []string
	for _, o := range c.All("RunPeriod") {
		spans = append(spans, fmt.Sprintf("%02d/%02d to %02d/%02d", o.number(beginField), o.number(beginField+1), o.number(endField), o.number(endField+1)))
		if !shorten(o, chosen) {
			o.Type = ""
		}
	}
	if len(c.All("RunPeriod")) == 0 {
		return fmt.Errorf("no day of the model's run periods (%s) lies in the period that --from and --to choose", words.List(spans))
	}
	return nil
}

func shorten(o *Object, chosen period.Period) bool {
	hasYear := o.number(beginField+2) != 0
	begin := o.date(beginField, cmp.Or(o.number(beginField+2), setup.DefaultYear))
	end := o.date(endField, cmp.Or(o.number(endField+2), begin.Year()))
	if end.Before(begin) {
		end = end.AddDate(1, 0, 0)
	}
	if !hasYear {
		chosen = chosen.WithoutYears()
	}
	isChosen := func(date time.Time) bool { return !date.After(end) && chosen.Contains(date, date.Add(day)) }
	first := begin
	for ; !isChosen(first); first = first.Add(day) {
		if first.After(end) {
			return false
		}
	}
	last := first
	for isChosen(last.Add(day)) {
		last = last.Add(day)
	}
	weekday := first.Weekday()
	if hasYear {
		o.SetField(weekdayField, "")
	} else {
		for given := range time.Saturday + 1 {
			if strings.EqualFold(o.Field(weekdayField), given.String()) {
				weekday = (given + time.Weekday(first.Sub(begin)/day)) % 7
			}
		}
		o.SetField(weekdayField, weekday.String())
	}
	o.setDate(beginField, first, hasYear)
	o.setDate(endField, last, hasYear)
	return true
}

// number gives 0 for a field that is empty, or that no date could hold.
func (o *Object) number(field int) int {
	if x, err := strconv.ParseFloat(o.Field(field), 64); err == nil && x > 0 && x < 10000 {
		return int(x)
	}
	return 0
}

func (o *Object) date(field, year int) time.Time {
	return time.Date(year, time.Month(o.number(field)), o.number(field+1), 0, 0, 0, 0, time.UTC)
}

func (o *Object) setDate(field int, date time.Time, withYear bool) {
	o.SetField(field, strconv.Itoa(int(date.Month())))
	o.SetField(field+1, strconv.Itoa(date.Day()))
	o.SetField(field+2, "")
	if withYear {
		o.SetField(field+2, strconv.Itoa(date.Year()))
	}
}
