// Package timing says when in a timestep a sensor shows the present value, and until when an actuator can act.
package timing

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// timingTable was measured on eleven models. Where a variable had several answers, it has the commonest.
//
//go:embed timing.tsv
var timingTable string

var measured = sync.OnceValue(func() map[string]interp.CallingPoint {
	points := make(map[string]interp.CallingPoint, strings.Count(timingTable, "\n"))
	for line := range strings.Lines(timingTable) {
		variable, name, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if point, ok := builtin.FindPoint(name); ok {
			points[strings.ToUpper(variable)] = interp.CallingPoint(point)
		}
	}
	return points
})

// CurrentFrom gives the calling point from which a sensor of an output variable or meter shows the
// present timestep. Before it, the sensor still has the value of the step before.
func CurrentFrom(u *ems.Unit, key, variable string) interp.CallingPoint {
	if IsMeter(variable) && !u.Version.Has(version.LiveMeters) {
		return interp.EndOfZoneTimestepAfterZoneReporting
	}
	if point, found := measured()[strings.ToUpper(variable)]; found {
		// A zone's air is worked out after the HVAC loop, unlike that of other nodes.
		if point == interp.InsideHVACSystemIterationLoop && isAirState(variable) && u.IsZoneAirNode(key) {
			return interp.EndOfSystemTimestepBeforeHVACReporting
		}
		return point
	}
	return interp.EndOfSystemTimestepBeforeHVACReporting
}

func isAirState(variable string) bool {
	return strings.EqualFold(variable, "System Node Temperature") || strings.EqualFold(variable, "System Node Humidity Ratio")
}

// Lags reports whether, at a calling point of the timestep, a sensor still has the value of the step before.
func Lags(u *ems.Unit, sensor model.Object, at interp.CallingPoint) bool {
	return at >= builtin.FirstPointOfStep && at < CurrentFrom(u, sensor.Field(1).Text, sensor.Field(2).Text)
}

// IsMeter reports whether a sensor's variable is a meter, such as Electricity:Facility.
func IsMeter(variable string) bool { return strings.Contains(variable, ":") }

// equipment starts the names of HVAC's output variables, for those that the table lacks.
var equipment = []string{"AIR SYSTEM ", "BASEBOARD ", "BOILER ", "CHILLER ", "COOLING COIL ", "COOLING TOWER ", "DISTRICT ", "FAN ", "GENERATOR ", "HEAT EXCHANGER ",
	"HEAT PUMP ", "HEATING COIL ", "HUMIDIFIER ", "PUMP ", "UNITARY SYSTEM ", "VRF ", "WATER HEATER ", "WATER USE ", "ZONE AIR SYSTEM ", "ZONE IDEAL LOADS ", "ZONE INFILTRATION ", "ZONE VENTILATION "}

// IsSystemAmount reports whether an output variable is an amount or rate that is new in each system timestep.
func IsSystemAmount(variable string) bool {
	name := strings.ToUpper(variable)
	isAmount := slices.ContainsFunc([]string{" ENERGY", " RATE", " VOLUME", " MASS"}, func(end string) bool { return strings.HasSuffix(name, end) })
	point, isMeasured := measured()[name]
	if isMeasured {
		return isAmount && point > interp.BeginTimestepBeforePredictor && point < interp.EndOfZoneTimestepBeforeZoneReporting
	}
	return isAmount && !IsMeter(name) && slices.ContainsFunc(equipment, func(start string) bool { return strings.HasPrefix(name, start) })
}

// ReportedAfter gives the last calling point whose result an output variable shows in the same timestep.
func ReportedAfter(o ems.Output) interp.CallingPoint {
	if o.IsPerSystemStep {
		return interp.EndOfSystemTimestepBeforeHVACReporting
	}
	return interp.EndOfZoneTimestepBeforeZoneReporting
}
