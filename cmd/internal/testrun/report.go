package testrun

import (
	"encoding/xml"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
)

// Totals counts results.
type Totals struct{ Passed, Failed, Faulty int }

func count(suites ...Suite) (t Totals) {
	for _, s := range suites {
		for _, r := range s.Results {
			switch {
			case r.Fault != nil:
				t.Faulty++
			case r.failed():
				t.Failed++
			default:
				t.Passed++
			}
		}
	}
	return t
}

// Totals counts the results so far.
func (r *Runner) Totals() Totals { return count(r.suites...) }

func (r *Result) status() string {
	if r.Fault != nil {
		return "ERROR"
	} else if r.failed() {
		return "FAIL"
	}
	return "ok"
}

// Text gives a line for each case, and its findings. How a recording was read shows if the case failed, or if verbose.
func (s Suite) Text(verbose bool) string {
	if len(s.Results) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString(s.Path + "\n")
	for _, r := range s.Results {
		details := slices.Concat(r.failures, r.passes)
		if r.failed() || verbose {
			details = slices.Concat(details, r.notes)
		}
		fmt.Fprintf(&b, "  %-5s %s\n", r.status(), r.Name)
		for _, detail := range details {
			const indent = "        "
			b.WriteString(indent + strings.ReplaceAll(detail, "\n", "\n"+indent) + "\n")
		}
	}
	return b.String()
}

// Finish logs the warnings that were only counted, and gives the coverage of each model and the totals.
func (r *Runner) Finish(verbose bool) string {
	text := "\n"
	for _, s := range r.subjects {
		s.warnings.Finish()
		if s.hasRun {
			text += s.coverage(verbose)
		}
	}
	return text + r.Totals().String() + "\n"
}

func (t Totals) String() string {
	text := fmt.Sprintf("%s passed, %d failed", words.Count(t.Passed, "case"), t.Failed)
	if t.Faulty > 0 {
		text += fmt.Sprintf(", %d could not be run", t.Faulty)
	}
	return text + "."
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

func (t Totals) junit() junitCounts {
	return junitCounts{t.Passed + t.Failed + t.Faulty, t.Failed, t.Faulty}
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Seconds string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

func newJUnitProblem(text string) *junitProblem {
	firstLine, _, _ := strings.Cut(text, "\n")
	return &junitProblem{firstLine, text}
}

// WriteJUnit writes the results so far as JUnit XML, with a suite for each file.
func (r *Runner) WriteJUnit(w io.Writer) error {
	report := junitReport{junitCounts: r.Totals().junit()}
	for _, s := range r.suites {
		suite := junitSuite{Name: filepath.ToSlash(s.Path), junitCounts: count(s).junit()}
		for _, result := range s.Results {
			c := junitCase{Name: result.Name, Class: suite.Name, Seconds: fmt.Sprintf("%.3f", result.took.Seconds())}
			c.Output = strings.Join(slices.Concat(result.passes, result.notes), "\n")
			if result.Fault != nil {
				c.Error = newJUnitProblem(result.Fault.Error())
			} else if result.failed() {
				c.Failure = newJUnitProblem(strings.Join(result.failures, "\n"))
			}
			suite.Cases = append(suite.Cases, c)
		}
		report.Suites = append(report.Suites, suite)
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}
