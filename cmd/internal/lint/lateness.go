package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

func (c *checker) staleSensor() {
	for i, v := range c.Variables {
		if v.Kind != ems.Sensor {
			continue
		}
		reads := slices.DeleteFunc(slices.Clone(c.uses[i].reads), func(r reading) bool { return len(c.points[r.Routine]) == 0 })
		if len(reads) == 0 {
			continue
		}
		r := slices.MinFunc(reads, func(a, b reading) int { return cmp.Compare(c.firstPoint(a.Statement), c.firstPoint(b.Statement)) })
		if point := c.firstPoint(r.Statement); timing.Lags(c.Unit, v.Object, point) {
			c.report(r.Statement, r.name.At, "stale-sensor", fmt.Sprintf("at %s, %s still has the previous timestep's value", point, v.Name.Text), c.adviceOnLag(v, r))
		}
	}
}

func (c *checker) adviceOnLag(sensor ems.Variable, r reading) string {
	current := timing.CurrentFrom(c.Unit, sensor.Object.Field(1).Text, sensor.Object.Field(2).Text)
	if current == interp.EndOfZoneTimestepAfterZoneReporting {
		return fmt.Sprintf("It is current only at %s, when the timestep is over and reported. So an actuator or output variable that uses it is a step behind at any calling point.", current)
	}
	for _, s := range c.Routines[r.Routine].Statements {
		if s.Keyword != syntax.Set || !isOwnActuator(c.Variables[s.Target.Ref]) {
			continue
		}
		if use, known := c.actuators.LastPoint(c.Variables[s.Target.Ref].Object); known && use.Last < current {
			return fmt.Sprintf("It is current from %s on, but that is too late for %s to act in the same timestep.", current, s.Target.Name)
		}
	}
	return fmt.Sprintf("It is current from %s on.", current)
}

func (c *checker) lateActuator() {
	for i, v := range c.ownActuators {
		use, known := c.actuators.LastPoint(v.Object)
		sets := c.stepSets(i)
		if !known || len(sets) == 0 || c.isFixed(i) {
			continue
		}
		s, point := sets[0], c.firstPoint(sets[0])
		// A user-defined component runs inside the HVAC loop.
		if point <= use.Last || point == interp.UserDefinedComponentModel || !c.Version.Has(version.Feature(use.Last.String())) {
			continue
		}
		reader := "EnergyPlus"
		if use.Object.Type != "" {
			reader = fmt.Sprintf("the %s %s", use.Object.Type, use.Object.Field(0).Text)
		}
		message := fmt.Sprintf("%s acts a timestep late: %s has already used it by %s", v.Name.Text, reader, point)
		fix := fmt.Sprintf("To act in the same timestep, set it at %s.", use.Last)
		if sensor, lags := c.laggingSensor(s.Routine, use.Last); lags {
			fix += fmt.Sprintf(" There, %s has the previous timestep's value.", sensor)
		}
		if field, isSure := c.movableManager(s.Routine, use.Last); isSure {
			c.reportAt(field, "late-actuator", message, fix).replaceWith(use.Last.String())
		} else {
			c.report(s, s.Target.Start, "late-actuator", message, fix)
		}
	}
}

// movableManager gives the calling point field of the one manager that runs a routine, if moving it
// to an earlier point can change nothing but when its actuators act.
func (c *checker) movableManager(routine int, to interp.CallingPoint) (field model.Field, isSure bool) {
	points := c.points[routine]
	if len(points) != 1 || !isOncePerZoneStep(points[0]) || points[0] > interp.BeginTimestepBeforePredictor || to == interp.BeginZoneTimestepBeforeSetCurrentWeather {
		return field, false
	}
	var callers []model.Object
	for _, o := range c.Model.All(ems.Prefix + "ProgramCallingManager") {
		if len(o.Fields) > 2 && slices.ContainsFunc(o.Fields[2:], func(f model.Field) bool { return strings.EqualFold(f.Text, c.Routines[routine].Name.Text) }) {
			callers = append(callers, o)
		}
	}
	if len(callers) != 1 || len(callers[0].Fields) != 3 {
		return field, false
	}
	for _, s := range c.Routines[routine].Statements {
		variables := ems.Reads(s.Expr)
		if s.Keyword == syntax.Set {
			variables = append(variables, s.Target.Ref)
		}
		if s.Keyword == syntax.Run || slices.ContainsFunc(variables, func(v int) bool { return !c.isSameAt(v, routine, to) }) {
			return field, false
		}
	}
	return callers[0].Field(1), true
}

