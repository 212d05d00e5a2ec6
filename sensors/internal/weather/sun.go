package weather

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
)

const (
	radians = float64(math.Pi) / 180
	horizon = 0.00001 // the cosine of the zenith angle from which the sun is up
)

// sun is its course on one day at one place.
type sun struct {
	sinLatitude, cosLatitude, sinDeclination, cosDeclination float64

	equationOfTime float64 // hours
	westOfMeridian float64 // degrees
	sunset         float64 // its hour angle, nearly
}

func yearAngle(dayOfYear int) float64 { return float64(float64(2*math.Pi) / 366 * float64(dayOfYear)) }

// harmonics are the terms of a Fourier series.
type harmonics [9]float64

func harmonicsOf(angle float64) harmonics {
	sin, cos := libm.Sin(angle), libm.Cos(angle)
	sin2, cos2 := float64(sin*cos*2), square(cos)-square(sin)
	return harmonics{1, sin, cos, sin2, cos2, float64(sin*cos2) + float64(cos*sin2), float64(cos*cos2) - float64(sin*sin2), 2 * sin2 * cos2, square(cos2) - square(sin2)}
}

func (h harmonics) sum(coefficients ...float64) (sum float64) {
	for i, c := range coefficients {
		sum += float64(c * h[i])
	}
	return sum
}

func sunOn(dayOfYear int, l location) sun {
	series := harmonicsOf(yearAngle(dayOfYear)).sum
	meridian := float64(l.zone * 15)
	if l.zone > 12 {
		meridian -= 360
	}
	s := sun{
		sinLatitude: libm.Sin(radians * l.latitude), cosLatitude: libm.Cos(radians * l.latitude), westOfMeridian: meridian - l.longitude,
		sinDeclination: series(0.00561800, 0.0657911, -0.392779, 0.00064440, -0.00618495, -0.00010101, -0.00007951, -0.00011691, 0.00002096),
		equationOfTime: series(0.00021971, -0.122649, 0.00762856, -0.156308, -0.0530028, -0.00388702, -0.00123978, -0.00270502, -0.00167992),
	}
	s.cosDeclination = math.Sqrt(1 - square(s.sinDeclination))
	s.sunset = math.Acos(max(-1, min(1, (horizon-s.sinLatitude*s.sinDeclination)/(s.cosLatitude*s.cosDeclination)))) / radians
	return s
}

// hourAngle is in degrees, and falls through 0 at solar noon. It is that of the step's end, or of the middle of a step of an hour.
func (d *Day) hourAngle(hour, step int) float64 {
	return float64(15*(12-(float64(hour)+d.weights[step-1].sunTime+d.sun.equationOfTime))) + d.sun.westOfMeridian
}

func (d *Day) cosZenith(hour, step int) float64 {
	s := &d.sun
	return float64(s.sinLatitude*s.sinDeclination) + float64(s.cosLatitude*s.cosDeclination*libm.Cos(d.hourAngle(hour, step)*radians))
}

// fromNoon is the size of the hour angle, from 0 to 180.
func (d *Day) fromNoon(hour, step int) float64 {
	angle := math.Abs(d.hourAngle(hour, step))
	for angle > 180 {
		angle = math.Abs(angle - 360)
	}
	return angle
}

// SunIsUp is Erl's variable of that name, for an hour from 0 and a step from 1.
func (d *Day) SunIsUp(hour, step int) bool {
	if d.sunIsSteady[hour] {
		return d.sunIsUp[hour]
	}
	if angle := d.fromNoon(hour, step); math.Abs(angle-d.sun.sunset) > 0.01 { // the exact cosine is slow, and seldom needed
		return angle < d.sun.sunset
	}
	return d.cosZenith(hour, step) >= horizon
}

func (d *Day) altitude(hour, step int) float64 { return libm.Asin(d.cosZenith(hour, step)) / radians }

