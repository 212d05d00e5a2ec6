package recording

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
)

// linesSearched is how far down a header may be.
const linesSearched = 20

// Head gives enough of a file to recognise it.
func Head(file *textfile.File) []byte { return file.PeekLines(linesSearched + 1) }

// Table reads a table of numbers that a program wrote, and that a spreadsheet may have saved again.
type Table struct {
	File   *textfile.File
	Header []string
	AtEnd  bool
	// Repeats is set if the last Numbers found no selected cell changed.
	Repeats bool
	// Sparse lets a row be short and a cell be empty. An empty cell keeps its last value.
	Sparse bool
	// DoublesComma reads "time,,value" as a value in the first column.
	DoublesComma bool

	rows     textfile.RepeatingRows
	peeked   *textfile.Cells
	mended   textfile.Cells // a row without its doubled comma
	selected []int          // cells
	values   []float64      // by place among those
	targets  []target       // by cell
	copies   []int          // places whose cell is selected earlier too
	width    int            // of the row that Numbers read last
	given    []int
	isStale  bool // given must be worked out again
}

// target is where a cell's number goes.
type target struct {
	place                           int
	isSelected, isSkimmed, isFilled bool
}

// Layout is where a table starts, and how it is divided.
type Layout struct {
	Line      int
	Separator byte
	// HasRowNames marks a table from R, each of whose rows starts with a quoted number that has no header.
	HasRowNames bool
}

// FindHeader looks in the first lines for a row with a cell that marks the header. It gives nil if there is none.
func FindHeader(head []byte, marks func(cell string) bool) *Layout {
	lines := textfile.LinesOf("", head)
	for line, err := lines.Next(); err == nil && lines.Number() <= linesSearched; line, err = lines.Next() {
		for _, separator := range []byte(",;\t|") {
			if hasMark(line, separator, marks) {
				layout := &Layout{Line: lines.Number(), Separator: separator}
				first, _ := lines.Next()
				layout.HasRowNames = rowName().Match(first) && countCells(first, separator) == countCells(line, separator)+1
				return layout
			}
		}
	}
	return nil
}

// hasMark declines a line of one cell.
func hasMark(line []byte, separator byte, marks func(cell string) bool) bool {
	if bytes.IndexByte(line, separator) < 0 {
		return false
	}
	for cell := range strings.SplitSeq(string(line), string(separator)) {
		if marks(strings.Trim(cell, `" `)) {
			return true
		}
	}
	return false
}

var rowName = pattern.Lazy(`^"?\d+"?[,;\t|]`)

func countCells(line []byte, separator byte) int {
	rows := textfile.Rows{Lines: textfile.LinesOf("", line), Separator: separator}
	cells, _ := rows.Row() // a line that is cut off has none
	return len(cells)
}

// IsEmpty reports whether a cell holds no value, as a spreadsheet, pandas or R writes that.
func IsEmpty(cell []byte) bool {
	if len(cell) > 0 && cell[0] > ' ' {
		return string(cell) == "NA"
	}
	return len(bytes.TrimSpace(cell)) == 0
}

// OpenTable reads up to and including the header that FindHeader finds.
func OpenTable(source *sheet.Sheet, marks func(cell string) bool) (*Table, error) {
	file, err := source.Open()
	if err != nil {
		return nil, err
	}
	t, err := readHeader(file, marks)
	if err != nil {
		file.Close()
	}
	return t, err
}

func readHeader(file *textfile.File, marks func(cell string) bool) (*Table, error) {
	layout := FindHeader(Head(file), marks)
	if layout == nil {
		return nil, fmt.Errorf("%s: the table has no header", file.Path)
	}
	t := &Table{File: file, rows: textfile.RepeatingRows{Rows: textfile.NewRows(file.Path, file, layout.Separator)}}
	for range layout.Line - 1 {
		if _, err := t.rows.Next(); err != nil {
			return nil, err
		}
	}
	cells, err := t.rows.Row()
	if err != nil {
		return nil, err
	}
	for i := range cells.Len() {
		t.Header = append(t.Header, strings.TrimSpace(string(cells.At(i))))
	}
	if layout.HasRowNames {
		t.Header = slices.Insert(t.Header, 0, "")
	}
	for len(t.Header) > 1 && t.Header[len(t.Header)-1] == "" {
		t.Header = t.Header[:len(t.Header)-1]
	}
	return t, nil
}

// Select chooses the cells that Numbers reads. A cell of -1 is always 0.
func (t *Table) Select(cells []int) {
	t.selected, t.values, t.width = cells, make([]float64, len(cells)), 0
	t.targets, t.copies = make([]target, len(t.Header)), nil
	for place, cell := range cells {
		if cell >= 0 && t.targets[cell].isSelected {
			t.copies = append(t.copies, place)
		} else if cell >= 0 {
			t.targets[cell] = target{place: place, isSelected: true}
		}
	}
}

