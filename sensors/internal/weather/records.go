package weather

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
)

type quantity int

// Up to carried, a missing value repeats the one before. The others are 0 where missing.
const (
	dryBulb quantity = iota
	dewPoint
	humidity
	pressure
	windDirection
	windSpeed
	totalCover
	opaqueCover
	snowDepth
	infrared
	beam
	diffuse
	precipitation
	quantities
	carried = infrared
)

// column says where a quantity lies in a record, and which values mean that it is missing.
type column struct {
	name           string
	cell           int
	least, missing float64 // a value is known from least up to, and not including, missing
	initial        float64 // stands in until one is known
}

func columns() [quantities]column {
	above := func(x float64) float64 { return math.Nextafter(x, math.Inf(1)) }
	return [...]column{
		dryBulb:       {"dry-bulb temperature", 6, math.Inf(-1), 99.9, 6},
		dewPoint:      {"dew point", 7, math.Inf(-1), 99.9, 3},
		humidity:      {"relative humidity", 8, 0, 999, 50},
		pressure:      {"pressure", 9, above(31000), above(120000), 0}, // the site's standard pressure
		windDirection: {"wind direction", 20, -360, above(360), 180},
		windSpeed:     {"wind speed", 21, 0, 999, 2.5},
		totalCover:    {"total sky cover", 22, 0, 99, 5},
		opaqueCover:   {"opaque sky cover", 23, 0, 99, 5},
		snowDepth:     {"snow depth", 30, 0, 999, 0},
		infrared:      {"infrared radiation", 12, above(0), 9999, 0},
		beam:          {"direct solar radiation", 14, math.Inf(-1), 9999, 0},
		diffuse:       {"diffuse solar radiation", 15, math.Inf(-1), 9999, 0},
		precipitation: {"precipitation", 33, 0, 999, 0},
	}
}

const (
	observedCell, codesCell = 26, 27
	leastCells              = 27 // older files leave off the rest
)

type record struct {
	values [quantities]float64
	age    [carried]int32 // how many records ago the value was last known
	rains  bool           // by the observer's codes
}

// recordReader follows a file's records through their hours and days.
type recordReader struct {
	*File
	rows    *textfile.Rows
	columns [quantities]column
	last    record
	cells   int // in the last record
	gaps    int
	seam    error // for the next day
	faults  int
	first   error // of the faults
	missing [quantities]tally
	garbled tally // present-weather codes
}

type tally struct{ count, line int }

func (t *tally) add(line int) {
	t.count++
	if t.count == 1 {
		t.line = line
	}
}

func (f *File) readRecords(rows *textfile.Rows) error {
	r := recordReader{File: f, rows: rows, columns: columns()}
	for q := range r.last.age {
		r.last.age[q] = math.MaxInt32 / 2
	}
	for {
		cells, err := rows.Row()
		if errors.Is(err, io.EOF) {
			return r.finish()
		} else if err != nil {
			return err
		}
		if slices.ContainsFunc(cells, func(cell []byte) bool { return len(bytes.Trim(cell, " \t\x1a")) > 0 }) {
			if err := r.add(cells); err != nil {
				r.blame(r.fault("%v", err))
			}
		}
	}
}

// fault counts one at the present line.
func (r *recordReader) fault(format string, args ...any) error {
	err := r.errorAt(r.rows.Number(), format, args...)
	r.faults++
	r.first = cmp.Or(r.first, err)
	return err
}

// openDay gives the day that still lacks records, or nil.
func (r *recordReader) openDay() *fileDay {
	if n := len(r.days); n > 0 && len(r.days[n-1].records) < 24*r.perHour {
		return &r.days[n-1]
	}
	return nil
}

// blame lays a line's fault on the day that it is in, or else before the next.
func (r *recordReader) blame(fault error) {
	if day := r.openDay(); day != nil {
		day.fault = cmp.Or(day.fault, fault)
	} else {
		r.seam = cmp.Or(r.seam, fault)
	}
}

