package live

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/interp"
)

// warnOfLimits names what the model has that makes erlrun's answers differ from EnergyPlus's own.
func (s *Study) warnOfLimits(subject string) {
	variables := s.program.Variables()
	externalActuators := s.copy.All("ExternalInterface:Actuator",
		"ExternalInterface:FunctionalMockupUnitImport:To:Actuator", "ExternalInterface:FunctionalMockupUnitExport:To:Actuator")
	for _, limit := range []struct {
		applies bool
		cause   string
	}{
		{s.mentions("@RANDOM"), "the programs draw random numbers, and erlrun's are not EnergyPlus's"},
		{variables[builtin.ActualTime].Read || variables[builtin.ActualDateAndTime].Read, "the programs read the computer's clock"},
		{s.program.RunsAt(interp.UserDefinedComponentModel), "the calls of user-defined components are not in a call log"},
		{len(externalActuators) > 0, "erlrun does not see what an ExternalInterface gives its actuators"},
	} {
		if limit.applies {
			s.log.Warn(fmt.Sprintf("%s, so %s can differ from EnergyPlus on its own", limit.cause, subject))
		}
	}
}

// ReadsForecast reports whether a replay of the model needs the weather file too.
func (s *Study) ReadsForecast() bool { return s.mentions("@TODAY") || s.mentions("@TOMORROW") }

func (s *Study) mentions(function string) bool {
	return slices.ContainsFunc(s.copy.Routines(), func(routine *modelcopy.Object) bool {
		return strings.Contains(strings.ToUpper(strings.Join(routine.Fields, ",")), function)
	})
}
