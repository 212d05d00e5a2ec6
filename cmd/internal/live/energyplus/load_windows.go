package energyplus

import (
	"os"

	"golang.org/x/sys/windows"
)

// openLibrary lets the DLL find the others in its folder, such as Python's. The path must be absolute.
func openLibrary(path string) (uintptr, error) {
	library, err := windows.LoadLibraryEx(path, 0, windows.LOAD_WITH_ALTERED_SEARCH_PATH)
	return uintptr(library), err
}

func findSymbol(library uintptr, name string) (uintptr, error) {
	return windows.GetProcAddress(windows.Handle(library), name)
}

// takeStdout gives standard output for the worker's own use, and sends whatever EnergyPlus prints to standard error.
// The DLL's C library is yet to be loaded, and will see the change.
func takeStdout() (*os.File, error) {
	return os.Stdout, windows.SetStdHandle(windows.STD_OUTPUT_HANDLE, windows.Stderr)
}