// isSameAt reports whether a variable serves a routine as well at an earlier point.
func (c *checker) isSameAt(variable, routine int, to interp.CallingPoint) bool {
	switch v := c.Variables[variable]; v.Kind {
	case ems.Local, ems.Index:
		return true
	case ems.BuiltIn: // some follow the system timestep, which starts anew before the predictor
		return !slices.Contains([]int{builtin.SystemTimeStep, builtin.Minute, builtin.CurrentTime}, variable)
	case ems.Sensor:
		return !timing.Lags(c.Unit, v.Object, to)
	case ems.Actuator:
		use, known := c.actuators.LastPoint(v.Object)
		isShared := slices.ContainsFunc(slices.Concat(c.uses[variable].sets, c.readersOf(variable)), func(s ems.Statement) bool { return s.Routine != routine })
		return known && use.Last >= to && !isShared
	default:
		return false
	}
}

func isOncePerZoneStep(point interp.CallingPoint) bool {
	return point <= interp.BeginTimestepBeforePredictor || point >= interp.EndOfZoneTimestepBeforeZoneReporting
}

// staleVariable finds a global that one program reads and a later one then updates. An update at the
// end of a step is left alone, unless the reader is there too: that is how a previous value is kept.
func (c *checker) staleVariable() {
	type turn struct {
		point   interp.CallingPoint
		place   int
		program int
	}
	turns := map[int]turn{} // each routine's first
	place := 0
	for point := builtin.FirstPointOfStep; point < len(builtin.Points); point++ {
		for _, program := range c.Calls[point] {
			place++
			for _, routine := range c.WithSubroutines(program) {
				turns[routine] = cmp.Or(turns[routine], turn{interp.CallingPoint(point), place, program})
			}
		}
	}
	byTurn := func(a, b ems.Statement) int { return turns[a.Routine].place - turns[b.Routine].place }
	for i, v := range c.Variables {
		if v.Kind != ems.Global {
			continue
		}
		readers, sets := c.readersOf(i), c.stepSets(i)
		if len(readers) == 0 || len(sets) == 0 || c.isFixed(i) {
			continue
		}
		read := slices.MinFunc(readers, byTurn)
		reader, writer := turns[read.Routine], turns[slices.MinFunc(sets, byTurn).Routine]
		isKept := writer.point >= interp.UserDefinedComponentModel && (writer.point != reader.point || writer.point == interp.UserDefinedComponentModel)
		if writer.place <= reader.place || isKept || c.feeds(reader.program, writer.program) {
			continue
		}
		first, second := c.Routines[reader.program].Name.Text, c.Routines[writer.program].Name.Text
		at := c.uses[i].reads[slices.IndexFunc(c.uses[i].reads, func(r reading) bool { return r.Index == read.Index })].name.At
		c.report(read, at, "stale-variable", fmt.Sprintf("%s runs before %s, so it sees the %s of the call before", first, second, v.Name.Text),
			fmt.Sprintf("For the new value, list %s and then %s in one calling manager.", second, first))
	}
}

// feeds reports whether one program sets what another uses, so that their order cannot simply be turned round.
func (c *checker) feeds(from, to int) bool {
	targets := c.WithSubroutines(to)
	for _, routine := range c.WithSubroutines(from) {
		for _, s := range c.Routines[routine].Statements {
			if s.Keyword == syntax.Set && slices.ContainsFunc(c.uses[s.Target.Ref].reads, func(r reading) bool { return slices.Contains(targets, r.Routine) }) {
				return true
			}
		}
	}
	return false
}