func (r *recordReader) add(cells [][]byte) error {
	switch n := len(cells); {
	case r.rows.Unterminated() && n < max(r.cells, leastCells):
		return errors.New("the file stops in the middle of this record, so it has been cut short")
	case n < leastCells:
		return fmt.Errorf("this line has %s, and a weather record has 35", words.Count(n, "field"))
	}
	var stamp [4]int
	for i, name := range [...]string{"year", "month", "day", "hour"} {
		x, ok := parseCell(cells, i)
		if !ok || x < 0 || x > 9999 || x != math.Trunc(x) {
			return fmt.Errorf("the %s is %.40q, which is not a whole number up to 9999", name, cells[i])
		}
		stamp[i] = int(x)
	}
	day, err := r.dayOf(stamp[0], calendar.Date{Month: time.Month(stamp[1]), Day: stamp[2]}, stamp[3])
	if err != nil {
		return err
	}
	if err := r.parse(cells); err != nil {
		return err
	}
	day.records = append(day.records, r.last)
	r.cells = len(cells)
	return nil
}

// dayOf checks that a record is the one that is due, and gives the day that it belongs to.
func (r *recordReader) dayOf(year int, date calendar.Date, hour int) (*fileDay, error) {
	if !calendar.Exists(date.Month, date.Day) {
		return nil, fmt.Errorf("month %d has no day %d", date.Month, date.Day)
	}
	day, n := r.openDay(), len(r.days)
	switch {
	case day == nil && n > 0 && r.days[n-1].date == date && hour != 1:
		return nil, fmt.Errorf("%s has all of its records, and this is one more", dateName(date))
	case day == nil:
		day = r.startDay(year, date)
	case day.date != date && (hour == 1 || day.fault != nil):
		if day.fault == nil {
			day.fault = r.fault("%v", r.notDue(day, date, hour))
		}
		day = r.startDay(year, date)
	}
	if day.fault == nil && (hour != len(day.records)/r.perHour+1 || date != day.date) {
		day.fault = cmp.Or(day.seam, r.fault("%v", r.notDue(day, date, hour)))
	}
	return day, nil
}

func (r *recordReader) notDue(day *fileDay, date calendar.Date, hour int) error {
	return fmt.Errorf("hour %d of %s is due here, and this record is for hour %d of %s", len(day.records)/r.perHour+1, dateName(day.date), hour, dateName(date))
}

func (r *recordReader) startDay(year int, date calendar.Date) *fileDay {
	n := len(r.days)
	if n > 0 && !follows(r.days[n-1].date, date) {
		r.gaps++
		if r.gaps >= r.periods && r.seam == nil {
			r.seam = r.fault("%s comes straight after %s, so records are missing, repeated or out of order", dateName(date), dateName(r.days[n-1].date))
		}
	}
	r.byDate[ordinal(date)] = append(r.byDate[ordinal(date)], n)
	r.days = append(r.days, fileDay{year: year, date: date, seam: r.seam})
	r.seam = nil
	if r.faults < manyFaults {
		r.days[n].records = make([]record, 0, 24*r.perHour)
	}
	return &r.days[n]
}

// manyFaults is the sign of a file whose days are not worth making room for.
const manyFaults = 100

func follows(before, date calendar.Date) bool {
	days := (ordinal(date) - ordinal(before) + 366) % 366
	return days == 1 || days == 2 && date == calendar.Date{Month: time.March, Day: 1}
}

// parse makes r.last the record in cells.
func (r *recordReader) parse(cells [][]byte) error {
	cell := func(i int) []byte {
		if i >= len(cells) {
			return nil
		}
		return bytes.TrimSpace(cells[i])
	}
	for q := range quantities {
		c := &r.columns[q]
		x, ok := parseCell(cells, c.cell)
		switch {
		case !ok && c.cell >= leastCells && len(cell(c.cell)) == 0:
			x = c.missing
		case !ok || math.IsNaN(x) || math.IsInf(x, 0):
			return fmt.Errorf("the %s, in field %d, is %.40q, which is not a number", c.name, c.cell+1, cell(c.cell))
		}
		if x >= c.least && x < c.missing {
			r.last.values[q] = x
			if q < carried {
				r.last.age[q] = 0
			}
		} else {
			r.replace(q)
		}
	}
	observed, ok := parseCell(cells, observedCell)
	codes := bytes.Trim(cell(codesCell), `'" `)
	if ok && observed == 0 && len(codes) != 9 && len(codes) > 0 {
		r.garbled.add(r.rows.Number())
	}
	r.last.rains = ok && observed == 0 && len(codes) == 9 && bytes.ContainsAny(codes[:3], "012345678")
	if r.last.rains && r.last.values[precipitation] == 0 {
		r.last.values[precipitation] = 2 // mm
	}
	return nil
}

