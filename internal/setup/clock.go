package setup

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// DefaultStep is EnergyPlus's timestep for a model that names none.
const DefaultStep = 15 * time.Minute

// DefaultYear is the year of a run that names none, as in EnergyPlus.
const DefaultYear = 2017

// ParseLength reads a length of time such as 15m, 15 min or 1h.
func ParseLength(text string) (time.Duration, bool) {
	d, err := time.ParseDuration(strings.TrimSuffix(strings.ReplaceAll(text, " ", ""), "in"))
	return d, err == nil && d > 0
}

// MaxStep is the longest timestep.
const MaxStep = 24 * time.Hour

// CheckStep refuses a timestep that a user may not ask for. The grain is a second, as in a result's stamps, or a millisecond.
func CheckStep(step, grain time.Duration) error {
	if step < 0 || step > MaxStep || step%grain != 0 {
		unit := map[time.Duration]string{time.Second: "seconds", time.Millisecond: "milliseconds"}[grain]
		return fmt.Errorf("%s is a whole number of %s, from %s to 24h", option.Timestep, unit, grain)
	}
	return nil
}

// Step gives the timestep of a run with no recording: the one asked for, else the model's, else the default.
func Step(m *model.Model, asked, grain time.Duration) (time.Duration, error) {
	own, err := ModelStep(m)
	return cmp.Or(asked, own, DefaultStep), cmp.Or(CheckStep(asked, grain), err)
}

// ModelStep gives the model's timestep, or 0 if it has none.
func ModelStep(m *model.Model) (time.Duration, error) {
	objects := m.All("Timestep")
	if len(objects) == 0 {
		return 0, nil
	}
	field := objects[0].Field(0)
	n, err := field.Number(6)
	if err != nil {
		return 0, err
	}
	if n < 1 || n > 60 || n != float64(int(n)) || 60%int(n) != 0 {
		return 0, field.Error(0, "bad-field", "the number of timesteps an hour must divide 60", "Use 1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30 or 60.")
	}
	return time.Hour / time.Duration(n), nil
}

// KeepYear mends a clock from EnergyPlus, which moves CalendarYear on before the last call of
// 31 December. The machine does that itself, so the clock can keep the true date.
func KeepYear(c *interp.Clock, lastYear, lastMonth int) {
	if c.CalendarYear == lastYear+1 && c.Month == 12 && lastMonth == 12 && c.DayOfMonth == 31 && !c.WarmupFlag {
		c.CalendarYear = lastYear
	}
}

// ClockAt gives the clock of the timestep that starts then, with the flags of another clock.
func ClockAt(start time.Time, step time.Duration, flags interp.Clock) interp.Clock {
	c := interp.ClockAt(start, step)
	c.Holiday, c.DaylightSavings = flags.Holiday, flags.DaylightSavings
	c.SunIsUp, c.IsRaining, c.WarmupFlag = flags.SunIsUp, flags.IsRaining, flags.WarmupFlag
	return c
}

// IntervalOf is Interval for an event, whose CurrentTime may still be that of the timestep before.
func IntervalOf(e *interp.Event) (start, end time.Time) {
	c := *e.Clock
	if e.Point == interp.BeginZoneTimestepBeforeSetCurrentWeather {
		c.CurrentTime = math.Mod(c.CurrentTime, 24) + c.ZoneTimeStep
	}
	return Interval(&c)
}

// Interval gives the start and the end of a clock's timestep, in standard time.
func Interval(c *interp.Clock) (start, end time.Time) {
	hours := func(h float64) time.Duration { return time.Duration(h * float64(time.Hour)).Round(time.Second) }
	end = time.Date(c.CalendarYear, time.Month(c.Month), c.DayOfMonth, 0, 0, 0, 0, time.UTC).Add(hours(c.CurrentTime))
	if c.SystemTimeStep < c.ZoneTimeStep { // CurrentTime is then that of a system step, and can pass the zone step's end
		end = time.Date(c.CalendarYear, time.Month(c.Month), c.DayOfMonth, c.Hour, 0, 0, 0, time.UTC).Add(hours(float64(c.TimeStepNum) * c.ZoneTimeStep))
	}
	return end.Add(-hours(c.ZoneTimeStep)), end
}
