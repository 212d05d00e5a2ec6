package trendlog

import (
	"slices"
	"time"
)

// sunday is the first Sunday on or after a day of the month, at an hour of standard time.
type sunday struct {
	month     time.Month
	day, hour int
}

func (s sunday) in(year int) int64 {
	t := time.Date(year, s.month, s.day, s.hour, 0, 0, 0, time.UTC)
	return t.Unix() + int64(7-t.Weekday())%7*day
}

// changeOverRule is when a region's clocks go forward and back, and the standard offsets from UTC that it has.
type changeOverRule struct {
	forward, back sunday
	west, east    int64
	from, until   int
}

var changeOverRules = []changeOverRule{
	{sunday{time.March, 8, 2}, sunday{time.November, 1, 1}, -10, -3, 2007, 9999}, // North America
	{sunday{time.April, 1, 2}, sunday{time.October, 25, 1}, -10, -3, 0, 2006},
	{sunday{time.March, 25, 2}, sunday{time.October, 25, 2}, 1, 1, 0, 9999}, // Europe
	{sunday{time.March, 25, 1}, sunday{time.October, 25, 1}, 0, 0, 0, 9999},
	{sunday{time.March, 25, 3}, sunday{time.October, 25, 3}, 2, 2, 0, 9999},
	{sunday{time.October, 1, 2}, sunday{time.April, 1, 2}, 9, 11, 0, 9999},     // Australia
	{sunday{time.September, 24, 2}, sunday{time.April, 1, 2}, 12, 12, 0, 9999}, // New Zealand
}

// clock gives the rule's changes over a period.
func (r changeOverRule) clock(first, last int64) (c clock) {
	southern := r.back.month < r.forward.month
	if southern {
		c.initial = hour
	}
	for y := max(yearOf(first), r.from); y <= min(yearOf(last), r.until); y++ {
		both := []change{{r.forward.in(y), hour}, {r.back.in(y), 0}}
		if southern {
			slices.Reverse(both)
		}
		c.changes = append(c.changes, both...)
	}
	return c
}

// usualChange gives the time of a change between two samples: the region's usual time if that fits, else the later sample's.
func usualChange(after, by, ahead, standardOffset int64) int64 {
	for _, rule := range changeOverRules {
		if standardOffset < rule.west*hour || standardOffset > rule.east*hour {
			continue
		}
		for _, c := range rule.clock(after, by).changes {
			if c.ahead == ahead && after < c.at && c.at <= by {
				return c.at
			}
		}
	}
	return by
}

// nearChangeOver reports whether a wall time is early on a Sunday in spring or autumn.
func nearChangeOver(wall int64) bool {
	const firstSunday = 3 * day
	if floorMod(wall-firstSunday, 7*day) > 5*hour {
		return false
	}
	month := time.Unix(wall, 0).UTC().Month()
	return month == time.March || month == time.April || month >= time.September && month <= time.November
}

// stampsDuring gives a series' stamps in the hour that a change skips or repeats, leaving out those that may be jitter.
func (s *series) stampsDuring(c change) []int64 {
	slack := jitter(s.gapStats.interval)
	return slices.DeleteFunc(slices.Clone(s.sundays), func(wall int64) bool { return wall < c.at-slack || wall >= c.at+hour-slack })
}

// runsThrough reports whether the table has stamps in an hour that the change skips.
func (t *table) runsThrough(c change) bool {
	return c.ahead > 0 && slices.ContainsFunc(t.series, func(s *series) bool { return len(s.stampsDuring(c)) > 0 })
}

// shows reports whether a regular series skips just the hour of a change, or has that hour twice.
func (t *table) shows(c change) bool {
	return slices.ContainsFunc(t.series, func(s *series) bool {
		interval := s.gapStats.interval
		if interval == 0 || interval > hour {
			return false
		}
		has := func(from, to int64) bool {
			return slices.ContainsFunc(s.sundays, func(wall int64) bool { return wall >= from-jitter(interval) && wall < to })
		}
		inside := s.stampsDuring(c)
		if c.ahead > 0 {
			return len(inside) == 0 && has(c.at-interval, c.at) && has(c.at+hour, c.at+hour+interval)
		}
		goesBack := false
		for i := 1; i < len(inside); i++ {
			move := inside[i] - inside[i-1]
			if t.isMostlyBackwards() {
				move = -move
			}
			goesBack = goesBack || move < -hour/2+jitter(interval)
		}
		return goesBack || 2*int64(len(inside))*interval > 3*hour
	})
}
