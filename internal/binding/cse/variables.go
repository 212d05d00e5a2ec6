package cse

import (
	"maps"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
)

var clockVariables = map[string]struct {
	rate Rate
	read func(*clock) int
}{
	"$autoSizing": {Once, func(*clock) int { return 0 }},
	"$dsDay":      {Once, func(*clock) int { return 0 }},
	"$month":      {Monthly, func(c *clock) int { return int(c.day.month) }},
	"$dayOfYear":  {Daily, func(c *clock) int { return c.day.ofYear() }},
	"$dayOfMonth": {Daily, func(c *clock) int { return c.day.date }},
	"$dayOfWeek":  {Daily, func(c *clock) int { return int(c.day.weekday) + 1 }},
	"$DOWH":       {Daily, func(c *clock) int { return max(int(c.day.weekday)+1, 8*boolToInt(c.day.holiday)) }},

	"$isHoliday":     {Daily, func(c *clock) int { return boolToInt(c.day.holiday) }},
	"$isHoliTrue":    {Daily, func(c *clock) int { return boolToInt(c.day.trueHoliday) }},
	"$isWeekend":     {Daily, func(c *clock) int { return boolToInt(c.day.isWeekend()) }},
	"$isWeekday":     {Daily, func(c *clock) int { return boolToInt(!c.day.isWeekend()) }},
	"$isWeHol":       {Daily, func(c *clock) int { return boolToInt(c.day.isOff()) }},
	"$isNonWorkDay":  {Daily, func(c *clock) int { return boolToInt(c.day.isOff()) }},
	"$isWorkDay":     {Daily, func(c *clock) int { return boolToInt(!c.day.isOff()) }},
	"$isBegWeek":     {Daily, beginsWeek},
	"$isBegWorkWeek": {Daily, beginsWeek},

	"$hour":    {Hourly, func(c *clock) int { return c.hour }},
	"$hourST":  {Hourly, func(c *clock) int { return (c.hour-boolToInt(c.daylightSaving)+23)%24 + 1 }},
	"$isDT":    {Hourly, func(c *clock) int { return boolToInt(c.daylightSaving) }},
	"$subhour": {EachStep, func(c *clock) int { return c.subhour }},
}

const (
	wattsPerM2InBtuPerHourFt2 = 3.154590745
	metresPerSecondInMph      = 0.44704
)

var weatherVariables = map[string]struct {
	unit string
	read func(Weather) float64
}{
	"$tDbO":       {"°F", func(w Weather) float64 { return fahrenheit(w.DryBulb) }},
	"$tWbO":       {"°F", func(w Weather) float64 { return fahrenheit(w.WetBulb) }},
	"$wO":         {"lb/lb", func(w Weather) float64 { return w.HumidityRatio }},
	"$radBeam":    {"Btu/h·ft²", func(w Weather) float64 { return w.Beam / wattsPerM2InBtuPerHourFt2 }},
	"$radDiff":    {"Btu/h·ft²", func(w Weather) float64 { return w.Diffuse / wattsPerM2InBtuPerHourFt2 }},
	"$windSpeed":  {"mph", func(w Weather) float64 { return w.WindSpeed / metresPerSecondInMph }},
	"$windDirDeg": {"deg", func(w Weather) float64 { return w.WindDirection }},
}

func fahrenheit(celsius float64) float64 { return float64(celsius*1.8) + 32 }

func beginsWeek(c *clock) int { return boolToInt(!c.day.isOff() && c.day.afterDayOff) }

func boolToInt(b bool) int {
	if b {
		return 1
	}
	return 0
}

func variableNames() []string {
	return slices.Concat(slices.Sorted(maps.Keys(clockVariables)), slices.Sorted(maps.Keys(weatherVariables)))
}

func lookUp[T any](table map[string]T, name string) (entry T, found bool) {
	for key, entry := range table {
		if strings.EqualFold(key, name) {
			return entry, true
		}
	}
	return entry, false
}

func (c *compiler) variable(name string, at int) *node {
	if v, ok := lookUp(clockVariables, name); ok {
		return c.clockNode(name, &node{typ: Int, rate: v.rate, at: at, compute: func() scalar { return scalar{number: float32(v.read(&c.clock))} }})
	}
	v, ok := lookUp(weatherVariables, name)
	switch {
	case !ok:
		return c.refuse(at, "unknown-name", "there is no variable "+name, words.DidYouMean(name, variableNames()))
	case c.host.Weather == nil:
		return c.refuse(at, "needs-input", name+" comes from a weather file, and none was given", "Use it in a binding file, with "+option.Weather+".")
	}
	c.weatherUnits = append(c.weatherUnits, v.unit)
	return c.clockNode(name, &node{typ: Float, rate: Hourly, at: at, compute: func() scalar { return scalar{number: float32(v.read(c.host.Weather()))} }})
}

// clockNode checks a node that reads the clock, and refuses it if the host has none.
func (c *compiler) clockNode(name string, n *node) *node {
	if n.rate != Once && c.host.NoClock {
		return c.refuse(n.at, "needs-input", name+" depends on the time, and none was given", "Give one with "+option.At+", such as "+option.With(option.At, "2015-07-06T13:30")+".")
	}
	return c.folded(n)
}
