package fmu

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

// Status is fmi2Status.
type Status int

// The statuses that an instance gives.
const (
	OK Status = iota
	Warning
	Discard
	Error
)

// Logger is the importer's logger. The message is escaped as FMI requires, to be passed as the format.
type Logger func(status Status, category, message string)

// mode is a state of FMI's state machine, in words that follow "not allowed".
type mode string

const (
	instantiated mode = "before initialization"
	initializing mode = "during initialization"
	stepping     mode = "after initialization"
	failed       mode = "after a failed step, until fmi2Reset or fmi2SetFMUstate"
	terminated   mode = "after fmi2Terminate"
)

// Instance is one running copy of an FMU. It belongs to one goroutine at a time.
type Instance struct {
	guid      string
	resource  *Resource
	program   *interp.Program   // with the parameters' start values
	variables []interp.Variable // by value reference

	machine *interp.Machine
	progress

	log    Logger
	status Status          // of the present call
	warned map[string]bool // by topic
}

// Instantiate loads the FMU whose resources are at a file URI. If it cannot, it logs why and gives nil.
func Instantiate(guid, location string, isCoSimulation bool, log Logger) *Instance {
	in := &Instance{log: log}
	if in.Call("fmi2Instantiate", func() error { return in.load(guid, location, isCoSimulation) }) == Error {
		return nil
	}
	return in
}

func (in *Instance) load(guid, location string, isCoSimulation bool) (err error) {
	if !isCoSimulation {
		return errors.New("this FMU is for co-simulation, and not for model exchange")
	}
	if in.resource, err = readResource(guid, location); err != nil {
		return err
	}
	in.guid = strings.ToLower(strings.Trim(guid, "{}"))
	if in.program, err = in.compile(in.resource.Params); err != nil {
		return err
	}
	all := in.program.Variables()
	in.variables = make([]interp.Variable, len(in.resource.Ports))
	for i, port := range in.resource.Ports {
		if port.Role == StartYear || port.Role == Parameter {
			continue
		}
		v, err := in.program.Lookup(port.Variable)
		if err != nil {
			return err
		}
		in.variables[i] = all[v]
	}
	return in.Reset()
}

// compile gives a program whose variables are numbered alike, whatever the parameters.
func (in *Instance) compile(params map[string]float64) (*interp.Program, error) {
	r := in.resource
	return interp.Compile(r.Model, interp.Options{Dialect: r.Dialect, Unset: r.Unset, EnergyPlusVersion: r.EnergyPlusVersion, Params: params})
}

// programFor compiles only if the parameters are not those of the present machine.
func (in *Instance) programFor(params map[string]float64) (*interp.Program, error) {
	if maps.Equal(params, in.Params) {
		return in.machine.Program(), nil
	}
	return in.compile(params)
}

func (in *Instance) newMachine(p *interp.Program) {
	in.machine = p.NewMachine()
	in.machine.OnWarning(func(e *interp.RunError) { in.warnOnce(e.Problem.Pos.String()+e.Problem.Code, e.Error()) })
}

// Call does the work of the named FMI function. It logs an error or a panic, and gives the status.
func (in *Instance) Call(function string, work func() error) (status Status) {
	defer func() {
		if cause := recover(); cause != nil {
			in.Mode = failed
			in.report(Error, fmt.Sprintf("%s: a fault in erlrun itself: %v", function, cause))
		}
		status = in.status
	}()
	in.status = OK
	if err := work(); errors.Is(err, ErrNoSuchStatus) {
		in.status = Discard
	} else if err != nil {
		in.report(Error, function+": "+err.Error())
	}
	return in.status
}

// LogCategories gives the category of each status that is logged.
func LogCategories() map[Status]string {
	return map[Status]string{Warning: "logStatusWarning", Error: "logStatusError"}
}

func (in *Instance) report(status Status, message string) {
	in.status = max(in.status, status)
	// The importer expands % as printf does, and #r12# to a variable's name.
	in.log(status, LogCategories()[status], strings.NewReplacer("%", "%%", "#", "##", "\x00", " ").Replace(wording.Reword(message)))
}

func (in *Instance) warnOnce(topic, message string) {
	if !in.warned[topic] {
		in.warned[topic] = true
		in.report(Warning, message)
	}
}

func (in *Instance) allow(modes ...mode) error {
	if !slices.Contains(modes, in.Mode) {
		return fmt.Errorf("this call is not allowed %s", in.Mode)
	}
	return nil
}

func (in *Instance) enter(next mode, from ...mode) error {
	err := in.allow(from...)
	if err == nil {
		in.Mode = next
	}
	return err
}

// EnterInitializationMode is fmi2EnterInitializationMode.
func (in *Instance) EnterInitializationMode() error { return in.enter(initializing, instantiated) }

// ExitInitializationMode is fmi2ExitInitializationMode. No program runs until the first step gives it a clock.
func (in *Instance) ExitInitializationMode() error { return in.enter(stepping, initializing) }

// Terminate is fmi2Terminate.
func (in *Instance) Terminate() error { return in.enter(terminated, stepping, failed) }

// Reset is fmi2Reset.
func (in *Instance) Reset() error {
	r := in.resource
	in.newMachine(in.program)
	in.warned = map[string]bool{}
	in.progress = progress{Mode: instantiated, Year: r.Year, Stop: maxMillis, Inputs: make([]input, len(r.Ports)), Params: r.Params}
	settings, _, err := setup.Resolve(in.program, r.Set, nil) // packing gave the warnings
	if err != nil {
		return err
	}
	settings.Apply(in.machine)
	for i, port := range r.Ports {
		if port.Role == Input {
			x, given := r.Set[port.Variable]
			in.give(i, input{x, given})
		}
	}
	return nil
}
