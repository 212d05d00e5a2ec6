package lint

import (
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

func (c *checker) trendOnActuator() {
	for _, t := range c.Trends {
		if v := c.Variables[t.Variable]; isOwnActuator(v) && v.Set {
			c.reportAt(t.Name, "trend-on-actuator", fmt.Sprintf("%s logs the actuator %s, which then stays Null whatever it is set to, and controls nothing", t.Name.Text, v.Name.Text),
				"Log a global variable instead, and SET it to the same number wherever the actuator is set.")
		}
	}
}

// stuckActuator finds actuators whose every SET waits on a test that is false while they are Null.
func (c *checker) stuckActuator() {
	for i, v := range c.ownActuators {
		isTest := func(r reading) bool { return r.Keyword != syntax.Set }
		test := slices.IndexFunc(c.uses[i].reads, isTest)
		givesValue := func(s ems.Statement) bool { return !isNull(s.Expr) }
		if test < 0 || !slices.ContainsFunc(c.uses[i].sets, givesValue) {
			continue
		}
		isEntered := map[int]bool{}
		if slices.ContainsFunc(slices.Concat(c.Calls[:]...), func(routine int) bool { return c.setsWhileNull(i, c.Routines[routine].Body, isEntered) }) {
			continue
		}
		r := c.uses[i].reads[test]
		c.report(r.Statement, r.name.At, "stuck-actuator", v.Name.Text+" starts as Null, which is neither equal to, above nor below any number. So no line that would set it is ever reached",
			fmt.Sprintf("Give it a starting value at BeginNewEnvironment, or add a branch for %s == Null.", v.Name.Text))
	}
}

// setsWhileNull reports whether a block can give a value to an actuator that is Null.
func (c *checker) setsWhileNull(actuator int, block []*syntax.Statement, isEntered map[int]bool) bool {
	for _, s := range block {
		if s.Keyword == syntax.Set && s.Target.Ref == actuator && !isNull(s.Expr) {
			return true
		}
		if s.Keyword == syntax.Run && !isEntered[s.Target.Ref] {
			isEntered[s.Target.Ref] = true
			if c.setsWhileNull(actuator, c.Routines[s.Target.Ref].Body, isEntered) {
				return true
			}
		}
		for branch := s; branch.Next != nil; branch = branch.Next {
			if !isFalseWhileNull(branch.Expr, actuator) && c.setsWhileNull(actuator, branch.Body, isEntered) {
				return true
			}
		}
	}
	return false
}

func isFalseWhileNull(e *syntax.Expr, actuator int) bool {
	isActuator := func(e *syntax.Expr) bool { return e.Kind == syntax.Name && e.Ref == actuator }
	switch {
	case e == nil:
		return false
	case e.Kind != syntax.Binary:
		return isActuator(e)
	case e.Op == syntax.And:
		return isFalseWhileNull(e.Args[0], actuator) || isFalseWhileNull(e.Args[1], actuator)
	case e.Op == syntax.Or:
		return isFalseWhileNull(e.Args[0], actuator) && isFalseWhileNull(e.Args[1], actuator)
	}
	return e.Op.IsComparison() && slices.ContainsFunc(e.Args, isActuator) && !slices.ContainsFunc(e.Args, isNull)
}

// modes is the values of an actuator that chooses among a few.
type modes struct {
	values          []float64
	subject, advice string
}

var (
	shadingModes = modes{[]float64{-1, 0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 20, 30, 60, 70, 80, 90}, "shading status, so EnergyPlus warns and ignores it",
		"A shade is wholly on or off. Use 0 for off, 1 for an interior shade, 2 for darkened glazing, 3 for an exterior shade, 4 for a screen, 6 or 7 for an interior or exterior blind, and 8 or 9 for a shade or blind between panes."}
	availabilityModes = modes{[]float64{0, 1, 2, 3}, "availability status", "Use 0 for no action, 1 to force the system off, 2 to cycle it on, and 3 for zone fans only."}
	thermostatModes   = modes{[]float64{0, 1, 2, 3, 4}, "type of thermostat control", "Use 0 for none, 1 for heating, 2 for cooling, 3 for one setpoint for both, and 4 for dual setpoints."}
)

func (c *checker) modesOf(actuator model.Object) (modes, bool) {
	switch {
	case hasField(actuator, 2, "Window Shading Control") && hasField(actuator, 3, "Control Status"):
		return shadingModes, true
	case hasField(actuator, 2, "AirLoopHVAC") && hasField(actuator, 3, "Availability Status"):
		return availabilityModes, true
	}
	return thermostatModes, slices.ContainsFunc(c.actuators.Uses(actuator), func(u timing.Use) bool { return strings.EqualFold(u.Object.Type, "ZoneControl:Thermostat") })
}

func (c *checker) actuatorValue() {
	for i, v := range c.ownActuators {
		modes, hasModes := c.modesOf(v.Object)
		if !hasModes {
			continue
		}
		isSeen := map[int]bool{i: true}
		for pending := slices.Clone(c.uses[i].sets); len(pending) > 0; pending = pending[1:] {
			s := pending[0]
			x, isConstant := c.constant(s.Expr, false)
			switch {
			case isConstant && !slices.Contains(modes.values, x):
				c.report(s, s.Expr.Start, "actuator-value", fmt.Sprintf("%s is given %g, which is no %s", v.Name.Text, x, modes.subject), modes.advice)
			case s.Expr.Kind == syntax.Name && isPlain(c.Variables[s.Expr.Ref]) && !isSeen[s.Expr.Ref]:
				isSeen[s.Expr.Ref] = true
				pending = append(pending, c.uses[s.Expr.Ref].sets...)
			}
		}
	}
}

func (c *checker) ignoredOverride() {
	// After any program, EnergyPlus applies every actuator again.
	isAppliedAgain := len(c.Calls[interp.AfterPredictorAfterHVACManagers])+len(c.Calls[interp.InsideHVACSystemIterationLoop]) > 0 ||
		len(c.Calls[interp.UserDefinedComponentModel])+len(c.Model.All("PythonPlugin:Instance")) > 0
	for _, v := range c.ownActuators {
		uses := c.actuators.Uses(v.Object)
		if shade := slices.IndexFunc(uses, isShade); shade >= 0 {
			c.checkShade(v, uses[shade].Object.Field(0).Text)
		}
		if isAppliedAgain {
			continue
		}
		if manager := c.managerOf(v.Object); manager != "" {
			c.reportAt(v.Name, "ignored-override", fmt.Sprintf("%s has no effect: %s overwrites it before the HVAC system is simulated", v.Name.Text, manager),
				fmt.Sprintf("Set it at %s.", interp.AfterPredictorAfterHVACManagers))
		}
	}
}

func isShade(u timing.Use) bool { return hasPrefix(u.Object.Type, "Shading:") }

func (c *checker) checkShade(actuator ems.Variable, shade string) {
	const needs = "ShadowCalculation's update frequency method must be Timestep, and the Building's solar distribution not MinimalShadowing."
	const keepsConstants version.Version = 25_02 // measured there; 24.2 still looks the override up
	if hasField(actuator.Object, 2, "Schedule:Constant") && c.Version >= keepsConstants {
		c.reportAt(actuator.Name, "ignored-override", fmt.Sprintf("the shade %s ignores %s: shadows keep the value that a Schedule:Constant had when the model was read", shade, actuator.Name.Text),
			"Use a Schedule:Compact. Also, "+needs)
	} else if !c.hasTimestepShadows() {
		c.reportAt(actuator.Name, "ignored-override", fmt.Sprintf("the shade %s sees %s only when shadows are worked out, by default once in 20 days", shade, actuator.Name.Text),
			"To follow each timestep, "+needs).Severity = Note
	}
}

func (c *checker) hasTimestepShadows() bool {
	return slices.ContainsFunc(c.Model.All("ShadowCalculation"), func(o model.Object) bool {
		return hasField(o, 1, "Timestep") || hasField(o, 0, "TimestepFrequency") // before 9.3
	})
}

// managerOf names the HVAC manager that writes to what an actuator overrides, or gives "".
func (c *checker) managerOf(actuator model.Object) string {
	if hasField(actuator, 2, "AirLoopHVAC") && hasField(actuator, 3, "Availability Status") {
		return "EnergyPlus's own availability control"
	}
	if !hasField(actuator, 2, "System Node Setpoint") || !hasField(actuator, 3, "Temperature Setpoint") {
		return ""
	}
	for _, o := range c.Model.Objects {
		if hasPrefix(o.Type, "SetpointManager:") && hasField(o, 1, "Temperature") && hasField(o, len(o.Fields)-1, actuator.Field(1).Text) {
			return "the setpoint manager " + o.Field(0).Text
		}
	}
	return ""
}

func (c *checker) randomWarmUp() {
	// A program that knows of warm-up, or seeds the numbers again, may well make each day the same.
	mayRepeat := make([]bool, len(c.Routines))
	for _, r := range c.uses[builtin.WarmupFlag].reads {
		for _, routine := range c.WithSubroutines(r.Routine) {
			mayRepeat[routine] = true
		}
	}
	var draws []reading
	isSeeded := false
	c.eachExpr(func(s ems.Statement, e *syntax.Expr) {
		if e.Kind != syntax.Call || len(c.points[s.Routine]) == 0 {
			return
		}
		isSeeded = isSeeded || e.Function.Kind == builtin.SeedRandom
		if (e.Function.Kind == builtin.RandomUniform || e.Function.Kind == builtin.RandomNormal) && !mayRepeat[s.Routine] {
			draws = append(draws, reading{s, e})
		}
	})
	if isSeeded {
		return
	}
	for _, draw := range draws {
		sets := c.downstream([]ems.Statement{draw.Statement}, true)
		i := slices.IndexFunc(sets, func(s ems.Statement) bool { return isOwnActuator(c.Variables[s.Target.Ref]) && !mayRepeat[s.Routine] })
		if i >= 0 {
			c.report(draw.Statement, draw.name.At, "random-warm-up", sets[i].Target.Name+" is random during warm-up too, which repeats one day until the results settle. They may never do so",
				"While WarmupFlag == 1, use a fixed value.")
			return
		}
	}
}
