package calllog

import (
	"bufio"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/interp"
)

// Writer writes a call log.
type Writer struct {
	out *bufio.Writer
	row []byte
}

// NewWriter starts a log whose inputs have these names.
func NewWriter(w io.Writer, inputs []string) *Writer {
	header := slices.Concat([]string{Environment, CallingPoint}, ClockColumns[:], inputs)
	for i, name := range header {
		header[i] = quoted(name)
	}
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = out.WriteString(strings.Join(header, ",") + "\n") // the buffer keeps its error
	return &Writer{out: out}
}

// Call writes one row.
func (w *Writer) Call(point interp.CallingPoint, c *interp.Clock, inputs []float64) error {
	row := append(w.row[:0], quoted(c.Environment)+","+point.String()...)
	clock := CellsOf(c)
	for _, numbers := range [][]float64{clock[:], inputs} {
		for _, x := range numbers {
			row = number.Append(append(row, ','), x)
		}
	}
	row = append(row, '\n')
	w.row = row
	_, err := w.out.Write(row)
	return err
}

// Flush writes what is buffered.
func (w *Writer) Flush() error { return w.out.Flush() }

// quoted has only quotes to mind, since a name in an IDF holds no comma.
func quoted(text string) string {
	if strings.Contains(text, `"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
