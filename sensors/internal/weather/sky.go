package weather

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/internal/numeric/psychro"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/schedule"
)

const (
	kelvin          = 273.15
	stefanBoltzmann = 5.6697e-8
)

type skyModel int

const (
	clarkAllen skyModel = iota
	brunt
	idso
	berdahlMartin
	scheduled
	belowDryBulb
	belowDewPoint
)

// sky is a WeatherProperty:SkyTemperature. The zero value is EnergyPlus's default.
type sky struct {
	model           skyModel
	schedule        *schedule.Schedule
	ofDay           []float64 // a design day's schedule, by timestep
	ignoresInfrared bool
	err             error // matters only in its own environment
}

func (r *siteReader) skyModel(o model.Object) skyModel {
	return skyModel(r.Choice(o.Field(1), 0, "ClarkAllen", "Brunt", "Idso", "BerdahlMartin",
		"ScheduleValue", "DifferenceScheduleDryBulbValue", "DifferenceScheduleDewPointValue"))
}

// sky reads the object as it applies to the weather file's days.
func (r *siteReader) sky(o model.Object) sky {
	s := sky{model: r.skyModel(o)}
	if s.model >= scheduled {
		s.schedule = r.schedule(o.Field(2))
	} else {
		s.ignoresInfrared = !r.Yes(o.Field(3), true)
	}
	s.err = r.takeErr()
	return s
}

func (s sky) emissivity(air, dew, percent, cover float64) float64 {
	var cloudless float64
	hectopascals := func() float64 { return percent * 0.01 * psychro.PsatFnTemp(air) * 0.01 }
	dew = min(air, dew)
	switch s.model {
	case brunt:
		cloudless = 0.618 + float64(0.056*math.Sqrt(hectopascals()))
	case idso:
		cloudless = 0.685 + float64(0.000032*hectopascals()*libm.Exp(1699/(air+kelvin)))
	case berdahlMartin:
		cloudless = 0.758 + float64(0.521*(dew/100)) + float64(0.625*square(dew/100))
	default:
		cloudless = 0.787 + float64(0.764*libm.Log((dew+kelvin)/kelvin))
	}
	return cloudless * (1 + float64(0.0224*cover) - float64(0.0035*square(cover)) + float64(0.00028*(square(cover)*cover)))
}

func square(x float64) float64 { return float64(x * x) }

func fourthRoot(x float64) float64 { return math.Sqrt(math.Sqrt(x)) }

func radiated(emissivity, air float64) float64 {
	return emissivity * stefanBoltzmann * square(square(air+kelvin))
}

// infrared gives a record's radiation from the sky, measured or else worked out.
func (s sky) infrared(r *record) float64 {
	v := &r.values
	if v[infrared] > 0 && !s.ignoresInfrared {
		return v[infrared]
	}
	return radiated(s.emissivity(v[dryBulb], v[dewPoint], v[humidity], v[opaqueCover]), v[dryBulb])
}

// skyRadiation gives the sky's infrared radiation and its temperature.
func (d *Day) skyRadiation(hour, step int) (radiation, temperature float64) {
	air, now := d.value(dryBulb, hour, step), d.record(hour, step)
	if d.sky.ignoresInfrared || !d.interpolates && now.values[infrared] == 0 {
		cover := d.value(opaqueCover, hour, step)
		if d.isDesigned { // clear or overcast, whatever the sensors of sky cover show
			cover = 0
			if now.rains {
				cover = 10
			}
		}
		emissivity := d.sky.emissivity(air, d.value(dewPoint, hour, step), d.value(humidity, hour, step), cover)
		radiation = radiated(emissivity, air)
		temperature = float64((air+kelvin)*fourthRoot(emissivity)) - kelvin
	} else {
		radiation = d.sky.infrared(now)
		if d.interpolates {
			radiation = d.weights[step-1].blend(d.sky.infrared(d.before(hour)), radiation)
		}
		temperature = fourthRoot(radiation/stefanBoltzmann) - kelvin
	}
	switch {
	case d.sky.ofDay != nil && d.sky.model == scheduled:
		temperature = d.sky.ofDay[hour*d.perHour] // EnergyPlus 25.2 holds the first value of each hour
	case d.sky.ofDay != nil:
		temperature = d.sky.ofDay[hour*d.perHour+step-1]
	case d.sky.schedule != nil:
		clock := d.clock(hour, step)
		// EnergyPlus reads this schedule the day before, in standard time.
		clock.DaylightSavings = false
		clock.Holiday = d.period.Day(d.period.Previous(d.date)).Holiday
		temperature = d.sky.schedule.Value(&clock)
	default:
		return radiation, temperature
	}
	switch d.sky.model {
	case belowDryBulb:
		return radiation, air - temperature
	case belowDewPoint:
		return radiation, d.value(dewPoint, hour, step) - temperature
	default:
		return radiation, temperature
	}
}
