package sensors

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/calllog"
	"github.com/erlrun/erlrun/sensors/internal/eplusout"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
	"github.com/erlrun/erlrun/sensors/internal/trendlog"
)

// source is where the timesteps come from.
type source struct {
	recording.Recording
	kind     kind
	step     time.Duration
	files    []string
	outputs  *eplusout.Outputs // nil unless there are some
	archives []string
	notes    []string
	tooRare  []recording.Column // series that an EnergyPlus output reports only monthly or less often
	log      *calllog.Log       // nil unless there is one
	remove   []func()           // copies of pipes

	forTrendLogs trendlog.Options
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
	sheet  *sheet.Sheet // of a call log or an output's CSV
}

func openSource(at *site, o Options) (*source, error) {
	s := &source{kind: isTimeline, forTrendLogs: trendLogOptions(at.calendar, o)}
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
		return s.openOutputs(files, at, o)
	}
	return s.openTrendLog(at, o)
}

// isOutput reports whether a column comes from an EnergyPlus output.
func (s *source) isOutput(column int) bool {
	return s.kind == isOutput || s.kind == isCallLog && column >= len(s.log.Columns())
}

func (s *source) openCallLog(files []dataFile, at *site, o Options) (err error) {
	var logs []string
	var log *sheet.Sheet
	var outputs []dataFile
	for _, f := range files {
		if f.kind == isOutput {
			outputs = append(outputs, f)
		} else if !slices.Contains(logs, f.path) {
			logs, log = append(logs, f.path), f.sheet
		}
	}
	if len(logs) > 1 {
		return fmt.Errorf("%s are each a call log of a whole simulation. Give one at a time", words.List(logs))
	}
	if o.WarmupDays > 0 {
		s.notes = append(s.notes, option.WarmupDays+" has no effect, since a call log holds EnergyPlus's own warm-up.")
	}
	if len(outputs) > 0 {
		if err := s.openOutputs(outputs, at, o); err != nil {
			return err
		}
	}
	if s.log, err = calllog.Open(log); err != nil {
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

func (s *source) openOutputs(files []dataFile, at *site, o Options) error {
	var sources []eplusout.Source
	var paths []string
	for _, f := range files {
		paths = append(paths, f.path)
		sources = append(sources, eplusout.Source{Path: f.path, Format: f.format, Sheet: f.sheet, Order: dateOrders[o.DateOrder]})
	}
	outputs, err := eplusout.Open(sources, at.calendar, at.modelStep)
	if err != nil {
		return err
	}
	s.outputs = outputs
	s.Recording, s.step, s.tooRare = outputs, outputs.Step(), outputs.TooRare()
	unread := slices.DeleteFunc(paths, func(path string) bool {
		return slices.ContainsFunc(outputs.Columns(), func(c recording.Column) bool { return strings.HasPrefix(c.File, path) })
	})
	if len(unread) > 0 {
		s.notes = append(s.notes, fmt.Sprintf("Not read, since the other outputs have the same series: %s.", words.List(unread)))
	}
	return nil
}

func (s *source) openTrendLog(at *site, o Options) error {
	log, err := trendlog.Open(s.files, s.forTrendLogs)
	if err != nil {
		return err
	}
	s.step = cmp.Or(o.Timestep, at.modelStep, log.Interval())
	s.Recording = &trendLog{log: log, paths: s.files, step: s.step, calendar: at.calendar}
	return nil
}

func (s *source) close() {
	if s.Recording != nil {
		s.Close()
	}
	for _, remove := range s.remove {
		remove()
	}
}
