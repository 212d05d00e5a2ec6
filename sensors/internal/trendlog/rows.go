package trendlog

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// maxIdleLines limits a run of lines with no stamp. It allows for a spreadsheet that saves a million blank rows.
const maxIdleLines = 2 << 20

var startsLikeStamp = pattern.Lazy(`^\d+([-/.:].*)?$`)

// rowReader goes through the rows of a table that have a stamp, and counts those that have none.
type rowReader struct {
	*table
	rows  *textfile.Rows
	close func()

	cells [][]byte
	stamp stamps.Stamp
	wall  int64 // the stamp as written

	lastDate   [3]int // which saves working out midnight again
	midnight   int64
	years      map[string]*yearCount // by key, if the stamps have no year
	firstMonth int
	key        []byte // the keys' cells in lower case, each ended by a zero
	skipped    skippedRows
}

type skippedRows struct{ text, badStamps, events tally }

func (t *table) read() (*rowReader, error) {
	text, err := t.source.Open()
	if err != nil {
		return nil, err
	}
	return &rowReader{table: t, rows: textfile.NewRows(t.source.Name, text, t.separator), close: text.Close, lastDate: [3]int{-1}}, nil
}

// eachRow visits the first samples of the table.
func (t *table) eachRow(limit int, visit func(*rowReader)) error {
	r, err := t.read()
	if err != nil {
		return err
	}
	defer r.close()
	for range limit {
		if err := r.next(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		visit(r)
	}
	return nil
}

func (r *rowReader) place() place { return place{r.source.Name, r.rows.Number()} }

// instant orders rows before the log's clock is known.
func (r *rowReader) instant() int64 { return r.wall - r.stamp.Zone.Offset }

// cell gives nil for a column that is absent.
func (r *rowReader) cell(i int) []byte {
	if uint(i) >= uint(len(r.cells)) {
		return nil
	}
	return r.cells[i]
}

// nextStamp moves to the next row with a stamp, or gives io.EOF.
func (r *rowReader) nextStamp() error {
	var cutShort error
	for range maxIdleLines {
		cells, err := r.rows.Row()
		if errors.Is(err, io.EOF) && cutShort != nil {
			return cutShort
		} else if err != nil {
			return err
		}
		r.cells = mergeSpaces(cells, r.separator)
		switch {
		case r.rows.Number() <= r.bodyLine:
		case readStamp(&r.origin, r.cells, &r.stamp):
			if len(r.cells) >= r.minCells && len(r.cells) <= len(r.header.cells) {
				return nil
			}
			return r.checkWidth(r.cells, r.place(), r.rows.Unterminated())
		case !allBlank(r.cells):
			cutShort, err = r.skip()
			if err != nil {
				return err
			}
		}
	}
	return fmt.Errorf("%s: more than %d lines in a row have no time stamp, which is the limit", r.place(), maxIdleLines)
}

// skip counts a row that has no stamp. ifLast is the error to give if this turns out to be the last row.
func (r *rowReader) skip() (ifLast, err error) {
	at := r.place()
	timeCell, first := string(trim(r.cell(r.timeColumn))), string(trim(r.cell(0)))
	hasValues := slices.ContainsFunc(r.measured, func(i int) bool { return isValue(string(r.cell(i))) })
	isShort := len(r.cells) < r.minCells
	stampIsMissing := timeCell == "" && (hasValues && (r.timeColumn == 0 || len(r.keys) > 0) || startsLikeStamp().MatchString(first))
	stopsInKey := r.rows.Unterminated() && isShort && slices.ContainsFunc(r.series, func(s *series) bool { return s.startsWith(first) })
	switch {
	case r.sideBySide && timeCell == "" && !hasValues: // this table is shorter than its neighbour
	case timeCell != "" && timeCell == r.header.cell(r.timeColumn) && len(r.cells) > 1:
		if !r.repeatsHeader() {
			return nil, fmt.Errorf("%s: a second table starts here; save each table as a file of its own", at)
		}
		r.skipped.text.add(at)
	case startsLikeStamp().MatchString(timeCell), stampIsMissing, stopsInKey:
		if isShort && !r.source.HasCells || r.rows.Unterminated() && timeCell != "" {
			ifLast = fmt.Errorf("%s: the last row is incomplete; the file is cut short", at)
		}
		r.skipped.badStamps.addExample(at, timeCell)
	default:
		r.skipped.text.add(at)
	}
	return ifLast, nil
}

// repeatsHeader reports whether a header in the body is that of the same points.
// A column that is only called Value takes its name from the title, so a new title means another point.
func (r *rowReader) repeatsHeader() bool {
	followsTitle := r.skipped.text.count > 0 && r.skipped.text.latest.line > r.rows.Number()-3
	return !slices.ContainsFunc(r.values, func(i int) bool {
		isNamedByTitle := len(r.keys) == 0 && isValueHeader(r.header.cell(i))
		return string(trim(r.cell(i))) != r.written[i] || isNamedByTitle && followsTitle
	})
}

// readDate sets wall, in the table's order of day and month.
func (r *rowReader) readDate() error {
	if r.lacksYear() {
		r.addYears()
	}
	hasClockMinutes := r.parts[minutePart] >= 0 && r.hourStyle == clockHours
	if hasClockMinutes && r.stamp.Seconds%day > 0 && string(trim(r.cell(r.parts[hourPart]))) == "24" {
		return fmt.Errorf("%s: the time is past 24:00; number the hours from 0 to 23", r.place())
	}
	date := r.stamp.Date
	date[0] += r.stamp.MonthName << 16 // 1 Feb is not Jan 2
	if date != r.lastDate {
		midnight, err := r.dayOf()
		if err != nil {
			return err
		}
		r.lastDate, r.midnight = date, midnight
	}
	r.wall = r.midnight + r.stamp.Seconds
	return nil
}

// next moves to the next sample, or gives io.EOF. It sets key to that of the sample's series.
func (r *rowReader) next() error {
	for {
		if err := r.nextStamp(); err != nil {
			return err
		}
		r.key = r.key[:0]
		for _, i := range r.keys {
			r.key = append(append(r.key, trim(r.cell(i))...), 0)
		}
		lowerASCII(r.key)
		if err := r.readDate(); err != nil {
			return err
		}
		keysAreBlank := len(r.keys) > 0 && len(r.key) == len(r.keys)
		if !keysAreBlank && !r.isEvent() {
			return nil
		}
		r.skipped.events.add(r.place())
	}
}

// isEvent reports whether the row holds only a remark, such as a logger's "Logged".
func (r *rowReader) isEvent() bool {
	for _, i := range r.measured {
		if len(trim(r.cell(i))) > 0 {
			return false
		}
	}
	remark := false
	for _, i := range r.values {
		_, _, kind := readCell(r.cell(i), '.')
		if number, _ := splitNumber(trim(r.cell(i))); kind == hasValue || number != nil {
			return false
		}
		remark = remark || kind == isUnreadable
	}
	return remark && len(r.measured) > 0
}
