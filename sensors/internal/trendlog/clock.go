package trendlog

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"time"
)

// clock is how far the wall clock is ahead of standard time, which runs evenly and so orders all samples.
type clock struct {
	initial int64
	changes []change
}

type change struct{ at, ahead int64 }

// after gives the lead of the wall clock after n changes.
func (c *clock) after(n int) int64 {
	if n == 0 {
		return c.initial
	}
	return c.changes[n-1].ahead
}

func (c *clock) ahead(standard int64) int64 {
	return c.after(sort.Search(len(c.changes), func(i int) bool { return c.changes[i].at > standard }))
}

// readings gives the standard times at which the wall clock shows this. They differ in an hour that is repeated.
func (c *clock) readings(wall int64) (early, late int64) {
	n := sort.Search(len(c.changes), func(i int) bool { return c.changes[i].at+c.changes[i].ahead > wall })
	late = wall - c.after(n)
	if n > 0 && wall-c.after(n-1) < c.changes[n-1].at {
		return wall - c.after(n-1), late
	}
	return late, late
}

// timeline turns the stamps of one pass over a table into standard time.
type timeline struct{ repeats map[*series]repeatedHour }

// repeatedHour follows a series through the hour that the wall clock shows twice.
type repeatedHour struct {
	furthest int64
	again    bool
}

func (l *timeline) standard(r *rowReader, s *series) int64 {
	if z := r.stamp.zone; z.known {
		return r.wall - z.offset + r.standardOffset
	}
	if r.clock == nil {
		return r.wall
	}
	first, second := r.clock.readings(r.wall)
	if first == second {
		return first
	}
	position := r.wall
	if r.newestFirst {
		first, second, position = second, first, -position
	}
	if l.repeats == nil {
		l.repeats = map[*series]repeatedHour{}
	}
	state, seen := l.repeats[s]
	if !seen || abs(position-state.furthest) > hour {
		l.repeats[s] = repeatedHour{furthest: position}
		return first
	}
	// Sorted by the wall clock, the two hours alternate; otherwise the clock goes back once.
	same := abs(position-state.furthest) <= jitter(r.spacing)
	state = repeatedHour{max(state.furthest, position), state.again || position < state.furthest && !same}
	if l.repeats[s] = state; state.again || same {
		return second
	}
	return first
}

// zoneMark says which zone was in force from one instant, in UTC, to another.
type zoneMark struct {
	zone
	from, to int64
}

func (t *table) markZone(z zone, instant int64) {
	if n := len(t.zones); n > 0 && t.zones[n-1].zone == z {
		t.zones[n-1].to = instant
	} else if z.known {
		t.zones = append(t.zones, zoneMark{z, instant, instant})
	}
}

// settleClock finds the log's wall clock, and puts every table on its standard time.
func (l *Log) settleClock() error {
	standardOffset, zoned := l.clockFromZones()
	if len(l.clock.changes) == 0 {
		l.clockFromStamps()
	}
	for _, t := range l.tables {
		t.standardOffset = standardOffset
		switch {
		case len(t.zones) > 0:
			t.shift(standardOffset)
			if z := t.zones[0]; z.offset != standardOffset+l.clock.ahead(z.from+standardOffset) {
				t.notes = append(t.notes, fmt.Sprintf("The stamps of %s are in another time zone, and were moved to that of the other files.", t.source.name))
			}
			continue
		case zoned && standardOffset == 0 && l.clock.initial == 0 && len(l.clock.changes) == 0:
			t.notes = append(t.notes, fmt.Sprintf("%s gives no time zone, and was taken to be in UTC like the other files.", t.source.name))
		}
		if l.clock.initial == 0 && len(l.clock.changes) == 0 {
			continue
		}
		if slices.ContainsFunc(l.clock.changes, t.runsThrough) {
			t.notes = append(t.notes, fmt.Sprintf("%s does not skip an hour for daylight saving, so its stamps were read as standard time.", t.source.name))
			continue
		}
		t.clock, t.newestFirst, t.spacing = &l.clock, t.backwards.count > t.forwards, t.series[0].rhythm.interval
		if err := t.survey(); err != nil {
			return err
		}
	}
	return nil
}

// shift moves what the survey found from UTC to standard time.
func (t *table) shift(by int64) {
	t.first.at += by
	t.last.at += by
	for _, s := range t.series {
		s.rhythm.first += by
		s.rhythm.last += by
		for _, spacing := range s.rhythm.spacings {
			spacing.example += by
		}
	}
}

// clockFromZones follows the table that says most about local time, and others of its zone outside its period.
func (l *Log) clockFromZones() (standardOffset int64, found bool) {
	zoned := slices.DeleteFunc(slices.Clone(l.tables), func(t *table) bool { return len(t.zones) == 0 })
	if len(zoned) == 0 {
		return 0, false
	}
	rank := func(t *table) int {
		return count([]bool{len(t.zones) > 1, t.zones[0].daylight, !t.zones[0].utc, !t.zones[0].utc && !t.headerZone.known}, func(b bool) bool { return b })
	}
	slices.SortStableFunc(zoned, func(a, b *table) int { return rank(b) - rank(a) })
	lead := zoned[0].zones[0]
	if standardOffset = lead.offset; lead.utc {
		l.notes = append(l.notes, "The stamps are in UTC, so Hour, schedules and weather go by UTC and not by the building's clock.")
	}
	var marks []zoneMark
	for i, t := range zoned {
		for _, mark := range t.zones {
			if i > 0 && (mark.utc != lead.utc || abs(mark.offset-lead.offset) > hour) {
				continue
			}
			for _, at := range []int64{mark.from, mark.to} {
				if slices.ContainsFunc(zoned[:i], func(other *table) bool { return other.first.at <= at && at <= other.last.at }) {
					continue
				}
				marks = append(marks, zoneMark{mark.zone, at, at})
				if standardOffset = min(standardOffset, mark.offset); mark.daylight {
					standardOffset = min(standardOffset, mark.offset-hour)
				}
			}
		}
	}
	slices.SortStableFunc(marks, func(a, b zoneMark) int { return cmp.Compare(a.from, b.from) })
	l.clock.initial = marks[0].offset - standardOffset
	for i, mark := range marks[1:] {
		if before := marks[i]; mark.offset != before.offset {
			ahead := mark.offset - standardOffset
			l.clock.changes = append(l.clock.changes, change{usualChange(before.from+standardOffset, mark.from+standardOffset, ahead, standardOffset), ahead})
		}
	}
	return standardOffset, true
}

// clockFromStamps recognises daylight saving in stamps with no zone, by an hour that is skipped or repeated.
func (l *Log) clockFromStamps() {
	first, last := l.span()
	var best []change
	most := 0
	for _, rule := range changeOverRules {
		c := rule.clock(first.at, last.at)
		shown := slices.DeleteFunc(slices.Clone(c.changes), func(ch change) bool {
			return !slices.ContainsFunc(l.tables, func(t *table) bool { return t.shows(ch) && !slices.ContainsFunc(c.changes, t.runsThrough) })
		})
		if len(shown) > most {
			l.clock, best, most = c, shown, len(shown)
		}
	}
	if most > 0 {
		what := map[bool]string{true: "skip", false: "repeat"}[best[0].ahead > 0]
		l.notes = append(l.notes, fmt.Sprintf("The stamps %s an hour on %s, which was taken as a change of daylight saving time.",
			what, time.Unix(best[0].at, 0).UTC().Format(time.DateOnly)))
	}
}
