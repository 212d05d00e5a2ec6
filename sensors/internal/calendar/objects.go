package calendar

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/files/fields"
	"github.com/erlrun/erlrun/model"
)

// ReadDate reads a month and a day of it.
func ReadDate(r *fields.Reader, month, day model.Field) Date {
	d := Date{Month: time.Month(r.Int(month, "the month", 1, 12))}
	d.Day = r.Int(day, "a day of "+d.Month.String(), 1, daysIn(d.Month, true))
	return d
}

func (d Date) isLeapDay() bool { return d.Month == time.February && d.Day == 29 }

func (d Date) in(year int) time.Time { return midnight(year, d.Month, d.Day) }

// onOrAfter gives the first time that the date comes, from first on.
func (d Date) onOrAfter(first time.Time) time.Time {
	for year := first.Year(); ; year++ {
		if t := d.in(year); t.Day() == d.Day && !t.Before(first) {
			return t
		}
	}
}

// The fields of a RunPeriod.
const (
	name = iota
	beginMonth
	beginDay
	beginYear
	endMonth
	endDay
	endYear
	startWeekday
	useHolidays
	useSaving
	useWeekendRule
	useRain
	useSnow
	treatAsActual
	firstHour
)

const anyWeekday = -1

func (r *reader) runPeriod(o model.Object, c *Calendar) *Period {
	repeats := 1
	if x, err := o.Field(beginYear).Number(0); err == nil && x >= 1 && x <= 12 { // the end month stood here before 9.0
		o, repeats = r.upgradeRunPeriod(o, c.weather)
	}
	begin, end := ReadDate(&r.Reader, o.Field(beginMonth), o.Field(beginDay)), ReadDate(&r.Reader, o.Field(endMonth), o.Field(endDay))
	p := &Period{
		Name:     cmp.Or(o.Field(name).Text, c.weather.Place),
		UsesRain: r.Yes(o.Field(useRain), true), UsesSnow: r.Yes(o.Field(useSnow), true),
		weekendRule: r.Yes(o.Field(useWeekendRule), true), // the data dictionary says No, and the engine takes Yes
		MatchesYear: r.Yes(o.Field(treatAsActual), false), StartsFromHour1: r.Choice(o.Field(firstHour), 1, "Hour1", "Hour24") == 0,
	}
	weekday := r.Choice(o.Field(startWeekday), anyWeekday, DayTypes()[:7]...)
	p.First = r.dateIn(o.Field(beginYear), begin, firstDay(begin, weekday))
	p.Last = r.dateIn(o.Field(endYear), end, end.onOrAfter(p.First)).AddDate(repeats-1, 0, 0)
	switch {
	case o.Field(beginYear).Text == "" && o.Field(endYear).Text != "":
		r.Fail(o.Field(endYear), "this run period has an end year and no begin year", "Give both years, or neither.")
	case p.Last.Before(p.First):
		r.Fail(o.Field(endYear), "this run period ends before it begins, on "+p.Last.Format(time.DateOnly), "")
	}
	p.weekday = p.First.Weekday()
	p.skipsLeapDay = !c.weather.HasLeapDays && !p.MatchesYear && !begin.isLeapDay() && !end.isLeapDay()
	if !p.MatchesYear && isLeap(p.First.Year()) && p.Last.Year() > p.First.Year() &&
		(begin.Month > time.February || c.weather.HasLeapDays && p.First.YearDay() >= 59) {
		p.Last = p.Previous(p.Last) // EnergyPlus miscounts the days of such a period, and stops one short
	}
	c.addSpecialDays(p, r.Yes(o.Field(useHolidays), true), r.Yes(o.Field(useSaving), true))
	return p
}

func (r *reader) dateIn(year model.Field, d Date, ifEmpty time.Time) time.Time {
	if year.Text == "" {
		return ifEmpty
	}
	t := d.in(r.Int(year, "the year", 1583, 9999))
	if t.Day() != d.Day {
		r.Fail(year, fmt.Sprintf("%d has no 29 February", t.Year()), "")
	}
	return t
}

// firstDay picks the year that EnergyPlus does for a run period that names none.
func firstDay(begin Date, weekday int) time.Time {
	years := []int{defaultYear, 2007, 2010, 2011, 2013, 2014, 2015}
	if begin.isLeapDay() {
		years = []int{2012, 1992, 1996, 2000, 2004, 2008, 2016}
	}
	i := slices.IndexFunc(years, func(year int) bool { return weekday == anyWeekday || int(begin.in(year).Weekday()) == weekday })
	return begin.in(years[i])
}

// upgradeRunPeriod puts the fields of a RunPeriod from before EnergyPlus 9.0 in today's order, and gives the number of years that it repeats.
func (r *reader) upgradeRunPeriod(o model.Object, w FromWeather) (model.Object, int) {
	empty, weekday := model.Field{Pos: o.Pos}, o.Field(5)
	if weekday.Text == "" || strings.EqualFold(weekday.Text, "UseWeatherFile") {
		weekday.Text = ""
		if begin := ReadDate(&r.Reader, o.Field(1), o.Field(2)); w.Start.Day != 0 {
			days := Ordinal(begin.Month, begin.Day, false) - Ordinal(w.Start.Month, w.Start.Day, false)
			weekday.Text = after(w.StartWeekday, days).String()
		}
	}
	repeats := r.IntOr(o.Field(11), 1, "the number of repeats", 1, 1000)
	o.Fields = []model.Field{o.Field(0), o.Field(1), o.Field(2), o.Field(13), o.Field(3), o.Field(4), empty, weekday,
		o.Field(6), o.Field(7), o.Field(8), o.Field(9), o.Field(10)}
	return o, repeats
}

// upgradeCustomRange makes a RunPeriod of the object that became one in EnergyPlus 9.0. Its years decide its weekdays.
func upgradeCustomRange(o model.Object) model.Object {
	if strings.EqualFold(o.Field(startWeekday).Text, "UseWeatherFile") {
		o.Fields = slices.Clone(o.Fields)
		o.Fields[startWeekday].Text = ""
	}
	return o
}

// sizingPeriod reads the name, the first day and the day type.
func (r *reader) sizingPeriod(o model.Object, dayType model.Field) *Period {
	p := &Period{Name: o.Field(0).Text, IsDesign: true, weekday: time.Monday, UsesRain: true, UsesSnow: true}
	p.First = ReadDate(&r.Reader, o.Field(1), o.Field(2)).onOrAfter(midnight(defaultYear, time.January, 1))
	if kind := r.Choice(dayType, int(time.Monday), DayTypes()...); kind < 7 {
		p.weekday = time.Weekday(kind)
	} else {
		p.dayType = kind - 6
	}
	return p
}

func (r *reader) designDay(o model.Object) *Period {
	const savingField = 19
	p := r.sizingPeriod(o, o.Field(3))
	p.Last = p.First
	if strings.EqualFold(o.Field(savingField).Text, "Yes") {
		p.saving = &[2]Date{{Month: time.January, Day: 1}, {Month: time.December, Day: 31}}
	}
	return p
}

func (r *reader) weatherFileDays(o model.Object, c *Calendar) *Period {
	p := r.sizingPeriod(o, o.Field(5))
	p.Last = ReadDate(&r.Reader, o.Field(3), o.Field(4)).onOrAfter(p.First)
	p.UsesRain = r.Yes(o.Field(7), true)
	p.UsesSnow = p.UsesRain
	c.addSpecialDays(p, false, r.Yes(o.Field(6), true))
	return p
}
