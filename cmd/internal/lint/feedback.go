package lint

import (
	"fmt"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/timing"
)

// readBack gives, for an actuator's type and control, the output variable of the same key that shows the override.
var readBack = map[[2]string]string{
	{"ZONE TEMPERATURE CONTROL", "HEATING SETPOINT"}: "Zone Thermostat Heating Setpoint Temperature",
	{"ZONE TEMPERATURE CONTROL", "COOLING SETPOINT"}: "Zone Thermostat Cooling Setpoint Temperature",
	{"SYSTEM NODE SETPOINT", "TEMPERATURE SETPOINT"}: "System Node Setpoint Temperature",
	{"LIGHTS", "ELECTRICITY RATE"}:                   "Lights Electricity Rate",
	{"ELECTRICEQUIPMENT", "ELECTRICITY RATE"}:        "Electric Equipment Electricity Rate",
	{"GASEQUIPMENT", "NATURALGAS RATE"}:              "Gas Equipment NaturalGas Rate",
	{"PEOPLE", "NUMBER OF PEOPLE"}:                   "People Occupant Count",
	{"FAN", "FAN AIR MASS FLOW RATE"}:                "Fan Air Mass Flow Rate",
	{"WEATHER DATA", "OUTDOOR DRY BULB"}:             "Site Outdoor Air Drybulb Temperature",
	{"WEATHER DATA", "OUTDOOR DEW POINT"}:            "Site Outdoor Air Dewpoint Temperature",
	{"WEATHER DATA", "OUTDOOR RELATIVE HUMIDITY"}:    "Site Outdoor Air Relative Humidity",
	{"WEATHER DATA", "WIND SPEED"}:                   "Site Wind Speed",
	{"WEATHER DATA", "DIRECT SOLAR"}:                 "Site Direct Solar Radiation Rate per Area",
	{"WEATHER DATA", "DIFFUSE SOLAR"}:                "Site Diffuse Solar Radiation Rate per Area",
}

func (c *checker) readsOwnOverride() {
	sensors := map[[2]string][]int{}
	for i, v := range c.Variables {
		if v.Kind == ems.Sensor {
			target := [2]string{syntax.Upper(v.Object.Field(1).Text), syntax.Upper(v.Object.Field(2).Text)}
			sensors[target] = append(sensors[target], i)
		}
	}
	for i, v := range c.ownActuators {
		variable := readBack[[2]string{syntax.Upper(v.Object.Field(2).Text), syntax.Upper(v.Object.Field(3).Text)}]
		fix := "Work from a value that the override does not change, such as the schedule behind it."
		if timing.IsSchedule(v.Object) {
			variable, fix = "Schedule Value", "Make a copy of the schedule, and point the sensor at the copy."
		} else if hasField(v.Object, 2, "Weather Data") {
			fix = "Read the weather file's value with a function such as @TodayOutDryBulbTemp."
		}
		for _, sensor := range sensors[[2]string{syntax.Upper(v.Object.Field(1).Text), syntax.Upper(variable)}] {
			sets := c.downstream(c.readersOf(sensor), false)
			at := slices.IndexFunc(sets, func(s ems.Statement) bool { return s.Target.Ref == i })
			if at >= 0 && !c.isReleasedEachStep(i, sets[at].Routine) && c.managerOf(v.Object) == "" {
				s := sets[at]
				c.report(s, s.Target.Start, "reads-own-override",
					fmt.Sprintf("%s comes from the sensor %s, which reads the override and not the original. So each timestep builds on the one before", v.Name.Text, c.Variables[sensor].Name.Text), fix)
			}
		}
	}
}

// isReleasedEachStep reports whether a program at another calling point always sets an actuator to Null, which may let the original show.
func (c *checker) isReleasedEachStep(actuator, setter int) bool {
	return slices.ContainsFunc(c.uses[actuator].sets, func(s ems.Statement) bool {
		return isNull(s.Expr) && len(c.points[s.Routine]) > 0 && !slices.Equal(c.points[s.Routine], c.points[setter]) && c.isUnconditional(s)
	})
}
