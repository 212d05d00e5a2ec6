package weather

import (
	"fmt"
	"slices"
	"time"

	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/schedule"
)

// Series is a file's weather at a model's site and timestep.
type Series struct {
	site
	model        *model.Model
	schedules    *schedule.Set
	faults       []fault
	file         *File
	perHour      int // records
	open         *calendar.Period
	runPeriods   []*calendar.Period
	weights      []weights // of each step in an hour
	interpolates bool
	initial      [carried]float64
}

// weights says how a timestep draws on the records of its own hour and of those beside it.
type weights struct {
	before, now float64
	// A record's solar radiation is that of the middle of its hour.
	solarBefore, solarNow, solarAfter float64
	sunTime                           float64 // hours past the hour
}

func (w *weights) blend(before, now float64) float64 {
	return float64(before*w.before) + float64(now*w.now)
}

func weightsOf(step, perHour int) weights {
	share, middle := 1/float64(perHour), perHour/2
	w := weights{now: float64(step) / float64(perHour), sunTime: float64(step) * share}
	w.before = 1 - w.now
	switch {
	case perHour == 1:
		w.sunTime = 0.5
	case perHour == 3:
		w.solarNow = [...]float64{5.0 / 6, 5.0 / 6, 0.5}[step-1]
	case perHour%2 == 0:
		w.solarNow = 1 - float64(float64(max(step-middle, middle-step))*share)
	default:
		w.solarNow = 1 - share/2 - float64(float64(max(step-middle-1, middle-step))*share)
	}
	if w.sunTime < 0.5 {
		w.solarBefore = 1 - w.solarNow
	} else {
		w.solarAfter = 1 - w.solarNow
	}
	return w
}

// Series reads what the model says of its site. stepsPerHour divides 60. The error is a *model.Error.
// The zero File serves for design days alone.
func (f *File) Series(m *model.Model, stepsPerHour int) (*Series, error) {
	c, err := calendar.Load(m, f.calendar)
	if err != nil {
		return nil, err
	}
	r := siteReader{model: m, schedules: schedule.Load(m, stepsPerHour)}
	s := &Series{
		site: r.site(f), model: m, schedules: r.schedules, file: f, perHour: f.perHour,
		open: c.Open(time.Time{}, time.Time{}), runPeriods: c.Periods(), interpolates: f.perHour == 1 && stepsPerHour > 1,
	}
	s.faults = r.faults
	for step := range stepsPerHour {
		s.weights = append(s.weights, weightsOf(step+1, stepsPerHour))
	}
	for q := range carried {
		s.initial[q] = columns()[q].initial
	}
	s.initial[pressure] = s.standardPressure()
	if f.perHour > 1 && f.perHour != stepsPerHour {
		f.note("%s has %d records an hour, and EnergyPlus runs it only with as many timesteps. Here each timestep takes the record in which it ends.", f.path, f.perHour)
	}
	return s, nil
}

// Elevation is the site's, in metres.
func (s *Series) Elevation() float64 { return s.elevation }

// Day gives the weather of a date in p, or of a date of the real calendar if p is nil.
func (s *Series) Day(date time.Time, p *calendar.Period) (*Day, error) {
	if p == nil {
		p = s.open
	}
	date = time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC)
	switch found := s.file.find(date, p); {
	case found == nil:
		return nil, s.file.lacks(date, p)
	case found.fault != nil:
		return nil, found.fault
	case found.seam != nil && !p.IsOpen && !date.Equal(p.First):
		return nil, found.seam
	}
	d := s.day(date, p)
	s.file.noteSkippedLeapDay(date, p)
	if calendar.IsLeapDay(date) && len(s.file.byDate[calendar.Ordinal(time.February, 29, true)]) == 0 {
		s.file.note("%s has no 29 February, so 28 February's weather stands in.", s.file.path)
	}
	d.tomorrow = s.day(p.Tomorrow(date), p)
	if d.tomorrow == nil {
		d.tomorrow = d
	}
	return d, nil
}

