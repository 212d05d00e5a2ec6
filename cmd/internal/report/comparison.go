package report

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/diff"
	table "github.com/erlrun/erlrun/internal/recorded/series"
)

// Comparison overlays the two files of a diff.
type Comparison struct {
	of      *diff.Comparison
	samples *Samples
	times   int   // that were paired when the present step began
	filled  []int // steps, by chart
}

// NewComparison prepares for one that has not yet run.
func NewComparison(of *diff.Comparison) *Comparison {
	other := filepath.Base(of.B.Path)
	if other == filepath.Base(of.A.Path) {
		other = of.B.Path
	}
	var charts []Chart
	for _, column := range of.Columns {
		charts = append(charts, Chart{Name: column.Name, Unit: column.Unit, Other: other})
	}
	return &Comparison{of: of, samples: NewSamples(charts), filled: make([]int, len(charts))}
}

// Add is a diff.Hook. A column that is compared less often than others is drawn over its whole interval.
func (c *Comparison) Add(column int, p diff.Point, differs bool) {
	s := c.samples
	if c.times != c.of.Times {
		c.times = c.of.Times
		s.Step(p.Time)
	}
	for step := c.filled[column]; step < s.steps; step++ {
		lines := s.linesAt(column, step)
		lines[0].merge(cellOf(p.A))
		lines[1].merge(cellOf(p.B))
		if differs {
			s.Mark(column, step)
		}
	}
	c.filled[column] = s.steps
}

func cellOf(x float64) cell {
	if table.IsNull(x) {
		return Null.cell
	}
	return Number(x).cell
}

type comparisonPage struct {
	chartsPage
	A, B, Text string
}

// Write writes the page, once the comparison has run.
func (c *Comparison) Write(w io.Writer, h Heading) error {
	for _, column := range c.of.Differing() {
		isIt := func(chart Chart) bool { return chart.Name == column.Name && chart.flag == "" }
		c.samples.Flag(slices.IndexFunc(c.samples.charts, isIt), "differs")
	}
	var text strings.Builder
	if err := c.of.WriteText(&text); err != nil {
		return err
	}
	h.Summary, h.Notes = c.of.Verdict(), c.of.Notes()
	p := comparisonPage{chartsPage{Heading: h, Shading: "They differ"}, c.of.A.Path, c.of.B.Path, text.String()}
	return p.write(w, []*Samples{c.samples}, func(w io.Writer) error { return render(w, "comparison.html", p) })
}
