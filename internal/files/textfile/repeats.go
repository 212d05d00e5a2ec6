package textfile

import (
	"bytes"
	"math/bits"
)

// Cells is one row of a table.
type Cells struct {
	// Changed lists the cells that may differ from those of the row above.
	Changed []int

	text   []byte
	starts []int // of each cell, and of one more after a separator
}

// Len is the number of cells.
func (c *Cells) Len() int { return len(c.starts) - 1 }

// At gives cell i, from 0.
func (c *Cells) At(i int) []byte { return c.text[c.starts[i] : c.starts[i+1]-1] }

// Set makes the row a copy of these cells, all of them changed.
func (c *Cells) Set(cells ...[]byte) {
	c.Changed, c.text, c.starts = c.Changed[:0], c.text[:0], append(c.starts[:0], 0)
	for i, cell := range cells {
		c.text = append(append(c.text, cell...), 0)
		c.Changed, c.starts = append(c.Changed, i), append(c.starts, len(c.text))
	}
}

// RepeatingRows streams a table in which most cells repeat the row above, as in a simulation's
// output. It compares whole stretches of a line, and looks only at the cells that differ.
type RepeatingRows struct {
	*Rows
	// Width, unless it is 0, is how many cells are wanted. A row may then lack those after them.
	Width int

	plain, quoted Cells
}

// Row is like that of Rows.
func (r *RepeatingRows) Row() (*Cells, error) {
	line, err := r.Next()
	if err != nil {
		return nil, err
	}
	if bytes.IndexByte(line, '"') >= 0 {
		r.cells, r.plain.starts = r.cells[:0], r.plain.starts[:0]
		cells, err := r.quotedRow(line)
		r.quoted.Set(cells...)
		return &r.quoted, err
	}
	if len(r.plain.starts) == 0 {
		r.plain.Set()
	}
	r.plain.update(line, r.Separator, r.Width)
	return &r.plain, nil
}

// update turns the row above into the one in line.
func (c *Cells) update(line []byte, separator byte, width int) {
	c.Changed = c.Changed[:0]
	i, shift := 0, 0 // shift is how much later cell i starts than it did
	for c.starts[i] <= len(line) {
		if i < c.Len() {
			i = c.keepSame(line, i, shift)
		}
		if i >= width && width > 0 {
			break
		}
		next := afterCell(line, c.starts[i], separator)
		c.Changed = append(c.Changed, i)
		i++
		if i == len(c.starts) {
			c.starts = append(c.starts, next)
		}
		shift, c.starts[i] = next-c.starts[i], next
	}
	c.starts = c.starts[:i+1]
	c.text = append(c.text[:0], line[:min(c.starts[i], len(line))]...)
}

// keepSame moves the cells from i on that are as they were, and gives the first that may not be.
func (c *Cells) keepSame(line []byte, i, shift int) int {
	starts := c.starts
	was := starts[i] - shift
	rest, above := line[starts[i]:], c.text[was:]
	sameUntil := len(c.text)
	if !bytes.HasPrefix(rest, above) {
		sameUntil = was + commonPrefix(rest, above)
	}
	for i++; uint(i) < uint(len(starts)) && starts[i] <= sameUntil; i++ {
		starts[i] += shift
	}
	return i - 1
}

// afterCell gives where the cell after the one at start begins, even at the end of the line.
func afterCell(line []byte, start int, separator byte) int {
	for ; start < len(line)-wordSize; start += wordSize {
		if found := separatorsIn(wordAt(line, start), separator); found != 0 {
			return start + bits.TrailingZeros64(found)/8 + 1
		}
	}
	for start < len(line) && line[start] != separator {
		start++
	}
	return start + 1
}

// commonPrefix is the length of the text that both begin with. It compares a word at a time,
// so it may miss less than a word at the end of the shorter one.
func commonPrefix(a, b []byte) int {
	end := min(len(a), len(b))
	a, b = a[:end:end], b[:end:end]
	n := 0
	for ; n <= end-wordSize; n += wordSize {
		if differs := wordAt(a, n) ^ wordAt(b, n); differs != 0 {
			return n + bits.TrailingZeros64(differs)/8
		}
	}
	return n
}
