package units

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSpellings(t *testing.T) {
	for want, spellings := range map[string]string{
		"°F":    "°F|degF|deg F|*F|degrees-fahrenheit|ºF|Â°F|¡ãF|℉|(F)|Deg. F",
		"°C":    "degC|degrees Celsius|C",
		"Δ°F":   "Δ°F|delta-degrees-fahrenheit",
		"cfm":   "CFM|cubic-feet-per-minute|ft³/min|cu ft/min",
		"gpm":   "us-gallons-per-minute|gal/min",
		"inH2O": `inH₂O|in/wc|in. w.c.|inches-of-water|"WC`,
		"L/s":   "l/s|liters-per-second",
		"kWh":   "kilowatt-hours|kW·h",
		"Btu/h": "BTU/hr|btus-per-hour|Btuh",
		"%RH":   "% RH|percent-relative-humidity",
		"W/m²":  "W/m2|W/m^2|watts-per-square-meter",
		"psi":   "PSIG|pounds-force-per-square-inch",
	} {
		for spelling := range strings.SplitSeq(spellings, "|") {
			unit, _ := Parse(spelling)
			assert.Equal(t, want, unit.String(), spelling)
		}
	}
	for _, spelling := range []string{"", "of", "AHU-1", "mW", "Logged"} {
		_, ok := Parse(spelling)
		assert.False(t, ok, spelling)
	}
}

func TestForSensor(t *testing.T) {
	for _, c := range []struct {
		unit, variable, to string
		x, want            float64
	}{
		{"°F", "Zone Mean Air Temperature", "°C", 212, 100},
		{"°F", "Cooling Tower Range Temperature Difference", "Δ°C", 9, 5},
		{"°F", "Schedule Value", "°C", 50, 10},
		{"%", "Schedule Value", "%", 50, 50},
		{"%", "Zone Air Relative Humidity", "%", 50, 50},
		{"%", "Fan Runtime Fraction", "fraction", 50, 0.5},
		{"g/kg", "Zone Mean Air Humidity Ratio", "kg/kg", 8, 0.008},
		{"cfm", "System Node Standard Density Volume Flow Rate", "m³/s", 1000, 0.4719474432},
		{"inH2O", "System Node Pressure", "Pa", 1, 249.08891},
		{"tons", "Chiller Evaporator Cooling Rate", "W", 1, 3516.852842},
		{"kWh", "Electricity:Facility", "J", 1, 3.6e6},
		{"kBtu", "DistrictHeatingWater:Facility", "J", 1, 1055055.85262},
		{"gal", "Water:Facility", "m³", 1000, 3.785411784},
		{"mph", "Site Wind Speed", "m/s", 10, 4.4704},
		{"Btu/lb", "Site Outdoor Air Enthalpy", "J/kg", 17.68, 23260},
	} {
		unit, _ := Parse(c.unit)
		conversion, err := ForSensor(unit, c.variable)
		require.NoError(t, err)
		assert.Equal(t, c.to, conversion.To, c.variable)
		assert.InEpsilon(t, c.want, conversion.Apply(c.x), 1e-9, c.variable)
		assert.Equal(t, c.x == c.want, conversion.IsIdentity(), c.variable)
	}
}

func TestAnotherQuantityIsRefused(t *testing.T) {
	cfm, _ := Parse("cfm")
	_, err := ForSensor(cfm, "System Node Mass Flow Rate")
	require.EqualError(t, err, "cfm is a volume flow, but System Node Mass Flow Rate is a mass flow (kg/s)")
	percent, _ := Parse("%RH")
	_, err = ForSensor(percent, "Zone Mean Air Humidity Ratio")
	require.Error(t, err)
}

func FuzzParse(f *testing.F) {
	f.Add("cubic-feet-per-minute")
	f.Add("°F")
	f.Fuzz(func(t *testing.T, spelling string) {
		if unit, ok := Parse(spelling); ok {
			again, _ := Parse(unit.String())
			assert.Equal(t, unit, again)
		}
	})
}
