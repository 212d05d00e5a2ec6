package model

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

const (
	osmPrefix    = "OS:"
	handleLength = 38
	fieldSize    = 48 // bytes, apart from its text
)

var handlePattern = pattern.Lazy(`\{[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}\}`)

// osmRenames gives the IDF's type wherever it is more than OpenStudio's without the prefix.
var osmRenames = map[string]string{
	"Site": "Site:Location", "Schedule:Day": "Schedule:Day:Interval", "Schedule:Week": "Schedule:Week:Daily",
	"Schedule:Ruleset": "Schedule:Year", "Schedule:FixedInterval": "Schedule:Compact", "Schedule:VariableInterval": "Schedule:Compact",
	"Table:MultiVariableLookup": "Table:Lookup", "ThermalZone": "Zone", "Surface": "BuildingSurface:Detailed",
	"SubSurface": "FenestrationSurface:Detailed",
}

// osmReader turns OpenStudio's objects into those that its translator gives to EnergyPlus.
// Its objects lack the type's prefix and the handle, so that a name is field 0.
type osmReader struct {
	Model
	byHandle      map[string]*Object
	rules         map[*Object][]*Object // of each ruleset
	firstSpaces   map[*Object]Field     // of each zone and space type
	site, control *Object
	version       []int
	year          int
	spansYears    bool // the run period goes on into a later year
	isWhole       bool // the file is a model, and not some objects copied out of one
	size          int  // in bytes, of the fields made so far

	translated []Object
	problems   Errors
	warnings   Errors
}

func isOSM(o Object) bool {
	return len(o.Type) > len(osmPrefix) && strings.EqualFold(o.Type[:len(osmPrefix)], osmPrefix)
}

// translateOSM keeps any plain IDF objects as they are.
func translateOSM(objects []Object) (*Model, Errors) {
	r := &osmReader{byHandle: map[string]*Object{}}
	r.index(objects)
	r.version = r.readVersion()
	r.isWhole = r.only("Version").Type != ""
	r.year = r.readYear()
	r.spansYears = r.lastYear(r.only("RunPeriod")) > r.year
	r.site, r.control = r.only("Site"), r.only("SimulationControl")
	r.rules = r.findRules()
	r.firstSpaces = r.findFirstSpaces()
	for _, implied := range []string{"Timestep", "RunPeriod"} { // a whole model gets these by default
		if r.isWhole && r.only(implied).Type == "" {
			r.translate(&Object{Type: implied, Pos: r.only("Version").Pos})
		}
	}
	for i := range r.Objects {
		r.translate(&r.Objects[i])
		if r.size > maxFileSize {
			r.fail(r.Objects[i].Field(0), 0, "limit", "the model grows past 256 MB as it is translated, which is the limit", "")
			break
		}
	}
	slices.SortStableFunc(r.problems, func(a, b *Error) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) })
	return &Model{Objects: r.translated, Warnings: r.warnings}, r.problems
}

// index sorts each type by name, ignoring case. OpenStudio's translator does too, which decides which calling manager runs first.
func (r *osmReader) index(objects []Object) {
	type entry struct {
		order, handle string
		object        Object
	}
	var entries []*entry
	for _, o := range objects {
		if !isOSM(o) {
			r.translated = append(r.translated, o)
			continue
		}
		handle := o.Field(0)
		o.Type, o.Fields = o.Type[len(osmPrefix):], o.Fields[min(1, len(o.Fields)):]
		if form, hasLayout := layouts()[strings.ToLower(o.Type)]; hasLayout {
			o.Type = form.objectType
			if !strings.HasPrefix(handle.Text, "{") {
				r.fail(handle, 0, "syntax", "an OpenStudio object starts with its handle, between { and }", "")
			}
		}
		entries = append(entries, &entry{strings.ToUpper(o.Type + " " + o.Field(0).Text), strings.ToLower(handle.Text), o})
	}
	slices.SortStableFunc(entries, func(a, b *entry) int { return strings.Compare(a.order, b.order) })
	r.Objects = make([]Object, len(entries))
	for i, e := range entries {
		r.Objects[i] = e.object
		r.byHandle[e.handle] = &r.Objects[i]
	}
	delete(r.byHandle, "")
}

