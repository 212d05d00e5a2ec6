package eplusout

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// dayTypes are EnergyPlus's, in the order of DayOfWeek and then of Holiday.
var dayTypes = []string{"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
	"Holiday", "SummerDesignDay", "WinterDesignDay", "CustomDay1", "CustomDay2"}

// position is how far the timesteps have got.
type position struct {
	environment int
	now         time.Time // the end of the last step
	values      []float64
	reported    [][]float64 // for each Detailed series, its values within the last step

	date       time.Time
	day        interp.Clock // of its first step
	hasLeapDay bool

	environments []string
	assumedYear  bool
	gaps         int
	firstGap     string
}

// Next gives the next timestep. A series that is reported less often is read ahead to the end of its interval.
func (o *Outputs) Next(row *recording.Row) error {
	primary := o.tracks[0]
	if primary.ended {
		return io.EOF
	}
	for primary.number == o.environment && !primary.time.After(o.now) {
		if err := primary.advance(); err != nil {
			return err
		}
	}
	row.Begins = primary.number != o.environment && o.environment > 0
	if primary.number != o.environment {
		first := primary.time.Add(-time.Nanosecond).Truncate(primary.interval)
		o.environment, o.now = primary.number, first
		o.environments = append(o.environments, fmt.Sprintf("%s from %s", cmp.Or(primary.environment, primary.period.Name), first.Format("01/02")))
		o.assumedYear = o.assumedYear || !primary.isMatched && primary.year == 0
	} else if primary.month == int(time.March) && primary.date.Sub(o.now) == 24*time.Hour && calendar.IsLeapDay(o.now) {
		o.now = primary.date // EnergyPlus skipped a 29 February
	}
	row.Start, row.Stamp = o.now, o.now.Add(o.step)
	o.now = row.Stamp
	o.setClock(row, primary)
	hasGap := false
	for _, t := range o.tracks {
		isCovered, err := o.take(t)
		if err != nil {
			return err
		}
		if !isCovered && o.gaps == 0 {
			o.firstGap = t.place()
		}
		hasGap = hasGap || !isCovered
	}
	if hasGap {
		o.gaps++
	}
	row.SystemSteps = o.systemSteps()
	return nil
}

// take copies a track's values for the step that ends now, and reports whether it has them all.
func (o *Outputs) take(t *track) (bool, error) {
	if t.selected[0].IsDetailed {
		return o.takeDetailed(t)
	}
	for !t.ended && (t.number < o.environment || t.number == o.environment && t.time.Before(o.now)) {
		if err := t.advanceOrEnd(); err != nil {
			return false, err
		}
	}
	if t.ended || t.number != o.environment || t.time != o.now && !t.time.Add(-t.interval).Before(o.now) {
		return false, nil
	}
	values, targets := o.values, t.targets[:len(t.values)]
	if len(o.tracks) == 1 { // so its series are in the row's order
		copy(values, t.values)
	} else {
		for i, x := range t.values {
			values[targets[i]] = x
		}
	}
	for i := 0; t.interval > o.step && i < len(targets); i++ {
		if t.selected[i].isTotal {
			values[targets[i]] /= float64(t.interval / o.step)
		}
	}
	return len(t.given) >= len(t.selected), nil
}

func (o *Outputs) setClock(row *recording.Row, primary *track) {
	sinceMidnight := time.Duration(row.Start.Unix()-o.date.Unix()) * time.Second
	if sinceMidnight < 0 || sinceMidnight >= 24*time.Hour || row.Begins || o.date.IsZero() {
		o.startDay(row, primary)
		sinceMidnight = row.Start.Sub(o.date)
	}
	row.Values, row.Clock = o.values, o.day
	row.Clock.Hour, row.Clock.TimeStepNum, row.Clock.CurrentTime = period.InDay(sinceMidnight, o.step)
}

func (o *Outputs) startDay(row *recording.Row, primary *track) {
	date := row.Start.Truncate(24 * time.Hour)
	day := primary.period.Day(date)
	// Without the weather file, the model's calendar assumes a typical year, which has no such day.
	o.hasLeapDay = o.hasLeapDay && !row.Begins || calendar.IsLeapDay(date)
	if o.hasLeapDay {
		day.DayOfWeek, day.DayOfYear = int(date.Weekday())+1, date.YearDay()
	}
	if i := slices.Index(dayTypes, primary.dayType); i >= 0 && date.Equal(primary.date) { // the file knows better than the model
		day.DaylightSavings = primary.daylightSavings
		day.Holiday = max(i-6, 0)
		if i < 7 {
			day.DayOfWeek = i + 1
		}
	}
	o.date, o.day = date, interp.ClockAt(date, o.step)
	day.Apply(&o.day)
	o.day.Environment = cmp.Or(primary.environment, primary.period.Name)
	o.day.CurrentEnvironment = primary.period.Number
}
