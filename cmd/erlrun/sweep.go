package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/live"
	"github.com/erlrun/erlrun/cmd/internal/observe"
	"github.com/erlrun/erlrun/cmd/internal/sweep"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

type sweepFlags struct {
	language         languageFlags
	inputs           sensors.Options
	params, measures []string
	rows, shard, out string
	report           string
	energyPlus       string
	cosim, resume    bool
	jobs             int
}

func (a *app) sweepCommand() *cobra.Command {
	var f sweepFlags
	cmd := &cobra.Command{
		Use:   "sweep MODEL... --param NAME=VALUES --measure NAME=EXPRESSION",
		Short: "Try many values of a program's constants, and measure each run",
		Long: `Run a model once for each variant, that is, each combination of the parameters' values, and write a CSV row for each.

A parameter is the number in a line such as SET Kp = 0.1. A measure is an Erl expression, which is evaluated at
the end of each timestep; its row has the mean, min, max and sum. It may name the recording's columns too.
A recorded building does not respond to the actuators. With --cosim, EnergyPlus simulates it anew for each variant.`,
		Example: `  erlrun sweep damper.idf --data trends.csv --param "Kp=0.1,0.2" --param Ki=0:1:0.1 --measure "error=@Abs (Damper - Logged)"
  erlrun sweep office.idf --cosim --weather chicago.epw --rows variants.csv --measure "cold=RoomT < 20" --out sweep.csv`,
		Args: needModels,
		RunE: func(cmd *cobra.Command, models []string) error {
			ctx, stop := interruptible(cmd)
			defer stop()
			for _, name := range []string{"data", "bind", "points", "equipment", "steps", "warmup-days", "timestep"} {
				if f.cosim && cmd.Flags().Changed(name) {
					return fmt.Errorf("--%s is for a replay, and with --cosim EnergyPlus gives the sensors their values", name)
				}
			}
			return a.sweep(ctx, models, &f, cmd.OutOrStdout())
		},
	}
	f.language.addWithoutParams(cmd)
	addInputFlags(cmd, &f.inputs)
	flags := cmd.Flags()
	flags.StringArrayVar(&f.params, "param", nil, "a constant and its values: `NAME=1,2,5` or NAME=FIRST:LAST:STEP (repeatable)")
	flags.StringVar(&f.rows, "rows", "", "a CSV `FILE` with a column for each parameter and a row for each variant")
	flags.StringArrayVar(&f.measures, "measure", nil, "what to measure: `NAME=EXPRESSION`, or a variable's name (repeatable)")
	flags.BoolVar(&f.cosim, "cosim", false, "simulate the building in EnergyPlus for each variant, so that it responds to the actuators")
	flags.StringVar(&f.energyPlus, "energyplus", "", "with --cosim, the `PATH` of EnergyPlus's library, folder or program")
	flags.IntVar(&f.jobs, "jobs", 0, "use `N` cores (default: all of them)")
	flags.StringVar(&f.shard, "shard", "1/1", "run only share `K/N` of the variants, for a job array")
	flags.StringVar(&f.out, "out", "", "write the rows to `FILE`, each as it is finished")
	flags.StringVar(&f.report, "report", "", "write an HTML page that plots each measure against the parameters to `FILE`")
	flags.BoolVar(&f.resume, "resume", false, "keep the finished rows that --out already has, and run the rest; refused if an input has changed")
	return cmd
}

func (f *sweepFlags) hasOutFile() bool { return f.out != "" && f.out != "-" }

// fingerprint leaves out the files' names, since their content is what counts.
func (f *sweepFlags) fingerprint(paths []string) (sweep.Fingerprint, error) {
	inputs := f.inputs
	inputs.Data, inputs.Weather, inputs.Bind, inputs.Points = nil, "", "", ""
	return sweep.NewFingerprint(fmt.Sprint(f.measures, f.language.options(), inputs, f.cosim), paths)
}

