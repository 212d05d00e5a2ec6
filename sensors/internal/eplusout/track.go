package eplusout

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
)

// track follows the series of one frequency in one file, and gives each record its environment and
// its year, which the file may not say.
type track struct {
	cursor
	calendar    *calendar.Calendar
	selected    []series
	targets     []int // the place of each in a row
	interval    time.Duration
	stampsStart bool // as OutputControl:Timestamp can ask

	record
	number    int // of the environment, from 1
	period    *calendar.Period
	isMatched bool // period is one of the model's
	date      time.Time
	time      time.Time // at which the record ends
	ended     bool
}

func (t *track) advance() error {
	month, day, end := t.month, t.day, t.end
	if err := t.next(&t.record); err != nil {
		return err
	}
	t.stampsStart = t.stampsStart || t.number == 0 && t.end == 0
	if t.stampsStart {
		t.end = t.end.Truncate(t.interval) + t.interval
	}
	if t.month < 1 || t.month > 12 || t.day < 1 || t.day > 31 || t.end < 0 || t.end > 24*time.Hour {
		return fmt.Errorf("%s: month %d, day %d, at %s is not a time of the year", t.place(), t.month, t.day, t.end)
	}
	date := t.date
	isSameDay := t.month == month && t.day == day
	if isSameDay && t.end > end && t.end < 24*time.Hour && !t.begins { // as most are
		t.time = date.Add(t.end)
		return nil
	}
	if !isSameDay {
		year := t.date.Year()
		if month == 12 && t.month == 1 {
			year++
		}
		date = t.dateIn(year)
	}
	if t.number == 0 || t.begins || t.environment == "" && t.startsEnvironment(date) {
		t.number++
		t.findPeriod()
		date = t.dateIn(t.period.First.Year())
	}
	if date.Day() != t.day {
		return fmt.Errorf("%s: there is no %02d/%02d in %d. Give the model a RunPeriod with the year that was simulated", t.place(), t.month, t.day, date.Year())
	}
	t.date, t.time = date, date.Add(t.end)
	return nil
}

func (t *track) advanceOrEnd() error {
	err := t.advance()
	t.ended = errors.Is(err, io.EOF)
	if t.ended {
		return nil
	}
	return err
}

func (t *track) dateIn(year int) time.Time {
	if t.year != 0 {
		year = t.year
	}
	return time.Date(year, time.Month(t.month), t.day, 0, 0, 0, 0, time.UTC)
}

// startsEnvironment detects a new environment in a CSV, which does not mark one: time goes back, or skips a day,
// or passes the end of the period.
func (t *track) startsEnvironment(date time.Time) bool {
	if date.Equal(t.date) {
		return date.Add(t.end).Before(t.time) || t.end == 24*time.Hour && t.selected[0].frequency == daily
	}
	isNextDay := date.Equal(t.date.AddDate(0, 0, 1)) || t.month == 3 && t.day == 1 && t.date.Month() == time.February && t.date.Day() == 28
	return !isNextDay || t.isMatched && date.After(t.period.Last) && t.period.IsDesign
}

// findPeriod takes the next of the model's periods that has this name, or else that starts on this day.
func (t *track) findPeriod() {
	periods := slices.Concat(t.calendar.DesignDays(), t.calendar.Periods())
	if t.isMatched {
		after := slices.Index(periods, t.period) + 1
		periods = slices.Concat(periods[after:], periods[:after])
	}
	tests := []func(*calendar.Period) bool{
		func(p *calendar.Period) bool { return t.environment != "" && strings.EqualFold(p.Name, t.environment) },
		func(p *calendar.Period) bool { return t.environment == "" && p.First.Equal(t.dateIn(p.First.Year())) },
		func(p *calendar.Period) bool {
			date := t.dateIn(p.First.Year())
			return !p.IsDesign && !date.Before(p.First) && !date.After(p.Last)
		},
	}
	for _, test := range tests {
		if i := slices.IndexFunc(periods, test); i >= 0 {
			t.period, t.isMatched = periods[i], true
			return
		}
	}
	first := t.dateIn(setup.DefaultYear)
	t.period, t.isMatched = t.calendar.Open(first, first.AddDate(1, 0, -1)), false
}