// Skim lets Numbers pass over a cell that looks like a number, for one place among those selected.
func (t *Table) Skim(place int) { t.targets[t.selected[place]].isSkimmed = len(t.copies) == 0 }

// Narrow makes Next read only the first cells of each row.
func (t *Table) Narrow(width int) { t.rows.Width = width }

// Next gives the cells of the next row that is not blank, or io.EOF.
func (t *Table) Next() (cells *textfile.Cells, err error) {
	if cells, t.peeked = t.peeked, nil; cells == nil {
		if cells, err = t.nextRow(); err != nil {
			return nil, err
		}
	}
	switch n, width := cells.Len(), len(t.Header); {
	case n < cmp.Or(t.rows.Width, width) && (!t.Sparse || t.rows.Unterminated()):
		return nil, t.Problem(fmt.Sprintf("this row has %d cells, and the header has %d. The file may be cut short", n, width))
	case n > width && t.rows.Width == 0 && !isBlankFrom(cells, width):
		return nil, t.Problem(fmt.Sprintf("this row has %d cells, and the header has only %d", n, width))
	}
	return cells, nil
}

// Peek is Next, but the next call gives that row again, with all the cells that are wanted then.
func (t *Table) Peek() (cells *textfile.Cells, err error) {
	width := t.rows.Width
	t.rows.Width = 0
	t.peeked, err = t.nextRow()
	t.rows.Width = width
	if err == nil {
		t.peeked, err = t.Next()
	}
	return t.peeked, err
}

func (t *Table) nextRow() (*textfile.Cells, error) {
	if t.rows.Number() == linesSearched+2 { // past the rows that are read only to recognise a table
		t.File.ReadAhead(t.rows.Lines)
	}
	for {
		cells, err := t.rows.Row()
		if err != nil {
			t.AtEnd = errors.Is(err, io.EOF)
			return nil, err
		}
		if t.DoublesComma && cells.Len() == 3 && len(cells.At(1)) == 0 {
			t.mended.Set(cells.At(0), cells.At(2))
			cells = &t.mended
		}
		if !isBlankFrom(cells, 0) {
			return cells, nil
		}
		t.width = 0 // the next row's changes are from this one
	}
}

func isBlankFrom(cells *textfile.Cells, first int) bool {
	for i := first; i < cells.Len(); i++ {
		if cell := cells.At(i); len(cell) > 1 && isDigit(cell[1]) || len(bytes.TrimSpace(cell)) > 0 { // the first test is quicker
			return false
		}
	}
	return true
}

// Numbers reads the selected cells of a row, and must be given every row in turn. The result is valid until the next call.
func (t *Table) Numbers(cells *textfile.Cells) ([]float64, error) {
	changed := cells.Changed
	if cells.Len() != t.width || t.DoublesComma {
		changed, t.width = t.selected, cells.Len()
		t.isStale = true
	}
	targets := t.targets[:min(t.width, len(t.targets))]
	t.Repeats = true
	for _, cell := range changed {
		if cell < 0 || cell >= len(targets) || !targets[cell].isSelected {
			continue
		}
		t.Repeats = false
		target, text := &targets[cell], cells.At(cell)
		if target.isSkimmed && target.isFilled && len(text) > 0 && isDigit(text[0]) && isDigit(text[len(text)-1]) {
			continue
		}
		x, isNumber := number.Parse(text)
		if !isNumber {
			text = bytes.TrimSpace(text)
			x, isNumber = t.Number(text)
			if !isNumber && (!t.Sparse || !IsEmpty(text)) {
				return nil, t.Problem(fmt.Sprintf("the column %s holds %q, where a number is needed", t.Header[cell], text[:min(len(text), 40)]))
			}
		}
		if isNumber != target.isFilled {
			target.isFilled, t.isStale = isNumber, true
		}
		if isNumber {
			t.values[target.place] = x
		}
	}
	for _, place := range t.copies {
		t.values[place] = t.values[t.targets[t.selected[place]].place]
	}
	return t.values, nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// Given lists the places among the last Numbers that came from that row itself, and not from one before.
// The result is valid until the next Numbers.
func (t *Table) Given() []int {
	if t.isStale {
		t.given, t.isStale = t.given[:0], false
		for place, cell := range t.selected {
			if cell >= 0 && cell < t.width && t.targets[cell].isFilled {
				t.given = append(t.given, place)
			}
		}
	}
	return t.given
}

// Number reads a number with spaces around it, or with the decimal comma of a table that commas do not divide.
func (t *Table) Number(text []byte) (float64, bool) {
	if t.rows.Separator != ',' {
		text = bytes.Replace(text, []byte(","), []byte("."), 1)
	}
	return number.Parse(bytes.TrimSpace(text))
}

// Problem gives an error at the row read last.
func (t *Table) Problem(message string) error {
	return fmt.Errorf("%s: %s", t.Place(), strings.TrimSpace(message))
}

// Place names the row read last.
func (t *Table) Place() string { return fmt.Sprintf("%s:%d", t.File.Path, t.rows.Number()) }
