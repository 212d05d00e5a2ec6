// Package calllog reads a call log: a CSV with one row for each call that EnergyPlus made.
package calllog

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/files/textfile"
	format "github.com/erlrun/erlrun/internal/recorded/calllog"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
)

// neededColumns are those of the clock that a log cannot do without.
var neededColumns = []int{format.Month, format.DayOfMonth, format.Hour, format.TimeStepNum, format.CurrentTime, format.ZoneTimeStep}

// Log is an open call log.
type Log struct {
	// Contents is nil in a log of version 1.
	Contents *format.Contents

	table                *recording.Table
	columns              []recording.Column
	cells                []int          // the cell of each of columns
	point, name, manager int            // cells
	actuators            map[string]int // the cell of each, by name
	compared             []int          // cells of actuators, or -1
	recorded             []float64
	clock                []int // the cell of each of format.ClockColumns, or -1

	lastPoint    interp.CallingPoint
	follower     [len(builtin.Points)]interp.CallingPoint
	environment  string
	day          [3]int
	midnight     time.Time
	now          interp.Clock
	start, stamp time.Time
	step         time.Duration
}

// Recognise reports whether a file that starts with head is a call log.
func Recognise(head []byte) bool {
	return recording.FindHeader(head, marksHeader) != nil
}

func marksHeader(cell string) bool { return strings.EqualFold(cell, format.CallingPoint) }

// Open reads a log's header, and learns its timestep from the first call.
func Open(source *sheet.Sheet) (*Log, error) {
	l, err := open(source)
	if err != nil {
		return nil, err
	}
	_ = l.Select(nil) // which cannot fail
	first, err := l.table.Peek()
	if errors.Is(err, io.EOF) {
		err = l.table.Problem("the call log has no calls")
	} else if err == nil {
		err = l.read(first, new(recording.Row))
	}
	if err != nil {
		l.Close()
		return nil, err
	}
	l.step = l.stamp.Sub(l.start)
	return l, nil
}

// Step is the zone timestep.
func (l *Log) Step() time.Duration { return l.step }

func open(source *sheet.Sheet) (*Log, error) {
	table, err := recording.OpenTable(source, marksHeader)
	if err != nil {
		return nil, err
	}
	taken := make([]bool, len(table.Header))
	find := func(name string) int {
		i := slices.IndexFunc(table.Header, func(h string) bool { return strings.EqualFold(h, name) })
		if i >= 0 {
			taken[i] = true
		}
		return i
	}
	l := &Log{table: table, point: find(format.CallingPoint), name: find(format.Environment), manager: find(format.Manager), environment: "RUN"}
	var missing []string
	for i, name := range format.ClockColumns {
		l.clock = append(l.clock, find(name))
		if l.clock[i] < 0 && slices.Contains(neededColumns, i) {
			missing = append(missing, name)
		}
	}
	if len(missing) > 0 {
		table.File.Close()
		return nil, table.Problem(fmt.Sprintf("this call log has no column for %s", words.List(missing)))
	}
	if l.Contents, err = format.ReadContents(table.Header); err != nil {
		table.File.Close()
		return nil, table.Problem(err.Error())
	}
	l.findActuators(taken)
	for i, header := range table.Header {
		if !taken[i] && !format.IsContents(header) {
			l.columns, l.cells = append(l.columns, recording.Column{Header: header, Name: header, File: source.Name, Number: i + 1}), append(l.cells, i)
		}
	}
	return l, nil
}

func (l *Log) findActuators(taken []bool) {
	l.actuators = map[string]int{}
	if l.Contents == nil {
		return
	}
	for _, a := range l.Contents.Actuators {
		l.actuators[a.Name] = -1
	}
	for i, header := range l.table.Header {
		if cell, isActuator := l.actuators[header]; isActuator && cell < 0 && !taken[i] {
			l.actuators[header], taken[i] = i, true
		}
	}
}

// Actuators names those that have a column. The log must have Contents.
func (l *Log) Actuators() (names []string) {
	for _, a := range l.Contents.Actuators {
		if l.actuators[a.Name] >= 0 {
			names = append(names, a.Name)
		}
	}
	return names
}

// Compare adds the actuator of that name to each row's Recorded, and reports whether the log still has
// its column. "" is one that was Null throughout. It comes before Select.
func (l *Log) Compare(actuator string) bool {
	cell, wasRecorded := l.actuators[actuator]
	if wasRecorded && cell < 0 {
		return false
	} else if !wasRecorded {
		cell = -1
	}
	l.compared = append(l.compared, cell)
	return true
}

func (l *Log) readRecorded(cells *textfile.Cells) []float64 {
	l.recorded = l.recorded[:0]
	for _, cell := range l.compared {
		x := math.NaN()
		if cell >= 0 {
			if recorded, isNumber := l.table.Number(cells.At(cell)); isNumber {
				x = recorded
			}
		}
		l.recorded = append(l.recorded, x)
	}
	return l.recorded
}

// Path gives the log's file.
func (l *Log) Path() string { return l.table.File.Path }

// Describe names the log.
func (l *Log) Describe() string { return "the call log " + l.table.File.Path }

// Columns lists the inputs.
func (l *Log) Columns() []recording.Column { return l.columns }

// Select chooses the inputs to read.
func (l *Log) Select(columns []int) error {
	cells := slices.Clone(l.clock)
	for _, c := range columns {
		cells = append(cells, l.cells[c])
	}
	l.table.Select(cells)
	if l.Contents != nil {
		l.table.Narrow(1 + max(slices.Max(slices.Concat(cells, l.compared)), l.point, l.name, l.manager))
	}
	return nil
}

