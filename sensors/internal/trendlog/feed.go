package trendlog

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/option"
)

// maxHeld bounds the memory taken by tables that must be sorted.
const maxHeld = 16_000_000

// sample is one cell of a column in use.
type sample struct {
	at    int64
	value float64
	from  *pointReader
	line  int32
	kind  cellKind
}

// pointReader reads the cells of one point for the input that uses them.
type pointReader struct {
	*point
	input    *input
	decimal  byte
	unit     string
	suffixes map[string]bool // whether each text seen after a number is the point's unit
	example  string          // of an unreadable cell
}

func (s *sample) moment() moment {
	return moment{s.at, place{s.from.table.source.Name, int(s.line)}}
}

// feed gives a table's samples in time order: a row at a time if the file is in order, else from memory.
type feed struct {
	table        *table
	pointReaders [][]*pointReader // for each series
	notes        []string

	reader  *rowReader
	times   timeline
	pending []sample
	next    int
	done    bool // pending is all that is left
}

func (f *feed) connect(p *point, in *input, unit string, given byte) error {
	if p.clashes.areMany() {
		return fmt.Errorf("%s: %s already has another value at this stamp, and so it goes on. If the rows are of several points, add a column called Point that names them; "+
			"if the stamps have lost their seconds, save them in full", p.clashes.first, in.name)
	}
	if in.words != nil {
		given = '.' // text has no decimal mark to settle
	}
	decimal, err := p.decimalMark(given)
	if err != nil {
		return err
	}
	if given == 0 && decimal == ',' && (p.votes.comma > 0 || p.votes.doubtful != "") {
		f.notes = append(f.notes, fmt.Sprintf("Numbers in %s were read with a decimal comma.", p.table.source.Name))
	} else if given == 0 && decimal == '.' && strings.Contains(p.votes.doubtful, ",") {
		f.notes = append(f.notes, fmt.Sprintf("The comma in numbers such as %s (%s) was read as parting thousands.",
			quote(p.votes.doubtful), place{p.table.source.Name, p.votes.line}))
	}
	f.pointReaders[p.series.index] = append(f.pointReaders[p.series.index], &pointReader{point: p, input: in, decimal: decimal, unit: unit, suffixes: map[string]bool{}})
	return nil
}

// decimalMark decides between point and comma from the point's own numbers, else from the table's, else from the separator.
func (p *point) decimalMark(given byte) (byte, error) {
	t, votes := p.table, p.votes.comma
	if given != 0 {
		return given, nil
	}
	if votes == 0 && p.votes.doubtful != "" {
		for _, s := range t.series {
			for _, other := range s.points {
				votes += other.votes.comma
			}
		}
	}
	hasComma := strings.Contains(p.votes.doubtful, ",")
	switch {
	case t.source.HasCells && p.votes.comma == 0 && !hasComma: // a sheet's own numbers have a point
		return '.', nil
	case votes > 0, votes == 0 && hasComma && t.separator == ';':
		return ',', nil
	case votes < 0, p.votes.doubtful == "", !hasComma && t.separator != ';':
		return '.', nil
	}
	return 0, fmt.Errorf("%s: the mark in %s could be the decimal mark or part thousands, and no other number settles it; add "+option.With(option.DecimalMark, "point")+" or "+option.With(option.DecimalMark, "comma"),
		place{t.source.Name, p.votes.line}, quote(p.votes.doubtful))
}

func (f *feed) inOrder() bool { return f.table.backwards.count == 0 }

// peek gives the next sample, or nil at the end.
func (f *feed) peek() (*sample, error) {
	for f.next == len(f.pending) {
		if f.done {
			return nil, nil
		}
		f.pending = f.pending[:0]
		f.next = 0
		if err := f.readRow(); err != nil {
			return nil, err
		}
	}
	return &f.pending[f.next], nil
}

// load reads and sorts the whole table, and gives the room that is left.
func (f *feed) load(room int) (int, error) {
	size := 0
	for i, readers := range f.pointReaders {
		size += len(readers) * f.table.series[i].gapStats.rows
	}
	if size > room {
		return 0, fmt.Errorf("%s: the rows are not in time order, and %d values are the most that can be sorted; sort the file, oldest first",
			f.table.backwards.first, maxHeld)
	}
	f.pending = make([]sample, 0, size)
	for !f.done {
		if err := f.readRow(); err != nil {
			return 0, err
		}
	}
	if f.table.isMostlyBackwards() {
		slices.Reverse(f.pending)
	}
	slices.SortStableFunc(f.pending, func(a, b sample) int { return cmp.Compare(a.at, b.at) })
	return room - size, nil
}

func (f *feed) rewind() {
	f.next = 0
	if f.inOrder() {
		f.close()
		f.pending = f.pending[:0]
		f.done = false
		f.times = timeline{}
	}
}

func (f *feed) close() {
	if f.reader != nil {
		f.reader.close()
	}
	f.reader = nil
	f.done = true
}

func (f *feed) readRow() (err error) {
	if f.reader == nil {
		f.reader, err = f.table.read()
		if err != nil {
			return err
		}
	}
	r := f.reader
	if err := r.next(); errors.Is(err, io.EOF) {
		f.close()
		return nil
	} else if err != nil {
		return err
	}
	s := f.table.series[0]
	if len(r.keys) > 0 {
		s = f.table.byKey[string(r.key)]
		if s == nil {
			return fmt.Errorf("%s: the file changed while it was being read", r.place())
		}
	}
	at := f.times.standard(r, s)
	for _, reader := range f.pointReaders[s.index] {
		value, kind, err := reader.read(r)
		if err != nil {
			return err
		}
		f.pending = append(f.pending, sample{at, value, reader, int32(r.rows.Number()), kind})
	}
	return nil
}

func (t *pointReader) read(r *rowReader) (float64, cellKind, error) {
	if t.input.words != nil {
		return t.input.words.read(r, t.cell)
	}
	value, suffix, kind := readCell(r.cell(t.cell), t.decimal)
	inCell := len(suffix) > 0
	if !inCell && kind == hasValue && t.point.unit != "" {
		suffix = trim(r.cell(t.unitCell))
	}
	if len(suffix) > 0 && string(suffix) != t.point.unit {
		same, seen := t.suffixes[string(suffix)]
		if !seen {
			text := string(suffix)
			same = t.unit != "" && canonicalUnit(text) == t.unit
			if !same && isUnit(text) && t.unit != "" {
				return 0, 0, fmt.Errorf("%s: the unit of %s changes from %s to %s", r.place(), t.input.name, t.unit, text)
			}
			if len(t.suffixes) < headRows {
				t.suffixes[text] = same
			}
		}
		if !same && inCell {
			kind = isUnreadable
		}
	}
	shown := t.cell
	if kind == hasValue && r.quality >= 0 && t.cell == r.measured[0] && isBadQuality(r.cell(r.quality)) {
		kind, shown = isUnreadable, r.quality
	}
	if kind == isUnreadable && t.example == "" {
		t.example = string(trim(r.cell(shown)))
	}
	return value, kind, nil
}
