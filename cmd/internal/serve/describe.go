package serve

import (
	"encoding/json"
	"math"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

// values writes variables as one object, in the model's order.
type values struct {
	machine   *interp.Machine
	variables []interp.Variable
}

func (v *values) MarshalJSON() ([]byte, error) {
	text := []byte("{")
	for i, variable := range v.variables {
		name, err := json.Marshal(variable.UniqueName)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, name...), ':')
		switch x, isNumber := v.machine.Get(variable.Var).Float(); {
		case !isNumber:
			text = append(text, "null"...)
		case math.IsNaN(x) || math.IsInf(x, 0): // JSON has no such numbers
			text = append(number.Append(append(text, '"'), x), '"')
		default:
			text = number.Append(text, x)
		}
	}
	return append(text, '}'), nil
}

type description struct {
	Timestep  float64  `json:"timestep_seconds"`
	Sensors   []port   `json:"sensors"`
	Actuators []port   `json:"actuators"`
	Points    []string `json:"calling_points"`
}

type port struct {
	Name     string `json:"name"`
	Kind     string `json:"kind"`
	Key      string `json:"key,omitempty"`
	Type     string `json:"type,omitempty"`
	Control  string `json:"control,omitempty"`
	Required bool   `json:"required,omitempty"`
}

func (s *Server) describe() *description {
	portOf := func(v interp.Variable) port {
		return port{v.UniqueName, v.Kind.String(), v.Key, v.Type, v.Control, isRequired(v)}
	}
	d := &description{Timestep: s.Step.Seconds(), Sensors: []port{}, Actuators: []port{}, Points: []string{}}
	for _, v := range s.variables {
		if setup.IsInput(v) {
			d.Sensors = append(d.Sensors, portOf(v))
		}
	}
	for _, v := range s.Results {
		d.Actuators = append(d.Actuators, portOf(v))
	}
	for point := range interp.EndOfZoneTimestepAfterZoneReporting + 1 {
		if s.Machine.Program().RunsAt(point) {
			d.Points = append(d.Points, point.String())
		}
	}
	return d
}

func isRequired(v interp.Variable) bool {
	return v.Read && (v.Kind == interp.Sensor || v.Kind == interp.Internal)
}
