package setup

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
)

// IsInput reports whether a host gives v its values.
func IsInput(v interp.Variable) bool { return ems.Kind(v.Kind).IsInput() }

// IsFlag reports whether v is a part of the clock that the time alone does not give.
func IsFlag(v interp.Var) bool { return IsDayFlag(v) || v == builtin.WarmupFlag }

// IsDayFlag reports whether v is a flag that a user may give in place of the weather or the calendar.
func IsDayFlag(v interp.Var) bool {
	return v == builtin.SunIsUp || v == builtin.IsRaining || v == builtin.DaylightSavings || v == builtin.Holiday
}

// IsHoliday reports whether EnergyPlus can give Holiday the value x: from -6, on a weather file's holiday, to 5.
func IsHoliday(x float64) bool { return x == math.Trunc(x) && -6 <= x && x <= 5 }

// Check refuses a value that v cannot have.
func Check(v interp.Var, x float64) error {
	if v == builtin.Holiday && !IsHoliday(x) {
		return fmt.Errorf("the built-in Holiday is a whole number from -6 to 5, and cannot be %s", number.Format(x))
	}
	return nil
}

// Give sets a variable to a value that has passed Check. A flag goes to the clock of the coming timestep.
func Give(m *interp.Machine, next *interp.Clock, v interp.Var, x float64) {
	if IsFlag(v) {
		SetFlag(next, v, x)
	} else {
		m.Set(v, x)
	}
}

// SetFlag sets a variable for which IsFlag holds.
func SetFlag(c *interp.Clock, v interp.Var, x float64) {
	switch v {
	case builtin.SunIsUp:
		c.SunIsUp = x != 0
	case builtin.IsRaining:
		c.IsRaining = x != 0
	case builtin.DaylightSavings:
		c.DaylightSavings = x != 0
	case builtin.WarmupFlag:
		c.WarmupFlag = x != 0
	case builtin.Holiday:
		c.Holiday = int(x)
	}
}

// Setting is a variable's starting value.
type Setting struct {
	interp.Variable
	Value float64
}

// Settings are the starting values of a run.
type Settings []Setting

// Resolve finds and checks the starting values that a user names. It leaves out, with a warning each, those
// that the clock would replace at every timestep, and those for which isFed, which may be nil, says the same.
func Resolve(p *interp.Program, set map[string]float64, isFed func(interp.Var) bool) (settings Settings, warnings []string, err error) {
	variables := p.Variables()
	for _, name := range slices.Sorted(maps.Keys(set)) {
		v, err := p.Lookup(name)
		if err == nil {
			err = Check(v, set[name])
		}
		given := option.With(option.Set, name)
		switch {
		case err != nil:
			return nil, nil, fmt.Errorf("%s: %w", given, err)
		case v >= builtin.Year && variables[v].Kind == interp.BuiltIn && !IsDayFlag(v):
			warnings = append(warnings, fmt.Sprintf("%s has no effect, since the clock gives %s its value at each timestep.", given, name))
		case isFed != nil && isFed(v):
			warnings = append(warnings, fmt.Sprintf("%s has no effect, since something else gives %s its value at each timestep. To replace a sensor, give it a constant in a %s file.", given, name, option.Bind))
		default:
			settings = append(settings, Setting{variables[v], set[name]})
			if line := ems.Of(p).Overwrites(int(v)); line != nil && !IsInput(variables[v]) {
				warnings = append(warnings, explainUndone(p, name, set[name], line))
			}
		}
	}
	return settings, warnings, nil
}

func explainUndone(p *interp.Program, name string, x float64, line *syntax.Statement) string {
	warning := fmt.Sprintf("%s has no effect, since %s (%s) replaces it before anything reads it.", option.With(option.Set, name), line.Text, line.Pos)
	if _, err := ems.Of(p).ParamLines(name); err == nil {
		warning += " To change that line's number, use " + option.With(option.Param, name+"="+number.Format(x)) + "."
	}
	return warning
}

// Has reports whether v has a starting value.
func (all Settings) Has(v interp.Var) bool {
	return slices.ContainsFunc(all, func(s Setting) bool { return s.Var == v })
}

// Apply gives a new machine its starting values. The flags wait in its clock, for ClockAt to carry on.
func (all Settings) Apply(m *interp.Machine) {
	flags := m.Clock()
	for _, s := range all {
		Give(m, &flags, s.Var, s.Value)
	}
	m.SetClock(flags)
}
