package trendlog

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"time"

	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// clock is how far the wall clock is ahead of standard time, which runs evenly and so orders all samples.
type clock struct {
	initial int64
	changes []change
}

// change is a standard time at which the wall clock jumps, and how far it is ahead from then on.
type change struct{ at, ahead int64 }

// after gives how far the wall clock is ahead once n changes have happened.
func (c *clock) after(n int) int64 {
	if n == 0 {
		return c.initial
	}
	return c.changes[n-1].ahead
}

func (c *clock) isStandard() bool { return c.initial == 0 && len(c.changes) == 0 }

func (c *clock) ahead(standard int64) int64 {
	return c.after(sort.Search(len(c.changes), func(i int) bool { return c.changes[i].at > standard }))
}

// standardTimes gives the standard times at which the wall clock shows this. They differ in an hour that is repeated.
func (c *clock) standardTimes(wall int64) (early, late int64) {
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
	furthest int64 // the furthest stamp so far, in the direction of the file
	again    bool  // the stamps have gone back, so this is the second time through
}

func (l *timeline) standard(r *rowReader, s *series) int64 {
	if z := r.stamp.Zone; z.Known {
		return r.wall - z.Offset + r.standardOffset
	}
	if r.clock == nil {
		return r.wall
	}
	first, second := r.clock.standardTimes(r.wall)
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
	// A file that is sorted by the wall clock has each stamp twice in a row. In any other, the stamps go back once.
	same := abs(position-state.furthest) <= jitter(r.spacing)
	state.again = state.again || position < state.furthest && !same
	state.furthest = max(state.furthest, position)
	l.repeats[s] = state
	if state.again || same {
		return second
	}
	return first
}

// zoneMark says which zone was in force from one instant, in UTC, to another.
type zoneMark struct {
	stamps.Zone
	from, to int64
}

func (t *table) markZone(z stamps.Zone, instant int64) {
	if n := len(t.zones); n > 0 && t.zones[n-1].Zone == z {
		t.zones[n-1].to = instant
	} else if z.Known {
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
			if z := t.zones[0]; z.Offset != standardOffset+l.clock.ahead(z.from+standardOffset) {
				t.note("The stamps of %s are in another time zone, and were moved to that of the other files.", t.source.Name)
			}
			continue
		case zoned && standardOffset == 0 && l.clock.isStandard():
			t.note("%s gives no time zone, and was taken to be in UTC like the other files.", t.source.Name)
		}
		if l.clock.isStandard() || t.form == elapsed {
			continue
		}
		if slices.ContainsFunc(l.clock.changes, t.runsThrough) {
			t.note("%s does not skip an hour for daylight saving, so its stamps were read as standard time.", t.source.Name)
			continue
		}
		t.clock = &l.clock
		t.newestFirst = t.isMostlyBackwards()
		t.spacing = t.series[0].gapStats.interval
		if err := t.scanPoints(); err != nil {
			return err
		}
	}
	return nil
}

// shift moves what scanRows found from UTC to standard time.
func (t *table) shift(by int64) {
	t.first.at += by
	t.last.at += by
	for _, s := range t.series {
		s.gapStats.first += by
		s.gapStats.last += by
		for _, spacing := range s.gapStats.spacings {
			spacing.example += by
		}
	}
}

// clockFromZones sets the log's clock from the zones in the stamps, and gives standard time's offset from UTC.
func (l *Log) clockFromZones() (standardOffset int64, found bool) {
	zoned := slices.DeleteFunc(slices.Clone(l.tables), func(t *table) bool { return len(t.zones) == 0 })
	if len(zoned) == 0 {
		return 0, false
	}
	slices.SortStableFunc(zoned, func(a, b *table) int { return b.localTimeClues() - a.localTimeClues() })
	if zoned[0].zones[0].UTC {
		l.notes = append(l.notes, "The stamps are in UTC, so Hour, schedules and weather go by UTC and not by the building's clock.")
	}
	marks := mergeZones(zoned)
	standardOffset = marks[0].Offset
	for _, mark := range marks {
		offset := mark.Offset
		if mark.Daylight {
			offset -= hour
		}
		standardOffset = min(standardOffset, offset)
	}
	l.clock.initial = marks[0].Offset - standardOffset
	for i, mark := range marks[1:] {
		if before := marks[i]; mark.Offset != before.Offset {
			ahead := mark.Offset - standardOffset
			at := usualChange(before.from+standardOffset, mark.from+standardOffset, ahead, standardOffset)
			l.clock.changes = append(l.clock.changes, change{at, ahead})
		}
	}
	return standardOffset, true
}

// localTimeClues counts the signs that a table's zones are those of the building's own clock.
func (t *table) localTimeClues() int {
	first := t.zones[0]
	changesZone, localInEachStamp := len(t.zones) > 1, !first.UTC && !t.headerZone.Known
	return count([]bool{changesZone, first.Daylight, !first.UTC, localInEachStamp}, func(clue bool) bool { return clue })
}

// mergeZones lists, in time order, the instants at which the zone is known. The first table is trusted most.
// A later one counts only if it is in the same region, and only at times that no earlier table covers.
func mergeZones(tables []*table) []zoneMark {
	trusted := tables[0].zones[0]
	var marks []zoneMark
	for i, t := range tables {
		for _, mark := range t.zones {
			sameRegion := mark.UTC == trusted.UTC && abs(mark.Offset-trusted.Offset) <= hour
			if i > 0 && !sameRegion {
				continue
			}
			for _, at := range []int64{mark.from, mark.to} {
				covers := func(earlier *table) bool { return earlier.first.at <= at && at <= earlier.last.at }
				if !slices.ContainsFunc(tables[:i], covers) {
					marks = append(marks, zoneMark{mark.Zone, at, at})
				}
			}
		}
	}
	slices.SortStableFunc(marks, func(a, b zoneMark) int { return cmp.Compare(a.from, b.from) })
	return marks
}

// clockFromStamps recognises daylight saving in stamps with no zone, by an hour that is skipped or repeated.
func (l *Log) clockFromStamps() {
	first, last := l.span()
	var best []change // the changes that the stamps show, under the rule that explains the most
	for _, rule := range changeOverRules {
		c := rule.clock(first.at, last.at)
		var shown []change
		for _, ch := range c.changes {
			shows := func(t *table) bool { return t.shows(ch) && !slices.ContainsFunc(c.changes, t.runsThrough) }
			if slices.ContainsFunc(l.tables, shows) {
				shown = append(shown, ch)
			}
		}
		if len(shown) > len(best) {
			l.clock = c
			best = shown
		}
	}
	if len(best) > 0 {
		what := "repeat"
		if best[0].ahead > 0 {
			what = "skip"
		}
		l.notes = append(l.notes, fmt.Sprintf("The stamps %s an hour on %s, which was taken as a change of daylight saving time.",
			what, time.Unix(best[0].at, 0).UTC().Format(time.DateOnly)))
	}
}
