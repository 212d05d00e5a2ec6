package replay

import (
	"slices"

	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// Player applies frames to a machine. It keeps nothing between frames, so after the machine is
// restored to an earlier state the same frames can be played again.
type Player struct {
	machines []*interp.Machine
	runner   runner // of all of them
	inputs   []sensors.Input
	all      group
	// stages divides a timestep where some input lags or follows an actuator. Otherwise it is empty.
	stages     []stage
	overridden []int // at once

	isDirect   bool // no input lags or follows an actuator
	inputsStay bool // no program can change one
}

type runner interface {
	Step(interp.Clock) error
	Call(interp.CallingPoint) error
}

// stage is a calling point that has programs, and the inputs that become current for it.
type stage struct {
	point interp.CallingPoint
	group
}

// group is inputs that are given together.
type group struct {
	inputs      []int // in rising order
	variables   []interp.Var
	overridable []int // places in the group
	values      []float64
}

func (g *group) add(i int, input sensors.Input) {
	if input.OverriddenBy != 0 {
		g.overridable = append(g.overridable, len(g.inputs))
	}
	g.inputs, g.variables, g.values = append(g.inputs, i), append(g.variables, input.Var), append(g.values, 0)
}

// NewPlayer makes a player for the frames of a feed with these inputs.
func NewPlayer(m *interp.Machine, inputs []sensors.Input) *Player {
	return newPlayer([]*interp.Machine{m}, m, inputs)
}

// NewLockstepPlayer plays each frame on several variants of a program, as an [interp.Lockstep] runs them.
func NewLockstepPlayer(machines []*interp.Machine, inputs []sensors.Input) *Player {
	return newPlayer(slices.Clone(machines), interp.NewLockstep(machines), inputs)
}

func newPlayer(machines []*interp.Machine, r runner, inputs []sensors.Input) *Player {
	p := &Player{machines: machines, runner: r, inputs: inputs}
	const last = interp.EndOfZoneTimestepAfterZoneReporting
	for point := interp.BeginZoneTimestepBeforeSetCurrentWeather; point <= last; point++ {
		if point == last || machines[0].Program().RunsAt(point) {
			p.stages = append(p.stages, stage{point: point})
		}
	}
	lags := false
	for i, input := range inputs {
		at := 0
		for p.stages[at].point < min(input.CurrentFrom, last) {
			at, lags = at+1, true
		}
		p.stages[at].add(i, input)
		p.all.add(i, input)
		if input.OverriddenBy != 0 && input.OverriddenAtOnce {
			p.overridden = append(p.overridden, i)
		}
	}
	if !lags && len(p.overridden) == 0 {
		p.stages = nil
	}
	p.isDirect = p.stages == nil && len(p.all.overridable) == 0
	variables := machines[0].Program().Variables()
	p.inputsStay = !slices.ContainsFunc(p.all.variables, func(v interp.Var) bool { return variables[v].Set || !setup.IsInput(variables[v]) })
	return p
}

// Play gives the machine a frame's clock and values, and runs what the frame asks for.
func (p *Player) Play(f *sensors.Frame) error { return p.play(f, false) }

// play is told if the machines have the frame's values already.
func (p *Player) play(f *sensors.Frame, hasValues bool) error {
	for _, m := range p.machines {
		m.SetForecast(f.Forecast)
	}
	if f.Action == sensors.Step && p.stages != nil {
		return p.stepInStages(f)
	}
	for _, m := range p.machines {
		if len(p.all.overridable) > 0 {
			p.give(m, &p.all, f.Values)
		} else if !hasValues {
			m.SetEach(p.all.variables, f.Values)
		}
	}
	if f.Action == sensors.Step {
		return p.runner.Step(f.Clock)
	}
	for _, m := range p.machines {
		m.SetClock(f.Clock)
	}
	if f.Action == sensors.Call && f.Manager == "" {
		return p.runner.Call(f.Point)
	}
	for _, m := range p.machines {
		if err := playRareFrame(m, f); err != nil {
			return err
		}
	}
	return nil
}

// playRareFrame calls a user-defined component's manager, or starts the machine.
func playRareFrame(m *interp.Machine, f *sensors.Frame) error {
	if f.Action == sensors.Call {
		return m.CallManager(f.Manager)
	}
	if tracer := m.Tracer(); f.Action == sensors.StartUntraced {
		m.SetTracer(nil)
		defer m.SetTracer(tracer)
	}
	return m.StartAfter(f.SetUp)
}

// give sets a group's inputs. The constants, which come last, are only in the first frame.
func (p *Player) give(m *interp.Machine, g *group, fed []float64) {
	inputs := g.inputs
	values := g.values[:len(inputs)]
	for place, i := range inputs {
		if uint(i) >= uint(len(fed)) {
			values = values[:place]
			break
		}
		values[place] = fed[i]
	}
	for _, place := range g.overridable {
		g.values[place] = valueOf(m, &p.inputs[g.inputs[place]], g.values[place])
	}
	m.SetEach(g.variables, values)
}

// valueOf gives the value of the actuator that overrides an input, or else the fed one.
func valueOf(m *interp.Machine, input *sensors.Input, fed float64) float64 {
	if override, isSet := m.Get(input.OverriddenBy).Float(); isSet {
		return override
	}
	return fed
}

func (p *Player) stepInStages(f *sensors.Frame) error {
	for n := range p.stages {
		s := &p.stages[n]
		for _, m := range p.machines {
			if s.point == interp.BeginZoneTimestepBeforeSetCurrentWeather {
				m.SetClock(f.Clock.BeforeWeather(m.Clock()))
			} else if n == 0 || p.stages[n-1].point == interp.BeginZoneTimestepBeforeSetCurrentWeather {
				m.SetClock(f.Clock)
			}
			p.give(m, &s.group, f.Values)
			for _, i := range p.overridden { // a release shows only when EnergyPlus next updates its schedules
				if input := &p.inputs[i]; !m.Get(input.OverriddenBy).IsNull() || s.point == interp.EndOfZoneTimestepAfterZoneReporting {
					m.Set(input.Var, valueOf(m, input, f.Values[i]))
				}
			}
		}
		if err := p.runner.Call(s.point); err != nil {
			return err
		}
	}
	return nil
}
