package eddtool

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/erlrun/erlrun/edd"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
)

// tally counts lines, and the values that they set.
type tally struct {
	lines, errors, nulls, nans, numbers int
	low, high                           float64
}

type programTally struct {
	tally
	name       string
	statements map[int]*statementTally
	variables  map[string]*tally
}

type statementTally struct {
	entries, errors int // entries leaves out the repeats of a WHILE
	firstError      string
	variable        *tally // nil unless it is a SET
}

// Summary writes the calls, errors and value ranges of each program, and of each variable that it sets.
func Summary(w io.Writer, t *Trace) error {
	var programs []*programTally // in the order of their first calls
	byName := map[string]*programTally{}
	loopsBack := false // the last line was an ENDWHILE that repeats its loop
	err := t.each(func(l *edd.Line) error {
		p := byName[l.Program]
		if p == nil {
			p = &programTally{name: l.Program, statements: map[int]*statementTally{}, variables: map[string]*tally{}}
			byName[l.Program] = p
			programs = append(programs, p)
		}
		p.count(l, loopsBack && strings.HasPrefix(l.Text, "WHILE"))
		loopsBack = l.Value != 0 && strings.HasPrefix(l.Text, "ENDWHILE")
		return nil
	})
	if err != nil || len(programs) == 0 {
		return err
	}
	var table, errorList strings.Builder
	columns := tabwriter.NewWriter(&table, 0, 0, 2, ' ', 0)
	fmt.Fprintln(columns, "Program, and what it sets\tCalls\tLines\tErrors\tNull\tLowest\tHighest")
	for _, p := range programs {
		p.write(columns, &errorList)
	}
	_ = columns.Flush() // writing to a strings.Builder cannot fail
	if errorList.Len() > 0 {
		table.WriteString("\n" + errorList.String())
	}
	_, err = io.WriteString(w, table.String())
	return err
}

func (p *programTally) count(l *edd.Line, isRepeat bool) {
	s := p.statements[l.ProgramLine]
	if s == nil {
		s = &statementTally{}
		if name := target(l.Text); name != "" {
			s.variable = cmp.Or(p.variables[name], &tally{})
			p.variables[name] = s.variable
		}
		p.statements[l.ProgramLine] = s
	}
	if !isRepeat {
		s.entries++
	}
	if l.Failed {
		s.errors++
		if s.errors == 1 {
			s.firstError = fmt.Sprintf("first at %s\n    %s\n    %s", when(l), l.Text, errorText(l))
		}
	}
	p.add(l, s.variable != nil)
	if s.variable != nil {
		s.variable.add(l, true)
	}
}

func (t *tally) add(l *edd.Line, isSet bool) {
	t.lines++
	switch {
	case l.Failed:
		t.errors++
	case !isSet:
	case !l.HasValue:
		t.nulls++
	case math.IsNaN(l.Value):
		t.nans++
	case t.numbers == 0:
		t.numbers = 1
		t.low, t.high = l.Value, l.Value
	default:
		t.numbers++
		t.low, t.high = min(t.low, l.Value), max(t.high, l.Value)
	}
}

func (p *programTally) write(table, errorList io.Writer) {
	lines := slices.Sorted(maps.Keys(p.statements))
	fmt.Fprintf(table, "%s\t%d\t%s\n", p.name, p.statements[lines[0]].entries, p.cells()) // every call runs the first line
	for _, name := range slices.Sorted(maps.Keys(p.variables)) {
		fmt.Fprintf(table, "  %s\t\t%s\n", name, p.variables[name].cells())
	}
	for _, line := range lines {
		if s := p.statements[line]; s.errors > 0 {
			fmt.Fprintf(errorList, "%s line %d: %s, %s\n", p.name, line, words.Count(s.errors, "error"), s.firstError)
		}
	}
}

func (t *tally) cells() string {
	low, high := "-", "-"
	if t.numbers > 0 {
		low, high = number.Format(t.low), number.Format(t.high)
	}
	if t.nans > 0 {
		high += " (NaN " + words.Count(t.nans, "time") + ")"
	}
	return fmt.Sprintf("%d\t%d\t%d\t%s\t%s", t.lines, t.errors, t.nulls, low, high)
}
