//go:build !windows

package energyplus

import (
	"os"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

func openLibrary(path string) (uintptr, error) {
	return purego.Dlopen(path, purego.RTLD_NOW|purego.RTLD_GLOBAL)
}

func findSymbol(library uintptr, name string) (uintptr, error) { return purego.Dlsym(library, name) }

// takeStdout gives standard output for the worker's own use, and sends whatever EnergyPlus prints to standard error.
func takeStdout() (*os.File, error) {
	pipe, err := unix.Dup(unix.Stdout)
	if err != nil {
		return nil, err
	}
	unix.CloseOnExec(pipe)
	return os.NewFile(uintptr(pipe), "events"), unix.Dup2(unix.Stderr, unix.Stdout)
}
