package trendlog

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

const (
	maxGapYears = 5
	maxPoints   = 200_000
)

// table is a layout with what a pass over all of its rows showed.
type table struct {
	*layout
	order stamps.Order

	// How stamps become the log's standard time.
	clock          *clock // for stamps with no zone; nil if they are in standard time
	standardOffset int64  // for stamps with a zone
	newestFirst    bool
	spacing        int64 // the usual one, to tell a repeated hour from jitter

	findings
}

// findings is what each scan works out afresh.
type findings struct {
	series      []*series
	byKey       map[string]*series
	samples     int
	hasTimes    bool // some stamp has a time of day
	first, last moment
	backwards   tally // rows earlier than the row before
	forwards    int
	zones       []zoneMark
	skipped     skippedRows
	labelTexts  int   // how many the series' histories hold
	shortRow    place // the last, if it may be cut short
}

// isMostlyBackwards reports whether the table runs from the newest row to the oldest.
func (f *findings) isMostlyBackwards() bool { return f.backwards.count > f.forwards }

// isShuffled reports whether the rows run in neither direction.
func (f *findings) isShuffled() bool {
	return 6*min(f.backwards.count, f.forwards) > f.backwards.count+f.forwards
}

// moment is a row's standard time and its place.
type moment struct {
	at int64
	place
}

// series is the rows that share a key: the whole of a wide table, or one point of a long one.
type series struct {
	index     int
	key       []string
	name      []string // as much of key as singles it out
	coverage  coverage
	points    []*point
	histories []*labelHistory
	gapStats  gapStats
	sundays   []int64 // the stamps in the small hours of Sundays when clocks may change
}

func (s *series) startsWith(text string) bool {
	return slices.ContainsFunc(s.key, func(part string) bool { return strings.HasPrefix(part, text) })
}

// point is one column of a series.
type point struct {
	table    *table
	series   *series
	cell     int
	unitCell int
	clashes  clashes
	votes    markVotes
	unit     string // as the cells or a unit column give it
	settled  bool   // a value has been seen, so unit is known
}

// scanRows reads every stamp. It is repeated if the clock turns out to change.
func (t *table) scanRows() error {
	r, err := t.read()
	if err != nil {
		return err
	}
	defer r.close()
	t.findings = findings{byKey: map[string]*series{}}
	var times timeline
	var s *series
	var previous moment
	shortestEnd := math.MaxInt
	for {
		if err := r.next(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if s == nil || len(t.keys) > 0 {
			s, err = t.seriesOf(r)
			if err != nil {
				return err
			}
		}
		now := moment{times.standard(r, s), r.place()}
		if err := t.addSample(previous, now); err != nil {
			return err
		}
		t.markZone(r.stamp.Zone, r.wall-r.stamp.Zone.Offset)
		s.addRow(r, now.at)
		end := len(r.cells[len(r.cells)-1])
		if r.rows.Unterminated() && end < shortestEnd {
			if err := t.checkShortEnd(r); err != nil {
				return err
			}
		}
		previous = now
		t.hasTimes = t.hasTimes || r.stamp.HasTime
		shortestEnd = min(shortestEnd, end)
	}
	t.skipped = r.skipped
	for _, s := range t.series {
		s.gapStats.findInterval()
	}
	return t.checkStamps()
}

// checkShortEnd looks at a last row that has no line end, and a last cell that is shorter than any above it.
func (t *table) checkShortEnd(r *rowReader) error {
	last := len(r.cells) - 1
	if t.samples <= 2 || !slices.Contains(t.measured, last) {
		return nil
	}
	if !isValue(string(r.cells[last])) {
		return fmt.Errorf("%s: the last row stops before its last value; the file is cut short", r.place())
	}
	t.shortRow = r.place()
	return nil
}

func (t *table) checkStamps() error {
	days := int((t.last.at-t.first.at)/day + 1)
	moves := t.forwards + t.backwards.count
	lacksMinutes := t.parts[hourPart] >= 0 && t.parts[minutePart] < 0
	switch bad := t.skipped.badStamps; {
	case bad.count > 2 && 10*bad.count > t.samples:
		return fmt.Errorf("%s: %s is not a date and time, and %d rows are like it", bad.first, quote(bad.example), bad.count)
	case t.samples == 0:
		return fmt.Errorf("%s: the table has no samples", place{t.source.Name, t.bodyLine + 1})
	case !t.hasTimes && t.samples > 2*len(t.series)*days:
		return fmt.Errorf("%s: the dates repeat, and no column gives the time of day as 13:30 or the like", t.first.place)
	case lacksMinutes && len(t.keys) == 0 && 2*(moves+1) <= t.samples:
		return fmt.Errorf("%s: the hours repeat, and no column called Minute follows that of the hour", t.first.place)
	}
	return nil
}

func (t *table) seriesOf(r *rowReader) (*series, error) {
	if s := t.byKey[string(r.key)]; s != nil {
		return s, nil
	}
	if (len(t.series)+1)*len(t.values) > maxPoints {
		return nil, fmt.Errorf("%s: the table has more than %d points, which is the limit", r.place(), maxPoints)
	}
	s := &series{index: len(t.series), histories: t.newHistories()}
	for _, cell := range t.keys {
		s.key = append(s.key, string(trim(r.cell(cell))))
	}
	for _, cell := range t.values {
		s.points = append(s.points, &point{table: t, series: s, cell: cell, unitCell: t.unitColumnOf(cell)})
	}
	t.series = append(t.series, s)
	t.byKey[string(r.key)] = s
	return s, nil
}

func (t *table) addSample(previous, now moment) error {
	t.samples++
	if t.samples == 1 {
		t.first, t.last = now, now
		return nil
	}
	if abs(now.at-previous.at) > maxGapYears*year {
		if t.samples == 2 {
			return gapError(previous, now)
		}
		return gapError(now, previous)
	}
	if now.at < previous.at {
		t.backwards.add(now.place)
	} else if now.at > previous.at {
		t.forwards++
	}
	if now.at < t.first.at {
		t.first = now
	} else if now.at > t.last.at {
		t.last = now
	}
	return nil
}

func gapError(odd, other moment) error {
	return fmt.Errorf("%s: the stamp is %d years from the one at %s, and the longest gap allowed is %d years; check its date",
		odd.place, (abs(odd.at-other.at)+year/2)/year, other.place, maxGapYears)
}

func (s *series) addRow(r *rowReader, at int64) {
	s.gapStats.add(at)
	s.coverage.add(r.instant())
	const watchedSeries = 16
	if !r.stamp.Zone.Known && r.form != elapsed && s.index < watchedSeries && nearChangeOver(r.wall) {
		s.sundays = append(s.sundays, r.wall)
	}
	for _, h := range s.histories {
		h.add(r)
	}
	for _, p := range s.points {
		cell := r.cell(p.cell)
		p.votes.add(cell, r.rows.Number())
		if !p.settled && len(cell) > 0 {
			p.findUnit(r)
		}
	}
}

// findUnit takes the unit from the first cell that has a value. An unknown unit must stand apart from the number.
func (p *point) findUnit(r *rowReader) {
	cell := trim(r.cell(p.cell))
	_, suffix, ok := readEitherMark(cell)
	if !ok {
		return
	}
	switch unit := string(suffix); {
	case unit == "":
		p.unit, p.settled = string(trim(r.cell(p.unitCell))), true
	case isUnit(unit), unitLike().MatchString(unit) && strings.Contains(string(cell), " "+unit):
		p.unit, p.settled = unit, true
	}
}

func abs(x int64) int64 { return max(x, -x) }
