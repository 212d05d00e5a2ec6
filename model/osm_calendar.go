package model

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

// leapYear has every date that a schedule can name.
const leapYear = 2000

func date(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// readDate reads a month and a day.
func (r *osmReader) readDate(year int, month, day Field) time.Time {
	m := time.Month(r.whole(month, 0, 1, 12))
	return date(year, m, r.whole(day, 0, 1, date(year, m+1, 0).Day()))
}

func (f Field) asDate(d time.Time) []Field { return []Field{f.asInt(int(d.Month())), f.asInt(d.Day())} }

// readYear gives the stated year, or else the last one up to 2009 that starts on the right day and has the right length.
func (r *osmReader) readYear() int {
	const latest, actualYearField, startDayField = 2009, 11, 12
	description := r.only("YearDescription")
	stated, startDay, isLeap := description.Field(0), description.Field(1), description.Field(2).is("Yes")
	if stated.Text == "" && startDay.or("UseWeatherFile").is("UseWeatherFile") {
		weather := r.only("WeatherFile")
		stated, startDay = weather.Field(actualYearField), weather.Field(startDayField)
	}
	if stated.Text != "" {
		return r.whole(stated, 0, 1, 9999)
	}
	for year := latest; year > latest-28; year-- { // the calendar repeats after 28 years
		if (year%4 == 0) == isLeap && (startDay.Text == "" || startDay.is(date(year, 1, 1).Weekday().String())) {
			return year
		}
	}
	r.fail(startDay, 0, "bad-field", "a day of the week is needed here", "")
	return latest
}

// runPeriod ignores the weather file's holidays and daylight saving whatever the model says, as the translator does.
func (r *osmReader) runPeriod(o *Object) []Field {
	f := pick(o, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)
	first := r.firstDate(o)
	return []Field{f[0].or("Run Period 1"), f[1].or("1"), f[2].or("1"), f[1].asInt(r.year), f[3].or("12"), f[4].or("31"), f[3].asInt(r.lastYear(o)),
		f[1].as(first.Weekday().String()), f[5].as("No"), f[6].as("No"), f[7].or("No"), f[8].or("Yes"), f[9].or("Yes")}
}

func (r *osmReader) firstDate(runPeriod *Object) time.Time {
	return r.readDate(r.year, runPeriod.Field(1).or("1"), runPeriod.Field(2).or("1"))
}

func (r *osmReader) lastYear(runPeriod *Object) int {
	const repeatsField = 10
	year := r.year + r.whole(runPeriod.Field(repeatsField), 1, 1, 9999) - 1
	last := r.readDate(r.year, runPeriod.Field(3).or("12"), runPeriod.Field(4).or("31"))
	if last.Before(r.firstDate(runPeriod)) {
		year++
	}
	return year
}

func (r *osmReader) designDay(o *Object) []Field {
	if r.isBefore(3, 3) {
		o = upgradedDesignDay(o)
	}
	f := pick(o, 0, 10, 9, 11, 1, 2, 18, 19, 13, 15, 14, 16, 17, 25, 3, 4, 5, 7, 8, 12, 20, 21, 22, 23, 24, 6, 26, 27)
	for i, ifEmpty := range map[int]string{1: "1", 2: "1", 3: "SummerDesignDay", 4: "23", 14: "31000", 15: "0", 16: "0"} {
		f[i] = f[i].or(ifEmpty)
	}
	return f
}

// upgradedDesignDay has the layout of OpenStudio 3.3, which split one humidity field in three and spelt out the flags.
func upgradedDesignDay(o *Object) *Object {
	const rain, snow, daylightSaving, humidityType, wetBulb, ratio, enthalpy = 7, 8, 12, 13, 15, 16, 17
	f := pick(o, 0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 3, 3, 3, 16, 17, 18, 19, 20, 21, 22, 23)
	for _, i := range []int{rain, snow, daylightSaving} {
		if f[i].is("1") {
			f[i].Text = "Yes"
		} else if f[i].is("0") {
			f[i].Text = "No"
		}
	}
	kind := strings.ToLower(f[humidityType].Text)
	used := cmp.Or(map[string]int{"humidityratio": ratio, "enthalpy": enthalpy}[kind], wetBulb)
	for _, i := range []int{wetBulb, ratio, enthalpy} {
		if i != used {
			f[i].Text = ""
		}
	}
	return &Object{Pos: o.Pos, Fields: f}
}

// building gathers what OpenStudio keeps in three objects.
func (r *osmReader) building(o *Object) []Field {
	return slices.Concat(pick(o, 0, 2), pick(r.site, 5), pick(r.control, 5, 6, 7, 8, 9))
}
