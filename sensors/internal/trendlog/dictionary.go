package trendlog

import (
	"bytes"
	"fmt"
)

// maxTextBytes bounds the memory of the columns that are read as text.
const maxTextBytes = 16 << 20

// AsText gives the index that asks Steps for a column's cells as text. Their values are then for Steps.Text.
func AsText(column int) int { return ^column }

// Text gives the cell that a value of a text column stands for.
func (s *Steps) Text(value float64) string { return s.dictionary.texts[int(value)] }

// dictionary numbers texts, so that a sample can hold one as a float64.
type dictionary struct {
	numbers map[string]float64
	texts   []string
	bytes   int
}

func (d *dictionary) read(r *rowReader, cell int) (float64, cellKind, error) {
	text := trim(r.cell(cell))
	if brace := bytes.IndexByte(text, '{'); brace > 0 { // Cool {ok}
		text = trim(text[:brace])
	}
	if len(text) == 0 {
		return 0, isEmpty, nil
	}
	n, isKnown := d.numbers[string(text)]
	if !isKnown {
		const overhead = 48
		d.bytes += len(text) + overhead
		if d.bytes > maxTextBytes {
			return 0, 0, fmt.Errorf("%s: this column is read as text, and has too many different texts to be a state or a mode", r.place())
		}
		if d.numbers == nil {
			d.numbers = map[string]float64{}
		}
		n = float64(len(d.texts))
		d.texts = append(d.texts, string(text))
		d.numbers[d.texts[len(d.texts)-1]] = n
	}
	return n, hasValue, nil
}
