package trendlog

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// A point has one value at a time. So rows that go over the same time again may be those of another point.

// coverage is the period that some rows have reached so far, in either direction.
type coverage struct {
	first, last int64
	fresh       int // rows that widened it
	again       int // rows that did not, other than in an hour that daylight saving may repeat
}

func (c *coverage) add(at int64) {
	switch {
	case c.fresh == 0:
		c.first, c.last, c.fresh = at, at, 1
	case at < c.first || at > c.last:
		c.first, c.last = min(c.first, at), max(c.last, at)
		c.fresh++
	case !nearChangeOver(at):
		c.again++
	}
}

// instant orders rows before the log's clock is known.
func (r *rowReader) instant() int64 { return r.wall - r.stamp.Zone.Offset }

// isSampled picks the same few stamps wherever they are, so that about this many rows of the table are picked.
func (r *rowReader) isSampled(rows int) bool {
	const scatter = 0x9E3779B97F4A7C15
	return uint64(r.instant())*scatter>>32%uint64(r.samples/rows+1) == 0
}

// remembered bounds the cells that are kept to compare rows.
const remembered = 200_000

// scanPoints scans the table, and again with each key that its rows turn out to need.
func (t *table) scanPoints() error {
	// Where stamps repeat in the head, it shows most keys, and then one pass is enough.
	for found := t.distinct(t.timeColumn) < len(t.data); found; {
		var err error
		found, err = t.findMissedKey(headRows, true)
		if err != nil {
			return err
		}
	}
	for {
		if err := t.scanRows(); err != nil {
			return err
		}
		again := 0
		for _, s := range t.series {
			again += s.coverage.again
		}
		if again < 2 {
			return nil
		}
		isShuffled := 6*min(t.backwards.count, t.forwards) > t.backwards.count+t.forwards
		if found, err := t.findMissedKey(math.MaxInt, isShuffled); err != nil {
			return err
		} else if !found {
			return t.findClashes()
		}
	}
}

