package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/live"
	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/cmd/internal/names/exact"
	"github.com/erlrun/erlrun/cmd/internal/names/listing"
	engine "github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// nameSources are the flags that say where an exact list of names comes from.
type nameSources struct {
	data    []string
	options live.Options
}

func (f *nameSources) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.options.Weather, "weather", "", "ask EnergyPlus for the building's names, with this `EPW` file")
	flags.StringVar(&f.options.EnergyPlus, "energyplus", "", "ask the EnergyPlus at `PATH` (default with --weather: $"+energyplus.Variable+", else search)")
	flags.StringArrayVar(&f.data, "data", nil, "take the names from an earlier run's .rdd, .mdd or .edd, or their folder, at `PATH` (repeatable)")
}

// knownNames gives nil if no flag names a source.
func (a *app) knownNames(cmd *cobra.Command, f *nameSources, m *model.Model, paths []string) (*names.List, error) {
	isLive := f.options.Weather != "" || f.options.EnergyPlus != ""
	switch {
	case isLive && len(f.data) > 0:
		return nil, errors.New("take the names either from an earlier run, with --data, or from EnergyPlus, with --weather or --energyplus")
	case len(f.data) > 0:
		list, err := exact.Read(f.data...)
		return &list, err
	case !isLive:
		return nil, nil
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	// The model's own Erl need not compile.
	noErl, err := interp.Compile(&model.Model{}, interp.Options{EnergyPlusVersion: engine.Stated(m).Text})
	if err != nil {
		return nil, err
	}
	f.options.Models = paths
	study, err := live.Prepare(ctx, m, noErl, f.options, a.log)
	if err != nil {
		return nil, err
	}
	list, err := study.Names(ctx)
	if failed := new(live.Failure); errors.As(err, &failed) {
		err = failure{failed}
	}
	return &list, err
}

func (a *app) namesCommand() *cobra.Command {
	var sources nameSources
	var find []string
	var format string
	cmd := &cobra.Command{
		Use:   "names MODEL...",
		Short: "List what can be sensed and actuated in a building",
		Long: `List the output variables, meters, actuators and internal variables of a building, with keys and units.

With --weather or --energyplus, EnergyPlus is asked, and the list is exact. Otherwise it is what the model's objects imply.`,
		Example: `  erlrun names office.idf --find "zone air temperature"
  erlrun names office.idf --weather chicago.epw --find "actuator lights" --format idf
  erlrun names office.idf --data out --format json`,
		Args: needModels,
		RunE: func(cmd *cobra.Command, paths []string) error {
			m, err := model.Load(paths...)
			if err != nil {
				return err
			}
			known, err := a.knownNames(cmd, &sources, m, paths)
			if err != nil {
				return err
			}
			if known == nil && len(m.All("Building", "Zone")) == 0 {
				a.log.Warn("this is not a whole model, so most names are missing. Name the building's file too")
			}
			known = cmp.Or(known, &names.List{})
			rows := listing.Find(listing.Rows(m, *known, names.Implied(m)), strings.Join(find, " "))
			switch format {
			case "idf":
				err = listing.WriteIDF(cmd.OutOrStdout(), rows)
			case "json":
				err = listing.WriteJSON(cmd.OutOrStdout(), rows)
			default:
				err = listing.WriteText(cmd.OutOrStdout(), rows)
			}
			if err == nil {
				a.log.Info(fmt.Sprintf("Found %s. %s", words.Count(len(rows), "name"), describeSource(*known)))
			}
			return err
		},
	}
	sources.add(cmd)
	cmd.Flags().StringArrayVar(&find, "find", nil, "list only what has all of these `WORDS`, in any order and letter case")
	choiceVar(cmd, &format, "format", "text", "how to write the list; idf gives objects to paste", "text", "idf", "json")
	return cmd
}

func describeSource(known names.List) string {
	if len(known.Exact) == 0 {
		return "The list is implied by the model's objects, so it can have gaps and extras. With --weather, EnergyPlus gives the exact one."
	}
	var guessed []string
	for _, kind := range listing.Kinds {
		plural := strings.Replace(string(kind), "internal", "internal variable", 1) + "s"
		if !known.Exact[kind] {
			guessed = append(guessed, "the "+plural)
		} else if slices.ContainsFunc(known.Entries, func(e names.Entry) bool { return e.Kind == kind && e.Key == exact.AnyKey }) {
			guessed = append(guessed, "the keys of "+plural)
		}
	}
	if len(guessed) == 0 {
		return "The list is exact, from " + known.Source + "."
	}
	return fmt.Sprintf("The list is from %s, but %s are only implied by the model's objects.", known.Source, words.List(guessed))
}
