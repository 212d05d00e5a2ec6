package report

import (
	"io"
	"slices"
)

// CheckKind is the Kind of a chart that shows a test's check.
const CheckKind = "check"

// Case is what became of a test case.
type Case struct {
	File, Name string
	Status     string
	Passed     bool
	Findings   []string
	Samples    *Samples // nil without a recording
}

// Tests gathers cases, whose samples share the room of one run.
type Tests struct{ cases []Case }

// Add takes in a finished case.
func (t *Tests) Add(c Case) {
	t.cases = append(t.cases, c)
	for all := samplesOf(t.cases); cellsOf(all) > maxCells; {
		if !widenLargest(all) {
			break
		}
	}
}

func samplesOf(cases []Case) (all []*Samples) {
	for _, c := range cases {
		if !c.Samples.isEmpty() {
			all = append(all, c.Samples)
		}
	}
	return all
}

func cellsOf(all []*Samples) (cells int) {
	for _, s := range all {
		cells += s.cells()
	}
	return cells
}

type testsPage struct {
	chartsPage
	Cases []Case
}

// Write writes the page, with the cases that passed last.
func (t *Tests) Write(w io.Writer, h Heading) error {
	var passed, others []Case
	for _, c := range t.cases {
		if c.Passed {
			passed = append(passed, c)
		} else {
			others = append(others, c)
		}
	}
	p := testsPage{chartsPage{Heading: h, Shading: "A check failed"}, slices.Concat(others, passed)}
	for _, c := range p.Cases {
		if !c.Samples.isEmpty() {
			p.Titles = append(p.Titles, c.Status+": "+c.Name+" ("+c.File+")")
		}
	}
	return p.write(w, samplesOf(p.Cases), func(w io.Writer) error { return render(w, "tests.html", p) })
}
