package pack

import (
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// unitDefinition is a Unit of modelDescription.xml. Its name is Modelica's, where C would be a coulomb.
type unitDefinition struct {
	Name     string `xml:"name,attr"`
	BaseUnit si
}

// si has the exponents of the base units. A value x is factor*x + offset in those, and a factor left out is 1.
type si struct {
	Kg     int     `xml:"kg,attr,omitempty"`
	M      int     `xml:"m,attr,omitempty"`
	S      int     `xml:"s,attr,omitempty"`
	A      int     `xml:"A,attr,omitempty"`
	K      int     `xml:"K,attr,omitempty"`
	Mol    int     `xml:"mol,attr,omitempty"`
	Cd     int     `xml:"cd,attr,omitempty"`
	Rad    int     `xml:"rad,attr,omitempty"`
	Factor float64 `xml:"factor,attr,omitempty"`
	Offset float64 `xml:"offset,attr,omitempty"`
}

// difference is EnergyPlus's unit for a difference of temperatures, which an importer must convert with no offset.
const difference = "deltaC"

var knownUnits = []struct {
	spellings string // EnergyPlus's
	name      string
	base      si
}{
	{"C", "degC", si{K: 1, Offset: 273.15}},
	{difference, "K", si{K: 1}},
	{"K/m", "K/m", si{M: -1, K: 1}},
	{"K/W", "K/W", si{Kg: -1, M: -2, S: 3, K: 1}},
	{"fraction ratio", "1", si{}},
	{"kgWater/kgDryAir kg/kg", "kg/kg", si{}},
	{"W/W", "W/W", si{}},
	{"%", "%", si{Factor: 0.01}},
	{"ppm", "ppm", si{Factor: 1e-6}},
	{"W", "W", si{Kg: 1, M: 2, S: -3}},
	{"W/m2", "W/m2", si{Kg: 1, S: -3}},
	{"W/K", "W/K", si{Kg: 1, M: 2, S: -3, K: -1}},
	{"W/m-K W/mK", "W/(m.K)", si{Kg: 1, M: 1, S: -3, K: -1}},
	{"W/m2-K W/m2K W/m2-C", "W/(m2.K)", si{Kg: 1, S: -3, K: -1}},
	{"J", "J", si{Kg: 1, M: 2, S: -2}},
	{"J/m2", "J/m2", si{Kg: 1, S: -2}},
	{"J/kg J/kgWater", "J/kg", si{M: 2, S: -2}},
	{"J/kg-K J/kgK J/kg-C", "J/(kg.K)", si{M: 2, S: -2, K: -1}},
	{"Pa", "Pa", si{Kg: 1, M: -1, S: -2}},
	{"kg", "kg", si{Kg: 1}},
	{"kg/s kgWater/s", "kg/s", si{Kg: 1, S: -1}},
	{"kg/m3", "kg/m3", si{Kg: 1, M: -3}},
	{"kg/m2-s kg_m2s", "kg/(m2.s)", si{Kg: 1, M: -2, S: -1}},
	{"kmol/s", "kmol/s", si{S: -1, Mol: 1, Factor: 1000}},
	{"umol/m2-s", "umol/(m2.s)", si{M: -2, S: -1, Mol: 1, Factor: 1e-6}},
	{"m", "m", si{M: 1}},
	{"m2", "m2", si{M: 2}},
	{"m3", "m3", si{M: 3}},
	{"L", "l", si{M: 3, Factor: 0.001}},
	{"m/s", "m/s", si{M: 1, S: -1}},
	{"m3/s", "m3/s", si{M: 3, S: -1}},
	{"s", "s", si{S: 1}},
	{"min", "min", si{S: 1, Factor: 60}},
	{"hr", "h", si{S: 1, Factor: 3600}},
	{"ach", "1/h", si{S: -1, Factor: 1.0 / 3600}},
	{"rad", "rad", si{Rad: 1}},
	{"deg degree degrees", "deg", si{Rad: 1, Factor: math.Pi / 180}},
	{"rev/min", "rev/min", si{S: -1, Rad: 1, Factor: math.Pi / 30}},
	{"lux", "lx", si{M: -2, Cd: 1}},
	{"cd/m2", "cd/m2", si{M: -2, Cd: 1}},
	{"lum/W", "lm/W", si{Kg: -1, M: -2, S: 3, Cd: 1}},
	{"A", "A", si{A: 1}},
	{"Ah", "A.h", si{S: 1, A: 1, Factor: 3600}},
	{"V", "V", si{Kg: 1, M: 2, S: -3, A: -1}},
}

// define ignores letter case, as EnergyPlus does.
func define(spelling string) (unitDefinition, bool) {
	for _, known := range knownUnits {
		if slices.Contains(strings.Fields(strings.ToUpper(known.spellings)), strings.ToUpper(spelling)) {
			return unitDefinition{known.name, known.base}, true
		}
	}
	return unitDefinition{}, false
}

// statedUnit gives EnergyPlus's unit for what a variable senses or actuates, or else the one on which
// its output variables agree, or else "".
func statedUnit(m *model.Model, p *interp.Program, v interp.Variable) string {
	version := ems.Of(p).Version
	kinds := map[interp.Kind]names.Kind{interp.Sensor: names.Variable, interp.Actuator: names.Actuator, interp.Internal: names.Internal}
	if v.Type != "" {
		unit := names.UnitOf(m, version, names.Entry{Kind: kinds[v.Kind], Type: v.Type, Control: v.Control})
		if _, isKnown := define(unit); isKnown {
			return unit
		}
	}
	agreed := ""
	for _, report := range v.Reports {
		unit := names.UnitOf(m, version, names.Entry{Kind: names.Variable, Type: report})
		if agreed == "" {
			agreed = unit
		} else if unit != "" && !strings.EqualFold(unit, agreed) {
			return ""
		}
	}
	return agreed
}
