package weather

import (
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/files/fields"
	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/schedule"
)

type location struct{ latitude, longitude, zone, elevation float64 }

func readLocation(r *fields.Reader, o model.Object, first int) location {
	return location{
		r.Between(o.Field(first), "the latitude", -90, 90), r.Between(o.Field(first+1), "the longitude", -180, 180),
		r.Between(o.Field(first+2), "the time zone", -12, 14), r.Between(o.Field(first+3), "the elevation", -1000, 9999.9),
	}
}

func (l location) standardPressure() float64 {
	return 101325 * libm.Pow(1-float64(2.25577e-05*l.elevation), 5.2559)
}

func monthly(r *fields.Reader, o model.Object, first int, ifEmpty float64) (values [12]float64) {
	for i := range values {
		values[i] = r.Number(o.Field(first+i), ifEmpty)
	}
	return values
}

// site is what a model adds to its weather file.
type site struct {
	location
	reflectance, underBuilding, shallow, deep, factorMethod [12]float64

	snowReflectance float64
	skies           map[string]sky // by the environment's name; "" is for every run period
	mains           mains
	rain            *schedule.Schedule // m/h, before rainScale
	rainScale       float64
}

type siteReader struct {
	fields.Reader
	model     *model.Model
	schedules *schedule.Set
	faults    []fault
}

// only gives the object of a type that a model has once at most. One that is absent has no fields.
func (r *siteReader) only(kind string) model.Object {
	if found := r.model.All(kind); len(found) > 0 {
		return found[0]
	}
	return model.Object{}
}

func (r *siteReader) schedule(name model.Field) *schedule.Schedule {
	s, err := r.schedules.Find(name.Text)
	r.Keep(err)
	if s == nil {
		r.Fail(name, "the model has no schedule of this name", words.DidYouMean(name.Text, r.schedules.Names()))
	}
	return s
}

func (r *siteReader) site(f *File) site {
	table := func(kind string, ifEmpty float64) [12]float64 { return monthly(&r.Reader, r.only(kind), 0, ifEmpty) }
	s := site{location: f.location, factorMethod: f.ground, skies: map[string]sky{}}
	r.part(Basics, func() {
		if o := r.only("Site:Location"); r.Yes(o.Field(5), false) {
			s.location = readLocation(&r.Reader, o, 1)
		}
	})
	r.part(reflectance, func() {
		s.reflectance = table("Site:GroundReflectance", 0.2)
		s.snowReflectance = r.Number(r.only("Site:GroundReflectance:SnowModifier").Field(0), 1)
	})
	r.part(soil, func() {
		s.underBuilding = table("Site:GroundTemperature:BuildingSurface", 18)
		s.shallow, s.deep = table("Site:GroundTemperature:Shallow", 13), table("Site:GroundTemperature:Deep", 16)
		if o := r.only("Site:GroundTemperature:FCfactorMethod"); o.Type != "" {
			s.factorMethod = monthly(&r.Reader, o, 0, 13)
		}
	})
	r.part(waterMains, func() { s.mains = r.mains(f) })
	r.part(Rain, func() {
		if o := r.only("Site:Precipitation"); o.Type != "" {
			s.rain = r.schedule(o.Field(2))
			if average := r.Number(o.Field(3), 0); average > 0 {
				s.rainScale = r.Number(o.Field(1), 0) / average
			}
		}
	})
	for _, o := range r.model.All("WeatherProperty:SkyTemperature") {
		s.skies[strings.ToUpper(o.Field(0).Text)] = r.sky(o)
	}
	return s
}

// mains decides the temperature of the water supply: by a schedule, by Hendron's correlation, or else 10 °C.
type mains struct {
	schedule           *schedule.Schedule
	correlated         bool
	mean, swing        float64 // of the air: over the year, and between its warmest and coldest months
	multiplier, offset float64
}

func (r *siteReader) mains(f *File) mains {
	o := r.only("Site:WaterMainsTemperature")
	m := mains{multiplier: r.Number(o.Field(4), 1), offset: r.Number(o.Field(5), 0)}
	if o.Type == "" {
		return m
	}
	switch r.Choice(o.Field(0), 2, "Schedule", "Correlation", "CorrelationFromWeatherFile") {
	case 0:
		m.schedule = r.schedule(o.Field(1))
	case 1:
		m.correlated = true
		m.mean, m.swing = r.Number(o.Field(2), 0), r.Number(o.Field(3), 0)
	default:
		m.mean, m.swing, m.correlated = f.climate()
	}
	return m
}

// climate gives the year's mean dry-bulb temperature and the range of its monthly means, if the file has a whole year.
func (f *File) climate() (mean, swing float64, ok bool) {
	var months [12]float64
	days := 0
	for month := time.January; month <= time.December; month++ {
		length := calendar.Ordinal(month+1, 0, f.calendar.HasLeapDays) - calendar.Ordinal(month, 0, f.calendar.HasLeapDays)
		for day := 1; day <= length; day++ {
			found := f.byDate[calendar.Ordinal(month, day, true)]
			if len(found) == 0 {
				return 0, 0, false
			}
			daily, records := 0.0, f.days[found[0]].records
			for i := range records {
				daily += records[i].values[dryBulb] / float64(len(records))
			}
			mean += daily
			days++
			months[month-1] += daily / float64(length)
		}
	}
	return mean / float64(days), slices.Max(months[:]) - slices.Min(months[:]), true
}

func (d *Day) mainsTemperature(hour, step int) float64 {
	m := &d.mains
	if m.schedule != nil {
		return d.scheduled(m.schedule, hour, step)
	} else if !m.correlated {
		return 10
	}
	mean, swing := float64(m.mean*1.8)+32, m.swing*1.8 // °F
	ratio, lag := 0.4+float64(0.01*(mean-44)), 35-(mean-44)
	if d.latitude < 0 {
		ratio = -ratio
	}
	season := libm.Sin((float64(0.986*(float64(d.calendar.DayOfYear)-15-lag)) - 90) * radians)
	celsius := (max(mean+6+float64(ratio*(swing/2)*season), 32) - 32) * (5.0 / 9)
	return float64(celsius*m.multiplier) + m.offset
}
