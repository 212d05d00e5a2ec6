package trendlog

import (
	"errors"
	"fmt"
	"time"

	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// anyLeapYear stands in until a table's year is settled, so that 29 February counts as a date.
const anyLeapYear = 2000

func yearOf(t int64) int { return time.Unix(t, 0).UTC().Year() }

// scanInYear is scanPoints, for which it settles the year of stamps that have none.
func (t *table) scanInYear(o Options) error {
	if t.form != elapsed && !t.lacksYear() {
		if err := t.scanPoints(); !errors.Is(err, errTypicalYear) {
			return err
		}
		t.isTypicalYear = true
	}
	whose := "the year of the model's run period"
	t.year = o.First.Year()
	if o.First.IsZero() {
		t.year, whose = setup.DefaultYear, "as no RunPeriod gives a year"
	}
	year := t.year
	if err := t.scanPoints(); err != nil {
		return err
	}
	if t.form == elapsed {
		unit := map[int64]string{1: "seconds", minute: "minutes", hour: "hours", day: "days"}[t.unit]
		t.note("The times of %s were read as %s since 1 January %d, %s.", t.source.Name, unit, year, whose)
		return nil
	}
	if t.isTypicalYear {
		t.note("The year of %s changes with the month, as in a typical year. All of it was placed in %d, %s.", t.source.Name, year, whose)
		return nil
	}
	// The earliest row need not be the first, and a run period may itself cross New Year.
	earliest := time.Unix(t.first.at, 0).UTC()
	earliest = earliest.AddDate(year-earliest.Year(), 0, 0)
	if earliest.Before(o.First) && earliest.AddDate(1, 0, -1).Before(o.Last) {
		year++
	}
	t.note("The stamps of %s have no year, and were taken to start in %d, %s.", t.source.Name, year, whose)
	if year == yearOf(t.first.at) {
		return nil
	}
	t.year += year - yearOf(t.first.at)
	return t.scanPoints()
}

var errTypicalYear = errors.New("each month is from another year")

// startsTypicalMonth reports whether a month's last day is followed by the first of the next month in another year.
func startsTypicalMonth(before, after int64) bool {
	if abs(after-before) < 300*day {
		return false
	}
	a, b := time.Unix(before, 0).UTC(), time.Unix(after, 0).UTC()
	return a.Day() >= 28 && b.Day() == 1 && b.Month() == a.Month()+1
}

// dayOf gives the start of the stamp's day.
func (r *rowReader) dayOf() (int64, error) {
	midnight, ok := r.stamp.Midnight(r.order)
	if ok && r.isTypicalYear {
		var moved stamps.Stamp
		_, month, day := time.Unix(midnight, 0).UTC().Date()
		moved.SetDate(r.year, int(month), day)
		midnight, ok = moved.Midnight(stamps.YearFirst)
	}
	switch {
	case !ok:
		return 0, r.whyNoDate()
	case !r.isTypicalYear && !r.lacksYear() && startsTypicalMonth(r.midnight, midnight):
		return 0, errTypicalYear
	}
	return midnight, nil
}

// yearCount follows the months of one series across New Year.
type yearCount struct {
	month, years int
	direction    int // of the last change of month
}

// follow takes a leap of most of a year for a short step into the next, or in a file that runs backwards, into the one before.
func (c *yearCount) follow(month int) {
	const leap = 9
	move := month - c.month
	switch {
	case move <= -leap && c.direction >= 0:
		c.years++
		c.direction = 1
	case move >= leap && c.direction <= 0:
		c.years--
		c.direction = -1
	case move != 0:
		c.direction = move
	}
	c.month = month
}

// addYears moves a stamp with no year on by the New Years that its series has passed. A series starts near the table's first row.
func (r *rowReader) addYears() {
	inLeapYear := r.stamp
	at := 0
	if r.form == yearless {
		at = 2
	}
	inLeapYear.Date[at] = anyLeapYear
	midnight, ok := inLeapYear.Midnight(r.order)
	if !ok {
		return
	}
	month := int(time.Unix(midnight, 0).UTC().Month())
	if r.years == nil {
		r.years, r.firstMonth = map[string]*yearCount{}, month
	}
	c := r.years[string(r.key)]
	if c == nil {
		c = &yearCount{month: r.firstMonth}
		r.years[string(r.key)] = c
	}
	c.follow(month)
	r.stamp.Date[at] += c.years
}

// whyNoDate words the fault of a date that does not exist.
func (r *rowReader) whyNoDate() error {
	date := string(r.cell(r.timeColumn))
	if r.form == inParts {
		date = fmt.Sprintf("%d-%02d-%02d", r.stamp.Date[0], r.stamp.Date[1], r.stamp.Date[2])
	}
	how := ""
	if r.stamp.NeedsOrder() && r.order != stamps.Detect {
		how = " when read " + r.order.String() + " (" + option.DateOrder + " sets the order)"
	}
	if r.lacksYear() || r.isTypicalYear {
		how += fmt.Sprintf("; the stamps have no year of their own, and were taken to start in %d. A RunPeriod in the model sets the year", r.year)
	}
	return fmt.Errorf("%s: %s is not a date%s", r.place(), quote(date), how)
}
