package willow

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// failure is why something cannot be bound. Most are never shown, so fix is a function, called only when needed.
type failure struct {
	at    place
	code  string
	cause string
	fix   func() string
	// unbound means that something is missing from the building, which OPTION, EXISTS, EACH and the dot
	// pass over. They do not hide a mistake in the expression.
	unbound bool
	reasons []*failure
}

func unbound(n *node, cause string, fix func() string) *failure {
	return &failure{at: n.at, code: "reference", cause: cause, fix: fix, unbound: true}
}

func typeError(at place, cause, fix string) *failure {
	return &failure{at: at, code: "type", cause: cause, fix: func() string { return fix }}
}

func tooLarge(n *node) *failure {
	f := typeError(n.at, "the expression is too large once its names, arrays and EACH are written out", "Match fewer points, or nest less.")
	f.code = "limit"
	return f
}

func allFailed(n *node, cause string, reasons []*failure) *failure {
	f := unbound(n, cause, nil)
	for _, reason := range reasons {
		if len(reason.reasons) > 0 {
			f.reasons = append(f.reasons, reason.reasons...)
		} else {
			f.reasons = append(f.reasons, reason)
		}
	}
	return f
}

func (f *failure) error() *model.Error {
	const mostReasons, mostFixes = 12, 4
	var lines []string
	if f.fix != nil {
		lines = append(lines, f.fix())
	}
	for i, reason := range f.reasons[:min(len(f.reasons), mostReasons)] {
		lines = append(lines, "- "+reason.cause+".")
		if reason.fix != nil && i < mostFixes {
			lines = append(lines, "  "+strings.ReplaceAll(reason.fix(), "\n", "\n  "))
		}
	}
	if len(f.reasons) > mostReasons {
		lines = append(lines, fmt.Sprintf("... and %d more", len(f.reasons)-mostReasons))
	}
	return f.at.error(f.code, f.cause, strings.Join(lines, "\n"))
}

// asWritten gives a word for a message, with its brackets if it had them.
func asWritten(n *node) string {
	if n.bracketed {
		return "[" + words.Clip(n.word) + "]"
	}
	return words.Clip(n.word)
}

// single refuses a term that is not one value.
func (t *term) single() error {
	switch t.kind {
	case arrayKind:
		return t.at.error("reference", "one value is needed, and "+t.describeArray(), t.howToChoose())
	case equipmentKind:
		return t.at.error("type", words.Clip(t.equipment.ID)+" is equipment, which has no value", "Name one of its points or properties after a dot.")
	case objectKind:
		return t.at.error("type", t.name+" is a group of properties, which has no value", "Name one of them after a dot.")
	case timeKind:
		return t.at.error("type", "NOW is a time, not a number", "Take a part of it, such as HOUR(NOW).")
	}
	return nil
}

func (t *term) describeArray() string {
	if t.matches != nil {
		return fmt.Sprintf("%s has %d matches", asWritten(t.matches.reference), len(t.matches.items))
	}
	return "there is an array of " + words.Count(len(t.args), "value")
}

func (t *term) howToChoose() string {
	const aggregates = "AVERAGE, SUM, MIN, MAX, COUNT, ANY or ALL."
	if t.matches != nil {
		return "They are " + listItems(t.matches.items) + ".\nChoose one by its id or with more tags, or combine them with " + aggregates
	}
	const mostListed = 12 // words.List only counts the rest
	names := make([]string, len(t.args))
	for i, element := range t.args[:min(len(t.args), mostListed)] {
		names[i] = words.Clip(element.String())
	}
	return "It holds " + cmp.Or(words.List(names), "nothing") + ".\nCombine the values with " + aggregates
}
