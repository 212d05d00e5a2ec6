package sensors

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// Options says what feeds a program. Each field may be left zero.
// A message names a field between marks, as in ‹warmup-days› for WarmupDays.
type Options struct {
	Data       []string // recordings, or folders of them
	Weather    string
	Bind       string
	Points     string // a catalogue for the Willow expressions of Bind
	Equipment  string
	Set        map[string]float64
	Steps      int
	WarmupDays int
	From, To   string

	// For trend logs:
	Timestep    time.Duration
	DateOrder   string // "dmy", "mdy" or "ymd"
	DecimalMark string // "point" or "comma"
	Elapsed     string // "seconds", "minutes" or "hours": the unit of times that count from 1 January
}

const maxWarmupDays = 100

func (o Options) check() error {
	switch {
	case o.Bind == "" && (o.Points != "" || o.Equipment != ""):
		return errors.New(option.Points + " and " + option.Equipment + " serve the Willow expressions of a binding file. Add " + option.With(option.Bind, "FILE"))
	case o.Equipment != "" && o.Points == "":
		return errors.New(option.Equipment + " chooses among the equipment of a points catalogue. Add " + option.With(option.Points, "FILE"))
	case o.Steps < 0:
		return errors.New(option.Steps + " cannot be negative")
	case o.WarmupDays < 0 || o.WarmupDays > maxWarmupDays:
		return fmt.Errorf(option.WarmupDays+" is from 0 to %d", maxWarmupDays)
	case o.DateOrder != "" && dateOrders[o.DateOrder] == stamps.Detect:
		return errors.New(option.DateOrder + " is dmy, mdy or ymd")
	case !slices.Contains([]string{"", "point", "comma"}, o.DecimalMark):
		return errors.New(option.DecimalMark + " is point or comma")
	case o.Elapsed != "" && elapsedUnits[o.Elapsed] == 0:
		return errors.New(option.Elapsed + " is seconds, minutes or hours")
	}
	return setup.CheckStep(o.Timestep, time.Second)
}

// Open binds the inputs of a program, compiled from m, to what the options give. It refuses if a
// sensor or internal variable that a program reads has nothing to feed it.
func Open(m *model.Model, p *interp.Program, o Options) (*Feed, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	f := &Feed{options: o}
	var err error
	if f.period, err = period.New(o.From, o.To); err != nil {
		return nil, err
	}
	if f.site, err = loadSite(m, o.Weather); err != nil {
		return nil, err
	}
	if f.source, err = openSource(f.site, o); err != nil {
		return nil, err
	}
	if f.binding, err = f.bind(m, p); err != nil {
		f.Close()
		return nil, err
	}
	f.shortcutHolder = hidden.Hold(shortcuts{f})
	return f, nil
}

// bind tries each kind of supply in order of precedence.
func (f *Feed) bind(m *model.Model, p *interp.Program) (*binding, error) {
	if err := f.site.divideHour(cmp.Or(f.source.step, time.Hour)); err != nil {
		return nil, err
	}
	b := newBinder(m, p, f.source, f.site, f.options)
	for _, bind := range []func() error{b.checkCalls, b.declareSummed, b.bindFile, b.bindLogged, b.bindColumns, b.bindWeather, b.bindSchedules, b.bindSettings, b.findRecorded} {
		if err := bind(); err != nil {
			return nil, err
		}
	}
	return b.finish()
}
