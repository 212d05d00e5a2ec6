//go:build linux

package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

func TestInterruptLeavesWholeRows(t *testing.T) {
	trace := filepath.Join(t.TempDir(), "trace.edd")
	cmd, _, rows, stderr := endless(t, "--edd", trace)
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	rest, err := io.ReadAll(rows)
	require.NoError(t, err)
	require.Error(t, cmd.Wait())
	assert.Equal(t, exitInterrupted, cmd.ProcessState.ExitCode())
	assert.True(t, strings.HasSuffix(string(rest), ",5\n"))
	assert.Equal(t, 2*strings.Count(string(rest), "\n")+2, strings.Count(fixture.Text(t, trace), "\n"), "two lines of trace for each row")
	assert.Contains(t, stderr.String(), "stopped early")
}

func TestFullDiskIsAnError(t *testing.T) {
	for _, flag := range []string{"--out", "--edd", "--trace", "--report"} {
		o := erlrun("run", fixture.Write(t, "p.erl", "SET a = 1"), "--steps", "3", flag, "/dev/full")
		assert.Equal(t, exitRefused, o.code, flag)
		assert.Contains(t, o.stderr, "cannot write /dev/full", flag)
	}
}
