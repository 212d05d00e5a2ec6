package curve

import (
	"math"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/model"
)

// formula takes a curve's coefficients and variables. The order of its operations decides the last bit.
type formula func(c []float64, x, y, z float64) float64

// shape is a type of curve. Its fields are the name, the coefficients, the limits of each variable, and those of the output.
type shape struct {
	coefficients, dimensions int
	formula                  formula
}

var shapes = map[string]shape{
	"linear":                  {2, 1, polynomial},
	"quadratic":               {3, 1, polynomial},
	"cubic":                   {4, 1, polynomial},
	"quartic":                 {5, 1, polynomial},
	"exponent":                {3, 1, power},
	"exponentialskewnormal":   {4, 1, skewNormal},
	"sigmoid":                 {5, 1, sigmoid},
	"rectangularhyperbola1":   {3, 1, hyperbola1},
	"rectangularhyperbola2":   {3, 1, hyperbola2},
	"exponentialdecay":        {3, 1, decay},
	"doubleexponentialdecay":  {5, 1, decay},
	"biquadratic":             {6, 2, biquadratic},
	"bicubic":                 {10, 2, bicubic},
	"quadraticlinear":         {6, 2, quadraticLinear},
	"cubiclinear":             {6, 2, cubicLinear},
	"fanpressurerise":         {4, 2, fanPressureRise},
	"triquadratic":            {27, 3, triquadratic},
	"chillerpartloadwithlift": {12, 3, partLoadWithLift},
	"quadlinear":              {5, 4, firstVariableOnly},
	"quintlinear":             {6, 5, firstVariableOnly},
}

func shapeOf(o model.Object) (shape, bool) {
	const prefix = "Curve:"
	if len(o.Type) < len(prefix) || !strings.EqualFold(o.Type[:len(prefix)], prefix) {
		return shape{}, false
	}
	s, ok := shapes[strings.ToLower(o.Type[len(prefix):])]
	return s, ok
}

func (r *reader) formula(o model.Object, s shape) *Curve {
	firstLimit := 1 + s.coefficients
	outputLimit := firstLimit + 2*s.dimensions
	// Only in this type may these fields be empty, which means 0.
	if !strings.EqualFold(o.Type, "Curve:Triquadratic") {
		for i := 1; i < outputLimit; i++ {
			if o.Field(i).Text == "" {
				r.Fail(o.Field(i), o.Type+" "+o.Field(0).Text+" lacks a number here", "Give every coefficient, then the minimum and maximum of each variable.")
			}
		}
	}
	c := &Curve{formula: s.formula}
	for i := 1; i < firstLimit; i++ {
		c.coefficients = append(c.coefficients, r.Number(o.Field(i), 0))
	}
	for i := firstLimit; i < outputLimit; i += 2 {
		input := r.limits(o, i, limits{})
		if input.low > input.high {
			r.Fail(o.Field(i), "this minimum is above the maximum that follows it", "")
		}
		c.inputs = append(c.inputs, input)
	}
	c.output = r.limits(o, outputLimit, unlimited())
	return c
}

// sum adds from left to right. Its terms are rounded first, so no product fuses with an addition.
func sum(terms ...float64) float64 {
	total := float64(terms[0])
	for _, term := range terms[1:] {
		total += float64(term)
	}
	return total
}

func polynomial(c []float64, x, _, _ float64) float64 { return libm.Polynomial(x, c...) }

// firstVariableOnly is all that Erl can reach of a linear curve in four or five variables.
func firstVariableOnly(c []float64, x, _, _ float64) float64 { return libm.Polynomial(x, c[:2]...) }

func power(c []float64, x, _, _ float64) float64 { return sum(c[0], c[1]*libm.Pow(x, c[2])) }

func skewNormal(c []float64, x, _, _ float64) float64 {
	density := func(z, skew float64) float64 {
		const inverseRoot2 = 1 / float64(math.Sqrt2)
		return libm.Exp(-0.5*(z*z)) * (1 + libm.Erf(skew*inverseRoot2))
	}
	origin := -c[0] / c[1]
	return density((x-c[0])/c[1], sum(c[3]*x*libm.Exp(c[2]*x), -c[0])/c[1]) / density(origin, origin)
}

func sigmoid(c []float64, x, _, _ float64) float64 {
	return c[0] + c[1]/libm.Pow(1+libm.Exp((c[2]-x)/c[3]), c[4])
}

func hyperbola1(c []float64, x, _, _ float64) float64 { return c[0]*x/(c[1]+x) + c[2] }

func hyperbola2(c []float64, x, _, _ float64) float64 { return sum(c[0]*x/(c[1]+x), c[2]*x) }

func decay(c []float64, x, _, _ float64) float64 {
	total := c[0]
	for i := 1; i < len(c); i += 2 {
		total = sum(total, c[i]*libm.Exp(c[i+1]*x))
	}
	return total
}

func biquadratic(c []float64, x, y, _ float64) float64 {
	return sum(libm.Polynomial(x, c[:3]...), y*libm.Polynomial(y, c[3:5]...), x*y*c[5])
}

func bicubic(c []float64, x, y, _ float64) float64 {
	return sum(c[0], x*c[1], x*x*c[2], y*c[3], y*y*c[4], x*y*c[5], x*x*x*c[6], y*y*y*c[7], x*x*y*c[8], x*y*y*c[9])
}

func quadraticLinear(c []float64, x, y, _ float64) float64 {
	return sum(libm.Polynomial(x, c[:3]...), libm.Polynomial(x, c[3:]...)*y)
}

func cubicLinear(c []float64, x, y, _ float64) float64 {
	return sum(libm.Polynomial(x, c[:4]...), libm.Polynomial(x, c[4:]...)*y)
}

func fanPressureRise(c []float64, flow, pressure, _ float64) float64 {
	return sum(flow*sum(c[0]*flow, c[1], c[2]*math.Sqrt(pressure)), c[3]*pressure)
}

func triquadratic(c []float64, x, y, z float64) float64 {
	xx, yy, zz := x*x, y*y, z*z
	return sum(c[0], c[1]*xx, c[2]*x, c[3]*yy, c[4]*y, c[5]*zz, c[6]*z,
		c[7]*xx*yy, c[8]*x*y, c[9]*x*yy, c[10]*xx*y,
		c[11]*xx*zz, c[12]*x*z, c[13]*x*zz, c[14]*xx*z,
		c[15]*yy*zz, c[16]*y*z, c[17]*y*zz, c[18]*yy*z,
		c[19]*xx*yy*zz, c[20]*xx*yy*z, c[21]*xx*y*zz, c[22]*x*yy*zz, c[23]*xx*y*z, c[24]*x*yy*z, c[25]*x*y*zz, c[26]*x*y*z)
}

func partLoadWithLift(c []float64, x, y, z float64) float64 {
	return sum(c[0], c[1]*x, c[2]*x*x, c[3]*y, c[4]*y*y, c[5]*x*y,
		c[6]*x*x*x, c[7]*y*y*y, c[8]*x*x*y, c[9]*x*y*y, c[10]*x*x*y*y, c[11]*z*y*y*y)
}
