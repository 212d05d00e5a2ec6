package eplusout

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// writtenStamp is a stamp of an output's CSV, which a spreadsheet may have rewritten.
type writtenStamp struct {
	year, month, day int // as they seem, with the month first where nothing tells. The year is 0 if there is none
	end              time.Duration
	form             form
}

type form uint8

const (
	fixed   form = iota // as EnergyPlus writes it, or with a month's name
	likely              // 2017-03-04, 03/04 or a date cell: the other way round only if a spreadsheet misread EnergyPlus's 04/03
	unclear             // 03/04/2017
)

func (f *csvFile) scan(cell []byte) (w writtenStamp, ok bool) {
	if w, ok = scanAsWritten(cell); ok {
		return w, true
	}
	return f.scanAny(cell)
}

// scanAsWritten is a short cut for a stamp as EnergyPlus left it.
func scanAsWritten(cell []byte) (w writtenStamp, ok bool) {
	if len(cell) != len(" 07/21  13:15:00") || cell[0] != ' ' || cell[3] != '/' || string(cell[6:8]) != "  " || cell[10] != ':' || string(cell[13:]) != ":00" {
		return w, false
	}
	pairAt := func(i int) int {
		if tens, units := cell[i]-'0', cell[i+1]-'0'; tens <= 9 && units <= 9 {
			return int(10*tens + units)
		}
		return -1
	}
	hours, minutes := pairAt(8), pairAt(11)
	w = writtenStamp{month: pairAt(1), day: pairAt(4), end: time.Duration(60*hours+minutes) * time.Minute, form: fixed}
	return w, min(w.month, w.day, hours, minutes) >= 0 && minutes < 60 && w.end <= 24*time.Hour
}

func (f *csvFile) scanAny(cell []byte) (w writtenStamp, ok bool) {
	var s stamps.Stamp
	if seconds, _, isNumber := numericStamp(cell, f.Sheet.SerialEpoch); isNumber {
		t := time.Unix(seconds, 0).UTC()
		s = stamps.Stamp{Date: [3]int{t.Year(), int(t.Month()), t.Day()}, Digits: [3]int{4}, Fields: 3, Seconds: int64(t.Sub(t.Truncate(24 * time.Hour)).Seconds())}
		s.HasTime = s.Seconds > 0
	} else if !s.Scan(cell) || s.Fields < 2 {
		return w, false
	}
	w = writtenStamp{month: s.Date[0], day: s.Date[1], year: s.Date[2], end: time.Duration(s.Seconds) * time.Second, form: unclear}
	switch {
	case s.Fields == 3 && (s.Digits[0] == 4 || s.MonthName == 0 && f.Order == stamps.YearFirst):
		w.year, w.month, w.day, w.form = s.Date[0], s.Date[1], s.Date[2], likely
	case s.MonthName == 2:
		w.month, w.day, w.form = w.day, w.month, fixed
	case s.MonthName == 1, s.Fields == 2 && bytes.Contains(cell, []byte("  ")):
		w.form = fixed
	case s.Fields == 2 && f.Order == stamps.Detect:
		w.form = likely
	}
	// A date alone is a whole day, but among rewritten times of day it is a midnight whose time was left off.
	if !s.HasTime && (s.Fields == 2 || !slices.ContainsFunc(f.all, func(s series) bool { return s.frequency < daily })) {
		w.end = 24 * time.Hour
	}
	return w, true
}

// numericStamp spares a written date the attempt to parse it as a number.
func numericStamp(cell []byte, epoch int64) (seconds int64, isUnix, ok bool) {
	if bytes.IndexByte(cell, '/') >= 0 {
		return 0, false, false
	}
	return stamps.Numeric(cell, epoch)
}

// date gives the day that a stamp belongs to. Where midnight ends an interval, that is the day before.
func (w writtenStamp) date(swapped, stampsStart bool) (month, day int, end time.Duration) {
	month, day = w.month, w.day
	if swapped && w.form != fixed && (w.form == unclear || day <= 12) {
		month, day = day, month
	}
	if w.end > 0 || stampsStart || !calendar.Exists(time.Month(month), day) {
		return month, day, w.end
	}
	year := cmp.Or(w.year, 1)
	if month == 2 && day == 29 {
		year = 4
	}
	before := time.Date(year, time.Month(month), day-1, 0, 0, 0, 0, time.UTC)
	return int(before.Month()), before.Day(), 24 * time.Hour
}

