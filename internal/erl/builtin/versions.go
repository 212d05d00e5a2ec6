package builtin

import (
	"math"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/internal/numeric/psychro"
)

// OldCpAir is what @CpAirFnW was called while it also took a temperature.
const OldCpAir = "@CpAirFnWTdb"

// In gives the functions as a version computes them. Those that came later stay, since a model's Version is often stale.
func (all Functions) In(v version.Version) Functions {
	all = slices.Clone(all)
	if v.Has(OldCpAir) {
		all = append(all, of2(OldCpAir, psychro.CpAirFnWTdb))
	}
	i := slices.IndexFunc(all, func(f *Function) bool { return f.Kind == Exp })
	switch {
	case v.Has(version.ExactTinyExp):
		all[i] = of1("@Exp", libm.Exp).as(Exp)
	case v.Has(version.FatalTinyExp):
		all[i] = of1("@Exp", expAboveFloor).as(Exp)
	}
	return all
}

// expAboveFloor gives NaN where it has no value, which sends the statement to the full rules.
func expAboveFloor(x float64) float64 {
	if x <= ExpFloor {
		return math.NaN()
	}
	return libm.Exp(x)
}

// Feature is what a version must have for the function to exist.
func (f *Function) Feature() version.Feature {
	if f.Kind == Today || f.Kind == Tomorrow {
		return version.WeatherFunctions
	}
	return version.Feature(f.Name)
}
