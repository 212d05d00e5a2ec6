package cse

import "time"

// Rate is how often a value can change.
type Rate int

// The rates, slowest first.
const (
	Once Rate = iota
	Monthly
	Daily
	Hourly
	EachStep
)

func (r Rate) String() string {
	return [...]string{"once", "monthly", "daily", "hourly", "each step"}[r]
}

// Moment is a timestep.
type Moment struct {
	seconds  int64 // since 1970, as if its time zone were UTC
	step     time.Duration
	standard bool
}

// LocalMoment is the step that starts when the wall clock shows start. With no step, an hour has four.
func LocalMoment(start time.Time, step time.Duration) Moment {
	_, offset := start.Zone()
	if step <= 0 {
		step = 15 * time.Minute
	}
	return Moment{seconds: start.Unix() + int64(offset), step: max(step, time.Second)}
}

// StandardMoment is the step that starts at start in standard time, an hour behind the wall clock in daylight saving.
func StandardMoment(start time.Time, step time.Duration) Moment {
	m := LocalMoment(start, step)
	m.standard = true
	return m
}

// clock holds the facts of the latest moment, and works each out only when it changes.
type clock struct {
	// periods counts the months, days, hours and steps met so far. Only Once's is set before the first moment.
	periods [EachStep + 1]uint64

	hourStart      Moment
	day            day
	hour, subhour  int
	daylightSaving bool
}

func (c *clock) set(m Moment) {
	c.periods[EachStep]++
	intoHour := (m.seconds%3600 + 3600) % 3600
	c.subhour = int(time.Duration(intoHour)*time.Second/max(m.step, time.Second)) + 1
	if start := (Moment{m.seconds - intoHour, time.Hour, m.standard}); start != c.hourStart {
		c.hourStart = start
		c.setHour(time.Unix(start.seconds, 0).UTC(), m.standard)
	}
}

func (c *clock) setHour(t time.Time, standard bool) {
	c.periods[Hourly]++
	c.daylightSaving = isDaylightSaving(t, standard)
	if c.daylightSaving && standard {
		t = t.Add(time.Hour)
	}
	c.hour = t.Hour() + 1
	year, month, date := t.Date()
	if year != c.day.year || month != c.day.month {
		c.periods[Monthly]++
	} else if date == c.day.date {
		return
	}
	c.periods[Daily]++
	c.day = dayOf(t)
}
