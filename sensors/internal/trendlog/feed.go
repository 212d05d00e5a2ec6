package trendlog

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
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

func (f *feed) connect(p *point, in *input, given byte) error {
	if p.clashes.areMany() {
		return fmt.Errorf("%s: %s already has another value at this stamp, and so it goes on. If the rows are of several points, add a column called Point that names them; "+
			"if the stamps have lost their seconds, save them in full", p.clashes.first, in.name)
	}
	if in.texts != nil {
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
	reader := &pointReader{point: p, input: in, decimal: decimal, suffixes: map[string]bool{}}
	f.pointReaders[p.series.index] = append(f.pointReaders[p.series.index], reader)
	return nil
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

// findFirstValues gives each input its first value here, unless another table has an earlier one.
func (f *feed) findFirstValues() error {
	defer f.rewind()
	wanted := count(slices.Concat(f.pointReaders...), func(p *pointReader) bool { return p.input.firstValue.at > f.table.first.at })
	for ; wanted > 0; f.next++ {
		next, err := f.peek()
		if next == nil {
			return err
		}
		if in := next.from.input; next.kind == hasValue && next.at < in.firstValue.at {
			in.firstValue, in.value = next.moment(), next.value
			wanted--
		}
	}
	return nil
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

func (p *pointReader) read(r *rowReader) (float64, cellKind, error) {
	if p.input.texts != nil {
		return p.input.texts.read(r, p.cell)
	}
	value, unit, kind := readCell(r.cell(p.cell), p.decimal)
	inCell := len(unit) > 0
	if !inCell && kind == hasValue && p.unit != "" {
		unit = trim(r.cell(p.unitCell))
	}
	if len(unit) > 0 && string(unit) != p.unit {
		isSame, err := p.isSameUnit(unit, r.place())
		if err != nil {
			return 0, 0, err
		}
		if !isSame && inCell {
			kind = isUnreadable
		}
	}
	shown := p.cell
	if kind == hasValue && r.quality >= 0 && p.cell == r.measured[0] && isBadQuality(r.cell(r.quality)) {
		kind, shown = isUnreadable, r.quality
	}
	if kind == isUnreadable && p.example == "" {
		p.example = string(trim(r.cell(shown)))
	}
	return value, kind, nil
}

// isSameUnit reports whether a text spells the input's unit, and refuses one that is another unit.
func (p *pointReader) isSameUnit(written []byte, at place) (bool, error) {
	isSame, isKnown := p.suffixes[string(written)]
	if isKnown || p.input.unit == "" {
		return isSame, nil
	}
	text := string(written)
	isSame = canonicalUnit(text) == p.input.unit
	if !isSame && isUnit(text) {
		return false, fmt.Errorf("%s: the unit of %s changes from %s to %s", at, p.input.name, p.input.unit, text)
	}
	const mostRemembered = 1000
	if len(p.suffixes) < mostRemembered {
		p.suffixes[text] = isSame
	}
	return isSame, nil
}
