package ems

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/numeric/curve"
	"github.com/erlrun/erlrun/model"
)

// maxTrendValues bounds the depths of all trends together: a year of minutes for each of 19.
const maxTrendValues = 10_000_000

var objectTypes = []string{
	Prefix + "Sensor", Prefix + "Actuator", Prefix + "ProgramCallingManager", Prefix + "Program", Prefix + "Subroutine",
	Prefix + "GlobalVariable", Prefix + "OutputVariable", Prefix + "MeteredOutputVariable", Prefix + "TrendVariable",
	Prefix + "InternalVariable", Prefix + "CurveOrTableIndexVariable", Prefix + "ConstructionIndexVariable",
}

// ActuatorTypes are the objects that declare an actuator. Their first four fields agree.
var ActuatorTypes = []string{Prefix + "Actuator", "ExternalInterface:Actuator",
	"ExternalInterface:FunctionalMockupUnitImport:To:Actuator", "ExternalInterface:FunctionalMockupUnitExport:To:Actuator"}

var externalTypes = []string{"ExternalInterface:Variable",
	"ExternalInterface:FunctionalMockupUnitImport:To:Variable", "ExternalInterface:FunctionalMockupUnitExport:To:Variable"}

var constructionTypes = []string{"Construction", "Construction:CfactorUndergroundWall", "Construction:FfactorGroundFloor",
	"Construction:AirBoundary", "Construction:ComplexFenestrationState", "Construction:WindowEquivalentLayer",
	"Construction:WindowDataFile", "Construction:InternalSource"}

// checkTypes catches a misspelt EMS object, which would otherwise be passed over like the rest of the building.
func (u *Unit) checkTypes(m *model.Model) {
	const stem = len("EnergyMan")
	for _, o := range m.Objects {
		if len(o.Type) > stem && strings.EqualFold(o.Type[:stem], Prefix[:stem]) &&
			!slices.ContainsFunc(objectTypes, func(t string) bool { return strings.EqualFold(t, o.Type) }) {
			u.fail(model.Field{Text: o.Type, Pos: o.Pos}, "syntax", "EnergyPlus has no object of this type", "")
			u.suggest(o.Type, objectTypes)
		}
	}
}

func (u *Unit) declareVariables(m *model.Model) {
	for _, name := range builtin.Variables {
		u.Variables = append(u.Variables, Variable{Name: model.Field{Text: name}, Routine: None})
	}
	for _, o := range m.All(Prefix + "Sensor") {
		u.declare(o, 0, Sensor)
		u.require(o, 2, "the name of an output variable or meter")
	}
	for _, o := range m.All(ActuatorTypes...) {
		u.declare(o, 0, Actuator)
	}
	for _, o := range m.All(Prefix + "InternalVariable") {
		u.declare(o, 0, Internal)
	}
	// EnergyPlus makes the built-ins only now, so those three kinds may take a built-in's name.
	for i, name := range builtin.Variables {
		if u.lacksBuiltIn(i) {
			u.newer[syntax.Upper(name)] = i
		} else if _, taken := u.globals[syntax.Upper(name)]; !taken {
			u.globals[syntax.Upper(name)] = i
		}
	}
	for _, o := range m.All(Prefix + "GlobalVariable") {
		for i := range o.Fields {
			u.declare(o, i, Global)
		}
	}
	for _, o := range m.All(externalTypes...) {
		u.declare(o, 0, External)
	}
}

// require reports an empty field.
func (u *Unit) require(o model.Object, field int, what string) bool {
	if o.Field(field).Text == "" {
		u.fail(o.Field(field), "bad-field", fmt.Sprintf("this %s lacks %s", o.Type, what), "Fill the field in, or remove the comma that leaves it empty.")
	}
	return o.Field(field).Text != ""
}

// declare gives the new variable, or nil.
func (u *Unit) declare(o model.Object, field int, kind Kind) *Variable {
	name := o.Field(field)
	if !u.require(o, field, "a variable's name") {
		return nil
	}
	u.checkName(name, " -+.", true)
	if earlier, taken := u.globals[syntax.Upper(name.Text)]; taken {
		message := name.Text + " is a built-in variable"
		if v := u.Variables[earlier]; v.Kind != BuiltIn {
			message = fmt.Sprintf("%s is also declared at %s", name.Text, v.Name.Pos)
		}
		u.fail(name, "duplicate-name", message, "Rename or remove this one. Letter case makes no difference.")
		return nil
	}
	u.globals[syntax.Upper(name.Text)] = len(u.Variables)
	u.Variables = append(u.Variables, Variable{Name: name, Kind: kind, Routine: None, Object: o})
	return &u.Variables[len(u.Variables)-1]
}

func (u *Unit) checkName(name model.Field, forbidden string, isVariable bool) {
	const fix = "Use only letters, digits and _, and start with a letter."
	if at := strings.IndexAny(name.Text, forbidden); at >= 0 {
		u.Errors = append(u.Errors, name.Error(at, "bad-name", fmt.Sprintf("EnergyPlus refuses %q in this name", name.Text[at:at+1]), fix))
	} else if isVariable && strings.IndexAny(name.Text, "0123456789") == 0 {
		u.fail(name, "bad-name", "a variable's name cannot start with a digit", fix)
	}
}

