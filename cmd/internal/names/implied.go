package names

import (
	"slices"

	"github.com/erlrun/erlrun/cmd/internal/names/keys"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/model"
)

// Implied lists what objects like the model's usually offer, under EnergyPlus 25.2's names.
// It leaves out what takes a special setting, so Check accepts more than this.
func Implied(m *model.Model) List {
	byClass := map[string][]string{}
	for _, k := range keys.Of(m, table().classes).All {
		if !k.Doubtful {
			byClass[k.Class] = append(byClass[k.Class], k.Name)
		}
	}
	list := List{Source: "the model's objects"}
	for _, r := range table().rows {
		var found []string
		if r.isUsual {
			found = slices.Clone(r.fixed)
		}
		for _, class := range r.usual {
			found = append(found, byClass[class]...)
		}
		if r.Kind == Meter && len(found) > 0 {
			found = []string{""}
		}
		slices.Sort(found)
		for _, key := range slices.Compact(found) {
			entry := r.Entry
			entry.Key = key
			list.Entries = append(list.Entries, entry)
		}
	}
	list.Entries = append(list.Entries, ownOutputs(m)...)
	return list
}

// ownOutputs gives the variables and meters that the model itself defines.
func ownOutputs(m *model.Model) []Entry {
	var entries []Entry
	for _, own := range []struct {
		class, key string
		kind       Kind
		unit       int // the field that has a variable's unit
	}{
		{ems.Prefix + "OutputVariable", "EMS", Variable, 5},
		{ems.Prefix + "MeteredOutputVariable", "EMS", Variable, 8},
		{"PythonPlugin:OutputVariable", "PythonPlugin", Variable, 4},
		{"Meter:Custom", "", Meter, 0},
		{"Meter:CustomDecrement", "", Meter, 0},
	} {
		for _, o := range m.All(own.class) {
			entry := Entry{Kind: own.kind, Key: own.key, Type: withoutUnit(o.Field(0).Text)}
			if own.kind == Variable {
				entry.Unit = o.Field(own.unit).Text
			}
			entries = append(entries, entry)
		}
	}
	return entries
}
