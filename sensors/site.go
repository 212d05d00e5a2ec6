package sensors

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words/option"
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
	series    *weather.Series // nil without a weather file
	designs   *weather.Series // for design days, which need none
	wanted    weather.Parts   // by the programs
	sensor    string          // one that the weather feeds and a program reads

	// Weather and schedules divide an hour into whole minutes. Under any other timestep they go by the minute.
	byTheMinute  bool
	stepsPerHour int

	date                        [3]int
	midnight                    time.Time
	period, days                *calendar.Period
	environment                 string
	day                         *weather.Day
	dayIsDue                    bool            // day is not yet that of date
	forecast                    interp.Forecast // for the present row
	dayForecast, warmUpForecast interp.Forecast
	holiday                     int
	clock                       *interp.Clock // of the present row
	hour, step                  int
	notes                       []string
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
	s.designs, err = cmp.Or(s.file, new(weather.File)).Series(s.model, s.stepsPerHour)
	if s.file != nil {
		s.series = s.designs
	}
	return err
}

// advance moves to a row's timestep, and completes its clock from the weather.
func (s *site) advance(row *recording.Row, from kind) error {
	c := &row.Clock
	s.clock = c
	s.hour, s.step = min(max(c.Hour, 0), 23), min(max(c.TimeStepNum, 1), s.stepsPerHour)
	if s.byTheMinute {
		s.step = row.Start.Minute() + 1
	}
	if c.DayOfMonth != s.date[2] || c.Month != s.date[1] || c.CalendarYear != s.date[0] || c.Environment != s.environment {
		s.date, s.environment = [3]int{c.CalendarYear, c.Month, c.DayOfMonth}, c.Environment
		s.startDay(c, from)
	}
	if s.dayIsDue {
		if err := s.startWeather(row); err != nil {
			return err
		}
	}
	s.forecast = s.dayForecast
	if row.IsCall && row.Point == interp.AfterNewEnvironmentWarmUpIsComplete { // the last day of warm-up is not over yet
		s.forecast = s.warmUpForecast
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

func (s *site) startDay(c *interp.Clock, from kind) {
	date := time.Date(cmp.Or(c.CalendarYear, setup.DefaultYear), time.Month(c.Month), c.DayOfMonth, 0, 0, 0, 0, time.UTC)
	isThisOne := func(p *calendar.Period) bool {
		return from != isTrendLog && strings.EqualFold(p.Name, c.Environment) && !date.Before(p.First) && !date.After(p.Last)
	}
	s.midnight, s.period, s.holiday, s.dayIsDue = date, nil, 0, true
	if i := slices.IndexFunc(s.calendar.Periods(), isThisOne); i >= 0 {
		s.period = s.calendar.Periods()[i]
		s.holiday = s.period.Day(date).Holiday
	} else if i := slices.IndexFunc(s.calendar.DesignDays(), isThisOne); i >= 0 && from != isTimeline {
		s.period = s.calendar.DesignDays()[i]
	}
	s.days = cmp.Or(s.period, s.calendar.Open(date, date))
}

// startWeather moves the weather on to the present day. EnergyPlus does that only after BeginNewEnvironment.
func (s *site) startWeather(row *recording.Row) error {
	s.dayIsDue = row.IsCall && row.Point == interp.BeginNewEnvironment
	var day *weather.Day
	if s.dayIsDue {
		day = s.leftOverWeather()
	}
	if day == nil {
		var err error
		if day, err = s.weatherOf(s.midnight, s.period); err != nil {
			return err
		}
	}
	s.day, s.dayForecast, s.warmUpForecast = day, nil, nil
	if day == nil && s.sensor != "" {
		return fmt.Errorf("%s is no design day of the model, so the sensor %s needs a weather file. Give one with "+option.Weather, s.environment, s.sensor)
	} else if day == nil {
		return nil
	}
	s.dayForecast = day
	if s.byTheMinute {
		s.dayForecast = minuteForecast{day, row.Clock.ZoneTimeStep * 60}
	}
	s.warmUpForecast = sameTomorrow{s.dayForecast}
	return nil
}

// leftOverWeather gives the day before an environment, or nil. Before the first, that is where EnergyPlus's
// set-up ended: on the first day of the last environment.
func (s *site) leftOverWeather() *weather.Day {
	all := slices.Concat(s.calendar.DesignDays(), s.calendar.Periods())
	if s.day != nil || len(all) == 0 {
		return s.day
	}
	last := all[len(all)-1]
	day, err := s.weatherOf(last.First, last)
	if err != nil {
		return nil // it is reported if the replay comes to that day
	}
	return day
}

// weatherOf gives nil if only a weather file could tell, and there is none. p may be nil.
func (s *site) weatherOf(date time.Time, p *calendar.Period) (day *weather.Day, err error) {
	if p != nil && p.IsDesign {
		day = s.designs.DesignDay(p)
	}
	switch {
	case day == nil && s.series == nil:
		return nil, nil
	case day == nil:
		if day, err = s.series.Day(date, p); err != nil {
			return nil, err
		}
	case s.file == nil && s.wanted != 0 && len(s.calendar.Periods()) > 0:
		s.noteOnce("The design days are at the model's Site:Location. If EnergyPlus had a weather file, it used that file's location, as " + option.Weather + " does.")
	}
	return day, day.Check(s.wanted)
}

// hasOnlyDesignDays reports whether EnergyPlus simulates the model with no weather file.
func (s *site) hasOnlyDesignDays() bool {
	const runPeriodsField = 4
	skipsRunPeriods := slices.ContainsFunc(s.model.All("SimulationControl"), func(o model.Object) bool {
		return strings.EqualFold(o.Field(runPeriodsField).Text, "No")
	})
	return len(s.model.All("SizingPeriod:DesignDay")) > 0 && (skipsRunPeriods || len(s.calendar.Periods()) == 0)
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

// wantedWeather gives what the programs' functions and built-in variables need of the weather.
func (b *binder) wantedWeather() (wanted weather.Parts) {
	unit := ems.Of(b.program)
	for _, s := range unit.Statements {
		s.Expr.Walk(func(e *syntax.Expr) {
			if f := e.Function; f != nil && (f.Kind == builtin.Today || f.Kind == builtin.Tomorrow) && unit.Routines[s.Routine].Reachable {
				wanted |= weather.ForecastParts(builtin.WeatherQuantities[f.Quantity])
			}
		})
	}
	for flag, parts := range map[interp.Var]weather.Parts{builtin.SunIsUp: weather.Basics, builtin.IsRaining: weather.Basics | weather.Rain} {
		if v := b.variables[flag]; v.Read && !b.fed[flag] && !b.isSet(v) && b.source.kind != isCallLog {
			wanted |= parts
		}
	}
	return wanted
}

func (b *binder) bindWeather() error {
	at := b.site
	at.wanted = b.wantedWeather()
	isDesigned := at.hasOnlyDesignDays() && (b.source.kind == isCallLog || b.source.kind == isOutput)
	from := at.path
	if isDesigned {
		from = "the model's design days"
	}
	for _, v := range b.open() {
		read, isWeather, _ := at.designs.SensorOf(v.Key, v.Type) // a refusal gives the reason
		isOfZone := weather.IsOfZone(v.Type)
		switch {
		case v.Kind != interp.Sensor || !isWeather || isOfZone && b.isSet(v):
			continue
		case at.file == nil && (!isDesigned || !v.Read || b.isSet(v)):
			continue
		case v.Read:
			at.wanted, at.sensor = at.wanted|weather.SensorParts(v.Type), v.Name
		case at.designs.Check(weather.SensorParts(v.Type)) != nil:
			continue
		}
		input := Input{Var: v.Var, CurrentFrom: interp.BeginZoneTimestepBeforeInitHeatBalance, Source: v.Type + ", from " + from}
		if control := weather.Actuator(v.Type); control != "" {
			input.OverriddenBy = b.lastActuator(func(a interp.Variable) bool {
				return strings.EqualFold(a.Type, "Weather Data") && strings.EqualFold(a.Control, control)
			})
		}
		if isOfZone {
			input.CurrentFrom = timing.CurrentFrom(ems.Of(b.program), v.Key, v.Type)
			input.OverriddenBy = b.lastActuator(func(a interp.Variable) bool {
				return strings.EqualFold(a.Key, v.Key) && strings.EqualFold(a.Type+" "+a.Control, v.Type)
			})
		}
		b.add(at.supply(input, read), from)
	}
	if at.file == nil && !isDesigned { // a design day that turns up checks itself
		return nil
	}
	return at.designs.Check(at.wanted)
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
		input := Input{Var: v.Var, CurrentFrom: timing.CurrentFrom(ems.Of(b.program), v.Key, v.Type), OverriddenAtOnce: true, Source: "the schedule " + v.Key}
		input.OverriddenBy = b.lastActuator(func(a interp.Variable) bool {
			return strings.EqualFold(a.Key, v.Key) && strings.EqualFold(a.Control, v.Type)
		})
		b.add(at.supply(input, func(_ *weather.Day, hour, step int) float64 {
			clock := *at.clock
			clock.Hour, clock.TimeStepNum = hour, step
			return s.ValueIn(at.days, &clock)
		}), "the model's schedules")
	}
	return nil
}

func (s *site) supply(input Input, read func(day *weather.Day, hour, step int) float64) supply {
	return supply{Input: input, atSite: read, compute: func(*recording.Row) (float64, error) { return read(s.day, s.hour, s.step), nil }}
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
