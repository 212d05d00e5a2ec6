package lint

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/model"
)

// Finding is one problem.
type Finding struct {
	*model.Error
	Severity Severity
}

// replaceWith offers a sure fix: text in place of the part at fault. It does nothing with "".
func (f *Finding) replaceWith(text string) *Finding {
	if text != "" {
		syntax.Replace(f.Error, syntax.End(f.Error)-f.Offset, text)
	}
	return f
}

// replaceExpr offers text in place of an expression of the finding's statement.
func (f *Finding) replaceExpr(e *syntax.Expr, text string) {
	f.Edit = &model.Edit{Start: e.Start, End: e.End, Text: text}
}

// columnAt gives the column of a byte of the finding's text. Columns count characters, from 1.
func (f Finding) columnAt(offset int) int {
	if f.Pos.Column == 0 {
		return 0
	}
	return f.Pos.Column - utf8.RuneCountInString(f.Text[:f.Offset]) + utf8.RuneCountInString(f.Text[:offset])
}

// EndColumn gives the column after the part at fault, which never leaves its line.
func (f Finding) EndColumn() int { return f.columnAt(syntax.End(f.Error)) }

// Change replaces the text of a finding's line from one column up to another.
type Change struct {
	Column, EndColumn int
	Text              string
}

// IsEditable is false for an OSM or epJSON file, whose text is not the Erl as it is read.
func IsEditable(path string) bool {
	return !slices.Contains([]string{".osm", ".epjson", ".json"}, strings.ToLower(filepath.Ext(strings.TrimSuffix(path, ".gz"))))
}

// Change gives the sure fix, or nil.
func (f Finding) Change() *Change {
	if f.Edit == nil || f.Pos.Column == 0 || !IsEditable(f.Pos.File) {
		return nil
	}
	return &Change{f.columnAt(f.Edit.Start), f.columnAt(f.Edit.End), f.Edit.Text}
}
