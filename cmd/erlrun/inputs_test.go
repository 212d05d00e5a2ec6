package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/numeric/number"
)

func TestEveryLayoutReplaysLikeTheCleanFile(t *testing.T) {
	folder := fixture.Path("testdata/recordings/layouts")
	echo := fixture.Write(t, "echo.erl", "SET a = OAT\nSET b = ZoneTemp\nSET c = FanStatus\n")
	want := succeed(t, "run", echo, "--data", filepath.Join(folder, "clean.csv")).stdout
	require.Len(t, table(t, want), 192)
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	for _, entry := range entries {
		assert.Equal(t, want, succeed(t, "run", echo, "--data", filepath.Join(folder, entry.Name())).stdout, entry.Name())
	}
}

func TestRealTrendLogs(t *testing.T) {
	var files map[string]struct {
		First   string `json:"first_timestamp"`
		Columns []struct {
			Header      string
			First, Last float64
		}
	}
	require.NoError(t, json.Unmarshal([]byte(fixture.Text(t, fixture.Shared(t, "recordings/real/expected.json"))), &files))
	require.NotEmpty(t, files)
	echo := fixture.Write(t, "echo.erl", "SET y = x")
	for name, want := range files {
		for _, column := range want.Columns {
			bind := fixture.Write(t, "bind.toml", "[sensors]\nx = "+strconv.Quote(column.Header))
			rows := table(t, succeed(t, "run", echo, "--data", fixture.Shared(t, "recordings/real/"+name), "--bind", bind).stdout)
			got := []string{rows[0]["TIME"], rows[0]["Y"], rows[len(rows)-1]["Y"]}
			assert.Equal(t, []string{strings.Replace(want.First, "T", " ", 1), number.Format(column.First), number.Format(column.Last)}, got, "%s: %s", name, column.Header)
		}
	}
}

func TestWeatherAndSchedulesGiveEnergyPlusOwnTrace(t *testing.T) {
	in := func(name string) string { return fixture.Path("testdata/calendar/" + name) }
	run := []string{"run", in("model.idf.gz"), "--weather", fixture.Shared(t, "conformance/chicago.epw.gz")}
	assertTrace(t, in("eplusout.edd.gz"), slices.Concat(run, []string{"--warmup-days", "1"})...)
	assertTrace(t, in("eplusout.edd.gz"), slices.Concat(run, []string{"--data", in("calls.csv.gz")})...)
}

// The example's zone never makes EnergyPlus shorten a step, and is empty when the warm-up would show.
func TestOutputsReplayLikeTheCallLog(t *testing.T) {
	model := fixture.Path("examples/economizer/economizer.idf")
	exact := succeed(t, "run", model, "--data", fixture.Path("examples/economizer/calls.csv")).stdout
	assert.Equal(t, exact, succeed(t, "run", model, "--data", fixture.Path("examples/economizer/eplusout.csv")).stdout)
}
