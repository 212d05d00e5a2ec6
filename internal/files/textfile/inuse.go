package textfile

import (
	"errors"
	"runtime"
	"syscall"
)

// errInUse is a file that Windows keeps for the program that has it open.
var errInUse = errors.New("another program, such as Excel, has this file open. Close it there, and try again")

func isInUse(err error) bool {
	const sharingViolation, lockViolation, mapped = syscall.Errno(32), syscall.Errno(33), syscall.Errno(1224)
	return runtime.GOOS == "windows" && (errors.Is(err, sharingViolation) || errors.Is(err, lockViolation) || errors.Is(err, mapped))
}
