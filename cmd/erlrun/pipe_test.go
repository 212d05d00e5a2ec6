package main

import (
	"bufio"
	"io"
	"os/exec"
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

func TestClosedPipeEndsQuietly(t *testing.T) {
	cmd, pipe, _, stderr := endless(t)
	require.NoError(t, pipe.Close())
	require.NoError(t, cmd.Wait())
	assert.Empty(t, stderr.String())
}
