package units

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

// Conversion takes recorded values to EnergyPlus's unit. The zero Conversion changes nothing.
type Conversion struct {
	From, To string

	zero, times, over float64
}

// Apply converts one value.
func (c Conversion) Apply(x float64) float64 {
	if c.IsIdentity() {
		return x
	}
	return float64((x-c.zero)*c.times) / c.over
}

// IsIdentity reports whether values stay as they are.
func (c Conversion) IsIdentity() bool { return c.zero == 0 && c.times == c.over }

// wanted tells an output variable's quantity from its lower-case name, mostly from the last words. The first match counts.
var wanted = []struct {
	name     func() *regexp.Regexp
	quantity quantity
}{
	{pattern.Lazy(`(^|:)((mains|rain|well|onsite)?water|condensate)(:|$)`), volume},
	{pattern.Lazy(`(^|:)(electricity\w*|naturalgas|district\w+|energytransfer|propane|fueloil\w+|diesel|gasoline|coal|steam)(:|$)`), energy},
	{pattern.Lazy(`(temperature (difference|rise|drop|range)|delta ?t(emp\w*)?|(approach|range|delta) temperature)$`), difference},
	{pattern.Lazy(`temperature$`), temperature},
	{pattern.Lazy(`relative humidity$`), humidity},
	{pattern.Lazy(`humidity ratio$`), humidityRatio},
	{pattern.Lazy(`(fraction|ratio|efficiency|effectiveness)$`), fraction},
	{pattern.Lazy(`mass flow( rate)?$`), massFlow},
	{pattern.Lazy(`volume flow( rate)?$`), volumeFlow},
	{pattern.Lazy(`rate per area$`), flux},
	{pattern.Lazy(`air change rate$`), airChanges},
	{pattern.Lazy(`(power|(electricity|gas|heating|cooling|gain|loss|transfer|demand|load|radiation) rate)$`), power},
	{pattern.Lazy(`energy$`), energy},
	{pattern.Lazy(`pressure( difference| rise| drop)?$`), pressure},
	{pattern.Lazy(`enthalpy$`), enthalpy},
	{pattern.Lazy(`(wind speed|velocity)$`), speed},
	{pattern.Lazy(`(wind direction|angle)$`), angle},
	{pattern.Lazy(`concentration$`), concentration},
	{pattern.Lazy(`illuminance$`), illuminance},
	{pattern.Lazy(`volume$`), volume},
	{pattern.Lazy(`air density$`), density},
}

func quantityOf(outputVariable string) quantity {
	name := strings.ToLower(strings.Join(strings.Fields(outputVariable), " "))
	for _, rule := range wanted {
		if rule.name().MatchString(name) {
			return rule.quantity
		}
	}
	return quantity{}
}

// Fraction is the unit of a pure number.
const Fraction = "fraction"

// OfSensor gives the unit in which EnergyPlus reports an output variable or meter, or "" if its name does not tell.
func OfSensor(outputVariable string) string { return quantityOf(outputVariable).si }

// dryAirAtFreezing is the enthalpy in Btu/lb of dry air at 0 °C: IP charts count from 0 °F, and EnergyPlus from 0 °C.
const dryAirAtFreezing = 0.240 * 32

// ForSensor converts to the unit in which EnergyPlus reports an output variable or meter, judged from its name.
// Where the name does not tell, that is the usual unit of the quantity.
func ForSensor(from Unit, outputVariable string) (Conversion, error) {
	want := cmp.Or(quantityOf(outputVariable), from.quantity)
	c := Conversion{From: from.name, To: want.si, zero: from.zero, times: from.times, over: from.over}
	goes := func(to quantity, sources ...quantity) bool {
		return want == to && slices.Contains(sources, from.quantity)
	}
	switch {
	case strings.HasSuffix(from.name, "Btu/lb") && quantityOf(outputVariable) == enthalpy:
		c.zero = dryAirAtFreezing * joulesPerKgInBtuPerLb / from.times
	case want == from.quantity, goes(humidity, percentage):
	case goes(difference, temperature):
		c.zero = 0
	case goes(fraction, percentage, humidity):
		c.over = 100
	case goes(humidity, fraction):
		c.times = 100
	default:
		return Conversion{}, fmt.Errorf("%s is %s, but %s is %s (%s)", from, from.quantity.name, outputVariable, want.name, want.si)
	}
	return c, nil
}
