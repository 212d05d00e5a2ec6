package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/erl/ems"
	engine "github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value *string
	words []string
}

func choiceVar(cmd *cobra.Command, value *string, name, initial, usage string, words ...string) {
	*value = initial
	cmd.Flags().Var(choice{value, words}, name, usage)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.words, "|") }

func (c choice) Set(text string) error {
	if !slices.Contains(c.words, strings.ToLower(text)) {
		return fmt.Errorf("choose from %s", strings.Join(c.words, ", "))
	}
	*c.value = strings.ToLower(text)
	return nil
}

// settings is the flag --set or --param.
type settings map[string]float64

func setVar(cmd *cobra.Command, into *map[string]float64) {
	*into = map[string]float64{}
	cmd.Flags().Var(settings(*into), "set", "give a variable its starting value, or a constant value to a sensor that has no data (repeatable)")
}

func paramVar(cmd *cobra.Command, into *map[string]float64) {
	*into = map[string]float64{}
	cmd.Flags().Var(settings(*into), "param", "replace the number in a line such as SET Kp = 0.1, without changing the file (repeatable)")
}

func (s settings) String() string { return "" }
func (s settings) Type() string   { return "NAME=NUMBER" }

func (s settings) Set(text string) error {
	name, value, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	x, ok := number.Parse([]byte(strings.TrimSpace(value)))
	if !ok || name == "" || math.IsNaN(x) {
		return fmt.Errorf("write a name, = and a number, as in Area=120.5")
	}
	for earlier := range s {
		if strings.EqualFold(earlier, name) {
			delete(s, earlier)
		}
	}
	s[name] = x
	return nil
}

// languageFlags are those of every command that compiles a model.
type languageFlags struct {
	dialect, unset string
	version        versionFlag
	params         map[string]float64
}

func (f *languageFlags) addDialect(cmd *cobra.Command) {
	choiceVar(cmd, &f.dialect, "dialect", "energyplus", "group operators as EnergyPlus does, or as its Application Guide says", "energyplus", "guide")
	cmd.Flags().Var(&f.version, "energyplus-version", "follow this version of EnergyPlus (default: the model's Version, else "+engine.Default.String()+")")
}

func (f *languageFlags) add(cmd *cobra.Command) {
	f.addWithoutParams(cmd)
	paramVar(cmd, &f.params)
}

func (f *languageFlags) addWithoutParams(cmd *cobra.Command) {
	f.addDialect(cmd)
	choiceVar(cmd, &f.unset, "unset", "", "if a variable is read before it is set: do as EnergyPlus would (rehearse, the default), stop (error, the default with --dialect guide) or use 0", "rehearse", "error", "zero")
}

func (f *languageFlags) options() interp.Options {
	return interp.Options{Dialect: host.Dialects[f.dialect], Unset: host.UnsetPolicies[f.unset], EnergyPlusVersion: string(f.version), Params: f.params}
}

// versionFlag is a flag that takes a version of EnergyPlus.
type versionFlag string

func (v *versionFlag) String() string { return string(*v) }
func (v *versionFlag) Type() string   { return "X.Y" }

func (v *versionFlag) Set(text string) error {
	*v = versionFlag(text)
	_, err := engine.Parse(text)
	return err
}

