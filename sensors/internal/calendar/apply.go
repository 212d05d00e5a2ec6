package calendar

import "github.com/erlrun/erlrun/interp"

// Apply puts what the calendar says of a day into a clock.
func (d Day) Apply(c *interp.Clock) {
	c.DayOfWeek, c.DayOfYear, c.Holiday, c.CalendarYear, c.DaylightSavings = d.DayOfWeek, d.DayOfYear, d.Holiday, d.CalendarYear, d.DaylightSavings
}
