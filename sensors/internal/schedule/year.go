package schedule

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/files/fields"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
)

// reader reads one schedule, with the weeks and days that it names.
type reader struct {
	fields.Reader
	*Set
	readWeeks map[string]*week
	readDays  map[string]day
}

// lookUp gives the one object that f names, without the empty fields at its end.
func (r *reader) lookUp(x index, f model.Field, kind string) model.Object {
	found := x[strings.ToUpper(f.Text)]
	if len(found) == 0 {
		r.Fail(f, "the model has no "+kind+" of this name", words.DidYouMean(f.Text, slices.Sorted(maps.Keys(x))))
		return model.Object{}
	}
	o := found[0]
	if len(found) > 1 {
		r.Fail(found[1].Field(0), fmt.Sprintf("the %s at %s has this name too", kind, o.Pos), "Rename or remove one of them.")
	}
	for len(o.Fields) > 0 && o.Fields[len(o.Fields)-1].Text == "" {
		o.Fields = o.Fields[:len(o.Fields)-1]
	}
	return o
}

func (r *reader) schedule(o model.Object) *Schedule {
	s := &Schedule{stepsPerHour: r.stepsPerHour}
	switch strings.ToUpper(o.Type) {
	case "SCHEDULE:YEAR":
		r.year(o, s)
	case "SCHEDULE:COMPACT":
		r.compact(o, s)
	case "SCHEDULE:FILE":
		r.file(o, s)
	case "EXTERNALINTERFACE:FUNCTIONALMOCKUPUNITIMPORT:TO:SCHEDULE":
		r.constant(o.Field(5), s)
	case "EXTERNALINTERFACE:FUNCTIONALMOCKUPUNITEXPORT:TO:SCHEDULE":
		r.constant(o.Field(3), s)
	default:
		r.constant(o.Field(2), s)
	}
	if s.weeks[leapDay] == nil {
		s.weeks[leapDay] = s.weeks[leapDay-1]
	}
	if gap := slices.Index(s.weeks[:], nil); gap >= 0 {
		r.Fail(o.Field(0), "this schedule has no values for "+dateName(gap), "A schedule must cover the whole year.")
	}
	return s
}

func dateName(date int) string {
	return time.Date(2000, time.January, date+1, 0, 0, 0, 0, time.UTC).Format("2 January")
}

func place(d calendar.Date) int { return calendar.Ordinal(d.Month, d.Day, true) - 1 }

func everyDay(d day) *week {
	w := new(week)
	for i := range w {
		w[i] = d
	}
	return w
}

func (r *reader) flat(x float64) day { return slices.Repeat(day{x}, 24*r.stepsPerHour) }

func (r *reader) constant(value model.Field, s *Schedule) {
	w := everyDay(r.flat(r.Number(value, 0)))
	for i := range s.weeks {
		s.weeks[i] = w
	}
}

func (r *reader) year(o model.Object, s *Schedule) {
	for i := 2; i < len(o.Fields) && r.Err() == nil; i += 5 {
		w := r.week(o.Field(i))
		first, last := place(calendar.ReadDate(&r.Reader, o.Field(i+1), o.Field(i+2))), place(calendar.ReadDate(&r.Reader, o.Field(i+3), o.Field(i+4)))
		for n := range (last-first+daysInYear)%daysInYear + 1 {
			date := (first + n) % daysInYear
			if s.weeks[date] != nil {
				r.Fail(o.Field(i), "an earlier week of this schedule already covers "+dateName(date), "")
				return
			}
			s.weeks[date] = w
		}
	}
}

func (r *reader) week(name model.Field) *week {
	if w := r.readWeeks[name.Text]; w != nil {
		return w
	}
	o, w := r.lookUp(r.weeks, name, "week schedule"), new(week)
	if strings.EqualFold(o.Type, "Schedule:Week:Daily") {
		for i := range w {
			w[i] = r.day(o.Field(i + 1))
		}
	} else {
		for i := 1; i < len(o.Fields); i += 2 {
			r.assign(w, o.Field(i), r.day(o.Field(i+1)))
		}
	}
	r.readWeeks[name.Text] = r.complete(w)
	return w
}

// complete gives 0 to the kinds of day that a week leaves out.
func (r *reader) complete(w *week) *week {
	for i := range w {
		if w[i] == nil {
			w[i] = r.flat(0)
		}
	}
	return w
}

// assign gives d to the kinds of day that a "For:" field lists. As in EnergyPlus, a word may stand
// anywhere in the field. A later field overrules an earlier one, which older versions allowed.
func (r *reader) assign(w *week, list model.Field, d day) {
	words := [dayTypes]string{"SUNDAY", "MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "HOLIDAY", "SUMMER", "WINTER", "CUSTOMDAY1", "CUSTOMDAY2"}
	text := strings.ToUpper(list.Text)
	has := func(word string) bool { return strings.Contains(text, word) }
	known := has("ALLOTHERDAY")
	for i, word := range words {
		isWeekend := word == "SUNDAY" || word == "SATURDAY"
		if has(word) || has("ALLDAY") || isWeekend && has("WEEKEND") || !isWeekend && i < 7 && has("WEEKDAY") || w[i] == nil && has("ALLOTHERDAY") {
			w[i] = d
			known = true
		}
	}
	if !known {
		r.Fail(list, "this names no kind of day", "Use AllDays, Weekdays, Weekends, AllOtherDays, "+strings.Join(calendar.DayTypes(), ", ")+".")
	}
}

// keyed gives what follows a keyword and its colon.
func keyed(f model.Field, keyword string) (string, bool) {
	rest, ok := strings.CutPrefix(strings.ToUpper(f.Text), keyword)
	return strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(rest), ":")), ok
}

func (r *reader) compact(o model.Object, s *Schedule) {
	is := func(i int, keyword string) bool {
		_, ok := keyed(o.Field(i), keyword)
		return ok
	}
	for i, first := 2, 0; i < len(o.Fields) && r.Err() == nil; {
		through := o.Field(i)
		text, isThrough := keyed(through, "THROUGH")
		date, ok := calendar.ParseDate(text)
		if !isThrough || !ok || date.Day == 0 {
			r.Fail(through, `a field such as "Through: 12/31", "For: Weekdays" or "Until: 17:00" is needed here, in that order`, "")
			return
		}
		w := new(week)
		i++
		for is(i, "FOR") {
			list, how := o.Field(i), stepped
			i++
			if i < len(o.Fields) && !is(i, "UNTIL") && !is(i, "FOR") && !is(i, "THROUGH") {
				f := o.Field(i)
				f.Text, _ = keyed(f, "INTERPOLATE")
				how = r.interpolation(f)
				i++
			}
			start := i
			for is(i, "UNTIL") {
				i += 2
			}
			if i == start {
				r.assign(w, list, r.flat(0))
			} else {
				r.assign(w, list, r.intervals(o, start, i, how))
			}
		}
		r.complete(w)
		// As in EnergyPlus, a date that is no later than the one before covers no day, and the next goes on from it.
		for ; first <= place(date); first++ {
			if s.weeks[first] != nil {
				r.Fail(through, "an earlier part of this schedule already covers "+dateName(first), "Put the Through dates in order.")
			}
			s.weeks[first] = w
		}
		first = place(date) + 1
	}
}
