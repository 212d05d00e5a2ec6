package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/internal/calculator"
	"github.com/erlrun/erlrun/internal/clocks"
	"github.com/erlrun/erlrun/internal/period"
)

func (a *app) evalCommand() *cobra.Command {
	var language languageFlags
	var at string
	var request calculator.Request
	cmd := &cobra.Command{
		Use:   "eval [flags] -- EXPRESSION",
		Short: "Print the value of one expression",
		Example: `  erlrun eval -- "10 - 3 - 2"
  erlrun eval --dialect guide -- "10 - 3 - 2"
  erlrun eval --set T=24 --set W=0.009 -- "@HFnTdbW T W"
  erlrun eval --at 2017-07-17T13:30 -- "Hour >= 7 && DayOfWeek > 1"`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if len(args) == 0 {
				return errors.New(`give an expression in quotes, as in: erlrun eval -- "10 - 3 - 2"`)
			}
			if request.At, err = parseAt(at); err != nil {
				return err
			}
			request.Expression, request.Dialect = strings.Join(args, " "), language.options().Dialect
			answer, err := calculator.Erl(request)
			for _, warning := range answer.Warnings {
				a.log.Warn(warning.Error())
			}
			if answer.Failed {
				return failure{err}
			} else if err != nil {
				return err
			}
			if _, err = fmt.Fprintln(cmd.OutOrStdout(), answer.Value); answer.Note != "" {
				a.log.Info("note: " + answer.Note)
			}
			return err
		},
	}
	language.addDialect(cmd)
	setVar(cmd, &request.Set)
	cmd.Flags().StringVar(&at, "at", "", "the local `TIME` at which the timestep starts, such as 2015-07-06T13:30")
	return cmd
}

func parseAt(text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	moment, err := period.Parse(text)
	if err != nil {
		return time.Time{}, fmt.Errorf("--at: %w", err)
	}
	return moment.In(clocks.DefaultYear), nil
}
