package report

import (
	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/model"
)

// source is the programs, with their counts.
type source struct {
	tally
	Routines []routine
	lines    map[place]*line
}

type routine struct {
	tally
	Name  model.Field
	Lines []*line
}

// tally counts the lines that can run, and the conditions that ran and went only one way.
type tally struct{ Counted, Ran, OneWay int }

type line struct {
	host.LineCounts
	*syntax.Statement
	Depth   int
	Always  string   // "true" or "false", for a condition that never went the other way
	Codes   []string // of its problems
	Stopped bool     // the run ended here
}

// place tells statements apart where several share a line of the file.
type place struct {
	file, text string
	line       int
}

func newSource(c *host.Coverage) source {
	s := source{lines: map[place]*line{}}
	for _, r := range c.Unit.Routines {
		shown := routine{Name: r.Name}
		depth := 0
		for _, statement := range r.Statements {
			l := &line{LineCounts: c.Lines[statement.Index], Statement: statement, Always: c.Always(statement)}
			if !l.Counted || l.Keyword == syntax.ElseIf {
				depth--
			}
			l.Depth = depth
			if l.IsBranch || l.Keyword == syntax.Else {
				depth++
			}
			shown.Lines = append(shown.Lines, l)
			shown.add(l)
			s.add(l)
			s.lines[place{l.Pos.File, l.Text, l.Pos.Line}] = l
		}
		s.Routines = append(s.Routines, shown)
	}
	return s
}

func (t *tally) add(l *line) {
	if !l.Counted {
		return
	}
	t.Counted++
	if l.Runs > 0 {
		t.Ran++
	}
	if l.Always != "" {
		t.OneWay++
	}
}

// lineOf gives nil for a problem that is not in a statement.
func (s *source) lineOf(problem *model.Error) *line {
	return s.lines[place{problem.Pos.File, problem.Text, problem.Pos.Line}]
}
