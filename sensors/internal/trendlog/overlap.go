package trendlog

import (
	"cmp"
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
		if found, err := t.findMissedKey(math.MaxInt, t.isShuffled()); err != nil {
			return err
		} else if !found {
			return t.findClashes()
		}
	}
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

// part is the rows of a series that have one cell under the label.
type part struct {
	coverage
	whole *coverage // of the series that it is a part of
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
	t.note("Rows of %s cover the same times, so its column %s was taken to tell points apart.", t.source.Name, quote(t.header.cell(best)))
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

// division sums up how a trial parts the rows. A series' main part is its longest.
type division struct {
	rows   int // in all parts
	room   int // if each part were as long as its series
	others int // outside the main parts
	beside int // those of others that lie in their main part's period
	freed  int // that no longer repeat a time
}

func (t *trial) divide() (d division) {
	longest := map[*coverage]*part{}
	for _, p := range t.parts {
		other := longest[p.whole]
		if other == nil || p.fresh > other.fresh || p.fresh == other.fresh && p.first < other.first {
			longest[p.whole] = p
		}
	}
	for _, p := range t.parts {
		d.rows += p.fresh
		d.room += p.whole.fresh
		d.freed -= p.again
		main := longest[p.whole]
		if p == main {
			d.freed += p.whole.again
			continue
		}
		d.others += p.fresh
		if p.first <= main.last && p.last >= main.first {
			d.beside += p.fresh
		}
	}
	return d
}

// merit is 0 for a label that is no key. The values of a key hold at the same times, and those of a state one after another.
// The less that its header and cells look like a key's, the more of the repeated times it must explain.
func (t *trial) merit(header string) int {
	d := t.divide()
	if d.freed < 2 || d.rows <= len(t.parts) || 2*min(d.freed, d.beside) < d.others {
		return 0
	}
	freesMost := 10*d.freed >= 7*d.others
	freesNearlyAll := 10*d.freed >= 9*d.others
	isNamed := pointHeader().MatchString(header) || keyHeader().MatchString(header)
	const preferred = 1 << 30
	switch {
	case t.isText && !asideHeader().MatchString(header), isNamed && freesMost && 4*d.rows > d.room:
		return preferred + d.freed
	case t.isText && freesMost, freesNearlyAll && 2*d.rows > d.room:
		return d.freed
	}
	return 0
}
