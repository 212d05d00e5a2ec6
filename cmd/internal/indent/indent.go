// Package indent indents Erl by its blocks, and changes nothing but the blanks that start a statement's line.
package indent

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

const step = "  "

// Change replaces the blanks that start a line, which counts from 1.
type Change struct {
	Line     int
	Old, New string
}

var (
	lineEnd   = pattern.Lazy(`\r\n|\r|\n`)
	firstWord = pattern.Lazy(`^[A-Za-z]*`)
)

// Changes gives those for an IDF or .erl text, in order. It refuses a program whose blocks do not match.
func Changes(name, text string) (changes []Change, err error) {
	m, err := model.Parse(name, text)
	if err != nil {
		return nil, err
	}
	if !lint.IsEditable(name) || strings.HasPrefix(strings.TrimSpace(text), "{") {
		return nil, fmt.Errorf("%s: only IDF and .erl files can be indented. The tool that wrote this one lays it out", name)
	}
	lines := lineEnd().Split(text, -1)
	blanksOf := func(pos model.Position) (blanks string, startsLine bool) {
		line := lines[pos.Line-1]
		blanks = line[:len(line)-len(strings.TrimLeft(line, " \t"))]
		return blanks, utf8.RuneCountInString(blanks) == pos.Column-1
	}
	for _, o := range m.All(ems.Prefix+"Program", ems.Prefix+"Subroutine") {
		statements := slices.DeleteFunc(slices.Clone(o.Fields[min(1, len(o.Fields)):]), func(f model.Field) bool { return f.Text == "" })
		depths, err := depthsOf(statements)
		if err != nil {
			return nil, err
		}
		margin := ""
		for i, s := range statements {
			old, startsLine := blanksOf(s.Pos)
			if i == 0 && !o.Bare { // the first statement stays where it is
				margin = old
				if !startsLine {
					margin += step
				}
			}
			if wanted := margin + strings.Repeat(step, depths[i]); startsLine && wanted != old {
				changes = append(changes, Change{s.Pos.Line, old, wanted})
			}
		}
	}
	return changes, nil
}

// depthsOf goes by each statement's first word, so that a slip further on in a line does not matter.
func depthsOf(statements []model.Field) (depths []int, err error) {
	const deepest = 50
	var open []model.Field
	for _, s := range statements {
		depth := len(open)
		switch word := syntax.Upper(firstWord().FindString(s.Text)); word {
		case "IF", "WHILE":
			open = append(open, s)
		case "ELSE", "ELSEIF", "ENDIF", "ENDWHILE":
			if depth == 0 {
				return nil, s.Error(0, "syntax", "this "+word+" has no block to belong to, so the program cannot be indented", "")
			}
			depth--
			if strings.HasPrefix(word, "END") {
				open = open[:depth]
			}
		}
		depths = append(depths, min(depth, deepest))
	}
	if len(open) > 0 {
		return nil, open[len(open)-1].Error(0, "syntax", "this block is never closed, so the program cannot be indented", "")
	}
	return depths, nil
}