// plan reads the flags that say which variants there are and what to measure.
func (f *sweepFlags) plan() (*sweep.Sweep, error) {
	s := &sweep.Sweep{Grid: &sweep.Grid{}, Language: f.language.options(), Jobs: cmp.Or(f.jobs, runtime.GOMAXPROCS(0))}
	_, err := fmt.Sscanf(f.shard+"\n", "%d/%d\n", &s.Shard, &s.Shards)
	switch {
	case err != nil || s.Shard < 1 || s.Shard > s.Shards:
		return nil, errors.New("--shard is K/N with K from 1 to N, as in 3/10")
	case s.Jobs < 1 || s.Jobs > 1024:
		return nil, errors.New("--jobs is from 1 to 1024")
	case len(f.params) == 0 && f.rows == "":
		return nil, errors.New("name a constant to vary, as in --param Kp=0.1,0.2, or give a table of variants with --rows")
	case len(f.measures) == 0:
		return nil, errors.New(`say what to measure, as in --measure "error=@Abs (Damper - Logged)"`)
	case f.resume && !f.hasOutFile():
		return nil, errors.New("--resume goes on with the file that --out names")
	}
	s.Shard--
	if f.rows != "" {
		if err := s.Grid.AddRows(f.rows); err != nil {
			return nil, err
		}
	}
	for _, text := range f.params {
		if err := s.Grid.AddParam(text); err != nil {
			return nil, fmt.Errorf("--param %s: %w", words.Clip(text), err)
		}
	}
	for _, text := range f.measures {
		measure, err := sweep.ParseMeasure(text)
		if err == nil && slices.ContainsFunc(s.Measures, func(m sweep.Measure) bool { return m.Name == measure.Name }) {
			err = errors.New("another measure has this name")
		}
		if err != nil {
			return nil, fmt.Errorf("--measure %s: %w", text, err)
		}
		s.Measures = append(s.Measures, measure)
	}
	for _, name := range s.Grid.Names {
		if slices.Contains(s.Header()[len(s.Grid.Names):], name) {
			return nil, fmt.Errorf("the table would have two columns called %s. Write the parameter as %s: Erl ignores letter case", name, strings.ToUpper(name))
		}
	}
	return s, nil
}

func (a *app) sweep(ctx context.Context, models []string, f *sweepFlags, out io.Writer) error {
	s, err := f.plan()
	if err != nil {
		return err
	}
	a.files.Inputs = append(a.files.Inputs, f.rows)
	if err := a.prepareSweep(ctx, s, models, f); err != nil {
		return err
	}
	page, err := a.startSweepReport(f.report, models, s)
	if err != nil {
		return err
	}
	if f.hasOutFile() {
		if out, err = a.createTable(s, f.out, f.resume); err != nil {
			return err
		}
	}
	bar := host.NewProgress(a.stderr, !host.IsTerminal(out) && a.level.Enabled(zap.InfoLevel))
	due := time.Now().Add(progressInLogs)
	s.OnRow = func(cells []string, share float64) {
		page.row(cells)
		bar.Show(share)
		if !host.IsTerminal(a.stderr) && time.Now().After(due) {
			a.log.Info(fmt.Sprintf("%.0f%% done.", 100*share))
			due = time.Now().Add(progressInLogs)
		}
	}
	summary, runErr := s.Run(ctx, out)
	bar.Clear()
	if err := a.keepOutputs(runErr, page.write(describeSweep(summary, runErr))); err != nil {
		return err
	}
	return a.summariseSweep(summary, runErr)
}

// fingerprintSuffix names the file beside a sweep's table that says what its rows were made from.
const fingerprintSuffix = ".inputs"

func (a *app) createTable(s *sweep.Sweep, path string, resume bool) (io.Writer, error) {
	if _, err := os.Stat(path); !resume || err != nil {
		a.files.InPlace = true // so that a job that is killed keeps its rows
	} else if err := a.resumeSweep(s, path); err != nil {
		return nil, fmt.Errorf("--resume: %w", err)
	}
	table, err := a.files.Create(path)
	if err != nil {
		return nil, err
	}
	if info, _ := os.Lstat(path); info == nil || !info.Mode().IsRegular() {
		return table, nil // nothing belongs beside a name such as NUL or /dev/stdout
	}
	beside, err := a.files.Create(path + fingerprintSuffix)
	if err != nil {
		return nil, err
	}
	_, err = io.WriteString(beside, s.Inputs.String())
	return table, err
}

