package calendar

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Date is a day that comes every year: a day of a month, or a weekday of it such as the second Sunday.
type Date struct {
	Month time.Month
	Day   int // 0 if the date is a weekday of the month

	nth     int // from 1, or lastOfMonth
	weekday time.Weekday
}

const lastOfMonth = -1

// ParseDate reads a date as models and weather files spell it: 3/14, 14 March, Mar 14, 2nd Sunday in March,
// Last Monday in May, or a day of the year. A year before or after a month and a day is passed over.
func ParseDate(text string) (Date, bool) {
	var d Date
	var numbers []int
	hasWeekday := false
	for _, word := range strings.FieldsFunc(strings.ToUpper(text), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("/:-", r) }) {
		short := word[:min(len(word), 3)]
		month := slices.Index([]string{"JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"}, short)
		weekday := slices.Index([]string{"SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"}, short)
		n, err := strconv.Atoi(strings.TrimRight(word, "STNDRH"))
		switch {
		case err == nil:
			numbers = append(numbers, n)
		case month >= 0 && d.Month == 0:
			d.Month = time.Month(month + 1)
		case weekday >= 0 && !hasWeekday:
			d.weekday, hasWeekday = time.Weekday(weekday), true
		case word == "LAST":
			d.nth = lastOfMonth
		case word != "IN" && word != "OF":
			return Date{}, false
		}
	}
	if isWhole := len(numbers) == 3 || len(numbers) == 2 && d.Month != 0; isWhole && numbers[0] > 100 {
		numbers = numbers[1:]
	}
	switch {
	case d.nth == lastOfMonth:
		return d, hasWeekday && d.Month != 0 && len(numbers) == 0
	case len(numbers) == 0:
		return Date{}, false
	case hasWeekday:
		d.nth = numbers[0]
		return d, d.Month != 0 && len(numbers) == 1 && d.nth >= 1 && d.nth <= 5
	case d.Month != 0:
		d.Day = numbers[0]
		return d, len(numbers) <= 2 && Exists(d.Month, d.Day)
	case len(numbers) == 1:
		_, d.Month, d.Day = midnight(defaultYear, time.January, numbers[0]).Date()
		return d, numbers[0] >= 1 && numbers[0] <= 365
	}
	d.Month, d.Day = time.Month(numbers[0]), numbers[1]
	return d, len(numbers) <= 3 && Exists(d.Month, d.Day)
}

// Exists reports whether a leap year has this day.
func Exists(month time.Month, day int) bool {
	return month >= time.January && month <= time.December && day >= 1 && day <= daysIn(month, true)
}

// Ordinal is the day of the year, from 1.
func Ordinal(month time.Month, day int, leap bool) int {
	before := [...]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}[month-1]
	if leap && month > time.February {
		before++
	}
	return before + day
}

// IsLeapDay reports whether date is a 29 February.
func IsLeapDay(date time.Time) bool {
	_, month, day := date.Date()
	return month == time.February && day == 29
}

func daysIn(month time.Month, leap bool) int {
	return Ordinal(month+1, 0, leap) - Ordinal(month, 0, leap)
}

func isLeap(year int) bool { return year%4 == 0 && (year%100 != 0 || year%400 == 0) }

func midnight(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

func after(day time.Weekday, days int) time.Weekday {
	return time.Weekday(((int(day)+days)%7 + 7) % 7)
}

// year is what decides where a Date falls.
type year struct {
	leap   bool
	starts [13]time.Weekday // of each month
}

// yearWith lays out the year in which one day has the given weekday.
func yearWith(month time.Month, day int, weekday time.Weekday, leap bool) year {
	y := year{leap: leap}
	for m := time.January; m <= time.December; m++ {
		y.starts[m] = after(weekday, Ordinal(m, 1, leap)-Ordinal(month, day, leap))
	}
	return y
}

func (y *year) length() int { return Ordinal(time.December, 31, y.leap) }

// place gives d's day of the year. A fifth weekday that the month lacks is its last.
func (y *year) place(d Date) int {
	if d.Day != 0 {
		return Ordinal(d.Month, d.Day, y.leap)
	}
	first := int(after(d.weekday, -int(y.starts[d.Month]))) + 1
	weeks := (daysIn(d.Month, y.leap) - first) / 7
	if d.nth != lastOfMonth {
		weeks = min(weeks, d.nth-1)
	}
	return Ordinal(d.Month, first+7*weeks, y.leap)
}
