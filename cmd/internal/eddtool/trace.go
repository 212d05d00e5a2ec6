// Package eddtool filters, summarises and compares EDD traces, in flat memory.
package eddtool

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/edd"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/words"
)

// Filter chooses the lines that meet all of its conditions. The zero Filter chooses every line.
type Filter struct {
	Programs []string
	Variable string // set or read
	OnlySet  bool   // not the lines that only read Variable
	Period   period.Period
	Phase    string // "setup", "warmup", "sizing" or "run"
	LastRun  bool   // only the last environment, after its warm-up
	Errors   bool
}

// Trace gives the lines of a file that a filter chooses.
type Trace struct {
	path    string
	filter  Filter
	reader  *edd.Reader
	release []func()

	firstLine      int // of the last run
	lastLine       int
	read, chosen   int
	passedMidnight bool // a stamp has started at 24:00
	cutOff         error
	statements     map[statement]bool // whether the filter's names choose it
}

type statement struct{ program, text string }

// Open starts reading a trace, which may be gzipped. Close it at the end.
func Open(path string, filter Filter) (_ *Trace, err error) {
	filter.Period = filter.Period.WithoutYears()
	filter.Variable = syntax.Upper(filter.Variable)
	t := &Trace{path: path, filter: filter, statements: map[statement]bool{}}
	defer func() {
		if err != nil {
			t.Close()
		}
	}()
	if filter.LastRun {
		var remove func()
		path, remove, err = textfile.Unpacked(path) // it is read twice, and may be a pipe
		if err != nil {
			return nil, err
		}
		t.release = append(t.release, remove)
		if err := t.findLastRun(path); err != nil {
			return nil, err
		}
	}
	return t, t.start(path)
}

func (t *Trace) start(path string) error {
	file, err := textfile.Open(path)
	if err != nil {
		return err
	}
	t.reader = edd.NewReader(t.path, file)
	t.release = append(t.release, file.Close)
	return nil
}

// Close releases the file.
func (t *Trace) Close() {
	for _, release := range slices.Backward(t.release) {
		release()
	}
}

// findLastRun sets firstLine. It skips the run's warm-up, which an older trace does not tell apart from the set-up passes.
func (t *Trace) findLastRun(path string) error {
	if err := t.start(path); err != nil {
		return err
	}
	environment := ""
	for {
		l, err := t.reader.Next()
		switch {
		case errors.Is(err, io.EOF) || errors.Is(err, edd.ErrCutOff):
			return nil
		case err != nil:
			return err
		case !isInPhase(l, "run"):
			t.firstLine = l.Number + 1
		case l.Environment != environment:
			t.firstLine = l.Number
			environment = l.Environment
		}
	}
}

// next gives the next chosen line, or nil at the end.
func (t *Trace) next() (*edd.Line, error) {
	for {
		l, err := t.reader.Next()
		switch {
		case errors.Is(err, edd.ErrCutOff):
			t.cutOff = err
			return nil, nil
		case errors.Is(err, io.EOF):
			return nil, nil
		case err != nil:
			return nil, err
		}
		t.read++
		t.passedMidnight = t.passedMidnight || l.Start >= 24*time.Hour
		if t.chooses(l) {
			t.chosen++
			t.lastLine = l.Number
			return l, nil
		}
	}
}

// hasLateStamps reports whether the trace is from before EnergyPlus 25.2, where a stamp outside the HVAC loop
// is a timestep late. Those give themselves away at the end of a day, so it may read on.
func (t *Trace) hasLateStamps() bool {
	for !t.passedMidnight {
		if l, _ := t.next(); l == nil { // an error ends the search too
			break
		}
	}
	return t.passedMidnight
}

func (t *Trace) each(use func(*edd.Line) error) error {
	for {
		l, err := t.next()
		if l == nil {
			return err
		}
		if err := use(l); err != nil {
			return err
		}
	}
}

func (t *Trace) chooses(l *edd.Line) bool {
	f := &t.filter
	return t.isNamed(l) && l.Number >= t.firstLine && (l.Failed || !f.Errors) && isInPhase(l, f.Phase) && (f.Period.IsZero() || isInPeriod(l, f.Period))
}

func (t *Trace) isNamed(l *edd.Line) bool {
	f := &t.filter
	if len(f.Programs) == 0 && f.Variable == "" {
		return true
	}
	s := statement{l.Program, l.Text}
	isNamed, isKnown := t.statements[s]
	if !isKnown {
		isNamed = (len(f.Programs) == 0 || hasName(f.Programs, l.Program)) && (f.Variable == "" || f.hasVariable(l.Text))
		t.statements[s] = isNamed
	}
	return isNamed
}

func (f *Filter) hasVariable(text string) bool {
	if f.OnlySet {
		return strings.EqualFold(target(text), f.Variable)
	}
	return hasName(variables(text), f.Variable)
}

func hasName(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

func isInPhase(l *edd.Line, phase string) bool {
	switch phase {
	case "setup":
		return l.Setup
	case "warmup":
		return l.Warmup
	case "sizing":
		return l.Sizing
	case "run":
		return !l.Setup && !l.Warmup && !l.Sizing
	}
	return true
}

func isInPeriod(l *edd.Line, p period.Period) bool {
	const leapYear = 2000 // a stamp has no year, and may be of 29 February
	day := time.Date(leapYear, time.Month(l.Month), l.Day, 0, 0, 0, 0, time.UTC)
	return l.Month > 0 && p.Contains(day.Add(l.Start), day.Add(l.End))
}

// Warnings tells of a cut-off end and of filters that matched nothing, once the trace has been read to its end.
func (t *Trace) Warnings() []string {
	var warnings []string
	if t.cutOff != nil {
		warnings = append(warnings, t.cutOff.Error())
	}
	if gaps := t.reader.Gaps(); gaps > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: passed over %s with no trace, such as [...]", t.path, words.Count(gaps, "line")))
	}
	if t.read == 0 {
		return append(warnings, t.path+": no statement is traced. For that, EnergyPlus needs Output:EnergyManagementSystem, None, None, Verbose;")
	}
	programs, names := map[string]bool{}, map[string]bool{}
	for s := range t.statements {
		programs[s.program] = true
		for _, name := range variables(s.text) {
			names[name] = true
		}
	}
	unknown := t.unknown("program", programs, t.filter.Programs...)
	if t.filter.Variable != "" {
		unknown = append(unknown, t.unknown("variable", names, t.filter.Variable)...)
	}
	if t.chosen == 0 && len(unknown) == 0 {
		return append(warnings, t.path+": no line matches the filters.")
	}
	return append(warnings, unknown...)
}

func (t *Trace) unknown(kind string, seen map[string]bool, wanted ...string) (warnings []string) {
	known := slices.Sorted(maps.Keys(seen))
	for _, name := range wanted {
		if !hasName(known, name) {
			warnings = append(warnings, strings.TrimSpace(fmt.Sprintf("%s: no line has the %s %s. %s", t.path, kind, name, words.DidYouMean(name, known))))
		}
	}
	return warnings
}
