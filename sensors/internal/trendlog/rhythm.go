package trendlog

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

const year = 365 * day

// rhythm counts the spacings of a series' stamps.
type rhythm struct {
	first, last int64
	previous    int64
	rows        int
	spacings    map[int64]*spacing // by their round length
	divisor     int64              // of all of them

	latestGap int64
	latest    *spacing

	interval int64 // set by settle; 0 for a point logged on change
}

type spacing struct {
	length       int64
	count, exact int
	example      int64 // a stamp at which one starts: an exact one, if there is any
}

func (r *rhythm) add(at int64) {
	gap, start := abs(at-r.previous), min(at, r.previous)
	r.previous = at
	if r.rows++; r.rows == 1 {
		r.first, r.last, r.spacings = at, at, map[int64]*spacing{}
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
		r.latestGap, r.latest, r.divisor = gap, r.spacings[length], gcd(r.divisor, gap)
	}
	if r.latest.count++; gap == r.latest.length {
		if r.latest.exact++; r.latest.exact == 1 {
			r.latest.example = start
		}
	}
}

// settle finds the interval at which the series was logged, if it has one.
func (r *rhythm) settle() {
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

// jitter is how far a stamp may stray and still belong to its place in a rhythm.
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

// findGrid follows the interval at which most samples were logged.
func findGrid(all []*rhythm, first int64) (g grid, note string) {
	votes := map[int64]int{}
	for _, r := range all {
		if r.interval > 0 {
			votes[r.interval] += r.spacings[r.interval].count
		}
	}
	if len(votes) == 0 {
		g = grid{interval: irregularInterval(all), anchor: first}
		if slices.ContainsFunc(all, func(r *rhythm) bool { return r.divisor > 0 }) {
			note = fmt.Sprintf("The stamps have no regular spacing, so the recording's interval was taken as %s.", spell(g.interval))
		}
		return g, note
	}
	g = grid{regular: true, interval: slices.MaxFunc(slices.Sorted(maps.Keys(votes)), func(a, b int64) int { return votes[a] - votes[b] })}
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
	return g, ""
}

// irregularInterval is the longest usual step that lands on every stamp, or else that is shorter than most spacings.
func irregularInterval(all []*rhythm) int64 {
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

// spell words a length of time.
func spell(seconds int64) string {
	switch {
	case seconds%day == 0 || seconds > 3*day:
		return plural(int((seconds+day/2)/day), "day")
	case seconds%hour == 0 || seconds > 6*hour:
		return plural(int((seconds+hour/2)/hour), "hour")
	case seconds%minute == 0 || seconds > 10*minute:
		return plural(int((seconds+minute/2)/minute), "minute")
	}
	return plural(int(seconds), "second")
}