// Skim is that of a recording.Skimmer.
func (l *Log) Skim(place int) { l.table.Skim(len(l.clock) + place) }

// Next reads one call.
func (l *Log) Next(row *recording.Row) error {
	cells, err := l.table.Next()
	if err != nil {
		return err
	}
	return l.read(cells, row)
}

func (l *Log) read(cells *textfile.Cells, row *recording.Row) error {
	values, err := l.table.Numbers(cells)
	if err != nil {
		return err
	}
	if l.lastPoint, err = l.findPoint(cells.At(l.point)); err != nil {
		return err
	}
	if l.name >= 0 && string(cells.At(l.name)) != l.environment {
		l.environment = string(cells.At(l.name))
	}
	row.Manager, row.Recorded = "", nil
	if l.lastPoint == interp.UserDefinedComponentModel && l.manager >= 0 {
		row.Manager = string(bytes.TrimSpace(cells.At(l.manager)))
	} else if l.lastPoint == interp.EndOfZoneTimestepAfterZoneReporting {
		row.Recorded = l.readRecorded(cells)
	}
	row.IsCall, row.Point, row.Values = true, l.lastPoint, values[len(format.ClockColumns):]
	if !l.table.Repeats {
		err = l.readClock((*format.ClockCells)(values))
	}
	row.Clock, row.Start, row.Stamp = l.now, l.start, l.stamp
	row.Clock.Environment = l.environment
	return err
}

// findPoint first tries the point that followed the last one before.
func (l *Log) findPoint(name []byte) (interp.CallingPoint, error) {
	if usual := l.follower[l.lastPoint]; builtin.Points[usual] == string(name) {
		return usual, nil
	}
	name = bytes.TrimSpace(name)
	if point := slices.Index(builtin.Points[:], string(name)); point >= 0 {
		l.follower[l.lastPoint] = interp.CallingPoint(point)
		return interp.CallingPoint(point), nil
	}
	point, found := builtin.FindPoint(string(name))
	if !found {
		return 0, l.table.Problem(fmt.Sprintf("%q is not a calling point. %s", name, words.DidYouMean(string(name), builtin.Points[:])))
	}
	return interp.CallingPoint(point), nil
}

func (l *Log) readClock(v *format.ClockCells) error {
	c := &l.now
	if year := v[format.CalendarYear]; year != math.Trunc(year) || year < 0 || year > 9999 { // as when a spreadsheet writes 2.017
		return l.table.Problem(fmt.Sprintf("the CalendarYear %g is not a year", year))
	}
	*c = v.Clock(l.environment)
	if !(c.ZoneTimeStep >= 1.0/3600 && c.ZoneTimeStep <= 24) || !calendar.Exists(time.Month(c.Month), c.DayOfMonth) || c.Hour < -1 || c.Hour > 24 {
		return l.table.Problem(fmt.Sprintf("month %d, day %d, hour %d and a timestep of %g hours are not a moment of a simulation", c.Month, c.DayOfMonth, c.Hour, c.ZoneTimeStep))
	}
	setup.KeepYear(c, l.day[0], l.day[1])
	if day := [3]int{c.CalendarYear, c.Month, c.DayOfMonth}; day != l.day {
		year := c.CalendarYear
		if year == 0 { // a design day has none
			year = setup.DefaultYear
		}
		l.day, l.midnight = day, time.Date(year, time.Month(c.Month), c.DayOfMonth, 0, 0, 0, 0, time.UTC)
	}
	l.deriveMissing(c)
	if c.DayOfWeek < 1 || c.DayOfWeek > 12 || !setup.IsHoliday(v[format.Holiday]) {
		return l.table.Problem(fmt.Sprintf("DayOfWeek %d with Holiday %d is not a kind of day that EnergyPlus has", c.DayOfWeek, c.Holiday))
	}
	step := time.Duration(c.ZoneTimeStep*3600+0.5) * time.Second
	l.stamp = l.midnight.Add(time.Duration(c.Hour)*time.Hour + time.Duration(c.TimeStepNum)*step)
	l.start = l.stamp.Add(-step)
	return nil
}

// deriveMissing serves a log that was cut down by hand.
func (l *Log) deriveMissing(c *interp.Clock) {
	if l.clock[format.DayOfWeek] < 0 {
		c.DayOfWeek = int(l.midnight.Weekday()) + 1
	}
	if l.clock[format.DayOfYear] < 0 {
		c.DayOfYear = l.midnight.YearDay()
	}
	if l.clock[format.SystemTimeStep] < 0 {
		c.SystemTimeStep = c.ZoneTimeStep
	}
}

// Progress is the share of the file read.
func (l *Log) Progress() float64 { return l.table.File.Progress() }

// Notes says what the log lacks.
func (l *Log) Notes() []string {
	var notes, absent []string
	for i, cell := range l.clock {
		if cell < 0 {
			absent = append(absent, format.ClockColumns[i])
		}
	}
	if len(absent) > 0 {
		notes = append(notes, fmt.Sprintf("The call log has no column for %s. What follows from the date was worked out, and the rest is 0.", words.List(absent)))
	}
	if l.Contents == nil && slices.ContainsFunc(l.table.Header, func(h string) bool { return strings.HasPrefix(h, "erlrun.") }) {
		notes = append(notes, "R has rewritten the header that says what the call log holds, so sensors are matched by name alone. Read it with check.names = FALSE.")
	}
	if l.table.AtEnd && l.lastPoint != interp.EndOfZoneTimestepAfterZoneReporting {
		notes = append(notes, "The call log ends inside a timestep, which therefore has no result row. It may be cut short.")
	}
	return notes
}

// Close closes the file.
func (l *Log) Close() { l.table.File.Close() }
