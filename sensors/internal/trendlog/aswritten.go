package trendlog

import (
	"errors"
	"fmt"
	"time"

	"github.com/erlrun/erlrun/internal/numeric/number"
)

// Rows reads a table as it is written: no row is sorted, moved to a grid or filled in.
type Rows struct {
	reader   *rowReader
	points   []*point
	decimals []byte // for each of points
	empty    float64
	values   []float64
}

// Rows starts reading these columns of a log that is one table, with a column for each point. An empty cell has the value empty.
func (l *Log) Rows(columns []int, empty float64) (*Rows, error) {
	t := l.tables[0]
	if len(l.tables) > 1 || len(t.keys) > 0 || t.skipped.badStamps.count+t.skipped.events.count > 0 {
		return nil, errors.New("the log is not one plain table")
	}
	r := &Rows{empty: empty, values: make([]float64, len(columns))}
	for _, column := range columns {
		p := l.points[column][0]
		decimal, err := p.decimalMark(l.options.Decimal)
		if err != nil {
			return nil, err
		}
		r.points = append(r.points, p)
		r.decimals = append(r.decimals, decimal)
	}
	reader, err := t.read()
	if err != nil {
		return nil, err
	}
	r.reader = reader
	return r, nil
}

// Next gives a row, which is valid until the next call, or io.EOF. It refuses a cell that is neither a plain number nor empty.
func (r *Rows) Next() (time.Time, []float64, error) {
	if err := r.reader.next(); err != nil {
		return time.Time{}, nil, err
	}
	for i, p := range r.points {
		cell := trim(r.reader.cell(p.cell))
		value, suffix, kind := readCell(cell, r.decimals[i])
		if kind != hasValue {
			if special, ok := number.Parse(cell); ok { // NaN and Inf
				value, kind = special, hasValue
			}
		}
		switch {
		case kind == isEmpty:
			value = r.empty
		case kind == isUnreadable || len(suffix) > 0:
			return time.Time{}, nil, fmt.Errorf("%s: %s is not a number", r.reader.place(), quote(string(cell)))
		}
		r.values[i] = value
	}
	return time.Unix(r.reader.wall, 0).UTC(), r.values, nil
}

// Notes says what was guessed about the stamps.
func (r *Rows) Notes() []string { return r.reader.notes }

// Close releases the file.
func (r *Rows) Close() { r.reader.close() }
