package main

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/actuators"
	"github.com/erlrun/erlrun/cmd/internal/serve"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

type serveFlags struct {
	language languageFlags
	traces   traceFlags
	set      map[string]float64
	step     time.Duration
	vars     []string
}

func (a *app) serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve MODEL...",
		Short: "Let a script of your own run the programs, one timestep at a time",
		Long: `Read one JSON request a line on standard input, and write one reply to each on standard output.

  {"time": "2024-01-15 08:00:00", "sensors": {"T": 18}}   runs the timestep that starts then
  {"actuators": {"Heat": 0.5}}                            is the reply; a released actuator is null

Other requests are {"command": "describe"}, "reset", "save", and "restore" with the saved "state".
A bad request gets {"error": ...}, and changes nothing.`,
		Example: `  erlrun serve thermostat.idf --timestep 5m --edd trace.edd`,
		Args:    needModels,
		RunE:    func(cmd *cobra.Command, models []string) error { return a.serve(cmd, models, &f) },
	}
	f.language.add(cmd)
	f.traces.add(cmd)
	setVar(cmd, &f.set)
	addTimestepFlag(cmd, &f.step)
	cmd.Flags().StringSliceVar(&f.vars, "vars", nil, "add variables to each reply: `NAMES` with commas between, or all")
	return cmd
}

func (a *app) serve(cmd *cobra.Command, models []string, f *serveFlags) error {
	m, program, err := a.compile(models, f.language.options())
	if err != nil {
		return err
	}
	step, err := setup.Step(m, f.step, time.Second)
	if err != nil {
		return err
	}
	s := &serve.Server{Step: step, Warn: func(message string) { a.log.Warn(message) }}
	if s.Results, s.Extra, err = splitResults(program, f.vars); err != nil {
		return fmt.Errorf("--vars: %w", err)
	}
	settings, warnings, err := setup.Resolve(program, f.set, nil)
	if err != nil {
		return err
	}
	a.warn(warnings)
	s.Machine, _ = a.newMachine(program)
	settings.Apply(s.Machine)
	a.files.InPlace = true // the host may read the trace while it runs, and may end the server by killing it
	traces, err := f.traces.start(a, s.Machine)
	if err != nil {
		return err
	}
	s.Flush = traces.flush
	return errors.Join(s.Serve(cmd.InOrStdin(), cmd.OutOrStdout()), traces.close(), a.files.Keep())
}

// splitResults parts the actuators from the other columns of a result. Where there are none, all of its usual columns stand in.
func splitResults(program *interp.Program, names []string) (results, extra []interp.Variable, err error) {
	results, _ = actuators.Columns(program) // only a name can be wrong
	if slices.ContainsFunc(results, func(v interp.Variable) bool { return v.Kind == interp.Actuator }) {
		results = slices.DeleteFunc(results, func(v interp.Variable) bool { return v.Kind != interp.Actuator })
	}
	if len(names) == 0 {
		return results, nil, nil
	}
	extra, err = actuators.Columns(program, names...)
	return results, slices.DeleteFunc(extra, func(v interp.Variable) bool { return v.Kind == interp.Actuator }), err
}