func (r *osmReader) translate(o *Object) {
	if r.drops(o) {
		return
	}
	objectType := cmp.Or(osmRenames[o.Type], o.Type)
	var fields []Field
	switch o.Type {
	case "EnergyManagementSystem:Sensor":
		fields = r.sensor(o)
	case "EnergyManagementSystem:Actuator":
		fields = r.actuator(o)
	case "EnergyManagementSystem:Program", "EnergyManagementSystem:Subroutine":
		fields = r.routine(o)
	case "Version":
		fields = []Field{{Text: engineOf(r.isBefore), Pos: o.Field(0).Pos}}
	case "Timestep":
		fields = []Field{o.Field(0).or("6")}
	case "Building":
		fields = r.building(o)
	case "Site":
		fields = pick(o, 0, 1, 2, 3, 4, 6)
	case "RunPeriod":
		fields = r.runPeriod(o)
	case "RunPeriodControl:SpecialDays":
		fields = pick(o, 0, 1, 2, 3)
		fields[1].Text = strings.ReplaceAll(fields[1].Text, "5th", "Last")
	case "SizingPeriod:DesignDay":
		fields = r.designDay(o)
	case "Schedule:Rule":
		return
	case "Schedule:Ruleset":
		fields = r.ruleset(o)
	case "Schedule:Day":
		fields = r.daySchedule(o)
	case "Schedule:Week":
		fields = append(pick(o, 0), from(o, 2)...)
	case "Schedule:Year":
		fields = r.yearSchedule(o)
	case "Schedule:Compact":
		fields = compactSchedule(o)
	case "Schedule:FixedInterval":
		fields = r.fixedIntervals(o)
	case "Schedule:VariableInterval":
		fields = r.variableIntervals(o)
	case "Schedule:File":
		fields = r.fileSchedule(o)
	case "Table:MultiVariableLookup":
		fields = r.multiVariableTable(o)
	case "ModelObjectList":
		if r.find(o.Field(1)).Type == "Table:IndependentVariable" {
			objectType, fields = "Table:IndependentVariableList", o.Fields
		}
	default:
		fields = sharedFields(o)
	}
	if fields == nil {
		r.translated = append(r.translated, Object{Type: objectType, Pos: o.Pos, Fields: pick(o, 0)})
	} else {
		r.emit(objectType, o.Pos, fields...)
	}
}

// sharedFields gives the fields that OpenStudio and EnergyPlus have in common, or nil for a type whose fields erlrun never reads.
func sharedFields(o *Object) []Field {
	form, hasLayout := layouts()[strings.ToLower(o.Type)]
	switch {
	case !hasLayout:
		return nil
	case o.Type == "EnergyManagementSystem:GlobalVariable":
		return pick(o, 0)
	case form.list == "":
		return o.Fields[:min(len(o.Fields), len(form.fields))]
	}
	return o.Fields
}

func (r *osmReader) emit(objectType string, pos Position, fields ...Field) {
	named := make([]Field, len(fields))
	for i, f := range fields {
		named[i] = r.withNames(f)
		r.size += fieldSize + len(f.Text)
	}
	r.translated = append(r.translated, Object{Type: objectType, Pos: pos, Fields: withoutTrailingBlanks(named)})
}

// withNames replaces each handle. That shifts any text around it, so such a field keeps its line and has no column.
func (r *osmReader) withNames(f Field) Field {
	if !strings.Contains(f.Text, "{") {
		return f
	}
	var text strings.Builder
	end := 0
	for _, span := range handlePattern().FindAllStringIndex(f.Text, -1) {
		target := r.byHandle[strings.ToLower(f.Text[span[0]:span[1]])]
		if target == nil {
			r.failHandle(f, span[0])
			continue
		}
		name := target.Field(0).Text
		r.size += len(name)
		if r.size > maxFileSize {
			return f
		}
		text.WriteString(f.Text[end:span[0]])
		text.WriteString(name)
		end = span[1]
	}
	if end > 0 && len(f.Text) > handleLength {
		f.Pos.Column = 0
	}
	f.Text = text.String() + f.Text[end:]
	return f
}

// find gives the object that the field points at, or else one without a type.
func (r *osmReader) find(handle Field) *Object {
	if target := r.byHandle[strings.ToLower(handle.Text)]; target != nil {
		return target
	}
	return &Object{Pos: handle.Pos}
}

// follow is find for a field that must point at something.
func (r *osmReader) follow(handle Field) *Object {
	target := r.find(handle)
	if target.Type == "" {
		r.failHandle(handle, 0)
	}
	return target
}

// only gives the object of a type that a model has one of, or else one without a type.
func (r *osmReader) only(objectType string) *Object {
	if found := r.All(objectType); len(found) > 0 {
		return &found[0]
	}
	return &Object{}
}

func (r *osmReader) readVersion() []int {
	field := r.only("Version").Field(0)
	if field.Text == "" {
		return []int{math.MaxInt}
	}
	var version []int
	for _, part := range strings.SplitN(field.Text+".0", ".", 3)[:2] {
		n, err := strconv.Atoi(part)
		if err != nil {
			r.fail(field, 0, "bad-field", "a version such as 3.8.0 is needed here", "")
		}
		version = append(version, n)
	}
	return version
}

func (r *osmReader) isBefore(major, minor int) bool {
	return slices.Compare(r.version, []int{major, minor}) < 0
}

func (r *osmReader) failHandle(f Field, offset int) {
	r.fail(f, offset, "missing-object", "this should be the handle of an object, but no object in the file has it",
		"The object was probably deleted. Put it back, or point at another one.")
}

func (r *osmReader) warn(f Field, offset int, message, fix string) {
	r.warnings = append(r.warnings, f.Error(offset, "untranslated", message, fix))
}

func (r *osmReader) fail(f Field, offset int, code, message, fix string) {
	if len(r.problems) >= maxSyntaxErrors {
		return
	}
	problem := f.Error(offset, code, message, fix)
	if !slices.ContainsFunc(r.problems, func(e *Error) bool { return e.Pos == problem.Pos }) {
		r.problems = append(r.problems, problem)
	}
}
