package interp

import (
	"fmt"
	"math"
	"time"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/period"
)

// Clock holds the built-in variables that tell the time, under their Erl names.
type Clock struct {
	Environment string // its name, for a trace

	Year         int // of the weather record
	CalendarYear int
	Month        int
	DayOfMonth   int
	DayOfWeek    int // 1 is Sunday
	DayOfYear    int
	Holiday      int // 0; 1 to 5 for EnergyPlus's special days; or -6 for a weather file's holiday
	Hour         int // 0 to 23 in standard time, at the start of the step
	TimeStepNum  int // from 1 within the hour

	CurrentTime    float64 // hours of standard time at the end of the step
	ZoneTimeStep   float64 // hours
	SystemTimeStep float64 // hours

	CurrentEnvironment                              int
	DaylightSavings, SunIsUp, IsRaining, WarmupFlag bool
}

// ClockAt gives the clock of the timestep that starts at start. It reads start's wall clock as
// standard time, whatever its zone.
func ClockAt(start time.Time, step time.Duration) Clock {
	year, month, day := start.Date()
	hour, minute, second := start.Clock()
	c := Clock{
		Environment: "RUN", CurrentEnvironment: 1, Year: year, CalendarYear: year, Month: int(month), DayOfMonth: day,
		DayOfWeek: int(start.Weekday()) + 1, DayOfYear: start.YearDay(), ZoneTimeStep: period.Hours(step), SystemTimeStep: period.Hours(step),
	}
	c.Hour, c.TimeStepNum, c.CurrentTime = period.InDay(time.Duration(hour*3600+minute*60+second)*time.Second+time.Duration(start.Nanosecond()), step)
	return c
}

// BeforeWeather gives the clock that BeginZoneTimestepBeforeSetCurrentWeather sees, where EnergyPlus
// still has the CurrentTime, SunIsUp and IsRaining of the last timestep. [Machine.Step] does this itself.
func (c Clock) BeforeWeather(last Clock) Clock {
	if last.ZoneTimeStep == 0 || last.CurrentTime == c.CurrentTime { // the first timestep
		last.CurrentTime = c.CurrentTime - c.ZoneTimeStep
		if last.CurrentTime <= 0 {
			last.CurrentTime = 24
		}
		last.SunIsUp, last.IsRaining = c.SunIsUp, c.IsRaining
	}
	c.CurrentTime, c.SunIsUp, c.IsRaining = last.CurrentTime, last.SunIsUp, last.IsRaining
	return c
}

// endsYear marks the timestep in whose zone reporting EnergyPlus moves CalendarYear on.
func (c *Clock) endsYear() bool {
	return c.Month == 12 && c.DayOfMonth == 31 && c.Hour == 23 && c.TimeStepNum == c.stepsPerHour() && !c.WarmupFlag && c.CalendarYear > 0
}

// String gives the date and the timestep, as in "2017-07-17 08:00-08:15".
func (c Clock) String() string {
	hhmm := func(hours float64) string {
		minutes := int(math.Round(hours * 60))
		return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
	}
	text := fmt.Sprintf("%04d-%02d-%02d %s-%s", c.CalendarYear, c.Month, c.DayOfMonth, hhmm(c.CurrentTime-c.SystemTimeStep), hhmm(c.CurrentTime))
	if c.DaylightSavings {
		text += " standard time"
	}
	if c.WarmupFlag {
		text += " (warm-up)"
	}
	return text
}

func (c *Clock) load(registers []float64) {
	r := (*[len(builtin.Variables)]float64)(registers)
	r[builtin.Year], r[builtin.Month], r[builtin.DayOfMonth] = float64(c.Year), float64(c.Month), float64(c.DayOfMonth)
	r[builtin.DayOfWeek], r[builtin.DayOfYear] = float64(c.DayOfWeek), float64(c.DayOfYear)
	r[builtin.Holiday], r[builtin.DaylightSavings] = float64(c.Holiday), oneIf(c.DaylightSavings)
	r[builtin.SystemTimeStep], r[builtin.CurrentEnvironment] = c.SystemTimeStep, float64(c.CurrentEnvironment)
	r[builtin.WarmupFlag] = oneIf(c.WarmupFlag)
	c.loadTime(registers)
}

// loadTime loads what can change within a day, as CalendarYear does at the end of a year.
func (c *Clock) loadTime(registers []float64) {
	r := (*[len(builtin.Variables)]float64)(registers)
	r[builtin.Hour], r[builtin.Minute] = float64(c.Hour), (c.CurrentTime-float64(c.Hour))*60
	r[builtin.TimeStepNum], r[builtin.CurrentTime] = float64(c.TimeStepNum), c.CurrentTime
	r[builtin.SunIsUp], r[builtin.IsRaining], r[builtin.CalendarYear] = oneIf(c.SunIsUp), oneIf(c.IsRaining), float64(c.CalendarYear)
}

func (c *Clock) stepsPerHour() int {
	if c.ZoneTimeStep <= 0 {
		return 1
	}
	return max(int(math.Round(1/c.ZoneTimeStep)), 1)
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// Forecast answers the @Today... and @Tomorrow... functions for an hour from 0 and a timestep from 1.
type Forecast interface {
	Weather(tomorrow bool, hour, step int) Weather
}

// Weather is one timestep's weather, under the names that follow @Today and @Tomorrow.
type Weather struct {
	IsRain, IsSnow                                           bool
	OutDryBulbTemp, OutDewPointTemp, OutBaroPress, OutRelHum float64
	WindSpeed, WindDir                                       float64
	SkyTemp, HorizIRSky, BeamSolarRad, DifSolarRad           float64
	Albedo, LiquidPrecip                                     float64
}

func (w Weather) quantities() [len(builtin.WeatherQuantities)]float64 {
	return [...]float64{oneIf(w.IsRain), oneIf(w.IsSnow), w.OutDryBulbTemp, w.OutDewPointTemp, w.OutBaroPress, w.OutRelHum,
		w.WindSpeed, w.WindDir, w.SkyTemp, w.HorizIRSky, w.BeamSolarRad, w.DifSolarRad, w.Albedo, w.LiquidPrecip}
}
