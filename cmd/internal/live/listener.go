package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

const stepEnd = interp.EndOfZoneTimestepAfterZoneReporting

// Summary says what was simulated.
type Summary struct {
	Environments       []string
	Steps, WarmupSteps int
	First, Last        time.Time // the ends of timesteps after warm-up
}

// call is one call that EnergyPlus makes, with what a program would see in it.
type call struct {
	*energyplus.Call
	sim     *energyplus.Simulation
	manager string // of a user-defined component
	setUp   *interp.SetUp
}

// stamp is the end of the call's zone timestep.
func (c *call) stamp() time.Time {
	seconds := c.Clock.TimeStepNum * int(math.Round(c.Clock.ZoneTimeStep*3600))
	return time.Date(cmp.Or(c.Clock.CalendarYear, setup.DefaultYear), time.Month(c.Clock.Month), c.Clock.DayOfMonth, c.Clock.Hour, 0, seconds, 0, time.UTC)
}

// play makes the same call of a machine, whose inputs are fed. Its trace begins with the environment, as that of a call log does.
func (c *call) play(m *interp.Machine, fed []interp.Variable) error {
	m.SetClock(c.Clock)
	for i := range fed {
		m.Set(fed[i].Var, c.Values[i])
	}
	if c.manager != "" {
		return m.CallManager(c.manager)
	}
	if c.Point == interp.BeginNewEnvironment {
		m.SetForecast(c.sim)
		tracer := m.Tracer()
		m.SetTracer(nil)
		err := m.StartAfter(c.setUp)
		m.SetTracer(tracer)
		if err != nil {
			return err
		}
	}
	return m.Call(c.Point)
}

// fed lists the variables that EnergyPlus gives values to, in the order of a call log's columns.
func (s *Study) fed() []interp.Variable {
	fed := slices.DeleteFunc(s.program.Variables(), func(v interp.Variable) bool { return !setup.IsInput(v) || v.Bare })
	order := []interp.Kind{interp.Sensor, interp.Internal, interp.Index, interp.External}
	slices.SortStableFunc(fed, func(a, b interp.Variable) int { return slices.Index(order, a.Kind) - slices.Index(order, b.Kind) })
	return fed
}

// points lists the calling points to hear of: those that are needed, and those wanted besides. EnergyPlus
// takes a callback for a program, so one in its HVAC loop makes it iterate again.
func (s *Study) points(isWanted func(interp.CallingPoint) bool) []interp.CallingPoint {
	var points []interp.CallingPoint
	for point := range stepEnd + 1 {
		isNeeded := point == interp.BeginNewEnvironment || point == stepEnd || s.program.RunsAt(point)
		if point != interp.UserDefinedComponentModel && (isNeeded || isWanted(point)) {
			points = append(points, point)
		}
	}
	return points
}

// listener turns EnergyPlus's callbacks into calls. It passes over set-up and sizing.
type listener struct {
	*Study
	points     []interp.CallingPoint
	unanswered []interp.CallingPoint
	watched    []string // the Erl variables whose values a call has
	managers   []string // of user-defined components
	handle     func(*call) error

	environments []string
	probe        *setUpProbe
	flag         energyplus.Handle // 0 until the first environment
	call         call
	summary      Summary
	err          error // that stopped the simulation
}

