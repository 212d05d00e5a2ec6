package edd

import (
	"cmp"
	"math"
	"strconv"

	"github.com/erlrun/erlrun/interp"
)

// The fixed parts of a line.
const (
	errorOpens  = " *** Error: "
	errorCloses = " *** "
	warmUp      = " During Warmup,"
	occurrence  = " Occurrence info="

	// Only EnergyPlus writes these.
	sizing          = " During Sizing,"
	warmUpAndSizing = " During Warmup & Sizing,"
	setUp           = " During Setup,"
	setUpAndSizing  = " During Setup & Sizing,"
	oldOccurrence   = " Occurance info="
)

// designDayStart is the hour that EnergyPlus's clock shows once it has worked out a design day, until it sets the weather.
const designDayStart = 25

func sameStamp(a, b *interp.Clock) bool {
	return a.CurrentTime == b.CurrentTime && a.SystemTimeStep == b.SystemTimeStep && a.TimeStepNum == b.TimeStepNum && a.Hour == b.Hour &&
		a.DayOfMonth == b.DayOfMonth && a.Month == b.Month && a.WarmupFlag == b.WarmupFlag && a.Environment == b.Environment
}

// appendStamp writes all that follows a line's value.
func appendStamp(b []byte, c *interp.Clock, beforeWeather bool) []byte {
	b = append(b, ',')
	if c.WarmupFlag {
		b = append(b, warmUp...)
	}
	b = append(append(append(b, occurrence...), c.Environment...), ", "...)
	b = appendPair(b, c.Month, '/', c.DayOfMonth)

	start, end := interval(c, beforeWeather)
	hour := int(start)
	minute := int(float64((start-float64(hour))*60) + 0.5)
	if minute == 60 {
		hour, minute = hour+1, 0
	}
	b = appendPair(append(b, ' '), hour, ':', minute)
	hour = int(end)
	b = appendPair(append(b, " - "...), hour, ':', int(math.RoundToEven((end-float64(hour))*60))) // so 00:60 can occur
	return append(b, '\n')
}

// interval gives the hours that a stamp shows: the zone timestep, or a system timestep within it.
// Before the weather is set, that is still the timestep before.
func interval(c *interp.Clock, beforeWeather bool) (start, end float64) {
	if isShortened := c.SystemTimeStep < c.ZoneTimeStep && c.SystemTimeStep > 0; !isShortened {
		return c.CurrentTime - c.ZoneTimeStep, c.CurrentTime
	}
	zoneEnd := zoneStepEnd(c, beforeWeather)
	zoneStart := zoneEnd - c.ZoneTimeStep
	done := min(math.Round((c.CurrentTime-zoneStart)/c.SystemTimeStep)-1, 3600)
	if done <= 0 {
		return zoneStart, zoneEnd
	}
	if done >= math.Round(c.ZoneTimeStep/c.SystemTimeStep) {
		return zoneEnd - c.SystemTimeStep, zoneEnd
	}
	elapsed := 0.0
	for range int(done) {
		elapsed += c.SystemTimeStep
	}
	return zoneStart + elapsed, zoneStart + elapsed + c.SystemTimeStep
}

// zoneStepEnd gives the hour at which the zone timestep ends, which CurrentTime does not show in a shortened system timestep.
func zoneStepEnd(c *interp.Clock, beforeWeather bool) float64 {
	steps := c.TimeStepNum
	switch {
	case c.Hour >= 24: // between environments, the hour and the timestep have both run past their last
		return 24
	case beforeWeather && c.CurrentTime >= designDayStart:
		return designDayStart
	case beforeWeather:
		steps--
	}
	return cmp.Or(float64(c.Hour)+float64(float64(steps)*c.ZoneTimeStep), 24)
}

func appendPair(b []byte, first int, separator byte, second int) []byte {
	return appendTwoDigits(append(appendTwoDigits(b, first), separator), second)
}

func appendTwoDigits(b []byte, n int) []byte {
	if n >= 0 && n < 10 {
		b = append(b, '0')
	}
	return strconv.AppendInt(b, int64(n), 10)
}
