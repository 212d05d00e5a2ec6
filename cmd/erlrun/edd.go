package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/eddtool"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/words"
)

func (a *app) eddCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "edd",
		Short: "Filter, summarise and compare EDD traces",
		Long: `A trace lists each Erl statement that ran, with its value. EnergyPlus writes one to eplusout.edd, and erlrun to --edd.
These commands read the traces of erlrun and of any version of EnergyPlus, gzipped or not, whatever their size.`,
		Example: `  erlrun edd summary eplusout.edd
  erlrun edd show eplusout.edd --errors
  erlrun edd diff eplusout.edd trace.edd --last-run`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return cmd.Help()
			}
			hint := words.DidYouMean(args[0], []string{"show", "summary", "diff"})
			return errors.New(strings.TrimSpace(fmt.Sprintf("erlrun edd takes show, summary or diff first, not %q. %s", args[0], hint)))
		},
	}
	cmd.AddCommand(a.eddShowCommand(), a.eddSummaryCommand(), a.eddDiffCommand())
	return cmd
}

// eddFlags choose the lines of a trace.
type eddFlags struct {
	eddtool.Filter
	from, to string
}

func (f *eddFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.Programs, "program", nil, "only the lines of the program or subroutine `NAME` (repeatable)")
	flags.StringVar(&f.from, "from", "", "start at `DATE`, such as 07/17 or \"07/17 08:00\"")
	flags.StringVar(&f.to, "to", "", "stop after `DATE`")
	choiceVar(cmd, &f.Phase, "phase", "", "only the lines of this phase", "setup", "warmup", "sizing", "run")
	flags.BoolVar(&f.LastRun, "last-run", false, "only the last run period, without the set-up, sizing, design days and warm-up before it")
}

func (f *eddFlags) open(path string) (_ *eddtool.Trace, err error) {
	if f.Period, err = period.New(f.from, f.to); err != nil {
		return nil, err
	}
	return eddtool.Open(path, f.Filter)
}

func needTraces(count int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != count {
			return fmt.Errorf("name %s. See %s --help", what, cmd.CommandPath())
		}
		return nil
	}
}

func (a *app) readTrace(out io.Writer, path string, f *eddFlags, write func(io.Writer, *eddtool.Trace) error) error {
	trace, err := f.open(path)
	if err != nil {
		return err
	}
	defer trace.Close()
	if err = write(out, trace); err == nil {
		a.warnOfTrace(trace)
	}
	return err
}

func (a *app) warnOfTrace(trace *eddtool.Trace) {
	for _, warning := range trace.Warnings() {
		a.log.Warn(warning)
	}
}

func (a *app) eddShowCommand() *cobra.Command {
	var f eddFlags
	var asCSV bool
	cmd := &cobra.Command{
		Use:   "show FILE",
		Short: "Print the lines of a trace that match, or one variable over time",
		Example: `  erlrun edd show eplusout.edd --program Economizer --from "05/15 07:00" --to "05/15 08:00"
  erlrun edd show eplusout.edd --errors --phase run
  erlrun edd show eplusout.edd --variable Damper --csv --last-run`,
		Args: needTraces(1, "one EDD file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			write := eddtool.Show
			if asCSV {
				write = eddtool.CSV
				if f.Variable == "" {
					return errors.New("--csv gives one variable over time. Name it with --variable")
				}
			}
			return a.readTrace(cmd.OutOrStdout(), args[0], &f, write)
		},
	}
	f.add(cmd)
	cmd.Flags().StringVar(&f.Variable, "variable", "", "only the lines that set or read the variable `NAME`")
	cmd.Flags().BoolVar(&f.Errors, "errors", false, "only the lines with an error")
	cmd.Flags().BoolVar(&asCSV, "csv", false, "write each value that --variable is set to, as CSV")
	return cmd
}

func (a *app) eddSummaryCommand() *cobra.Command {
	var f eddFlags
	cmd := &cobra.Command{
		Use:   "summary FILE",
		Short: "Give the calls, errors and value ranges of each program in a trace",
		Example: `  erlrun edd summary eplusout.edd
  erlrun edd summary eplusout.edd --phase run --program Economizer`,
		Args: needTraces(1, "one EDD file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.readTrace(cmd.OutOrStdout(), args[0], &f, eddtool.Summary)
		},
	}
	f.add(cmd)
	return cmd
}

func (a *app) eddDiffCommand() *cobra.Command {
	var f eddFlags
	var leeway eddtool.Leeway
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Find the first line at which two traces differ",
		Long: `Compare two traces line by line: the time, the statement and the value. A trace that ends early differs.
Exit with 0 if they agree, and 1 if not.

Two numbers agree if they differ by at most the tolerance, or by at most that share of the larger:
--tolerance 0.001 accepts 0.2 for 0.2009, and 50000 for 50040.`,
		Example: `  erlrun edd diff before.edd after.edd --ignore-wording
  erlrun edd diff before.edd after.edd --variable Damper
  erlrun edd diff eplusout.edd trace.edd --last-run --tolerance 1e-6`,
		Args: needTraces(2, "two EDD files"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !(leeway.Tolerance >= 0) {
				return errors.New("--tolerance must be 0 or more")
			}
			f.OnlySet = true
			leeway.Rewording = leeway.Rewording || f.Variable != ""
			return a.diffTraces(cmd.OutOrStdout(), args, &f, leeway)
		},
	}
	f.add(cmd)
	cmd.Flags().Float64Var(&leeway.Tolerance, "tolerance", 0, "let values differ by `X`, absolute or relative, whichever allows more")
	cmd.Flags().BoolVar(&leeway.Rewording, "ignore-wording", false, "pass over lines whose text or number differs, if the program and the value are the same")
	cmd.Flags().StringVar(&f.Variable, "variable", "", "compare only the values that the variable `NAME` is set to")
	return cmd
}

func (a *app) diffTraces(out io.Writer, paths []string, f *eddFlags, leeway eddtool.Leeway) error {
	first, err := f.open(paths[0])
	if err != nil {
		return err
	}
	defer first.Close()
	second, err := f.open(paths[1])
	if err != nil {
		return err
	}
	defer second.Close()
	agree, err := eddtool.Diff(out, first, second, leeway, a.warnOfTrace)
	if !agree && (err == nil || output.IsClosedPipe(err)) {
		return failure{}
	}
	return err
}
