// Package sensors binds recordings, weather and schedules to a program's inputs, and streams them as frames.
package sensors

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// Feed is a stream of frames for one program.
type Feed struct {
	shortcutHolder
	source  *source
	site    *site
	binding *binding
	options Options
	period  period.Period

	row     recording.Row
	frame   Frame
	pending []Frame
	started bool
	steps   int  // given so far, outside warm-up
	isShort bool // it ended before the steps that were asked for
}

// Input is a variable that a feed gives values to.
type Input struct {
	Var interp.Var
	// CurrentFrom is the calling point from which a timestep's value shows. Earlier ones see the step before.
	CurrentFrom interp.CallingPoint
	// OverriddenBy is an actuator whose value, unless it is Null, takes the place of the fed one; or 0.
	OverriddenBy interp.Var
	// OverriddenAtOnce marks a schedule, whose override shows from the next calling point. That of the weather waits for CurrentFrom.
	OverriddenAtOnce bool
	// Source says where the values come from.
	Source string
	// Unit is that of the values, where the recording or the binding file tells it.
	Unit string
}

// Frame is one thing for a machine to do, with the clock and the inputs for it.
type Frame struct {
	Action Action
	Point  interp.CallingPoint // for Call
	Clock  interp.Clock
	// Start is when the timestep starts, and Stamp is the time that its result row shows.
	// Both are the recording's own wall clock.
	Start, Stamp time.Time
	// Values follow Inputs. Constants come last, and only the first frame has them.
	Values   []float64
	Forecast interp.Forecast
	// Manager, in a Call for a user-defined component, is the one calling manager to run.
	Manager string
	// SetUp is for Machine.StartAfter, and may be nil.
	SetUp *interp.SetUp
	// Recorded follows Feed.Recorded in a frame that is a result.
	Recorded []float64

	systemSteps [][]float64 // the Values of each, in a Step that was shortened
}

// Action is what a frame asks for.
type Action int

// The actions.
const (
	Step          Action = iota // a whole timestep
	Call                        // one calling point
	Start                       // Machine.Start, with the first timestep's clock and values
	StartUntraced               // the same for a call log, whose trace begins with the environment
)

// IsResult reports whether the frame ends a timestep after warm-up, and so makes a row of the result.
func (f *Frame) IsResult() bool {
	return !f.Clock.WarmupFlag && (f.Action == Step || f.Action == Call && f.Point == interp.EndOfZoneTimestepAfterZoneReporting)
}

// Inputs lists what the frames' values are for.
func (f *Feed) Inputs() []Input { return slices.Clone(f.binding.inputs) }

// Recorded lists what the frames' recorded values are for.
func (f *Feed) Recorded() []Recorded { return slices.Clone(f.binding.recorded) }

// Next gives the next frame, which is valid until the next call, or io.EOF.
func (f *Feed) Next() (*Frame, error) {
	if f.options.Steps > 0 && f.steps >= f.options.Steps {
		return nil, io.EOF
	}
	frame, err := f.nextFrame()
	if err == nil && frame.IsResult() {
		f.steps++
	}
	f.isShort = f.steps < f.options.Steps && errors.Is(err, io.EOF)
	return frame, err
}

func (f *Feed) nextFrame() (*Frame, error) {
	splitter := f.binding.splitter
	if splitter.hasCalls() {
		return splitter.nextCall(), nil
	}
	frame := &f.frame
	if len(f.pending) == 0 {
		if err := f.read(); err != nil {
			return nil, f.explainEnd(err)
		}
		if !f.started || f.row.Begins {
			if err := f.beginEnvironment(); err != nil {
				return nil, err
			}
		}
	}
	if len(f.pending) > 0 {
		frame, f.pending = &f.pending[0], f.pending[1:]
	}
	if splitter != nil {
		frame = splitter.split(frame)
	}
	return frame, nil
}

func (f *Feed) explainEnd(err error) error {
	switch {
	case !errors.Is(err, io.EOF):
		return err
	case f.started:
		f.warnOfPointsNeverCalled()
		return err
	case f.period.IsZero():
		return fmt.Errorf("%s has no timestep: the simulation died before its first. EnergyPlus's eplusout.err says why", f.source.Describe())
	}
	last := ""
	if !f.row.Stamp.IsZero() {
		last = ". Its last is at " + f.row.Stamp.Format(time.DateTime)
	}
	return fmt.Errorf("no timestep of %s lies in the period that "+option.From+" and "+option.To+" choose%s", f.source.Describe(), last)
}

func (f *Feed) warnOfPointsNeverCalled() {
	for _, point := range f.binding.awaited {
		f.binding.warnings = append(f.binding.warnings, fmt.Sprintf("the programs at %s never ran, since %s has no such call. Record it again.", point, f.source.Describe()))
	}
	f.binding.awaited = nil
}

// read makes a frame of the next row in the period. Calls that open an environment outside the period, or before
// the first timestep, are queued in pending: they are played only if a timestep of that environment is wanted.
func (f *Feed) read() error {
	row := &f.row
	begins, hasQueued := false, false
	for {
		if err := f.source.Next(row); err != nil {
			return err
		}
		if i := slices.Index(f.binding.awaited, row.Point); i >= 0 {
			f.binding.awaited = slices.Delete(f.binding.awaited, i, i+1)
		}
		begins = begins || row.Begins
		isOpening := row.IsCall && row.Point <= interp.AfterNewEnvironmentWarmUpIsComplete
		isWanted := f.period.IsZero() || f.isInPeriod(row)
		switch {
		case isOpening && (!f.started || !isWanted):
			if err := f.queueOpening(); err != nil {
				return err
			}
			hasQueued = true
		case isWanted:
			row.Begins = begins
			err := f.fill()
			if hasQueued && f.started {
				f.pending = append(f.pending, f.frame.clone())
			}
			return err
		case f.started && f.source.kind == isTrendLog && f.period.IsOver(row.Start, row.Stamp):
			return io.EOF
		}
	}
}

