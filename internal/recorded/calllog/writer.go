package calllog

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/interp"
)

// Writer writes a call log.
type Writer struct {
	out      *bufio.Writer
	contents *Contents
	ending   string // the cells under the contents
	text     []byte
}

// NewWriter starts a log. It sets the contents' Format.
func NewWriter(w io.Writer, contents *Contents) *Writer {
	contents.Format = Format
	header := append([]string{Environment, CallingPoint}, ClockColumns[:]...)
	for _, column := range contents.Inputs {
		header = append(header, column.Name)
	}
	if len(contents.Managers) > 0 {
		header = append(header, Manager)
	}
	for _, column := range contents.Actuators {
		header = append(header, column.Name)
	}
	last := contents.headers()
	header = append(header, last...)
	for i, name := range header {
		header[i] = quoted(name)
	}
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = out.WriteString(strings.Join(header, ",") + "\n") // the buffer keeps its error
	return &Writer{out: out, contents: contents, ending: strings.Repeat(fmt.Sprint(",", Format), len(last)) + "\n"}
}

// Row is one call.
type Row struct {
	Point     interp.CallingPoint
	Manager   string
	Clock     *interp.Clock
	Inputs    []float64
	Actuators []interp.Value // or none
}

// Write writes one row.
func (w *Writer) Write(r Row) error {
	text := w.text[:0]
	text = append(text, quoted(r.Clock.Environment)+","+r.Point.String()...)
	clock := CellsOf(r.Clock)
	for _, numbers := range [][]float64{clock[:], r.Inputs} {
		for _, x := range numbers {
			text = number.Append(append(text, ','), x)
		}
	}
	if len(w.contents.Managers) > 0 {
		text = append(append(text, ','), quoted(r.Manager)...)
	}
	for i := range w.contents.Actuators {
		text = append(text, ',')
		if len(r.Actuators) == 0 {
			continue
		}
		if x, isNumber := r.Actuators[i].Float(); isNumber {
			text = number.Append(text, x)
		}
	}
	text = append(text, w.ending...)
	w.text = text
	_, err := w.out.Write(text)
	return err
}

// Flush writes what is buffered.
func (w *Writer) Flush() error { return w.out.Flush() }

func quoted(text string) string {
	if strings.ContainsAny(text, `",`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
