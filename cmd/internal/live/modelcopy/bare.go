package modelcopy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
)

// The types of output that give a building more variables.
const (
	Diagnostics   = "Output:Diagnostics"
	impactFactors = "Output:EnvironmentalImpactFactors"
)

// RemoveReports takes out the requests for output, except those that change which variables exist.
func (c *Copy) RemoveReports() {
	kept := c.All(Diagnostics, impactFactors)
	c.Remove("Output:", "OutputControl:")
	c.objects = append(c.objects, kept...)
}

// RemoveErl takes out the EMS objects. It leaves idle stand-ins for what the building can refer to:
// the EMS's output variables, and the managers of user-defined components.
func (c *Copy) RemoveErl() {
	const variable, program = "erlrun_zero", "erlrun_idle"
	plain, metered := c.All(ems.Prefix+"OutputVariable"), c.All(ems.Prefix+"MeteredOutputVariable")
	managers := c.All(Manager)
	c.Remove(ems.Prefix)
	for _, manager := range managers {
		if c.isOfUserDefined(manager.Field(0)) {
			c.Add(Manager, manager.Field(0), "UserDefinedComponentModel", program)
		}
	}
	c.Add(ems.Prefix+"GlobalVariable", variable)
	c.Add(Program, program, "SET "+variable+" = 0")
	keep := func(outputs []*Object, programField int) {
		for _, o := range outputs {
			o.SetField(1, variable)
			o.SetField(programField, "")
			c.objects = append(c.objects, o)
		}
	}
	keep(plain, 4)
	keep(metered, 3)
}

func (c *Copy) isOfUserDefined(manager string) bool {
	return slices.ContainsFunc(c.objects, func(o *Object) bool {
		return strings.HasSuffix(strings.ToLower(o.Type), ":userdefined") &&
			slices.ContainsFunc(o.Fields, func(f string) bool { return strings.EqualFold(f, manager) })
	})
}

// Hurry shortens the sizing that comes before the first timestep, for a run whose numbers do not matter.
func (c *Copy) Hurry() {
	const maxWarmupDays, minWarmupDays, hvacSizing = 6, 7, 5
	for _, o := range c.All("Building") {
		o.SetField(maxWarmupDays, "1")
		o.SetField(minWarmupDays, "1")
	}
	for _, o := range c.All("SimulationControl") {
		o.SetField(hvacSizing, "No")
	}
}

// Content gives the objects without their comments and layout.
func (c *Copy) Content() string {
	var text strings.Builder
	for _, o := range c.objects {
		if o.Type != "" {
			fmt.Fprintf(&text, "%s,%s;\n", o.Type, strings.Join(o.Fields, ","))
		}
	}
	return text.String()
}
