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
	overridden []int // at once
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
		if input.OverriddenBy != 0 && input.OverriddenAtOnce {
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
		p.give(&p.inputs[i], x)
	}
	if f.Action == sensors.Step {
		return m.Step(f.Clock)
	}
	m.SetClock(f.Clock)
	if f.Action == sensors.Call && f.Manager != "" {
		return m.CallManager(f.Manager)
	} else if f.Action == sensors.Call {
		return m.Call(f.Point)
	}
	if tracer := m.Tracer(); f.Action == sensors.StartUntraced {
		m.SetTracer(nil)
		defer m.SetTracer(tracer)
	}
	return m.StartAfter(f.SetUp)
}

// give sets an input to its fed value, or to that of the actuator that overrides it.
func (p *Player) give(input *sensors.Input, x float64) {
	if input.OverriddenBy != 0 {
		if override, isSet := p.machine.Get(input.OverriddenBy).Float(); isSet {
			x = override
		}
	}
	p.machine.Set(input.Var, x)
}

func (p *Player) stepInStages(f *sensors.Frame) error {
	m := p.machine
	for n, s := range p.stages {
		if s.point == interp.BeginZoneTimestepBeforeSetCurrentWeather {
			m.SetClock(f.Clock.BeforeWeather(m.Clock()))
		} else if n <= 1 {
			m.SetClock(f.Clock)
		}
		for _, i := range s.inputs {
			if i < len(f.Values) {
				p.give(&p.inputs[i], f.Values[i])
			}
		}
		for _, i := range p.overridden { // a release shows only when EnergyPlus next updates its schedules
			if input := &p.inputs[i]; !m.Get(input.OverriddenBy).IsNull() || s.point == interp.EndOfZoneTimestepAfterZoneReporting {
				p.give(input, f.Values[i])
			}
		}
		if err := m.Call(s.point); err != nil {
			return err
		}
	}
	return nil
}
