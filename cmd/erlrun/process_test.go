//go:build linux

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

// endless starts a run that lasts until it is stopped, and waits for its first row.
func endless(t *testing.T, flags ...string) (cmd *exec.Cmd, pipe io.ReadCloser, rows *bufio.Reader, stderr *strings.Builder) {
	program := fixture.Write(t, "p.erl", "SET a = CurrentTime / 7\nSET b = 5")
	cmd = exec.CommandContext(t.Context(), "erlrun", append([]string{"run", program, "--steps", "100000000", "--timestep", "1m"}, flags...)...)
	stderr = &strings.Builder{}
	cmd.Stderr = stderr
	pipe, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	rows = bufio.NewReader(pipe)
	_, err = rows.ReadString('\n')
	require.NoError(t, err)
	return cmd, pipe, rows, stderr
}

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

func TestClosedPipeEndsQuietly(t *testing.T) {
	cmd, pipe, _, stderr := endless(t)
	require.NoError(t, pipe.Close())
	require.NoError(t, cmd.Wait())
	assert.Empty(t, stderr.String())
}

func TestFullDiskIsAnError(t *testing.T) {
	for _, flag := range []string{"--out", "--edd", "--trace", "--report"} {
		o := erlrun("run", fixture.Write(t, "p.erl", "SET a = 1"), "--steps", "3", flag, "/dev/full")
		assert.Equal(t, exitRefused, o.code, flag)
		assert.Contains(t, o.stderr, "cannot write /dev/full", flag)
	}
}
