package calendar

import "github.com/erlrun/erlrun/interp"

// Apply puts what the calendar says of a day into a clock.
func (d Day) Apply(c *interp.Clock) {
	c.DayOfWeek = d.DayOfWeek
	c.DayOfYear = d.DayOfYear
	c.Holiday = d.Holiday
	c.CalendarYear = d.CalendarYear
	c.DaylightSavings = d.DaylightSavings
}
