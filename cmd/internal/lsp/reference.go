package lsp

import (
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

var builtInMeanings = map[string]string{
	"Null": "No value. An actuator that is set to it is released.", "Year": "The year of the weather record.", "CalendarYear": "The year of the run period.",
	"Month": "1 to 12.", "DayOfMonth": "1 to 31.", "DayOfWeek": "1 is Sunday, and 7 is Saturday.", "DayOfYear": "1 to 366.",
	"Holiday": "0 on an ordinary day.", "DaylightSavings": "1 while daylight saving time is on.",
	"Hour": "0 to 23, in standard time, at the start of the timestep.", "Minute": "Up to 60, at the end of the timestep.",
	"CurrentTime": "Hours since midnight, in standard time, at the end of the timestep.", "TimeStepNum": "The timestep within the hour, from 1.",
	"ZoneTimeStep": "The length of a timestep, in hours.", "SystemTimeStep": "The length of the HVAC's own timestep, in hours.",
	"SunIsUp": "1 or 0.", "IsRaining": "1 or 0.", "WarmupFlag": "1 during warm-up days.", "CurrentEnvironment": "The number of the design day or run period, from 1.",
}

// usages have the operands, and after a colon the result, of the functions whose names do not tell.
var usages = map[string]string{
	"@Round": "x: The nearest whole number.", "@Mod": "a b: What is left of a after dividing by b.", "@Abs": "x: x without its sign.",
	"@Sin": "radians: The sine.", "@Cos": "radians: The cosine.", "@ArcSin": "x: The angle in radians.", "@ArcCos": "x: The angle in radians.",
	"@DegToRad": "degrees: The angle in radians.", "@RadToDeg": "radians: The angle in degrees.",
	"@Exp": "x: e to the power of x.", "@Ln": "x: The natural logarithm. x must be above 0.", "@Max": "a b: The larger.", "@Min": "a b: The smaller.",
	"@RandomUniform": "lowest highest: A random number.", "@RandomNormal": "mean deviation lowest highest: A random number.", "@SeedRandom": "seed: Restarts the random numbers.",
	"@CpCW": "temperature: The specific heat of chilled water [J/kg-K].", "@CpHW": "temperature: The specific heat of hot water [J/kg-K].",
	"@RhoH2O": "temperature: The density of water [kg/m3].", "@FatalHaltEp": "code: Stops the simulation.",
	"@SevereWarnEp": "code: Writes a severe error.", "@WarnEp": "code: Writes a warning.",
	"@TrendValue": "trend n: The value n timesteps ago.", "@TrendAverage": "trend n: The mean of the last n timesteps.",
	"@TrendMax": "trend n: The highest of the last n timesteps.", "@TrendMin": "trend n: The lowest of the last n timesteps.",
	"@TrendSum": "trend n: The sum of the last n timesteps.", "@TrendDirection": "trend n: The slope of the last n timesteps, per hour.",
	"@CurveValue": "curve x [y z]: The curve's result. curve is a CurveOrTableIndexVariable.",
}

// airProperties are the parts of a name such as @HFnTdbW, which is H as a function of Tdb and W.
var airProperties = map[string]string{
	"Tdb": "dry-bulb temperature [C]", "Twb": "wet-bulb temperature [C]", "Tdp": "dew point [C]", "Tsat": "saturation temperature [C]", "Temp": "temperature [C]",
	"W": "humidity ratio [kg/kg]", "Rh": "relative humidity [0 to 1]", "Rhov": "vapour density [kg/m3]", "Pb": "pressure [Pa]", "Psat": "saturation pressure [Pa]",
	"H": "enthalpy [J/kg]", "V": "specific volume [m3/kg]", "RhoAir": "density [kg/m3]", "CpAir": "specific heat [J/kg-K]",
	"HfgAir": "latent heat [J/kg]", "HgAir": "enthalpy of vapour [J/kg]",
}

var airProperty = pattern.Lazy(`[A-Z][a-z]*`)

// usage gives a function's operands, and says what it gives.
func usage(f *builtin.Function) (operands, gives string) {
	result, inputs, isOfAir := strings.Cut(strings.TrimSuffix(f.Name[1:], "LBnd0C"), "Fn")
	switch {
	case f.Kind == builtin.Today || f.Kind == builtin.Tomorrow:
		return "hour timestep", "The weather at an hour from 0 to 23, and a timestep within it from 1."
	case isOfAir:
		parts := airProperty().FindAllString(inputs, -1)
		gives = "The air's " + airProperties[result] + "."
		for _, part := range parts {
			gives += "\n" + part + ": " + airProperties[part]
		}
		return strings.Join(parts, " "), gives
	}
	operands, gives, _ = strings.Cut(usages[f.Name], ": ")
	return operands, gives
}
