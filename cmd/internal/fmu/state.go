package fmu

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"

	"github.com/erlrun/erlrun/interp"
)

// progress is what an instance adds to its machine's state.
type progress struct {
	Mode      mode `json:"-"`
	Year      int
	Now, Stop millis
	Inputs    []input            // by value reference
	Params    map[string]float64 `json:",omitempty"` // shared, so it is replaced and never changed
}

func (p progress) clone() progress {
	p.Inputs = slices.Clone(p.Inputs)
	return p
}

// State is a copy of an instance. It never changes, and fits any instance of the same FMU.
type State struct {
	guid     string
	progress progress
	program  *interp.Program // compiled with the state's parameters
	machine  *interp.State
}

type storedState struct {
	GUID string // which covers Format too
	Mode int    // an index of storedModes
	progress
	Machine json.RawMessage
}

var storedModes = []mode{instantiated, initializing, stepping, failed, terminated}

var errOtherFMU = errors.New("the state was saved by another FMU")

// Save is fmi2GetFMUstate.
func (in *Instance) Save() *State {
	return &State{in.guid, in.clone(), in.machine.Program(), in.machine.Save()}
}

// Restore is fmi2SetFMUstate.
func (in *Instance) Restore(s *State) error {
	if s.guid != in.guid {
		return errOtherFMU
	}
	if s.program != in.machine.Program() {
		in.newMachine(s.program)
	}
	in.progress = s.progress.clone()
	return in.machine.Restore(s.machine)
}

// Serialize is fmi2SerializeFMUstate.
func (s *State) Serialize() ([]byte, error) {
	machine, err := s.machine.MarshalJSON()
	if err != nil {
		return nil, err
	}
	return json.Marshal(storedState{s.guid, slices.Index(storedModes, s.progress.Mode), s.progress, machine})
}

// Deserialize is fmi2DeSerializeFMUstate.
func (in *Instance) Deserialize(data []byte) (*State, error) {
	var stored storedState
	switch err := json.Unmarshal(data, &stored); {
	case err != nil || stored.GUID == "":
		return nil, errors.New("this is not a saved state")
	case stored.GUID != in.guid:
		return nil, errOtherFMU
	case stored.Mode < 0 || stored.Mode >= len(storedModes) || len(stored.Inputs) != len(in.Inputs) || stored.Year < MinYear || stored.Year > MaxYear,
		!maps.EqualFunc(stored.Params, in.Params, func(_, _ float64) bool { return true }):
		return nil, errors.New("the saved state is damaged")
	}
	program, err := in.programFor(stored.Params)
	if err != nil {
		return nil, err
	}
	machine, err := program.UnmarshalState(stored.Machine)
	if err != nil {
		return nil, err
	}
	stored.progress.Mode = storedModes[stored.Mode]
	return &State{in.guid, stored.progress, program, machine}, nil
}
