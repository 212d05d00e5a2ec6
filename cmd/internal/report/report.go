package report

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// Run is what a page shows.
type Run struct {
	Heading
	Verdict       string // on how the run agrees with its recording
	Stopped       error  // the program's failure, if any
	InputWarnings []string
	Warnings      []host.Warning
	Findings      []lint.Finding // only the warnings are shown
	Samples       *Samples
	Coverage      *host.Coverage
}

type page struct {
	chartsPage
	Steps    int
	Verdict  string
	Fatal    *problem
	Problems []problem
	Source   source
}

// problem is a warning, or the fatal error.
type problem struct {
	Code, Headline, Rest string
	Times                int
	Line                 *line // where it is in the source, if anywhere
}

// Write writes a run's page.
func Write(w io.Writer, r Run) error {
	p := newPage(r)
	return p.write(w, []*Samples{r.Samples}, func(w io.Writer) error { return render(w, "run.html", p) })
}

func newPage(r Run) page {
	p := page{chartsPage: chartsPage{Heading: r.Heading}, Steps: r.Samples.steps, Verdict: r.Verdict, Source: newSource(r.Coverage)}
	if len(r.Samples.first) > 0 {
		p.Shading = "It differs from the recording"
	}
	var failure *interp.RunError
	if errors.As(r.Stopped, &failure) {
		fatal := p.describe(failure.Problem, failure, 1)
		p.Fatal = &fatal
		if fatal.Line != nil {
			fatal.Line.Stopped = true
		}
	}
	for _, text := range r.InputWarnings {
		p.Problems = append(p.Problems, newProblem("input", text))
	}
	for _, w := range r.Warnings {
		p.Problems = append(p.Problems, p.describe(w.Problem, w.Whole, w.Times))
	}
	for _, f := range r.Findings {
		isSame := func(w host.Warning) bool { return w.Problem.Pos == f.Pos && w.Problem.Code == f.Code }
		if f.Severity == lint.Warning && !slices.ContainsFunc(r.Warnings, isSame) {
			p.Problems = append(p.Problems, p.describe(f.Error, f.Error, 1))
		}
	}
	return p
}

func newProblem(code, text string) problem {
	headline, rest, _ := strings.Cut(text, "\n")
	return problem{Code: code, Headline: headline, Rest: rest}
}

// describe makes a problem, and marks its line in the source.
func (p *page) describe(cause *model.Error, whole error, times int) problem {
	described := newProblem(cause.Code, whole.Error())
	described.Times = times
	described.Line = p.Source.lineOf(cause)
	if described.Line != nil {
		described.Line.Codes = append(described.Line.Codes, cause.Code)
	}
	return described
}
