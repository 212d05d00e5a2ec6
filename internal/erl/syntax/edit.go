package syntax

import (
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

var wordOrSign = pattern.Lazy(`^(@?[\pL\d_.]+|[<>=&|]+|.)`)

// End gives the byte of a problem's Text at which the part at fault ends.
func End(e *model.Error) int {
	if e.Length > 0 {
		return min(e.Offset+e.Length, len(e.Text))
	}
	return e.Offset + len(wordOrSign().FindString(e.Text[e.Offset:]))
}

// Replace gives a problem the fix that replaces so many bytes at its place.
func Replace(e *model.Error, length int, text string) *model.Error {
	setEdit(e, length, text)
	return e
}

func setEdit(e *model.Error, length int, text string) {
	if e.Offset+length <= len(e.Text) {
		e.Edit = &model.Edit{Start: e.Offset, End: e.Offset + length, Text: text}
	}
}

// Suggest gives a problem with a name the nearest right name as its fix, if any is near.
func Suggest(e *model.Error, name string, candidates []string) *model.Error {
	e.Length = len(name)
	if nearest := words.Nearest(name, candidates); nearest != "" {
		e.Fix = "Did you mean " + nearest + "?"
		setEdit(e, len(name), nearest)
	}
	return e
}
