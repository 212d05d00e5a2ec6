package textfile

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// RepeatingRows streams a table in which most cells repeat the row above, as in a simulation's
// output. It compares whole stretches of a line, and looks only at the cells that differ.
type RepeatingRows struct {
	*Rows
	// Width, unless it is 0, is how many cells are wanted. A row may then lack those after them.
	Width int

	texts     [][]byte
	above     []byte // the wanted cells of the last line; empty if it had quotes
	lastAbove int    // the last of those cells
	changed   []int
	isChanged []bool // by cell
}

// Row is like that of Rows. The cells must not be changed.
func (r *RepeatingRows) Row() ([][]byte, error) {
	line, err := r.Next()
	if err != nil {
		return nil, err
	}
	if bytes.IndexByte(line, '"') >= 0 {
		r.cells, r.above = r.cells[:0], r.above[:0]
		cells, err := r.quotedRow(line)
		for i, cell := range cells {
			r.keep(i, cell)
		}
		return cells, err
	}
	rest, above := line, r.above
	for i := 0; ; i++ {
		if r.endsAsAbove(rest, above) {
			if i > 0 {
				r.above = append(r.above[:0], line[:len(line)-len(rest)+len(above)]...)
			}
			return r.texts[:r.lastAbove+1], nil
		}
		cells, skipped := cellsWithin(r.texts[i:], commonPrefix(rest, above))
		i += cells
		rest, above = rest[skipped:], above[skipped:]
		// Cell i may differ, so step over it in both rows.
		if len(above) > 0 {
			above = above[min(len(r.texts[i])+1, len(above)):]
		}
		end := bytes.IndexByte(rest, r.Separator)
		if end < 0 {
			end = len(rest)
		}
		r.keep(i, rest[:end])
		if end == len(rest) || i+1 == r.Width {
			r.above, r.lastAbove = append(r.above[:0], line[:len(line)-len(rest)+end]...), i
			return r.texts[:i+1], nil
		}
		rest = rest[end+1:]
	}
}

// endsAsAbove reports whether the wanted cells that are left are all the same as in the row above.
func (r *RepeatingRows) endsAsAbove(rest, above []byte) bool {
	n := len(above)
	endsThere := n == len(rest) && (r.Width == 0 || r.lastAbove < r.Width) || n < len(rest) && r.lastAbove+1 == r.Width && rest[n] == r.Separator
	return n > 0 && endsThere && bytes.Equal(rest[:n], above)
}

// cellsWithin counts the leading cells that, with their separators, fit in a length, and gives their own length.
func cellsWithin(texts [][]byte, limit int) (cells, length int) {
	for i, text := range texts {
		if length+len(text) >= limit {
			return i, length
		}
		length += len(text) + 1
	}
	return len(texts), length
}

func (r *RepeatingRows) keep(i int, text []byte) {
	if i == len(r.texts) {
		r.texts, r.isChanged = append(r.texts, nil), append(r.isChanged, false)
	}
	r.texts[i] = append(r.texts[i][:0], text...)
	if !r.isChanged[i] {
		r.changed, r.isChanged[i] = append(r.changed, i), true
	}
}

// TakeChanged lists the cells that may have changed since it was last called. The list is valid until the next Row.
func (r *RepeatingRows) TakeChanged() []int {
	changed := r.changed
	for _, i := range changed {
		r.isChanged[i] = false
	}
	r.changed = changed[:0]
	return changed
}

// commonPrefix is the length of the text that both begin with. It compares eight bytes at a time,
// so it may miss up to seven at the end of the shorter one.
func commonPrefix(a, b []byte) int {
	n, end := 0, min(len(a), len(b))-8
	for ; n <= end; n += 8 {
		if differs := binary.LittleEndian.Uint64(a[n:n+8]) ^ binary.LittleEndian.Uint64(b[n:n+8]); differs != 0 {
			return n + bits.TrailingZeros64(differs)/8
		}
	}
	return n
}
