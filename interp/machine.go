package interp

import (
	"fmt"
	"math"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/interp/internal/bytecode"
)

// Machine runs a Program, and holds its variables.
type Machine struct {
	stepToHolder
	program *Program
	code    *bytecode.Code
	memory

	variables  []float64   // the first of the registers
	operations []operation // by instruction
	entries    []operation // by routine
	stoppedAt  int32
	afterCall  int32 // where a RUN that the fast path has entered goes on, or 0

	day      *Clock // the one that stepTo was given, while the clock is of that day
	forecast Forecast
	setUp    *SetUp // nil unless a live EnergyPlus told it
	onWarn   func(*RunError)
	warned   []bool // by statement

	tracer     Tracer
	statements []Statement
	event      Event

	mode     mode
	budget   int
	calls    []int32   // RUN statements under way, but for that of afterCall
	override []float64 // for each of program.curves, its actuator when this calling point began
	walker   walker
}

// mode says how much a run forgives.
type mode uint8

const (
	running    mode = iota
	settingUp       // the one-off points, where EnergyPlus makes no error fatal
	rehearsing      // nothing is fatal, traced or warned of
	inspecting      // Eval, which leaves no mark
)

// NewMachine makes a machine that has not yet started. Its sensors are unset, so reading one that
// was never given a value is an error, not a silent 0.
func (p *Program) NewMachine() *Machine {
	m := &Machine{program: p, memory: p.newMemory(), warned: make([]bool, len(p.unit.Statements)), override: make([]float64, len(p.curves))}
	m.event.Clock, m.walker.Machine = &m.clock, m
	m.stepToHolder = hidden.Hold((*Machine).stepTo)
	m.link(p.code)
	return m
}

// Program gives the program that the machine runs.
func (m *Machine) Program() *Program { return m.program }

// SetForecast gives the @Today... and @Tomorrow... functions their weather. Without one they fail.
func (m *Machine) SetForecast(f Forecast) { m.forecast = f }

// OnWarning names the function that hears of @WarnEp and @SevereWarnEp, of each variable that
// only the rehearsal saved, and of the first error of each statement that is not fatal.
func (m *Machine) OnWarning(warn func(*RunError)) { m.onWarn = warn }

// Get gives a variable's value.
func (m *Machine) Get(v Var) Value { return Value{m.variables[v]} }

// Set gives a variable a number. A sensor or other input holds it until the next Set, even if a
// program overwrites it. For any other variable, a Set before the machine starts is its starting
// value, which it gets again after BeginNewEnvironment has cleared it.
func (m *Machine) Set(v Var, x float64) {
	if m.program.isPlainInput[v] && !math.IsNaN(x) {
		m.given[v], m.registers[v] = x, x
	} else {
		m.set(v, plainNaN(x))
	}
}

// SetEach is Set for each of values, with the variable at the same index. It is quicker than that many calls.
func (m *Machine) SetEach(variables []Var, values []float64) {
	isPlain := m.program.isPlainInput
	variables, given, registers := variables[:len(values)], m.given[:len(isPlain)], m.registers[:len(isPlain)]
	i := 0
	for ; i < len(values); i++ { // a call in this loop would halve its speed
		v, x := variables[i], values[i]
		if !isPlain[v] || !isNotNaN(x) {
			break
		}
		given[v], registers[v] = x, x
	}
	for ; i < len(values); i++ {
		m.Set(variables[i], values[i])
	}
}

// SetNull is Set with Null.
func (m *Machine) SetNull(v Var) { m.set(v, box(boxNull)) }

func (m *Machine) set(v Var, boxed float64) {
	described := &m.program.variables[v]
	if described.Kind == BuiltIn {
		m.day = nil
	}
	if described.Kind.isInput() || m.phase == fresh {
		m.given[v] = boxed
	}
	if described.Kind != Sensor || !described.Set {
		m.registers[v] = boxed
	} else {
		m.refreshSensor(v)
	}
}

// refreshSensor undoes a program's SET, except that in EnergyPlus a Null sticks.
func (m *Machine) refreshSensor(v Var) {
	if x, isNumber := (Value{m.given[v]}).Float(); isNumber && m.Get(v).IsNull() {
		m.registers[v], m.underNull[v] = box(boxNullOverNumber), x
	} else {
		m.registers[v] = m.given[v]
	}
}

// Clock gives the time of the last Step or SetClock.
func (m *Machine) Clock() Clock { return m.clock }

// SetClock sets the time for the Calls that follow.
func (m *Machine) SetClock(c Clock) { m.setClock(&c) }

func (m *Machine) setClock(c *Clock) {
	if c.ZoneTimeStep != m.clock.ZoneTimeStep {
		m.registers[builtin.ZoneTimeStep] = c.ZoneTimeStep
	}
	m.clock, m.day = *c, nil
	c.load(m.registers)
}

// Step runs one timestep: each of its calling points in turn, then the trends log their variables.
// The first Step also starts the machine and begins an environment, and the first outside warm-up
// also runs AfterNewEnvironmentWarmUpIsComplete.
//
// An error is a [*RunError]. The variables stay as they were when it happened.
func (m *Machine) Step(c Clock) error {
	points := m.program.stepPoints
	isEarly := len(points) > 0 && points[0] == BeginZoneTimestepBeforeSetCurrentWeather
	var early *Clock
	if isEarly {
		early = new(c.BeforeWeather(m.clock))
	}
	m.setClock(&c)
	if m.phase != warmedUp {
		if err := m.beginIfNew(); err != nil {
			return err
		}
		if !c.WarmupFlag {
			if err := m.Call(AfterNewEnvironmentWarmUpIsComplete); err != nil {
				return err
			}
		}
	}
	m.budget = m.program.budget
	if isEarly {
		m.setClock(early)
		if err := m.runPoint(points[0]); err != nil {
			return err
		}
		m.setClock(&c)
		points = points[1:]
	}
	return m.runRestOfStep(points)
}

