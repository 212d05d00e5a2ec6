package weather

import (
	"math"
	"time"

	"github.com/erlrun/erlrun/internal/binding/cse"
	"github.com/erlrun/erlrun/internal/numeric/psychro"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/schedule"
)

// Day is one day's weather. It never changes. Hours count from 0, and steps from 1.
type Day struct {
	*Series
	period   *calendar.Period
	calendar calendar.Day
	date     time.Time
	year     int // of the records
	month    time.Month

	records      []record
	eve          *record // what the first hour is interpolated from
	sun          sun
	sky          sky
	psychrometer float64 // at least this much relative humidity goes with each degree that a wet bulb is cooler
	tomorrow     *Day
	isDesigned   bool // by a SizingPeriod:DesignDay

	// These spare a short timestep most of its work. They are set only if the series interpolates.
	onTheHour   [quantities][25]float64 // from midnight to midnight
	isDry       [24]bool                // by hour: the wet bulb stays above the dew point
	sunIsSteady [24]bool
	sunIsUp     [24]bool
}

// Year is that of the day's weather records.
func (d *Day) Year() int { return d.year }

// Weather answers the @Today... and @Tomorrow... functions. EnergyPlus leaves the albedo at 0.
func (d *Day) Weather(tomorrow bool, hour, step int) interp.Weather {
	if tomorrow {
		d = d.tomorrow
	}
	step = min(step, len(d.weights)) // a call log may have shorter steps than its model
	w := interp.Weather{
		IsRain: d.rains(hour, step), IsSnow: d.record(hour, step).values[snowDepth] > 0, LiquidPrecip: d.precipitation(hour, step),
		OutDryBulbTemp: d.value(dryBulb, hour, step), OutDewPointTemp: d.value(dewPoint, hour, step),
		OutBaroPress: d.value(pressure, hour, step), OutRelHum: d.value(humidity, hour, step),
		WindSpeed: d.value(windSpeed, hour, step), WindDir: d.windDirection(hour, step),
		BeamSolarRad: d.solar(beam, hour, step), DifSolarRad: d.solar(diffuse, hour, step),
	}
	w.HorizIRSky, w.SkyTemp = d.skyRadiation(hour, step)
	return w
}

// OfHour gives an hour's weather as the file records it, in SI.
func (d *Day) OfHour(hour int) cse.Weather {
	last := len(d.weights)
	recorded := &d.record(hour, last).values
	wetBulb, _ := d.wetBulb(hour, last)
	_, humidityRatio, _ := d.air(hour, last)
	return cse.Weather{
		DryBulb: recorded[dryBulb], WetBulb: wetBulb, HumidityRatio: humidityRatio,
		Beam: recorded[beam], Diffuse: recorded[diffuse], WindSpeed: recorded[windSpeed], WindDirection: recorded[windDirection],
	}
}

// record gives the one in which the step ends.
func (d *Day) record(hour, step int) *record {
	if n := d.perHour; n > 1 {
		return &d.records[hour*n+(step*n-1)/len(d.weights)]
	}
	return &d.records[hour]
}

func (d *Day) before(hour int) *record {
	if hour == 0 {
		return d.eve
	}
	return &d.records[hour-1]
}

func (d *Day) value(q quantity, hour, step int) float64 {
	if !d.interpolates {
		return d.record(hour, step).values[q]
	}
	return d.weights[step-1].blend(d.onTheHour[q][hour], d.onTheHour[q][hour+1])
}

func (d *Day) prepareToInterpolate() {
	for hour := range 25 {
		for q, x := range d.before(hour).values {
			d.onTheHour[q][hour] = x
		}
	}
	tdb, tdp, rh := &d.onTheHour[dryBulb], &d.onTheHour[dewPoint], &d.onTheHour[humidity]
	for h := range 24 {
		spread := min(tdb[h]-tdp[h], tdb[h+1]-tdp[h+1])
		d.isDry[h] = min(tdp[h], tdp[h+1]) > -60 && max(rh[h], rh[h+1]) < 99.9 &&
			d.isSurelyDry(max(tdb[h], tdb[h+1]), max(tdp[h], tdp[h+1]), spread, min(rh[h], rh[h+1])*0.01)
		const degreesInAnHour = 15
		fromSunset := d.fromNoon(h, 1) - d.sun.sunset
		d.sunIsSteady[h], d.sunIsUp[h] = math.Abs(fromSunset) > degreesInAnHour+1, fromSunset < 0
	}
}

// solar looks ahead from the last hour to the same day's first, as EnergyPlus does.
func (d *Day) solar(q quantity, hour, step int) float64 {
	if !d.interpolates {
		return d.record(hour, step).values[q]
	}
	w := &d.weights[step-1]
	return float64(d.before(hour).values[q]*w.solarBefore) + float64(d.records[hour].values[q]*w.solarNow) + float64(d.records[(hour+1)%24].values[q]*w.solarAfter)
}

