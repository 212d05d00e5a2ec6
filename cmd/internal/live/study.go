// Package live runs a model in a real EnergyPlus: to record its calls, or to run its Erl in EnergyPlus's place.
package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// Options say what to simulate, and where.
type Options struct {
	Models     []string
	Weather    string
	EnergyPlus string // its library, folder or program; "" to search
	Dir        string // for EnergyPlus's own files; "" for a temporary folder
	From, To   string
}

// Study is a model that is ready for one simulation.
type Study struct {
	// Progress hears the share that is done. An error from it stops the simulation.
	Progress func(share float64) error

	options Options
	log     *zap.Logger
	model   *model.Model
	program *interp.Program
	copy    *modelcopy.Copy
	library *energyplus.Library
	// mismatch explains that the model is for another version of EnergyPlus, if it is.
	mismatch string
}

// Prepare checks the model and the options, loads EnergyPlus and makes the output folder.
func Prepare(ctx context.Context, m *model.Model, program *interp.Program, o Options, log *zap.Logger) (*Study, error) {
	chosen, err := period.New(o.From, o.To)
	if err != nil {
		return nil, err
	}
	version := ems.Of(program).Version.String()
	find := sync.OnceValues(func() (string, error) { return energyplus.Find(o.EnergyPlus, version) })
	s := &Study{options: o, model: m, program: program, log: log, Progress: func(float64) error { return nil }}
	s.copy, err = modelcopy.Read(o.Models, func() (string, error) {
		library, err := find()
		return filepath.Join(filepath.Dir(library), "Energy+.schema.epJSON"), err
	})
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(s.copy.Shorten(chosen), s.checkWeather(), s.checkDir()); err != nil {
		return nil, err
	}
	library, err := find()
	if err != nil {
		return nil, err
	}
	if s.library, err = energyplus.Load(ctx, library); err != nil {
		return nil, err
	}
	log.Debug(fmt.Sprintf("Using EnergyPlus %s, %s", s.library.Version, library))
	if len(m.All("Version")) > 0 && version != s.library.Version {
		s.mismatch = fmt.Sprintf("the model is for EnergyPlus %s, and the EnergyPlus in %s is %s. "+
			"Name the model's own with --energyplus, or update the model with IDFVersionUpdater", version, s.library.Folder, s.library.Version)
		log.Warn(s.mismatch)
	}
	if o.Dir != "" {
		if err := os.MkdirAll(o.Dir, 0o777); err != nil {
			return nil, fmt.Errorf("cannot make the folder %w", textfile.Explain(o.Dir, err))
		}
	}
	return s, nil
}

// Inputs lists the files that the simulation reads.
func (s *Study) Inputs() []string {
	return slices.Concat(s.options.Models, []string{s.options.Weather}, s.copy.Files)
}

func (s *Study) checkWeather() error {
	if s.options.Weather == "" {
		if s.copy.NeedsWeather() {
			return errors.New("the model has a run period, so EnergyPlus needs a weather file. Name one with --weather")
		}
		return nil
	}
	file, err := textfile.Open(s.options.Weather)
	if err != nil {
		return err
	}
	defer file.Close()
	if !strings.Contains(strings.ToUpper(string(file.Peek(64))), "LOCATION") {
		return fmt.Errorf("%s: this is not an EPW weather file: it does not start with LOCATION", file.Path)
	}
	return nil
}

// ownFile matches what a simulation writes, and not a user's eplusout-old.csv. It opens some only at its end.
var ownFile = pattern.Lazy(`^eplus[a-z]{3}\.[a-z]+$`)

// checkDir protects the inputs from EnergyPlus, which replaces or removes any file with one of its own names.
func (s *Study) checkDir() error {
	entries, _ := os.ReadDir(s.options.Dir) // a folder that is not there holds no input
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		if !strings.HasPrefix(name, "eplus") && name != copyName && name != "sqlite.err" {
			continue
		}
		path := filepath.Join(s.options.Dir, entry.Name())
		existing, _ := os.Stat(path) // nil is the same as no file
		for _, input := range s.Inputs() {
			if info, err := os.Stat(input); err == nil && os.SameFile(info, existing) {
				return fmt.Errorf("--dir %s: EnergyPlus's files could overwrite the input %s. Choose another folder", s.options.Dir, input)
			}
		}
		if ownFile().MatchString(name) && entry.Type().IsRegular() {
			if err := output.CheckReplaceable(path); err != nil {
				return err
			}
		}
	}
	return nil
}

// silenceTrace stops EnergyPlus from writing a trace that would be of no use. Its lists of actuators stay.
func (s *Study) silenceTrace() {
	for _, o := range s.copy.All("Output:EnergyManagementSystem") {
		o.SetField(2, "None")
	}
}

// warnOfLimits names what the model has that makes erlrun's answers differ from EnergyPlus's own.
func (s *Study) warnOfLimits(subject string) {
	for _, cause := range setup.Departures(s.program) {
		s.log.Warn(fmt.Sprintf("%s, so %s can differ from EnergyPlus on its own", cause, subject))
	}
}

// ReadsForecast reports whether a replay of the model needs the weather file too.
func (s *Study) ReadsForecast() bool { return ems.Of(s.program).Uses(builtin.Today, builtin.Tomorrow) }
