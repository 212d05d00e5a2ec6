package fmu

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/erlrun/erlrun/interp"
)

// progress is what an instance adds to its machine's state.
type progress struct {
	Mode      mode `json:"-"`
	Year      int
	Now, Stop millis
	Inputs    []input // by value reference
}

func (p progress) clone() progress {
	p.Inputs = slices.Clone(p.Inputs)
	return p
}

// State is a copy of an instance. It never changes, and fits any instance of the same FMU.
type State struct {
	guid     string
	progress progress
	machine  *interp.State
}

type storedState struct {
	GUID string // which covers Format too
	Mode int    // an index of storedModes
	progress
	Machine json.RawMessage
}

var storedModes = []mode{instantiated, initializing, stepping, failed, terminated}

// Save is fmi2GetFMUstate.
func (in *Instance) Save() *State { return &State{in.guid, in.clone(), in.machine.Save()} }

// Restore is fmi2SetFMUstate.
func (in *Instance) Restore(s *State) error {
	if in.machine.Restore(s.machine) == nil {
		in.progress = s.progress.clone()
		return nil
	}
	// The state is another instance's, which compiled a program of its own.
	data, err := s.Serialize()
	if err != nil {
		return err
	}
	if s, err = in.Deserialize(data); err != nil {
		return err
	}
	return in.Restore(s)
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
		return nil, errors.New("the state was saved by another FMU")
	case stored.Mode < 0 || stored.Mode >= len(storedModes) || len(stored.Inputs) != len(in.Inputs) || stored.Year < MinYear || stored.Year > MaxYear:
		return nil, errors.New("the saved state is damaged")
	}
	machine, err := in.program.UnmarshalState(stored.Machine)
	if err != nil {
		return nil, err
	}
	stored.progress.Mode = storedModes[stored.Mode]
	return &State{in.guid, stored.progress, machine}, nil
}