func (u *Unit) declareIndexes(m *model.Model) {
	if variables := m.All(Prefix + "CurveOrTableIndexVariable"); len(variables) > 0 {
		curves := curve.Load(m)
		curves.LimitsFans = u.Version.Has(version.FanCurveLimits)
		for _, o := range variables {
			if v := u.declare(o, 0, Index); v != nil {
				u.findCurve(v, curves)
			}
		}
	}
	variables := m.All(Prefix + "ConstructionIndexVariable")
	if len(variables) == 0 {
		return
	}
	var names []string
	numbers := map[string]int{}
	constructions := m.All(constructionTypes...)
	for _, o := range constructions {
		names = append(names, o.Field(0).Text)
		numbers[syntax.Upper(o.Field(0).Text)] = len(names)
	}
	for _, o := range variables {
		name := o.Field(1)
		key := syntax.Upper(name.Text)
		if numbers[key] == 0 && len(constructions) > 0 {
			u.fail(name, "missing-object", "the model has no construction named "+name.Text, "")
			u.suggest(name.Text, names)
		} else if numbers[key] == 0 {
			numbers[key] = len(numbers) + 1 // a file of EMS objects alone: Erl needs only a number for each
		}
		if v := u.declare(o, 0, Index); v != nil {
			v.Number = numbers[key]
		}
	}
}

func (u *Unit) findCurve(v *Variable, curves *curve.Set) {
	name := v.Object.Field(1)
	number, found := curves.Index(name.Text)
	if !found {
		u.fail(name, "missing-object", "the model has no curve or table named "+name.Text, "If it is in another file, give that file too.")
		u.suggest(name.Text, curves.Names())
		return
	}
	var err error
	v.Number = number
	v.Curve, err = curves.Curve(number)
	u.add(err, name)
}

// add records an error, at the given field unless it has a place of its own.
func (u *Unit) add(err error, at model.Field) {
	var problem *model.Error
	if errors.As(err, &problem) {
		u.Errors = append(u.Errors, problem)
	} else if err != nil {
		u.fail(at, "bad-field", err.Error(), "")
	}
}

func (u *Unit) declareTrends(m *model.Model) {
	total, names := 0, map[string]model.Position{}
	for _, o := range m.All(Prefix + "TrendVariable") {
		name, logged := o.Field(0), o.Field(1)
		if !u.require(o, 0, "a name") || !u.require(o, 1, "the variable to log") || !u.isNew(names, name, "trend") {
			continue
		}
		u.checkName(name, " -+.", true)
		variable, found := u.Find(None, logged.Text)
		if !found {
			u.fail(logged, "unknown-name", "there is no global variable "+logged.Text+" to log", "A trend cannot log a program's own variable: declare it as a GlobalVariable.")
			u.suggest(logged.Text, u.Names(None))
			continue
		}
		u.globals[syntax.Upper(name.Text)] = variable
		switch depth, err := o.Field(2).Number(0); {
		case err != nil:
			u.add(err, name)
		case depth < 1:
			u.fail(o.Field(2), "bad-field", "a trend must log at least 1 timestep", "")
		case depth > float64(maxTrendValues-total):
			u.fail(o.Field(2), "limit", "the trends would log more than 10,000,000 values between them, which is the limit", "Log only as many timesteps as the programs look back.")
		default:
			total += int(depth)
			u.Variables[variable].Depth = int(depth) // of several trends on one variable, EnergyPlus uses the last
			u.Trends = append(u.Trends, Trend{Name: name, Variable: variable, Depth: int(depth)})
		}
	}
}

// isNew records a name, and reports one that an object of the same kind has taken.
func (u *Unit) isNew(taken map[string]model.Position, name model.Field, kind string) bool {
	if earlier, found := taken[syntax.Upper(name.Text)]; found {
		u.fail(name, "duplicate-name", fmt.Sprintf("the %s at %s is also named %s", kind, earlier, name.Text), "Rename or remove this one.")
		return false
	}
	taken[syntax.Upper(name.Text)] = name.Pos
	return true
}

func (u *Unit) declareOutputs(m *model.Model) {
	for _, o := range m.All(Prefix+"OutputVariable", Prefix+"MeteredOutputVariable") {
		name, frequency, owner := o.Field(1), o.Field(3), o.Field(4)
		isMetered := !strings.EqualFold(o.Type, Prefix+"OutputVariable")
		if isMetered {
			frequency, owner = o.Field(2), o.Field(3)
		}
		routine, found := None, true
		if owner.Text != "" {
			routine, found = u.findRoutine(owner)
		}
		if !found || !u.require(o, 1, "the variable to report") {
			continue
		}
		variable, found := u.Find(routine, name.Text)
		if !found {
			fix := ""
			if routine == None {
				fix = "For a program's own variable, name the program in this object too."
			}
			u.fail(name, "unknown-name", "there is no variable "+name.Text+" to report", fix)
			u.suggest(name.Text, u.Names(routine))
			continue
		}
		u.Outputs = append(u.Outputs, Output{Name: o.Field(0), Variable: variable,
			IsSummed: isMetered || strings.EqualFold(o.Field(2).Text, "Summed"), IsPerSystemStep: strings.EqualFold(frequency.Text, "SystemTimestep")})
	}
}