// noteSkippedLeapDay speaks if a run has come to date straight from 28 February, where the file or the year has a day between.
func (f *File) noteSkippedLeapDay(date time.Time, p *calendar.Period) {
	if date.Month() != time.March || date.Day() != 1 || date.Equal(p.First) || calendar.IsLeapDay(p.Previous(date)) {
		return
	}
	isInFile := len(f.byDate[calendar.Ordinal(time.February, 29, true)]) > 0
	switch {
	case !f.calendar.HasLeapDays && (isInFile || calendar.IsLeapDay(date.AddDate(0, 0, -1))):
		f.note("As in EnergyPlus, 29 February is skipped, since the HOLIDAYS/DAYLIGHT SAVINGS line of %s says No to leap years.", f.path)
	case isInFile && !p.MatchesYear:
		f.note("As in EnergyPlus, the 29 February of %s is skipped, since %d is no leap year.", f.path, date.Year())
	}
}

func (f *File) lacks(date time.Time, p *calendar.Period) error {
	wanted := calendar.Ordinal(date.Month(), date.Day(), true)
	for i, after := range f.days[1:] {
		if after.seam != nil && ordinal(f.days[i].date) < wanted && wanted < ordinal(after.date) {
			return after.seam
		}
	}
	first, last := f.days[0], f.days[len(f.days)-1]
	if f.cutShort != nil && wanted > ordinal(last.date) {
		return f.cutShort
	}
	if p.MatchesYear {
		return fmt.Errorf("%s has no weather for %s, and the run period treats the weather as actual. Its records run from %s %d to %s %d",
			f.path, date.Format("2 January 2006"), dateName(first.date), first.year, dateName(last.date), last.year)
	}
	return fmt.Errorf("%s has no weather for %s. Its records run from %s to %s", f.path, date.Format("2 January"), dateName(first.date), dateName(last.date))
}

// day is Day without its tomorrow, or nil.
func (s *Series) day(date time.Time, p *calendar.Period) *Day {
	found := s.file.find(date, p)
	if found == nil || found.fault != nil {
		return nil
	}
	d := &Day{Series: s, period: p, calendar: p.Day(date), year: found.year, month: date.Month(), date: date, records: s.records(found, date, p)}
	d.sun = sunOn(d.calendar.DayOfYear, s.location)
	var isNamed bool
	d.sky, isNamed = s.skies[p.Name]
	if !isNamed && !p.IsDesign {
		d.sky = s.skies[""]
	}
	d.eve = &d.records[len(d.records)-1]
	eve := p.Previous(date)
	if before := s.file.find(eve, p); before != nil && before.fault == nil && (p.IsOpen || !date.Equal(p.First)) {
		d.eve = &s.records(before, eve, p)[len(d.records)-1]
	} else if p.StartsFromHour1 {
		d.eve = &d.records[0]
	}
	d.psychrometer = leastPsychrometer(d.eve, d.records)
	if s.interpolates {
		d.prepareToInterpolate()
	}
	return d
}

// records gives a day's records. A missing value is not made up from one that precedes the period.
func (s *Series) records(day *fileDay, date time.Time, p *calendar.Period) []record {
	records, earlier, isCopy := day.records, p.Elapsed(date)*len(day.records), false
	if p.IsOpen || earlier < 0 {
		earlier = len(s.file.days) * len(records)
	}
	for q := range carried {
		for i := 0; i < len(records) && int(records[i].age[q]) > earlier+i; i++ {
			if !isCopy {
				records, isCopy = slices.Clone(records), true
			}
			records[i].values[q] = s.initial[q]
		}
	}
	return records
}

// find gives the records for a date, or nil. In a file of several years, a run period begins in the
// first and reads on, unless it asks for its own years.
func (f *File) find(date time.Time, p *calendar.Period) *fileDay {
	on := func(t time.Time) []int { return f.byDate[calendar.Ordinal(t.Month(), t.Day(), true)] }
	found := on(date)
	own := slices.IndexFunc(found, func(i int) bool { return f.days[i].year == date.Year() })
	switch {
	case own >= 0 && (p.MatchesYear || p.IsOpen):
		return &f.days[found[own]]
	case p.MatchesYear:
		return nil
	case len(found) == 0 && calendar.IsLeapDay(date):
		return f.find(date.AddDate(0, 0, -1), p)
	case len(found) == 0:
		return nil
	case p.IsOpen || len(on(p.First)) == 0 || date.Before(p.First):
		return &f.days[found[0]]
	}
	passed, _ := slices.BinarySearch(found, on(p.First)[0])
	years := date.Year() - p.First.Year()
	if p.First.AddDate(years, 0, 0).After(date) {
		years--
	}
	return &f.days[found[(passed+years)%len(found)]]
}