// eachRow visits the first samples of the table.
func (t *table) eachRow(limit int, visit func(*rowReader)) error {
	r, err := t.read()
	if err != nil {
		return err
	}
	defer r.close()
	for range limit {
		if err := r.next(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		visit(r)
	}
	return nil
}

// labelledRow is what a row can tell about keys.
type labelledRow struct {
	at     int64
	key    []byte
	labels [][]byte
}

// eachLabelled visits the first samples as they come, or else some of them in time order.
func (t *table) eachLabelled(limit int, sorted bool, visit func(labelledRow)) error {
	var kept []labelledRow
	labels := make([][]byte, len(t.labels))
	err := t.eachRow(limit, func(r *rowReader) {
		for i, c := range t.labels {
			labels[i] = trim(r.cell(c.cell))
		}
		if !sorted {
			visit(labelledRow{r.instant(), r.key, labels})
		} else if r.isSampled(remembered/len(labels) + 1) {
			row := labelledRow{at: r.instant(), key: slices.Clone(r.key)}
			for _, cell := range labels {
				row.labels = append(row.labels, slices.Clone(cell))
			}
			kept = append(kept, row)
		}
	})
	slices.SortFunc(kept, func(a, b labelledRow) int { return cmp.Compare(a.at, b.at) })
	for _, row := range kept {
		visit(row)
	}
	return err
}

// trial is what the series would be if a label were a key.
type trial struct {
	label
	parts map[string]*part // by the series' key and the label's cell; nil once there are too many
}

type part struct {
	coverage
	whole *coverage
}

// findMissedKey tries each label as a further key, and adds the one that best parts the rows into series that run side by side.
func (t *table) findMissedKey(limit int, sorted bool) (found bool, err error) {
	if len(t.labels) == 0 {
		return false, nil
	}
	trials := make([]trial, len(t.labels))
	for i, c := range t.labels {
		trials[i] = trial{c, map[string]*part{}}
	}
	wholes := map[string]*coverage{}
	var key []byte
	err = t.eachLabelled(limit, sorted, func(r labelledRow) {
		whole := wholes[string(r.key)]
		if whole == nil {
			whole = &coverage{}
			wholes[string(r.key)] = whole
		}
		whole.add(r.at)
		for i := range trials {
			key = append(append(key[:0], r.key...), r.labels[i]...)
			lowerASCII(key)
			trials[i].add(r.at, key, whole, 2*maxPoints/len(t.values))
		}
	})
	if err != nil {
		return false, err
	}
	best, most := -1, 0
	for _, trial := range trials {
		if merit := trial.merit(t.header.cell(trial.cell)); merit > most && !slices.Equal(t.measured, []int{trial.cell}) {
			best, most = trial.cell, merit
		}
	}
	if best < 0 {
		return false, nil
	}
	t.addKey(best)
	t.findMeasured()
	t.minCells = max(t.minCells, best+1)
	t.guesses = append(t.guesses, fmt.Sprintf("Rows of %s cover the same times, so its column %s was taken to tell points apart.", t.source.Name, quote(t.header.cell(best))))
	return true, nil
}

func (t *trial) add(at int64, key []byte, whole *coverage, most int) {
	if t.parts == nil {
		return
	}
	p := t.parts[string(key)]
	if p == nil {
		if len(t.parts) > most {
			t.parts = nil
			return
		}
		p = &part{whole: whole}
		t.parts[string(key)] = p
	}
	p.add(at)
}

// merit is 0 for a label that is no key. The values of a key hold at the same times, and those of a state one after another.
func (t *trial) merit(header string) int {
	longest := map[*coverage]*part{}
	for _, p := range t.parts {
		other := longest[p.whole]
		if other == nil || p.fresh > other.fresh || p.fresh == other.fresh && p.first < other.first {
			longest[p.whole] = p
		}
	}
	// Of the rows outside the longest part of each series: all, those in its period, and those that no longer repeat a time.
	var others, beside, freed int
	var rows, room int // in all parts, and if each were as long as its series
	for _, p := range t.parts {
		rows += p.fresh
		room += p.whole.fresh
		main := longest[p.whole]
		if p == main {
			freed += p.whole.again
		} else {
			others += p.fresh
		}
		if p != main && p.first <= main.last && p.last >= main.first {
			beside += p.fresh
		}
		freed -= p.again
	}
	isNamed := pointHeader().MatchString(header) || keyHeader().MatchString(header)
	isAside := asideHeader().MatchString(header)
	const preferred = 1 << 30
	switch {
	case freed < 2 || rows <= len(t.parts) || 2*min(freed, beside) < others:
		return 0
	case t.isText && !isAside, isNamed && 4*rows > room && 10*freed >= 7*others:
		return preferred + freed
	case t.isText && 10*freed >= 7*others, 2*rows > room && 10*freed >= 9*others: // a reading or a status must do better than chance
		return freed
	}
	return 0
}

// clashes counts the rows that give a point another value for a stamp that it already has.
type clashes struct {
	tally
	among int
}

// areMany tells several points in one column from a point that changed twice within a stamp.
func (c *clashes) areMany() bool { return c.count >= 2 && 5*c.count >= c.among }

// findClashes compares the rows that share a stamp. To bound its memory, it takes only some of a long table's stamps.
func (t *table) findClashes() error {
	if !slices.ContainsFunc(t.series, func(s *series) bool { return 5*s.coverage.again >= s.gapStats.rows }) {
		return nil
	}
	type reading struct {
		*point
		at    int64
		stamp string // as written, with any fraction of a second
	}
	values := map[reading]string{}
	return t.eachRow(math.MaxInt, func(r *rowReader) {
		s := t.byKey[string(r.key)]
		if s == nil || !r.isSampled(remembered/len(t.values)+1) || nearChangeOver(r.instant()) {
			return
		}
		stamp := string(r.cell(t.timeColumn))
		for _, p := range s.points {
			cell := trim(r.cell(p.cell))
			if isBlank(cell) {
				continue
			}
			p.clashes.among++
			id := reading{p, r.instant(), stamp}
			if before, seen := values[id]; !seen {
				values[id] = string(cell)
			} else if before != string(cell) {
				p.clashes.add(r.place())
			}
		}
	})
}
