package diff

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/recorded/series"
)

// side is one of the two files. It is read twice: for its times, and then for its values.
type side struct {
	*series.Table
	name, path string
	options    series.Options
	remove     func()
	selected   []int
	isTotal    []bool // for each of selected
	times      times
	step       time.Duration // the usual time between rows, or 0 if nothing tells

	// With a period, the rows within each are merged into one.
	period time.Duration
	merged []float64
	// Against an output, which has no Null, Null counts as 0.
	zeroesNull, hasZeroed bool
}

func openSide(path string, o series.Options) (s *side, err error) {
	s = &side{name: path, path: path, options: o, remove: func() {}}
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		s.path, s.remove, err = textfile.Unpacked(path) // a pipe can be read only once
		if err != nil {
			return nil, err
		}
	}
	if err := s.reopen(); err != nil {
		s.remove()
		return nil, err
	}
	return s, nil
}

// reopen goes to the start of the file.
func (s *side) reopen() (err error) {
	s.closeTable()
	s.Table, err = series.Open(s.path, s.options)
	return err
}

func (s *side) closeTable() {
	if s.Table != nil {
		s.Close()
	}
}

func (s *side) close() {
	s.closeTable()
	s.remove()
}

// place gives where a column is in the rows.
func (s *side) place(column int) int { return slices.Index(s.selected, column) }

func (s *side) unselected() (names []string) {
	for i, c := range s.Columns {
		if s.place(i) < 0 {
			names = append(names, c.Name)
		}
	}
	return names
}

// scan learns the times, and goes back to the start.
func (s *side) scan(key func(time.Time) int64) error {
	if err := s.Select(s.selected); err != nil {
		return err
	}
	s.times = times{}
	for {
		t, _, err := s.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		s.times.add(key(t))
	}
	if s.times.rows == 0 {
		return fmt.Errorf("%s has no timestep to compare", s.name)
	}
	s.step = time.Duration(s.times.step()) * time.Second
	if s.step == 0 {
		s.step = s.Columns[s.selected[0]].Interval
	}
	return s.reopen()
}

// next gives the next row, or with a period the next rows merged.
func (s *side) next() (time.Time, []float64, error) {
	if s.period == 0 {
		return s.readRow()
	}
	s.merged = append(s.merged[:0], make([]float64, len(s.selected))...)
	var last time.Time
	for count := 1; ; count++ {
		t, values, err := s.readRow()
		if errors.Is(err, io.EOF) && count > 1 { // part of an interval, which will find no partner
			return last, s.merged, nil
		} else if err != nil {
			return t, nil, err
		}
		last = t
		for i, x := range values {
			s.merged[i] += x
		}
		if ends(t, s.period) {
			for i := range s.merged {
				if !s.isTotal[i] {
					s.merged[i] /= float64(count)
				}
			}
			return t, s.merged, nil
		}
	}
}

func (s *side) readRow() (time.Time, []float64, error) {
	t, values, err := s.Next()
	for i, x := range values {
		if s.zeroesNull && series.IsNull(x) {
			values[i], s.hasZeroed = 0, true
		}
	}
	return t, values, err
}

// take gives the present row, and moves on.
func (s *side) take() (time.Time, []float64, error) {
	t, values, err := s.next()
	if errors.Is(err, io.EOF) {
		err = fmt.Errorf("%s changed while it was read", s.name)
	}
	s.times.advance()
	return t, values, err
}

func ends(t time.Time, interval time.Duration) bool { return t.Truncate(interval).Equal(t) }

// withoutYear numbers a time within a year, in which a midnight ends its day.
func withoutYear(t time.Time) int64 {
	const leapYear = 2000
	t = t.Add(-time.Second)
	return time.Date(leapYear, t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), 0, time.UTC).Unix()
}