func (d *Day) azimuth(hour, step int) float64 {
	s, cosZenith := &d.sun, d.cosZenith(hour, step)
	cos := -(float64(s.sinLatitude*cosZenith) - s.sinDeclination) / (s.cosLatitude * libm.Sin(libm.Acos(cosZenith)))
	angle := libm.Acos(max(-1, min(1, cos))) / radians
	if d.hourAngle(hour, step) < 0 {
		return 360 - angle
	}
	return angle
}

func (d *Day) groundReflected(hour, step int) float64 {
	if !d.SunIsUp(hour, step) {
		return 0
	}
	reflectance := d.reflectance[d.month-1]
	if d.hasSnow(hour, step) {
		reflectance = max(0, min(1, reflectance*d.snowReflectance))
	}
	return max(0, (float64(d.solar(beam, hour, step)*d.cosZenith(hour, step))+d.solar(diffuse, hour, step))*reflectance)
}

// daylight is the sky of Perez and others (1990): efficacies in lm/W, and illuminances in lux.
type daylight struct {
	clearness, brightness, skyEfficacy, beamEfficacy float64
	sky, beamHorizontal, beamNormal                  float64
}

func (d *Day) daylight(hour, step int) (l daylight) {
	if !d.SunIsUp(hour, step) {
		return l
	}
	direct, scattered, cosZenith := d.solar(beam, hour, step), d.solar(diffuse, hour, step), d.cosZenith(hour, step)
	zenith := libm.Acos(cosZenith)
	altitude, zeta := math.Pi/2-zenith, float64(1.041*(square(zenith)*zenith))
	airMass := (1 - 0.1*d.elevation/1000) / (libm.Sin(altitude) + 0.15/libm.Pow(altitude/radians+3.885, 1.253))
	aboveAtmosphere := [...]float64{131153, 130613, 128992, 126816, 124731, 123240, 122652, 123120, 124576, 126658, 128814, 130471}[d.month-1]
	l.clearness = ((scattered+direct)/(scattered+0.0001) + zeta) / (1 + zeta)
	l.brightness = scattered * 93.73 * airMass / aboveAtmosphere
	if l.brightness <= 0 {
		return l
	}
	moisture := libm.Exp(float64(0.07*d.dewPoint(hour, step)) - 0.075)
	fit := func(c [4]float64, x, y float64) float64 {
		return c[0] + float64(c[1]*moisture) + float64(c[2]*x) + float64(c[3]*y)
	}
	sky, beam := efficacyFits(l.clearness)
	l.skyEfficacy = fit(sky, cosZenith, libm.Log(l.brightness))
	l.beamEfficacy = max(0, fit(beam, libm.Exp(float64(5.73*zenith)-5), l.brightness))
	l.sky = scattered * l.skyEfficacy
	l.beamHorizontal = direct * cosZenith * l.beamEfficacy
	l.beamNormal = direct * l.beamEfficacy
	return l
}

func efficacyFits(clearness float64) (sky, beam [4]float64) {
	type fit = [4]float64
	switch {
	case clearness <= 1.065:
		return fit{97.24, -0.46, 12.00, -8.91}, fit{57.20, -4.55, -2.98, 117.12}
	case clearness <= 1.23:
		return fit{107.22, 1.15, 0.59, -3.95}, fit{98.99, -3.46, -1.21, 12.38}
	case clearness <= 1.5:
		return fit{104.97, 2.96, -5.53, -8.77}, fit{109.83, -4.90, -1.71, -8.81}
	case clearness <= 1.95:
		return fit{102.39, 5.59, -13.95, -13.90}, fit{110.34, -5.84, -1.99, -4.56}
	case clearness <= 2.8:
		return fit{100.71, 5.94, -22.75, -23.74}, fit{106.36, -3.97, -1.75, -6.16}
	case clearness <= 4.5:
		return fit{106.42, 3.83, -36.15, -28.83}, fit{107.19, -1.25, -1.51, -26.73}
	case clearness <= 6.2:
		return fit{141.88, 1.90, -53.24, -14.03}, fit{105.75, 0.77, -1.26, -34.44}
	}
	return fit{152.23, 0.35, -45.27, -7.98}, fit{101.18, 1.58, -1.10, -8.29}
}
