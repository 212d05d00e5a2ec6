package debugger

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
)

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
	routine, notAProgram := s.unit.Routine(name)
	switch files := s.filesNamed(name); {
	case notAProgram == nil:
		for i, statement := range s.unit.Routines[routine].Statements {
			if statement.Line == line || line == 0 && i == 0 {
				found = append(found, statement.Index)
			}
		}
	case len(files) == 0:
		return nil, notAProgram
	case len(files) > 1:
		return nil, fmt.Errorf("several files are named %s: choose from %s", name, words.List(files))
	default:
		for _, statement := range s.unit.Statements {
			if statement.Pos.File == files[0] && statement.Pos.Line == line {
				found = append(found, statement.Index)
			}
		}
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
	for _, statement := range s.unit.Statements {
		files = append(files, statement.Pos.File)
	}
	slices.Sort(files)
	wanted := fullPath(name)
	ending := "/" + strings.ToLower(withSlashes(name))
	for _, file := range slices.Compact(files) {
		path := fullPath(file)
		if path == wanted {
			return []string{file}
		}
		if strings.EqualFold(path, wanted) || strings.HasSuffix(strings.ToLower(path), ending) {
			matches = append(matches, file)
		}
	}
	return matches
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
