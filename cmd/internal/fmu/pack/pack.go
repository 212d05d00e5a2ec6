// Package pack writes a model and the FMI libraries as one FMU. It is apart from package fmu so that
// the library holds none of the readers of recordings.
package pack

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/erlrun/erlrun/actuators"
	"github.com/erlrun/erlrun/cmd/internal/fmu"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

// Options are the flags of erlrun fmu.
type Options struct {
	Path     string         // of the model file that the FMU is named after
	Language interp.Options // that the program was compiled with
	Set      map[string]float64
	Vars     []string
	Timestep time.Duration
}

// Unit is an FMU without its libraries.
type Unit struct {
	Inputs, Outputs int // how many Erl variables
	Warnings        []string

	name        string
	resource    fmu.Resource
	variables   []interp.Variable // by value reference
	units       map[string]string // by unique name, as EnergyPlus spells them
	first, last time.Time         // of the default experiment
}

// New plans the FMU of a program that was compiled from m.
func New(m *model.Model, p *interp.Program, o Options) (*Unit, error) {
	step, err := setup.Step(m, o.Timestep, time.Millisecond)
	if err != nil {
		return nil, err
	}
	u := &Unit{name: modelName(o.Path)}
	if u.first, u.last, err = runPeriod(m); err != nil {
		return nil, err
	}
	u.resource = fmu.Resource{Format: fmu.Format, Dialect: o.Language.Dialect, Unset: o.Language.Unset, Step: step, Year: u.first.Year(), Model: m}
	u.resource.EnergyPlusVersion = o.Language.EnergyPlusVersion
	if err := u.addPorts(p, o.Vars); err != nil {
		return nil, err
	}
	u.units = map[string]string{}
	for _, v := range u.variables {
		u.units[v.UniqueName] = statedUnit(m, p, v)
	}
	u.addParams(o.Language.Params)
	if err := u.addSettings(p, o.Set); err != nil {
		return nil, err
	}
	u.warnOfWeather(ems.Of(p))
	return u, nil
}

// isPort leaves out the numbers of curves and constructions, which the FMU knows itself.
func isPort(v interp.Variable) bool {
	return setup.IsInput(v) && v.Kind != interp.Index || v.Read && setup.IsDayFlag(v.Var)
}

func (u *Unit) addPorts(p *interp.Program, names []string) error {
	add := func(role fmu.Role, v interp.Variable) {
		u.resource.Ports, u.variables = append(u.resource.Ports, fmu.Port{Role: role, Variable: v.UniqueName}), append(u.variables, v)
	}
	usual, _ := actuators.Columns(p) // only a name can be wrong
	named, err := actuators.Columns(p, names...)
	if err != nil {
		return fmt.Errorf("--vars: %w", err)
	}
	for _, v := range p.Variables() {
		if isPort(v) {
			add(fmu.Input, v)
			u.Inputs++
		}
	}
	for _, v := range slices.Concat(usual, named) {
		if slices.ContainsFunc(u.variables, func(added interp.Variable) bool { return added.Var == v.Var }) {
			continue
		}
		add(fmu.Output, v)
		u.Outputs++
		if v.Kind == interp.Actuator {
			add(fmu.Overriding, v)
		}
	}
	add(fmu.StartYear, interp.Variable{})
	return nil
}

func (u *Unit) addParams(params map[string]float64) {
	for _, name := range slices.Sorted(maps.Keys(params)) {
		u.resource.Format, u.resource.Params = fmu.FormatWithParams, params
		u.resource.Ports = append(u.resource.Ports, fmu.Port{Role: fmu.Parameter, Variable: name})
		u.variables = append(u.variables, interp.Variable{UniqueName: name})
	}
}

func (u *Unit) addSettings(p *interp.Program, set map[string]float64) error {
	settings, warnings, err := setup.Resolve(p, set, nil)
	u.Warnings = append(u.Warnings, warnings...)
	u.resource.Set = map[string]float64{}
	for _, s := range settings {
		if math.IsInf(s.Value, 0) {
			return fmt.Errorf("--set %s: a start value must be finite", s.Name)
		}
		u.resource.Set[s.UniqueName] = s.Value
	}
	return err
}

func (u *Unit) warnOfWeather(unit *ems.Unit) {
	var first *model.Error
	for _, s := range unit.Statements {
		if s.Expr == nil || !unit.Routines[s.Routine].Reachable {
			continue
		}
		s.Expr.Walk(func(e *syntax.Expr) {
			if f := e.Function; first == nil && f != nil && (f.Kind == builtin.Today || f.Kind == builtin.Tomorrow) {
				first = unit.Problem(s, e.At, "no-weather", "a step that reaches "+f.Name+", or any other @Today or @Tomorrow function, will fail", fmu.NoWeather)
				u.Warnings = append(u.Warnings, first.Error())
			}
		})
	}
}

// runPeriod gives the start and end of the first run period as erlrun run sees it, or else the first day that run would take.
func runPeriod(m *model.Model) (first, last time.Time, err error) {
	noPrograms, err := interp.Compile(&model.Model{}, interp.Options{})
	if err != nil {
		return first, last, err
	}
	days := sensors.Options{Timestep: 24 * time.Hour}
	if len(m.All("RunPeriod", "RunPeriod:CustomRange")) == 0 {
		days.Steps = 1
	}
	feed, err := sensors.Open(m, noPrograms, days)
	if err != nil {
		return first, last, err
	}
	defer feed.Close()
	for environment := 0; ; {
		frame, err := feed.Next()
		switch {
		case errors.Is(err, io.EOF):
			return first, last, nil
		case err != nil:
			return first, last, err
		case first.IsZero():
			first, environment = frame.Start, frame.Clock.CurrentEnvironment
		case frame.Clock.CurrentEnvironment != environment:
			return first, last, nil
		}
		last = frame.Stamp
	}
}

// Write writes the archive. The same unit and libraries always give the same bytes.
func (u *Unit) Write(w io.Writer, libraries []Library) error {
	resource, err := json.Marshal(u.resource)
	if err != nil {
		return err
	}
	description, err := u.describe(fmu.GUID(resource))
	if err != nil {
		return err
	}
	files := map[string][]byte{"modelDescription.xml": description, "resources/" + fmu.ResourceFile: resource}
	for _, l := range libraries {
		files["binaries/"+l.Platform+"/"+identifier(u.name)+l.extension] = l.content
	}
	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)}
		header.SetMode(0o755)
		file, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := file.Write(files[name]); err != nil {
			return err
		}
	}
	return archive.Close()
}
