package interp

import (
	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/internal/tick"
)

type stepToHolder = hidden.Holder[func(*Machine, *Clock, *tick.Tick) error]

// stepTo is Step with a day's clock, moved on to a tick. While it is given the same day, and nothing else
// sets the machine's clock, it loads only the time. So a day may change only if a Step comes between.
func (m *Machine) stepTo(day *Clock, t *tick.Tick) error {
	if m.day != day || m.phase != warmedUp {
		c := *day
		c.moveTo(t)
		err := m.Step(c)
		// Programs that run before the weather need the last step's clock, and a tracer may have set the clock.
		if !m.program.RunsAt(BeginZoneTimestepBeforeSetCurrentWeather) && m.tracer == nil {
			m.day = day
		}
		return err
	}
	m.clock.moveTo(t)
	m.clock.loadTime(m.registers)
	m.budget = m.program.budget
	return m.runRestOfStep(m.program.stepPoints)
}

func (c *Clock) moveTo(t *tick.Tick) {
	c.Hour, c.TimeStepNum, c.CurrentTime = int(t.Hour), int(t.Step), t.CurrentTime
	c.SunIsUp, c.IsRaining = t.SunIsUp, t.IsRaining
}
