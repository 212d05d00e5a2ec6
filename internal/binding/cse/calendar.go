package cse

import "time"

// daysBefore[m-1] is the days before month m in CSE's year, which never has a leap day.
var daysBefore = [...]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

func daysIn(m time.Month) int { return daysBefore[m] - daysBefore[m-1] }

// day is a date in CSE's default calendar.
type day struct {
	year    int
	month   time.Month
	date    int
	weekday time.Weekday

	holiday     bool // a holiday is observed today
	trueHoliday bool // a holiday falls on today, even if it is observed on Monday
	afterDayOff bool
}

func dayOf(t time.Time) day {
	d := holidaysOf(t)
	d.afterDayOff = holidaysOf(t.AddDate(0, 0, -1)).isOff()
	return d
}

func holidaysOf(t time.Time) day {
	d := day{weekday: t.Weekday()}
	d.year, d.month, d.date = t.Date()
	d.trueHoliday = d.hasFixedHoliday(d.date) || d.isMovingHoliday()
	d.holiday = d.trueHoliday && !d.isWeekend() ||
		d.weekday == time.Monday && (d.hasFixedHoliday(d.date-1) || d.hasFixedHoliday(d.date-2))
	return d
}

// hasFixedHoliday asks about a date in d's month.
func (d day) hasFixedHoliday(date int) bool {
	switch d.month {
	case time.January:
		return date == 1 || date == 15
	case time.July:
		return date == 4
	case time.November:
		return date == 11
	}
	return d.month == time.December && date == 25
}

func (d day) isMovingHoliday() bool {
	week := (d.date + 6) / 7
	monday := d.weekday == time.Monday
	switch d.month {
	case time.February:
		return monday && week == 3
	case time.May:
		return monday && d.date+7 > daysIn(time.May)
	case time.September:
		return monday && week == 1
	case time.October:
		return monday && week == 2
	}
	return d.month == time.November && d.weekday == time.Thursday && week == 4
}

func (d day) isWeekend() bool { return d.weekday == time.Saturday || d.weekday == time.Sunday }

func (d day) isOff() bool { return d.isWeekend() || d.holiday }

// ofYear counts 29 February as the 28th again, so that every date keeps the number that its month operator gives.
func (d day) ofYear() int { return daysBefore[d.month-1] + min(d.date, daysIn(d.month)) }

// isDaylightSaving runs from 02:00 standard time on the second Sunday of March to the same on the first
// of November. In November a wall clock shows the hour from 02:00 twice, and both count as standard time.
func isDaylightSaving(t time.Time, standard bool) bool {
	_, month, date := t.Date()
	hasPassed := func(sunday, hour int) bool {
		firstSunday := (date-int(t.Weekday())+6)%7 + 1
		return date*24+t.Hour() >= (firstSunday+7*(sunday-1))*24+hour
	}
	switch {
	case month == time.March && standard:
		return hasPassed(2, 2)
	case month == time.March:
		return hasPassed(2, 3)
	case month == time.November:
		return !hasPassed(1, 2)
	}
	return month > time.March && month < time.November
}
