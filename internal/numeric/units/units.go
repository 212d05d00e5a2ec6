// Package units recognises units as trend logs spell them, and converts to the units that EnergyPlus reports.
package units

import (
	"strings"
	"sync"
	"unicode"
)

// quantity is what a unit measures, in words for a message, with EnergyPlus's unit for it.
type quantity struct{ name, si string }

var (
	temperature   = quantity{"a temperature", "°C"}
	difference    = quantity{"a temperature difference", "Δ°C"}
	percentage    = quantity{"a percentage", "%"}
	fraction      = quantity{"a fraction", Fraction}
	humidity      = quantity{"a relative humidity", "%"}
	humidityRatio = quantity{"a humidity ratio", "kg/kg"}
	volumeFlow    = quantity{"a volume flow", "m³/s"}
	massFlow      = quantity{"a mass flow", "kg/s"}
	pressure      = quantity{"a pressure", "Pa"}
	power         = quantity{"a power", "W"}
	energy        = quantity{"an energy", "J"}
	flux          = quantity{"a power per area", "W/m²"}
	enthalpy      = quantity{"an energy per mass", "J/kg"}
	speed         = quantity{"a speed", "m/s"}
	length        = quantity{"a length", "m"}
	area          = quantity{"an area", "m²"}
	volume        = quantity{"a volume", "m³"}
	mass          = quantity{"a mass", "kg"}
	density       = quantity{"a density", "kg/m³"}
	illuminance   = quantity{"an illuminance", "lux"}
	concentration = quantity{"a concentration", "ppm"}
	angle         = quantity{"an angle", "deg"}
	duration      = quantity{"a time", "h"}
	airChanges    = quantity{"an air change rate", "ach"}
	voltage       = quantity{"a voltage", "V"}
	current       = quantity{"a current", "A"}
	frequency     = quantity{"a frequency", "Hz"}
	rotation      = quantity{"a speed of rotation", "rpm"}
)

// Unit is a unit of measurement. A value x in it is (x - zero) * times / over in EnergyPlus's unit.
type Unit struct {
	name              string
	quantity          quantity
	zero, times, over float64
}

// String is the unit's one canonical spelling.
func (u Unit) String() string { return u.name }

const (
	foot      = 0.3048
	cubicFoot = foot * foot * foot
	gallon    = 0.003785411784 // US
	pound     = 0.45359237
	btu       = 1055.05585262
	hour      = 3600

	joulesPerKgInBtuPerLb = 2326
)

type unitSpellings struct {
	Unit
	spellings string // besides its name, as fold gives them
}

