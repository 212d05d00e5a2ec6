package curve

import (
	"fmt"
	"slices"

	"github.com/erlrun/erlrun/model"
)

// table has a value at each point of a grid. The last axis varies fastest.
type table struct {
	axes   []axis
	values []float64
}

type axis struct {
	points              []float64
	cubic, extrapolates bool
	limits              limits
	reference           model.Field // where the table is normalized
}

func (r *reader) lookup(o model.Object, m *model.Model) *Curve {
	const listField, methodField, divisorField, limitsField = 1, 2, 3, 4
	t := &table{}
	c := &Curve{table: t, output: r.limits(o, limitsField, unlimited())}
	list := r.find(m, "Table:IndependentVariableList", o.Field(listField))
	size := 1.0
	for i := 1; i < len(list.Fields); i++ {
		if name := list.Fields[i]; name.Text != "" {
			a := r.axis(r.find(m, "Table:IndependentVariable", name))
			t.axes = append(t.axes, a)
			c.inputs = append(c.inputs, a.limits)
			size *= float64(len(a.points))
		}
	}
	if len(t.axes) == 0 {
		r.Fail(list.Field(0), "this list names no independent variable", "")
	}

	method := r.choice(o.Field(methodField), "None", "DivisorOnly", "AutomaticWithDivisor")
	divisor := 1.0
	if method != "None" {
		divisor = r.Number(o.Field(divisorField), 1)
		if divisor == 0 {
			r.Fail(o.Field(divisorField), "the normalization divisor cannot be 0", "")
		}
	}
	values, external := r.values(o)
	if float64(len(values)) != size {
		r.Fail(o.Field(0), fmt.Sprintf("this table has %d values, but its independent variables make %.0f combinations", len(values), size), "")
	}
	if r.Err() != nil {
		return nil
	}
	t.values = values
	if !external { // EnergyPlus does not divide the values of a file
		for i := range values {
			values[i] /= divisor
		}
	}
	if method == "AutomaticWithDivisor" {
		divisor = r.normalize(o, t, divisor)
	}
	c.output.divide(divisor)
	return c
}

// normalize scales the table by its value at the reference point, if it has one. It gives the divisor for the output limits.
func (r *reader) normalize(o model.Object, t *table, divisor float64) float64 {
	if len(t.axes) > maxInputs || !slices.ContainsFunc(t.axes, func(a axis) bool { return a.reference.Text != "" }) {
		return divisor
	}
	var at [maxInputs]float64
	for i, a := range t.axes {
		at[i] = r.Number(a.reference, 0)
		if a.reference.Text == "" {
			r.Fail(a.reference, "table "+o.Field(0).Text+" needs a normalization reference value here", "Give one for each of its variables, or for none.")
		} else if at[i] < min(a.limits.low, a.points[0]) || at[i] > max(a.limits.high, a.points[len(a.points)-1]) {
			r.Fail(a.reference, "this normalization reference value is outside the variable's range", "")
		}
	}
	scale := t.value(at) * divisor
	if scale == 0 {
		r.Fail(o.Field(0), "this table cannot be normalized, since it is 0 at its variables' reference values", "")
	}
	for i := range t.values {
		t.values[i] *= 1 / scale
	}
	return scale * divisor
}

func (r *reader) axis(o model.Object) axis {
	const interpolationField, extrapolationField, limitsField, referenceField = 1, 2, 3, 5
	// An empty method is cubic interpolation or linear extrapolation, although EnergyPlus documents other defaults.
	a := axis{
		cubic:        r.choice(o.Field(interpolationField), "Cubic", "Linear") == "Cubic",
		extrapolates: r.choice(o.Field(extrapolationField), "Linear", "Constant") == "Linear",
		reference:    o.Field(referenceField),
	}
	points, external := r.values(o)
	a.points = slices.Compact(slices.Sorted(slices.Values(points)))
	if !external && !slices.Equal(points, a.points) {
		r.Fail(o.Field(0), "the values of this variable must rise from each to the next", "")
	}
	if r.Err() == nil {
		a.limits = r.limits(o, limitsField, limits{a.points[0], a.points[len(a.points)-1]})
	}
	return a
}

// stencil is the points of one axis that count towards a value, and their weights.
type stencil struct {
	first, count int // a point beyond an end of the axis stands for that end
	weights      [4]float64
}

func (t *table) value(at [maxInputs]float64) float64 {
	var stencils [maxInputs]stencil
	for i := range t.axes {
		stencils[i] = t.axes[i].stencil(at[i])
	}
	return t.accumulate(&stencils, 0, 0, 1, 0)
}

// accumulate adds to total each weighted value around the point, in the order in which they are stored.
func (t *table) accumulate(stencils *[maxInputs]stencil, depth, index int, weight, total float64) float64 {
	if depth == len(t.axes) {
		return sum(total, t.values[index]*weight)
	}
	s, n := &stencils[depth], len(t.axes[depth].points)
	for i, w := range s.weights[:s.count] {
		total = t.accumulate(stencils, depth+1, index*n+min(max(s.first+i, 0), n-1), weight*w, total)
	}
	return total
}

func (a *axis) stencil(x float64) stencil {
	p, last := a.points, len(a.points)-1
	i, found := slices.BinarySearch(p, x)
	if !found {
		i--
	}
	i = max(min(i, last-1), 0)
	outside := x < p[0] || x > p[last]
	if last == 0 || outside && !a.extrapolates {
		if x > p[last] {
			i = last
		}
		return stencil{i, 1, [4]float64{1}}
	}
	width := p[i+1] - p[i]
	u := (x - p[i]) / width
	if outside || !a.cubic {
		return stencil{i, 2, [4]float64{1 - u, u}}
	}
	// A Catmull-Rom spline: the slope at a point is that between its neighbours, or at an end, that of the end segment.
	startSlope := float64(sum(u*u*u, -2*u*u, u) * (width / (p[i+1] - p[max(i-1, 0)])))
	endSlope := float64(sum(u*u*u, -u*u) * (width / (p[min(i+2, last)] - p[i])))
	start, end := sum(2*u*u*u, -3*u*u, 1), sum(-2*u*u*u, 3*u*u)
	return stencil{i - 1, 4, [4]float64{-startSlope, start - endSlope, end + startSlope, endSlope}}
}
