package host

import (
	"io"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

func newTestTape(t *testing.T) *Tape {
	m, err := model.Load(fixture.Write(t, "p.erl", "SET x = Hour"))
	require.NoError(t, err)
	program, err := interp.Compile(m, interp.Options{})
	require.NoError(t, err)
	feed, err := sensors.Open(m, program, sensors.Options{Steps: 3000, Timestep: time.Hour})
	require.NoError(t, err)
	t.Cleanup(feed.Close)
	return NewTape(feed)
}

func TestATapeGivesFramesInAnyOrder(t *testing.T) {
	tape := newTestTape(t)
	_, err := tape.Frame(5000)
	require.ErrorIs(t, err, io.EOF)
	late, err := tape.Frame(2500)
	require.NoError(t, err)
	early, err := tape.Frame(500)
	require.NoError(t, err)
	assert.Equal(t, 2000*time.Hour, late.Stamp.Sub(early.Stamp))
}

func TestAFullTapeSaysSoAndKeepsItsFrames(t *testing.T) {
	tape := newTestTape(t)
	tape.room = 100_000
	_, err := tape.Frame(2500)
	require.ErrorContains(t, err, "more than the limit of 4 GB")
	_, err = tape.Frame(10)
	assert.NoError(t, err)
}
