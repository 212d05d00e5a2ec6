package model

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const minutesPerDay = 24 * 60

// findRules lists the rules of each ruleset, the one that wins first.
func (r *osmReader) findRules() map[*Object][]*Object {
	const rulesetField, orderField = 1, 2
	rules := map[*Object][]*Object{}
	for i := range r.Objects {
		if rule := &r.Objects[i]; rule.Type == "Schedule:Rule" && rule.Field(rulesetField).Text != "" {
			ruleset := r.follow(rule.Field(rulesetField))
			rules[ruleset] = append(rules[ruleset], rule)
		}
	}
	for _, list := range rules {
		slices.SortStableFunc(list, func(a, b *Object) int {
			return cmp.Compare(r.number(a.Field(orderField)), r.number(b.Field(orderField)))
		})
	}
	return rules
}

// ruleset gives a Schedule:Year with a week for each run of dates under the same rules. So it holds in any year,
// as a trend log needs. Only a run period that leaves the model's year can tell it from the translator's, and that one gets those weeks.
func (r *osmReader) ruleset(o *Object) []Field {
	const ruleDayField, sundayField = 3, 4
	name, usual := o.Field(0), o.Field(2)
	r.follow(usual)
	var winners [366][7]*Object
	for _, rule := range slices.Backward(r.rules[o]) {
		r.follow(rule.Field(ruleDayField))
		dates := r.ruleDates(rule)
		for weekday := range 7 {
			if rule.Field(sundayField + weekday).is("Yes") {
				for _, day := range dates {
					winners[day][weekday] = rule
				}
			}
		}
	}
	if r.spansYears {
		winners = fixedWeeks(winners, r.year)
	}
	year := pick(o, 0, 1)
	for first, day := 0, 1; day <= len(winners); day++ {
		if day < len(winners) && winners[day] == winners[first] {
			continue
		}
		start, end := date(leapYear, 1, first+1), date(leapYear, 1, day)
		week := []Field{name.as(fmt.Sprintf("%.200s Week Rule - %s-%s", name.Text, start.Format("Jan2"), end.Format("Jan2")))}
		for _, rule := range winners[first] {
			if rule == nil {
				week = append(week, usual)
			} else {
				week = append(week, rule.Field(ruleDayField))
			}
		}
		for _, special := range pick(o, 5, 3, 4, 6, 7) { // holiday, summer, winter and the two custom days
			if special.Text == "" {
				special = usual
			}
			week = append(week, special)
		}
		r.emit("Schedule:Week:Daily", o.Pos, week...)
		year = append(year, slices.Concat(week[:1], name.asDate(start), name.asDate(end))...)
		first = day
	}
	return year
}

// fixedWeeks gives each date the rules that won in its week, Sunday to Saturday, of one year. EnergyPlus uses them in later years too.
// The first week is filled from 1 January, and the last is filled from the week before it.
func fixedWeeks(winners [366][7]*Object, year int) [366][7]*Object {
	var fixed [366][7]*Object
	var week [7]*Object
	for weekday := range week {
		week[weekday] = winners[0][date(year, 1, 1).Weekday()]
	}
	first := 0
	for d := date(year, 1, 1); d.Year() == year; d = d.AddDate(0, 0, 1) {
		day := date(leapYear, d.Month(), d.Day()).YearDay() - 1
		week[d.Weekday()] = winners[day][d.Weekday()]
		if d.Weekday() != time.Saturday && day < len(fixed)-1 {
			continue
		}
		next := d.AddDate(0, 0, 1)
		end := len(fixed)
		if next.Year() == year { // a 29 February that the year lacks goes with the 28th
			end = date(leapYear, next.Month(), next.Day()).YearDay() - 1
		}
		for ; first < end; first++ {
			fixed[first] = week
		}
	}
	return fixed
}

// ruleDates gives the days of a leap year, from 0, that a rule covers.
func (r *osmReader) ruleDates(rule *Object) []int {
	kindField := 11
	if r.isBefore(3, 0) { // rules had an Apply Holiday field, which did nothing
		kindField++
	}
	day := func(month, day Field) int { return r.readDate(leapYear, month, day).YearDay() - 1 }
	var days []int
	if !rule.Field(kindField).or("DateRange").is("DateRange") {
		for i := kindField + 5; i < len(rule.Fields); i += 2 {
			days = append(days, day(rule.Field(i), rule.Field(i+1)))
		}
		return days
	}
	f := pick(rule, kindField+1, kindField+2, kindField+3, kindField+4)
	last := day(f[2].or("12"), f[3].or("31"))
	for d := day(f[0].or("1"), f[1].or("1")); d != last; d = (d + 1) % 366 {
		days = append(days, d)
	}
	return append(days, last)
}

