package names

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// A meter's name is put together from these, as in Electricity:Facility or General:InteriorLights:Electricity:Zone:Hall.
var (
	resources = strings.Fields(`Electricity NaturalGas Gasoline Diesel Coal Propane FuelOilNo1 FuelOilNo2 OtherFuel1 OtherFuel2
		DistrictCooling DistrictHeatingWater DistrictHeatingSteam Water EnergyTransfer ElectricityProduced ElectricityPurchased
		ElectricitySurplusSold ElectricityNet SolarWater SolarAir OnSiteWater MainsWater RainWater WellWater Condensate Source Generic`)
	groups  = strings.Fields("Facility Building HVAC Plant Zone SpaceType")
	endUses = strings.Fields(`Heating Cooling InteriorLights ExteriorLights InteriorEquipment ExteriorEquipment Fans Pumps HeatRejection
		Humidifier HeatRecovery WaterSystems Refrigeration Cogeneration HeatingCoils CoolingCoils Chillers Boilers Baseboard`)
	// Emissions and plant demand have many meters, which nobody senses.
	rareMeter = pattern.Lazy(`(?i)Emissions|PlantLoop|EnvironmentalFactors|Carbon`)
)

// meter reports a near miss in one part of a meter's name. Which meters a building has is known only to EnergyPlus.
func (c *checker) meter(name model.Field) {
	if rareMeter().MatchString(name.Text) {
		return
	}
	p := Problem{Field: name, Code: UnknownName, Message: "EnergyPlus has no meter " + words.Clip(name.Text)}
	parts := strings.Split(c.modern(name.Text), ":")
	current, when := c.outdated(name.Text)
	if current != "" {
		c.rename(&p, current, when)
	} else if i, right := c.misspeltPart(parts); right != "" {
		parts = strings.Split(name.Text, ":")
		parts[i] = right
		p.Fix = "Did you mean " + strings.Join(parts, ":") + "?"
	}
	if p.Fix != "" {
		c.problems = append(c.problems, p)
	}
}

func (c *checker) misspeltPart(parts []string) (at int, right string) {
	mend := func(i int, candidates []string) (int, string) {
		if containsFold(candidates, parts[i]) {
			return i, ""
		}
		if parts[i] == "" || !words.IsOneSlipFromAny(parts[i], candidates) && !containsFold(candidates, letters(parts[i])) {
			return i, ""
		}
		return i, words.Nearest(parts[i], candidates)
	}
	resource := slices.IndexFunc(parts, func(part string) bool { return containsFold(resources, part) })
	switch {
	case resource < 0 && containsFold(groups, parts[1]):
		return mend(0, resources)
	case resource < 0:
		return mend(len(parts)-1, resources)
	case resource+2 < len(parts) && strings.EqualFold(parts[resource+1], "Zone") && c.isWhole:
		zone := strings.Join(parts[resource+2:], ":")
		if resource+3 == len(parts) && !c.hasObject(zone, "Zone") {
			return resource + 2, words.Nearest(zone, c.namesOf("Zone"))
		}
		return 0, ""
	case resource == 0:
		return mend(1, groups)
	}
	return mend(resource-1, endUses)
}
