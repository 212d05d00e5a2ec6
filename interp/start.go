package interp

import (
	"math"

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

// SetUp is what a real EnergyPlus's set-up passes did.
type SetUp struct {
	Set []Var // the variables that they set
	// IsComplete says that they ran these very programs, so that a rehearsal has nothing to add.
	IsComplete bool
}

// StartAfter is Start for a host that knows what the rehearsal can only guess. With nil it is Start.
func (m *Machine) StartAfter(setUp *SetUp) error {
	m.setUp = setUp
	return m.Start()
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
