package lint

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/timing"
)

// zeroAtSetUp finds a cooling setpoint schedule that falls below the heating one in EnergyPlus's first
// pass, when schedules can be overridden already and every sensor is still 0.
func (c *checker) zeroAtSetUp() {
	const heatingField, coolingField = 1, 2
	var pass *firstPass
	for i, v := range c.ownActuators {
		for _, use := range c.actuators.Uses(v.Object) {
			if !strings.EqualFold(use.Object.Type, "ThermostatSetpoint:DualSetpoint") || use.Field != coolingField {
				continue
			}
			if pass == nil {
				pass = c.followFirstPass()
			}
			cooling := pass.values[i]
			heating := pass.setpoints(use.Object.Field(heatingField).Text)
			if cooling.sensor == "" || len(heating) == 0 || cooling.number >= slices.Min(heating) {
				continue
			}
			c.report(cooling.setBy, cooling.setBy.Target.Start, "zero-at-setup",
				fmt.Sprintf("%s is 0 during EnergyPlus's set-up, so this cooling setpoint is then %g. That is below the heating setpoint, and EnergyPlus stops", cooling.sensor, cooling.number),
				fmt.Sprintf("Set it only when %s <> 0.", cooling.sensor))
			break
		}
	}
}

// firstPass holds the values that are certain in the first pass. A variable that it lacks could be anything.
type firstPass struct {
	*checker
	values    map[int]certain
	isEntered map[int]bool
}

type certain struct {
	number float64
	sensor string // one that it comes from, if any
	setBy  ems.Statement
}

func (c *checker) followFirstPass() *firstPass {
	p := &firstPass{c, map[int]certain{}, map[int]bool{}}
	for i, v := range c.Variables {
		if v.Kind == ems.Sensor {
			p.values[i] = certain{sensor: v.Name.Text}
		}
	}
	for _, routine := range slices.Concat(c.Calls[builtin.BeginNewEnvironment], slices.Concat(c.Calls[builtin.FirstPointOfStep:builtin.BeforePredictor+1]...)) {
		p.run(routine, true)
	}
	return p
}

// setpoints gives the values that a schedule can have in the first pass, or none if they are unknown.
func (p *firstPass) setpoints(schedule string) []float64 {
	for i, v := range p.Variables {
		if v.Kind != ems.Actuator || !timing.IsSchedule(v.Object) || !hasField(v.Object, 1, schedule) {
			continue
		}
		if value, isCertain := p.values[i]; isCertain {
			return []float64{value.number}
		}
		return nil
	}
	return p.scheduleValues(schedule)
}

func (p *firstPass) run(routine int, isSure bool) {
	if p.isEntered[routine] && !isSure {
		return
	}
	isSure = isSure && !p.isEntered[routine] // a second visit forgets what the first found, and ends any recursion
	p.isEntered[routine] = true
	p.follow(p.Routines[routine].Body, isSure)
}

// follow runs a block that surely runs, or else forgets what it may set. It reports whether what comes next surely runs.
func (p *firstPass) follow(block []*syntax.Statement, isSure bool) (goesOn bool) {
	goesOn = true
	for _, s := range block {
		switch s.Keyword {
		case syntax.Set:
			value, isCertain := p.evaluate(s.Expr)
			delete(p.values, s.Target.Ref)
			if isCertain && isSure && goesOn {
				value.setBy = p.Statements[s.Index]
				p.values[s.Target.Ref] = value
			}
		case syntax.Run:
			p.run(s.Target.Ref, isSure && goesOn)
		case syntax.Return:
			return false
		default:
			goesOn = p.followBranches(s, isSure && goesOn) && goesOn
		}
	}
	return goesOn
}

func (p *firstPass) followBranches(first *syntax.Statement, isSure bool) (goesOn bool) {
	goesOn = true
	for s := first; s.Next != nil; s = s.Next {
		condition, isCertain := certain{number: 1}, true
		if s.Expr != nil {
			condition, isCertain = p.evaluate(s.Expr)
		}
		if isCertain && !syntax.IsTrue(condition.number, p.Guide) {
			continue
		}
		isSure = isSure && isCertain && s.Keyword != syntax.While
		goesOn = p.follow(s.Body, isSure) && goesOn
		if isCertain {
			break
		}
	}
	return goesOn
}

func (p *firstPass) evaluate(e *syntax.Expr) (value certain, isCertain bool) {
	if x, isConstant := p.constant(e, false); isConstant {
		return certain{number: x}, true
	}
	if e.Kind == syntax.Name {
		value, isCertain = p.values[e.Ref]
		return value, isCertain
	}
	if e.Kind != syntax.Binary {
		return value, false
	}
	a, isCertain := p.evaluate(e.Args[0])
	b, isCertainToo := p.evaluate(e.Args[1])
	x := e.Op.Apply(a.number, b.number, p.Guide)
	return certain{number: x, sensor: cmp.Or(a.sensor, b.sensor)}, isCertain && isCertainToo && !math.IsNaN(x) && !math.IsInf(x, 0)
}