// parseCell trims only if it must, since few cells have spaces.
func parseCell(cells [][]byte, i int) (float64, bool) {
	if i >= len(cells) {
		return 0, false
	} else if x, ok := number.Parse(cells[i]); ok {
		return x, true
	}
	return number.Parse(bytes.TrimSpace(cells[i]))
}

func (r *recordReader) replace(q quantity) {
	r.missing[q].add(r.rows.Number())
	if q >= carried {
		r.last.values[q] = 0
		return
	}
	r.last.age[q]++
	if q == humidity {
		r.last.values[q] = math.Round(r.last.values[q] * 0.01 * 100)
	}
}

// checkEnd finds whether the file stops where its header says.
func (r *recordReader) checkEnd() {
	last, open := &r.days[len(r.days)-1], r.openDay()
	if same := &r.byDate[ordinal(last.date)]; open != nil && len(*same) > 1 && r.days[len(r.days)-2].date == r.end {
		r.seam = r.fault("the records go on past the end of %s, where the DATA PERIODS line says that they stop", dateName(r.end))
		r.days, *same = r.days[:len(r.days)-1], (*same)[:len(*same)-1]
	} else if open != nil && open.fault == nil || open == nil && r.end.Day != 0 && len(r.byDate[ordinal(r.end)]) == 0 {
		r.cutShort = r.fault("the records stop at hour %d of %s, and the DATA PERIODS line says that they run to the end of %s, so the file has been cut short",
			(len(last.records)-1)/r.perHour+1, dateName(last.date), dateName(r.end))
		r.blame(r.cutShort)
	}
}

func (r *recordReader) finish() error {
	if len(r.days) == 0 {
		return cmp.Or(r.first, r.errorAt(r.rows.Number(), "the file has no weather records, so it has been cut short"))
	}
	r.checkEnd()
	if !slices.ContainsFunc(r.days, func(day fileDay) bool { return day.fault == nil }) {
		return r.first
	}
	if r.first != nil {
		r.note("%v. The days that were run do not depend on that.", r.first)
	}
	if follows(r.days[len(r.days)-1].date, r.days[0].date) {
		r.carryOverNewYear()
	}
	for q := range quantities {
		instead := "the value before stands in"
		switch {
		case r.missing[q].count == 0 || q == snowDepth || q == precipitation: // few files have these throughout
			continue
		case q == infrared:
			instead = "it is worked out from the air and the clouds"
		case q > carried:
			instead = "it is taken as 0"
		}
		r.note("%s: the %s is missing from %s, first at line %d. As in EnergyPlus, %s.",
			r.path, r.columns[q].name, words.Count(r.missing[q].count, "record"), r.missing[q].line, instead)
	}
	if r.garbled.count > 0 {
		r.note("%s: the present-weather codes are not nine digits in %s, first at line %d. As in EnergyPlus, they show no rain.",
			r.path, words.Count(r.garbled.count, "record"), r.garbled.line)
	}
	return nil
}

// carryOverNewYear lets the last record stand in for what the first ones lack, since a run may go round the file.
func (r *recordReader) carryOverNewYear() {
	first := r.days[0].records
	for q := range carried {
		for i := 0; i < len(first) && int(first[i].age[q]) > i; i++ {
			first[i].values[q], first[i].age[q] = r.last.values[q], r.last.age[q]+int32(i+1)
		}
	}
}
