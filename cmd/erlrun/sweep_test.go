package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

// assertRowsAreRuns holds each row of a sweep against a run of the model with that row's numbers typed in.
func assertRowsAreRuns(t *testing.T, command string, sweepFlags []string, flags ...string) {
	const program = "SET low = %s, SET gain = %s, SET Heating = low + gain * (RoomT / 10)"
	model, weather := winterOffice(t, fmt.Sprintf(program, "18", "1"))
	if command == "run" {
		succeed(t, "record", model, weather, "--out", model+".csv")
		weather = "--data=" + model + ".csv"
	}
	args := []string{"sweep", model, weather, "--param", "low=15,19.5", "--param", "gain=-1:0.5:1.5", "--measure", "gap=Heating - RoomT"}
	rows := table(t, succeed(t, append(args, sweepFlags...)...).stdout)
	require.Len(t, rows, 4)
	for _, row := range rows {
		edited, _ := winterOffice(t, fmt.Sprintf(program, row["LOW"], row["GAIN"]))
		var gaps []float64
		sum := 0.0
		for _, step := range table(t, succeed(t, append([]string{command, edited, weather, "--vars", "RoomT"}, flags...)...).stdout) {
			gaps = append(gaps, toNumber(t, step["HEATING"])-toNumber(t, step["ROOMT"]))
			sum += gaps[len(gaps)-1]
		}
		want := fmt.Sprint(sum/float64(len(gaps)), slices.Min(gaps), slices.Max(gaps), sum)
		assert.Equal(t, want, fmt.Sprint(toNumber(t, row["GAP.MEAN"]), toNumber(t, row["GAP.MIN"]), toNumber(t, row["GAP.MAX"]), toNumber(t, row["GAP.SUM"])))
	}
}

func TestEachRowOfASweepIsARunOfTheEditedModel(t *testing.T) {
	needEnergyPlus(t)
	// With one job, the four variants run in lockstep.
	t.Run("open loop", func(t *testing.T) { assertRowsAreRuns(t, "run", []string{"--jobs", "1"}) })
	t.Run("closed loop", func(t *testing.T) { assertRowsAreRuns(t, "cosim", []string{"--cosim"}, "--out", "-") })
}

// editingWriter appends a comment to a file when the first row after the header comes.
type editingWriter struct {
	strings.Builder
	path string
}

func (e *editingWriter) Write(row []byte) (int, error) {
	if strings.Count(e.String(), "\n") == 1 {
		text, err := os.ReadFile(e.path)
		if err := errors.Join(err, os.WriteFile(e.path, append(text, "\n! edited\n"...), 0o600)); err != nil {
			return 0, err
		}
	}
	return e.Builder.Write(row)
}

func TestAnEditDuringAClosedLoopSweepFailsTheLaterVariants(t *testing.T) {
	needEnergyPlus(t)
	model, weather := winterOffice(t, "SET low = 18, SET Heating = low")
	out := &editingWriter{path: model}
	args := []string{"sweep", model, weather, "--cosim", "--jobs", "1", "--param", "low=15,16", "--measure", "RoomT"}
	assert.Equal(t, exitFailed, execute(args, nil, out, io.Discard))
	rows := table(t, out.String())
	require.Len(t, rows, 2)
	assert.Empty(t, rows[0]["ERROR"])
	assert.Contains(t, rows[1]["ERROR"], "has changed since the sweep began")
}

// The variants share the frames and their weather, which the race detector sees here.
func TestSweepOnGoroutines(t *testing.T) {
	program := fixture.Write(t, "p.erl", "SET k = 1\nSET y = k * (@TomorrowOutDryBulbTemp 12 1)")
	flags := []string{"sweep", program, "--weather", fixture.Path("examples/weather/winter-week.epw"), "--from", "01/09", "--to", "01/11", "--param", "k=1:20:1", "--measure", "y"}
	alone := succeed(t, append(flags, "--jobs", "1")...).stdout
	assert.Equal(t, 21, strings.Count(alone, "\n"))
	assert.Equal(t, alone, succeed(t, append(flags, "--jobs", "8")...).stdout)
}
