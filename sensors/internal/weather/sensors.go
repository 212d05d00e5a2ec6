package weather

import (
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/psychro"
)

type reading = func(d *Day, hour, step int) float64

type variable struct {
	name    string
	oldName string // before EnergyPlus 8.0. Where there is an actuator, it still has this name.
	read    reading
	isSet   bool  // by an actuator
	parts   Parts // beyond Basics
}

// Sensor gives the function that reads an output variable, if the weather determines it.
func Sensor(variable string) (func(d *Day, hour, step int) float64, bool) {
	v := lookUp(variable)
	return v.read, v.read != nil
}

// Actuator gives the control type of the "Weather Data" actuator that overrides an output variable, or "".
func Actuator(variable string) string {
	if v := lookUp(variable); v.isSet {
		return v.oldName
	}
	return ""
}

func lookUp(name string) variable {
	for _, v := range variables() {
		if strings.EqualFold(name, v.name) || name != "" && strings.EqualFold(name, v.oldName) {
			return v
		}
	}
	return variable{}
}

func interpolated(q quantity) reading {
	return func(d *Day, hour, step int) float64 { return d.value(q, hour, step) }
}

func byDay(q quantity) reading {
	return func(d *Day, hour, step int) float64 {
		if !d.SunIsUp(hour, step) {
			return 0
		}
		return d.solar(q, hour, step)
	}
}

func status(holds func(d *Day, hour, step int) bool) reading {
	return func(d *Day, hour, step int) float64 {
		if holds(d, hour, step) {
			return 1
		}
		return 0
	}
}

func variables() []variable {
	return []variable{
		{"Site Outdoor Air Drybulb Temperature", "Outdoor Dry Bulb", interpolated(dryBulb), true, 0},
		{"Site Outdoor Air Dewpoint Temperature", "Outdoor Dew Point", (*Day).dewPoint, true, 0},
		{"Site Outdoor Air Relative Humidity", "Outdoor Relative Humidity", interpolated(humidity), true, 0},
		{"Site Wind Speed", "Wind Speed", interpolated(windSpeed), true, 0},
		{"Site Wind Direction", "Wind Direction", (*Day).windDirection, true, 0},
		{"Site Diffuse Solar Radiation Rate per Area", "Diffuse Solar", byDay(diffuse), true, sunshine},
		{"Site Direct Solar Radiation Rate per Area", "Direct Solar", byDay(beam), true, sunshine},

		{"Site Outdoor Air Barometric Pressure", "Outdoor Barometric Pressure", interpolated(pressure), false, 0},
		{"Site Outdoor Air Wetbulb Temperature", "Outdoor Wet Bulb", func(d *Day, h, s int) float64 { twb, _ := d.wetBulb(h, s); return twb }, false, 0},
		{"Site Outdoor Air Humidity Ratio", "Outdoor Humidity Ratio", func(d *Day, h, s int) float64 { _, w, _ := d.air(h, s); return w }, false, 0},
		{"Site Outdoor Air Enthalpy", "Outdoor Enthalpy", func(d *Day, h, s int) float64 { t, w, _ := d.air(h, s); return psychro.HFnTdbW(t, w) }, false, 0},
		{"Site Outdoor Air Density", "Outdoor Air Density", func(d *Day, h, s int) float64 { t, w, p := d.air(h, s); return psychro.RhoAirFnPbTdbW(p, t, w) }, false, 0},

		{"Site Sky Temperature", "Sky Temperature", func(d *Day, h, s int) float64 { _, t := d.skyRadiation(h, s); return t }, false, skyWarmth},
		{"Site Horizontal Infrared Radiation Rate per Area", "", func(d *Day, h, s int) float64 { r, _ := d.skyRadiation(h, s); return r }, false, skyWarmth},
		{"Site Total Sky Cover", "", interpolated(totalCover), false, 0},
		{"Site Opaque Sky Cover", "", interpolated(opaqueCover), false, 0},

		{"Site Solar Azimuth Angle", "Solar Azimuth Angle", (*Day).azimuth, false, 0},
		{"Site Solar Altitude Angle", "Solar Altitude Angle", (*Day).altitude, false, 0},
		{"Site Solar Hour Angle", "Solar Hour Angle", (*Day).hourAngle, false, 0},
		{"Site Ground Reflected Solar Radiation Rate per Area", "Ground Reflected Solar", (*Day).groundReflected, false, sunshine | reflectance},

		{"Site Exterior Horizontal Sky Illuminance", "", func(d *Day, h, s int) float64 { return d.daylight(h, s).sky }, false, sunshine},
		{"Site Exterior Horizontal Beam Illuminance", "", func(d *Day, h, s int) float64 { return d.daylight(h, s).beamHorizontal }, false, sunshine},
		{"Site Exterior Beam Normal Illuminance", "", func(d *Day, h, s int) float64 { return d.daylight(h, s).beamNormal }, false, sunshine},
		{"Site Sky Diffuse Solar Radiation Luminous Efficacy", "", func(d *Day, h, s int) float64 { return d.daylight(h, s).skyEfficacy }, false, sunshine},
		{"Site Beam Solar Radiation Luminous Efficacy", "", func(d *Day, h, s int) float64 { return d.daylight(h, s).beamEfficacy }, false, sunshine},
		{"Site Daylighting Model Sky Clearness", "", func(d *Day, h, s int) float64 { return d.daylight(h, s).clearness }, false, sunshine},
		{"Site Daylighting Model Sky Brightness", "", func(d *Day, h, s int) float64 { return d.daylight(h, s).brightness }, false, sunshine},

		{"Site Rain Status", "", status((*Day).IsRaining), false, Rain},
		{"Site Snow on Ground Status", "", status((*Day).hasSnow), false, 0},
		{"Site Precipitation Rate", "", (*Day).rainRate, false, Rain},
		{"Site Precipitation Depth", "", (*Day).rainDepth, false, Rain},
		{"Liquid Precipitation Depth", "", func(d *Day, h, s int) float64 { return d.precipitation(h, s) / 1000 }, false, 0},

		{"Site Ground Temperature", "Ground Temperature", func(d *Day, _, _ int) float64 { return d.underBuilding[d.month-1] }, false, soil},
		{"Site Surface Ground Temperature", "Surface Ground Temperature", func(d *Day, _, _ int) float64 { return d.shallow[d.month-1] }, false, soil},
		{"Site Deep Ground Temperature", "Deep Ground Temperature", func(d *Day, _, _ int) float64 { return d.deep[d.month-1] }, false, soil},
		{"Site Simple Factor Model Ground Temperature", "", func(d *Day, _, _ int) float64 { return d.factorMethod[d.month-1] }, false, soil},
		{"Site Mains Water Temperature", "Water Mains Temperature", (*Day).mainsTemperature, false, waterMains},

		{"Site Daylight Saving Time Status", "", status(func(d *Day, _, _ int) bool { return d.calendar.DaylightSavings }), false, 0},
		{"Site Day Type Index", "", (*Day).dayType, false, 0},
	}
}

func (d *Day) dayType(_, _ int) float64 {
	if d.calendar.Holiday != 0 {
		return float64(d.calendar.Holiday + 7)
	}
	return float64(d.calendar.DayOfWeek)
}
