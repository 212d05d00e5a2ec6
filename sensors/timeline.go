package sensors

import (
	"io"
	"time"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// timeline stands in for a recording when there is none: the timesteps of the model's run periods.
type timeline struct {
	periods []calendar.Period
	step    time.Duration
	endless bool // the last period goes on for as many steps as are asked for

	period int
	next   time.Time
}

func (t *timeline) Describe() string            { return "the model's calendar" }
func (t *timeline) Columns() []recording.Column { return nil }
func (t *timeline) Notes() []string             { return nil }
func (t *timeline) Close()                      {}
func (t *timeline) Progress() float64           { return 0 }

func (t *timeline) Select([]int) error {
	t.next = t.periods[0].First
	return nil
}

func (t *timeline) Next(row *recording.Row) error {
	row.Begins = false
	if isLast := t.period == len(t.periods)-1; t.next.Sub(t.periods[t.period].Last) >= 24*time.Hour && (!isLast || !t.endless) {
		if isLast {
			return io.EOF
		}
		t.period++
		t.next, row.Begins = t.periods[t.period].First, true
	}
	row.Clock, row.Start, row.Stamp = interp.ClockAt(t.next, t.step), t.next, t.next.Add(t.step)
	row.Clock.Environment, t.next = t.periods[t.period].Name, row.Stamp
	return nil
}
