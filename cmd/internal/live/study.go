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
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// copyName is the file, in the output folder, that EnergyPlus simulates.
const copyName = "erlrun-copy.idf"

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
	program *interp.Program
	copy    *modelcopy.Copy
	library *energyplus.Library
	// mismatch explains that the model is for another version of EnergyPlus, if it is.
	mismatch string
}

// Failure is a simulation that EnergyPlus gave up.
type Failure struct{ message string }

func (f *Failure) Error() string { return f.message }

// Prepare checks the model and the options, loads EnergyPlus and makes the output folder.
func Prepare(m *model.Model, program *interp.Program, o Options, log *zap.Logger) (*Study, error) {
	chosen, err := period.New(o.From, o.To)
	if err != nil {
		return nil, err
	}
	version := ""
	if versions := m.All("Version"); len(versions) > 0 {
		version = energyplus.ShortVersion(versions[0].Field(0).Text)
	}
	find := sync.OnceValues(func() (string, error) { return energyplus.Find(o.EnergyPlus, version) })
	s := &Study{options: o, program: program, log: log, Progress: func(float64) error { return nil }}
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
	if s.library, err = energyplus.Load(library); err != nil {
		return nil, err
	}
	log.Debug(fmt.Sprintf("Using EnergyPlus %s, %s", s.library.Version, library))
	if version != "" && version != s.library.Version {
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

// checkDir protects the inputs from EnergyPlus, which replaces or removes any file with one of its own names.
func (s *Study) checkDir() error {
	entries, _ := os.ReadDir(s.options.Dir) // a folder that is not there holds no input
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		if !strings.HasPrefix(name, "eplus") && name != copyName && name != "sqlite.err" {
			continue
		}
		existing, _ := os.Stat(filepath.Join(s.options.Dir, entry.Name())) // nil is the same as no file
		for _, input := range s.Inputs() {
			if info, err := os.Stat(input); err == nil && os.SameFile(info, existing) {
				return fmt.Errorf("--dir %s: EnergyPlus's files could overwrite the input %s. Choose another folder", s.options.Dir, input)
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

// simulate runs EnergyPlus on the copy, and hands each call of its environments to handle.
func (s *Study) simulate(ctx context.Context, handle func(*call) error) (summary Summary, err error) {
	dir, isKept := s.options.Dir, s.options.Dir != ""
	if !isKept {
		if dir, err = os.MkdirTemp("", "erlrun-energyplus-"); err != nil {
			return summary, err
		}
	}
	defer func() {
		if !isKept {
			_ = os.RemoveAll(dir) // nothing in it is needed
		}
	}()
	path := filepath.Join(dir, copyName)
	if err := s.writeCopy(ctx, path); err != nil {
		return summary, err
	}
	args := []string{"--output-directory", absolute(dir)}
	if s.options.Weather != "" {
		weather, remove, err := textfile.Unpacked(s.options.Weather)
		if err != nil {
			return summary, err
		}
		defer remove()
		args = append(args, "--weather", absolute(weather))
	}

	l := s.newListener(ctx, handle)
	succeeded := s.library.Run(append(args, absolute(path)), l.hooks())
	severe := energyplus.SevereErrors(filepath.Join(dir, "eplusout.err"))
	switch {
	case l.err != nil:
		return l.summary, l.err
	case !succeeded:
		isKept = true
		return l.summary, s.failure(dir, severe)
	case severe != "":
		s.log.Warn("EnergyPlus finished, but with severe errors:" + severe)
	}
	if l.summary.Environments == nil {
		return l.summary, errors.New("EnergyPlus simulated no run period and no design day. Add one, and set SimulationControl to run it")
	}
	return l.summary, nil
}

// absolute keeps EnergyPlus from reading a name as a flag.
func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

func (s *Study) writeCopy(ctx context.Context, path string) (err error) {
	text := s.copy.String()
	if s.copy.HasTemplates() {
		if text, err = s.library.Expand(ctx, text); err != nil {
			return err
		}
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		return fmt.Errorf("cannot write %w", textfile.Explain(path, err))
	}
	return nil
}

func (s *Study) failure(dir, severe string) *Failure {
	message := fmt.Sprintf("EnergyPlus failed:%s\nIts eplusout.err and the %s that it was given are in %s",
		cmp.Or(severe, " it names no error. --verbose shows what it printed"), copyName, dir)
	if s.mismatch != "" {
		message += "\nThe likely cause: " + s.mismatch
	}
	return &Failure{message}
}
