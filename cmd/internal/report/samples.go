package report

import (
	"encoding/binary"
	"math"
	"slices"
	"time"

	"github.com/erlrun/erlrun/interp"
)

const (
	// maxCells keeps the samples to 4.2 MB of the page, at 12 characters a cell.
	maxCells = 350_000
	// stampCells is the room that a bucket's two stamps take, in cells.
	stampCells = 2
	minBuckets = 8
)

// What a bucket's steps held, as bits. page/samples.js has the same.
const (
	hasNumber byte = 1 << iota
	hasNull
	hasUnset
	hasNaN
	hasInfinity
	hasMinusInfinity
	hasMark
)

// cell sums up one line over one bucket of steps.
type cell struct {
	low, high float64 // of the finite numbers
	has       byte
}

var emptyCell = cell{low: math.Inf(1), high: math.Inf(-1)}

// Value is what a line has at one step.
type Value struct{ cell cell }

// Null is a gap in a line.
var Null = only(hasNull)

func only(has byte) Value { return Value{cell{emptyCell.low, emptyCell.high, has}} }

// Number makes a Value.
func Number(x float64) Value {
	switch {
	case math.IsNaN(x):
		return only(hasNaN)
	case math.IsInf(x, 1):
		return only(hasInfinity)
	case math.IsInf(x, -1):
		return only(hasMinusInfinity)
	}
	return Value{cell{x, x, hasNumber}}
}

// ValueOf takes a variable's value.
func ValueOf(v interp.Value) Value {
	x, isNumber := v.Float()
	if v.IsNull() {
		return Null
	} else if !isNumber {
		return only(hasUnset)
	}
	return Number(x)
}

func (c *cell) merge(other cell) {
	*c = cell{min(c.low, other.low), max(c.high, other.high), c.has | other.has}
}

// bucket is some steps in a row. Its stamps are wall-clock seconds, and need not be in order.
type bucket struct {
	first, last int64
	cells       []cell // by line
}

// Samples keeps a run's values in bounded memory: every step of a short run, and the extremes of
// ever wider buckets as the run grows.
type Samples struct {
	charts     []Chart
	lineOf     []int // by chart. Its other line, if any, is the next
	lines      int
	first      []int // the charts that come before the rest
	buckets    []bucket
	maxBuckets int
	steps      int // recorded so far
	width      int // steps in a full bucket
}

// NewSamples prepares to record charts, which the methods know by their index.
func NewSamples(charts []Chart) *Samples {
	s := &Samples{charts: charts, width: 1}
	for _, c := range charts {
		s.lineOf = append(s.lineOf, s.lines)
		s.lines++
		if c.Other != "" {
			s.lines++
		}
	}
	s.maxBuckets = max(maxCells/(s.lines+stampCells), minBuckets)
	return s
}

// Step starts the next step.
func (s *Samples) Step(stamp time.Time) {
	_, offset := stamp.Zone()
	wall := stamp.Unix() + int64(offset)
	if s.steps == s.maxBuckets*s.width {
		s.widen()
	}
	if s.steps == len(s.buckets)*s.width {
		s.buckets = append(s.buckets, bucket{first: wall, cells: slices.Repeat([]cell{emptyCell}, s.lines)})
	}
	s.steps++
	s.buckets[len(s.buckets)-1].last = wall
}

// linesAt gives a step's cells, from a chart's first line on.
func (s *Samples) linesAt(chart, step int) []cell {
	return s.buckets[step/s.width].cells[s.lineOf[chart]:]
}

// Add gives a chart its value at the present step.
func (s *Samples) Add(chart int, v Value) {
	s.linesAt(chart, s.steps-1)[0].merge(v.cell)
}

// AddOther does so for the chart's other line.
func (s *Samples) AddOther(chart int, v Value) {
	s.linesAt(chart, s.steps-1)[1].merge(v.cell)
}

// Mark shades a chart at a step, counted from 0.
func (s *Samples) Mark(chart, step int) {
	s.linesAt(chart, step)[0].has |= hasMark
}

// Flag gives a chart a word such as "differs", and puts it before all but those that were flagged earlier.
func (s *Samples) Flag(chart int, word string) {
	s.charts[chart].flag = word
	s.first = append(s.first, chart)
}

func (s *Samples) cells() int { return len(s.buckets) * (s.lines + stampCells) }

// widenLargest reports false if none can be made smaller.
func widenLargest(all []*Samples) bool {
	wide := slices.DeleteFunc(slices.Clone(all), func(s *Samples) bool { return len(s.buckets) <= minBuckets })
	if len(wide) > 0 {
		slices.MaxFunc(wide, func(a, b *Samples) int { return a.cells() - b.cells() }).widen()
	}
	return len(wide) > 0
}

// widen merges the buckets in pairs.
func (s *Samples) widen() {
	for i, b := range s.buckets {
		into := &s.buckets[i/2]
		if i%2 == 0 {
			*into = b
			continue
		}
		into.last = b.last
		for v, c := range b.cells {
			into.cells[v].merge(c)
		}
	}
	s.buckets = slices.Delete(s.buckets, (len(s.buckets)+1)/2, len(s.buckets))
	s.width *= 2
}

// encode gives nine bytes a bucket. The first is cell.has. The rest are the value as a float64 if the width is 1,
// or else the upperHalf of the lowest value and that of the highest.
func (s *Samples) encode(line int) (cells []byte) {
	for _, b := range s.buckets {
		x := b.cells[line]
		bits := math.Float64bits(x.low)
		if s.width > 1 {
			bits = upperHalf(x.low)<<32 | upperHalf(x.high)
		}
		cells = binary.BigEndian.AppendUint64(append(cells, x.has), bits)
	}
	return cells
}

// isConstant reports whether a line is one number throughout, or always Null, and unmarked.
func (s *Samples) isConstant(line int) bool {
	all := emptyCell
	for _, b := range s.buckets {
		all.merge(b.cells[line])
	}
	return all.has == hasNumber && all.low == all.high || all.has == hasNull || all.has == hasUnset
}

// upperHalf rounds x to 32 bits that keep six digits and, unlike a float32, the whole range.
func upperHalf(x float64) uint64 {
	const largest = 1.79769e308 // does not round up to infinity
	return (math.Float64bits(min(max(x, -largest), largest)) + 1<<31) >> 32
}
