package actuators

import (
	"io"
	"time"

	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/interp"
)

// batchValues is about how many values are formatted at a time.
const batchValues = 8 << 10

// CSV writes one row a timestep: the time, then each column's value in its shortest exact form.
// Null and unset are empty. Rows are formatted on another goroutine, and written whole.
type CSV struct {
	columns []interp.Var
	filling *batch
	full    chan *batch
	empty   chan *batch
	err     error
}

type batch struct {
	rows   int // that are filled
	times  []int64
	values []interp.Value
	err    error // the first write error, returned with the emptied batch
}

// NewCSV starts a table. Close it at the end.
func NewCSV(w io.Writer, columns []interp.Variable) *CSV {
	const batches = 6
	c := &CSV{full: make(chan *batch, batches), empty: make(chan *batch, batches)}
	header := []byte("time")
	for _, v := range columns {
		c.columns = append(c.columns, v.Var)
		header = append(append(header, ','), output.CSVText(v.UniqueName)...)
	}
	rows := batchValues/(len(columns)+1) + 1
	for range batches {
		c.empty <- &batch{times: make([]int64, rows), values: make([]interp.Value, rows*len(columns))}
	}
	c.filling = <-c.empty
	go c.write(w, append(header, '\n'))
	return c
}

// Row adds the machine's values as the row for t, whose wall clock is written without its zone.
func (c *CSV) Row(t time.Time, m *interp.Machine) error {
	offset := 0
	if t.Location() != time.UTC {
		_, offset = t.Zone()
	}
	b := c.filling
	b.times[b.rows] = t.Unix() + int64(offset)
	values := b.values[b.rows*len(c.columns):][:len(c.columns)]
	for i, v := range c.columns {
		values[i] = m.Get(v)
	}
	b.rows++
	if b.rows == len(b.times) {
		c.full <- b
		c.filling = <-c.empty
		if c.err == nil {
			c.err = c.filling.err
		}
	}
	return c.err
}

// Close writes the rows that are waiting. It does not close the writer.
func (c *CSV) Close() error {
	c.full <- c.filling
	close(c.full)
	for b := range c.empty {
		if c.err == nil {
			c.err = b.err
		}
	}
	return c.err
}

func (c *CSV) write(w io.Writer, header []byte) {
	defer close(c.empty)
	f, text := newFormatter(len(c.columns)), header
	var err error
	for b := range c.full {
		if err == nil {
			text = f.appendRows(text, b.times[:b.rows], b.values)
			_, err = w.Write(text)
		}
		text, b.rows, b.err = text[:0], 0, err
		c.empty <- b
	}
}
