package report

import (
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

const (
	// maxSweepCells keeps the variants to 4 MB of the page, at 26 characters a cell.
	maxSweepCells = 150_000
	maxVariants   = 10_000 // that a browser draws without a wait
	maxFailures   = 50
)

// Sweep keeps a sweep's rows in bounded memory: all of a small one, and of a large one a random sample and the lowest.
type Sweep struct {
	params, measures, statistics []string

	seen, failed int
	sample       []*variant
	lowest       []lowest // by column, after the parameters
	failures     []problem
	random       *rand.Rand
}

type variant struct {
	Cells  []string `json:"cells"`
	Failed bool     `json:"failed,omitempty"`
}

type lowest struct {
	variant *variant
	value   float64
}

// NewSweep prepares for rows that have the parameters, each measure's statistics, and an error or "".
func NewSweep(params, measures, statistics []string) *Sweep {
	return &Sweep{
		params: params, measures: measures, statistics: statistics,
		lowest: slices.Repeat([]lowest{{value: math.Inf(1)}}, len(measures)*len(statistics)),
		random: rand.New(rand.NewPCG(1, 1)), // every nth row would miss some values of a grid's last parameter
	}
}

// Row takes in the next variant.
func (s *Sweep) Row(cells []string) {
	failure := cells[len(cells)-1]
	v := &variant{cells[:len(cells)-1], failure != ""}
	s.seen++
	if v.Failed {
		s.noteFailure(v, failure)
	}
	for i, cell := range v.Cells[len(s.params):] {
		x, err := strconv.ParseFloat(cell, 64)
		if err == nil && x < s.lowest[i].value && !math.IsInf(x, 0) {
			s.lowest[i] = lowest{v, x}
		}
	}
	if len(s.sample) < min(maxSweepCells/len(cells), maxVariants) {
		s.sample = append(s.sample, v)
	} else if i := s.random.IntN(s.seen); i < len(s.sample) {
		s.sample[i] = v
	}
}

func (s *Sweep) noteFailure(v *variant, message string) {
	s.failed++
	if s.failed > maxFailures {
		return
	}
	var settings []string
	for i, name := range s.params {
		settings = append(settings, name+" = "+v.Cells[i])
	}
	s.failures = append(s.failures, problem{Headline: strings.Join(settings, ", "), Rest: message})
}

type sweepPage struct {
	Heading
	Seen, Failed int
	Failures     []problem
	Statistics   []string
	Plots        plots
}

// plots is what the page's script reads.
type plots struct {
	Params   []string   `json:"params"`
	Measures []string   `json:"measures"`
	Rows     []*variant `json:"rows"`
}

// Write writes the page.
func (s *Sweep) Write(w io.Writer, h Heading) error {
	rows := slices.Clone(s.sample)
	for _, l := range s.lowest {
		if l.variant != nil && !slices.Contains(rows, l.variant) {
			rows = append(rows, l.variant)
		}
	}
	return render(w, "sweep.html", sweepPage{h, s.seen, s.failed, s.failures, s.statistics, plots{s.params, s.measures, rows}})
}
