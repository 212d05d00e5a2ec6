// Package listing writes a building's names for a person, for other software, or as objects to paste.
package listing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/cmd/internal/names/exact"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/model"
)

// Kinds is the order of a listing.
var Kinds = []names.Kind{names.Variable, names.Meter, names.Actuator, names.Internal}

// Row is an entry with a name for Erl.
type Row struct {
	names.Entry
	Name string
	// IsDeclared marks a Name that the model already gives this entry.
	IsDeclared bool
	IsExact    bool
}

// Rows lists what is known, and fills its gaps with what the model implies.
func Rows(m *model.Model, known, implied names.List) []Row {
	implied.Entries = withoutEmptySums(m, implied.Entries)
	rows := merge(known, implied)
	respellKeys(m, rows)
	slices.SortStableFunc(rows, func(a, b Row) int {
		return cmp.Or(slices.Index(Kinds, a.Kind)-slices.Index(Kinds, b.Kind),
			strings.Compare(a.Type, b.Type), strings.Compare(a.Control, b.Control), strings.Compare(a.Key, b.Key))
	})
	rows = slices.CompactFunc(rows, func(a, b Row) bool { return identity(a.Entry) == identity(b.Entry) })
	name(m, rows)
	return rows
}

// respellKeys gives back the model's own spelling to the keys that EnergyPlus lists in capitals.
func respellKeys(m *model.Model, rows []Row) {
	spellings := map[string]string{}
	for _, o := range slices.Backward(m.Objects) {
		for _, f := range o.Fields {
			spellings[syntax.Upper(f.Text)] = f.Text
		}
	}
	for i, r := range rows {
		rows[i].Key = cmp.Or(spellings[r.Key], r.Key)
	}
}

// merge takes from implied the kinds that known lacks, and the keys of the entries for which known has none.
func merge(known, implied names.List) (rows []Row) {
	impliedKeys := map[names.Entry][]string{}
	for _, e := range implied.Entries {
		if !known.Exact[e.Kind] {
			rows = append(rows, Row{Entry: e})
		}
		keyless := e
		keyless.Key = exact.AnyKey
		impliedKeys[identity(keyless)] = append(impliedKeys[identity(keyless)], e.Key)
	}
	for _, e := range known.Entries {
		keys := impliedKeys[identity(e)]
		if e.Key != exact.AnyKey || len(keys) == 0 {
			rows = append(rows, Row{Entry: e, IsExact: e.Key != exact.AnyKey})
			continue
		}
		for _, key := range keys {
			e.Key = key
			rows = append(rows, Row{Entry: e})
		}
	}
	return rows
}

// sums are variables that add up what a zone has, and that the table gives to every zone.
var sums = map[string]string{
	"Zone People ": "People", "Space People ": "People", "Zone Lights ": "Lights", "Space Lights ": "Lights",
	"Zone Opaque Surface ": "Output:Diagnostics",
}

// withoutEmptySums leaves out those that need a type of object which the model lacks.
func withoutEmptySums(m *model.Model, entries []names.Entry) []names.Entry {
	entries = slices.Clone(entries)
	for prefix, needed := range sums {
		if len(m.All(needed)) == 0 {
			entries = slices.DeleteFunc(entries, func(e names.Entry) bool { return strings.HasPrefix(e.Type, prefix) })
		}
	}
	return entries
}

// identity is equal for entries that EnergyPlus takes for the same.
func identity(e names.Entry) names.Entry {
	if e.Kind == names.Meter {
		e.Kind, e.Key = names.Variable, "" // a sensor does not say which it reads
	}
	return names.Entry{Kind: e.Kind, Key: strings.ToUpper(e.Key), Type: strings.ToUpper(e.Type), Control: strings.ToUpper(e.Control)}
}

// Find keeps the rows that hold each of the words somewhere, in any letter case.
func Find(rows []Row, words string) []Row {
	wanted := strings.Fields(strings.ToUpper(words))
	return slices.DeleteFunc(rows, func(r Row) bool {
		text := strings.ToUpper(strings.Join([]string{string(r.Kind), objectTypes[r.Kind], r.Key, r.Type, r.Control}, " "))
		return slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(text, word) })
	})
}
