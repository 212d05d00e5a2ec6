package sensors

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/schedule"
	"github.com/erlrun/erlrun/sensors/internal/weather"
)

// site is what the model and the weather file determine, with no recording: the calendar, the weather and the schedules.
type site struct {
	model     *model.Model
	modelStep time.Duration
	calendar  *calendar.Calendar
	schedules *schedule.Set
	path      string // of the weather file
	file      *weather.File
	series    *weather.Series

	// Weather and schedules divide an hour into whole minutes. Under any other timestep they go by the minute.
	byTheMinute  bool
	stepsPerHour int

	date                     [3]int
	period, days             *calendar.Period
	environment              string
	day                      *weather.Day
	forecast, warmUpForecast interp.Forecast
	holiday                  int
	hour, step               int // of the present row
	notes                    []string
}

func loadSite(m *model.Model, weatherPath string) (s *site, err error) {
	s = &site{model: m, path: weatherPath}
	if s.modelStep, err = setup.ModelStep(m); err != nil {
		return nil, err
	}
	var fromWeather calendar.FromWeather
	if weatherPath != "" {
		if s.file, err = weather.Load(weatherPath); err != nil {
			return nil, err
		}
		fromWeather = s.file.Calendar()
	}
	s.calendar, err = calendar.Load(m, fromWeather)
	return s, err
}

func (s *site) divideHour(step time.Duration) (err error) {
	s.stepsPerHour = int(time.Hour / step)
	s.byTheMinute = time.Hour%step != 0 || step%time.Minute != 0
	if s.byTheMinute {
		s.stepsPerHour = 60
	}
	s.schedules = schedule.Load(s.model, s.stepsPerHour)
	if s.file != nil {
		s.series, err = s.file.Series(s.model, s.stepsPerHour)
	}
	return err
}

// advance moves to a row's timestep, and completes its clock from the weather.
func (s *site) advance(row *recording.Row, from kind) error {
	c := &row.Clock
	s.hour, s.step = min(max(c.Hour, 0), 23), min(max(c.TimeStepNum, 1), s.stepsPerHour)
	if s.byTheMinute {
		s.step = row.Start.Minute() + 1
	}
	if date := [3]int{c.CalendarYear, c.Month, c.DayOfMonth}; date != s.date || c.Environment != s.environment {
		s.date, s.environment = date, c.Environment
		if err := s.startDay(c, from); err != nil {
			return err
		}
	}
	switch {
	case from == isCallLog && c.Holiday == 0 && s.holiday != 0:
		c.Holiday = s.holiday
		s.noteOnce("The call log has Holiday 0 on a day that the model makes special. The model's value is used.")
	case from != isCallLog && s.day != nil:
		c.SunIsUp, c.IsRaining = s.day.SunIsUp(s.hour, s.step), s.day.IsRaining(s.hour, s.step)
		if from != isTrendLog {
			c.Year = s.day.Year()
		}
	}
	return nil
}

func (s *site) noteOnce(sentence string) {
	if !slices.Contains(s.notes, sentence) {
		s.notes = append(s.notes, sentence)
	}
}

func (s *site) startDay(c *interp.Clock, from kind) (err error) {
	date := time.Date(cmp.Or(c.CalendarYear, setup.DefaultYear), time.Month(c.Month), c.DayOfMonth, 0, 0, 0, 0, time.UTC)
	isThisOne := func(p *calendar.Period) bool {
		return from != isTrendLog && strings.EqualFold(p.Name, c.Environment) && !date.Before(p.First) && !date.After(p.Last)
	}
	s.period, s.holiday = nil, 0
	if i := slices.IndexFunc(s.calendar.Periods(), isThisOne); i >= 0 {
		s.period = s.calendar.Periods()[i]
		s.holiday = s.period.Day(date).Holiday
	}
	s.days = cmp.Or(s.period, s.calendar.Open(date, date))
	if s.series == nil {
		return nil
	}
	if slices.ContainsFunc(s.calendar.DesignDays(), isThisOne) {
		s.noteOnce(fmt.Sprintf("On design days, whatever comes from %s is its weather on those dates, and not the design conditions.", s.path))
	}
	if s.day, err = s.series.Day(date, s.period); err != nil {
		return err
	}
	s.forecast = s.day
	if s.byTheMinute {
		s.forecast = minuteForecast{s.day, c.ZoneTimeStep * 60}
	}
	s.warmUpForecast = sameTomorrow{s.forecast}
	return nil
}

// sameTomorrow is the forecast during warm-up, when tomorrow is today again.
type sameTomorrow struct{ interp.Forecast }

func (s sameTomorrow) Weather(_ bool, hour, step int) interp.Weather {
	return s.Forecast.Weather(false, hour, step)
}

// minuteForecast turns a program's timestep within the hour into a minute.
type minuteForecast struct {
	day     *weather.Day
	minutes float64
}

func (f minuteForecast) Weather(tomorrow bool, hour, step int) interp.Weather {
	return f.day.Weather(tomorrow, hour, min(int(float64(step-1)*f.minutes)+1, 60))
}

func (s *site) allNotes() []string {
	if s.file == nil {
		return s.notes
	}
	return slices.Concat(s.file.Notes(), s.notes)
}

func (b *binder) bindWeather() error {
	at := b.site
	for _, v := range b.open() {
		read, isWeather := weather.Sensor(v.Type)
		if at.file == nil || v.Kind != interp.Sensor || !isWeather {
			continue
		}
		input := Input{Var: v.Var, CurrentFrom: interp.BeginZoneTimestepBeforeInitHeatBalance, Source: v.Type + ", from " + at.path}
		if control := weather.Actuator(v.Type); control != "" {
			input.OverriddenBy = b.lastActuator(func(a interp.Variable) bool {
				return strings.EqualFold(a.Type, "Weather Data") && strings.EqualFold(a.Control, control)
			})
		}
		b.add(supply{Input: input, compute: func(*recording.Row) (float64, error) { return read(at.day, at.hour, at.step), nil }}, at.path)
	}
	return nil
}

func (b *binder) bindSchedules() error {
	at := b.site
	for _, v := range b.open() {
		if v.Kind != interp.Sensor || !strings.EqualFold(v.Type, "Schedule Value") {
			continue
		}
		s, err := at.schedules.Find(v.Key)
		if err != nil && v.Read && !b.isSet(v) {
			return err
		} else if s == nil || b.isSet(v) {
			continue
		}
		input := Input{Var: v.Var, CurrentFrom: timing.CurrentFrom(v.Type), OverriddenAtOnce: true, Source: "the schedule " + v.Key}
		input.OverriddenBy = b.lastActuator(func(a interp.Variable) bool {
			return strings.EqualFold(a.Key, v.Key) && strings.EqualFold(a.Control, v.Type)
		})
		b.add(supply{Input: input, compute: func(row *recording.Row) (float64, error) {
			clock := row.Clock
			clock.Hour, clock.TimeStepNum = at.hour, at.step
			return s.ValueIn(at.days, &clock), nil
		}}, "the model's schedules")
	}
	return nil
}

// lastActuator gives 0 if there is none. Of several actuators on one control, EnergyPlus obeys the last.
func (b *binder) lastActuator(matches func(interp.Variable) bool) interp.Var {
	for _, a := range slices.Backward(b.variables) {
		if a.Kind == interp.Actuator && matches(a) {
			return a.Var
		}
	}
	return 0
}