// dateOrder is how a file's rewritten dates are read. It is settled when the first is met.
type dateOrder struct {
	isSettled, swapped bool
	note               string
}

func (c *csvCursor) readStamp(cells *textfile.Cells, r *record) error {
	f := c.file
	var cell []byte
	if f.time < cells.Len() {
		cell = cells.At(f.time)
	}
	w, ok := f.scan(cell)
	if !ok {
		return c.table.Problem(fmt.Sprintf("%.40q is not a time as EnergyPlus writes it, such as 07/21 13:15:00", cell))
	}
	if w.form != fixed && !f.dates.isSettled {
		if err := c.settleOrder(w, string(bytes.TrimSpace(cell))); err != nil {
			return err
		}
	}
	r.month, r.day, r.end = w.date(f.dates.swapped, c.stampsStart)
	return nil
}

func (c *csvCursor) settleOrder(first writtenStamp, example string) error {
	f := c.file
	f.dates.isSettled = true
	if first.form == unclear && f.Order != stamps.Detect {
		f.dates.swapped = f.Order == stamps.DayFirst
		return nil
	}
	days, err := f.writtenDays(c.stampsStart)
	if err != nil {
		return err
	}
	verdict := slices.Compare(f.misfits(days[0]), f.misfits(days[1]))
	f.dates.swapped = verdict > 0
	switch {
	case slices.Equal(days[0], days[1]):
	case verdict == 0 && first.form == unclear:
		return c.table.Problem(fmt.Sprintf("%q could be day first or month first, and neither the other dates nor the model's RunPeriod settles it; add %s or %s",
			example, option.With(option.DateOrder, "dmy"), option.With(option.DateOrder, "mdy")))
	case first.form == unclear:
		order := map[bool]stamps.Order{false: stamps.MonthFirst, true: stamps.DayFirst}[f.dates.swapped]
		f.dates.note = fmt.Sprintf("Dates such as %q (%s) were read %s, which fits the simulation best; %s sets the order.", example, c.place(), order, option.DateOrder)
	case f.dates.swapped && slices.Compare(f.misfits(days[0])[:2], f.misfits(days[1])[:2]) > 0:
		f.dates.note = fmt.Sprintf("In dates such as %q (%s) the day and the month were swapped back, since only then does one day follow another.", example, c.place())
	default: // the RunPeriod alone is too weak a reason to doubt such a date
		f.dates.swapped = false
	}
	return nil
}

// writtenDays gives the file's days in turn: as they seem, and with the day and the month swapped.
func (f *csvFile) writtenDays(stampsStart bool) (days [2][][2]int, err error) {
	table, err := recording.OpenTable(f.Sheet, isHeading)
	if err != nil {
		return days, err
	}
	defer table.File.Close()
	table.Sparse = true
	table.Narrow(f.time + 1)
	for {
		cells, err := table.Next()
		if errors.Is(err, io.EOF) {
			return days, nil
		} else if err != nil {
			return days, err
		}
		w, ok := f.scan(cells.At(min(f.time, cells.Len()-1)))
		for i := 0; i < len(days) && ok; i++ {
			month, day, _ := w.date(i == 1, stampsStart)
			if n := len(days[i]); n == 0 || days[i][n-1] != [2]int{month, day} {
				days[i] = append(days[i], [2]int{month, day})
			}
		}
	}
}

// misfits counts the days that do not exist, those that do not follow the day before, and those that the model does not simulate.
func (f *csvFile) misfits(days [][2]int) []int {
	periods := slices.Concat(f.calendar.DesignDays(), f.calendar.Periods())
	var impossible, jumps, outside int
	var last time.Time
	for _, d := range days {
		in := func(year int) time.Time { return time.Date(year, time.Month(d[0]), d[1], 0, 0, 0, 0, time.UTC) }
		opensPeriod := slices.ContainsFunc(periods, func(p *calendar.Period) bool { return in(p.First.Year()).Equal(p.First) })
		if !calendar.Exists(time.Month(d[0]), d[1]) {
			impossible++
		}
		if next := last.AddDate(0, 0, 1); !last.IsZero() && !opensPeriod && !in(next.Year()).Equal(next) {
			jumps++
		}
		if !slices.ContainsFunc(periods, func(p *calendar.Period) bool {
			return slices.ContainsFunc([]time.Time{in(p.First.Year()), in(p.Last.Year())}, func(t time.Time) bool { return !t.Before(p.First) && !t.After(p.Last) })
		}) {
			outside++
		}
		last = in(2017)
	}
	return []int{impossible, jumps, outside}
}
