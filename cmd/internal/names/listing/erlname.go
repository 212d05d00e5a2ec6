package listing

import (
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// objectTypes gives the EMS object that uses each kind, without its prefix.
var objectTypes = map[names.Kind]string{names.Variable: "Sensor", names.Meter: "Sensor", names.Actuator: "Actuator", names.Internal: "InternalVariable"}

// maxName leaves room for a number within the 100 characters that EnergyPlus documents for a name.
const maxName = 92

var (
	identifier = pattern.Lazy(`\w+`)
	word       = pattern.Lazy(`[A-Za-z0-9]+`)
)

// name gives each row the model's name for it, or else a new one.
func name(m *model.Model, rows []Row) {
	declared, taken := declarations(m), takenNames(m)
	for i := range rows {
		r := &rows[i]
		r.Name, r.IsDeclared = declared[identity(r.Entry)]
		if r.IsDeclared {
			continue
		}
		stem := describe(r.Entry)
		r.Name = stem
		for n := 2; taken[strings.ToUpper(r.Name)]; n++ {
			r.Name = fmt.Sprint(stem, "_", n)
		}
		taken[strings.ToUpper(r.Name)] = true
	}
}

func declarations(m *model.Model) map[names.Entry]string {
	declared := map[names.Entry]string{}
	for _, kind := range []names.Kind{names.Variable, names.Actuator, names.Internal} {
		for _, o := range m.All(ems.Prefix + objectTypes[kind]) {
			declared[identity(names.Entry{Kind: kind, Key: o.Field(1).Text, Type: o.Field(2).Text, Control: o.Field(3).Text})] = o.Field(0).Text
		}
	}
	return declared
}

// takenNames has every word of the model, since a new global would capture even a program's local variable.
func takenNames(m *model.Model) map[string]bool {
	taken := map[string]bool{}
	for _, name := range builtin.Variables {
		taken[strings.ToUpper(name)] = true
	}
	for _, o := range m.Objects {
		for _, f := range o.Fields {
			for _, name := range identifier().FindAllString(f.Text, -1) {
				taken[strings.ToUpper(name)] = true
			}
		}
	}
	return taken
}

// describe gives a name such as Office_Zone_Mean_Air_Temperature.
func describe(e names.Entry) string {
	text := e.Type
	if e.Kind == names.Actuator {
		text = e.Control + " Override"
	}
	if e.Key != "Environment" {
		text = e.Key + " " + text
	}
	name := strings.Join(word().FindAllString(text, -1), "_")
	if name == "" || name[0] <= '9' {
		name = objectTypes[e.Kind] + "_" + name
	}
	return name[:min(len(name), maxName)]
}
