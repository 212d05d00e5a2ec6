package builtin

import "strings"

// The built-in variables. Each constant is the variable's number in every program.
const (
	Null = iota
	False
	True
	Off
	On
	Pi
	ActualDateAndTime
	ActualTime
	ZoneTimeStep
	TimeStepsPerHour // from here on, BeginNewEnvironment clears them
	Year             // from here on, the clock refreshes them
	CalendarYear
	Month
	DayOfMonth
	DayOfWeek
	DayOfYear
	Holiday
	DaylightSavings
	Hour
	Minute
	TimeStepNum
	CurrentTime
	SystemTimeStep
	SunIsUp
	IsRaining
	CurrentEnvironment
	WarmupFlag
)

// Variables names the built-in variables.
var Variables = [...]string{
	Null: "Null", False: "False", True: "True", Off: "Off", On: "On", Pi: "PI",
	ActualDateAndTime: "ActualDateAndTime", ActualTime: "ActualTime", ZoneTimeStep: "ZoneTimeStep", TimeStepsPerHour: "TimeStepsPerHour",
	Year: "Year", CalendarYear: "CalendarYear", Month: "Month", DayOfMonth: "DayOfMonth", DayOfWeek: "DayOfWeek", DayOfYear: "DayOfYear",
	Holiday: "Holiday", DaylightSavings: "DaylightSavings", Hour: "Hour", Minute: "Minute", TimeStepNum: "TimeStepNum",
	CurrentTime: "CurrentTime", SystemTimeStep: "SystemTimeStep", SunIsUp: "SunIsUp", IsRaining: "IsRaining",
	CurrentEnvironment: "CurrentEnvironment", WarmupFlag: "WarmupFlag",
}

// Points names the calling points in the order in which they come.
var Points = [...]string{
	"AfterComponentInputReadIn", "EndOfZoneSizing", "EndOfSystemSizing", "UnitarySystemSizing",
	"BeginNewEnvironment", "AfterNewEnvironmentWarmUpIsComplete",
	"BeginZoneTimestepBeforeSetCurrentWeather", "BeginZoneTimestepBeforeInitHeatBalance", "BeginZoneTimestepAfterInitHeatBalance",
	"BeginTimestepBeforePredictor", "AfterPredictorBeforeHVACManagers", "AfterPredictorAfterHVACManagers",
	"InsideHVACSystemIterationLoop", "UserDefinedComponentModel",
	"EndOfSystemTimestepBeforeHVACReporting", "EndOfSystemTimestepAfterHVACReporting",
	"EndOfZoneTimestepBeforeZoneReporting", "EndOfZoneTimestepAfterZoneReporting",
}

// Places in Points that others refer to.
const (
	BeginNewEnvironment = 4
	WarmUpIsComplete    = 5
	FirstPointOfStep    = 6
	BeforePredictor     = 9
)

// FindPoint gives the place of a calling point in Points, ignoring case.
func FindPoint(name string) (int, bool) {
	for i, point := range Points {
		if len(point) == len(name) && strings.EqualFold(point, name) {
			return i, true
		}
	}
	return 0, false
}