// queueOpening drops the calls that were queued for an earlier environment, none of whose timesteps was wanted.
func (f *Feed) queueOpening() error {
	if f.row.Point == interp.BeginNewEnvironment {
		f.pending = nil
	}
	err := f.fill()
	f.pending = append(f.pending, f.frame.clone())
	return err
}

// isInPeriod keeps a call log's warm-up whole or not at all.
func (f *Feed) isInPeriod(row *recording.Row) bool {
	if row.Clock.WarmupFlag {
		midnight := row.Start.Truncate(24 * time.Hour)
		return f.period.Contains(midnight, midnight.Add(row.Stamp.Sub(row.Start)))
	}
	return f.period.Contains(row.Start, row.Stamp)
}

func (f *Feed) fill() error {
	frame, row := &f.frame, &f.row
	frame.Action, frame.Point, frame.Start, frame.Stamp = Step, row.Point, row.Start, row.Stamp
	frame.Manager, frame.Recorded = row.Manager, f.binding.recordedIn(row)
	if row.IsCall {
		frame.Action = Call
	}
	err := f.site.advance(row, f.source.kind)
	if err == nil {
		frame.Values, err = f.binding.fill(row)
	}
	frame.systemSteps = nil
	if err == nil && row.SystemSteps != nil {
		frame.systemSteps, err = f.binding.fillSystemSteps(*row)
	}
	frame.Clock, frame.Forecast = row.Clock, f.site.forecast
	if row.Clock.WarmupFlag {
		frame.Forecast = f.site.warmUpForecast
	}
	return err
}

func (f *Frame) clone() Frame {
	c := *f
	c.Values, c.Recorded = slices.Clone(f.Values), slices.Clone(f.Recorded)
	return c
}

func (f *Frame) asCall(point interp.CallingPoint) Frame {
	c := *f
	c.Action, c.Point = Call, point
	return c
}

// beginEnvironment queues what comes before the frame just read, and then that frame.
func (f *Feed) beginEnvironment() error {
	first := f.frame.clone()
	if !f.started {
		start := first
		start.SetUp = f.binding.setUp
		start.Action, start.Values = Start, slices.Concat(first.Values, f.binding.constants)
		if first.Action == Call {
			start.Action = StartUntraced
		}
		f.pending, f.started = slices.Insert(f.pending, 0, start), true
	}
	switch {
	case first.Action == Call:
		f.pending = append(f.pending, first)
	case f.options.WarmupDays == 0:
		f.pending = append(f.pending, first.asCall(interp.BeginNewEnvironment), first.asCall(interp.AfterNewEnvironmentWarmUpIsComplete), first)
	default:
		return f.warmUp(first)
	}
	return nil
}

// warmUp repeats the first day. As in EnergyPlus, the calls around it have the clock of that day's
// last step, and the first sees 0 in every sensor that lags.
func (f *Feed) warmUp(first Frame) error {
	day, nextBegins := []Frame{first}, false
	for float64(len(day))*first.Clock.ZoneTimeStep < 24-1e-9 && !nextBegins {
		if err := f.read(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		nextBegins = f.row.Begins
		if !nextBegins {
			day = append(day, f.frame.clone())
		}
	}
	warm := slices.Clone(day)
	for i := range warm {
		warm[i].Clock.WarmupFlag = true
		if warm[i].Forecast != nil {
			warm[i].Forecast = sameTomorrow{warm[i].Forecast}
		}
	}
	begin := warm[len(warm)-1].asCall(interp.BeginNewEnvironment)
	begin.Values = slices.Clone(first.Values)
	for i := range begin.Values {
		if f.binding.inputs[i].CurrentFrom > interp.BeginNewEnvironment {
			begin.Values[i] = 0
		}
	}
	complete := day[len(day)-1].asCall(interp.AfterNewEnvironmentWarmUpIsComplete)
	f.pending = slices.Concat(f.pending, []Frame{begin}, slices.Repeat(warm, f.options.WarmupDays), []Frame{complete}, day)
	if nextBegins {
		return f.beginEnvironment()
	}
	return nil
}

// Progress is the share of the frames given so far.
func (f *Feed) Progress() float64 {
	if f.options.Steps > 0 {
		return max(float64(f.steps)/float64(f.options.Steps), f.source.Progress())
	}
	return f.source.Progress()
}

// Notes says, in sentences, where the inputs came from, and what was guessed, converted or passed
// over. It is complete after the last frame.
func (f *Feed) Notes() []string {
	notes := slices.Concat(f.binding.notes, f.source.notes, f.source.Notes(), f.site.allNotes())
	if f.isShort {
		notes = append(notes, fmt.Sprintf(option.Steps+" asks for %d, but the period ends after %s.", f.options.Steps, words.Count(f.steps, "timestep")))
	}
	return notes
}

// Warnings lists what is probably a mistake in how the inputs are bound. The last frame can add to it.
func (f *Feed) Warnings() []string { return slices.Clone(f.binding.warnings) }

// Files lists the files that the feed reads.
func (f *Feed) Files() []string {
	files := slices.Concat(f.source.files, f.source.archives, f.binding.files, f.site.schedules.Files())
	if f.site.file != nil {
		files = append(files, f.site.path)
	}
	return files
}

// Close closes the feed's files.
func (f *Feed) Close() { f.source.close() }
