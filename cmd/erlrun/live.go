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
	"github.com/erlrun/erlrun/cmd/internal/live"
	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
)

type liveFlags struct {
	options  live.Options
	out      string
	language languageFlags
	traces   traceFlags
	set      map[string]float64
	vars     []string
	extras   live.Extras
}

// liveCommand completes a command that runs EnergyPlus.
func liveCommand(cmd *cobra.Command, run func(context.Context, *liveFlags, io.Writer) error) *liveFlags {
	f := &liveFlags{}
	cmd.Args = needModels
	cmd.RunE = func(cmd *cobra.Command, models []string) error {
		ctx, stop := interruptible(cmd)
		defer stop()
		f.options.Models = models
		return run(ctx, f, cmd.OutOrStdout())
	}
	flags := cmd.Flags()
	flags.StringVar(&f.options.Weather, "weather", "", "the `EPW` file, for a model with a run period")
	flags.StringVar(&f.options.EnergyPlus, "energyplus", "", "the `PATH` of EnergyPlus's library, folder or program (default: $"+energyplus.Variable+", else search)")
	flags.StringVar(&f.options.Dir, "dir", "", "keep EnergyPlus's own output in `FOLDER`")
	flags.StringVar(&f.options.From, "from", "", "start the run period at `DATE`, such as 2017-07-17 or 07/17")
	flags.StringVar(&f.options.To, "to", "", "end the run period after `DATE`")
	return f
}

func (a *app) recordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "record MODEL...",
		Short: "Simulate a model once, and record what its programs saw",
		Long: `Simulate a model in EnergyPlus, and write a call log: a CSV of what the programs saw each time that they were called.

After that, "erlrun run MODEL --data calls.csv" needs no simulation to give EnergyPlus's own answers and trace.
A MODEL is an IDF or epJSON file. Several are read as one model, and none is changed.`,
		Example: `  erlrun record office.idf --weather chicago.epw --out calls.csv
  erlrun record office.idf --weather chicago.epw --from 07/17 --to 07/21 --out calls.csv
  erlrun record office.idf --weather chicago.epw --also "Zone Mean Air Temperature" --all-points --out calls.csv.gz`,
	}
	f := liveCommand(cmd, a.record)
	cmd.Flags().StringVar(&f.out, "out", "", "write the call log to `FILE`, not to standard output; a name that ends in .gz packs it")
	cmd.Flags().StringArrayVar(&f.extras.Variables, "also", nil, "log an output `VARIABLE` at every key, or KEY:VARIABLE or a meter, for sensors yet to be written (repeatable)")
	cmd.Flags().BoolVar(&f.extras.AllPoints, "all-points", false, "log every calling point, so that programs can be moved or added")
	return cmd
}

func (a *app) cosimCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cosim MODEL...",
		Short: "Run a model's programs while EnergyPlus simulates its building",
		Long: `Let EnergyPlus simulate the building while erlrun runs the Erl programs, with erlrun's traces and messages.

Unlike in "erlrun run", the building responds to the actuators. EnergyPlus's own output goes to --dir.
A MODEL is an IDF or epJSON file. Several are read as one model, and none is changed.`,
		Example: `  erlrun cosim office.idf --weather chicago.epw --dir out
  erlrun cosim office.idf --weather chicago.epw --dir out --out result.csv --edd trace.edd --trace-from 07/17 --trace-to 07/17`,
	}
	f := liveCommand(cmd, a.cosim)
	f.language.add(cmd)
	f.traces.add(cmd)
	setVar(cmd, &f.set)
	cmd.Flags().StringVar(&f.out, "out", "", "write the result CSV to `FILE`, or with - to standard output")
	addVarsFlag(cmd, &f.vars)
	return cmd
}

