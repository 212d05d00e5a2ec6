package actuators

import (
	"io"
	"math"
	"time"

	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/numeric/number"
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
	times  []int64
	values []interp.Value
	err    error // the first write error, returned with the emptied batch
}

// NewCSV starts a table. Close it at the end.
func NewCSV(w io.Writer, columns []interp.Variable) *CSV {
	const batches = 6
	c := &CSV{filling: &batch{}, full: make(chan *batch, batches), empty: make(chan *batch, batches)}
	f := &formatter{text: []byte("time"), midnight: math.MinInt64, last: make([]cell, len(columns))}
	for _, v := range columns {
		c.columns = append(c.columns, v.Var)
		f.text = append(append(f.text, ','), output.CSVText(v.UniqueName)...)
	}
	f.text = append(f.text, '\n')
	for range batches - 1 {
		c.empty <- &batch{}
	}
	go c.write(w, f)
	return c
}

// Row adds the machine's values as the row for t, whose wall clock is written without its zone.
func (c *CSV) Row(t time.Time, m *interp.Machine) error {
	offset := 0
	if t.Location() != time.UTC {
		_, offset = t.Zone()
	}
	b := c.filling
	b.times = append(b.times, t.Unix()+int64(offset))
	values := b.values
	for _, v := range c.columns {
		values = append(values, m.Get(v))
	}
	b.values = values
	if len(b.times)+len(b.values) >= batchValues {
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

func (c *CSV) write(w io.Writer, f *formatter) {
	defer close(c.empty)
	var err error
	for b := range c.full {
		if err == nil {
			for i, t := range b.times {
				f.row(t, b.values[i*len(f.last):(i+1)*len(f.last)])
			}
			_, err = w.Write(f.text)
		}
		f.text = f.text[:0]
		clear(f.last)
		*b = batch{times: b.times[:0], values: b.values[:0], err: err}
		c.empty <- b
	}
}

// formatter remembers the last date and values, since formatting costs more than running the programs.
type formatter struct {
	text     []byte
	midnight int64
	date     []byte
	last     []cell
}

// cell is a column's last number, and where its text lies in the formatter's. end is 0 if it lies nowhere.
type cell struct {
	value      float64
	start, end int
}

func (f *formatter) row(unix int64, values []interp.Value) {
	const day = 24 * 60 * 60
	if unix < f.midnight || unix >= f.midnight+day {
		f.midnight = unix - (unix%day+day)%day
		f.date = time.Unix(unix, 0).UTC().AppendFormat(f.date[:0], "2006-01-02 ")
	}
	second := uint32(unix - f.midnight)
	h, m, s := byte(second/3600), byte(second/60%60), byte(second%60)
	text := append(f.text, f.date...) //nolint:gocritic // stored back below
	text = append(text, '0'+h/10, '0'+h%10, ':', '0'+m/10, '0'+m%10, ':', '0'+s/10, '0'+s%10)
	for i, value := range values {
		text = append(text, ',')
		x, isNumber := value.Float()
		switch last := &f.last[i]; {
		case !isNumber:
		case x == last.value && last.end > 0:
			text = append(text, text[last.start:last.end]...)
		default:
			last.value, last.start = x, len(text)
			text = number.Append(text, x)
			last.end = len(text)
		}
	}
	text = append(text, '\n')
	f.text = text
}