// windDirection turns the shorter way round.
func (d *Day) windDirection(hour, step int) float64 {
	to := d.record(hour, step).values[windDirection]
	if !d.interpolates {
		return to
	}
	from := d.before(hour).values[windDirection]
	if to-from > 180 {
		from += 360
	} else if from-to > 180 {
		to += 360
	}
	return math.Mod(from+float64((to-from)*d.weights[step-1].now), 360)
}

// precipitation is the step's, in mm.
func (d *Day) precipitation(hour, step int) float64 {
	return d.value(precipitation, hour, step) / (float64(len(d.weights)) / float64(d.perHour))
}

// leastRain is the precipitation, in mm, from which a step counts as rainy.
func (d *Day) leastRain() float64 { return 0.8 / float64(len(d.weights)) }

func (d *Day) rains(hour, step int) bool {
	if !d.interpolates {
		return d.record(hour, step).rains
	}
	if d.onTheHour[precipitation][hour] == 0 && d.onTheHour[precipitation][hour+1] == 0 { // as it mostly is
		return false
	}
	return d.precipitation(hour, step) >= d.leastRain()
}

// IsRaining is Erl's variable of that name.
func (d *Day) IsRaining(hour, step int) bool {
	if d.rain != nil && !d.period.IsDesign {
		return d.period.UsesRain && d.rainDepth(hour, step) >= d.leastRain()/1000
	}
	return d.period.UsesRain && d.rains(hour, step)
}

func (d *Day) stepSeconds() float64 { return 1 / float64(len(d.weights)) * 3600 }

// rainRate is in m/s.
func (d *Day) rainRate(hour, step int) float64 {
	if d.rain != nil {
		return d.scheduled(d.rain, hour, step) * d.rainScale / 3600
	}
	return d.precipitation(hour, step) / 1000 / d.stepSeconds()
}

func (d *Day) rainDepth(hour, step int) float64 { return d.rainRate(hour, step) * d.stepSeconds() }

func (d *Day) hasSnow(hour, step int) bool {
	return d.period.UsesSnow && d.record(hour, step).values[snowDepth] > 0
}

func (d *Day) clock(hour, step int) interp.Clock {
	c := d.calendar
	return interp.Clock{
		CalendarYear: c.CalendarYear, Month: int(d.month), DayOfMonth: d.date.Day(), DayOfWeek: c.DayOfWeek,
		Holiday: c.Holiday, DaylightSavings: c.DaylightSavings, Hour: hour, TimeStepNum: step,
	}
}

func (d *Day) scheduled(s *schedule.Schedule, hour, step int) float64 {
	clock := d.clock(hour, step)
	return s.ValueIn(d.period, &clock)
}

// air gives the dry-bulb temperature, the humidity ratio and the pressure.
func (d *Day) air(hour, step int) (tdb, w, pb float64) {
	tdb, pb = d.value(dryBulb, hour, step), d.value(pressure, hour, step)
	return tdb, psychro.WFnTdbRhPb(tdb, d.value(humidity, hour, step)/100, pb), pb
}

// wetBulb gives the wet-bulb temperature, and the dew point as EnergyPlus reports it: never above that.
func (d *Day) wetBulb(hour, step int) (twb, tdp float64) {
	tdb, w, pb := d.air(hour, step)
	twb, tdp = psychro.TwbFnTdbWPb(tdb, w, pb), d.value(dewPoint, hour, step)
	if tdb < twb {
		twb, tdp = tdb, psychro.TdpFnWPb(psychro.WFnTdbTwbPb(tdb, tdb, pb), pb)
	}
	return twb, min(tdp, twb)
}

func (d *Day) dewPoint(hour, step int) float64 {
	tdp := d.value(dewPoint, hour, step)
	if d.isDry[hour] {
		return tdp
	}
	tdb, rh := d.value(dryBulb, hour, step), d.value(humidity, hour, step)*0.01
	if rh < 0.9995 && tdp > -60 && d.isSurelyDry(tdb, tdp, tdb-tdp, rh) {
		return tdp
	}
	_, tdp = d.wetBulb(hour, step)
	return tdp
}

// isSurelyDry spares the search for the wet bulb, which is slow. That is above the dew point if the air is more
// humid than a psychrometer with that wet bulb would show. By Magnus's formula, e^x is the ratio of the two
// saturation pressures. Every approximation errs on the safe side, and so do a higher tdb or tdp, and a lower spread or rh.
func (d *Day) isSurelyDry(tdb, tdp, spread, rh float64) bool {
	x := 4200 * spread / ((243.12 + tdb) * (243.12 + tdp))
	return spread > 0 && (rh+d.psychrometer*spread)*(1+x*(1+x*(0.5+x/6))) > 1.0005
}

func leastPsychrometer(eve *record, records []record) float64 {
	warmest, thinnest := eve.values[dryBulb], eve.values[pressure]
	for i := range records {
		warmest, thinnest = max(warmest, records[i].values[dryBulb]), min(thinnest, records[i].values[pressure])
	}
	return 0.00055 * thinnest / psychro.PsatFnTemp(warmest)
}