var table = []unitSpellings{
	{Unit{"°C", temperature, 0, 1, 1}, "c celsius degcelsius centigrade degcentigrade oc"},
	{Unit{"°F", temperature, 32, 5, 9}, "f fahrenheit degfahrenheit"},
	{Unit{"K", temperature, 273.15, 1, 1}, "kelvin degk degkelvin"},
	{Unit{"Δ°C", difference, 0, 1, 1}, "deltac deltak deltadegk deltadegkelvin deltadegcelsius"},
	{Unit{"Δ°F", difference, 0, 5, 9}, "deltaf deltadegfahrenheit"},
	{Unit{"%", percentage, 0, 1, 1}, "pct %open %cmd %speed"},
	{Unit{"fraction", fraction, 0, 1, 1}, "frac 01"},
	{Unit{"%RH", humidity, 0, 1, 1}, "rh% rh %relativehumidity %rf"},
	{Unit{"kg/kg", humidityRatio, 0, 1, 1}, "lb/lb kgwater/kgdryair lbwater/lbdryair"},
	{Unit{"g/kg", humidityRatio, 0, 1, 1000}, "gwater/kgdryair"},
	{Unit{"gr/lb", humidityRatio, 0, 1, 7000}, "grains/lb"},
	{Unit{"m³/s", volumeFlow, 0, 1, 1}, "cms"},
	{Unit{"m³/min", volumeFlow, 0, 1, 60}, ""},
	{Unit{"m³/h", volumeFlow, 0, 1, hour}, "cmh"},
	{Unit{"L/s", volumeFlow, 0, 1, 1000}, "lps"},
	{Unit{"L/min", volumeFlow, 0, 1, 60_000}, "lpm"},
	{Unit{"L/h", volumeFlow, 0, 1, 1000 * hour}, "lph"},
	{Unit{"cfm", volumeFlow, 0, cubicFoot, 60}, "ft3/min scfm acfm"},
	{Unit{"kcfm", volumeFlow, 0, 1000 * cubicFoot, 60}, ""},
	{Unit{"cfh", volumeFlow, 0, cubicFoot, hour}, "ft3/h"},
	{Unit{"gpm", volumeFlow, 0, gallon, 60}, "gal/min usgal/min usgpm"},
	{Unit{"gph", volumeFlow, 0, gallon, hour}, "gal/h usgal/h"},
	{Unit{"kg/s", massFlow, 0, 1, 1}, ""},
	{Unit{"kg/min", massFlow, 0, 1, 60}, ""},
	{Unit{"kg/h", massFlow, 0, 1, hour}, ""},
	{Unit{"lb/s", massFlow, 0, pound, 1}, ""},
	{Unit{"lb/min", massFlow, 0, pound, 60}, ""},
	{Unit{"lb/h", massFlow, 0, pound, hour}, "pph"},
	{Unit{"Pa", pressure, 0, 1, 1}, ""},
	{Unit{"hPa", pressure, 0, 100, 1}, "mbar"},
	{Unit{"kPa", pressure, 0, 1000, 1}, ""},
	{Unit{"bar", pressure, 0, 1e5, 1}, "bars"},
	{Unit{"psi", pressure, 0, 6894.757293168, 1}, "psig psia psid lbforce/in2"},
	{Unit{"inH2O", pressure, 0, 249.08891, 1}, `inwc in/wc inwg in/wg iwc iwg inwater "wc "wg "h2o inh20 inwatercolumn`},
	{Unit{"ftH2O", pressure, 0, 12 * 249.08891, 1}, "ftwc ftwg ftwater fthd"},
	{Unit{"mmH2O", pressure, 0, 9.80665, 1}, "mmwc mmwg mmwater"},
	{Unit{"inHg", pressure, 0, 3386.389, 1}, `inmercury "hg`},
	{Unit{"mmHg", pressure, 0, 133.322387415, 1}, "mmmercury"},
	{Unit{"W", power, 0, 1, 1}, ""},
	{Unit{"kW", power, 0, 1000, 1}, ""},
	{Unit{"MW", power, 0, 1e6, 1}, "megaw"},
	{Unit{"Btu/h", power, 0, btu, hour}, "btuh"},
	{Unit{"kBtu/h", power, 0, 1000 * btu, hour}, "kbtuh mbh"},
	{Unit{"MMBtu/h", power, 0, 1e6 * btu, hour}, "mmbtuh mmbh"},
	{Unit{"tons", power, 0, 12_000 * btu, hour}, "ton tonsrefrigeration tonref tr"},
	{Unit{"hp", power, 0, 745.69987158227, 1}, "horsepower bhp"},
	{Unit{"J", energy, 0, 1, 1}, ""},
	{Unit{"kJ", energy, 0, 1e3, 1}, ""},
	{Unit{"MJ", energy, 0, 1e6, 1}, "megaj"},
	{Unit{"GJ", energy, 0, 1e9, 1}, ""},
	{Unit{"Wh", energy, 0, hour, 1}, ""},
	{Unit{"kWh", energy, 0, 1e3 * hour, 1}, ""},
	{Unit{"MWh", energy, 0, 1e6 * hour, 1}, "megawh"},
	{Unit{"Btu", energy, 0, btu, 1}, ""},
	{Unit{"kBtu", energy, 0, 1e3 * btu, 1}, ""},
	{Unit{"MMBtu", energy, 0, 1e6 * btu, 1}, ""},
	{Unit{"therms", energy, 0, 1e5 * btu, 1}, "therm"},
	{Unit{"ton-h", energy, 0, 12_000 * btu, 1}, ""},
	{Unit{"W/m²", flux, 0, 1, 1}, ""},
	{Unit{"W/ft²", flux, 0, 1, foot * foot}, "w/sf"},
	{Unit{"Btu/h·ft²", flux, 0, btu, hour * foot * foot}, "btu/h/ft2 btuh/ft2"},
	{Unit{"kBtu/h·ft²", flux, 0, 1000 * btu, hour * foot * foot}, "kbtuh/sqft"},
	{Unit{"J/kg", enthalpy, 0, 1, 1}, "j/kgdryair"},
	{Unit{"kJ/kg", enthalpy, 0, 1000, 1}, "kj/kgdryair"},
	{Unit{"Btu/lb", enthalpy, 0, joulesPerKgInBtuPerLb, 1}, "btu/lbdryair"},
	{Unit{"kBtu/lb", enthalpy, 0, 1000 * joulesPerKgInBtuPerLb, 1}, ""},
	{Unit{"m/s", speed, 0, 1, 1}, "mps"},
	{Unit{"km/h", speed, 0, 1000, hour}, "kph kmh"},
	{Unit{"mph", speed, 0, 0.44704, 1}, "miles/h mi/h"},
	{Unit{"fpm", speed, 0, foot, 60}, "ft/min"},
	{Unit{"ft/s", speed, 0, foot, 1}, "fps"},
	{Unit{"knots", speed, 0, 1852, hour}, "knot kt kn"},
	{Unit{"m", length, 0, 1, 1}, ""},
	{Unit{"cm", length, 0, 1, 100}, ""},
	{Unit{"mm", length, 0, 1, 1000}, ""},
	{Unit{"ft", length, 0, foot, 1}, ""},
	{Unit{"in", length, 0, foot, 12}, ""},
	{Unit{"m²", area, 0, 1, 1}, ""},
	{Unit{"ft²", area, 0, foot * foot, 1}, "sqft"},
	{Unit{"m³", volume, 0, 1, 1}, ""},
	{Unit{"L", volume, 0, 1, 1000}, ""},
	{Unit{"ft³", volume, 0, cubicFoot, 1}, "cuft"},
	{Unit{"ccf", volume, 0, 100 * cubicFoot, 1}, ""},
	{Unit{"gal", volume, 0, gallon, 1}, "usgal"},
	{Unit{"kg", mass, 0, 1, 1}, ""},
	{Unit{"lb", mass, 0, pound, 1}, ""},
	{Unit{"kg/m³", density, 0, 1, 1}, ""},
	{Unit{"lb/ft³", density, 0, pound, cubicFoot}, "lb/cuft"},
	{Unit{"lux", illuminance, 0, 1, 1}, "lx luxes"},
	{Unit{"fc", illuminance, 0, 1, foot * foot}, "ftcandles ftcandle lum/ft2"},
	{Unit{"ppm", concentration, 0, 1, 1}, "parts/million"},
	{Unit{"ppb", concentration, 0, 1, 1000}, "parts/billion"},
	{Unit{"deg", angle, 0, 1, 1}, "degangular"},
	{Unit{"h", duration, 0, 1, 1}, ""},
	{Unit{"min", duration, 0, 1, 60}, ""},
	{Unit{"s", duration, 0, 1, hour}, ""},
	{Unit{"ach", airChanges, 0, 1, 1}, "1/h"},
	{Unit{"V", voltage, 0, 1, 1}, "volt volts vac vdc"},
	{Unit{"A", current, 0, 1, 1}, "amp amps amperes"},
	{Unit{"mA", current, 0, 1, 1000}, "milliamperes"},
	{Unit{"Hz", frequency, 0, 1, 1}, "hertz"},
	{Unit{"rpm", rotation, 0, 1, 1}, "rev/min revolutions/min"},
}

