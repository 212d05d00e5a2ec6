package fmu

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
)

// NoWeather says what to do about a call of an @Today or @Tomorrow function.
const NoWeather = "An FMU has no weather. Give the value to a sensor instead."

var wording = option.Wording{Spell: option.Flag, Instead: map[string]string{option.Weather: NoWeather}}

// millis is an FMI time, rounded so that an importer's 899.9999999 seconds falls in the timestep that starts at 900.
type millis int64

const maxMillis = 1e14 // about 3,000 years

func toMillis(seconds float64) (t millis, ok bool) {
	rounded := math.Round(seconds * 1000)
	return millis(rounded), math.Abs(rounded) <= maxMillis
}

func (t millis) seconds() float64 { return float64(t) / 1000 }

// ErrNoSuchStatus answers a question about a step that is pending, as none ever is.
var ErrNoSuchStatus = errors.New("that status is not available")

// Time gives the end of the last step that succeeded.
func (in *Instance) Time() float64 { return in.Now.seconds() }

// SetupExperiment is fmi2SetupExperiment. stop is infinite if the importer has none.
func (in *Instance) SetupExperiment(start, stop float64) error {
	if err := in.allow(instantiated); err != nil {
		return err
	}
	first, startOK := toMillis(start)
	last, stopOK := toMillis(min(stop, millis(maxMillis).seconds()))
	if !startOK || !stopOK || last < first {
		return fmt.Errorf("an experiment cannot run from %v to %v seconds", start, stop)
	}
	in.Now, in.Stop = first, last
	return nil
}

// DoStep is fmi2DoStep: it runs the one timestep from t to t+h.
func (in *Instance) DoStep(t, h float64) error {
	start, startOK := toMillis(t)
	end, _ := toMillis(t + h)
	length, _ := toMillis(h)
	switch err := in.allow(stepping); {
	case err != nil:
		return err
	case !startOK:
		return fmt.Errorf("a step cannot start at %v seconds", t)
	case !(h > 0) || math.IsInf(h, 0) || h > setup.MaxStep.Seconds()+1e-4:
		return fmt.Errorf("a step must be longer than 0 and at most a day, and this one is %v seconds", h)
	case end > in.Stop:
		return fmt.Errorf("the step ends at %.13g seconds, after the stop time of %.13g", end.seconds(), in.Stop.seconds())
	case length == 0:
		in.warnOnce("short", fmt.Sprintf("a step of %v seconds runs no program, since time is rounded to the millisecond.", h))
		in.Now = end
		return nil
	}
	step := time.Duration(length) * time.Millisecond
	in.warnOfGuesses(start, step)
	newYear := time.Date(in.Year, time.January, 1, 0, 0, 0, 0, time.UTC)
	clock := setup.ClockAt(time.UnixMilli(newYear.UnixMilli()+int64(start)).UTC(), step, in.machine.Clock())
	for i, port := range in.resource.Ports {
		if port.Role == Input {
			setup.SetFlag(&clock, in.variables[i].Var, in.Inputs[i].Value)
		}
	}
	if err := in.machine.Step(clock); err != nil {
		in.Mode = failed
		return err
	}
	in.Now = end
	return nil
}

func (in *Instance) warnOfGuesses(start millis, step time.Duration) {
	if step != in.resource.Step && !in.warned["length"] {
		in.warnOnce("length", fmt.Sprintf("the importer takes a step of %s, and the model's timestep is %s. Each step runs the programs once: ZoneTimeStep follows it, and trends log once a step.",
			words.Duration(step), words.Duration(in.resource.Step)))
	}
	if gap := start - in.Now; gap < -1 || gap > 1 {
		in.warnOnce("gap", fmt.Sprintf("a step starts at %.13g seconds, where %.13g was due. The clock follows the importer, and no timestep is made up or undone.", start.seconds(), in.Time()))
	}
	var unset []string
	for i, port := range in.resource.Ports {
		if port.Role == Input && in.variables[i].Read && !in.Inputs[i].Given && !in.warned["unset"] {
			unset = append(unset, port.Variable)
		}
	}
	if len(unset) > 0 {
		in.warnOnce("unset", fmt.Sprintf("the importer has not set %s, so the programs read 0 until it does. Connect each input, or pack the FMU with --set NAME=NUMBER.", words.List(unset)))
	}
}
