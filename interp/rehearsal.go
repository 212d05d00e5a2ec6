package interp

import (
	"math"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/period"
)

// rehearse imitates EnergyPlus's set-up passes, which real models lean on: a variable that they
// happen to set reads as 0 later, where it would otherwise be fatal.
func (m *Machine) rehearse() error {
	before, tracer := m.clone(), m.tracer
	m.SetTracer(nil)
	m.mode = rehearsing
	defer func() {
		m.mode = running
		m.SetTracer(tracer)
	}()

	// The sensors are all 0 when the set-up starts, and then have values like their first.
	zeros := slices.Clone(m.given)
	for _, v := range m.program.variables {
		if v.Kind == Sensor && (!v.Bare || math.Float64bits(zeros[v.Var]) != boxUnset) {
			zeros[v.Var] = 0
		}
	}
	inputs := [][]float64{zeros, before.given}
	for _, given := range inputs {
		copy(m.given, given)
		if err := m.rehearseFirstStep(); err != nil {
			return err
		}
	}
	copy(before.borrowed, m.borrowed) // a new environment does not take a trend back
	m.rehearseOtherSteps(inputs)

	rehearsed := slices.Clone(m.registers)
	m.copyFrom(&before)
	m.keepWhatWasSet(rehearsed)
	return nil
}

// rehearseFirstStep fails only by using up the budget, which the real run would do too.
func (m *Machine) rehearseFirstStep() error {
	m.restoreGiven()
	for point := range EndOfZoneTimestepAfterZoneReporting + 1 {
		switch point {
		case BeginNewEnvironment:
			m.clear()
		case AfterNewEnvironmentWarmUpIsComplete:
			continue
		}
		m.budget = m.program.budget
		if err := m.runPoint(point); err != nil {
			return err
		}
	}
	return nil
}

// rehearseOtherSteps gives up quietly when they have used one budget between them, since the real run may never come there.
func (m *Machine) rehearseOtherSteps(inputs [][]float64) {
	m.budget = m.program.budget
	for _, c := range m.otherSetUpSteps() {
		if !m.hasUnsetToLearn() {
			return
		}
		m.clock = c
		for _, given := range inputs {
			copy(m.given, given)
			m.restoreGiven()
			for _, point := range m.program.stepPoints {
				if m.runPoint(point) != nil {
					return
				}
			}
		}
	}
}

func (m *Machine) hasUnsetToLearn() bool {
	return slices.ContainsFunc(m.program.variables, func(v Variable) bool {
		return v.Read && v.Set && math.Float64bits(m.registers[v.Var]) == boxUnset
	})
}

// otherSetUpSteps gives the first and the last timestep of each day that the set-up visits, and each hour of a day that is sized.
func (m *Machine) otherSetUpSteps() []Clock {
	step := time.Hour / time.Duration(m.clock.stepsPerHour())
	at := func(day Clock, start time.Duration, isWarmUp bool) Clock {
		day.Hour, day.TimeStepNum, day.CurrentTime = period.InDay(start, step)
		day.WarmupFlag = isWarmUp
		return day
	}
	steps := []Clock{at(m.clock, 24*time.Hour-step, true)}
	for i, d := range m.program.unit.SetUpDays {
		day := ClockAt(d.Date, step)
		day.Holiday, day.CurrentEnvironment = d.Holiday, i+1
		steps = append(steps, at(day, 0, true), at(day, 24*time.Hour-step, true))
		for hour := time.Duration(0); d.IsSized && hour < 24; hour++ {
			day.SunIsUp = 7 <= hour && hour < 17
			steps = append(steps, at(day, hour*time.Hour, false))
		}
	}
	return steps
}

// keepWhatWasSet marks each variable that the set-up set as 0 or Null, with a warning due at its first read.
func (m *Machine) keepWhatWasSet(rehearsed []float64) {
	wasSet := make([]bool, len(m.given))
	if m.setUp != nil {
		for _, v := range m.setUp.Set {
			wasSet[v] = m.program.variables[v].Set
		}
	}
	for _, v := range m.program.variables {
		if !m.knowsSetUp() && math.Float64bits(rehearsed[v.Var]) != boxUnset {
			wasSet[v.Var] = true
		}
		switch {
		case !wasSet[v.Var] || v.Kind.isInput() || math.Float64bits(m.registers[v.Var]) != boxUnset:
		case Value{rehearsed[v.Var]}.IsNull(): // even a live EnergyPlus does not tell Null from 0
			m.registers[v.Var] = box(boxRehearsedNull)
		default:
			m.registers[v.Var] = box(boxRehearsedZero)
		}
	}
}

func (m *Machine) knowsSetUp() bool { return m.setUp != nil && m.setUp.IsComplete }
