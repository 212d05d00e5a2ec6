package weather

import (
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/libm"
)

// zoneVariable is a site's variable as it is at a zone's height.
type zoneVariable struct {
	ofSite string
	adjust func(a atmosphere, height float64) func(float64) float64
}

var zoneVariables = map[string]zoneVariable{
	"ZONE OUTDOOR AIR DRYBULB TEMPERATURE": {"Site Outdoor Air Drybulb Temperature", atmosphere.temperatureAt},
	"ZONE OUTDOOR AIR WETBULB TEMPERATURE": {"Site Outdoor Air Wetbulb Temperature", atmosphere.temperatureAt},
	"ZONE OUTDOOR AIR WIND SPEED":          {"Site Wind Speed", atmosphere.windAt},
	"ZONE OUTDOOR AIR WIND DIRECTION":      {"Site Wind Direction", nil},
}

// IsOfZone reports whether an output variable is the weather at a zone's height.
func IsOfZone(variable string) bool {
	_, found := zoneVariables[strings.ToUpper(variable)]
	return found
}

// SensorOf is [Sensor] with the variables of zones too. The error says why the weather cannot give one of those.
func (s *Series) SensorOf(key, variable string) (read func(d *Day, hour, step int) float64, found bool, err error) {
	v, isOfZone := zoneVariables[strings.ToUpper(variable)]
	if !isOfZone {
		read, found = Sensor(variable)
		return read, found, nil
	}
	ofSite := lookUp(v.ofSite).read
	r := siteReader{model: s.model}
	for _, o := range s.model.All("ZoneProperty:LocalEnvironment") {
		if zone := o.Field(1).Text; zone == "" || strings.EqualFold(zone, key) {
			return nil, false, fmt.Errorf("%s gives the zone outdoor air of its own, so the weather cannot feed it", o.Type)
		}
	}
	if v.adjust == nil {
		return ofSite, true, nil
	}
	height, isKnown := r.zoneHeight(key)
	adjust := v.adjust(r.atmosphere(), height)
	switch {
	case r.Err() != nil:
		return nil, false, fmt.Errorf("%s cannot be worked out: %w", variable, r.Err())
	case !isKnown:
		return nil, false, fmt.Errorf("%s depends on the zone's height, which erlrun finds only in an IDF that has this Zone, and all surfaces as vertices. "+
			"To feed it from the weather, give such a file, or let the sensor read %s with the key Environment", variable, v.ofSite)
	}
	return func(d *Day, hour, step int) float64 { return adjust(ofSite(d, hour, step)) }, true, nil
}

// atmosphere is how the air changes with height, at the building and at the weather station.
type atmosphere struct {
	site, station           windProfile
	gradient                float64 // K/m
	anemometer, thermometer float64 // their heights
}

type windProfile struct{ exponent, thickness float64 }

const standardGradient = 0.0065

func (r *siteReader) atmosphere() atmosphere {
	terrains := [...]windProfile{{0.22, 370}, {0.22, 370}, {0.14, 270}, {0.33, 460}, {0.10, 210}}
	station := r.only("Site:WeatherStation")
	a := atmosphere{
		site:        terrains[r.Choice(r.only("Building").Field(2), 0, "Suburbs", "Urban", "Country", "City", "Ocean")],
		station:     windProfile{r.Number(station.Field(1), 0.14), r.Number(station.Field(2), 270)},
		gradient:    standardGradient,
		anemometer:  r.Number(station.Field(0), 10),
		thermometer: r.Number(station.Field(3), 1.5),
	}
	if o := r.only("Site:HeightVariation"); o.Type != "" {
		a.site = windProfile{r.Number(o.Field(0), 0.22), r.Number(o.Field(1), 370)}
		a.gradient = r.Number(o.Field(2), standardGradient)
	}
	return a
}

// cooling is how much cooler the air is at a height than at the ground.
func cooling(gradient, height float64) float64 {
	const earthRadius = 6356000
	return gradient * earthRadius * height / (earthRadius + height)
}

func (a atmosphere) temperatureAt(height float64) func(float64) float64 {
	if a.gradient == 0 {
		return func(t float64) float64 { return t }
	}
	down, up := cooling(standardGradient, a.thermometer), cooling(a.gradient, max(height, 0))
	return func(t float64) float64 { return t + down - up }
}

func (a atmosphere) windAt(height float64) func(float64) float64 {
	switch {
	case a.site.exponent == 0:
		return func(speed float64) float64 { return speed }
	case height <= 0:
		return func(float64) float64 { return 0 }
	}
	up, down := libm.Pow(a.station.thickness/a.anemometer, a.station.exponent), libm.Pow(height/a.site.thickness, a.site.exponent)
	return func(speed float64) float64 { return speed * up * down }
}