// listen simulates the copy, and hands each call of its environments to handle.
func (l *listener) listen(ctx context.Context) (Summary, error) {
	l.environments = l.copy.Environments()
	l.addGlobals(isListening)
	l.probe = l.newSetUpProbe()
	if l.ReadsForecast() {
		l.unanswered = nil
	}
	ctx, kill := context.WithCancel(ctx)
	defer kill()
	run := energyplus.Run{Points: l.points, OnPrint: l.onPrint, OnCall: func(sim *energyplus.Simulation, c *energyplus.Call) {
		if l.err == nil {
			l.err = l.onCall(sim, c)
		}
		if l.err != nil && slices.Contains(l.unanswered, c.Point) {
			kill() // it is not waiting to be told
		} else if l.err != nil {
			sim.Stop()
		}
	}}
	err := l.simulate(ctx, l.copy, l.options.Dir, run, l.readOutput)
	err = cmp.Or(l.err, err)
	if failure := new(Failure); errors.As(err, &failure) && failure.isCrash && l.summary.WarmupSteps == 0 {
		return Summary{}, err // nothing is worth keeping
	}
	if err == nil && l.summary.Environments == nil {
		err = errors.New("EnergyPlus simulated no run period and no design day. Add one, and set SimulationControl to run it")
	}
	return l.summary, err
}

func (l *listener) readOutput(dir string, succeeded bool) error {
	if severe := energyplus.SevereErrors(filepath.Join(dir, "eplusout.err")); severe != "" && succeeded && l.err == nil {
		l.log.Warn("EnergyPlus finished, but with severe errors:" + severe)
	}
	if len(l.managers) > 0 && l.options.Dir != "" {
		return removeAnnouncements(dir)
	}
	return nil
}

func (l *listener) onPrint(sim *energyplus.Simulation, line string) {
	l.log.Debug("EnergyPlus: " + line)
	if strings.Contains(line, "Beginning Primary Simulation") { // after sizing and set-up
		l.probe.mark(sim)
	}
}

func (l *listener) onCall(sim *energyplus.Simulation, made *energyplus.Call) error {
	if made.IsSizingTrial {
		return nil
	}
	c := &l.call
	if l.flag == 0 {
		if err := l.start(sim, made); err != nil {
			return err
		}
	} else {
		setup.KeepYear(&made.Clock, c.Clock.CalendarYear, c.Clock.Month)
	}
	c.Call, c.manager = made, ""
	if made.Manager > 0 {
		c.manager = l.managers[made.Manager-1]
	}
	c.Clock.Environment = "RUN"
	if i := c.Clock.CurrentEnvironment - 1; 0 <= i && i < len(l.environments) {
		c.Clock.Environment = l.environments[i]
	}
	if c.Point == interp.BeginNewEnvironment {
		l.summary.Environments = append(l.summary.Environments, c.Clock.Environment)
		sim.Set(l.flag, 1) // which EnergyPlus has just cleared
	}
	if err := l.handle(c); err != nil || c.Point != stepEnd {
		return err
	}
	if c.Clock.WarmupFlag {
		l.summary.WarmupSteps++
	} else {
		l.summary.Steps++
		l.summary.Last = c.stamp()
		l.summary.First = cmp.Or(l.summary.First, l.summary.Last)
	}
	return l.Progress(c.Progress)
}

// start makes the first environment's BeginNewEnvironment the first call.
func (l *listener) start(sim *energyplus.Simulation, first *energyplus.Call) error {
	handles := sim.Lookup(l.watched...)
	if i := slices.Index(handles, 0); i >= 0 {
		return fmt.Errorf("EnergyPlus does not know the variable %s", l.watched[i])
	}
	own := sim.Lookup(isListening, announcer)
	l.flag = own[0]
	sim.Watch(energyplus.Watch{Variables: handles, Unanswered: l.unanswered, Announcer: own[1]})
	first.Values = sim.Get(handles)
	l.call = call{sim: sim, setUp: l.probe.read(sim)}
	return nil
}

// isListening is a global that is 1 from the first environment on.
const isListening = "erlrun_is_listening"

// addGlobals declares variables that start as 0, and not unset, because a trend logs them.
func (s *Study) addGlobals(names ...string) {
	for _, name := range names {
		s.copy.Add("EnergyManagementSystem:GlobalVariable", name)
		s.copy.Add("EnergyManagementSystem:TrendVariable", name+"_log", name, "1")
	}
}

func namesOf(variables []interp.Variable) []string {
	var names []string
	for _, v := range variables {
		names = append(names, v.Name)
	}
	return names
}
