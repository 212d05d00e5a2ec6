package interp

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/syntax"
)

// State is a copy of a machine's variables, inputs, trends, clock and random numbers. It never
// changes, so it can be restored many times, into any machine of the same program.
type State struct {
	program *Program
	memory  memory
}

// Save copies the machine's state. The tracer, forecast and warning function are no part of it.
func (m *Machine) Save() *State { return &State{m.program, m.clone()} }

// Restore puts the machine back in a saved state. It must not be called during a step.
func (m *Machine) Restore(s *State) error {
	if s == nil || s.program != m.program {
		return errors.New("the state belongs to another program")
	}
	m.copyFrom(&s.memory)
	m.day = nil
	return nil
}

const stateVersion = 1

// storedState goes by names, so that it outlives any change in how variables are numbered.
type storedState struct {
	Version   int                       `json:"version"`
	Phase     string                    `json:"phase"`
	Clock     Clock                     `json:"clock"`
	Random    []byte                    `json:"random"`
	Variables map[string]storedVariable `json:"variables"`
}

// storedVariable has numbers as text, since JSON has no NaN or infinity.
type storedVariable struct {
	Value  string `json:"value"`
	Held   string `json:"held,omitempty"`
	Hidden string `json:"hidden,omitempty"`
	Trend  string `json:"trend,omitempty"` // newest first
	// Borrowed names the variable whose trend a SET has passed to this one.
	Borrowed string `json:"borrowed,omitempty"`
}

var (
	phaseNames = []string{fresh: "fresh", started: "started", begun: "begun", warmedUp: "warmed up"}
	boxNames   = []string{"Null", "Null over a number", "rehearsed Null", "rehearsed 0", "unset"}
)

func storedName(v Variable) string {
	switch {
	case v.Kind == BuiltIn:
		return "@" + syntax.Upper(v.Name) // a sensor may have the same name
	case v.Program != "":
		return syntax.Upper(v.Program + "." + v.Name)
	}
	return syntax.Upper(v.Name)
}

func storeNumber(boxed float64) string {
	switch bits := math.Float64bits(boxed); {
	case bits >= boxNull && bits <= boxUnset:
		return boxNames[bits-boxNull]
	case math.IsNaN(boxed) && math.Signbit(boxed):
		return "-NaN"
	}
	return strconv.FormatFloat(boxed, 'g', -1, 64)
}

func loadNumber(text string) (float64, error) {
	if i := slices.Index(boxNames, text); i >= 0 {
		return box(boxNull + uint64(i)), nil
	}
	if text == "-NaN" {
		return plainNaN(math.Copysign(math.NaN(), -1)), nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not a number", text)
	}
	return plainNaN(x), nil
}

// MarshalJSON gives the state in a form that [Program.UnmarshalState] reads, in this and every later release.
func (s *State) MarshalJSON() ([]byte, error) {
	mem := &s.memory
	stored := storedState{Version: stateVersion, Phase: phaseNames[mem.phase], Clock: mem.clock, Variables: map[string]storedVariable{}}
	stored.Random, _ = mem.random.MarshalBinary() // it cannot fail
	for i, v := range s.program.variables {
		entry := storedVariable{Value: storeNumber(mem.registers[i])}
		if math.Float64bits(mem.given[i]) != boxUnset {
			entry.Held = storeNumber(mem.given[i])
		}
		if math.Float64bits(mem.registers[i]) == boxNullOverNumber {
			entry.Hidden = storeNumber(mem.underNull[i])
		}
		var log []string
		for _, x := range mem.trends[i].newestFirst(len(mem.trends[i].twice) / 2) {
			log = append(log, storeNumber(x))
		}
		entry.Trend = strings.Join(log, " ")
		if lender := mem.borrowed[i]; lender != 0 {
			entry.Borrowed = storedName(s.program.variables[lender])
		}
		stored.Variables[storedName(v)] = entry
	}
	return json.Marshal(stored)
}

// UnmarshalState reads a state that was saved from a model with the same variables and trends.
func (p *Program) UnmarshalState(data []byte) (*State, error) {
	var stored storedState
	if err := json.Unmarshal(data, &stored); err != nil || stored.Version < 1 {
		return nil, errors.New("this is not a saved state")
	}
	if stored.Version > stateVersion {
		return nil, fmt.Errorf("the state has version %d, and this erlrun reads up to version %d", stored.Version, stateVersion)
	}
	s := &State{program: p, memory: p.newMemory()}
	mem, savedPhase := &s.memory, slices.Index(phaseNames, stored.Phase)
	if savedPhase < 0 || mem.random.UnmarshalBinary(stored.Random) != nil {
		return nil, errors.New("the saved state is damaged")
	}
	mem.phase, mem.clock = phase(savedPhase), stored.Clock
	for _, v := range p.variables {
		entry, found := stored.Variables[storedName(v)]
		if !found && v.Kind == BuiltIn {
			continue
		} else if !found {
			return nil, fmt.Errorf("the state is of another model: it has no %s", v.UniqueName)
		}
		if err := mem.load(v.Var, entry); err != nil {
			return nil, fmt.Errorf("the saved state of %s does not fit: %w", v.UniqueName, err)
		}
		for _, logged := range p.logged {
			if p.unit.Variables[v.Var].TakesTrend && storedName(p.variables[logged]) == entry.Borrowed {
				mem.borrowed[v.Var] = logged
			}
		}
		delete(stored.Variables, storedName(v))
	}
	if len(stored.Variables) > 0 {
		return nil, fmt.Errorf("the state is of another model: this one has no %.60s", slices.Min(slices.Collect(maps.Keys(stored.Variables))))
	}
	return s, nil
}

func (mem *memory) load(v Var, entry storedVariable) error {
	log, t := strings.Fields(entry.Trend), &mem.trends[v]
	if len(log) != len(t.twice)/2 {
		return fmt.Errorf("its trend has %d values, and the model logs %d", len(log), len(t.twice)/2)
	}
	var errs [4]error
	mem.registers[v], errs[0] = loadNumber(entry.Value)
	mem.given[v], errs[1] = loadNumber(cmp.Or(entry.Held, "unset"))
	mem.underNull[v], errs[2] = loadNumber(cmp.Or(entry.Hidden, "0"))
	for i := len(log) - 1; i >= 0 && errs[3] == nil; i-- {
		var x float64
		x, errs[3] = loadNumber(log[i])
		t.log(plainNaN(x))
	}
	return errors.Join(errs[:]...)
}
