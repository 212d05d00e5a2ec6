package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/interp"
)

// copyName is the file, in the output folder, that EnergyPlus simulates.
const copyName = "erlrun-copy.idf"

// Failure is a simulation that EnergyPlus gave up, or in which it crashed.
type Failure struct {
	message string
	isCrash bool
}

func (f *Failure) Error() string { return f.message }

// simulate runs EnergyPlus on a copy, and then lets read see its output. With no dir, that goes to a
// temporary folder, which is kept only after a Failure.
func (s *Study) simulate(ctx context.Context, c *modelcopy.Copy, dir string, run energyplus.Run, read func(dir string, succeeded bool) error) (err error) {
	if dir == "" {
		if dir, err = os.MkdirTemp("", "erlrun-energyplus-"); err != nil {
			return err
		}
		defer func() {
			if failure := new(Failure); !errors.As(err, &failure) {
				_ = os.RemoveAll(dir) // nothing in it is needed
			}
		}()
	}
	path := filepath.Join(dir, copyName)
	if err := s.writeCopy(ctx, c, path); err != nil {
		return err
	}
	run.Model, run.Args = absolute(s.buildingFile()), []string{"--output-directory", absolute(dir)}
	if s.options.Weather != "" {
		weather, remove, err := textfile.Unpacked(s.options.Weather)
		if err != nil {
			return err
		}
		defer remove()
		run.Args = append(run.Args, "--weather", absolute(weather))
	}
	run.Args = append(run.Args, absolute(path))

	err = s.library.Simulate(ctx, run)
	var crash *energyplus.Crash
	switch {
	case errors.As(err, &crash):
		failure := s.failure(dir, "EnergyPlus crashed. Its last messages were:\n  "+strings.Join(crash.LastMessages, "\n  "))
		failure.isCrash = true
		err = failure
	case errors.Is(err, energyplus.ErrFailed):
		severe := energyplus.SevereErrors(filepath.Join(dir, "eplusout.err"))
		err = s.failure(dir, "EnergyPlus failed:"+cmp.Or(severe, " it names no error. --verbose shows what it printed"))
	case err != nil:
		return err
	}
	return cmp.Or(err, read(dir, err == nil))
}

func (s *Study) buildingFile() string { return s.model.All("Building")[0].Pos.File }

// absolute keeps EnergyPlus from reading a name as a flag.
func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

func (s *Study) writeCopy(ctx context.Context, c *modelcopy.Copy, path string) (err error) {
	if runtime.GOOS == "windows" {
		if c, err = c.WithPlainPaths(filepath.Dir(path)); err != nil {
			return err
		}
	}
	text := c.String()
	if c.HasTemplates() {
		if text, err = s.library.Expand(ctx, text); err != nil {
			return err
		}
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		return fmt.Errorf("cannot write %w", textfile.Explain(path, err))
	}
	return nil
}

func (s *Study) failure(dir, message string) *Failure {
	message += fmt.Sprintf("\nIts eplusout.err and the %s that it was given are in %s", copyName, dir)
	if s.mismatch != "" {
		message += "\nThe likely cause: " + s.mismatch
	}
	return &Failure{message: message}
}

// probe has EnergyPlus set a copy up and simulate one timestep, without which it would delete its eplusout.eso.
// read is given the output folder. The copy is changed.
func (s *Study) probe(ctx context.Context, c *modelcopy.Copy, read func(dir string) error) error {
	keys := []string{"ReportDuringWarmup"}
	for _, o := range c.All(modelcopy.Diagnostics) { // EnergyPlus takes only one
		keys = append(keys, o.Fields...)
	}
	c.Remove(modelcopy.Diagnostics)
	c.Add(modelcopy.Diagnostics, keys...)
	hasBegun := false
	run := energyplus.Run{
		Points:  []interp.CallingPoint{interp.BeginNewEnvironment, stepEnd},
		OnPrint: func(*energyplus.Simulation, string) {},
		OnCall: func(sim *energyplus.Simulation, c *energyplus.Call) {
			if c.Point == stepEnd {
				sim.Stop()
			} else if !c.IsSizingTrial {
				hasBegun = true
				sim.Watch(energyplus.Watch{})
			}
		},
	}
	var failed string
	err := s.simulate(ctx, c, "", run, func(dir string, succeeded bool) error {
		if !succeeded {
			failed = dir
		}
		return read(dir)
	})
	// The lists are whole once the simulation begins. It may well fail then, for want of a setpoint that the Erl gave.
	if failure := new(Failure); errors.As(err, &failure) && hasBegun && !failure.isCrash && read(failed) == nil {
		_ = os.RemoveAll(failed) // nothing in it is needed
		return nil
	}
	return err
}
