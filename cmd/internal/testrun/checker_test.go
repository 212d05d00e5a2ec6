package testrun

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/cmd/internal/observe"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// comparing gives a judge of a against b with an hour's tolerance, and a function that shows it one hour.
func comparing(t *testing.T) (*checker, func(environment int, a, b float64)) {
	m, err := model.Parse("p.erl", "SET c = a + b")
	require.NoError(t, err)
	p, err := interp.Compile(m, interp.Options{})
	require.NoError(t, err)
	c := &check{subject: model.Field{Text: "a"}, with: model.Field{Text: "b"}, timeTolerance: time.Hour}
	watch, problems := observe.Read(p, []model.Field{c.subject, c.with})
	require.Empty(t, problems)
	j, err := newChecker(p, c, watch)
	require.NoError(t, err)
	machine, now := p.NewMachine(), time.Date(2017, 1, 1, 0, 0, 0, 0, time.UTC)
	return j, func(environment int, a, b float64) {
		clock := interp.ClockAt(now, time.Hour)
		clock.CurrentEnvironment = environment
		machine.SetClock(clock)
		machine.Set(j.shown[0].v, a)
		machine.Set(j.shown[1].v, b)
		j.observe(now, machine)
		now = now.Add(time.Hour)
	}
}

func TestTimeToleranceStaysWithinAnEnvironment(t *testing.T) {
	j, show := comparing(t)
	show(1, 0, 0)
	show(1, 0, 1)
	show(2, 1, 0)
	show(2, 1, 1)
	finding, passed := j.verdict()
	assert.False(t, passed)
	assert.Contains(t, finding, "failed at 2 of 4 timesteps")
}

func TestJudgingAllocatesNothing(t *testing.T) {
	j, show := comparing(t)
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		for i := range 1000 {
			show(1, 0, float64(i))
		}
	}))
	assert.Greater(t, j.failed, 1000)
}
