package weather

import (
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/psychro"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
)

// The fields of a SizingPeriod:DesignDay.
const (
	maxDryBulbField = iota + 4
	dryBulbRangeField
	rangeTypeField
	rangeScheduleField
	humidityTypeField
	wetBulbOrDewPointField
	humidityScheduleField
	humidityRatioField
	enthalpyField
	wetBulbRangeField
	pressureField
	windSpeedField
	windDirectionField
	rainField
	snowField
	_
	solarModelField
	beamScheduleField
	diffuseScheduleField
	beamDepthField
	diffuseDepthField
	clearnessField
)

// designReader works out a design day: one record for each timestep.
type designReader struct {
	siteReader
	object model.Object
	day    *Day
	peak   float64 // the warmest dry bulb
}

func named(objects []model.Object, name string) (model.Object, bool) {
	i := slices.IndexFunc(objects, func(o model.Object) bool { return strings.EqualFold(o.Field(0).Text, name) })
	if i < 0 {
		return model.Object{}, false
	}
	return objects[i], true
}

// DesignDay gives the weather of p, or nil if p is no SizingPeriod:DesignDay. [Day.Check] gives its mistakes.
func (s *Series) DesignDay(p *calendar.Period) *Day {
	o, found := named(s.model.All("SizingPeriod:DesignDay"), p.Name)
	if !found || !p.IsDesign {
		return nil
	}
	own := *s
	own.perHour, own.interpolates = len(s.weights), false
	d := &Day{
		Series: &own, period: p, calendar: p.Day(p.First), date: p.First, year: p.First.Year(), month: p.First.Month(),
		records: make([]record, 24*own.perHour), isDesigned: true,
	}
	r := designReader{siteReader: siteReader{model: s.model, schedules: s.schedules, faults: slices.Clone(s.faults)}, object: o, day: d}
	r.part(Basics, func() {
		r.place()
		r.steadyConditions()
		r.dryBulbs()
		r.humidities()
	})
	r.part(sunshine, r.sunshine)
	r.part(skyWarmth, r.designSky)
	own.faults = r.faults
	s.leaveSkyCover(d)
	d.eve, d.tomorrow = &d.records[len(d.records)-1], d
	d.psychrometer = leastPsychrometer(d.eve, d.records)
	return d
}

// leaveSkyCover gives a design day what EnergyPlus has left over from its set-up, which ends on the
// first day of the last run period.
func (s *Series) leaveSkyCover(d *Day) {
	if len(s.runPeriods) == 0 {
		return
	}
	last := s.runPeriods[len(s.runPeriods)-1]
	from := s.day(last.First, last)
	if from == nil {
		return
	}
	for i := range d.records {
		for _, q := range []quantity{totalCover, opaqueCover} {
			d.records[i].values[q] = from.value(q, i/d.perHour, i%d.perHour+1)
		}
	}
}

// place follows EnergyPlus, which prefers the weather file's location only if the model has a run period.
func (r *designReader) place() {
	d, o := r.day, r.only("Site:Location")
	hasFile := d.file.path != ""
	switch {
	case o.Type != "" && (!hasFile || len(d.runPeriods) == 0):
		d.location = readLocation(&r.Reader, o, 1)
	case !hasFile:
		r.Fail(r.object.Field(0), "this design day needs a location", "Add a Site:Location to the model, or give the weather file.")
	}
	d.sun = sunOn(d.calendar.DayOfYear, d.location)
}

func (r *designReader) number(field int) float64 { return r.Number(r.object.Field(field), 0) }

func (r *designReader) required(field int, what string, least, most float64) float64 {
	f := r.object.Field(field)
	if f.Text == "" {
		r.Fail(r.object.Field(0), "this design day needs "+what, "")
	}
	return r.Between(f, what, least, most)
}

func (r *designReader) daySchedule(name model.Field) []float64 {
	values, err := r.schedules.Day(name)
	r.Keep(err)
	return values
}

func (r *designReader) steadyConditions() {
	var steady record
	v, standard := &steady.values, r.day.standardPressure()
	v[pressure] = r.number(pressureField)
	if math.Abs((v[pressure]-standard)/standard) > 0.1 { // EnergyPlus does not believe it
		v[pressure] = standard
	}
	v[windSpeed], v[windDirection] = r.number(windSpeedField), math.Mod(r.number(windDirectionField), 360)
	steady.rains = r.Yes(r.object.Field(rainField), false)
	if steady.rains {
		v[precipitation] = 3 // mm in each timestep, however long
	}
	if r.Yes(r.object.Field(snowField), false) {
		v[snowDepth] = 1
	}
	for i := range r.day.records {
		r.day.records[i] = steady
	}
}