// addInputFlags adds the flags that say what feeds a replay.
func addInputFlags(cmd *cobra.Command, o *sensors.Options) {
	flags := cmd.Flags()
	flags.StringArrayVar(&o.Data, "data", nil, "the `PATH` of recorded data, or of a folder of it: EnergyPlus's outputs, a trend log, or a call log from record (repeatable)")
	flags.StringVar(&o.Weather, "weather", "", "an `EPW` file, for the Site sensors, SunIsUp, IsRaining and the @Today and @Tomorrow functions")
	flags.StringVar(&o.Bind, "bind", "", "a binding `FILE` (TOML), which says what column, constant or expression gives each sensor its values")
	addCatalogueFlags(cmd, &o.Points, &o.Equipment)
	setVar(cmd, &o.Set)
	flags.IntVar(&o.Steps, "steps", 0, "run only `N` timesteps")
	flags.IntVar(&o.WarmupDays, "warmup-days", 0, "warm up by running the first day `N` times, with WarmupFlag 1")
	flags.StringVar(&o.From, "from", "", "start at `DATE`, such as 2017-07-17, \"2017-07-17 08:00\" or 07/17")
	flags.StringVar(&o.To, "to", "", "stop after `DATE`")
	addTimestepFlag(cmd, &o.Timestep)
	choiceVar(cmd, &o.DateOrder, "date-order", "", "the order of day, month and year, for dates such as 03/04/2024", "dmy", "mdy", "ymd")
	choiceVar(cmd, &o.DecimalMark, "decimal-mark", "", "the decimal mark of a trend log, for numbers such as 1,234", "point", "comma")
	choiceVar(cmd, &o.Elapsed, "elapsed", "", "the unit of a trend log's times, where they count from 1 January", "seconds", "minutes", "hours")
}

func addCatalogueFlags(cmd *cobra.Command, points, equipment *string) {
	cmd.Flags().StringVar(points, "points", "", "a JSON `FILE` of equipment and points, for Willow expressions to refer to")
	cmd.Flags().StringVar(equipment, "equipment", "", "the `ID` of the equipment that Willow expressions are bound to, which they call this")
}

// timestep is a duration flag with a plainer message.
type timestep time.Duration

func addTimestepFlag(cmd *cobra.Command, into *time.Duration) {
	cmd.Flags().Var((*timestep)(into), "timestep", "the length of a timestep, such as 15m, 1h or 30s (default: the model's Timestep, else a trend log's own interval)")
}

func (t *timestep) String() string { return "" }
func (t *timestep) Type() string   { return "LENGTH" }

func (t *timestep) Set(text string) error {
	d, ok := setup.ParseLength(text)
	if !ok {
		return errors.New("write a number and its unit, as in 15m, 1h or 30s")
	}
	*t = timestep(d)
	return nil
}

// needModels is the argument check of a command that takes MODEL...
func needModels(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("name a model: an IDF, epJSON, OSM or .erl file. See %s --help", cmd.CommandPath())
	}
	return nil
}

type compiler func(paths []string, options interp.Options) (*model.Model, *interp.Program, error)

// compile is compileAny for a command that needs programs.
func (a *app) compile(paths []string, options interp.Options) (*model.Model, *interp.Program, error) {
	m, program, err := a.compileAny(paths, options)
	if err == nil && len(ems.Of(program).Routines) == 0 {
		return nil, nil, fmt.Errorf("%s: there is no EnergyManagementSystem:Program to run", strings.Join(paths, ", "))
	}
	return m, program, err
}

// compileAny loads and compiles models, and reports the problems of both stages at once.
func (a *app) compileAny(paths []string, options interp.Options) (*model.Model, *interp.Program, error) {
	a.files.Inputs = append(a.files.Inputs, paths...)
	m, err := model.Load(paths...)
	if m == nil {
		return nil, nil, err
	}
	program, compileErr := interp.Compile(m, options)
	return m, program, joinProblems(err, compileErr)
}

func joinProblems(errs ...error) error {
	var all model.Errors
	for _, err := range errs {
		var list model.Errors
		if err != nil && !errors.As(err, &list) {
			return err
		}
		all = append(all, list...)
	}
	if len(all) == 0 {
		return nil
	}
	return all
}

func explainFlag(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if !errors.As(err, &unknown) {
		return err
	}
	if unknown.GetSpecifiedShortnames() != "" && cmd.Name() == "eval" {
		return errors.New("put -- before an expression that starts with a minus sign, as in: erlrun eval -- \"-2 ^ 2\"")
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
	if hint := words.DidYouMean("--"+unknown.GetSpecifiedName(), names); hint != "" {
		return fmt.Errorf("%w. %s", err, hint)
	}
	return fmt.Errorf("%w. See %s --help", err, cmd.CommandPath())
}
