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
	// ChangedAt gives, by cell, the number of the line that last changed it.
	ChangedAt []int
	// Width, unless it is 0, is how many cells are wanted. A row may then lack those after them.
	Width int

	texts [][]byte
	above []byte // the last line; empty if it had quotes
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
		// Skip the cells that, with their separators, are the same as in the row above.
		same, skipped := commonPrefix(rest, above), 0
		for skipped < same && skipped+len(r.texts[i]) < same {
			skipped += len(r.texts[i]) + 1
			i++
		}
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
			r.above = append(r.above[:0], line[:len(line)-len(rest)+end]...)
			return r.texts[:i+1], nil
		}
		rest = rest[end+1:]
	}
}

func (r *RepeatingRows) keep(i int, text []byte) {
	if i == len(r.texts) {
		r.texts, r.ChangedAt = append(r.texts, nil), append(r.ChangedAt, 0)
	}
	r.texts[i] = append(r.texts[i][:0], text...)
	r.ChangedAt[i] = r.Number()
}

// commonPrefix is the length of the text that both begin with. It compares eight bytes at a time,
// so it may miss up to seven at the end of the shorter one.
func commonPrefix(a, b []byte) int {
	n := 0
	for ; n+8 <= len(a) && n+8 <= len(b); n += 8 {
		if differs := binary.LittleEndian.Uint64(a[n:n+8]) ^ binary.LittleEndian.Uint64(b[n:n+8]); differs != 0 {
			return n + bits.TrailingZeros64(differs)/8
		}
	}
	return n
}
