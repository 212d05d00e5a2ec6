package trendlog

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
)

// layout says which cells of a row hold what. An absent column is -1.
type layout struct {
	*head
	source *sheet.Sheet

	keys        []int   // in a long table, the cells that say which point a row belongs to; the name comes first
	labels      []label // those that may yet turn out to be keys
	unitColumns []int
	valueColumn int // the one that is only called Value
	from, to    int // the table has the columns in [from, to)
	quality     int // the status of a row's only value
	values      []int
	measured    []int // those of values that the head shows to hold numbers or states
	minCells    int
	maxCells    int
	sideBySide  bool     // one of several tables in the same rows, each with its own time column
	notes       []string // for the summary
}

var (
	counterHeader = pattern.Lazy(`(?i)^(#|no\.?|nr\.?|index|row|line#?|record|unnamed: 0)$`)
	unitHeader    = pattern.Lazy(`(?i)^((eng\w*\.?|value|object|point)[ _]?)?(units?|uom|einheit|eenheid|enhet|unità|unité|unidad)( of measure\w*)?:?$`)
	qualityHeader = pattern.Lazy(`(?i)^\s*(status|quality|reliability)\s*$`)
	zoneHeader    = pattern.Lazy(`(?i)^(tz|time[ _]?zone|zone|(utc|gmt)?[ _]?offset|am/pm)$`)
	zoneInHeader  = pattern.Lazy(`(?i)(GMT|UTC) ?[+-]\d\d?(:?\d\d)?|\bUTC\b`)
)

func (l *layout) note(format string, values ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, values...))
}

// layoutsOf gives the tables of a file: one, unless it has several sheets or several time columns.
func layoutsOf(path string, maxRows int, o Options) (layouts []*layout, passedOver []string, err error) {
	sources, err := sheet.All(path, maxRows)
	if err != nil {
		return nil, nil, err
	}
	var whyNot error // of the first sheet that has no table
	for _, src := range sources {
		h, err := readHead(src, o)
		if errors.Is(err, sheet.ErrNotRecording) {
			whyNot = cmp.Or(whyNot, err)
			if src.HasCells && !src.IsEmpty {
				passedOver = append(passedOver, src.Name)
			}
			continue
		} else if err != nil {
			return nil, nil, err
		}
		found, err := h.layouts(src)
		if err != nil {
			return nil, nil, err
		}
		layouts = append(layouts, found...)
	}
	if len(layouts) == 0 {
		return nil, nil, cmp.Or(whyNot, sheet.NotRecording(path, "it has no sheets"))
	}
	return layouts, passedOver, nil
}

func (h *head) layouts(src *sheet.Sheet) ([]*layout, error) {
	whole := newLayout(src, *h, 0, len(h.header.cells))
	if len(whole.values) == 0 || len(whole.measured) == 0 && (h.header.line == 0 || !h.namesTime(h.header.cell(h.timeColumn))) {
		return nil, sheet.NotRecording(place{src.Name, h.data[0].line}.String(), "it has no column of values beside the time")
	}
	starts := whole.tableStarts()
	if len(starts) == 1 {
		return []*layout{whole}, nil
	}
	var layouts []*layout
	from := 0
	for i, end := range append(starts[1:], len(h.header.cells)) {
		part := *h
		part.timeColumn = starts[i]
		l := newLayout(src, part, from, end)
		l.sideBySide = true
		l.notes = append(l.notes, whole.notes...)
		l.minCells = whole.minCells
		from = end
		layouts = append(layouts, l)
	}
	return layouts, nil
}

// newLayout gives a role to each column in [from, to).
func newLayout(src *sheet.Sheet, h head, from, to int) *layout {
	l := &layout{head: &h, source: src, from: from, to: to}
	l.completeOrigin()
	ofStamp := l.columns()
	for i := from; i < to; i++ {
		header := h.header.cell(i)
		isIndex := counterHeader().MatchString(header) || header == "" && i < h.timeColumn
		isSpare := header == "" && l.filled(i) == 0
		switch {
		case slices.Contains(ofStamp, i), isIndex, isSpare, l.holdsStamps(i):
		case unitHeader().MatchString(header) && (l.countCells(i, isUnit) > 0 || l.countCells(i, isValue) == 0):
			l.unitColumns = append(l.unitColumns, i)
		default:
			l.values = append(l.values, i)
		}
	}
	l.findKeys()
	l.findMeasured()
	l.findWidth()
	return l
}

