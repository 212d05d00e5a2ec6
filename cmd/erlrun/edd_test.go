package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/interp"
)

func assertDiffFindsOnlyAChange(t *testing.T, original, model, calls string) {
	t.Helper()
	replayed := filepath.Join(t.TempDir(), "replay.edd")
	succeed(t, "run", model, "--data", calls, "--edd", replayed)
	lines := fixture.Lines(t, original)
	assert.Contains(t, strings.ReplaceAll(succeed(t, "edd", "diff", original, replayed).stdout, ",", ""), fmt.Sprintf("agree on %d lines", len(lines)-2))

	at := len(lines) / 2
	at += slices.IndexFunc(lines[at:], func(line string) bool { return strings.Contains(line, ",SET ") && strings.Contains(line, "0000, ") })
	lines[at] = strings.Replace(lines[at], "0000, ", "0001, ", 1)
	changed := fixture.Write(t, "changed.edd", strings.Join(lines, "\n"))
	o := erlrun("edd", "diff", original, changed)
	assert.Equal(t, exitFailed, o.code)
	assert.Regexp(t, fmt.Sprintf(`\n\+ .*changed.edd:%d `, at+1), o.stdout)
	assert.Contains(t, o.stdout, lines[at])
	assert.NotContains(t, o.stdout, "--last-run")
	succeed(t, "edd", "diff", original, changed, "--tolerance", "1e-6")
}

func TestDiffOfTheExample(t *testing.T) {
	assertDiffFindsOnlyAChange(t, fixture.Path("testdata/economizer.edd.gz"),
		fixture.Path("examples/economizer/economizer.idf"), fixture.Path("examples/economizer/calls.csv"))
}

func TestDiffOfARealBuilding(t *testing.T) {
	in := func(name string) string { return fixture.Shared(t, "conformance/replays/OfficeSmall/"+name) }
	assertDiffFindsOnlyAChange(t, in("eplusout.edd.gz"), in("model.idf.gz"), in("calls.csv.gz"))
}

func TestFlushWritesEverythingSoFar(t *testing.T) {
	a, folder := &app{}, t.TempDir()
	defer a.files.Discard()
	_, program, err := a.compile([]string{fixture.Write(t, "p.erl", "SET x = 1")}, interp.Options{})
	require.NoError(t, err)
	machine, other := program.NewMachine(), untilStatement(true)
	flags := traceFlags{edd: filepath.Join(folder, "t.edd"), json: filepath.Join(folder, "t.jsonl")}
	traces, err := flags.start(a, machine, &other)
	require.NoError(t, err)
	files, err := filepath.Glob(filepath.Join(folder, "*"))
	require.NoError(t, err)
	require.Len(t, files, 2)
	for step := 1; step <= 3; step++ {
		require.NoError(t, machine.Step(interp.ClockAt(time.Date(2017, 1, 1, step, 0, 0, 0, time.UTC), time.Hour)))
		require.NoError(t, traces.flush())
		assert.Len(t, fixture.Lines(t, files[0]), 2+step)
		assert.Len(t, fixture.Lines(t, files[1]), step)
	}
	require.NoError(t, traces.close())
	assert.False(t, bool(other))
}

func TestCutOffTraceIsReadUpToTheCut(t *testing.T) {
	whole := fixture.Path("testdata/economizer.edd.gz")
	text := fixture.Text(t, whole)
	cut := fixture.Write(t, "cut.edd", text[:len(text)-9])
	o := succeed(t, "edd", "show", cut)
	assert.Equal(t, strings.Count(text, "\n")-3, strings.Count(o.stdout, "\n"))
	assert.Contains(t, o.stderr, "the last line is cut off")
	o = erlrun("edd", "diff", whole, cut)
	assert.Equal(t, exitFailed, o.code)
	assert.Contains(t, o.stdout, "cut.edd ends early")
}
