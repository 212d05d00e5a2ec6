package diff

import (
	"math"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/recorded/series"
)

// Column is a series that both files have, and how it compares.
type Column struct {
	Name, Unit          string
	Compared, Differing int
	First, Worst        Point
	// The totals leave out Null.
	TotalA, TotalB float64

	inA, inB   int           // places in a row
	interval   time.Duration // over which rows are merged, or 0
	isTotal    bool
	isRounded  bool // by merging or converting
	sumA, sumB float64
	rows       int
}

// Point is the two values of a column at one time. series.IsNull tells Null.
type Point struct {
	Time time.Time
	A, B float64
}

// distance ranks differences. One with Null or NaN is the greatest.
func (p Point) distance() float64 {
	if d := math.Abs(p.A - p.B); !math.IsNaN(d) {
		return d
	}
	return math.Inf(1)
}

// rounding is what our own sums and conversions may cost.
var rounding = []host.Tolerance{{Amount: 1e-12}, {Amount: 1e-7, IsPercent: true}}

// isWithin takes a percentage of the larger value.
func (p Point) isWithin(t host.Tolerance) bool {
	if math.IsNaN(p.A) && math.IsNaN(p.B) {
		return series.IsNull(p.A) == series.IsNull(p.B)
	}
	return t.Excess(p.A, p.B, max(math.Abs(p.A), math.Abs(p.B))) == 0
}

// merge takes in a pair of rows, and gives a point when an interval is complete.
func (c *Column) merge(p Point) (_ Point, isComplete bool) {
	if c.interval == 0 {
		return p, true
	}
	c.sumA += p.A
	c.sumB += p.B
	c.rows++
	if !ends(p.Time, c.interval) {
		return p, false
	}
	p.A, p.B = c.sumA, c.sumB
	if !c.isTotal {
		p.A, p.B = p.A/float64(c.rows), p.B/float64(c.rows)
	}
	c.sumA, c.sumB, c.rows = 0, 0, 0
	return p, true
}

func (c *Column) count(p Point, allowed host.Tolerance) (differs bool) {
	c.Compared++
	if !series.IsNull(p.A) {
		c.TotalA += p.A
	}
	if !series.IsNull(p.B) {
		c.TotalB += p.B
	}
	if p.isWithin(allowed) || c.isRounded && slices.ContainsFunc(rounding, p.isWithin) {
		return false
	}
	c.Differing++
	if c.Differing == 1 {
		c.First, c.Worst = p, p
	} else if p.distance() > c.Worst.distance() {
		c.Worst = p
	}
	return true
}

// matchColumns gives, for each column of a, its partner in b or -1. A loose match lets Zone_Temp meet "Zone Temp".
func matchColumns(a, b []series.Column, isLoose bool) []int {
	ways := []func(series.Column) []string{
		func(c series.Column) []string { return []string{strings.ToUpper(c.Name)} },
		func(c series.Column) []string { return names(c, unicode.ToUpper) },
	}
	if isLoose {
		ways = append(ways, func(c series.Column) []string { return names(c, letterOrDigit) })
	}
	partners, isTaken := slices.Repeat([]int{-1}, len(a)), make([]bool, len(b))
	for _, keys := range ways {
		byKey := map[string][]int{}
		for j, c := range b {
			for _, key := range keys(c) {
				byKey[key] = append(byKey[key], j)
			}
		}
		for i, c := range a {
			for _, key := range keys(c) {
				for _, j := range byKey[key] {
					if partners[i] < 0 && !isTaken[j] {
						partners[i], isTaken[j] = j, true
					}
				}
			}
		}
	}
	return partners
}

func names(c series.Column, mapping func(rune) rune) (all []string) {
	for _, name := range append([]string{c.Name}, c.Aliases...) {
		if key := strings.Map(mapping, name); key != "" {
			all = append(all, key)
		}
	}
	return all
}

func letterOrDigit(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return unicode.ToUpper(r)
	}
	return -1
}
