package textfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"
)

// Rows streams the rows of a delimited table. It stands in for encoding/csv, which allocates for
// every row and dominated the profile of a replay.
type Rows struct {
	*Lines
	Separator byte

	cells    [][]byte
	unquoted []byte
	ends     []int
}

// NewRows reads r. Errors begin with name and the line number.
func NewRows(name string, r io.Reader, separator byte) *Rows {
	return &Rows{Lines: NewLines(name, r), Separator: separator}
}

// Row gives the cells of the next line, valid until the next call, or io.EOF. A quoted cell may hold
// separators, doubled quotes and line breaks. Spaces are kept. An empty line is one empty cell.
func (r *Rows) Row() ([][]byte, error) {
	line, err := r.Next()
	if err != nil {
		return nil, err
	}
	r.cells = r.cells[:0]
	if r.hasQuote() {
		return r.quotedRow(line)
	}
	r.cells = split(r.cells, line, r.Separator)
	return r.cells, nil
}

// A word is eight bytes, which are quicker to look at together than one by one.
const (
	wordSize = 8
	ones     = 0x0101010101010101
)

func wordAt(text []byte, at int) uint64 { return binary.LittleEndian.Uint64(text[at : at+wordSize]) }

// separatorsIn sets the top bit of each byte that is the separator, and no other bit.
func separatorsIn(word uint64, separator byte) uint64 {
	const lowBits = 0x7f * ones
	word ^= ones * uint64(separator) // each separator is now a zero byte
	return ^(word&lowBits + lowBits | word | lowBits)
}

func split(cells [][]byte, line []byte, separator byte) [][]byte {
	start, at := 0, 0
	for ; at+wordSize <= len(line); at += wordSize {
		for found := separatorsIn(wordAt(line, at), separator); found != 0; found &= found - 1 {
			end := at + bits.TrailingZeros64(found)/8
			cells = append(cells, line[start:end])
			start = end + 1
		}
	}
	for ; at < len(line); at++ {
		if line[at] == separator {
			cells = append(cells, line[start:at])
			start = at + 1
		}
	}
	return append(cells, line[start:])
}

func (r *Rows) quotedRow(line []byte) ([][]byte, error) {
	r.unquoted, r.ends = slices.Grow(r.unquoted[:0], len(line)), r.ends[:0]
	first := r.Number()
	for inQuotes := r.unquote(line, false); inQuotes; {
		next, err := r.Next()
		if errors.Is(err, io.EOF) || len(r.unquoted) > MaxLine {
			return nil, fmt.Errorf("%s:%d: a quotation mark opens a cell and nothing closes it; the file may be cut short", r.name, first)
		} else if err != nil {
			return nil, err
		}
		r.unquoted = append(r.unquoted, '\n')
		inQuotes = r.unquote(next, true)
	}
	start := 0
	for _, end := range append(r.ends, len(r.unquoted)) {
		r.cells = append(r.cells, r.unquoted[start:end])
		start = end
	}
	return r.cells, nil
}

// unquote appends one line's text and cell ends, and reports whether the line ends inside quotes.
func (r *Rows) unquote(line []byte, inQuotes bool) bool {
	cellIsBlank := !inQuotes
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case inQuotes && c == '"' && i+1 < len(line) && line[i+1] == '"':
			r.unquoted = append(r.unquoted, c)
			i++
		case c == '"' && (inQuotes || cellIsBlank): // elsewhere it is text, such as an inch mark
			inQuotes, cellIsBlank = !inQuotes, false
		case !inQuotes && c == r.Separator:
			r.ends = append(r.ends, len(r.unquoted))
			cellIsBlank = true
		default:
			r.unquoted = append(r.unquoted, c)
			cellIsBlank = cellIsBlank && c == ' '
		}
	}
	return inQuotes
}
