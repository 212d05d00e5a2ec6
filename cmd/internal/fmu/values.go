package fmu

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

// input is what the importer last set, which a program's own SET does not change.
type input struct {
	Value float64
	Given bool // by the importer or by --set
}

func (in *Instance) give(port int, value input) {
	in.Inputs[port] = value
	if v := in.variables[port]; v.Kind != interp.BuiltIn { // those go by the clock
		in.machine.Set(v.Var, value.Value)
	}
}

// check refuses a reference to anything but a port with one of the roles.
func (in *Instance) check(references []uint32, what string, roles ...Role) error {
	for _, ref := range references {
		if ports := in.resource.Ports; uint64(ref) >= uint64(len(ports)) || !slices.Contains(roles, ports[ref].Role) {
			return fmt.Errorf("no %s has the value reference %d", what, ref)
		}
	}
	return nil
}

// Absent answers a call for a kind of variable that the FMU has none of.
func (in *Instance) Absent(references []uint32, what string) error { return in.check(references, what) }

// GetReal is fmi2GetReal. Null and unset are 0.
func (in *Instance) GetReal(references []uint32, values []float64) error {
	if err := in.check(references, "Real variable", Input, Output, Parameter); err != nil {
		return err
	}
	for i, ref := range references {
		switch port := in.resource.Ports[ref]; port.Role {
		case Output:
			values[i], _ = in.machine.Get(in.variables[ref].Var).Float()
		case Parameter:
			values[i] = in.Params[port.Variable]
		default:
			values[i] = in.Inputs[ref].Value
		}
	}
	return nil
}

// SetReal is fmi2SetReal. It sets all of the values or none.
func (in *Instance) SetReal(references []uint32, values []float64) error {
	if err := in.check(references, "Real input", Input, Parameter); err != nil {
		return err
	}
	if err := in.allow(instantiated, initializing, stepping); err != nil {
		return err
	}
	params := maps.Clone(in.Params)
	for i, x := range values {
		port := in.resource.Ports[references[i]]
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return fmt.Errorf("%s is given %v, where a finite number is needed", port.Variable, x)
		}
		if port.Role == Parameter {
			params[port.Variable] = x
		} else if err := setup.Check(in.variables[references[i]].Var, x); err != nil {
			return err
		}
	}
	if err := in.tune(params); err != nil {
		return err
	}
	for i, ref := range references {
		if in.resource.Ports[ref].Role == Input {
			in.give(int(ref), input{values[i], true})
		}
	}
	return nil
}

// tune moves the machine's state into a program that has the parameters in its lines.
func (in *Instance) tune(params map[string]float64) error {
	if maps.Equal(params, in.Params) {
		return nil
	}
	if err := in.allow(instantiated, initializing); err != nil {
		return fmt.Errorf("a parameter is fixed, so %w", err)
	}
	state := in.Save()
	state.progress.Params = params
	data, err := state.Serialize()
	if err != nil {
		return err
	}
	if state, err = in.Deserialize(data); err != nil {
		return err
	}
	return in.Restore(state)
}

// GetBoolean is fmi2GetBoolean.
func (in *Instance) GetBoolean(references []uint32, values []int32) error {
	if err := in.check(references, "Boolean variable", Overriding); err != nil {
		return err
	}
	for i, ref := range references {
		values[i] = 0
		if _, isNumber := in.machine.Get(in.variables[ref].Var).Float(); isNumber {
			values[i] = 1
		}
	}
	return nil
}

// GetInteger is fmi2GetInteger.
func (in *Instance) GetInteger(references []uint32, values []int32) error {
	if err := in.check(references, "Integer variable", StartYear); err != nil {
		return err
	}
	for i := range references {
		values[i] = int32(in.Year)
	}
	return nil
}

// The limits of the start year.
const (
	MinYear = 1583
	MaxYear = 9999
)

// SetInteger is fmi2SetInteger.
func (in *Instance) SetInteger(references []uint32, values []int32) error {
	if err := in.check(references, "Integer parameter", StartYear); err != nil || len(values) == 0 {
		return err
	}
	year := int(values[len(values)-1])
	if year < MinYear || year > MaxYear {
		return fmt.Errorf("%s is from %d to %d, and cannot be %d", StartYear, MinYear, MaxYear, year)
	}
	if err := in.allow(instantiated, initializing); err != nil {
		return err
	}
	in.Year = year
	return nil
}