func (m *Machine) runRestOfStep(points []CallingPoint) error {
	for _, point := range points {
		if err := m.runPoint(point); err != nil {
			return err
		}
	}
	m.endStep()
	return nil
}

// Call runs the programs of one calling point, for a host that keeps EnergyPlus's order itself.
// BeginNewEnvironment first clears the variables, and EndOfZoneTimestepAfterZoneReporting ends by
// logging the trends. A later point begins an environment if none has begun.
func (m *Machine) Call(point CallingPoint) (err error) {
	switch {
	case !point.isValid():
		return fmt.Errorf("there is no %s", point)
	case point > BeginNewEnvironment:
		err = m.beginIfNew()
	case point == BeginNewEnvironment:
		err = m.Start()
	case m.phase < begun:
		return m.callWhileSettingUp(point)
	}
	if err != nil {
		return err
	}
	switch point {
	case BeginNewEnvironment:
		m.clear()
		m.phase = begun
	case AfterNewEnvironmentWarmUpIsComplete:
		m.phase = warmedUp
	}
	m.budget = m.program.budget
	if err := m.runPoint(point); err != nil {
		return err
	}
	if point == EndOfZoneTimestepAfterZoneReporting {
		m.endStep()
	}
	return nil
}

// CallManager runs the programs of one ProgramCallingManager, as a user-defined component does. It ignores letter case.
func (m *Machine) CallManager(name string) error {
	for _, manager := range m.program.unit.Managers {
		if strings.EqualFold(manager.Name.Text, name) {
			if err := m.beginIfNew(); err != nil {
				return err
			}
			m.budget = m.program.budget
			return m.runRoutines(CallingPoint(manager.Point), manager.Routines)
		}
	}
	return fmt.Errorf("there is no calling manager %s", name)
}

func (m *Machine) beginIfNew() error {
	if m.phase >= begun {
		return nil
	}
	return m.Call(BeginNewEnvironment)
}

func (m *Machine) runPoint(point CallingPoint) error {
	return m.runRoutines(point, m.program.unit.Calls[point])
}

func (m *Machine) beginPoint(point CallingPoint) {
	p := m.program
	if p.setsClock {
		m.clock.load(m.registers)
	}
	if point == EndOfZoneTimestepAfterZoneReporting && m.clock.endsYear() {
		m.registers[builtin.CalendarYear] = float64(m.clock.CalendarYear + 1)
	}
	for _, v := range p.overwritten {
		m.refreshSensor(v)
	}
	for i, c := range p.curves {
		m.override[i] = m.registers[c.actuator]
	}
	m.event.Point = point
	m.forgetCalls()
}

func (m *Machine) runRoutines(point CallingPoint, routines []int) error {
	m.beginPoint(point)
	for _, routine := range routines {
		follow(m.entries[routine])
		if m.stoppedAt == returned {
			continue
		}
		if err := m.finish(m.stoppedAt); err != nil && (m.mode != rehearsing || m.budget < 0) {
			return err
		}
		m.forgetCalls()
	}
	return nil
}

// forgetCalls drops the RUN statements that an error left under way.
func (m *Machine) forgetCalls() {
	m.calls, m.event.Calls, m.afterCall, m.stoppedAt = m.calls[:0], m.event.Calls[:0], 0, returned
}

func (m *Machine) endStep() {
	m.event.LastMonth, m.event.LastDay = m.clock.Month, m.clock.DayOfMonth
	for _, v := range m.program.logged {
		m.trends[v].log(m.numberOf(v))
	}
}

// numberOf is the number that a function would see.
func (m *Machine) numberOf(v Var) float64 {
	if math.Float64bits(m.registers[v]) == boxNullOverNumber {
		return m.underNull[v]
	}
	x, _ := m.Get(v).Float()
	return x
}

// clear is what BeginNewEnvironment does before its programs run.
func (m *Machine) clear() {
	for i := builtin.TimeStepsPerHour; i < len(m.given); i++ {
		switch bits, kind := math.Float64bits(m.registers[i]), m.program.variables[i].Kind; {
		case i == builtin.TimeStepsPerHour && m.program.unit.Guide:
		case kind == Actuator || bits == boxNullOverNumber:
			m.registers[i] = box(boxNull)
		case bits < boxNull || bits > boxUnset: // a Null stays Null
			m.registers[i] = 0
		}
	}
	for _, v := range m.program.logged {
		clear(m.trends[v].twice)
	}
	m.restoreGiven()
}

func (m *Machine) restoreGiven() {
	for v, boxed := range m.given {
		if math.Float64bits(boxed) != boxUnset {
			m.registers[v] = boxed
		}
	}
	m.clock.load(m.registers)
}

func (m *Machine) callStack() []*Statement {
	var calls []*Statement
	for _, statement := range m.calls {
		calls = append(calls, &m.program.statements()[statement])
	}
	if m.afterCall != 0 {
		calls = append(calls, &m.program.statements()[m.code.Statements[m.afterCall-1]])
	}
	return calls
}
