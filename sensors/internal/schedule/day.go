package schedule

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/model"
)

type interpolation int

const (
	stepped interpolation = iota
	averaged
	linear
)

func (r *reader) interpolation(f model.Field) interpolation {
	if strings.EqualFold(f.Text, "Yes") { // Average's name in older models
		return averaged
	}
	return interpolation(r.Choice(f, 0, "No", "Average", "Linear"))
}

func (r *reader) day(name model.Field) day {
	if d := r.readDays[name.Text]; d != nil {
		return d
	}
	var d day
	switch o := r.lookUp(r.days, name, "day schedule"); strings.ToUpper(o.Type) {
	case "SCHEDULE:DAY:INTERVAL":
		d = r.intervals(o, 3, len(o.Fields), r.interpolation(o.Field(2)))
	case "SCHEDULE:DAY:LIST":
		items := minutesPerDay / r.minutesPerItem(o.Field(3))
		if given := max(len(o.Fields)-4, 0); given != items {
			r.Fail(o.Field(0), fmt.Sprintf("this day needs %d values, and has %d", items, given), "")
		}
		d = r.sample(r.numbers(o, 4, items), r.interpolation(o.Field(2)))
	default:
		d = r.sample(r.numbers(o, 2, 24), stepped)
	}
	r.readDays[name.Text] = d
	return d
}

func (r *reader) minutesPerItem(f model.Field) int {
	n := r.IntOr(f, 60, "the minutes per item", 1, 60)
	if 60%n != 0 {
		r.Fail(f, "the minutes per item must divide 60", "")
		return 60
	}
	return n
}

func (r *reader) numbers(o model.Object, first, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = r.Number(o.Field(first+i), 0)
	}
	return values
}

// sample takes items that share a day equally, and gives each timestep its last minute's, or the mean of its minutes.
func (r *reader) sample(items []float64, how interpolation) day {
	d := make(day, 24*r.stepsPerHour)
	perStep, perItem := minutesPerDay/len(d), minutesPerDay/len(items)
	for i := range d {
		if how != averaged {
			d[i] = items[((i+1)*perStep-1)/perItem]
			continue
		}
		for minute := range perStep {
			d[i] += items[(i*perStep+minute)/perItem]
		}
		d[i] /= float64(perStep)
	}
	return d
}

// intervals reads the pairs of an end time and a value in the fields from first up to end.
func (r *reader) intervals(o model.Object, first, end int, how interpolation) day {
	minutes := make([]float64, 0, minutesPerDay)
	var before float64
	for i := first; i < end; i += 2 {
		until, value := r.minute(o.Field(i)), r.Number(o.Field(i+1), 0)
		if until < len(minutes) {
			r.Fail(o.Field(i), "this time is earlier than the one before", "")
		}
		x, slope := value, 0.0
		if how == linear && i > first {
			slope = (value - before) / float64(max(until-len(minutes), 1))
			x = before + slope
		}
		for ; len(minutes) < until; x += slope {
			minutes = append(minutes, x)
		}
		before = value
	}
	if len(minutes) < minutesPerDay {
		r.Fail(o.Field(max(end-2, 0)), "this day stops before 24:00", `End it with "Until: 24:00" and a value.`)
	}
	return r.sample(minutes[:minutesPerDay], how)
}

// minute reads "Until: 17:30" or "17:30".
func (r *reader) minute(f model.Field) int {
	text, _ := keyed(f, "UNTIL")
	hh, mm, _ := strings.Cut(text, ":")
	hour, badHour := strconv.Atoi(strings.TrimSpace(hh))
	minute, badMinute := strconv.Atoi(strings.TrimSpace(mm))
	if badHour != nil || badMinute != nil || hour < 0 || hour > 24 || minute < 0 || minute > 60 {
		r.Fail(f, "a time from 00:00 to 24:00 is needed here", "")
		return 0
	}
	return min(hour*60+minute, minutesPerDay)
}
