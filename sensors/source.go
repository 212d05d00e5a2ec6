package sensors

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/calllog"
	"github.com/erlrun/erlrun/sensors/internal/eplusout"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/trendlog"
)

// source is where the timesteps come from.
type source struct {
	recording.Recording
	kind    kind
	step    time.Duration
	files   []string
	notes   []string
	tooRare []recording.Column // series that an EnergyPlus output reports only monthly or less often
	log     *calllog.Log       // nil unless there is one
	remove  []func()           // copies of pipes
}

type kind int

// A folder is read for the first of these kinds that it holds.
const (
	isCallLog kind = iota
	isOutput
	isTrendLog
	isTimeline
)

func (k kind) String() string {
	return [...]string{"a call log", "an EnergyPlus output", "a trend log", "a calendar"}[k]
}

type dataFile struct {
	path   string
	kind   kind
	format eplusout.Format
}

func openSource(at *site, o Options) (*source, error) {
	s := &source{kind: isTimeline}
	err := s.open(at, o)
	if err == nil && o.Timestep != 0 && o.Timestep != s.step {
		err = fmt.Errorf(option.Timestep+" cannot change the timestep of %s, which is %s", s.kind, words.Duration(s.step))
	}
	if err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *source) open(at *site, o Options) error {
	if len(o.Data) == 0 {
		return s.openTimeline(at, o)
	}
	var files []dataFile
	for _, path := range o.Data {
		found, err := s.discover(path)
		if err != nil {
			return err
		}
		files = append(files, found...)
	}
	s.kind = slices.MinFunc(files, func(a, b dataFile) int { return cmp.Compare(a.kind, b.kind) }).kind
	for _, f := range files {
		if f.kind != files[0].kind && (f.kind == isTrendLog || files[0].kind == isTrendLog) {
			return fmt.Errorf("%s is %s and %s is %s. Their stamps mean different things, so give one kind at a time", files[0].path, files[0].kind, f.path, f.kind)
		}
		if !slices.Contains(s.files, f.path) {
			s.files = append(s.files, f.path)
		}
	}
	switch s.kind {
	case isCallLog:
		return s.openCallLog(files, at, o)
	case isOutput:
		return s.openOutputs(files, at)
	}
	return s.openTrendLog(at, o)
}

// isOutput reports whether a column comes from an EnergyPlus output.
func (s *source) isOutput(column int) bool {
	return s.kind == isOutput || s.kind == isCallLog && column >= len(s.log.Columns())
}

func (s *source) openCallLog(files []dataFile, at *site, o Options) (err error) {
	var logs []string
	var outputs []dataFile
	for _, f := range files {
		if f.kind == isOutput {
			outputs = append(outputs, f)
		} else if !slices.Contains(logs, f.path) {
			logs = append(logs, f.path)
		}
	}
	if len(logs) > 1 {
		return fmt.Errorf("%s are each a call log of a whole simulation. Give one at a time", words.List(logs))
	}
	if o.WarmupDays > 0 {
		s.notes = append(s.notes, option.WarmupDays+" has no effect, since a call log holds EnergyPlus's own warm-up.")
	}
	if len(outputs) > 0 {
		if err := s.openOutputs(outputs, at); err != nil {
			return err
		}
	}
	if s.log, err = calllog.Open(logs[0]); err != nil {
		return err
	}
	if len(outputs) > 0 {
		s.Recording = &calllog.WithOutputs{Log: s.log, Outputs: s.Recording}
	} else {
		s.Recording = s.log
	}
	s.step = s.log.Step()
	return nil
}

