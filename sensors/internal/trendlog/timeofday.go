package trendlog

import (
	"slices"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// completeOrigin finds the cells that add a time of day or a zone to the date.
func (l *layout) completeOrigin() {
	suffix := stamps.Stamp{Fields: 3, HasTime: true}
	if suffix.Scan([]byte(zoneInHeader().FindString(l.header.cell(l.timeColumn)))) {
		l.headerZone = suffix.Zone
	}
	needsTime := l.form == inParts || l.form != elapsed && l.mostly(l.timeColumn, l.isDateOnly)
	datesRepeat := l.form == inParts || l.distinct(l.timeColumn) < len(l.data) // else Hour may be that of each day's peak
	// What follows the date is tried first, since what stands before it may belong to another date.
	width := l.to - l.from
	for n := range width {
		i := l.from + (l.timeColumn-l.from+n)%width
		switch header := l.header.cell(i); {
		case slices.Contains(l.columns(), i):
		case needsTime && (l.mostly(i, isTimeOfDay) || l.form == numeric && l.isDayFractions(i)):
			l.timeOfDay, needsTime = i, false
		case needsTime && datesRepeat && partHeaders[hourPart]().MatchString(header) && l.mostly(i, isNumber):
			l.findTimeParts(i)
			needsTime = false
		case zoneHeader().MatchString(header) && l.mostly(i, isStampSuffix):
			l.suffixes = append(l.suffixes, i)
		}
	}
	l.findIntervals()
	if l.form == elapsed {
		l.findThousands()
	}
}

func (l *layout) isDayFractions(column int) bool {
	return timeHeader().MatchString(l.header.cell(column)) && l.mostly(column, isDayFraction)
}

// findTimeParts takes the minute and the second only from next to the hour, since Min may be a minimum.
func (l *layout) findTimeParts(hours int) {
	l.parts[hourPart] = hours
	for part, i := minutePart, hours+1; part < partCount && partHeaders[part]().MatchString(l.header.cell(i)); part, i = part+1, i+1 {
		l.parts[part] = i
	}
	some := func(test func(h, m float64) bool) bool {
		return slices.ContainsFunc(l.data, func(r textRow) bool {
			h, ok := stamps.PlainNumber([]byte(r.cell(hours)))
			m, _ := stamps.PlainNumber([]byte(r.cell(l.parts[minutePart])))
			return ok && test(h, m)
		})
	}
	switch {
	case some(func(h, _ float64) bool { return h >= 100 }):
		l.hourStyle = packedHours
	case some(func(h, _ float64) bool { return h < 1 }):
	case some(func(h, m float64) bool { return h == 24 && m > 0 || h == 1 && m == 60 }):
		l.hourStyle = ordinalHours
		l.note("The hours of %s count from 1, so hour 1, minute 30 was read as 00:30.", l.source.Name)
	case some(func(h, _ float64) bool { return h == 1 || h == 24 }):
		l.note("The hours of %s count from 1: hour 1 was read as 01:00, and hour 24 as the midnight that ends the day.", l.source.Name)
	}
}

var dashedEnd = pattern.Lazy(`\d:\d\d-(\d\d?:\d\d(:\d\d)?)$`)

// findIntervals tells 13:00-14:00 from a time with an offset, which takes two values at most.
func (l *layout) findIntervals() {
	column := l.timeColumn
	if l.timeOfDay >= 0 {
		column = l.timeOfDay
	}
	ends := map[string]bool{}
	for _, row := range l.data {
		if end := dashedEnd().FindStringSubmatch(row.cell(column)); end != nil {
			ends[end[1]] = true
		}
	}
	l.dashed = len(ends) > 2 || len(ends) == 2 && l.distinct(column) == 2
	example := l.data[0].cell(column)
	if _, isInterval := stamps.Start([]byte(example)); l.dashed || isInterval && !new(stamps.Stamp).Scan([]byte(example)) {
		l.note("Intervals such as %s (%s) were placed at their start.", quote(example), place{l.source.Name, l.data[0].line})
	}
}

func (l *layout) isDateOnly(cell string) bool {
	var s stamps.Stamp
	return l.readDateCell(&s, []byte(cell)) && s.Seconds%day == 0
}

var timeOfDayShape = pattern.Lazy(`(?i)^\d\d?(:\d|\.\d\d\.\d\d|h\d\d| ?[ap]m)`)

func isTimeOfDay(cell string) bool {
	return timeOfDayShape().MatchString(cell) && (dashedEnd().MatchString(cell) || new(origin).scanStart(&stamps.Stamp{Fields: 3}, []byte(cell)))
}

func isNumber(cell string) bool {
	_, ok := stamps.PlainNumber([]byte(cell))
	return ok
}

func isDayFraction(cell string) bool {
	x, ok := stamps.PlainNumber([]byte(cell))
	return ok && x <= 1
}

func isStampSuffix(cell string) bool {
	s := stamps.Stamp{Fields: 3, HasTime: true}
	return len(cell) > 1 && s.Scan([]byte(cell))
}
