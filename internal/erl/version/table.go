package version

import "fmt"

// Feature is a behaviour, or the name of a built-in variable, function, calling point or object.
type Feature string

// The behaviours.
const (
	FatalErrors      Feature = "an unset variable or a maths error stops the run"
	ExactTinyExp     Feature = "@Exp of -20 or less is computed"
	FatalTinyExp     Feature = "@Exp of -20 or less stops the run"
	WeatherFunctions Feature = "the @Today and @Tomorrow functions"
	TrendsSpread     Feature = "SET passes a trend on with its value"
	FanCurveLimits   Feature = "Curve:FanPressureRise keeps to its output limits"
	SetUpReadsCount  Feature = "a variable that set-up reads too early stays unset"
	LiveMeters       Feature = "a sensor on a meter is current before zone reporting"
	RoundedTrace     Feature = "a trace rounds its values"
)

// span is the first and last version that has a feature. Either may be 0, for no bound.
type span struct{ first, last Version }

// table has all that differs between versions. docs/versions.md says how each row is known.
var table = map[Feature]span{
	"WarmupFlag":       {first: 8_03},
	"TimeStepNum":      {first: 9_04},
	"TimeStepsPerHour": {first: 9_04},
	"CalendarYear":     {first: 23_02},

	"@CpAirFnWTdb":   {last: 9_02},
	"@CpAirFnW":      {first: 9_03},
	WeatherFunctions: {first: 9_04},

	"BeginZoneTimestepBeforeInitHeatBalance":   {first: 9_01},
	"BeginZoneTimestepAfterInitHeatBalance":    {first: 9_01},
	"BeginZoneTimestepBeforeSetCurrentWeather": {first: 9_04},

	"RunPeriod:CustomRange":         {last: 8_09},
	"Table:OneIndependentVariable":  {last: 9_01},
	"Table:TwoIndependentVariables": {last: 9_01},

	ExactTinyExp:    {last: 8_05},
	FatalErrors:     {first: 8_06},
	FatalTinyExp:    {first: 8_06, last: 8_08},
	TrendsSpread:    {last: 24_01},
	FanCurveLimits:  {last: 25_01},
	SetUpReadsCount: {first: 26_01},
	LiveMeters:      {first: 26_02},
	RoundedTrace:    {first: 26_02},
}

// Has reports whether the version has a feature. Every version has a name that the table lacks.
func (v Version) Has(f Feature) bool {
	s := table[f]
	return v >= s.first && (v <= s.last || s.last == 0)
}

// Versions says which versions have a feature that some lack, as in "9.4 and later".
func (f Feature) Versions() string {
	s := table[f]
	if s.last == 0 {
		return fmt.Sprintf("%s and later", s.first)
	}
	return fmt.Sprintf("%s and earlier", s.last)
}
