package eplusout

import (
	"slices"
	"strings"
	"time"
)

// DeclareSummed says, by name in capitals, which of the model's own output variables add up over their interval.
// Their units are the user's, and do not tell. It comes before Select.
func (o *Outputs) DeclareSummed(isSummed map[string]bool) {
	for i := range o.usable {
		s := &o.usable[i]
		if summed, isOwn := isSummed[strings.ToUpper(s.Variable)]; isOwn && strings.EqualFold(s.Key, "EMS") {
			s.isTotal = summed
		}
	}
}

func isTotalUnit(unit string) bool {
	return slices.Contains(metricTotals, unit) || slices.Contains(convertedTotals, unit)
}

// Interval is the time that one value of a column covers.
func (o *Outputs) Interval(column int) time.Duration {
	return o.usable[column].frequency.interval(o.step)
}

// IsTotal reports whether a column adds up over its interval.
func (o *Outputs) IsTotal(column int) bool { return o.usable[column].isTotal }
