package model

import (
	"fmt"
	"slices"
	"strings"
)

var spaceLoads = []string{
	"People", "Lights", "Luminaire", "ElectricEquipment", "ElectricEquipment:ITE:AirCooled", "GasEquipment", "HotWaterEquipment",
	"SteamEquipment", "OtherEquipment", "InternalMass",
}

// sharedOutLoads are the loads that the translator takes from a space type, and replaces with a copy in each space.
var sharedOutLoads = []string{
	"OtherEquipment", "ElectricEquipment:ITE:AirCooled", "SpaceInfiltration:EffectiveLeakageArea", "SpaceInfiltration:FlowCoefficient",
}

func (r *osmReader) sensor(o *Object) []Field {
	fields := pick(o, 0, 1, 2)
	switch request := r.find(fields[2]); request.Type {
	case "Output:Variable":
		fields[2] = request.Field(2)
	case "Output:Meter":
		fields[2] = request.Field(0)
	}
	fields[2] = r.upgradedName(fields[2])
	return fields
}

func (r *osmReader) actuator(o *Object) []Field {
	fields := pick(o, 0, 1, 2, 3)
	fields[3] = r.upgradedName(fields[3])
	component := r.find(fields[1])
	if component.Type == "Site" || component.Type == "WeatherFile" {
		fields[1].Text, fields[2].Text = "Environment", "Weather Data"
	} else if owner, _ := r.ownerOf(component); owner.Type == "SpaceType" && !isInfiltration(component) {
		// EnergyPlus copies a space type's load to each space, and puts the space's name before the load's.
		space, found := r.firstSpaces[r.placeOf(o)]
		if !found {
			space = r.firstSpaces[owner]
		}
		fields[1].Text = strings.TrimSpace(space.Text + " " + fields[1].Text)
	}
	return fields
}

// placeOf gives the zone or space in which an actuator controls a space type's load, or else an object without a type.
func (r *osmReader) placeOf(actuator *Object) *Object {
	const placeField = 4
	if r.isBefore(2, 6) { // the upgrade loses the field
		return &Object{}
	}
	return r.find(actuator.Field(placeField))
}

// drops warns of a sensor or actuator that the translator leaves out.
func (r *osmReader) drops(o *Object) bool {
	var why, outcome string
	switch o.Type {
	case "EnergyManagementSystem:Sensor":
		why, outcome = r.whyNoKey(o), "reads nothing"
	case "EnergyManagementSystem:Actuator":
		why, outcome = r.whyNoComponent(o), "controls nothing"
	}
	if why == "" {
		return false
	}
	name := o.Field(0)
	r.warn(name, 0, fmt.Sprintf("%s %s: OpenStudio leaves it out of the simulation, because %s", name.Text, outcome, why),
		"Point it at something that is simulated, or remove it and the lines that use it.")
	return true
}

func (r *osmReader) whyNoKey(sensor *Object) string {
	for _, handle := range handlePattern().FindAllString(sensor.Field(1).Text, -1) {
		if r.isWhole && r.find(Field{Text: handle}).Type == "" {
			return "the object that is its key is not in the model"
		}
	}
	return ""
}

func (r *osmReader) whyNoComponent(actuator *Object) string {
	component := r.find(actuator.Field(1))
	owner, isLoad := r.ownerOf(component)
	_, isSimulated := r.firstSpaces[owner]
	place := r.placeOf(actuator)
	_, placeHasSpace := r.firstSpaces[place]
	switch {
	case actuator.Field(1).Text == "":
		return "it has no component, which was probably deleted"
	case !r.isWhole:
		return ""
	case component.Type == "":
		return "its component is not in the model"
	case isLoad && !isSimulated:
		return "its load is in no space that has a thermal zone"
	case owner.Type != "SpaceType":
		return ""
	case slices.Contains(sharedOutLoads, component.Type):
		return "a load of this kind can be controlled only on a space, and this one is on a space type"
	case place.Type == "ThermalZone" && !placeHasSpace:
		return "its zone has no space"
	}
	return ""
}

func isInfiltration(o *Object) bool { return strings.HasPrefix(o.Type, "SpaceInfiltration:") }

// ownerOf gives the space or space type of a load, or else an object without a type.
func (r *osmReader) ownerOf(o *Object) (owner *Object, isLoad bool) {
	switch {
	case isInfiltration(o):
		return r.find(o.Field(1)), true
	case slices.Contains(spaceLoads, o.Type):
		return r.find(o.Field(2)), true
	}
	return &Object{}, false
}

// findFirstSpaces names the first simulated space of each space type and zone. Such a space maps to its own name.
func (r *osmReader) findFirstSpaces() map[*Object]Field {
	const typeField, zoneField, buildingTypeField = 1, 9, 4
	buildingType := r.only("Building").Field(buildingTypeField).Text
	first := map[*Object]Field{}
	for i := len(r.Objects) - 1; i >= 0; i-- {
		space := &r.Objects[i]
		if space.Type != "Space" || space.Field(zoneField).Text == "" {
			continue
		}
		for _, owner := range []*Object{space, r.find(space.Field(typeField).or(buildingType)), r.find(space.Field(zoneField))} {
			first[owner] = space.Field(0)
		}
	}
	return first
}
