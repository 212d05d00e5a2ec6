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
)

// cell sums up one variable over one bucket of steps.
type cell struct {
	low, high float64 // of the finite numbers
	has       byte
}

var emptyCell = cell{low: math.Inf(1), high: math.Inf(-1)}

func (c *cell) add(v interp.Value) {
	switch x, isNumber := v.Float(); {
	case v.IsNull():
		c.has |= hasNull
	case !isNumber:
		c.has |= hasUnset
	case math.IsNaN(x):
		c.has |= hasNaN
	case math.IsInf(x, 1):
		c.has |= hasInfinity
	case math.IsInf(x, -1):
		c.has |= hasMinusInfinity
	default:
		c.merge(cell{x, x, hasNumber})
	}
}

func (c *cell) merge(other cell) {
	*c = cell{min(c.low, other.low), max(c.high, other.high), c.has | other.has}
}

// bucket is some steps in a row. Its stamps are wall-clock seconds, and need not be in order.
type bucket struct {
	first, last int64
	cells       []cell // by variable
}

// Samples keeps a run's values in bounded memory: every step of a short run, and the extremes of
// ever wider buckets as the run grows.
type Samples struct {
	variables  []interp.Variable
	buckets    []bucket
	maxBuckets int
	steps      int // recorded so far
	width      int // steps in a full bucket
}

// NewSamples prepares to record variables, in the order of their charts.
func NewSamples(variables []interp.Variable) *Samples {
	return &Samples{variables: variables, width: 1, maxBuckets: max(maxCells/(len(variables)+stampCells), minBuckets)}
}

// Row records the machine's values as the next step.
func (s *Samples) Row(stamp time.Time, m *interp.Machine) {
	_, offset := stamp.Zone()
	wall := stamp.Unix() + int64(offset)
	if s.steps == s.maxBuckets*s.width {
		s.widen()
	}
	if s.steps == len(s.buckets)*s.width {
		s.buckets = append(s.buckets, bucket{first: wall, cells: slices.Repeat([]cell{emptyCell}, len(s.variables))})
	}
	s.steps++
	b := &s.buckets[len(s.buckets)-1]
	b.last = wall
	for i := range b.cells {
		b.cells[i].add(m.Get(s.variables[i].Var))
	}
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

// charts is what the page's script reads.
type charts struct {
	Steps  int      `json:"steps"`
	Width  int      `json:"width"`
	First  []int64  `json:"first"`
	Last   []int64  `json:"last,omitempty"`
	Series []series `json:"series"`
}

type series struct {
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Detail string `json:"detail"`
	// Cells has nine bytes a bucket. The first is cell.has. The rest are the value as a float64 if Width is 1,
	// or else the upperHalf of the lowest value and that of the highest.
	Cells []byte `json:"cells"`
}

func (s *Samples) charts() charts {
	c := charts{Steps: s.steps, Width: s.width}
	for _, b := range s.buckets {
		c.First = append(c.First, b.first)
		if s.width > 1 {
			c.Last = append(c.Last, b.last)
		}
	}
	for i, v := range s.variables {
		var cells []byte
		for _, b := range s.buckets {
			x := b.cells[i]
			bits := math.Float64bits(x.low)
			if s.width > 1 {
				bits = upperHalf(x.low)<<32 | upperHalf(x.high)
			}
			cells = binary.BigEndian.AppendUint64(append(cells, x.has), bits)
		}
		c.Series = append(c.Series, series{v.UniqueName, v.Kind.String(), detail(v), cells})
	}
	return c
}

// upperHalf rounds x to 32 bits that keep six digits and, unlike a float32, the whole range.
func upperHalf(x float64) uint64 {
	const largest = 1.79769e308 // does not round up to infinity
	return (math.Float64bits(min(max(x, -largest), largest)) + 1<<31) >> 32
}
