package energyplus

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// Expand turns a model's HVACTemplate objects into ordinary ones. EnergyPlus's own -x would do so in
// the working folder, where it replaces and removes files named in.idf and Energy+.idd.
func (l *Library) Expand(ctx context.Context, idf string) (string, error) {
	folder, err := os.MkdirTemp("", "erlrun-expand-")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(folder) }() // nothing in it is needed
	dictionary, err := os.ReadFile(filepath.Join(l.Folder, "Energy+.idd"))
	if err == nil {
		err = errors.Join(os.WriteFile(filepath.Join(folder, "Energy+.idd"), dictionary, 0o600), os.WriteFile(filepath.Join(folder, "in.idf"), []byte(idf), 0o600))
	}
	if err == nil {
		cmd := exec.CommandContext(ctx, filepath.Join(l.Folder, Program("ExpandObjects")))
		cmd.Dir = folder
		err = cmd.Run()
	}
	var expanded []byte
	if err == nil {
		expanded, err = os.ReadFile(filepath.Join(folder, "expanded.idf")) // with any errors, for EnergyPlus to report
	}
	if ctx.Err() != nil {
		return "", ctx.Err()
	} else if err != nil {
		return "", fmt.Errorf("the model's HVACTemplate objects need EnergyPlus's ExpandObjects, which could not be run: %w", err)
	}
	return string(expanded), nil
}
