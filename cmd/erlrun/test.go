package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/report"
	"github.com/erlrun/erlrun/cmd/internal/testrun"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/words"
)

func (a *app) testCommand() *cobra.Command {
	var junit, page string
	runner := &testrun.Runner{Compile: a.compile, Log: a.log}
	cmd := &cobra.Command{
		Use:   "test [PATH...]",
		Short: "Test that the programs give the values that you expect",
		Long: `Run the cases of a test file, and show which lines of Erl they never reached.
A case gives inputs and the values that you expect, or a condition that must hold throughout recorded data.

A PATH is a test file, or a folder with *.test.toml files in or below it. The default is the current folder.
A failing case exits with 1. A faulty test file, model or recording exits with 2, after the rest have run.

A test file:

  model = "office.idf"

  [[case]]
  name = "the damper opens on a cool morning"

  [[case.step]]
  time = "2017-05-15 08:00"
  inputs = { OutdoorT = 14, RoomT = 23 }
  expect = { Damper = 1 }`,
		Example: `  erlrun test
  erlrun test economizer.test.toml --run "at night"
  erlrun test tests --junit results.xml`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			ctx, stop := interruptible(cmd)
			defer stop()
			if len(paths) == 0 {
				paths = []string{"."}
			}
			return a.test(ctx, runner, paths, junit, page, cmd.OutOrStdout())
		},
	}
	cmd.Flags().StringVar(&runner.Only, "run", "", "run only the cases whose names contain `TEXT`")
	cmd.Flags().StringVar(&junit, "junit", "", "also write the results to `FILE` as JUnit XML, for CI")
	cmd.Flags().StringVar(&page, "report", "", "write an HTML page to `FILE`, with charts that shade where a check failed")
	paramVar(cmd, &runner.Params)
	return cmd
}

func (a *app) test(ctx context.Context, runner *testrun.Runner, paths []string, junit, page string, out io.Writer) error {
	files, err := testrun.Find(paths)
	if err != nil {
		return err
	}
	if page != "" {
		runner.Page = &report.Tests{}
	}
	verbose := a.level.Enabled(zap.DebugLevel)
	for _, path := range files {
		suite, err := runner.Run(ctx, path)
		if err != nil {
			return err
		}
		fmt.Fprint(out, suite.Text(verbose))
		for _, result := range suite.Results {
			if result.Fault != nil {
				host.LogError(a.log, result.Fault)
			}
		}
	}
	totals := runner.Totals()
	if totals == (testrun.Totals{}) {
		return fmt.Errorf("--run: no case has %q in its name", runner.Only)
	}
	// A closed pipe must not turn a failure into a pass.
	if _, err := io.WriteString(out, runner.Finish(verbose)); err != nil && !output.IsClosedPipe(err) {
		return err
	}
	a.files.Inputs = append(a.files.Inputs, runner.Inputs...)
	if err := a.writeFile(junit, runner.WriteJUnit); err != nil {
		return err
	}
	heading := pageHeading(files)
	if len(files) > 3 {
		heading.Title = words.Count(len(files), "test file")
	}
	heading.Summary = totals.String()
	if err := a.writeFile(page, func(w io.Writer) error { return runner.Page.Write(w, heading) }); err != nil {
		return err
	}
	if err := a.files.Keep(); err != nil {
		return err
	}
	switch {
	case totals.Faulty > 0:
		return errors.New("not every test could be run")
	case totals.Failed > 0:
		return failure{}
	}
	return nil
}

// writeFile writes an output, unless its path is "".
func (a *app) writeFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	w, err := a.files.Create(path)
	if err != nil {
		return err
	}
	return write(w)
}
