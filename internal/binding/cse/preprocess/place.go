package preprocess

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/erlrun/erlrun/model"
)

// file is the user's text, or a file that it includes.
type file struct {
	model.Field
	folder     string
	includedAt *place // nil for the user's text
	depth      int
}

// place is where a token was written, and how it came to be used.
type place struct {
	file   *file
	offset int
	call   *call // the use of the macro whose text holds the token, if any
}

type call struct {
	macro *macro
	at    place
	depth int
}

// line gives the line that holds the place, and the place's offset in it.
func (p place) line() (model.Field, int) {
	before := p.file.Text[:p.offset]
	start := strings.LastIndexByte(before, '\n') + 1
	line := model.Field{Pos: p.file.Pos}
	line.Text, _, _ = strings.Cut(p.file.Text[start:], "\n")
	if start > 0 && line.Pos.Line > 0 {
		line.Pos.Line, line.Pos.Column = line.Pos.Line+strings.Count(before, "\n"), 1
	}
	return line, p.offset - start
}

// error points at the user's own text, and names the macro or file that led from there to the place.
func (p place) error(code, message, fix string) *model.Error {
	var within []string
	if p.call != nil {
		within = append(within, "in macro "+p.call.macro.name)
	}
	if p.file.includedAt != nil {
		line, _ := p.line()
		within = append(within, fmt.Sprintf("at line %d of %s", line.Pos.Line, line.Pos.File))
	}
	if within != nil {
		message += " (" + strings.Join(within, ", ") + ")"
	}
	for p.call != nil {
		p = p.call.at
	}
	for p.file.includedAt != nil {
		p = *p.file.includedAt
	}
	line, offset := p.line()
	return line.Error(offset, code, message, fix)
}

// Text is preprocessed text that remembers where each part came from.
type Text struct {
	Expanded string
	Files    []string // those included
	Macros   []string // the names defined at the end, sorted

	starts []int // the character of Expanded at which each of places starts
	places []place
}

// newText joins tokens. An error in a text with none points at empty.
func newText(tokens []token, empty place) *Text {
	tokens = trim(tokens)
	t := &Text{Expanded: join(tokens), starts: make([]int, 1, len(tokens)+1), places: make([]place, 1, len(tokens)+1)}
	t.places[0] = empty
	at := 0
	for _, token := range tokens {
		t.starts, t.places = append(t.starts, at), append(t.places, token.place)
		at += utf8.RuneCountInString(token.text)
	}
	return t
}

// Error describes a problem at a character (not a byte) of Expanded.
func (t *Text) Error(character int, code, message, fix string) *model.Error {
	return t.places[sort.SearchInts(t.starts, max(character, 0)+1)-1].error(code, message, fix)
}
