// Package result reads the table that a run writes. Unlike a trend log's, its times may go back, and an empty cell is Null.
package result

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/recorded/series"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// dateLayouts are that of a result, and those that a spreadsheet saves it in.
var dateLayouts = map[stamps.Order][]string{
	stamps.YearFirst:  {"2006-01-02", "2006/1/2"},
	stamps.MonthFirst: {"1/2/2006", "1/2/06", "Jan 2, 2006"},
	stamps.DayFirst:   {"2/1/2006", "2/1/06", "2.1.2006", "2.1.06", "2-1-2006", "2-Jan-2006", "2-Jan-06", "2 Jan 2006"},
}

var timeLayouts = []string{" 15:04:05", "T15:04:05", " 15:04", " 3:04:05 PM", " 3:04 PM", ""}

type reader struct {
	table  *recording.Table
	time   int   // the cell
	named  []int // the cells of the columns
	date   string
	cells  []int
	values []float64
}

func isTime(header string) bool { return strings.EqualFold(header, "time") }

// Open gives nil and no error for a file that does not show by itself that it is a result.
func Open(path string, order stamps.Order) (*series.Table, error) {
	sheets, _ := sheet.All(path, math.MaxInt) // the readers of recordings say what is wrong
	if len(sheets) != 1 {
		return nil, nil
	}
	r := open(sheets[0])
	if r == nil {
		return nil, nil
	}
	dates := r.fittingDates(order)
	r.Close()
	if len(dates) > 1 {
		return nil, fmt.Errorf("%s: the dates could be day first or month first; add %s or %s", path, option.With(option.DateOrder, "dmy"), option.With(option.DateOrder, "mdy"))
	} else if len(dates) == 0 {
		return nil, nil
	}
	r = open(sheets[0])
	if r == nil {
		return nil, fmt.Errorf("%s changed while it was read", path)
	}
	r.date = dates[0]
	table := &series.Table{Reader: r, Kind: series.Result, Files: []string{path}}
	for _, cell := range r.named {
		table.Columns = append(table.Columns, series.Column{Name: r.table.Header[cell]})
	}
	return table, nil
}

// open gives nil unless the header has the time and otherwise Erl's names.
func open(source *sheet.Sheet) *reader {
	table, err := recording.OpenTable(source, isTime)
	if err != nil {
		return nil
	}
	r := &reader{table: table, time: slices.IndexFunc(table.Header, isTime)}
	isLabel := func(header string) bool {
		return strings.ContainsAny(header, " (") || strings.Contains(header, "[") && strings.HasSuffix(header, "]")
	}
	if r.time < 0 || slices.ContainsFunc(table.Header, isLabel) {
		r.Close()
		return nil
	}
	for cell, header := range table.Header {
		if cell != r.time && (cell > 0 || header != "") { // pandas and R put an index first
			r.named = append(r.named, cell)
		}
	}
	return r
}

// fittingDates reads until at most one layout fits the dates. None does if the first row is not a result's.
func (r *reader) fittingDates(order stamps.Order) []string {
	dates := slices.Concat(dateLayouts[stamps.YearFirst], dateLayouts[stamps.MonthFirst], dateLayouts[stamps.DayFirst])
	if order == stamps.MonthFirst || order == stamps.DayFirst {
		dates = slices.Concat(dateLayouts[stamps.YearFirst], dateLayouts[order])
	}
	for isFirst := true; len(dates) > 1; isFirst = false {
		cells, err := r.table.Next()
		if err != nil && (isFirst || !errors.Is(err, io.EOF)) {
			return dates[:1] // reading it again reports the error
		} else if err != nil {
			break
		}
		if isFirst && slices.ContainsFunc(r.named, func(i int) bool { return r.isText(cells.At(i)) }) {
			return nil
		}
		dates = slices.DeleteFunc(dates, func(date string) bool {
			_, fits := parseTime(cells.At(r.time), date)
			return !fits
		})
	}
	return dates
}

func (r *reader) isText(cell []byte) bool {
	_, isNumber := r.table.Number(cell)
	return !isNumber && !recording.IsEmpty(cell)
}

func parseTime(cell []byte, date string) (time.Time, bool) {
	text := string(bytes.TrimSpace(cell))
	for _, layout := range timeLayouts {
		if t, err := time.Parse(date+layout, text); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

func (r *reader) Select(columns []int) error {
	for _, column := range columns {
		r.cells = append(r.cells, r.named[column])
	}
	return nil
}

func (r *reader) Next() (time.Time, []float64, error) {
	cells, err := r.table.Next()
	if err != nil {
		return time.Time{}, nil, err
	}
	t, isTime := parseTime(cells.At(r.time), r.date)
	if !isTime {
		return t, nil, r.table.Problem(fmt.Sprintf("%.40q is not a time like those of the rows before", cells.At(r.time)))
	}
	r.values = r.values[:0]
	for _, i := range r.cells {
		x, isNumber := r.table.Number(cells.At(i))
		if recording.IsEmpty(cells.At(i)) {
			x = series.Null()
		} else if !isNumber {
			return t, nil, r.table.Problem(fmt.Sprintf("the column %s holds %.40q, where a result has a number, or nothing for Null", r.table.Header[i], cells.At(i)))
		}
		r.values = append(r.values, x)
	}
	return t, r.values, nil
}

func (r *reader) Notes() []string { return nil }
func (r *reader) Close()          { r.table.File.Close() }
