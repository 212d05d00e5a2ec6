package sensors

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// stepSplitter turns a timestep that EnergyPlus shortened into the calls that it made. A player gives a call
// its values as they are, so sensor lag is worked out here.
type stepSplitter struct {
	program *interp.Program
	inputs  []Input

	// As the last frame left them:
	shown []float64
	clock interp.Clock

	calls []Frame
	given int // of the calls
}

// selectedOutputs gives the series in use, if EnergyPlus's outputs decide the timesteps.
func (b *binder) selectedOutputs() (columns []recording.Column) {
	for _, column := range b.selected {
		if b.source.kind == isOutput && column >= 0 {
			columns = append(columns, b.columns.all[column])
		}
	}
	return columns
}

// newStepSplitter gives nil unless the inputs can show system timesteps.
func (b *binder) newStepSplitter() *stepSplitter {
	if !slices.ContainsFunc(b.selectedOutputs(), func(c recording.Column) bool { return c.IsDetailed }) {
		return nil
	}
	return &stepSplitter{program: b.program, inputs: b.inputs, shown: make([]float64, len(b.varying))}
}

// fillSystemSteps gives the values of the inputs in each system timestep of the row that was just filled.
// Expressions can remember earlier rows, so they keep the value that they have for the whole timestep.
func (b *binding) fillSystemSteps(row recording.Row) (steps [][]float64, err error) {
	for _, row.Values = range row.SystemSteps {
		values := make([]float64, len(b.varying))
		for i := range b.varying {
			if values[i], err = b.varying[i].value(&row); err != nil {
				return nil, err
			}
		}
		steps = append(steps, values)
	}
	return steps, nil
}

func (s *stepSplitter) hasCalls() bool { return s != nil && s.given < len(s.calls) }

func (s *stepSplitter) nextCall() *Frame {
	s.given++
	return &s.calls[s.given-1]
}

// split gives a frame itself, or else the first of the calls that take its place.
func (s *stepSplitter) split(f *Frame) *Frame {
	if f.Action != Step || f.systemSteps == nil && !s.seesLastSystemStep() {
		copy(s.shown, f.Values)
		s.clock = f.Clock
		return f
	}
	s.calls, s.given = s.calls[:0], 0
	first := f.Values
	if f.systemSteps != nil {
		first = f.systemSteps[0]
	}
	early := withSystemStep(f.Clock, s.clock.SystemTimeStep, s.clock.ZoneTimeStep)
	s.call(f, interp.BeginZoneTimestepBeforeSetCurrentWeather, interp.BeginZoneTimestepBeforeSetCurrentWeather, early.BeforeWeather(s.clock), first)
	s.call(f, interp.BeginZoneTimestepBeforeInitHeatBalance, interp.BeginZoneTimestepAfterInitHeatBalance, early, first)
	// EnergyPlus tries the whole timestep before it shortens it.
	s.call(f, interp.BeginTimestepBeforePredictor, interp.EndOfSystemTimestepBeforeHVACReporting-1, f.Clock, first)
	if f.systemSteps == nil {
		s.call(f, interp.EndOfSystemTimestepBeforeHVACReporting, interp.EndOfZoneTimestepAfterZoneReporting, f.Clock, first)
		return s.nextCall()
	}
	length, elapsed := f.Clock.ZoneTimeStep/float64(len(f.systemSteps)), 0.0
	for _, values := range f.systemSteps {
		s.call(f, interp.AfterPredictorBeforeHVACManagers, interp.EndOfSystemTimestepAfterHVACReporting, withSystemStep(f.Clock, length, elapsed), values)
		elapsed += length
	}
	s.call(f, interp.EndOfZoneTimestepBeforeZoneReporting, interp.EndOfZoneTimestepAfterZoneReporting, withSystemStep(f.Clock, length, elapsed), f.Values)
	return s.nextCall()
}

// seesLastSystemStep reports whether a program runs while the clock still has the timestep before's shortened system timestep.
func (s *stepSplitter) seesLastSystemStep() bool {
	return s.clock.SystemTimeStep < s.clock.ZoneTimeStep && slices.ContainsFunc([]interp.CallingPoint{
		interp.BeginZoneTimestepBeforeSetCurrentWeather, interp.BeginZoneTimestepBeforeInitHeatBalance, interp.BeginZoneTimestepAfterInitHeatBalance,
	}, s.program.RunsAt)
}

// withSystemStep gives the clock of a system timestep that starts so many hours into c. EnergyPlus goes on adding
// after the last one, so until the next predictor its CurrentTime is a system timestep ahead.
func withSystemStep(c interp.Clock, length, elapsed float64) interp.Clock {
	if length < c.ZoneTimeStep {
		c.SystemTimeStep = length
		c.CurrentTime = c.CurrentTime - c.ZoneTimeStep + elapsed + length
	}
	return c
}

// call queues the points from first to last that have programs, and the one that ends a timestep.
func (s *stepSplitter) call(f *Frame, first, last interp.CallingPoint, clock interp.Clock, values []float64) {
	for point := first; point <= last; point++ {
		if point != last && !s.program.RunsAt(point) {
			continue
		}
		for i, x := range values {
			if s.inputs[i].CurrentFrom <= point {
				s.shown[i] = x
			}
		}
		if s.program.RunsAt(point) || point == interp.EndOfZoneTimestepAfterZoneReporting {
			call := f.asCall(point)
			call.Clock, call.Values = clock, slices.Clone(s.shown)
			s.calls = append(s.calls, call)
		}
	}
	s.clock = clock
}

// isOfSystem reports whether an output variable can change from one system timestep to the next.
func (b *binder) isOfSystem(key, variable string) bool {
	from := timing.CurrentFrom(ems.Of(b.program), key, variable)
	return !timing.IsMeter(variable) && from >= interp.AfterPredictorBeforeHVACManagers && from <= interp.EndOfSystemTimestepAfterHVACReporting
}

func (b *binder) adviseDetailed() []string {
	var names []string
	for _, c := range b.selectedOutputs() {
		if !c.IsDetailed && c.Variable != "" && !strings.EqualFold(c.Key, "EMS") && b.isOfSystem(c.Key, c.Variable) {
			names = append(names, c.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("For a closer replay, report these at the frequency Detailed, which holds every system timestep: %s.", words.List(names))}
}
