package diff

import (
	"slices"

	"github.com/erlrun/erlrun/internal/recorded/series"
)

// A result that was saved again with other headers or dates looks like a trend log, whose empty cells
// hold the value before. What gives it away is that it has just the columns and times of the other file.

// mayBeResults reports whether it is worth reading the files again as results.
func (c *Comparison) mayBeResults() bool {
	if !c.has(series.TrendLog) || len(c.a.Columns) != len(c.b.Columns) {
		return false
	}
	isConverted := func(column series.Column) bool { return column.IsConverted }
	return c.has(series.Result) || c.a.Kind == c.b.Kind && !slices.ContainsFunc(slices.Concat(c.a.Columns, c.b.Columns), isConverted)
}

// asResults gives the comparison of both files as results, ready to run, or nil unless they have the same columns and times.
// An error only shows that a file is no result, so it is left to the reader of trend logs.
func (c *Comparison) asResults() *Comparison {
	a, b := *c.a, *c.b
	a.Table, b.Table = nil, nil
	a.options.AsResult, b.options.AsResult = true, true
	results := &Comparison{a: &a, b: &b, A: c.A, B: c.B}
	isOpen := a.reopen() == nil && b.reopen() == nil && results.prepare() == nil
	if isOpen && len(results.A.Columns)+len(results.B.Columns) == 0 && slices.Equal(a.times.stretches, b.times.stretches) {
		return results
	}
	a.closeTable()
	b.closeTable()
	return nil
}
