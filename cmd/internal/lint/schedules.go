package lint

import (
	"strconv"

	"github.com/erlrun/erlrun/internal/erl/syntax"
)

// firstValueField gives, for the schedule objects that hold numbers, the field at which those start.
var firstValueField = map[string]int{"SCHEDULE:CONSTANT": 2, "SCHEDULE:COMPACT": 2, "SCHEDULE:DAY:HOURLY": 2, "SCHEDULE:DAY:INTERVAL": 2, "SCHEDULE:DAY:LIST": 4}

// scheduleValues gives the numbers that a schedule takes, or none if the model does not hold them.
func (c *checker) scheduleValues(name string) (values []float64) {
	wanted := map[string]bool{syntax.Upper(name): true}
	for _, level := range [][]string{
		{"Schedule:Constant", "Schedule:Compact", "Schedule:Year"},
		{"Schedule:Week:Daily", "Schedule:Week:Compact"},
		{"Schedule:Day:Hourly", "Schedule:Day:Interval", "Schedule:Day:List"},
	} {
		parts := map[string]bool{}
		for _, o := range c.Model.All(level...) {
			if !wanted[syntax.Upper(o.Field(0).Text)] {
				continue
			}
			first, holdsNumbers := firstValueField[syntax.Upper(o.Type)]
			for i, f := range o.Fields {
				x, err := strconv.ParseFloat(f.Text, 64)
				if !holdsNumbers {
					parts[syntax.Upper(f.Text)] = true
				} else if i >= first && err == nil {
					values = append(values, x)
				}
			}
		}
		wanted = parts
	}
	return values
}
