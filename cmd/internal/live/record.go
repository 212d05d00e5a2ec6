package live

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/recorded/calllog"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
)

// Extras are what a call log holds beyond what the programs need today.
type Extras struct {
	Variables []string // each a variable, a meter or KEY:VARIABLE
	AllPoints bool
}

// recorder writes the calls to a log. It runs the programs too, since the API does not tell a released actuator from 0.
type recorder struct {
	contents  calllog.Contents
	out       io.Writer
	log       *calllog.Writer // nil until the first call
	fed       []interp.Variable
	actuators []interp.Variable
	machine   *interp.Machine // nil after an error, which the replay will show
}

// Record lets EnergyPlus run the model, programs and all, and writes the call log of each environment.
// Whatever stops the simulation, the rows so far are whole.
func (s *Study) Record(ctx context.Context, w io.Writer, extras Extras) (Summary, error) {
	s.warnOfLimits("a replay")
	extraColumns, err := s.findOutputs(ctx, extras.Variables)
	if err != nil {
		return Summary{}, err
	}
	if s.options.Dir == "" {
		s.silenceTrace()
	}
	r := &recorder{out: w, fed: s.fed(), machine: s.program.NewMachine()}
	l := &listener{Study: s, points: s.pointsToRecord(extras), watched: namesOf(r.fed), managers: s.announceManagers(), handle: r.write}
	l.unanswered = slices.DeleteFunc(append(slices.Clone(l.points), interp.UserDefinedComponentModel), func(p interp.CallingPoint) bool {
		return p == interp.BeginNewEnvironment
	})

	r.contents = calllog.Contents{EnergyPlus: s.library.Version, Options: s.flags(extras), Managers: l.managers, Model: calllog.Fingerprint(s.model)}
	for _, point := range l.points {
		r.contents.Points = append(r.contents.Points, point.String())
	}
	for _, v := range r.fed {
		r.contents.Inputs = append(r.contents.Inputs, calllog.ColumnOf(s.program, v))
	}
	for i, column := range extraColumns {
		sensor := fmt.Sprint("erlrun_also_", i+1)
		s.copy.Add("EnergyManagementSystem:Sensor", sensor, column.Key, column.Type)
		l.watched = append(l.watched, sensor)
		r.contents.Inputs = append(r.contents.Inputs, column)
	}
	for _, v := range s.program.Variables() {
		if v.Kind == interp.Actuator {
			r.actuators = append(r.actuators, v)
			r.contents.Actuators = append(r.contents.Actuators, calllog.ColumnOf(s.program, v))
		}
	}
	summary, err := l.listen(ctx)
	if r.log != nil {
		err = cmp.Or(r.log.Flush(), err)
	}
	return summary, err
}

// pointsToRecord gives a model with no programs yet every point at which listening leaves the simulation as it is.
func (s *Study) pointsToRecord(extras Extras) []interp.CallingPoint {
	hasNoPrograms := len(s.copy.Routines()) == 0
	return s.points(func(point interp.CallingPoint) bool {
		isOfEnvironment := point >= interp.BeginNewEnvironment
		return isOfEnvironment && (extras.AllPoints || hasNoPrograms && point != interp.InsideHVACSystemIterationLoop)
	})
}

// flags gives the flags that would record the same again.
func (s *Study) flags(extras Extras) string {
	var flags []string
	add := func(flag, value string) {
		if value != "" {
			flags = append(flags, flag, words.Argument(value))
		}
	}
	add("--weather", s.options.Weather)
	add("--from", s.options.From)
	add("--to", s.options.To)
	for _, variable := range extras.Variables {
		add("--also", variable)
	}
	if extras.AllPoints {
		flags = append(flags, "--all-points")
	}
	return strings.Join(flags, " ")
}

func (r *recorder) write(c *call) error {
	if r.log == nil {
		variables := r.machine.Program().Variables()
		for _, v := range c.setUp.Set {
			r.contents.SetUp = append(r.contents.SetUp, calllog.NameOf(variables[v]))
		}
		r.contents.SetUpIsComplete = c.setUp.IsComplete
		r.log = calllog.NewWriter(r.out, &r.contents)
	}
	if r.machine != nil && c.play(r.machine, r.fed) != nil {
		r.machine = nil
	}
	row := calllog.Row{Point: c.Point, Manager: c.manager, Clock: &c.Clock, Inputs: c.Values}
	if c.Point == stepEnd && r.machine != nil {
		for _, v := range r.actuators {
			row.Actuators = append(row.Actuators, r.machine.Get(v.Var))
		}
	}
	return r.log.Write(row)
}
