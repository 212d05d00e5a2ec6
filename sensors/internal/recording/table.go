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
	// Sparse lets a row be short and a cell be empty. An empty cell keeps its last value.
	Sparse bool
	// DoublesComma reads "time,,value" as a value in the first column.
	DoublesComma bool

	rows     textfile.RepeatingRows
	mended   textfile.Cells // a row without its doubled comma
	selected []int          // cells
	values   []float64      // by place among those
	places   [][]int        // by cell
	isFilled []bool         // by cell
	width    int            // of the row that Numbers read last
	given    []int
	isStale  bool // given must be worked out again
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
	lines := textfile.NewLines("", bytes.NewReader(head))
	for line, err := lines.Next(); err == nil && lines.Number() <= linesSearched; line, err = lines.Next() {
		for _, separator := range []byte(",;\t|") {
			cells := bytes.SplitN(line, []byte{separator}, 40)
			if len(cells) > 1 && slices.ContainsFunc(cells, func(c []byte) bool { return marks(strings.Trim(string(c), `" `)) }) {
				layout := &Layout{Line: lines.Number(), Separator: separator}
				width := countCells(line, separator)
				first, _ := lines.Next()
				layout.HasRowNames = rowName().Match(first) && countCells(first, separator) == width+1
				return layout
			}
		}
	}
	return nil
}

var rowName = pattern.Lazy(`^"?\d+"?[,;\t|]`)

func countCells(line []byte, separator byte) int {
	cells, _ := textfile.NewRows("", bytes.NewReader(line), separator).Row() // a line that is cut off has none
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
	t.places, t.isFilled = make([][]int, len(t.Header)), make([]bool, len(t.Header))
	for place, cell := range cells {
		if cell >= 0 {
			t.places[cell] = append(t.places[cell], place)
		}
	}
}

// Narrow makes Next read only the first cells of each row.
func (t *Table) Narrow(width int) { t.rows.Width = width }

// Next gives the cells of the next row that is not blank, or io.EOF.
func (t *Table) Next() (*textfile.Cells, error) {
	if t.rows.Number() == linesSearched+2 { // past the rows that are read only to recognise a table
		t.File.ReadAhead()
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
		switch n, width := cells.Len(), len(t.Header); {
		case isBlankFrom(cells, 0):
			t.width = 0 // the next row's changes are from this one
		case n < cmp.Or(t.rows.Width, width) && (!t.Sparse || t.rows.Unterminated()):
			return nil, t.Problem(fmt.Sprintf("this row has %d cells, and the header has %d. The file may be cut short", n, width))
		case n > width && !isBlankFrom(cells, width):
			return nil, t.Problem(fmt.Sprintf("this row has %d cells, and the header has only %d", n, width))
		default:
			return cells, nil
		}
	}
}

func isBlankFrom(cells *textfile.Cells, first int) bool {
	for i := first; i < cells.Len(); i++ {
		if len(bytes.TrimSpace(cells.At(i))) > 0 {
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
	places := t.places[:min(t.width, len(t.places))]
	for _, cell := range changed {
		if cell < 0 || cell >= len(places) || places[cell] == nil {
			continue
		}
		x, isNumber := number.Parse(cells.At(cell))
		if !isNumber {
			text := bytes.TrimSpace(cells.At(cell))
			x, isNumber = t.Number(text)
			if !isNumber && (!t.Sparse || !IsEmpty(text)) {
				return nil, t.Problem(fmt.Sprintf("the column %s holds %q, where a number is needed", t.Header[cell], text[:min(len(text), 40)]))
			}
		}
		if isNumber != t.isFilled[cell] {
			t.isFilled[cell], t.isStale = isNumber, true
		}
		if isNumber {
			for _, place := range places[cell] {
				t.values[place] = x
			}
		}
	}
	return t.values, nil
}

// Given lists the places among the last Numbers that came from that row itself, and not from one before.
// The result is valid until the next Numbers.
func (t *Table) Given() []int {
	if t.isStale {
		t.given, t.isStale = t.given[:0], false
		for place, cell := range t.selected {
			if cell >= 0 && cell < t.width && t.isFilled[cell] {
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
