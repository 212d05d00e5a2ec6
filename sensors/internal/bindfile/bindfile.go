// Package bindfile reads the TOML file that says what feeds each sensor.
package bindfile

import (
	"fmt"

	"github.com/erlrun/erlrun/internal/files/tomlfile"
	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

const newestVersion = 1

// AsRecorded is the unit that turns conversion off.
const AsRecorded = "as recorded"

// Kind is the key that gives a binding its value.
type Kind string

// The kinds.
const (
	Column   Kind = "column"
	Constant Kind = "constant"
	CSE      Kind = "cse"
	Willow   Kind = "willow"
)

var kinds = []string{string(Column), string(Constant), string(CSE), string(Willow)}

// Binding is one entry of [sensors].
type Binding struct {
	Name     model.Field
	Kind     Kind
	Text     model.Field // the column's name, or the expression
	Constant float64
	Unit     model.Field // empty, AsRecorded, or one that package units knows
}

// Read gives the bindings in the order written.
func Read(path string) ([]Binding, error) {
	root, err := tomlfile.Read(path)
	if err != nil {
		return nil, err
	}
	if root.Get("sensors") == nil {
		return nil, fmt.Errorf("%s: a binding file needs a line [sensors], with one line under it for each sensor", path)
	}
	var c tomlfile.Checker
	c.Version(root, newestVersion)
	c.Table(root, "version", "sensors")
	var bindings []Binding
	for _, entry := range c.Table(root.Get("sensors")) {
		bindings = append(bindings, read(&c, entry))
	}
	return bindings, c.Err()
}

func read(c *tomlfile.Checker, entry *tomlfile.Value) Binding {
	b := Binding{Name: entry.Key}
	switch entry.Kind {
	case tomlfile.Text:
		b.Kind, b.Text = Column, entry.Field
		return b
	case tomlfile.Number, tomlfile.Bool:
		b.Kind, b.Constant = Constant, entry.Number
		return b
	}
	problems, given := len(c.Problems), 0
	c.Table(entry, append([]string{"unit"}, kinds...)...)
	for _, kind := range kinds {
		if value := entry.Get(kind); value != nil {
			given++
			b.Kind = Kind(kind)
			if b.Kind == Constant {
				b.Constant = c.Number(value)
			} else {
				b.Text = c.Text(value)
			}
		}
	}
	if given != 1 && len(c.Problems) == problems {
		c.Fail(entry, b.Name.Text+" needs exactly one of "+words.List(kinds), `For example: `+b.Name.Text+` = { column = "Zone Temp", unit = "°F" }`)
	}
	b.Unit = c.Text(entry.Get("unit"))
	if _, known := units.Parse(b.Unit.Text); !known && b.Unit.Text != "" && b.Unit.Text != AsRecorded {
		c.Problems = append(c.Problems, b.Unit.Error(0, "bad-field", "this is not a unit that erlrun knows",
			`Units are written like °F, degF, cfm, gpm, inH2O, kW or %. To convert nothing, write "`+AsRecorded+`".`))
	}
	return b
}