func (s *source) openOutputs(files []dataFile, at *site) error {
	var sources []eplusout.Source
	var paths []string
	for _, f := range files {
		paths = append(paths, f.path)
		sources = append(sources, eplusout.Source{Path: f.path, Format: f.format})
	}
	outputs, err := eplusout.Open(sources, at.calendar, at.modelStep)
	if err != nil {
		return err
	}
	s.Recording, s.step, s.tooRare = outputs, outputs.Step(), outputs.TooRare()
	unread := slices.DeleteFunc(paths, func(path string) bool {
		return slices.ContainsFunc(outputs.Columns(), func(c recording.Column) bool { return c.File == path })
	})
	if len(unread) > 0 {
		s.notes = append(s.notes, fmt.Sprintf("Not read, since the other outputs have the same series: %s.", words.List(unread)))
	}
	return nil
}

func (s *source) openTrendLog(at *site, o Options) error {
	log, err := trendlog.Open(s.files, trendlog.Options{
		DateOrder: dateOrders[o.DateOrder],
		Decimal:   map[string]byte{"point": '.', "comma": ','}[o.DecimalMark],
	})
	if err != nil {
		return err
	}
	s.step = cmp.Or(o.Timestep, at.modelStep, log.Interval())
	s.Recording = &trendLog{log: log, paths: s.files, step: s.step, calendar: at.calendar}
	return nil
}

// discover gives the recordings at a path: the file, or those of the best kind in the folder.
func (s *source) discover(path string) ([]dataFile, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, textfile.Explain(path, err)
	}
	if info.IsDir() {
		return s.discoverFolder(path)
	}
	if !info.Mode().IsRegular() { // a pipe can be read only once
		plain, remove, err := textfile.Unpacked(path)
		if err != nil {
			return nil, err
		}
		path, s.remove = plain, append(s.remove, remove)
	}
	f, err := recognise(path)
	return []dataFile{f}, err
}

func (s *source) discoverFolder(folder string) ([]dataFile, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, textfile.Explain(folder, err)
	}
	var all, chosen []dataFile
	var passedOver []string
	best := isTrendLog
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "~$") { // hidden, or Excel's lock
			continue
		}
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			passedOver = append(passedOver, entry.Name())
			continue
		}
		f, err := recognise(path)
		if err != nil && !errors.Is(err, errIsWeather) {
			return nil, err
		}
		if err == nil {
			all, best = append(all, f), min(best, f.kind)
		} else {
			passedOver = append(passedOver, entry.Name())
		}
	}
	for _, f := range all {
		if f.kind != best || f.kind == isTrendLog && errors.Is(trendlog.Probe(f.path), trendlog.ErrNotRecording) {
			passedOver = append(passedOver, filepath.Base(f.path))
		} else {
			chosen = append(chosen, f)
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("%s: no file in this folder is a recording with a time column", folder)
	}
	if len(passedOver) > 0 {
		s.notes = append(s.notes, fmt.Sprintf("Passed over in %s, as not %s: %s.", folder, best, words.List(passedOver)))
	}
	return chosen, nil
}

var errIsWeather = errors.New("this is a weather file: give it with " + option.Weather)

// recognise takes whatever is neither a call log nor an output for a trend log, whose reader says why if it is not.
func recognise(path string) (dataFile, error) {
	file, err := textfile.Open(path)
	if errors.Is(err, textfile.ErrBinary) {
		file, err = textfile.OpenBytes(path)
	}
	if err != nil {
		return dataFile{}, err
	}
	defer file.Close()
	head := file.Peek(recording.HeadSize)
	f := dataFile{path: path, kind: isTrendLog, format: eplusout.Recognise(head)}
	switch {
	case calllog.Recognise(head):
		f.kind = isCallLog
	case f.format != eplusout.NotAnOutput:
		f.kind = isOutput
	case strings.HasPrefix(string(head), "LOCATION,") && strings.Contains(string(head), "\nDATA PERIODS,"):
		return f, fmt.Errorf("%s: %w", path, errIsWeather)
	}
	return f, nil
}

func (s *source) close() {
	if s.Recording != nil {
		s.Close()
	}
	for _, remove := range s.remove {
		remove()
	}
}
