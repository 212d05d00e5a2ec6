// Package calllog defines the call log: a CSV with one row for each call that EnergyPlus made.
package calllog

import "github.com/erlrun/erlrun/interp"

// The two columns of text that open a row.
const (
	Environment  = "Environment"
	CallingPoint = "CallingPoint"
)

// The columns of the clock, in the order in which they follow. The inputs come last.
const (
	Year = iota
	CalendarYear
	Month
	DayOfMonth
	DayOfWeek
	DayOfYear
	Holiday
	DaylightSavings
	Hour
	TimeStepNum
	CurrentTime
	ZoneTimeStep
	SystemTimeStep
	SunIsUp
	IsRaining
	CurrentEnvironment
	WarmupFlag
)

// ClockColumns names the columns of the clock.
var ClockColumns = [...]string{"Year", "CalendarYear", "Month", "DayOfMonth", "DayOfWeek", "DayOfYear", "Holiday", "DaylightSavings",
	"Hour", "TimeStepNum", "CurrentTime", "ZoneTimeStep", "SystemTimeStep", "SunIsUp", "IsRaining", "CurrentEnvironment", "WarmupFlag"}

// ClockCells is the clock as a row holds it.
type ClockCells [len(ClockColumns)]float64

// CellsOf gives a clock's cells.
func CellsOf(c *interp.Clock) ClockCells {
	return ClockCells{
		Year: float64(c.Year), CalendarYear: float64(c.CalendarYear), Month: float64(c.Month), DayOfMonth: float64(c.DayOfMonth),
		DayOfWeek: float64(c.DayOfWeek), DayOfYear: float64(c.DayOfYear), Holiday: float64(c.Holiday), DaylightSavings: oneIf(c.DaylightSavings),
		Hour: float64(c.Hour), TimeStepNum: float64(c.TimeStepNum), CurrentTime: c.CurrentTime, ZoneTimeStep: c.ZoneTimeStep,
		SystemTimeStep: c.SystemTimeStep, SunIsUp: oneIf(c.SunIsUp), IsRaining: oneIf(c.IsRaining),
		CurrentEnvironment: float64(c.CurrentEnvironment), WarmupFlag: oneIf(c.WarmupFlag),
	}
}

// Clock gives the clock that the cells hold.
func (v *ClockCells) Clock(environment string) interp.Clock {
	return interp.Clock{
		Environment: environment, Year: int(v[Year]), CalendarYear: int(v[CalendarYear]), Month: int(v[Month]), DayOfMonth: int(v[DayOfMonth]),
		DayOfWeek: int(v[DayOfWeek]), DayOfYear: int(v[DayOfYear]), Holiday: int(v[Holiday]), DaylightSavings: v[DaylightSavings] != 0,
		Hour: int(v[Hour]), TimeStepNum: int(v[TimeStepNum]), CurrentTime: v[CurrentTime], ZoneTimeStep: v[ZoneTimeStep],
		SystemTimeStep: v[SystemTimeStep], SunIsUp: v[SunIsUp] != 0, IsRaining: v[IsRaining] != 0,
		CurrentEnvironment: int(v[CurrentEnvironment]), WarmupFlag: v[WarmupFlag] != 0,
	}
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
