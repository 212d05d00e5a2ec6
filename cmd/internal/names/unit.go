package names

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/model"
)

// UnitOf gives the unit that EnergyPlus or the model states for an entry's kind, type and control.
// It gives "" if they state none, or disagree. The kind of a sensor is Variable, even if it reads a meter.
func UnitOf(m *model.Model, v version.Version, e Entry) string {
	c := &checker{version: v}
	name := withoutUnit(e.Type)
	rows, _ := c.inTable(e.Kind, c.modern(name))
	var stated []string
	if e.Kind == Variable {
		rows = slices.Concat(rows, table().find(Meter, c.modern(name)))
		for _, own := range ownOutputs(m) {
			if strings.EqualFold(own.Type, name) {
				stated = append(stated, own.Unit)
			}
		}
	}
	for _, r := range rows {
		if strings.EqualFold(r.Control, c.modern(e.Control)) {
			stated = append(stated, r.Unit)
		}
	}
	if len(slices.Compact(stated)) != 1 {
		return ""
	}
	return stated[0]
}
