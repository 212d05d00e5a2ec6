package textfile

import (
	"bytes"
	"cmp"
	"math"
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
	above         []byte
}

// Row is like that of Rows. Once it has been called, Next must not be.
func (r *RepeatingRows) Row() (cells *Cells, err error) {
	line, ok := r.buffered()
	if !ok {
		r.above = append(r.above[:0], r.plain.text...) // since reading overwrites it
		r.plain.text = r.above
		if line, err = r.Next(); err != nil {
			return nil, err
		}
	}
	if r.hasQuote() {
		r.cells, r.plain.starts, r.plain.text = r.cells[:0], r.plain.starts[:0], nil
		cells, err := r.quotedRow(line)
		r.quoted.Set(cells...)
		return &r.quoted, err
	}
	if len(r.plain.starts) == 0 {
		r.plain.Set()
	}
	r.plain.update(line, r.Separator, cmp.Or(r.Width, math.MaxInt))
	return &r.plain, nil
}

// update turns the row above into the one in line.
func (c *Cells) update(line []byte, separator byte, width int) {
	c.Changed = c.Changed[:0]
	separators := ones * uint64(separator)
	i, start, was := 0, 0, 0 // cell i starts at start, and started at was
	for start <= len(line) {
		if i < c.Len() && !differAtOnce(line[start:], c.text[was:], c.starts[i+1]-was) {
			i = c.keepSame(line, i, was)
			start = c.starts[i]
		}
		if i >= width || start > len(line) {
			break
		}
		start = afterCell(line, start, separators)
		c.Changed = append(c.Changed, i)
		i++
		if i == len(c.starts) {
			c.starts = append(c.starts, start)
		}
		was, c.starts[i] = c.starts[i], start
	}
	c.starts, c.text = c.starts[:i+1], line[:min(start, len(line))]
}

// differAtOnce is a quick test of a long cell, which mostly differs in its first word if it does at all.
func differAtOnce(a, b []byte, length int) bool {
	return length >= wordSize && len(a) >= wordSize && len(b) >= wordSize && wordAt(a, 0) != wordAt(b, 0)
}

// keepSame moves the cells from i on that are as they were, and gives the first that may not be.
func (c *Cells) keepSame(line []byte, i, was int) int {
	shift, later := c.starts[i]-was, c.starts[i+1:]
	rest, above := line[c.starts[i]:], c.text[was:]
	sameUntil := len(c.text)
	if !bytes.HasPrefix(rest, above) {
		sameUntil = was + commonPrefix(rest, above)
	} else if len(rest) == len(above) {
		sameUntil++ // the last cell too
	}
	n := 0
	for ; n < len(later)-3 && later[n+3] <= sameUntil; n += 4 { // four at a time, to spare tests
		later[n] += shift
		later[n+1] += shift
		later[n+2] += shift
		later[n+3] += shift
	}
	for ; uint(n) < uint(len(later)) && later[n] <= sameUntil; n++ {
		later[n] += shift
	}
	return i + n
}

// afterCell gives where the cell after the one at start begins, even at the end of the line.
func afterCell(line []byte, start int, separators uint64) int {
	for ; start < len(line)-wordSize; start += wordSize {
		if found := firstZero(wordAt(line, start) ^ separators); found != 0 {
			return start + bits.TrailingZeros64(found)/8 + 1
		}
	}
	for start < len(line) && line[start] != byte(separators) {
		start++
	}
	return start + 1
}

// firstZero sets the top bit of the first byte that is 0, and no bit before it.
func firstZero(word uint64) uint64 { return (word - ones) &^ word & (0x80 * ones) }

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
