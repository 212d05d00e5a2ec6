package names

import (
	_ "embed"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/erlrun/erlrun/cmd/internal/names/keys"
)

// tableText is written by ./generate, which describes its form.
//
//go:embed table.tsv
var tableText string

// owners says which keys a name can have.
type owners struct {
	usual    []string        // classes whose objects nearly all offer it
	families map[string]bool // of every class that can
	fixed    []string        // keys that name no object, such as Environment
	isUsual  bool            // every building has the fixed keys
	unknown  bool            // no run showed its keys
	anyKey   bool            // EnergyPlus makes up its keys
}

// row is one name, without its key.
type row struct {
	Entry
	*owners
	listed []string // the keys, in an exact list
}

// catalogue finds rows by their type.
type catalogue struct {
	rows     []*row
	byType   map[typeName][]*row
	patterns []*row // whose names have a part in braces, which varies
}

type typeName struct {
	kind  Kind
	upper string
}

func (c *catalogue) add(r *row) {
	if c.byType == nil {
		c.byType = map[typeName][]*row{}
	}
	name := typeName{r.Kind, strings.ToUpper(r.Type)}
	c.rows = append(c.rows, r)
	c.byType[name] = append(c.byType[name], r)
}

// find gives the rows of a type. An actuator's has one for each control.
func (c *catalogue) find(kind Kind, name string) []*row {
	return c.byType[typeName{kind, strings.ToUpper(name)}]
}

func (c *catalogue) types(kind Kind) []string {
	var all []string
	for _, r := range c.rows {
		if r.Kind == kind {
			all = append(all, r.Type)
		}
	}
	return all
}

// facts is what EnergyPlus can offer to any building.
type facts struct {
	catalogue
	classes  map[string]keys.Class // by name in upper case
	surveyed map[string]bool       // the classes that some run had
}

var table = sync.OnceValue(func() *facts {
	t := &facts{classes: map[string]keys.Class{}, surveyed: map[string]bool{}}
	var current *owners
	for line := range strings.Lines(tableText) {
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		switch cells[0] {
		case "#":
		case "class":
			t.addClass(cells[1], strings.Fields(cells[2]))
		case "keys":
			current = parseOwners(cells[1:])
		default:
			r := &row{Entry: Entry{Kind: Kind(cells[0]), Type: cells[1], Control: cells[2], Unit: cells[3]}, owners: current}
			if strings.Contains(line, "{") {
				t.patterns = append(t.patterns, r)
			} else {
				t.add(r)
			}
		}
	}
	return t
})

func (t *facts) addClass(name string, traits []string) {
	class := keys.Class{Name: name}
	for _, trait := range traits {
		class.Unnamed = class.Unnamed || trait == "unnamed"
		t.surveyed[name] = t.surveyed[name] || trait == "surveyed"
		if field, err := strconv.Atoi(trait); err == nil {
			class.Nodes = append(class.Nodes, field)
		}
	}
	t.classes[strings.ToUpper(name)] = class
}

func parseOwners(cells []string) *owners {
	o := &owners{families: map[string]bool{}}
	for _, cell := range cells {
		name, isRare := strings.CutPrefix(cell, "~")
		key, isFixed := strings.CutPrefix(name, "=")
		switch {
		case cell == "?":
			o.unknown = true
		case cell == "*":
			o.anyKey = true
		case isFixed:
			o.fixed = append(o.fixed, key)
			o.isUsual = !isRare
		default:
			o.families[family(name)] = true
			if !isRare {
				o.usual = append(o.usual, name)
			}
		}
	}
	return o
}

// family groups the classes that tend to offer the same names, since no survey sees every class in every setting.
func family(class string) string {
	first, _, _ := strings.Cut(keys.Base(class), ":")
	switch first {
	case "Space":
		return "Zone"
	case "BuildingSurface", "FenestrationSurface", "Wall", "RoofCeiling", "Roof", "Ceiling", "Floor", "Window", "Door", "GlazedDoor",
		"InternalMass", "Shading":
		return "Surface"
	case "Table":
		return "Curve"
	case "HeaderedPumps":
		return "Pump"
	case "CoilSystem":
		return "Coil"
	case "CondenserLoop":
		return "PlantLoop"
	case "ExternalInterface":
		return "Schedule"
	}
	return first
}

const fuels = `Electricity|NaturalGas|Gasoline|Diesel|Coal|Propane|FuelOilNo[12]|OtherFuel[12]|DistrictCooling|DistrictHeating(?:Water|Steam)`

var blanks = strings.NewReplacer(`\{n\}`, `\d+`, `\{fuel\}`, "(?:"+fuels+")", `\{\}`, ".*")

// fits reports whether a name is one of those that a pattern stands for.
func fits(pattern, name string) bool {
	start, _, _ := strings.Cut(pattern, "{")
	if !strings.HasPrefix(strings.ToUpper(name), strings.ToUpper(start)) {
		return false
	}
	return regexp.MustCompile("(?i)^" + blanks.Replace(regexp.QuoteMeta(pattern)) + "$").MatchString(name)
}
