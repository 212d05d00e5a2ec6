package interp

import (
	"reflect"
	"slices"

	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// Lockstep runs machines through the same timesteps, with the results that each would give alone.
// Four whose programs differ only in [Options.Params] share each instruction, which is quicker.
//
// An error is that of some machine. The others may then be anywhere in the timestep, and should be dropped too.
type Lockstep struct {
	machines []*Machine
	code     *bytecode.Code // the first machine's

	registers  []float64   // of all the machines
	operations []operation // by instruction; nil if the machines cannot share them
	stoppedAt  int32
}

// NewLockstep takes one or more new machines. From then on they must be given no tracer, and be stepped only through it.
func NewLockstep(machines []*Machine) *Lockstep {
	first := machines[0]
	l := &Lockstep{machines: slices.Clone(machines), code: first.code}
	isUnlike := func(m *Machine) bool {
		return m.tracer != nil || len(m.registers) > stride || !m.code.HasInstructionsOf(first.code) ||
			!reflect.DeepEqual(m.program.unit.Calls, first.program.unit.Calls)
	}
	if len(machines) != laneCount || slices.ContainsFunc(machines, isUnlike) {
		return l
	}
	l.registers = make([]float64, laneCount*stride)
	for lane, m := range machines {
		m.registers = append(l.registers[lane*stride:lane*stride], m.registers...)
		m.link(m.code)
	}
	l.link()
	return l
}

// Step is [Machine.Step] for each machine.
func (l *Lockstep) Step(c Clock) error {
	p := l.machines[0].program
	if !l.isTogether(warmedUp) || p.RunsAt(BeginZoneTimestepBeforeSetCurrentWeather) {
		return l.each(func(m *Machine) error { return m.Step(c) })
	}
	for _, m := range l.machines {
		m.setClock(&c)
		m.budget = m.program.budget
	}
	for _, point := range p.stepPoints {
		if err := l.runPoint(point); err != nil {
			return err
		}
	}
	l.endStep()
	return nil
}

// Call is [Machine.Call] for each machine.
func (l *Lockstep) Call(point CallingPoint) error {
	if !l.isTogether(begun) || !point.isValid() || point <= AfterNewEnvironmentWarmUpIsComplete {
		return l.each(func(m *Machine) error { return m.Call(point) })
	}
	for _, m := range l.machines {
		m.budget = m.program.budget
	}
	err := l.runPoint(point)
	if err == nil && point == EndOfZoneTimestepAfterZoneReporting {
		l.endStep()
	}
	return err
}

func (l *Lockstep) isTogether(least phase) bool {
	return l.operations != nil && !slices.ContainsFunc(l.machines, func(m *Machine) bool { return m.phase < least })
}

func (l *Lockstep) each(do func(*Machine) error) error {
	for _, m := range l.machines {
		if err := do(m); err != nil {
			return err
		}
	}
	return nil
}

func (l *Lockstep) runPoint(point CallingPoint) error {
	for _, m := range l.machines {
		m.beginPoint(point)
	}
	for _, routine := range l.machines[0].program.unit.Calls[point] {
		follow(l.operations[l.code.Entries[routine]])
		if l.code.Instructions[l.stoppedAt].Op == bytecode.Return {
			continue
		}
		for _, m := range l.machines {
			if err := m.finish(m.fastPath(l.stoppedAt)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *Lockstep) endStep() {
	for _, m := range l.machines {
		m.endStep()
	}
}
