package setup

import (
	"math"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/erl/builtin"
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

// IsFlag reports whether v is one of the built-in variables that the time alone does not give.
func IsFlag(v interp.Var) bool { return SetFlag(&interp.Clock{}, v, 0) }

// SetFlag sets v if IsFlag says so, and reports whether it does.
func SetFlag(c *interp.Clock, v interp.Var, x float64) bool {
	switch v {
	case builtin.SunIsUp:
		c.SunIsUp = x != 0
	case builtin.IsRaining:
		c.IsRaining = x != 0
	case builtin.DaylightSavings:
		c.DaylightSavings = x != 0
	case builtin.WarmupFlag:
		c.WarmupFlag = x != 0
	case builtin.Holiday:
		c.Holiday = min(max(builtin.Int32(x), 0), 5)
	default:
		return false
	}
	return true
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
