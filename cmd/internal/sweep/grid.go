package sweep

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
)

const maxVariants = 1_000_000

var errTooMany = fmt.Errorf("the sweep has more than %s, which is the limit. Take larger steps, or fewer parameters", words.Count(maxVariants, "variant"))

// Grid is the variants of a sweep: every combination of one row from each axis, with the first axis changing slowest.
type Grid struct {
	Names []string
	axes  [][][]float64
}

// Size is the number of variants.
func (g *Grid) Size() int {
	size := 1
	for _, axis := range g.axes {
		size *= len(axis)
	}
	return size
}

// Variant gives the values, by name, of variant i from 0.
func (g *Grid) Variant(i int) (values []float64) {
	for _, axis := range slices.Backward(g.axes) {
		values = slices.Concat(axis[i%len(axis)], values)
		i /= len(axis)
	}
	return values
}

func (g *Grid) add(names []string, rows [][]float64) error {
	for _, name := range names {
		if slices.ContainsFunc(g.Names, func(earlier string) bool { return strings.EqualFold(earlier, name) }) {
			return fmt.Errorf("%s is given twice. Put all of its values in one list", name)
		}
		g.Names = append(g.Names, name)
	}
	if g.Size()*len(rows) > maxVariants {
		return errTooMany
	}
	g.axes = append(g.axes, rows)
	return nil
}

// AddParam adds an axis that is written NAME=1,2,5 or NAME=FIRST:LAST:STEP, or as a list that has ranges in it.
func (g *Grid) AddParam(text string) error {
	name, list, _ := strings.Cut(text, "=")
	var rows [][]float64
	for item := range strings.SplitSeq(list, ",") {
		var numbers []float64
		for part := range strings.SplitSeq(item, ":") {
			x, ok := finite([]byte(part))
			if !ok || strings.TrimSpace(name) == "" {
				return errors.New("write a name and its values, as in Kp=0.1,0.2,0.5, or Kp=0:1:0.1 for 0 to 1 in steps of 0.1")
			}
			numbers = append(numbers, x)
		}
		values, err := expand(numbers)
		if err != nil {
			return err
		}
		for _, x := range values {
			rows = append(rows, []float64{x})
		}
	}
	return g.add([]string{strings.TrimSpace(name)}, rows)
}

func finite(text []byte) (float64, bool) {
	x, ok := number.Parse(bytes.TrimSpace(text))
	return x, ok && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// expand gives the numbers that one would type, so 0.3 and not 0.30000000000000004.
func expand(numbers []float64) ([]float64, error) {
	if len(numbers) == 1 {
		return numbers, nil
	} else if len(numbers) != 3 {
		return nil, errors.New("a range is FIRST:LAST:STEP, as in 0:1:0.1")
	}
	first, last, step := numbers[0], numbers[1], numbers[2]
	steps := math.Floor((last-first)/step + 1e-9)
	switch {
	case step == 0 || steps < 0:
		return nil, fmt.Errorf("steps of %s do not lead from %s to %s. A range is FIRST:LAST:STEP", number.Format(step), number.Format(first), number.Format(last))
	case steps == 0 && first != last:
		return nil, fmt.Errorf("a step of %s is longer than the range from %s to %s. A range is FIRST:LAST:STEP", number.Format(step), number.Format(first), number.Format(last))
	case steps >= maxVariants:
		return nil, errTooMany
	}
	var values []float64
	for i := range int(steps) + 1 {
		text := strconv.FormatFloat(first+float64(float64(i)*step), 'f', max(decimals(first), decimals(step)), 64)
		x, _ := strconv.ParseFloat(text, 64) // it is a number
		values = append(values, x+0)         // which turns -0 into 0
	}
	return values, nil
}

func decimals(x float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	return len(fraction)
}

// AddRows adds an axis from a CSV, whose header names the parameters and each of whose rows is a variant.
func (g *Grid) AddRows(path string) error {
	var names []string
	var rows [][]float64
	err := eachRow(path, func(cells []string, decimalComma bool) error {
		if names == nil {
			names = cells
			return nil
		}
		var row []float64
		for i, name := range names {
			if decimalComma {
				cells[i] = strings.Replace(cells[i], ",", ".", 1)
			}
			if x, ok := finite([]byte(cells[i])); name != "" && !ok {
				return fmt.Errorf("%s is %.40q, where a number is needed", name, cells[i])
			} else if name != "" { // a column with no name is pandas's index
				row = append(row, x)
			}
		}
		rows = append(rows, row)
		if len(rows) > maxVariants {
			return errTooMany
		}
		return nil
	})
	if err != nil {
		return err
	} else if len(rows) == 0 {
		return fmt.Errorf("%s: there is no variant. The first line names the parameters, and each line below gives their numbers", path)
	}
	return g.add(slices.DeleteFunc(names, func(name string) bool { return name == "" }), rows)
}

// eachRow visits a table's header and then its rows, which are as wide, as a spreadsheet of any country may have saved it.
func eachRow(path string, visit func(cells []string, decimalComma bool) error) error {
	file, err := textfile.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	header, _, _ := bytes.Cut(bytes.TrimSpace(file.Peek(1<<16)), []byte("\n"))
	separator := byte(',')
	if at := bytes.IndexAny(header, ",;\t"); at >= 0 {
		separator = header[at]
	}
	for rows, width := textfile.NewRows(path, file, separator), 0; ; {
		raw, err := rows.Row()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		var cells []string
		for _, cell := range raw {
			cells = append(cells, strings.TrimSpace(string(cell)))
		}
		if strings.Join(cells, "") == "" {
			continue
		}
		width = cmp.Or(width, len(cells))
		if len(cells) != width {
			err = fmt.Errorf("this row has %d cells, and the header has %d", len(cells), width)
		} else {
			err = visit(cells, separator != ',')
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", path, rows.Number(), err)
		}
	}
}
