package schedule

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// column is where a Schedule:File's values lie.
type column struct {
	path         string
	number, skip int
	separator    byte
}

func (r *reader) file(o model.Object, s *Schedule) {
	name := o.Field(2)
	c := column{
		path: textfile.Locate(name.Text, name.Pos.File), number: r.Int(o.Field(3), "the column number", 1, 1<<20), skip: r.IntOr(o.Field(4), 0, "the rows to skip", 0, 1<<20),
		separator: ",\t ;"[r.Choice(o.Field(6), 0, "Comma", "Tab", "Space", "Semicolon")],
	}
	how, perDay := stepped, minutesPerDay/r.minutesPerItem(o.Field(8))
	if r.Yes(o.Field(7), false) && perDay > 24 {
		how = averaged
	}
	s.ignoresSaving = !r.Yes(o.Field(9), true)
	if r.Err() != nil {
		return
	}
	values, err := c.read(daysInYear * perDay)
	if err == nil && len(values) < 365*perDay {
		err = fmt.Errorf("%s has %s, and a year needs %s", c.path, words.Count(len(values), "value"), words.Count(365*perDay, "value"))
	}
	if err != nil {
		r.Fail(name, "this schedule's file cannot be used: "+err.Error(), "")
		return
	}
	if !slices.Contains(r.files, c.path) {
		r.files = append(r.files, c.path)
	}
	hasLeapDay := len(values) == daysInYear*perDay
	for date := range s.weeks {
		if date != leapDay || hasLeapDay {
			s.weeks[date] = everyDay(r.sample(values[:perDay], how))
			values = values[perDay:]
		}
	}
}

func (c column) read(limit int) ([]float64, error) {
	file, err := textfile.Open(c.path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var values []float64
	for rows, emptyLine := textfile.NewRows(c.path, file, c.separator), 0; len(values) < limit; {
		cells, err := rows.Row()
		switch {
		case errors.Is(err, io.EOF):
			return values, nil
		case err != nil:
			return nil, err
		case rows.Number() <= c.skip:
			continue
		case !slices.ContainsFunc(cells, func(cell []byte) bool { return len(bytes.TrimSpace(cell)) > 0 }):
			emptyLine = rows.Number()
			continue
		case emptyLine > 0:
			return nil, fmt.Errorf("%s:%d: the line is empty", c.path, emptyLine)
		case len(cells) < c.number:
			return nil, fmt.Errorf("%s:%d: the line has no column %d", c.path, rows.Number(), c.number)
		}
		cell := bytes.TrimSpace(cells[c.number-1])
		x, ok := number.Parse(cell)
		if !ok || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, fmt.Errorf("%s:%d: column %d holds %.40q, which is not a number", c.path, rows.Number(), c.number, cell)
		}
		values = append(values, x)
	}
	return values, nil
}
