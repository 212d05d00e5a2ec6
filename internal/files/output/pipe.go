package output

import (
	"errors"
	"runtime"
	"syscall"
)

// IsClosedPipe reports whether a write failed because the reader has gone, as after "| head".
func IsClosedPipe(err error) bool {
	const brokenPipe, pipeBeingClosed = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, pipeBeingClosed))
}