func (r *osmReader) daySchedule(o *Object) []Field {
	fields := pick(o, 0, 1, 2)
	fields[2] = fields[2].or("No")
	if fields[2].is("Yes") {
		fields[2].Text = "Average"
	}
	for i := len(fields); i < len(o.Fields); i += 3 {
		fields = append(fields, o.Field(i).as(clock(r.readMinutes(o, i))), o.Field(i+2))
	}
	return fields
}

// readMinutes reads the hour in field i and the minute after it.
func (r *osmReader) readMinutes(o *Object, i int) int {
	return 60*r.whole(o.Field(i), 0, 0, 24) + r.whole(o.Field(i+1), 0, 0, 59)
}

func clock(minutes int) string { return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60) }

func (r *osmReader) yearSchedule(o *Object) []Field {
	fields := pick(o, 0, 1)
	start := date(leapYear, 1, 1)
	for i := len(fields); i < len(o.Fields); i += 3 {
		end := r.readDate(leapYear, o.Field(i), o.Field(i+1))
		fields = append(fields, slices.Concat(pick(o, i+2), o.Field(i).asDate(start), pick(o, i, i+1))...)
		start = end.AddDate(0, 0, 1)
	}
	return fields
}

func compactSchedule(o *Object) []Field {
	for i, f := range o.Fields {
		if f.is("Interpolate:Yes") {
			o.Fields[i].Text = "Interpolate:Average"
		}
	}
	return o.Fields
}

// fileSchedule looks for the file where OpenStudio keeps it: in a folder named files, beside the model or in its companion folder.
func (r *osmReader) fileSchedule(o *Object) []Field {
	fields := pick(o, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)
	fields[2] = r.follow(fields[2]).Field(1)
	base := strings.TrimSuffix(filepath.Base(o.Pos.File), ".gz")
	for _, folder := range []string{strings.TrimSuffix(base, filepath.Ext(base)), ".", ".."} {
		path := filepath.Join(folder, "files", fields[2].Text)
		if _, err := os.Stat(filepath.Join(filepath.Dir(o.Pos.File), path)); err == nil {
			fields[2].Text = path
			break
		}
	}
	if fields[6].is("Fixed") {
		fields[6].Text = "Space"
	}
	return fields
}

// series builds a Schedule:Compact from values that each hold until a later time.
type series struct {
	fields   []Field
	now, end time.Time
}

func (s *series) hold(value Field, until time.Time) {
	if until.After(s.end) {
		until = s.end
	}
	for s.now.Before(until) {
		midnight := s.now.Truncate(24 * time.Hour)
		if s.now.Equal(midnight) {
			if lastWhole := until.Truncate(24*time.Hour).AddDate(0, 0, -1); lastWhole.After(midnight) {
				midnight = lastWhole
			}
			s.fields = append(s.fields, value.as(midnight.Format("Through: 01/02")), value.as("For: AllDays"))
		}
		minutes := int(min(until.Sub(midnight).Minutes(), minutesPerDay))
		s.fields = append(s.fields, value.as("Until: "+clock(minutes)), value)
		s.now = midnight.Add(time.Duration(minutes) * time.Minute)
	}
}

// intervals reads from the out-of-range value on, which fills the year before the start date and after the last value.
// Each group of fields ends with a value, and end gives the time until which it holds.
func (r *osmReader) intervals(o *Object, outOfRangeField, groupSize int, end func(group int, start time.Time) time.Time) []Field {
	outOfRange := o.Field(outOfRangeField).or("0")
	s := series{fields: pick(o, 0, 1), now: date(r.year, 1, 1), end: date(r.year+1, 1, 1)}
	s.hold(outOfRange, r.readDate(r.year, o.Field(outOfRangeField+1).or("1"), o.Field(outOfRangeField+2).or("1")))
	for i := outOfRangeField + 3; i < len(o.Fields); i += groupSize {
		s.hold(o.Field(i+groupSize-1), end(i, s.now))
	}
	s.hold(outOfRange, s.end)
	return s.fields
}

func (r *osmReader) fixedIntervals(o *Object) []Field {
	lengthField := 4
	if r.isBefore(2, 9) { // there was no Translate to Schedule File field
		lengthField--
	}
	length := time.Duration(r.whole(o.Field(lengthField), 0, 1, 366*minutesPerDay)) * time.Minute
	return r.intervals(o, lengthField+1, 1, func(_ int, start time.Time) time.Time { return start.Add(length) })
}

func (r *osmReader) variableIntervals(o *Object) []Field {
	return r.intervals(o, 3, 5, func(i int, start time.Time) time.Time {
		end := r.readDate(r.year, o.Field(i), o.Field(i+1)).Add(time.Duration(r.readMinutes(o, i+2)) * time.Minute)
		if end.Before(start) { // the series has run into the next year
			return end.AddDate(1, 0, 0)
		}
		return end
	})
}
