package debugger

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/words"
)

// Break adds a breakpoint, written as PLACE, PLACE if CONDITION, if CONDITION, or TIME.
func (s *Session) Break(text string) (*Breakpoint, error) {
	place, condition := text, ""
	if at := strings.Index(" "+syntax.Upper(text), " IF "); at >= 0 {
		place, condition = strings.TrimSpace(text[:at]), text[at+len("IF "):]
	}
	if moment, err := period.Parse(strings.TrimPrefix(strings.Trim(place, `"`), "at ")); err == nil && condition == "" {
		return s.add(&Breakpoint{moment: moment, Description: "at " + strings.TrimPrefix(place, "at ")}, "", "")
	} else if place == "" && condition != "" {
		return s.add(&Breakpoint{}, s.Here().Program(), condition)
	}
	statements, err := s.findStatements(place)
	if err != nil {
		return nil, err
	}
	return s.breakAt(statements, condition)
}

// BreakAtLine adds a breakpoint on a file's line. Within a program, a line with no statement stands for the next that has one.
func (s *Session) BreakAtLine(path string, line int, condition string) (*Breakpoint, error) {
	files := s.filesNamed(path)
	if len(files) != 1 {
		return nil, errors.New("this file has none of the programs that are being run")
	}
	for _, statement := range s.Unit.Statements {
		start := s.Unit.Routines[statement.Routine].Object.Pos
		if statement.Pos.File == files[0] && start.Line <= line && line <= statement.Pos.Line {
			return s.breakAt(s.statementsOn(files[0], statement.Pos.Line), condition)
		}
	}
	return nil, errors.New("there is no Erl statement on this line")
}

func (s *Session) breakAt(statements []int, condition string) (*Breakpoint, error) {
	first := s.Unit.Statements[statements[0]]
	program := s.Unit.Routines[first.Routine].Name.Text
	return s.add(&Breakpoint{Statements: statements, Description: fmt.Sprintf("at %s line %d", program, first.Line)}, program, condition)
}

// Watch adds a breakpoint on a variable's changes.
func (s *Session) Watch(program, name, condition string) (*Breakpoint, error) {
	v, err := s.Variable(program, name)
	if err != nil {
		return nil, err
	}
	return s.add(&Breakpoint{watched: &v, Description: v.Name + " changes"}, v.Program, condition)
}

func (s *Session) add(b *Breakpoint, program, condition string) (_ *Breakpoint, err error) {
	if condition != "" {
		b.Description = strings.TrimSpace(b.Description + " if " + condition)
		if b.condition, err = s.program.Expression(program, condition); err != nil {
			return nil, err
		}
	}
	s.lastNumber++
	b.Number = s.lastNumber
	s.breakpoints = append(s.breakpoints, b)
	return b, nil
}

// Breakpoints gives them in the order they were added.
func (s *Session) Breakpoints() []*Breakpoint { return s.breakpoints }

// Delete removes the chosen breakpoints, and reports whether there were any.
func (s *Session) Delete(isChosen func(*Breakpoint) bool) bool {
	before := len(s.breakpoints)
	s.breakpoints = slices.DeleteFunc(s.breakpoints, isChosen)
	return len(s.breakpoints) < before
}

func (s *Session) statementsOn(file string, line int) (found []int) {
	for _, statement := range s.Unit.Statements {
		if statement.Pos.File == file && statement.Pos.Line == line {
			found = append(found, statement.Index)
		}
	}
	return found
}

// findStatements reads PROGRAM, PROGRAM:LINE, FILE:LINE, or a LINE of the present program. An empty place means the present line.
func (s *Session) findStatements(place string) ([]int, error) {
	name, line := splitPlace(place)
	if name == "" {
		current := s.here.event.Statement
		if current == nil {
			return nil, errors.New("name a program, as in: break Economizer:5")
		}
		name = current.Program
		line = cmp.Or(line, current.Line)
	}
	var found []int
	routine, notAProgram := s.Unit.Routine(name)
	switch files := s.filesNamed(name); {
	case notAProgram == nil:
		for i, statement := range s.Unit.Routines[routine].Statements {
			if statement.Line == line || line == 0 && i == 0 {
				found = append(found, statement.Index)
			}
		}
	case len(files) == 0:
		return nil, notAProgram
	case len(files) > 1:
		return nil, fmt.Errorf("several files are named %s: choose from %s", name, words.List(files))
	default:
		found = s.statementsOn(files[0], line)
	}
	if found == nil {
		return nil, fmt.Errorf("%s has no statement on line %d", name, line)
	}
	return found, nil
}

// splitPlace takes a line number off the end, as in "Main:5" or "Main line 5". Without one, line is 0.
func splitPlace(place string) (name string, line int) {
	at := strings.LastIndexAny(place, ": ")
	line, err := strconv.Atoi(place[at+1:])
	if err != nil {
		return place, 0
	}
	return strings.TrimSuffix(strings.TrimSpace(place[:max(at, 0)]), " line"), line
}

// filesNamed gives the program file that has this path, or else those whose paths end with it, ignoring case.
func (s *Session) filesNamed(name string) []string {
	var files, matches []string
	for _, statement := range s.Unit.Statements {
		files = append(files, statement.Pos.File)
	}
	slices.Sort(files)
	wanted := fullPath(name)
	ending := "/" + strings.ToLower(withSlashes(name))
	for _, file := range slices.Compact(files) {
		path := fullPath(file)
		if path == wanted || isSameFile(file, name) {
			return []string{file}
		}
		if strings.EqualFold(path, wanted) || strings.HasSuffix(strings.ToLower(path), ending) {
			matches = append(matches, file)
		}
	}
	return matches
}

// isSameFile sees through a link or a mapped drive.
func isSameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// withSlashes takes a backslash for a separator on every system, so that commands written on Windows work anywhere.
func withSlashes(path string) string { return strings.ReplaceAll(path, `\`, "/") }

func fullPath(path string) string {
	full, err := filepath.Abs(withSlashes(path))
	if err != nil {
		full = path
	}
	return withSlashes(full)
}
