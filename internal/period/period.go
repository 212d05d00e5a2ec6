// Package period reads the times that users give, and places a timestep in its day.
package period

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

// Moment is a day, or a time of that day. Its year may be left open. The zero Moment is no limit.
type Moment struct {
	year, month, day int
	second           int // of the day; -1 if only the day was given
}

var momentPattern = pattern.Lazy(`^(?:(\d{4})[-/])?(\d\d?)[-/](\d\d?)(?:[ T]+(\d\d?):(\d\d)(?::(\d\d))?)?$`)

// Parse reads 2017-07-17, or 07/17 or 7-17 with the month first, each with an optional 08:30 or 08:30:00.
func Parse(text string) (Moment, error) {
	parts := momentPattern().FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return Moment{}, fmt.Errorf("%q is not a date such as 2017-07-17, \"2017-07-17 08:30\" or 07/17", text)
	}
	var n [7]int
	for i, part := range parts[1:] {
		n[i+1], _ = strconv.Atoi(part) // digits, or empty for 0
	}
	m := Moment{year: n[1], month: n[2], day: n[3], second: n[4]*3600 + n[5]*60 + n[6]}
	date := time.Date(m.year, time.Month(m.month), m.day, 0, 0, 0, 0, time.UTC) // the year 0 has a 29 February
	if int(date.Month()) != m.month || date.Day() != m.day || n[5] > 59 || n[6] > 59 || m.second > 24*3600 {
		return Moment{}, fmt.Errorf("there is no such time as %q. The month comes before the day", text)
	}
	if parts[4] == "" {
		m.second = -1
	}
	return m, nil
}

// IsZero reports whether the moment is no limit.
func (m Moment) IsZero() bool { return m.month == 0 }

// Year gives the year, or 0 if none was given.
func (m Moment) Year() int { return m.year }

// HasTime reports whether a time of day was given.
func (m Moment) HasTime() bool { return !m.IsZero() && m.second >= 0 }

// In gives the moment, or the start of its day. year serves if it has none.
func (m Moment) In(year int) time.Time {
	if m.year != 0 {
		year = m.year
	}
	return time.Date(year, time.Month(m.month), m.day, 0, 0, max(m.second, 0), 0, time.UTC)
}

// Exactly is In, but refuses a 29 February that the year lacks.
func (m Moment) Exactly(year int) (time.Time, error) {
	if m.isMissingIn(year) {
		return time.Time{}, fmt.Errorf("%d has no 29 February. Give the year too", year)
	}
	return m.In(year), nil
}

func (m Moment) isMissingIn(year int) bool {
	return m.year == 0 && m.month == 2 && m.day == 29 && time.Date(year, time.February, 29, 0, 0, 0, 0, time.UTC).Day() != 29
}

// Period is from one moment to another, both included.
type Period struct{ From, To Moment }

// New reads the first and the last moment, either of which may be empty.
func New(from, to string) (p Period, err error) {
	if from != "" {
		if p.From, err = Parse(from); err != nil {
			return p, fmt.Errorf("%s: %w", option.From, err)
		}
	}
	if to != "" {
		if p.To, err = Parse(to); err != nil {
			return p, fmt.Errorf("%s: %w", option.To, err)
		}
	}
	if p.From.year != 0 && p.To.year != 0 && p.To.precedes(p.From.In(0), p.From.In(0)) {
		return p, fmt.Errorf("%s comes before %s", option.With(option.To, to), option.With(option.From, from))
	}
	return p, nil
}

// IsZero reports whether the period has no limits.
func (p Period) IsZero() bool { return p.From.IsZero() && p.To.IsZero() }

// Contains reports whether a timestep is in the period. A time of day is compared with the
// step's stamp, and a whole day holds the steps that start in it. Without years, 12/15 to 01/15 is a winter.
func (p Period) Contains(start, stamp time.Time) bool {
	reached, left := p.From.IsZero() || p.From.IsReached(start, stamp), !p.To.IsZero() && p.To.precedes(start, stamp)
	if !p.From.IsZero() && !p.To.IsZero() && p.From.year+p.To.year == 0 && p.To.precedes(p.From.In(0), p.From.In(0)) {
		return reached || !left
	}
	return reached && !left
}

// WithoutYears gives the period for a trace, whose stamps have no year.
func (p Period) WithoutYears() Period {
	p.From.year, p.To.year = 0, 0
	return p
}

// IsOver reports whether no later timestep can be in the period.
func (p Period) IsOver(start, stamp time.Time) bool {
	return p.To.year != 0 && p.To.precedes(start, stamp)
}

// IsReached reports whether a timestep is at or after the moment.
func (m Moment) IsReached(start, stamp time.Time) bool {
	if m.HasTime() {
		return !stamp.Before(m.In(start.Year()))
	}
	return !start.Before(m.In(start.Year()))
}

func (m Moment) precedes(start, stamp time.Time) bool {
	if m.isMissingIn(start.Year()) {
		return start.Month() > time.February
	}
	if m.HasTime() {
		return stamp.After(m.In(start.Year()))
	}
	return !start.Before(m.In(start.Year()).Add(24 * time.Hour))
}
