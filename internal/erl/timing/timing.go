// Package timing says when in a timestep a sensor shows the present value.
package timing

import (
	_ "embed"
	"strings"
	"sync"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/interp"
)

// timingTable was measured on eleven models. Where a variable had several answers, it has the commonest.
//
//go:embed timing.tsv
var timingTable string

var measured = sync.OnceValue(func() map[string]interp.CallingPoint {
	points := map[string]interp.CallingPoint{}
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
func CurrentFrom(variable string, v version.Version) interp.CallingPoint {
	if IsMeter(variable) && !v.Has(version.LiveMeters) {
		return interp.EndOfZoneTimestepAfterZoneReporting
	}
	if point, found := measured()[strings.ToUpper(variable)]; found {
		return point
	}
	return interp.EndOfSystemTimestepBeforeHVACReporting
}

// IsMeter reports whether a sensor's variable is a meter, such as Electricity:Facility.
func IsMeter(variable string) bool { return strings.Contains(variable, ":") }
