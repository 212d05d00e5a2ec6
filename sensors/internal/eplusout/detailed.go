package eplusout

import (
	"slices"
	"time"
)

// takeDetailed gathers every record of the step that ends now, and reports whether each series had a value.
// One of the HVAC system has a value for each system timestep, and one of a zone has one, in a record that may come after them.
func (o *Outputs) takeDetailed(t *track) (bool, error) {
	for _, target := range t.targets {
		o.reported[target] = o.reported[target][:0]
	}
	start := o.now.Add(-o.step)
	for !t.ended && (t.number < o.environment || t.number == o.environment && !t.time.After(o.now)) {
		if t.number == o.environment && t.time.After(start) {
			for _, i := range t.given {
				target := t.targets[i]
				o.values[target] = t.values[i]
				o.reported[target] = append(o.reported[target], t.values[i])
			}
		}
		if err := t.advanceOrEnd(); err != nil {
			return false, err
		}
	}
	return !slices.ContainsFunc(t.targets, func(target int) bool { return len(o.reported[target]) == 0 }), nil
}

// systemSteps gives the values in each system timestep of the last step, or nil if it was not shortened.
// They are counted and not timed: all are as long as each other, and the CSV and SQL round their stamps to the minute.
func (o *Outputs) systemSteps() [][]float64 {
	count := 0
	for _, values := range o.reported {
		count = max(count, len(values))
	}
	if count < 2 {
		return nil
	}
	steps := make([][]float64, count)
	for n := range steps {
		steps[n] = slices.Clone(o.values)
		for target, values := range o.reported {
			if n < len(values) {
				steps[n][target] = values[n]
			}
		}
	}
	return steps
}

// longestInterval finds the zone timestep among the system timesteps that follow first, or gives 0.
func longestInterval(c cursor, first record) (longest time.Duration) {
	const enough = 3 * 24 * 60 // three days of the shortest
	last := first
	for range enough {
		before := last.end
		if c.next(&last) != nil {
			break
		}
		if interval := last.end - before; interval > longest && time.Hour%interval == 0 && last.end%interval == 0 {
			longest = interval
		}
	}
	return longest
}
