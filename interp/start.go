package interp

import (
	"math"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
)

// Start does what EnergyPlus does before an environment begins: the rehearsal, if the policy has one,
// with the present clock and inputs, and then the one-off calling points. Step and Call start a
// machine themselves, so only a host whose first Call has other inputs needs it. It works once.
func (m *Machine) Start() error {
	if m.phase != fresh {
		return nil
	}
	if err := m.prepare(); err != nil {
		return err
	}
	for point := range BeginNewEnvironment {
		if err := m.callWhileSettingUp(point); err != nil {
			return err
		}
	}
	return nil
}

func (m *Machine) callWhileSettingUp(point CallingPoint) error {
	if m.phase == fresh {
		if err := m.prepare(); err != nil {
			return err
		}
	}
	m.mode, m.budget = settingUp, m.program.budget
	defer func() { m.mode = running }()
	return m.runPoint(point)
}

func (m *Machine) prepare() error {
	m.phase = started
	// EnergyPlus sums the fields of the computer's clock. The replay's own clock keeps a run repeatable.
	c, r := &m.clock, m.registers
	r[builtin.ActualTime] = float64(c.Hour) + math.Round(r[builtin.Minute])
	r[builtin.ActualDateAndTime] = float64(c.CalendarYear+c.Month+c.DayOfMonth) + r[builtin.ActualTime]
	r[builtin.TimeStepsPerHour] = float64(c.stepsPerHour())
	m.restoreGiven()
	if m.program.unset != UnsetRehearse {
		return nil
	}
	return m.rehearse()
}

// rehearse imitates EnergyPlus's set-up passes, which real models lean on: a variable that they
// happen to set reads as 0 later, where it would otherwise be fatal.
func (m *Machine) rehearse() error {
	before, tracer := m.clone(), m.tracer
	m.SetTracer(nil)
	m.mode = rehearsing
	defer func() {
		m.mode = running
		m.SetTracer(tracer)
	}()

	for _, v := range m.program.variables {
		if v.Kind == Sensor && (!v.Bare || math.Float64bits(m.given[v.Var]) != boxUnset) {
			m.given[v.Var] = 0
		}
	}
	if err := m.rehearseFirstStep(); err != nil {
		return err
	}
	copy(m.given, before.given)
	if err := m.rehearseFirstStep(); err != nil {
		return err
	}

	rehearsed := slices.Clone(m.registers)
	m.copyFrom(&before)
	for _, v := range m.program.variables {
		if math.Float64bits(m.registers[v.Var]) != boxUnset || v.Kind.isInput() {
			continue
		}
		if value := (Value{rehearsed[v.Var]}); value.IsNull() {
			m.registers[v.Var] = box(boxRehearsedNull)
		} else if _, isSet := value.Float(); isSet {
			m.registers[v.Var] = box(boxRehearsedZero)
		}
	}
	return nil
}

// rehearseFirstStep fails only by using up the budget, which the real run would do too.
func (m *Machine) rehearseFirstStep() error {
	m.restoreGiven()
	for point := range EndOfZoneTimestepAfterZoneReporting + 1 {
		switch point {
		case BeginNewEnvironment:
			m.clear()
		case AfterNewEnvironmentWarmUpIsComplete:
			continue
		}
		m.budget = m.program.budget
		if err := m.runPoint(point); err != nil {
			return err
		}
	}
	return nil
}
