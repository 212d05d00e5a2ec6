package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/fmu/pack"
	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/words"
)

type fmuFlags struct {
	language  languageFlags
	options   pack.Options
	libraries []string
	out       string
}

func (a *app) fmuCommand() *cobra.Command {
	var f fmuFlags
	cmd := &cobra.Command{
		Use:   "fmu MODEL... --out FILE",
		Short: "Pack a model's programs as an FMI 2.0 co-simulation FMU",
		Long: `Pack a model's programs for Modelica, Simulink, FMPy or any other FMI 2.0 importer.

Sensors are inputs and actuators are outputs. The Boolean NAME-overriding is false while an actuator is Null.
Time is seconds from 00:00 on 1 January, and each step of the importer runs one timestep.`,
		Example: `  erlrun fmu thermostat.idf --out thermostat.fmu
  erlrun fmu thermostat.idf --vars Integral --timestep 1m --out thermostat.fmu`,
		Args: needModels,
		RunE: func(_ *cobra.Command, models []string) error { return a.fmu(models, &f) },
	}
	f.language.add(cmd)
	setVar(cmd, &f.options.Set)
	addTimestepFlag(cmd, &f.options.Timestep)
	flags := cmd.Flags()
	flags.Lookup("timestep").Usage = "the step that the FMU asks its importer for, such as 15m, 1h or 30s (default: the model's Timestep, else 15m)"
	flags.Lookup("param").Usage = "make the number in a line such as SET Kp = 0.1 a parameter of the FMU, with this start value (repeatable)"
	flags.StringSliceVar(&f.options.Vars, "vars", nil, "add outputs: `NAMES` with commas between, or all")
	flags.StringArrayVar(&f.libraries, "library", nil, "erlrun's FMI library `FILE` for one platform (repeatable; default: those beside erlrun)")
	flags.StringVar(&f.out, "out", "", "the FMU `FILE` to write")
	return cmd
}

func (a *app) fmu(models []string, f *fmuFlags) error {
	if f.out == "" {
		return errors.New("name the FMU to write, as in --out model.fmu")
	}
	f.options.Path, f.options.Language = models[0], f.language.options()
	m, program, err := a.compile(models, f.options.Language)
	if err != nil {
		return err
	}
	unit, err := pack.New(m, program, f.options)
	if err != nil {
		return err
	}
	(&host.Warnings{Log: a.log}).Loaded(program)
	a.warn(unit.Warnings)
	libraries, err := a.fmuLibraries(f.libraries)
	if err != nil {
		return err
	}
	out, err := a.files.Create(f.out)
	if err != nil {
		return err
	}
	if err := unit.Write(out, libraries); err != nil {
		return err
	}
	if err := a.files.Keep(); err != nil {
		return err
	}
	var platforms []string
	for _, l := range libraries {
		platforms = append(platforms, l.String())
	}
	a.warn(pack.NotForThisComputer(libraries))
	a.log.Info(fmt.Sprintf("Wrote %s for %s, with %s and %s.", f.out, words.List(platforms), words.Count(unit.Inputs, "input"), words.Count(unit.Outputs, "output")))
	return nil
}

func (a *app) fmuLibraries(paths []string) ([]pack.Library, error) {
	if len(paths) == 0 {
		self, err := os.Executable()
		if err != nil {
			return nil, err
		}
		if paths, err = pack.FindLibraries(self); err != nil {
			return nil, err
		}
	}
	a.files.Inputs = append(a.files.Inputs, paths...)
	return pack.ReadLibraries(paths)
}
