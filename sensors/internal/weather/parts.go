package weather

import "github.com/erlrun/erlrun/internal/files/fields"

// Parts is a set of the things in a model that weather is worked out from. A mistake in one of them matters
// only if a program reads what depends on it.
type Parts uint8

// The parts.
const (
	Basics      Parts = 1 << iota // the location, and a design day's air
	Rain                          // Site:Precipitation
	sunshine                      // a design day's
	skyWarmth                     // WeatherProperty:SkyTemperature
	reflectance                   // of the ground
	soil                          // its temperatures
	waterMains
)

// ForecastParts gives what a quantity of the @Today... and @Tomorrow... functions depends on.
func ForecastParts(quantity string) Parts {
	switch quantity {
	case "SkyTemp", "HorizIRSky":
		return Basics | skyWarmth
	case "BeamSolarRad", "DifSolarRad":
		return Basics | sunshine
	}
	return Basics
}

// SensorParts gives what an output variable depends on.
func SensorParts(variable string) Parts { return Basics | lookUp(variable).parts }

type fault struct {
	part Parts
	err  error
}

// takeErr gives the mistake so far, and reads on afresh.
func (r *siteReader) takeErr() error {
	err := r.Err()
	r.Reader = fields.Reader{}
	return err
}

// part runs read, and sets its mistake aside.
func (r *siteReader) part(p Parts, read func()) {
	read()
	if err := r.takeErr(); err != nil {
		r.faults = append(r.faults, fault{p, err})
	}
}

// Check gives the first mistake in the parts that are wanted. The error is a *model.Error.
func (s *Series) Check(wanted Parts) error {
	for _, f := range s.faults {
		if f.part&wanted != 0 {
			return f.err
		}
	}
	return nil
}

// Check is [Series.Check] with the mistakes in the day's own environment too.
func (d *Day) Check(wanted Parts) error {
	if wanted&skyWarmth != 0 && d.sky.err != nil {
		return d.sky.err
	}
	return d.Series.Check(wanted)
}
