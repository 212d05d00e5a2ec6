package trendlog

import (
	"math"
	"slices"
)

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
