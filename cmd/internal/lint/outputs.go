package lint

import (
	"fmt"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/interp"
)

func (c *checker) unsetOutput() {
	for _, o := range c.Outputs {
		v, use := c.Variables[o.Variable], c.uses[o.Variable]
		isExplained := isPlain(v) && len(use.sets) == 0 && len(use.reads) > 0 // by never-set
		if (isPlain(v) || isOwnActuator(v)) && !v.Set && !isExplained {
			c.reportAt(v.Name, "unset-output", fmt.Sprintf("no program that runs sets %s, so the output variable %q is always 0", v.Name.Text, o.Name.Text),
				"SET it in a program that a calling manager lists.")
		}
	}
}

func (c *checker) lateOutput() {
	for _, o := range c.Outputs {
		last := timing.ReportedAfter(o)
		sets := c.stepSets(o.Variable)
		if len(sets) == 0 || c.firstPoint(sets[0]) <= last || c.isFixed(o.Variable) {
			continue
		}
		s := sets[0]
		fix := fmt.Sprintf("Set it at %s.", last)
		if sensor, lags := c.laggingSensor(s.Routine, last); lags {
			fix = fmt.Sprintf("At %s it would be on time, but %s is not yet current there. Allow for the lag when you read the results.", last, sensor)
			if o.IsPerSystemStep && c.firstPoint(s) <= interp.EndOfZoneTimestepBeforeZoneReporting && !o.IsSummed {
				fix = "Make its update frequency ZoneTimestep."
			}
		}
		c.report(s, s.Target.Start, "late-output", fmt.Sprintf("the output variable %q is a timestep late: it has already been reported by %s", o.Name.Text, c.firstPoint(s)), fix)
	}
}

// laggingSensor names a sensor of a routine that is not current at a point.
func (c *checker) laggingSensor(routine int, at interp.CallingPoint) (name string, found bool) {
	for _, s := range c.Routines[routine].Statements {
		for _, i := range ems.Reads(s.Expr) {
			if v := c.Variables[i]; v.Kind == ems.Sensor && timing.Lags(c.Unit, v.Object, at) {
				return v.Name.Text, true
			}
		}
	}
	return "", false
}

// partialTotal follows each sensor that HVAC updates every system timestep into the totals that are made of it.
func (c *checker) partialTotal() {
	for i, v := range c.Variables {
		if v.Kind != ems.Sensor || !timing.IsSystemAmount(v.Object.Field(2).Text) {
			continue
		}
		for _, s := range c.downstream(c.readersOf(i), false) {
			isZoneStep := !slices.ContainsFunc(c.points[s.Routine], func(p interp.CallingPoint) bool { return !isOncePerZoneStep(p) })
			isPartial := func(o ems.Output) bool {
				return o.Variable == s.Target.Ref && o.IsSummed && (isZoneStep || !o.IsPerSystemStep)
			}
			isRunningSum := c.isRunningSum(s)
			if isRunningSum && !isZoneStep {
				break // a true total, which anything may then report
			}
			if isRunningSum || slices.ContainsFunc(c.Outputs, isPartial) {
				c.report(s, s.Target.Start, "partial-total",
					fmt.Sprintf("%s holds only the last system timestep, so the total made from %s is wrong whenever EnergyPlus splits a zone timestep", v.Name.Text, s.Target.Name),
					c.adviceOnTotal(v))
				break
			}
		}
	}
}

func (c *checker) adviceOnTotal(sensor ems.Variable) string {
	point := max(timing.CurrentFrom(c.Unit, sensor.Object.Field(1).Text, sensor.Object.Field(2).Text), interp.EndOfSystemTimestepBeforeHVACReporting)
	return fmt.Sprintf("Run this at %s, and give a Summed output variable the update frequency SystemTimestep. Multiply a rate by SystemTimeStep.", point)
}

// isRunningSum recognises SET total = total + more, where nothing else sets total outright in the same program.
func (c *checker) isRunningSum(s ems.Statement) bool {
	adds := func(s ems.Statement) bool {
		return s.Expr.Kind == syntax.Binary && s.Expr.Op == syntax.Add && slices.ContainsFunc(s.Expr.Args, func(e *syntax.Expr) bool { return e.Kind == syntax.Name && e.Ref == s.Target.Ref })
	}
	restarts := func(other ems.Statement) bool {
		return other.Routine == s.Routine && !adds(other) && c.isUnconditional(other)
	}
	return adds(s) && !slices.ContainsFunc(c.uses[s.Target.Ref].sets, restarts)
}
