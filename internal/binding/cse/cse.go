// Package cse compiles and evaluates expressions of CSE, the California Simulation Engine.
// docs/cse.md describes the language.
package cse

import (
	"math"

	"github.com/erlrun/erlrun/internal/binding/cse/preprocess"
	"github.com/erlrun/erlrun/model"
)

// Operand is a value from outside, which can change at every step. Exactly one field is set.
type Operand struct {
	Number func() float64
	Text   func() string
}

// Weather is one hour's weather in SI: °C, kg/kg, W/m2, m/s and degrees.
type Weather struct {
	DryBulb, WetBulb, HumidityRatio, Beam, Diffuse, WindSpeed, WindDirection float64
}

// Host is what an expression can reach. What needs a nil function is refused.
type Host struct {
	// Folder is where the source's own #include looks.
	Folder string
	// Import finds a column by its name, or else by its number from 1.
	Import func(file, columnName string, columnNumber int, asText bool) (Operand, error)
	// Name finds a name that is no macro, month or function.
	Name func(name string) (Operand, bool)
	// Weather gives the weather in the hour of the moment being evaluated.
	Weather   func() Weather
	Elevation float64 // metres
	// NoClock refuses whatever depends on the time.
	NoClock bool
}

// Expression is a compiled expression. It is not for use by several goroutines.
type Expression struct {
	text  *preprocess.Text
	root  *node
	clock clock
	fault *fault // the first of this compilation or evaluation
	last  Value

	weatherUnits []string
}

// fault is a problem at a character of the preprocessed text.
type fault struct {
	at                 int
	code, message, fix string
}

// Compile prepares source to give a value of the wanted type. The error is a *model.Error.
func Compile(source model.Field, want Type, host Host) (*Expression, error) {
	text, err := preprocess.Run(source, host.Folder, func(condition *preprocess.Text) (bool, error) {
		e, err := compile(condition, Int, Host{})
		return err == nil && e.root.value.number != 0, err
	})
	if err != nil {
		return nil, err
	}
	return compile(text, want, host)
}

// Type is Int, Float or String.
func (e *Expression) Type() Type { return e.root.typ }

// Files gives the paths of the files included.
func (e *Expression) Files() []string { return e.text.Files }

// WeatherUnits gives the units of the weather variables that are read.
func (e *Expression) WeatherUnits() []string { return e.weatherUnits }

// Rate is how often the value can change.
func (e *Expression) Rate() Rate { return e.root.rate }

// Eval gives the value at a moment. Moments may come in any order. The error is a *model.Error.
func (e *Expression) Eval(at Moment) (Value, error) {
	if e.root.rate != Once {
		e.clock.set(at)
	}
	return e.result()
}

func (e *Expression) result() (Value, error) {
	e.fault = nil
	v := e.eval(e.root)
	switch x := float64(v.number); {
	case math.IsNaN(x):
		e.fail(e.root.at, "value", "the result is not a number", "Look for a missing value, or arithmetic on an infinite one.")
	case math.IsInf(x, -1):
		e.fail(e.root.at, "value", "the result is minus infinity", "If it comes from the logarithm of 0, set a floor with max().")
	}
	if e.fault != nil {
		return Value{}, e.error()
	}
	if v.number != float32(e.last.number) {
		e.last.number = widen(v.number)
	}
	e.last.typ, e.last.text = e.root.typ, v.text
	return e.last, nil
}

// fail keeps the first problem. Evaluation continues with zeros, so that callers need not check for one.
func (e *Expression) fail(at int, code, message, fix string) {
	if e.fault == nil {
		e.fault = &fault{at, code, message, fix}
	}
}

func (e *Expression) error() error {
	return e.text.Error(e.fault.at, e.fault.code, e.fault.message, e.fault.fix)
}

// scalar holds an int as a float32, which is exact, so an int becomes a float by changing its node's type alone.
type scalar struct {
	number float32
	text   string
}

// node is a sub-expression and its latest value.
type node struct {
	typ     Type
	rate    Rate
	at      int
	compute func() scalar
	value   scalar
	period  uint64 // value is valid while clock.periods[rate] equals this
}

func (e *Expression) eval(n *node) scalar {
	if now := e.clock.periods[n.rate]; n.period != now {
		n.value = n.compute()
		if e.fault == nil {
			n.period = now
		}
	}
	return n.value
}

func (e *Expression) number(n *node) float32 { return e.eval(n).number }

// integer truncates as CSE does on x86: to 32 bits, then to the low 16. What is too large for that gives 0.
func (e *Expression) integer(n *node) int16 {
	if x := e.number(n); x > -(1<<31) && x < 1<<31 {
		return int16(int32(x))
	}
	return 0
}
