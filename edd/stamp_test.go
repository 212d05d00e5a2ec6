package edd

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/erlrun/erlrun/interp"
)

// The clocks and stamps are EnergyPlus 25.2's, after an environment that ended in a shortened system timestep.
func TestStampsBetweenEnvironments(t *testing.T) {
	c := interp.Clock{Environment: "RUN", Month: 7, DayOfMonth: 21, ZoneTimeStep: 0.25, SystemTimeStep: 0.025}
	c.Hour, c.TimeStepNum, c.CurrentTime = 24, 5, 24.025
	assert.Equal(t, ", Occurrence info=RUN, 07/21 23:59 - 24:00\n", string(appendStamp(nil, &c, false)))
	c.Hour, c.TimeStepNum, c.CurrentTime = 0, 1, 25.025 // a design day, before its weather is set
	assert.Equal(t, ", Occurrence info=RUN, 07/21 24:59 - 25:00\n", string(appendStamp(nil, &c, true)))
}
