package trendlog

import (
	"bytes"
	"math"
	"slices"

	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// origin says where a row's stamp comes from: a date in one of several forms, and cells that may complete it.
// An absent column is -1.
type origin struct {
	form       form
	timeColumn int // the date; if it is in parts, the first of them
	parts      [partCount]int
	timeOfDay  int
	suffixes   []int // AM or PM, and the zone
	headerZone stamps.Zone

	epoch     int64  // of serial dates
	unit      int64  // of elapsed time, in seconds; 0 if nothing tells
	thousands []byte // the mark that parts them in elapsed time, if any
	year      int    // of elapsed time, and of dates that have none
	dashed    bool   // the -01:00 of 00:00-01:00 is an interval's end, and no offset from UTC
	hourStyle hourStyle

	isTypicalYear bool // each month is from another year, and year replaces them all
}

// form is how the date is given.
type form int

const (
	written  form = iota // 2024-01-15 13:30, perhaps followed by "to" and the interval's end
	yearless             // 01/15 13:30
	inParts              // under Year, Month and Day
	numeric              // an Excel serial or a Unix time
	elapsed              // since 1 January
)

// isBareNumber reports whether the form is one of the least sure.
func (f form) isBareNumber() bool { return f == numeric || f == elapsed }

// The parts of a stamp that may have a column of their own.
const (
	yearPart = iota
	monthPart
	dayPart // of the year, if there is no month
	hourPart
	minutePart
	secondPart
	partCount
)

type hourStyle int

const (
	clockHours   hourStyle = iota // 13 is 13:00, and 24 the next midnight
	ordinalHours                  // hour 1, minute 15 is 00:15
	packedHours                   // 1330
)

func newOrigin(f form, column int) origin {
	return origin{form: f, timeColumn: column, timeOfDay: -1, parts: [partCount]int{-1, -1, -1, -1, -1, -1}}
}

// columns lists the cells that make up a stamp.
func (o *origin) columns() []int {
	var columns []int
	for _, i := range slices.Concat([]int{o.timeColumn, o.timeOfDay}, o.parts[:], o.suffixes) {
		if i >= 0 {
			columns = append(columns, i)
		}
	}
	return columns
}

func (o *origin) lacksYear() bool {
	return o.form == yearless || o.form == inParts && o.parts[yearPart] < 0
}

// cellAt serves the rows of the head, which are strings, and those of the body, which are bytes.
func cellAt[T string | []byte](cells []T, i int) []byte {
	if uint(i) >= uint(len(cells)) {
		return nil
	}
	return trim([]byte(cells[i]))
}

// readStamp reads a row's stamp. A count of time becomes the day that it counts from, and so many seconds.
func readStamp[T string | []byte](o *origin, cells []T, s *stamps.Stamp) bool {
	*s = stamps.Stamp{Zone: o.headerZone}
	var ok bool
	if o.form == inParts {
		ok = o.readDateParts(s, cellAt(cells, o.parts[yearPart]), cellAt(cells, o.parts[monthPart]), cellAt(cells, o.parts[dayPart]))
	} else {
		ok = o.readDateCell(s, cellAt(cells, o.timeColumn))
	}
	if o.timeOfDay >= 0 {
		ok = ok && o.readTimeOfDay(s, cellAt(cells, o.timeOfDay))
	} else if o.parts[hourPart] >= 0 {
		ok = ok && o.readTimeParts(s, cellAt(cells, o.parts[hourPart]), cellAt(cells, o.parts[minutePart]), cellAt(cells, o.parts[secondPart]))
	}
	for _, i := range o.suffixes {
		ok = ok && s.Scan(cellAt(cells, i))
	}
	return ok
}

func (o *origin) readDateCell(s *stamps.Stamp, cell []byte) bool {
	switch o.form {
	case numeric:
		seconds, isUnix, ok := stamps.Numeric(cell, o.epoch)
		s.SetDate(1970, 1, 1)
		s.Seconds, s.HasTime = seconds, true
		if isUnix {
			s.Zone = stamps.Zone{Known: true, UTC: true}
		}
		return ok
	case elapsed:
		const longest = 100 * year
		if o.thousands != nil {
			cell = bytes.ReplaceAll(cell, o.thousands, nil)
		}
		x, ok := signedNumber(cell)
		x *= float64(o.unit)
		s.SetDate(o.year, 1, 1)
		s.Seconds, s.HasTime = int64(math.Round(x)), true
		return ok && math.Abs(x) < longest
	case yearless:
		ok := o.scanStart(s, cell) && s.Fields == 2
		s.Date[2], s.Digits[2], s.Fields = o.year, 4, 3
		return ok
	}
	return o.scanStart(s, cell) && s.Fields == 3
}

// scanStart reads a date or a time, or the first of two.
func (o *origin) scanStart(s *stamps.Stamp, cell []byte) bool {
	if o.dashed && bytes.IndexByte(cell, ':') >= 0 {
		cell = cell[:max(bytes.LastIndexByte(cell, '-'), 0)]
	}
	before := *s
	if s.Scan(cell) {
		return true
	}
	*s = before
	start, isInterval := stamps.Start(cell)
	return isInterval && s.Scan(start)
}

func (o *origin) readTimeOfDay(s *stamps.Stamp, cell []byte) bool {
	midnight := s.Seconds
	s.Seconds, s.HasTime = 0, false
	if o.form == numeric && bytes.IndexByte(cell, ':') < 0 && isDayFraction(string(cell)) {
		x, _ := stamps.PlainNumber(cell)
		s.Seconds, s.HasTime = int64(math.Round(x*day)), true
	} else if !o.scanStart(s, cell) {
		return false
	}
	if o.form == numeric {
		s.Seconds += midnight
	}
	return s.HasTime
}

func (o *origin) readDateParts(s *stamps.Stamp, yearCell, monthCell, dayCell []byte) bool {
	y, hasYear := wholeNumber(yearCell, 9999)
	if o.parts[yearPart] < 0 {
		y, hasYear = o.year, true
	} else if y < 100 {
		y = stamps.FullYear(y)
	}
	if o.parts[monthPart] < 0 {
		d, hasDay := wholeNumber(dayCell, 366)
		s.SetDate(y, 1, 1)
		s.Seconds = int64(d-1) * day
		return hasYear && hasDay && d > 0
	}
	m, hasMonth := wholeNumber(monthCell, 12)
	if !hasMonth {
		var name stamps.Stamp
		hasMonth = name.Scan(monthCell) && name.MonthName == 1 && name.Fields == 1
		m = name.Date[0]
	}
	d, hasDay := wholeNumber(dayCell, 31)
	s.SetDate(y, m, d)
	return hasYear && hasMonth && hasDay
}

func (o *origin) readTimeParts(s *stamps.Stamp, hourCell, minuteCell, secondCell []byte) bool {
	h, hasHour := stamps.PlainNumber(hourCell)
	m, hasMinute := stamps.PlainNumber(minuteCell)
	seconds, hasSecond := stamps.PlainNumber(secondCell)
	switch o.hourStyle {
	case ordinalHours:
		h--
	case packedHours:
		h, m = math.Floor(h/100), math.Mod(h, 100)
	}
	s.Seconds += int64(math.Round(h*hour + m*minute + seconds))
	s.HasTime = true
	return hasHour && (hasMinute || o.parts[minutePart] < 0) && (hasSecond || o.parts[secondPart] < 0) && h <= 24 && m <= 60 && seconds <= 60
}

// wholeNumber allows the 7.0 that pandas makes of 7.
func wholeNumber(cell []byte, largest float64) (int, bool) {
	x, ok := stamps.PlainNumber(cell)
	return int(x), ok && x <= largest && x == math.Floor(x)
}

func signedNumber(cell []byte) (float64, bool) {
	if rest, isNegative := bytes.CutPrefix(cell, []byte("-")); isNegative {
		x, ok := stamps.PlainNumber(rest)
		return -x, ok
	}
	return stamps.PlainNumber(bytes.TrimPrefix(cell, []byte("+")))
}
