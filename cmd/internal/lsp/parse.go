package lsp

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// parsed is one text's objects, as far as they can be read.
type parsed struct {
	model    *model.Model
	problems model.Errors
	// unfinished has the objects that are still being typed. They hide no others, so the linter is not told of them.
	unfinished model.Errors
}

var loneWord = pattern.Lazy(`^\s*[A-Za-z][\w:]*\s*$`)

func (d *document) parse() *parsed {
	if d.parsed != nil {
		return d.parsed
	}
	text, ending := d.text, ""
	d.parsed = parseText(d.path, text)
	var unfinished model.Errors
	for _, problem := range d.parsed.problems {
		switch line := d.line(problem.Pos.Line - 1); {
		case problem.Offset > 0 || !d.isEditable():
			continue
		case loneWord().MatchString(line): // half a type, which would swallow the next object
			start := d.starts[problem.Pos.Line-1]
			text = text[:start] + strings.Repeat(" ", len(line)) + text[start+len(line):]
		case strings.HasPrefix(problem.Message, "the file ends inside"):
			ending = "!\n;" // its last line may be a comment
		default:
			continue
		}
		unfinished = append(unfinished, problem)
	}
	if unfinished != nil {
		d.parsed = parseText(d.path, strings.TrimRightFunc(text, unicode.IsSpace)+ending)
		d.parsed.unfinished = unfinished
	}
	return d.parsed
}

// hasStrayText reports whether some text is in no object, as after a semicolon that comes too early.
func (p *parsed) hasStrayText() bool {
	return slices.ContainsFunc(p.problems, func(problem *model.Error) bool { return problem.Offset == 0 && bordersErl(p.model, problem.Pos) })
}

func parseText(path, text string) *parsed {
	if rest, hasMark := strings.CutPrefix(text, "\ufeff"); hasMark {
		text = " " + rest // so that no column moves
	}
	p := &parsed{model: &model.Model{}}
	if m, err := model.Parse(path, text); err == nil || errors.As(err, &p.problems) {
		p.model = m
	}
	return p
}
