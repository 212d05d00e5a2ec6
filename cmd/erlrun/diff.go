package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/diff"
	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/report"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/recorded/series"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
)

type diffFlags struct {
	reading           series.Options
	models            []string
	tolerance, format string
	report            string
}

func (a *app) diffCommand() *cobra.Command {
	var f diffFlags
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Compare two results, or a result and recorded data",
		Long: `Compare two results of run or cosim, or any recordings that run reads. Rows are matched by time, and columns by name.
For each column that differs, say how often, the first time, the worst, and both totals. Null is not 0.
Exit with 0 if they agree, 1 if not, and 2 if they have nothing in common.`,
		Example: `  erlrun diff before.csv after.csv
  erlrun diff result.csv eplusout.csv --model office.idf --tolerance 0.1%
  erlrun diff result.csv trends.csv --tolerance 0.05 --format json`,
		Args: needTraces(2, "two results or recordings"),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return a.diff(cmd.Context(), paths, &f, cmd.OutOrStdout())
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.tolerance, "tolerance", "0", "let values differ by `X`: an amount such as 0.01, or a share such as 5%")
	choiceVar(cmd, &f.format, "format", "text", "how to write the differences", "text", "json")
	flags.StringVar(&f.report, "report", "", "write an HTML page that overlays the two to `FILE`")
	flags.StringArrayVar(&f.models, "model", nil, "the model `FILE` that says which variable each EMS output reports, and which are Summed (repeatable)")
	choiceVar(cmd, &f.reading.DateOrder, "date-order", "", "the order of day, month and year, for dates such as 03/04/2024", "dmy", "mdy", "ymd")
	choiceVar(cmd, &f.reading.DecimalMark, "decimal-mark", "", "the decimal mark of a trend log, for numbers such as 1,234", "point", "comma")
	choiceVar(cmd, &f.reading.Elapsed, "elapsed", "", "the unit of a trend log's times that count from 1 January", "seconds", "minutes", "hours")
	return cmd
}

func (a *app) diff(ctx context.Context, paths []string, f *diffFlags, out io.Writer) (err error) {
	tolerance, isTolerance := host.ParseTolerance(f.tolerance)
	if !isTolerance {
		return errors.New("--tolerance: a tolerance is an amount such as 0.01, or a share such as 5%, and not negative")
	}
	if len(f.models) > 0 {
		if f.reading.Model, f.reading.Program, err = a.compile(f.models, interp.Options{}); err != nil {
			return err
		}
	}
	c, err := diff.Open(paths[0], paths[1], f.reading)
	if err != nil {
		return err
	}
	defer c.Close()
	a.files.Inputs = append(a.files.Inputs, c.Files()...)
	if err := a.runDiff(ctx, c, tolerance, f.report); err != nil {
		return err
	}
	write := c.WriteText
	if f.format == "json" {
		write = c.WriteJSON
	}
	err = write(out)
	for _, note := range c.Notes() {
		a.log.Info(note)
	}
	if !c.Agree() && (err == nil || output.IsClosedPipe(err)) {
		return failure{}
	}
	return err
}

// runDiff runs a comparison, and writes its page unless path is "".
func (a *app) runDiff(ctx context.Context, c *diff.Comparison, tolerance host.Tolerance, path string) error {
	if path == "" {
		return c.Run(ctx, tolerance, nil)
	}
	file, err := a.files.Create(path)
	if err != nil {
		return err
	}
	page := report.NewComparison(c)
	if err := c.Run(ctx, tolerance, page.Add); err != nil {
		return err
	}
	if err := page.Write(option.Flags.Writer(file), pageHeading([]string{c.A.Path, c.B.Path})); err != nil {
		return err
	}
	return a.files.Keep()
}
