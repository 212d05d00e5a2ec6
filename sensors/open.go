package sensors

import (
	"errors"
	"fmt"
	"time"

	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/textfile"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/calllog"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/trendlog"
)

// Options says what feeds a program. Each field is the flag of erlrun run with the like name.
type Options struct {
	Data       []string
	Set        map[string]float64
	Steps      int
	WarmupDays int
	From, To   string
}

const maxWarmupDays = 100

type source struct {
	recording.Recording
}

// Open binds the inputs of a program, compiled from m, to what the options give. It refuses if a
// sensor or internal variable that a program reads has nothing to feed it.
func Open(m *model.Model, p *interp.Program, o Options) (*Feed, error) {
	if o.Steps < 0 || o.WarmupDays < 0 || o.WarmupDays > maxWarmupDays {
		return nil, fmt.Errorf("--steps cannot be negative, and --warmup-days is from 0 to %d", maxWarmupDays)
	}
	f := &Feed{options: o}
	var err error
	if f.period, err = period.New("--", o.From, o.To); err != nil {
		return nil, err
	}
	if f.source.Recording, err = openSource(m, o); err != nil {
		return nil, err
	}
	b := newBinder(m, p, f.source)
	if err = errors.Join(b.bindColumns(), b.bindSettings(o.Set)); err == nil {
		f.binding, err = b.finish()
	}
	if err != nil {
		f.source.Close()
		return nil, err
	}
	return f, nil
}

func openSource(m *model.Model, o Options) (recording.Recording, error) {
	step, err := calendar.Step(m)
	if err != nil {
		return nil, err
	}
	if len(o.Data) > 0 {
		if file, err := textfile.Open(o.Data[0]); err == nil {
			if calllog.Recognise(file.Peek(recording.HeadSize)) {
				return calllog.Open(file)
			}
			file.Close()
		}
		return openTrendLog(o.Data, step, trendlog.Options{})
	}
	periods, err := calendar.Periods(m)
	if err != nil {
		return nil, err
	}
	if len(periods) == 0 {
		if o.Steps == 0 {
			return nil, errors.New("nothing says which timesteps to run. Give a recording with --data, or a number of steps with --steps")
		}
		first := time.Date(recording.DefaultYear, 1, 1, 0, 0, 0, 0, time.UTC)
		periods = []calendar.Period{{Name: "RUN", First: first, Last: first}}
	}
	if step == 0 {
		step = calendar.DefaultStep
	}
	return &timeline{periods: periods, step: step, endless: o.Steps > 0}, nil
}
