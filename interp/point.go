package interp

import (
	"fmt"

	"github.com/erlrun/erlrun/internal/erl/builtin"
)

// CallingPoint is a moment of a simulation at which programs can run.
type CallingPoint int

// The calling points, in the order in which they come. Those from
// BeginZoneTimestepBeforeSetCurrentWeather on make up a timestep.
const (
	AfterComponentInputReadIn CallingPoint = iota
	EndOfZoneSizing
	EndOfSystemSizing
	UnitarySystemSizing
	BeginNewEnvironment
	AfterNewEnvironmentWarmUpIsComplete
	BeginZoneTimestepBeforeSetCurrentWeather
	BeginZoneTimestepBeforeInitHeatBalance
	BeginZoneTimestepAfterInitHeatBalance
	BeginTimestepBeforePredictor
	AfterPredictorBeforeHVACManagers
	AfterPredictorAfterHVACManagers
	InsideHVACSystemIterationLoop
	UserDefinedComponentModel
	EndOfSystemTimestepBeforeHVACReporting
	EndOfSystemTimestepAfterHVACReporting
	EndOfZoneTimestepBeforeZoneReporting
	EndOfZoneTimestepAfterZoneReporting
)

// String gives the name that a model uses.
func (p CallingPoint) String() string {
	if !p.isValid() {
		return fmt.Sprintf("CallingPoint(%d)", int(p))
	}
	return builtin.Points[p]
}

func (p CallingPoint) isValid() bool { return p >= 0 && int(p) < len(builtin.Points) }
