package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/eval"
	"github.com/erlrun/erlrun/internal/binding/cse"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/setup"
)

type evalFlags struct {
	eval.Request
	language     languageFlags
	lang, at, as string
}

func (a *app) evalCommand() *cobra.Command {
	var f evalFlags
	cmd := &cobra.Command{
		Use:   "eval [flags] -- EXPRESSION",
		Short: "Print the value of one expression",
		Long: `Print the value that EnergyPlus gives an Erl expression. Put the expression in quotes, after --.

With --lang, try a CSE or Willow expression, which a --bind file can use to give a sensor its values.
PowerShell needs single quotes around an expression that has a $ in it, and cmd needs double quotes.`,
		Example: `  erlrun eval -- "10 - 3 - 2"
  erlrun eval --dialect guide -- "10 - 3 - 2"
  erlrun eval --set T=24 --set W=0.009 -- "@HFnTdbW T W"
  erlrun eval --lang cse --at 2015-07-06T13:30 -- '$isWorkDay && $hour > 7'
  erlrun eval --lang willow --points points.json -- "CELSIUS([supply air temp sensor])"`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New(`give an expression in quotes, as in: erlrun eval -- "10 - 3 - 2"`)
			}
			f.Expression = strings.Join(args, " ")
			return a.eval(cmd, &f)
		},
	}
	choiceVar(cmd, &f.lang, "lang", "erl", "the expression's language", "erl", "cse", "willow")
	f.language.addDialect(cmd)
	setVar(cmd, &f.Set)
	cmd.Flags().StringVar(&f.at, "at", "", "the local `TIME` at which the timestep starts, such as 2015-07-06T13:30")
	choiceVar(cmd, &f.as, "as", "float", "the type that a CSE expression is asked for", "int", "float", "string")
	addCatalogueFlags(cmd, &f.Points, &f.Equipment)
	return cmd
}

func (a *app) eval(cmd *cobra.Command, f *evalFlags) error {
	for _, only := range [][2]string{{"dialect", "erl"}, {"energyplus-version", "erl"}, {"as", "cse"}, {"points", "willow"}, {"equipment", "willow"}} {
		if flag, lang := only[0], only[1]; cmd.Flags().Changed(flag) && f.lang != lang {
			a.log.Warn(fmt.Sprintf("--%s has no effect without --lang %s", flag, lang))
		}
	}
	if f.at != "" {
		moment, err := period.Parse(f.at)
		if err == nil {
			f.At, err = moment.Exactly(setup.DefaultYear)
		}
		if err != nil {
			return fmt.Errorf("--at: %w", err)
		}
	}
	f.Dialect, f.As = f.language.options().Dialect, map[string]cse.Type{"int": cse.Int, "float": cse.Float, "string": cse.String}[f.as]
	f.EnergyPlusVersion = f.language.options().EnergyPlusVersion
	answer, err := map[string]func(eval.Request) (eval.Answer, error){"erl": eval.Erl, "cse": eval.CSE, "willow": eval.Willow}[f.lang](f.Request)
	for _, warning := range answer.Warnings {
		a.log.Warn(warning.Error())
	}
	if answer.Failed {
		return failure{err}
	} else if err != nil {
		return err
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), answer.Value)
	if answer.Note != "" {
		a.log.Info("note: " + answer.Note)
	} else if answer.Bound != "" {
		a.log.Debug("Bound as " + answer.Bound)
	}
	return err
}
