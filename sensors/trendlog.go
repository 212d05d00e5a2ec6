package sensors

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
	"github.com/erlrun/erlrun/sensors/internal/trendlog"
)

var dateOrders = map[string]stamps.Order{"dmy": stamps.DayFirst, "mdy": stamps.MonthFirst, "ymd": stamps.YearFirst}

var elapsedUnits = map[string]int64{"seconds": 1, "minutes": 60, "hours": 3600}

func trendLogOptions(c *calendar.Calendar, o Options) trendlog.Options {
	options := trendlog.Options{
		DateOrder: dateOrders[o.DateOrder],
		Decimal:   map[string]byte{"point": '.', "comma": ','}[o.DecimalMark],
		Elapsed:   elapsedUnits[o.Elapsed],
	}
	if periods := c.Periods(); len(periods) > 0 {
		options.First, options.Last = periods[0].First, periods[0].Last
	}
	return options
}

// trendLog gives a trend log's steps the clock that Erl expects.
type trendLog struct {
	log   *trendlog.Log
	steps *trendlog.Steps
	paths []string
	// Columns that are only compared with have a reader of their own, so that a fault in one cannot stop the replay.
	beside      []int
	besideSteps *trendlog.Steps
	besideNotes []string
	step        time.Duration

	calendar *calendar.Calendar
	date     time.Time
	holiday  int
}

func (t *trendLog) Describe() string {
	if len(t.paths) > 3 {
		return words.Count(len(t.paths), "trend log")
	}
	return words.List(t.paths)
}

func (t *trendLog) Columns() []recording.Column {
	var columns []recording.Column
	for _, c := range t.log.Columns() {
		columns = append(columns, recording.Column{Header: c.Header, Name: c.Name, Aliases: c.Aliases, Unit: c.Unit, File: c.File, Number: c.Number})
	}
	return columns
}

func (t *trendLog) Select(columns []int) (err error) {
	if len(t.beside) > 0 {
		t.besideSteps, err = t.log.Steps(t.beside, t.step)
		t.stopComparing(err)
	}
	t.steps, err = t.log.Steps(columns, t.step)
	return err
}

func (t *trendLog) stopComparing(cause error) {
	if cause != nil {
		t.besideNotes = append(t.besideNotes, fmt.Sprintf("The actuators are not compared with their columns past this: %v.", cause))
		t.closeBeside()
	}
}

func (t *trendLog) closeBeside() {
	if t.besideSteps != nil {
		t.besideSteps.Close()
		t.besideSteps = nil
	}
}

func (t *trendLog) nextBeside() []float64 {
	if t.besideSteps == nil {
		return nil
	}
	s, err := t.besideSteps.Next()
	if err != nil {
		t.stopComparing(err)
		return nil
	}
	for i := range s.Values {
		if t.besideSteps.IsStale(i) {
			s.Values[i] = math.NaN()
		}
	}
	return s.Values
}

func (t *trendLog) Next(row *recording.Row) error {
	s, err := t.steps.Next()
	if err != nil {
		return err
	}
	row.Recorded = t.nextBeside()
	standard := s.Local
	if s.DaylightSaving {
		standard = standard.Add(-time.Hour)
	}
	row.Clock, row.Start, row.Stamp, row.Values = interp.ClockAt(standard, t.step), s.Local, s.Local, s.Values
	if date := standard.Truncate(24 * time.Hour); !date.Equal(t.date) {
		t.date, t.holiday = date, t.calendar.Open(date, date).Day(date).Holiday
	}
	row.Clock.DaylightSavings, row.Clock.Holiday = s.DaylightSaving, t.holiday
	return nil
}

func (t *trendLog) Progress() float64 { return t.steps.Progress() }

func (t *trendLog) Notes() []string {
	notes := slices.Concat(t.steps.Notes(), t.besideNotes)
	if interval := t.log.Interval(); interval != t.step {
		notes = slices.Insert(notes, 0, fmt.Sprintf("The timestep is %s, and the recording's interval is %s. Each step sees the last sample at or before its start.",
			words.Duration(t.step), words.Duration(interval)))
	}
	return notes
}

func (t *trendLog) Close() {
	t.closeBeside()
	if t.steps != nil {
		t.steps.Close()
	}
}
