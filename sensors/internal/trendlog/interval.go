package trendlog

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/erlrun/erlrun/internal/words"
)

// gapStats counts the spacings of a series' stamps.
type gapStats struct {
	first, last int64
	previous    int64
	rows        int
	spacings    map[int64]*spacing // by their round length
	divisor     int64              // the greatest common divisor of the gaps

	// Most gaps repeat the one before, which saves a look-up.
	latestGap int64
	latest    *spacing

	interval int64 // set by findInterval; 0 for a point logged on change
}

type spacing struct {
	length       int64
	count, exact int
	example      int64 // a stamp at which one starts: an exact one, if there is any
}

func (r *gapStats) add(at int64) {
	gap, start := abs(at-r.previous), min(at, r.previous)
	r.previous = at
	r.rows++
	if r.rows == 1 {
		r.first, r.last = at, at
		r.spacings = map[int64]*spacing{}
		return
	}
	r.first, r.last = min(r.first, at), max(r.last, at)
	if gap == 0 {
		return
	}
	if gap != r.latestGap {
		length := roundSpacing(gap)
		if r.spacings[length] == nil {
			r.spacings[length] = &spacing{length: length, example: start}
		}
		r.latestGap, r.latest = gap, r.spacings[length]
		r.divisor = gcd(r.divisor, gap)
	}
	r.latest.count++
	if gap == r.latest.length {
		r.latest.exact++
		if r.latest.exact == 1 {
			r.latest.example = start
		}
	}
}

// findInterval finds the interval at which the series was logged, if it has one.
func (r *gapStats) findInterval() {
	var commonest *spacing
	total := 0
	for _, s := range r.spacings {
		total += s.count
		if commonest == nil || cmp.Or(s.count-commonest.count, int(commonest.length-s.length)) > 0 {
			commonest = s
		}
	}
	if commonest == nil {
		return
	}
	share := 100 * commonest.count / total
	if share >= 75 || commonest.length <= hour && (share >= 50 || share >= 25 && commonest.count >= 20) {
		r.interval = commonest.length
	}
}

// jitter is how far a stamp may stray and still belong to its place on the grid.
func jitter(interval int64) int64 { return min(interval/5, minute-1) }

// roundSpacing gives the interval that a logger with this spacing was probably set to.
func roundSpacing(gap int64) int64 {
	if gap%minute == 0 {
		return gap
	}
	for _, usual := range [...]int64{10, 15, 20, 30, minute, 2 * minute, 3 * minute, 5 * minute, 10 * minute, 15 * minute, 20 * minute, 30 * minute, hour} {
		if abs(gap-usual) <= jitter(usual) {
			return usual
		}
	}
	if gap < 3*minute {
		return gap
	}
	return nearest(gap, 0, minute)
}

func floorMod(x, m int64) int64 { return (x%m + m) % m }

// nearest gives the point closest to t of the grid through anchor.
func nearest(t, anchor, spacing int64) int64 {
	t += spacing / 2
	return t - floorMod(t-anchor, spacing)
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// grid is the times at which a log is sampled.
type grid struct {
	interval, anchor int64
	regular          bool
}

// snap moves a stamp that only jitters onto the grid.
func (g grid) snap(t int64) int64 {
	if on := nearest(t, g.anchor, g.interval); g.regular && abs(on-t) <= jitter(g.interval) {
		return on
	}
	return t
}

// findGrid takes the interval at which most samples were logged.
func (l *Log) findGrid() {
	var all []*gapStats
	votes := map[int64]int{}
	for _, t := range l.tables {
		for _, s := range t.series {
			stats := &s.gapStats
			all = append(all, stats)
			if stats.interval > 0 {
				votes[stats.interval] += stats.spacings[stats.interval].count
			}
		}
	}
	if len(votes) > 0 {
		interval := slices.MaxFunc(slices.Sorted(maps.Keys(votes)), func(a, b int64) int { return votes[a] - votes[b] })
		l.grid = regularGrid(all, interval)
		return
	}
	first, _ := l.span()
	l.grid = grid{interval: irregularInterval(all), anchor: first.at}
	if slices.ContainsFunc(all, func(r *gapStats) bool { return r.divisor > 0 }) {
		l.notes = append(l.notes, fmt.Sprintf("The stamps have no regular spacing, so the recording's interval was taken as %s.", formatDuration(l.grid.interval)))
	}
}

// regularGrid goes through a stamp of the longest series that has this interval.
func regularGrid(all []*gapStats, interval int64) grid {
	g := grid{regular: true, interval: interval}
	var lead *spacing
	for _, r := range all {
		if s := r.spacings[g.interval]; r.interval == g.interval && (lead == nil || s.count > lead.count) {
			lead = s
		}
	}
	g.anchor = lead.example
	if 4*lead.exact < 3*lead.count { // the stamps jitter, probably about a round time
		for _, round := range []int64{gcd(g.interval, hour), gcd(g.interval, minute)} {
			if on := nearest(g.anchor, 0, round); abs(on-g.anchor) <= jitter(round) {
				g.anchor = on
				break
			}
		}
	}
	return g
}

// irregularInterval is the longest usual step that lands on every stamp, or else that is shorter than most spacings.
func irregularInterval(all []*gapStats) int64 {
	var divisor int64
	for _, r := range all {
		divisor = gcd(divisor, r.divisor)
	}
	for _, step := range []int64{15 * minute, 10 * minute, 5 * minute} {
		longer := 0
		for _, r := range all {
			for _, s := range r.spacings {
				if s.length >= step {
					longer += s.count
				} else {
					longer -= 3 * s.count
				}
			}
		}
		if divisor%step == 0 || divisor%(5*minute) != 0 && longer > 0 {
			return step
		}
	}
	return minute
}

// formatDuration gives a length of time in words, such as "15 minutes".
func formatDuration(seconds int64) string {
	switch {
	case seconds%day == 0 || seconds > 3*day:
		return words.Count(int((seconds+day/2)/day), "day")
	case seconds%hour == 0 || seconds > 6*hour:
		return words.Count(int((seconds+hour/2)/hour), "hour")
	case seconds%minute == 0 || seconds > 10*minute:
		return words.Count(int((seconds+minute/2)/minute), "minute")
	}
	return words.Count(int(seconds), "second")
}
