package diff

import (
	"cmp"
	"slices"
)

// stretch is a series of evenly spaced times. A table has few, however long it is.
type stretch struct {
	first, step int64
	row, count  int
}

// times is all the times of a table, and how far the pairing has got in them.
type times struct {
	stretches []stretch
	rows      int
	row, at   int // the present row, and its stretch
}

func (t *times) add(time int64) {
	t.rows++
	if n := len(t.stretches); n > 0 {
		last := &t.stretches[n-1]
		if last.count == 1 && time > last.first {
			last.step = time - last.first
		}
		if last.step > 0 && time == last.first+int64(last.count)*last.step {
			last.count++
			return
		}
	}
	t.stretches = append(t.stretches, stretch{first: time, row: t.rows - 1, count: 1})
}

// step is that of the longest stretch, in seconds, or 0.
func (t *times) step() int64 {
	return slices.MaxFunc(t.stretches, func(a, b stretch) int { return cmp.Compare(a.count, b.count) }).step
}

func (t *times) left() int { return t.rows - t.row }

func (t *times) now() int64 {
	s := t.stretches[t.at]
	return s.first + int64(t.row-s.row)*s.step
}

func (t *times) advance() {
	t.row++
	if s := t.stretches[t.at]; t.row == s.row+s.count {
		t.at++
	}
}

func (t *times) beginsStretch() bool { return t.row == t.stretches[t.at].row }

// meeting is a way to go on: one side skips rows, until it is at the time of the other.
type meeting struct {
	skipped  int
	possible int // the most pairs that can follow
	even     int // how many follow before a stretch ends
}

func (m meeting) compare(other meeting) int {
	return cmp.Or(cmp.Compare(m.possible, other.possible), cmp.Compare(m.even, other.even))
}

// meet finds the best of the rows to come that have the other's present time. Of equals it is the last, since design days come first.
func (t *times) meet(other *times) (best meeting, found bool) {
	const stretchesSearched = 1000 // so that uneven times do not cost the square of their number
	time, theirs := other.now(), other.stretches[other.at]
	for _, s := range t.stretches[t.at:min(t.at+stretchesSearched, len(t.stretches))] {
		n := (time - s.first) / max(s.step, 1)
		row := s.row + int(n)
		if n < 0 || n >= int64(s.count) || s.first+n*s.step != time || row < t.row {
			continue
		}
		m := meeting{skipped: row - t.row, possible: min(t.rows-row, other.left()), even: min(s.count-int(n), theirs.row+theirs.count-other.row)}
		if !found || m.compare(best) >= 0 {
			best, found = m, true
		}
	}
	return best, found
}

// unpaired says how many rows of a or of b have no partner, from the present ones on. Two zeros make those a pair.
func unpaired(a, b *times) (inA, inB int) {
	if a.left() == 0 || b.left() == 0 {
		return a.left(), b.left()
	}
	if a.now() == b.now() && (a.left() == b.left() || !a.beginsStretch() && !b.beginsStretch()) {
		return 0, 0
	}
	ofA, aMeets := a.meet(b)
	ofB, bMeets := b.meet(a)
	switch {
	case aMeets && bMeets && cmp.Or(ofA.compare(ofB), cmp.Compare(ofA.skipped, ofB.skipped)) >= 0:
		return ofA.skipped, 0
	case aMeets && bMeets:
		return 0, ofB.skipped
	case aMeets, !bMeets && a.now() < b.now():
		return 1, 0
	}
	return 0, 1
}
