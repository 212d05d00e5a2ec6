package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/erlrun/erlrun/actuators"
	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/replay"
	"github.com/erlrun/erlrun/sensors"
)

type runFlags struct {
	language languageFlags
	inputs   sensors.Options
	traces   traceFlags
	out      string
	report   string
	vars     []string
}

func (a *app) runCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "run MODEL...",
		Short: "Run a model's programs on recorded data, such as eplusout.csv",
		Long: `Run the Erl programs of a model on recorded data, and write each actuator at each timestep as CSV.

A MODEL is an IDF, epJSON or OSM file, or a .erl file that holds only statements. Several are read as one model.
The data may be EnergyPlus's outputs, a real building's trend log, or a call log, which "erlrun record" writes.
The building is not simulated, so the sensors keep their recorded values whatever the actuators do.
To see how the building responds, use "erlrun cosim".`,
		Example: `  erlrun run office.idf --data calls.csv --edd trace.edd
  erlrun run economizer.erl --data trends.csv --out result.csv --report report.html
  erlrun run office.idf --data eplusout.csv --from 07/01 --to 07/31
  erlrun run office.idf --weather chicago.epw --warmup-days 1
  erlrun run office.idf --steps 96 --set Area=120 --vars all`,
		Args: needModels,
		RunE: func(cmd *cobra.Command, models []string) error {
			ctx, stop := interruptible(cmd)
			defer stop()
			return a.run(ctx, models, &f, cmd.OutOrStdout())
		},
	}
	f.language.add(cmd)
	addInputFlags(cmd, &f.inputs)
	f.traces.add(cmd)
	cmd.Flags().StringVar(&f.out, "out", "", "write the result CSV to `FILE`, not to standard output")
	cmd.Flags().StringVar(&f.report, "report", "", "write an HTML page of charts, warnings and line counts to `FILE`")
	addVarsFlag(cmd, &f.vars)
	return cmd
}

func (a *app) run(ctx context.Context, models []string, f *runFlags, out io.Writer) error {
	m, program, err := a.compile(models, f.language.options())
	if err != nil {
		return err
	}
	columns, err := a.resultColumns(program, f.vars)
	if err != nil {
		return err
	}
	feed, err := a.openFeed(m, program, f.inputs)
	if err != nil {
		return err
	}
	defer feed.Close()
	if f.out != "" && f.out != "-" {
		if out, err = a.files.Create(f.out); err != nil {
			return err
		}
	}
	page, err := a.startReport(f, models, m, program, feed, columns)
	if err != nil {
		return err
	}
	if page == nil {
		hidden.In(feed).ShowOnly(columns)
	}
	machine, warnings := a.newMachine(program)
	traces, err := f.traces.start(a, machine, page.tracers()...)
	if err != nil {
		return err
	}

	table := actuators.NewCSV(out, columns)
	bar := host.NewProgress(a.stderr, !host.IsTerminal(out) && a.level.Enabled(zap.InfoLevel))
	agreement, warned := host.NewAgreement(program, feed), len(feed.Warnings())
	summary, runErr := replay.Run(ctx, machine, feed, replay.Options{Compare: page.recording(agreement), Result: table.Row, Progress: func(share float64) error {
		bar.Show(share)
		return traces.err()
	}})
	bar.Clear()
	headline := describeRun(models, summary, runErr)
	if err := a.keepOutputs(runErr, table.Close(), traces.close(), page.write(headline, feed, warnings, agreement, runErr)); err != nil {
		return err
	}
	warnings.Finish()
	a.warn(feed.Warnings()[warned:])
	a.summarise(headline, program, feed)
	if verdict, isWarning := agreement.Verdict(); isWarning {
		a.log.Warn(verdict)
	} else if verdict != "" {
		a.log.Info(verdict)
	}
	return runErr
}

func (a *app) openFeed(m *model.Model, program *interp.Program, options sensors.Options) (*sensors.Feed, error) {
	feed, err := sensors.Open(m, program, options)
	if err != nil {
		return nil, err
	}
	a.files.Inputs = append(a.files.Inputs, feed.Files()...)
	a.warn(feed.Warnings())
	return feed, nil
}

func (a *app) warn(warnings []string) {
	for _, warning := range warnings {
		a.log.Warn(warning)
	}
}

func addVarsFlag(cmd *cobra.Command, names *[]string) {
	cmd.Flags().StringSliceVar(names, "vars", nil, "show these variables in the result, beside any actuators and output variables: `NAMES` with commas between, or all")
}

// resultColumns chooses a result's columns, and says so if the named ones take the place of the usual ones.
func (a *app) resultColumns(program *interp.Program, names []string) ([]interp.Variable, error) {
	columns, err := actuators.Columns(program, names...)
	if err != nil {
		return nil, fmt.Errorf("--vars: %w", err)
	}
	usual, _ := actuators.Columns(program) // only a name can be wrong
	isShown := map[interp.Var]bool{}
	for _, v := range columns {
		isShown[v.Var] = true
	}
	var absent []string
	for _, v := range usual {
		if !isShown[v.Var] {
			absent = append(absent, v.UniqueName)
		}
	}
	if len(absent) > 0 {
		a.log.Info(fmt.Sprintf("With no actuator or output variable, the result has only what --vars names. Name %s too, or use --vars all, to keep what the programs set.", words.List(absent)))
	}
	return columns, nil
}

// newMachine makes a machine whose warnings, and its program's, go to the log.
func (a *app) newMachine(program *interp.Program) (*interp.Machine, *host.Warnings) {
	warnings := &host.Warnings{Log: a.log}
	warnings.Loaded(program)
	machine := program.NewMachine()
	machine.OnWarning(warnings.Running)
	return machine, warnings
}

// keepOutputs keeps what a run wrote, even if a program failed or the user stopped it. If an input
// was refused or writing failed, existing files stay as they were. It gives nil if there is more to report.
func (a *app) keepOutputs(runErr error, writeErrs ...error) error {
	var closedPipe error
	failed := isRunFailure(runErr)
	if failed || errors.Is(runErr, context.Canceled) {
		runErr = nil
	}
	for _, err := range append(writeErrs, runErr) {
		if output.IsClosedPipe(err) {
			closedPipe = err
		} else if err != nil {
			return err
		}
	}
	if err := a.files.Keep(); err != nil || failed {
		return err
	}
	return closedPipe
}

// isRunFailure tells a program or a binding that failed while running from an input that was refused.
func isRunFailure(err error) bool {
	var runError *interp.RunError
	var bindingError *sensors.BindingError
	return errors.As(err, &runError) || errors.As(err, &bindingError)
}

func describeRun(models []string, s replay.Summary, stopped error) string {
	text := fmt.Sprintf("Ran %s for %s", strings.Join(models, ", "), words.Count(s.Steps, "timestep"))
	if s.Steps > 0 {
		text += fmt.Sprintf(", %s to %s", s.First.Format(time.DateTime), s.Last.Format(time.DateTime))
	}
	if s.WarmupSteps > 0 {
		text += ", after " + words.Count(s.WarmupSteps, "warm-up step")
	}
	if stopped != nil {
		text += ", and stopped early. The rows and trace up to there are kept"
	}
	return text + "."
}

func (a *app) summarise(headline string, program *interp.Program, feed *sensors.Feed) {
	a.log.Info(headline)
	for _, note := range feed.Notes() {
		a.log.Info(note)
	}
	variables := program.Variables()
	for _, input := range feed.Inputs() {
		a.log.Debug(fmt.Sprintf("  %s: %s", variables[input.Var].UniqueName, input.Source))
	}
}