// findMeasured picks the columns of numbers or states, and the status of a row's only value.
func (l *layout) findMeasured() {
	l.measured = slices.DeleteFunc(slices.Clone(l.values), func(i int) bool { return 2*l.countCells(i, isValue) <= l.filled(i) })
	l.quality = -1
	at := slices.IndexFunc(l.header.cells[l.from:l.to], qualityHeader().MatchString)
	if at >= 0 && len(l.measured) == 1 && l.measured[0] != l.from+at {
		l.quality = l.from + at
	}
}

// unitColumnOf gives the column with a value's unit: the next one, or any if the row has no other value.
func (l *layout) unitColumnOf(value int) int {
	switch {
	case slices.Contains(l.unitColumns, value+1) && (len(l.unitColumns) > 1 || value == l.valueColumn):
		return value + 1
	case len(l.unitColumns) > 0 && l.isOnlyValue(value):
		return slices.Max(l.unitColumns)
	}
	return -1
}

// isOnlyValue reports whether a row has nothing but text beside this one of its values.
func (l *layout) isOnlyValue(column int) bool {
	return len(l.values) == 1 || slices.Equal(l.measured, []int{column})
}

// countCells counts the head's cells in a column that are not blank and pass the test.
func (l *layout) countCells(column int, test func(string) bool) int {
	return count(l.data, func(r textRow) bool { return r.cell(column) != "" && test(r.cell(column)) })
}

// filled counts the head's cells in a column that are not blank.
func (l *layout) filled(column int) int {
	return count(l.data, func(r textRow) bool { return r.cell(column) != "" })
}

// distinct counts the different cells of a column in the head.
func (l *layout) distinct(column int) int {
	seen := map[string]bool{}
	for _, row := range l.data {
		seen[row.cell(column)] = true
	}
	return len(seen)
}

// mostly reports whether nine in ten of a column's filled cells pass the test.
func (l *layout) mostly(column int, test func(string) bool) bool {
	passed := l.countCells(column, test)
	return passed > 0 && 10*passed >= 9*l.filled(column)
}

// findWidth sets how many cells a row may have. It may differ from the header's number if most rows add blank
// cells, or leave off a last column of remarks.
func (l *layout) findWidth() {
	counts, usual := map[int]int{}, 0
	for _, row := range l.data {
		counts[len(row.cells)]++
		if counts[len(row.cells)] > counts[usual] {
			usual = len(row.cells)
		}
	}
	l.maxCells = max(len(l.header.cells), usual)
	l.minCells = 1 + slices.Max(slices.Concat(l.columns(), l.unitColumns, l.keys, l.values))
	if usual >= l.minCells || len(l.data) <= 2 || len(l.keys) > 0 || l.header.line == 0 {
		return
	}
	holdsAllValues := usual > slices.Max(append([]int{l.timeColumn + 1}, l.measured...))
	someAreLonger := slices.ContainsFunc(l.data, func(r textRow) bool { return len(r.cells) > usual })
	if holdsAllValues && someAreLonger {
		l.minCells = usual
	}
}

// checkWidth refuses a row whose cells may stand under the wrong headers.
func (l *layout) checkWidth(cells [][]byte, at place, isLast bool) error {
	named := len(l.header.cells)
	for named > l.minCells && l.header.cell(named-1) == "" {
		named--
	}
	switch {
	case l.source.HasCells: // a sheet's cells cannot shift
	case len(cells) < l.minCells && isLast:
		return fmt.Errorf("%s: the last row has %d of %d cells; the file is cut short", at, len(cells), named)
	case len(cells) < l.minCells:
		return fmt.Errorf("%s: the row has %d cells and the header has %d; it is cut short, or a value is missing with its separator", at, len(cells), named)
	case len(cells) > l.maxCells || len(cells) > len(l.header.cells) && !allBlank(cells[len(l.header.cells):]):
		return fmt.Errorf("%s: the row has %d cells and the header has %d; a number or text with %q in it needs quotation marks", at, len(cells), named, l.separator)
	}
	return nil
}
