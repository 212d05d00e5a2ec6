// Package curve evaluates a model's curves and tables as Erl's @CurveValue does in EnergyPlus.
package curve

import (
	"fmt"
	"math"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/model"
)

// Set is the curves and tables of a model, numbered from 1 in the order written.
type Set struct {
	// LimitsFans holds a Curve:FanPressureRise to its output limits, as older versions do.
	LimitsFans bool

	model   *model.Model
	objects []model.Object
	indexes map[string]int
}

// Load lists the curves without reading them. Curve:Functional:PressureDrop is left out, since Erl cannot refer to one.
func Load(m *model.Model) *Set {
	s := &Set{model: m, indexes: map[string]int{}}
	for _, o := range m.Objects {
		_, isFormula := shapeOf(o)
		_, isOld := isOldTable(o)
		if isFormula || isOld || strings.EqualFold(o.Type, "Table:Lookup") {
			s.objects = append(s.objects, o)
			s.indexes[strings.ToUpper(o.Field(0).Text)] = len(s.objects)
		}
	}
	return s
}

// Index finds a curve by name, in any letter case.
func (s *Set) Index(name string) (int, bool) {
	index, ok := s.indexes[strings.ToUpper(name)]
	return index, ok
}

// Names gives the names as written, in the order of their indexes.
func (s *Set) Names() []string { return names(s.objects) }

// Curve reads one curve. The error is a *model.Error.
func (s *Set) Curve(index int) (*Curve, error) {
	if index < 1 || index > len(s.objects) {
		return nil, &model.Error{Code: "bad-field", Message: fmt.Sprintf("there is no curve or table with the index %d", index)}
	}
	var r reader
	var c *Curve
	o := s.objects[index-1]
	for _, earlier := range s.objects[:index-1] {
		if strings.EqualFold(earlier.Field(0).Text, o.Field(0).Text) {
			r.Fail(o.Field(0), "the curve or table at "+earlier.Pos.String()+" has this name too", "Rename one of them.")
		}
	}
	if shape, ok := shapeOf(o); ok {
		c = r.formula(o, shape)
		c.skipsOutputLimits = !s.LimitsFans && strings.EqualFold(o.Type, "Curve:FanPressureRise")
	} else if dimensions, ok := isOldTable(o); ok {
		c = r.oldTable(o, dimensions)
	} else {
		c = r.lookup(o, s.model)
	}
	if r.Err() != nil {
		return nil, r.Err()
	}
	return c, nil
}

// maxInputs is how many arguments reach a curve. EnergyPlus drops the fourth and fifth when it parses @CurveValue.
const maxInputs = 3

// Curve is a formula or a table. It never changes, so goroutines may share it.
type Curve struct {
	inputs       []limits
	output       limits
	formula      formula
	coefficients []float64
	table        *table // in place of the formula
	// EnergyPlus forgets the output limits of a fan curve that is given both its arguments.
	skipsOutputLimits bool
}

// Dimensions is the number of independent variables.
func (c *Curve) Dimensions() int { return len(c.inputs) }

// Halts reports whether EnergyPlus stops with a fatal error on so few arguments: one, for a table of several dimensions.
func (c *Curve) Halts(given int) bool { return c.table != nil && given <= 1 && len(c.inputs) > 1 }

// Value evaluates the curve. given counts the arguments up to the last that is not Null, and only the first three count.
//
// Spare arguments are ignored. With only one, a formula's other variables are 0, whatever their limits. With more than one but
// too few, the value is 0, as it therefore is for any curve of four dimensions or more. It is 0 too where Halts is true.
func (c *Curve) Value(args [5]float64, given int) float64 {
	given = min(max(given, 1), maxInputs, len(c.inputs))
	if given < len(c.inputs) && (given > 1 || c.table != nil) {
		return 0
	}
	var at [maxInputs]float64
	for i := range given {
		at[i] = c.inputs[i].clamp(args[i])
	}
	var y float64
	if c.table != nil {
		y = c.table.value(at)
	} else {
		y = c.formula(c.coefficients, at[0], at[1], at[2])
	}
	if c.skipsOutputLimits && given > 1 {
		return y
	}
	y = libm.Max(y, c.output.low)
	if math.IsInf(c.output.high, 1) { // a NaN survives only where there is no maximum
		return y
	}
	return libm.Min(y, c.output.high)
}

type limits struct{ low, high float64 }

func (l limits) clamp(x float64) float64 { return libm.Max(libm.Min(x, l.high), l.low) }

// divide scales the limits that there are.
func (l *limits) divide(divisor float64) {
	for _, limit := range []*float64{&l.low, &l.high} {
		if !math.IsInf(*limit, 0) {
			*limit /= divisor
		}
	}
}

func names(objects []model.Object) []string {
	list := make([]string, len(objects))
	for i, o := range objects {
		list[i] = o.Field(0).Text
	}
	return list
}
