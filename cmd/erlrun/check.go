package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/lint"
	engine "github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

func (a *app) checkCommand() *cobra.Command {
	var language languageFlags
	var sources nameSources
	var format string
	var ignored []string
	var strict bool
	cmd := &cobra.Command{
		Use:   "check MODEL...",
		Short: "Find mistakes in a model's Erl without running it",
		Long: `Report what EnergyPlus would refuse (errors), what it would run but probably not as meant (warnings),
and what is often meant but worth knowing (notes). Errors make it exit with 1.`,
		Example: `  erlrun check office.idf
  erlrun check office.idf controller.idf --weather chicago.epw
  erlrun check office.osm --ignore "unused,stale-sensor" --strict
  erlrun check office.epJSON --format sarif > findings.sarif`,
		Args: needModels,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if err := lint.CheckCodes(ignored); err != nil {
				return fmt.Errorf("--ignore: %w", err)
			}
			var unread model.Errors
			m, err := model.Load(paths...)
			if m == nil || err != nil && !errors.As(err, &unread) {
				return err
			}
			options := language.options()
			m = engine.Impose(m, options.EnergyPlusVersion)
			input := lint.Input{Model: m, ReadErrors: unread, Guide: options.Dialect == interp.Guide, Ignored: ignored}
			if len(unread) == 0 { // else EnergyPlus could not read the model either
				if input.Known, err = a.knownNames(cmd, &sources, m, paths); err != nil {
					return err
				}
			}
			report := lint.Check(input)
			out := option.Flags.Writer(cmd.OutOrStdout())
			switch format {
			case "json":
				err = report.WriteJSON(out)
			case "sarif":
				err = report.WriteSARIF(out, buildVersion())
			default:
				err = report.WriteText(out, a.level.Enabled(zap.DebugLevel))
			}
			if err == nil && (report.Count(lint.Error) > 0 || strict && report.Count(lint.Warning) > 0) {
				return failure{}
			}
			return err
		},
	}
	language.addDialect(cmd)
	sources.add(cmd)
	choiceVar(cmd, &format, "format", "text", "how to write the findings", "text", "json", "sarif")
	cmd.Flags().StringSliceVar(&ignored, "ignore", nil, "switch off warnings and notes: `CODES` with commas between")
	cmd.Flags().BoolVar(&strict, "strict", false, "exit with 1 on a warning too")
	return cmd
}