// resumeSweep keeps one table from mixing the rows of two models.
func (a *app) resumeSweep(s *sweep.Sweep, path string) error {
	kept, dropped, err := s.Resume(path)
	if err != nil {
		return err
	}
	text, _ := os.ReadFile(path + fingerprintSuffix) // without it, the user is warned
	earlier := sweep.ParseFingerprint(string(text))
	switch changed := s.Inputs.Changed(earlier); {
	case kept == 0:
	case len(earlier) == 0 || len(s.Inputs) == 0:
		a.log.Warn(fmt.Sprintf("nothing shows that the rows of %s came from the same model, recording and flags. If those have changed, run again without --resume.", path))
	case changed != "":
		return fmt.Errorf("%s has changed since the rows of %s were made. Run again without --resume. If the change cannot affect them, delete %s to keep them",
			changed, path, path+fingerprintSuffix)
	}
	if dropped > 0 {
		a.log.Warn(fmt.Sprintf("%s loses %s whose parameters are not in this sweep.", path, words.Count(dropped, "finished row")))
	}
	return nil
}

// progressInLogs is how often progress is told where no one watches a bar.
const progressInLogs = 10 * time.Second

// prepareSweep refuses whatever would fail every variant alike.
func (a *app) prepareSweep(ctx context.Context, s *sweep.Sweep, models []string, f *sweepFlags) error {
	m, plain, err := a.compile(models, s.Language)
	if err != nil {
		return err
	}
	(&host.Warnings{Log: a.log}).Loaded(plain)
	var expressions []model.Field
	for _, measure := range s.Measures {
		expressions = append(expressions, measure.Expression)
	}
	var problems model.Errors
	s.Watch, problems = observe.Read(plain, expressions)
	if len(problems) > 0 {
		return problems
	}
	s.Model = m
	if !f.cosim {
		s.Model = s.Watch.Model(m)
	}
	program, err := s.Compile(0)
	if err != nil {
		return err
	}
	unmoved, err := s.Unmoved(program)
	if err != nil {
		return err
	}
	if f.cosim {
		return a.prepareClosedLoop(ctx, s, program, models, f)
	}
	feed, err := a.openFeed(s.Model, program, f.inputs)
	if err != nil {
		return err
	}
	defer feed.Close()
	if problems := s.Watch.Check(program, feed.Inputs()); len(problems) > 0 {
		return problems
	}
	for _, name := range unmoved {
		a.log.Warn(fmt.Sprintf("the measure %s will be the same in every row: it reads nothing that the programs set, and in a replay the recorded building does not answer to them. --cosim closes the loop.", name))
	}
	if f.hasOutFile() {
		if s.Inputs, err = f.fingerprint(slices.Concat(models, feed.Files())); err != nil {
			return err
		}
	}
	s.Player, err = sweep.Replay(ctx, feed)
	for _, note := range feed.Notes() {
		a.log.Info(note)
	}
	return err
}

func (a *app) prepareClosedLoop(ctx context.Context, s *sweep.Sweep, program *interp.Program, models []string, f *sweepFlags) error {
	options := live.Options{Models: models, Weather: f.inputs.Weather, EnergyPlus: f.energyPlus, From: f.inputs.From, To: f.inputs.To}
	study, err := live.Prepare(ctx, s.Model, program, options, a.log)
	if err != nil {
		return err
	}
	a.files.Inputs = append(a.files.Inputs, study.Inputs()...)
	if s.Inputs, err = f.fingerprint(study.Inputs()); err != nil {
		return err
	}
	checkFiles := func() error {
		now, err := f.fingerprint(study.Inputs())
		if changed := now.Changed(s.Inputs); changed != "" {
			return fmt.Errorf("%s has changed since the sweep began", changed)
		}
		return err
	}
	s.Player = sweep.Cosimulate(s.Model, options, s.Language.Dialect, f.inputs.Set, checkFiles)
	return nil
}

func describeSweep(s sweep.Summary, stopped error) string {
	text := "Ran " + words.Count(s.Ran, "variant")
	if s.Kept > 0 {
		text += fmt.Sprintf(", and kept %d from before", s.Kept)
	}
	if stopped != nil {
		text += ", and stopped early. The finished rows are kept; add --resume to go on with those in --out"
	}
	return text + "."
}

func (a *app) summariseSweep(s sweep.Summary, stopped error) error {
	a.log.Info(describeSweep(s, stopped))
	if len(s.HasNulls) > 0 {
		a.log.Info(strings.Join(s.HasNulls, ", ") + ": timesteps at which a variable is Null, as a released actuator is, are left out.")
	}
	if s.Failed > 0 && stopped == nil {
		return failure{fmt.Errorf("%s failed, and each has its error in its row. The first: %s", words.Count(s.Failed, "variant"), s.FirstError)}
	}
	return stopped
}
