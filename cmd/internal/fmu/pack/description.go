package pack

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/fmu"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
)

// description is modelDescription.xml.
type description struct {
	XMLName      xml.Name `xml:"fmiModelDescription"`
	Version      string   `xml:"fmiVersion,attr"`
	Name         string   `xml:"modelName,attr"`
	GUID         string   `xml:"guid,attr"`
	Tool         string   `xml:"generationTool,attr"`
	Naming       string   `xml:"variableNamingConvention,attr"`
	CoSimulation coSimulation
	Units        *unitList  `xml:"UnitDefinitions"`
	Categories   []category `xml:"LogCategories>Category"`
	Experiment   experiment `xml:"DefaultExperiment"`
	Variables    []variable `xml:"ModelVariables>ScalarVariable"`
	Structure    structure  `xml:"ModelStructure"`
}

type coSimulation struct {
	Identifier   string `xml:"modelIdentifier,attr"`
	VariableStep bool   `xml:"canHandleVariableCommunicationStepSize,attr"`
	OwnMemory    bool   `xml:"canNotUseMemoryManagementFunctions,attr"`
	HasState     bool   `xml:"canGetAndSetFMUstate,attr"`
	Serializes   bool   `xml:"canSerializeFMUstate,attr"`
}

type unitList struct{ Unit []unitDefinition }

type category struct {
	Name string `xml:"name,attr"`
}

type experiment struct {
	Start int64  `xml:"startTime,attr"`
	Stop  int64  `xml:"stopTime,attr"`
	Step  string `xml:"stepSize,attr"`
}

type variable struct {
	Name                   string `xml:"name,attr"`
	Reference              int    `xml:"valueReference,attr"`
	Description            string `xml:"description,attr"`
	Causality              string `xml:"causality,attr"`
	Variability            string `xml:"variability,attr"`
	Real, Integer, Boolean *value
}

type value struct {
	Start        string `xml:"start,attr,omitempty"`
	Unit         string `xml:"unit,attr,omitempty"`
	IsDifference bool   `xml:"relativeQuantity,attr,omitempty"`
}

// structure has pointers since the schema refuses an empty list.
type structure struct{ Outputs, InitialUnknowns *unknowns }

type unknowns struct{ Unknown []unknown }

type unknown struct {
	Index        int    `xml:"index,attr"`
	Dependencies string `xml:"dependencies,attr"` // none: only a step changes an output
}

func (u *Unit) describe(guid string) ([]byte, error) {
	newYear := time.Date(u.resource.Year, time.January, 1, 0, 0, 0, 0, time.UTC).Unix()
	d := description{
		Version: "2.0", Name: u.name, GUID: guid, Tool: "erlrun", Naming: "flat",
		CoSimulation: coSimulation{identifier(u.name), true, true, true, true},
		Categories:   []category{{fmu.LogCategories()[fmu.Warning]}, {fmu.LogCategories()[fmu.Error]}},
		Experiment:   experiment{u.first.Unix() - newYear, u.last.Unix() - newYear, number.Format(u.resource.Step.Seconds())},
	}
	var outputs unknowns
	for i, port := range u.resource.Ports {
		d.Variables = append(d.Variables, u.describePort(i))
		if port.Role == fmu.Input || port.Role == fmu.Output {
			d.giveUnit(d.Variables[i].Real, u.units[port.Variable])
		}
		if d.Variables[i].Causality == "output" {
			outputs.Unknown = append(outputs.Unknown, unknown{Index: i + 1})
			d.Structure = structure{&outputs, &outputs}
		}
	}
	text, err := xml.MarshalIndent(d, "", "  ")
	return fmt.Appendf(nil, "%s%s\n", xml.Header, text), err
}

// giveUnit leaves out a unit that it does not know.
func (d *description) giveUnit(v *value, spelling string) {
	unit, isKnown := define(spelling)
	if !isKnown {
		return
	}
	v.Unit, v.IsDifference = unit.Name, strings.EqualFold(spelling, difference)
	if d.Units == nil { // the schema refuses an empty list
		d.Units = &unitList{}
	}
	if !slices.Contains(d.Units.Unit, unit) {
		d.Units.Unit = append(d.Units.Unit, unit)
	}
}

// describePort gives each name of its own a hyphen, which no Erl name has.
func (u *Unit) describePort(reference int) variable {
	v := u.variables[reference]
	about := slices.DeleteFunc(slices.Concat([]string{v.Key, v.Type, v.Control}, v.Reports), func(s string) bool { return s == "" })
	d := variable{
		Name: validName(v.UniqueName), Reference: reference, Causality: "output", Variability: "continuous",
		Description: strings.TrimSuffix(v.Kind.String()+": "+strings.Join(about, ", "), ": "),
	}
	switch u.resource.Ports[reference].Role {
	case fmu.Input:
		d.Causality, d.Real = "input", &value{Start: number.Format(u.resource.Set[v.UniqueName])}
		if v.Kind == interp.BuiltIn {
			d.Variability = "discrete"
		}
	case fmu.Output:
		d.Real = &value{}
	case fmu.Overriding:
		d.Name, d.Description, d.Variability, d.Boolean = d.Name+"-overriding", "false while "+d.Name+" is Null", "discrete", &value{}
	case fmu.Parameter:
		isNamesake := func(p fmu.Port) bool { return p.Role != fmu.Parameter && strings.EqualFold(p.Variable, v.UniqueName) }
		d.Description = "the number that " + d.Name + " is set to"
		if slices.ContainsFunc(u.resource.Ports, isNamesake) {
			d.Name += "-parameter"
		}
		d.Causality, d.Variability, d.Real = "parameter", "fixed", &value{Start: number.Format(u.resource.Params[v.UniqueName])}
	case fmu.StartYear:
		d.Name, d.Description = string(fmu.StartYear), "time 0 is 00:00 on 1 January of this year"
		d.Causality, d.Variability, d.Integer = "parameter", "fixed", &value{Start: strconv.Itoa(u.resource.Year)}
	}
	return d
}

var (
	notInAName        = pattern.Lazy(`[\x00-\x1f\x{fffe}\x{ffff}]`)
	notInAnIdentifier = pattern.Lazy(`[^A-Za-z0-9_]`)
)

// validName spells out the characters that XML or FMI forbids, so that names stay distinct.
func validName(name string) string {
	return notInAName().ReplaceAllStringFunc(name, func(c string) string { return fmt.Sprintf("-%U-", []rune(c)[0]) })
}

func modelName(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// identifier gives a name that C allows, as that of an FMU's library must be.
func identifier(name string) string {
	name = notInAnIdentifier().ReplaceAllString(name, "_")
	if name == "" || name[0] <= '9' {
		return "erl_" + name
	}
	return name
}
