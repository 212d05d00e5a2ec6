package replay

import (
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Player applies frames to a machine. It keeps nothing between frames, so after the machine is
// restored to an earlier state the same frames can be played again.
type Player struct {
	machine *interp.Machine
	inputs  []sensors.Input
	// stages divides a timestep where some input lags or follows an actuator. Otherwise it is empty.
	stages     []stage
	overridden []int
}

// stage is a calling point that has programs, and the inputs that become current for it.
type stage struct {
	point  interp.CallingPoint
	inputs []int
}

// NewPlayer makes a player for the frames of a feed with these inputs.
func NewPlayer(m *interp.Machine, inputs []sensors.Input) *Player {
	p := &Player{machine: m, inputs: inputs}
	const last = interp.EndOfZoneTimestepAfterZoneReporting
	for point := interp.BeginZoneTimestepBeforeSetCurrentWeather; point <= last; point++ {
		if point == last || m.Program().RunsAt(point) {
			p.stages = append(p.stages, stage{point: point})
		}
	}
	lags := false
	for i, input := range inputs {
		at := 0
		for p.stages[at].point < min(input.CurrentFrom, last) {
			at, lags = at+1, true
		}
		p.stages[at].inputs = append(p.stages[at].inputs, i)
		if input.OverriddenBy != 0 {
			p.overridden = append(p.overridden, i)
		}
	}
	if !lags && len(p.overridden) == 0 {
		p.stages = nil
	}
	return p
}

// Play gives the machine a frame's clock and values, and runs what the frame asks for.
func (p *Player) Play(f *sensors.Frame) error {
	m := p.machine
	m.SetForecast(f.Forecast)
	if f.Action == sensors.Step && p.stages != nil {
		return p.stepInStages(f)
	}
	for i, x := range f.Values {
		m.Set(p.inputs[i].Var, x)
	}
	p.override(f, f.Point)
	if f.Action == sensors.Step {
		return m.Step(f.Clock)
	}
	m.SetClock(f.Clock)
	if f.Action == sensors.Call {
		return m.Call(f.Point)
	}
	if tracer := m.Tracer(); f.Action == sensors.StartUntraced {
		m.SetTracer(nil)
		defer m.SetTracer(tracer)
	}
	return m.Start()
}

func (p *Player) override(f *sensors.Frame, point interp.CallingPoint) {
	for _, i := range p.overridden {
		input := &p.inputs[i]
		if x, overrides := p.machine.Get(input.OverriddenBy).Float(); overrides && point != interp.BeginNewEnvironment {
			p.machine.Set(input.Var, x)
		} else if point >= input.CurrentFrom {
			p.machine.Set(input.Var, f.Values[i])
		}
	}
}

func (p *Player) stepInStages(f *sensors.Frame) error {
	m := p.machine
	m.SetClock(f.Clock)
	for _, s := range p.stages {
		for _, i := range s.inputs {
			if i < len(f.Values) {
				m.Set(p.inputs[i].Var, f.Values[i])
			}
		}
		p.override(f, s.point)
		if err := m.Call(s.point); err != nil {
			return err
		}
	}
	return nil
}
