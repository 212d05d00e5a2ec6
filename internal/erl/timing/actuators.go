package timing

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// actuatorTable has the last calling point at which an override acts in the same timestep.
//
// The measured rows are from EnergyPlus 25.2. Each actuator had a room of its own, and the system timestep
// was held to the zone's. A program began the override at noon, from each calling point in turn. The last
// point is the latest at which the room's air, in that very timestep, differed from a run with no override.
// Where a type has several controls or classes, at least one was tried. The other rows follow from the order
// of calls in EnergyPlus's source.
//
// A schedule's row is for the type of object that uses it, in the field of that number from 0.
// An empty control or field matches any, and so does a * that ends a type.
//
//go:embed actuators.tsv
var actuatorTable string

type actuatorRow struct {
	kind, objectType, detail string
	last                     interp.CallingPoint
}

var actuatorRows = sync.OnceValue(func() (rows []actuatorRow) {
	for line := range strings.Lines(actuatorTable) {
		cells := strings.Split(line, "\t")
		if point, ok := builtin.FindPoint(cells[3]); ok {
			rows = append(rows, actuatorRow{cells[0], cells[1], cells[2], interp.CallingPoint(point)})
		}
	}
	return rows
})

func findRow(kind, objectType, detail string) (interp.CallingPoint, bool) {
	for _, row := range actuatorRows() {
		want, isPrefix := strings.CutSuffix(row.objectType, "*")
		got := objectType
		if isPrefix {
			got = got[:min(len(got), len(want))]
		}
		if row.kind == kind && strings.EqualFold(got, want) && (row.detail == "" || strings.EqualFold(row.detail, detail)) {
			return row.last, true
		}
	}
	return 0, false
}

// Use is an object that reads a schedule.
type Use struct {
	Object model.Object
	Field  int
	// Last is the last calling point at which the object sees an override in the same timestep.
	Last interp.CallingPoint
}

// Actuators answers for the actuators of one model.
type Actuators struct {
	uses map[string][]Use // by schedule, in capitals
}

// ActuatorsOf finds what uses each schedule that an actuator of the model overrides.
func ActuatorsOf(m *model.Model) Actuators {
	uses := map[string][]Use{}
	lengths := map[int]bool{} // spares nearly every field of a large model the change of case
	for _, o := range m.All(ems.ActuatorTypes...) {
		if name := o.Field(1).Text; IsSchedule(o) && name != "" {
			uses[strings.ToUpper(name)] = nil
			lengths[len(name)] = true
		}
	}
	for _, o := range m.Objects {
		for i, f := range o.Fields {
			if i == 0 || !lengths[len(f.Text)] {
				continue
			}
			name := strings.ToUpper(f.Text)
			if _, isActuated := uses[name]; !isActuated {
				continue
			}
			if last, found := findRow("schedule", o.Type, strconv.Itoa(i)); found {
				uses[name] = append(uses[name], Use{o, i, last})
			}
		}
	}
	return Actuators{uses}
}

// IsSchedule reports whether an actuator's object overrides a schedule.
func IsSchedule(actuator model.Object) bool {
	return strings.EqualFold(actuator.Field(3).Text, "Schedule Value")
}

// Uses gives the objects, of those in the table, that read the schedule that an actuator overrides.
func (a Actuators) Uses(actuator model.Object) []Use {
	if !IsSchedule(actuator) {
		return nil
	}
	return a.uses[strings.ToUpper(actuator.Field(1).Text)]
}

// LastPoint gives, as Last, the last calling point at which an actuator wholly acts in the same timestep.
// For a schedule, the Use is the one that reads it first. Otherwise it has no Object.
func (a Actuators) LastPoint(actuator model.Object) (first Use, known bool) {
	if uses := a.Uses(actuator); len(uses) > 0 {
		return slices.MinFunc(uses, func(a, b Use) int { return cmp.Compare(a.Last, b.Last) }), true
	}
	first.Last, known = findRow("actuator", actuator.Field(2).Text, actuator.Field(3).Text)
	return first, known
}