// prepareStudy also opens --out, if it names a file.
func (a *app) prepareStudy(ctx context.Context, f *liveFlags, compile compiler, out *io.Writer) (*live.Study, *interp.Program, error) {
	m, program, err := compile(f.options.Models, f.language.options())
	if err != nil {
		return nil, nil, err
	}
	study, err := live.Prepare(ctx, m, program, f.options, a.log)
	if err != nil {
		return nil, nil, err
	}
	a.files.Inputs = study.Inputs()
	if f.out != "" && f.out != "-" {
		*out, err = a.files.Create(f.out)
	}
	return study, program, err
}

func (a *app) record(ctx context.Context, f *liveFlags, out io.Writer) error {
	study, _, err := a.prepareStudy(ctx, f, a.compileAny, &out)
	if err != nil {
		return err
	}
	bar := host.NewProgress(a.stderr, !host.IsTerminal(out) && a.level.Enabled(zap.InfoLevel))
	study.Progress = func(share float64) error {
		bar.Show(share)
		return nil
	}
	summary, err := study.Record(ctx, out, f.extras)
	bar.Clear()
	study.ExplainRefusal(ctx, err)
	err = a.finishStudy("Recorded", f, summary, err)
	if err == nil && study.ReadsForecast() && f.options.Weather != "" {
		a.log.Info("The programs use @Today or @Tomorrow functions, so give the replay --weather too.")
	}
	return err
}

func (a *app) cosim(ctx context.Context, f *liveFlags, out io.Writer) error {
	if f.options.Dir == "" && f.out == "" && f.traces.edd == "" && f.traces.json == "" {
		return errors.New("nothing would be kept. Name a folder for EnergyPlus's output with --dir")
	} else if f.out == "" && len(f.vars) > 0 {
		return errors.New("--vars adds to the result CSV. Name it with --out")
	}
	study, program, err := a.prepareStudy(ctx, f, a.compile, &out)
	if err != nil {
		return err
	}
	columns, err := a.resultColumns(program, f.vars)
	if err != nil {
		return err
	}
	machine, warnings := a.newMachine(program)
	traces, err := f.traces.start(a, machine)
	if err != nil {
		return err
	}
	if f.out == "" {
		out = io.Discard
	}
	table := actuators.NewCSV(out, columns)
	bar := host.NewProgress(a.stderr, !host.IsTerminal(out) && a.level.Enabled(zap.InfoLevel))
	study.Progress = func(share float64) error {
		bar.Show(share)
		return traces.err()
	}
	summary, err := study.Cosimulate(ctx, live.Controller{Machine: machine, Dialect: f.language.options().Dialect, Set: f.set, Result: table.Row})
	bar.Clear()
	study.ExplainRefusal(ctx, err)
	warnings.Finish()
	return a.finishStudy("Co-simulated", f, summary, err, table.Close(), traces.close())
}

// finishStudy keeps the outputs of a simulation that began, even if EnergyPlus then failed: they lead up to the failure.
func (a *app) finishStudy(verb string, f *liveFlags, s live.Summary, runErr error, writeErrs ...error) error {
	stopped := runErr
	if failed := new(live.Failure); errors.As(runErr, &failed) {
		runErr, stopped = failure{failed}, nil
	}
	if len(s.Environments) == 0 {
		return runErr
	}
	if err := a.keepOutputs(stopped, writeErrs...); err != nil {
		return err
	}
	text := fmt.Sprintf("%s %s for %s and %s of %s", verb, strings.Join(f.options.Models, ", "),
		words.Count(s.Steps, "timestep"), words.Count(s.WarmupSteps, "warm-up step"), words.List(s.Environments))
	if s.Steps > 0 {
		text += fmt.Sprintf(", %s to %s", s.First.Format(time.DateTime), s.Last.Format(time.DateTime))
	}
	if runErr != nil {
		text += ", and stopped early. What was written up to there is kept"
	}
	a.log.Info(text + ".")
	if f.options.Dir != "" && runErr == nil {
		a.log.Info("EnergyPlus's own output is in " + f.options.Dir + ".")
	}
	return runErr
}
