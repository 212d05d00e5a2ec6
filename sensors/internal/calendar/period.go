package calendar

import "time"

// Period is one of EnergyPlus's environments: whole days from First to Last.
type Period struct {
	Name        string    // in capitals
	First, Last time.Time // midnights in UTC
	Number      int       // Erl's CurrentEnvironment
	IsDesign    bool
	// IsOpen marks dates that come from no object of the model: they have days before and after them.
	IsOpen bool

	UsesRain, UsesSnow bool
	MatchesYear        bool // the weather records are those of the period's own years
	StartsFromHour1    bool // the first hour is interpolated from that day's hour 1, and not its hour 24

	weekday      time.Weekday // of First
	dayType      int          // a design period's Holiday
	skipsLeapDay bool
	weekendRule  bool
	special      []specialDays // a later one wins
	saving       *[2]Date
}

// Day holds a date's built-in variables, as Erl gives them.
type Day struct {
	DayOfWeek, DayOfYear, Holiday, CalendarYear int
	DaylightSavings                             bool
}

type specialDays struct {
	start         Date
	days, holiday int
}

// Next gives the day that is simulated after date.
func (p *Period) Next(date time.Time) time.Time { return p.move(date, 1) }

// Previous gives the day that is simulated before date.
func (p *Period) Previous(date time.Time) time.Time { return p.move(date, -1) }

// Tomorrow is Next, except that EnergyPlus looks no further than a period's last day.
func (p *Period) Tomorrow(date time.Time) time.Time {
	if !p.IsOpen && date.Equal(p.Last) {
		return date
	}
	return p.Next(date)
}

func (p *Period) move(date time.Time, days int) time.Time {
	date = date.AddDate(0, 0, days)
	if p.skipsLeapDay && IsLeapDay(date) {
		return date.AddDate(0, 0, days)
	}
	return date
}

func (p *Period) hasLeapDay(year int) bool { return !p.skipsLeapDay && isLeap(year) }

// Elapsed counts the days that are simulated before date.
func (p *Period) Elapsed(date time.Time) int {
	count := func(t time.Time) int {
		y, month, day := t.Date()
		if p.skipsLeapDay {
			return 365*y + Ordinal(month, day, false)
		}
		return int(midnight(y, month, day).Unix() / (24 * 60 * 60))
	}
	return count(date) - count(p.First)
}

// Day describes a date, which may lie outside the period.
func (p *Period) Day(date time.Time) Day {
	y, month, day := date.Date()
	d := Day{
		DayOfWeek: int(after(p.weekday, p.Elapsed(date))) + 1, DayOfYear: Ordinal(month, day, p.hasLeapDay(y)),
		Holiday: p.dayType, CalendarYear: y,
	}
	if p.dayType != 0 {
		d.DayOfWeek = int(p.weekday) + 1
	}
	if d.DayOfYear == 1 && !p.IsOpen && y > p.First.Year() {
		y-- // EnergyPlus reads New Year's Day before it lays out the new year
	}
	layout := p.layOut(y)
	for _, s := range p.special {
		start := layout.place(s.start)
		if p.weekendRule && s.days == 1 && s.start.Day != 0 {
			start += p.daysToMonday(start)
		}
		if (d.DayOfYear-start+2*layout.length())%layout.length() < s.days {
			d.Holiday = s.holiday
		}
	}
	if p.saving != nil {
		start, end := layout.place(p.saving[0]), layout.place(p.saving[1])
		d.DaylightSavings = (d.DayOfYear-start+366)%366 <= (end-start+366)%366
	}
	return d
}

// layOut gives the weekdays by which holidays and daylight saving are placed. Those of a run period follow
// EnergyPlus's own table, which overlooks a leap day in the first year, and slips each year if the period
// begins later in January than the 1st.
func (p *Period) layOut(number int) year {
	firstYear, month, day := p.First.Date()
	if p.IsOpen || number < firstYear {
		start := midnight(number, time.January, 1)
		return yearWith(time.January, 1, after(p.weekday, p.Elapsed(start)), p.hasLeapDay(number))
	}
	y := yearWith(month, day, p.weekday, false)
	y.leap = p.hasLeapDay(firstYear)
	for n := firstYear + 1; n <= number; n++ {
		newYear := after(y.starts[time.December], 31)
		if month == time.January {
			newYear = after(newYear, day-1)
		}
		y = yearWith(time.January, 1, newYear, p.hasLeapDay(n))
	}
	return y
}

// daysToMonday moves a holiday off a weekend. EnergyPlus knows the weekdays only from the period's first
// day to the eve of its last, and counts them round a year of 366 days.
func (p *Period) daysToMonday(dayOfYear int) int {
	leap := p.hasLeapDay(p.First.Year())
	first, last := Ordinal(p.First.Month(), p.First.Day(), leap), Ordinal(p.Last.Month(), p.Last.Day(), leap)
	offset := (dayOfYear - first + 366) % 366
	if first != last && offset >= (last-first+366)%366 {
		return 0
	}
	return [7]int{time.Saturday: 2, time.Sunday: 1}[after(p.weekday, offset)]
}
