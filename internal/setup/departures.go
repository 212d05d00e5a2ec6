package setup

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/interp"
)

// Departures names what a model has that keeps even an exact replay from EnergyPlus's own answers.
func Departures(p *interp.Program) (causes []string) {
	u := ems.Of(p)
	if u.Uses(builtin.RandomUniform, builtin.RandomNormal) {
		causes = append(causes, "the programs draw random numbers, and erlrun's are not EnergyPlus's")
	}
	if u.Variables[builtin.ActualTime].Read || u.Variables[builtin.ActualDateAndTime].Read {
		causes = append(causes, "the programs read the computer's clock")
	}
	if slices.ContainsFunc(u.Variables, func(v ems.Variable) bool {
		return v.Kind == ems.Actuator && !strings.EqualFold(v.Object.Type, ems.Prefix+"Actuator")
	}) {
		causes = append(causes, "erlrun does not see what an ExternalInterface gives its actuators")
	}
	return causes
}