var bySpelling = sync.OnceValue(func() map[string]Unit {
	units := map[string]Unit{}
	for _, entry := range table {
		for _, spelling := range append(strings.Fields(entry.spellings), fold(entry.name)) {
			units[spelling] = entry.Unit
		}
	}
	return units
})

// Parse recognises a unit, whatever its letter case and punctuation, in symbols or in words.
func Parse(spelling string) (Unit, bool) {
	spelling = strings.Trim(spelling, " \t()[]")
	if spelling == "" || spelling == "mW" || spelling == "mWh" { // folding would make those mega
		return Unit{}, false
	}
	unit, ok := bySpelling()[fold(spelling)]
	return unit, ok
}

// Symbols include a degree sign that went through the wrong code page, or none.
var symbols = strings.NewReplacer("¡ã", "deg", "¡æ", "deg", "\ufffd‹", "deg", "\u0081‹", "deg",
	"â°", "deg", "°", "deg", "º", "deg", "˚", "deg", "*", "deg", "\ufffd", "deg", "?", "deg",
	"℃", "degc", "℉", "degf", "δ", "delta", "∆", "delta", "â²", "2", "â³", "3", "²", "2", "₂", "2", "³", "3", "/", " / ", "^", "")

var abbreviations = map[string]string{
	"degree": "deg", "percent": "%", "per": "/", "of": "", "mass": "", "kilo": "k", "second": "s", "sec": "s", "minute": "min",
	"hour": "h", "hr": "h", "feet": "ft", "foot": "ft", "inch": "in", "inche": "in", "meter": "m", "metre": "m",
	"millimeter": "mm", "kilometer": "km", "liter": "l", "litre": "l", "gallon": "gal", "pound": "lb", "lb": "lb", "lbm": "lb",
	"gram": "g", "kilogram": "kg", "pascal": "pa", "kilopascal": "kpa", "hectopascal": "hpa", "millibar": "mbar", "btu": "btu",
	"watt": "w", "kilowatt": "kw", "megawatt": "mw", "joule": "j", "kilojoule": "kj", "megajoule": "mj",
}

// fold gives the form in which spellings are compared: "cubic-feet-per-minute" is "ft3/min".
func fold(spelling string) string {
	words := strings.FieldsFunc(symbols.Replace(strings.ToLower(spelling)), func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("-_.·", r)
	})
	folded, exponent := "", ""
	for _, word := range words {
		switch word {
		case "square", "sq":
			exponent = "2"
		case "cubic", "cu":
			exponent = "3"
		default:
			if short, ok := abbreviations[strings.TrimSuffix(word, "s")]; ok {
				word = short
			}
			folded += word + exponent
			exponent = ""
		}
	}
	return folded
}
