// Package calendar gives a model's timestep and run periods.
package calendar

import (
	"fmt"
	"strings"
	"time"

	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// DefaultStep is EnergyPlus's timestep for a model that names none.
const DefaultStep = 15 * time.Minute

// Period is a run period: whole days from First to Last.
type Period struct {
	Name        string
	First, Last time.Time
}

// Step gives the model's timestep, or 0 if it has none.
func Step(m *model.Model) (time.Duration, error) {
	objects := m.All("Timestep")
	if len(objects) == 0 {
		return 0, nil
	}
	field := objects[0].Field(0)
	n, err := field.Number(6)
	if err != nil {
		return 0, err
	}
	if n < 1 || n > 60 || n != float64(int(n)) || 60%int(n) != 0 {
		return 0, field.Error(0, "bad-field", "the number of timesteps an hour must divide 60", "Use 1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30 or 60.")
	}
	return time.Hour / time.Duration(n), nil
}

// Periods gives the model's run periods.
func Periods(m *model.Model) ([]Period, error) {
	var periods []Period
	for _, o := range m.All("RunPeriod") {
		var n [6]int
		for i, ifEmpty := range []float64{1, 1, recording.DefaultYear, 12, 31, 0} {
			x, err := o.Field(i + 1).Number(ifEmpty)
			if err != nil {
				return nil, err
			}
			n[i] = int(x)
		}
		p := Period{Name: strings.ToUpper(o.Field(0).Text), First: time.Date(n[2], time.Month(n[0]), n[1], 0, 0, 0, 0, time.UTC)}
		p.Last = time.Date(max(n[5], n[2]), time.Month(n[3]), n[4], 0, 0, 0, 0, time.UTC)
		if p.Last.Before(p.First) {
			return nil, o.Field(0).Error(0, "bad-field", fmt.Sprintf("this run period ends before it begins, on %s", p.Last.Format(time.DateOnly)), "")
		}
		periods = append(periods, p)
	}
	return periods, nil
}