// usualDrops gives the share of the daily range by which each timestep is below the maximum, after ASHRAE's Fundamentals.
func (r *designReader) usualDrops() (drops []float64) {
	hourly := [24]float64{0.88, 0.92, 0.95, 0.98, 1, 0.98, 0.91, 0.74, 0.55, 0.38, 0.23, 0.13, 0.05, 0, 0, 0.06, 0.14, 0.24, 0.39, 0.5, 0.59, 0.68, 0.75, 0.82}
	for hour, now := range hourly {
		for _, w := range r.day.weights {
			drops = append(drops, w.blend(hourly[(hour+23)%24], now))
		}
	}
	return drops
}

// profile gives each timestep's temperature below a peak. how is one of the modifier types in dryBulbs.
func (r *designReader) profile(how string, peak float64, rangeField, scheduleField int) []float64 {
	drops, scale := r.usualDrops(), r.number(rangeField)
	if how != "DefaultMultipliers" {
		drops = r.daySchedule(r.object.Field(scheduleField))
	}
	if how == "DifferenceSchedule" {
		scale = 1
	}
	temperatures := make([]float64, len(drops))
	for i, drop := range drops {
		temperatures[i] = peak - float64(drop*scale)
	}
	return temperatures
}

// choice gives one of the keys, the first if the field is empty.
func (r *designReader) choice(field int, keys ...string) string {
	return keys[r.Choice(r.object.Field(field), 0, keys...)]
}

func (r *designReader) dryBulbs() {
	var temperatures []float64
	how := r.choice(rangeTypeField, "DefaultMultipliers", "MultiplierSchedule", "DifferenceSchedule", "TemperatureProfileSchedule")
	if how == "TemperatureProfileSchedule" {
		temperatures = r.daySchedule(r.object.Field(rangeScheduleField))
		r.peak = max(slices.Max(temperatures), 0) // EnergyPlus's search for the warmest starts at 0
	} else {
		r.peak = r.required(maxDryBulbField, "the maximum dry-bulb temperature", -90, 70)
		temperatures = r.profile(how, r.peak, dryBulbRangeField, rangeScheduleField)
	}
	for i, t := range temperatures {
		r.day.records[i].values[dryBulb] = t
	}
}

func (r *designReader) humidities() {
	ratioAt := r.humidityRatio()
	for i := range r.day.records {
		v := &r.day.records[i].values
		w := ratioAt(i, v[dryBulb])
		v[dewPoint], v[humidity] = psychro.TdpFnWPb(w, v[pressure]), psychro.RhFnTdbWPb(v[dryBulb], w, v[pressure])*100
	}
}

// humidityRatio gives the function that finds a timestep's.
func (r *designReader) humidityRatio() func(step int, tdb float64) float64 {
	pb := r.day.records[0].values[pressure]
	atPeak := func() float64 {
		return r.required(wetBulbOrDewPointField, "the wet-bulb or dew-point temperature", -90, 70)
	}
	var w float64
	switch how := r.choice(humidityTypeField, "WetBulb", "DewPoint", "HumidityRatio", "Enthalpy", "RelativeHumiditySchedule",
		"WetBulbProfileDefaultMultipliers", "WetBulbProfileMultiplierSchedule", "WetBulbProfileDifferenceSchedule"); how {
	case "WetBulb":
		w = psychro.WFnTdbTwbPb(r.peak, min(atPeak(), r.peak), pb)
	case "DewPoint":
		tdp := atPeak()
		if tdp > r.peak {
			tdp = psychro.TdpFnWPb(psychro.WFnTdbRhPb(r.peak, 1, pb), pb)
		}
		w = psychro.WFnTdpPb(tdp, pb)
	case "HumidityRatio":
		w = r.required(humidityRatioField, "the humidity ratio", 0, 0.03)
	case "Enthalpy":
		w = psychro.WFnTdbH(r.peak, r.required(enthalpyField, "the enthalpy", 0, 130000))
	case "RelativeHumiditySchedule":
		percents := r.daySchedule(r.object.Field(humidityScheduleField))
		return func(step int, tdb float64) float64 { return psychro.WFnTdbRhPb(tdb, percents[step]/100, pb) }
	default:
		wetBulbs := r.profile(strings.TrimPrefix(how, "WetBulbProfile"), min(atPeak(), r.peak), wetBulbRangeField, humidityScheduleField)
		return func(step int, tdb float64) float64 { return psychro.WFnTdbTwbPb(tdb, min(wetBulbs[step], tdb), pb) }
	}
	return func(_ int, tdb float64) float64 {
		if saturated := psychro.WFnTdpPb(tdb, pb); w > saturated {
			return saturated
		}
		return psychro.WFnTdbTwbPb(tdb, psychro.TwbFnTdbWPb(tdb, w, pb), pb) // the round trip changes the last digits
	}
}

// designSky differs from a run period's in that it takes a day schedule.
func (r *designReader) designSky() {
	o, _ := named(r.model.All("WeatherProperty:SkyTemperature"), r.day.period.Name)
	r.day.sky = sky{model: r.skyModel(o), ignoresInfrared: true}
	if r.day.sky.model >= scheduled {
		r.day.sky.ofDay = r.daySchedule(o.Field(2))
	}
}
