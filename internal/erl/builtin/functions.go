// Package builtin lists Erl's built-in functions, variables and calling points.
package builtin

import (
	"math"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/internal/numeric/psychro"
)

// MaxOperands is the most that any function reads.
const MaxOperands = 8

// Kind says how a function is evaluated.
type Kind uint8

// The kinds. Those up to Ln depend on their operands alone, and have a Compute.
const (
	Plain Kind = iota
	Max
	Min
	Abs
	Exp
	Ln
	RandomUniform
	RandomNormal
	SeedRandom
	Halt
	Unimplemented // EnergyPlus parses it, and stops when it is reached
	SevereWarning
	Warning
	Trend
	Curve
	Today
	Tomorrow
	Host
)

// Function is one @Function.
type Function struct {
	Name  string // with its @
	Kind  Kind
	Needs int // operands that must be written
	Reads int // operands that are evaluated, if written

	Compute  func(a, b, c float64) float64
	Reduce   func(newestFirst []float64, stepHours float64) float64 // for Trend
	Quantity int                                                    // for Today and Tomorrow: an index of WeatherQuantities
	Call     func(args []float64) (float64, error)                  // for Host
}

// IsPure reports whether the result depends on the operands alone.
func (f *Function) IsPure() bool { return f.Kind <= Ln }

// WeatherQuantities are what follows @Today and @Tomorrow.
var WeatherQuantities = [...]string{
	"IsRain", "IsSnow", "OutDryBulbTemp", "OutDewPointTemp", "OutBaroPress", "OutRelHum", "WindSpeed", "WindDir",
	"SkyTemp", "HorizIRSky", "BeamSolarRad", "DifSolarRad", "Albedo", "LiquidPrecip",
}

// Functions is a set of functions: the built-in ones, and any that a host adds.
type Functions []*Function

// Standard gives the functions of EnergyPlus.
func Standard() Functions {
	const degree = math.Pi / 180
	all := Functions{
		of1("@Round", round), of2("@Mod", mod),
		of1("@Sin", libm.Sin), of1("@Cos", libm.Cos), of1("@ArcSin", libm.Asin), of1("@ArcCos", libm.Acos),
		of1("@DegToRad", func(x float64) float64 { return x * degree }),
		of1("@RadToDeg", func(x float64) float64 { return x / degree }),
		of1("@Exp", exp).as(Exp), of1("@Ln", libm.Log).as(Ln),
		of2("@Max", libm.Max).as(Max), of2("@Min", libm.Min).as(Min), of1("@Abs", math.Abs).as(Abs),
		special("@RandomUniform", RandomUniform, 2), special("@RandomNormal", RandomNormal, 4), special("@SeedRandom", SeedRandom, 1),
		of3("@RhoAirFnPbTdbW", psychro.RhoAirFnPbTdbW), of1("@CpAirFnW", psychro.CpAirFnW),
		of2("@HfgAirFnWTdb", psychro.HfgAirFnWTdb), of2("@HgAirFnWTdb", psychro.HgAirFnWTdb),
		of3("@TdpFnTdbTwbPb", psychro.TdpFnTdbTwbPb), of2("@TdpFnWPb", psychro.TdpFnWPb),
		of2("@HFnTdbW", psychro.HFnTdbW), of3("@HFnTdbRhPb", psychro.HFnTdbRhPb), of2("@TdbFnHW", psychro.TdbFnHW),
		of2("@RhovFnTdbRh", psychro.RhovFnTdbRh), of2("@RhovFnTdbRhLBnd0C", psychro.RhovFnTdbRhLBnd0C),
		of3("@RhovFnTdbWPb", psychro.RhovFnTdbWPb), of2("@RhFnTdbRhov", psychro.RhFnTdbRhov),
		of2("@RhFnTdbRhovLBnd0C", psychro.RhFnTdbRhovLBnd0C), of3("@RhFnTdbWPb", psychro.RhFnTdbWPb),
		of3("@TwbFnTdbWPb", psychro.TwbFnTdbWPb), of3("@VFnTdbWPb", psychro.VFnTdbWPb), of2("@WFnTdpPb", psychro.WFnTdpPb),
		of2("@WFnTdbH", psychro.WFnTdbH), of3("@WFnTdbTwbPb", psychro.WFnTdbTwbPb),
		{Name: "@WFnTdbRhPb", Needs: 3, Reads: 4, Compute: psychro.WFnTdbRhPb}, // EnergyPlus reads a fourth, and drops it
		of1("@PsatFnTemp", psychro.PsatFnTemp), of2("@TsatFnHPb", psychro.TsatFnHPb), special("@TsatFnPb", Unimplemented, 1),
		of1("@CpCW", psychro.CpCW), of1("@CpHW", psychro.CpHW), of1("@RhoH2O", psychro.RhoH2O),
		special("@FatalHaltEp", Halt, 1), special("@SevereWarnEp", SevereWarning, 1), special("@WarnEp", Warning, 1),
		ofTrend("@TrendValue", oldest), ofTrend("@TrendAverage", average), ofTrend("@TrendMax", highest),
		ofTrend("@TrendMin", lowest), ofTrend("@TrendDirection", slope), ofTrend("@TrendSum", total),
		{Name: "@CurveValue", Kind: Curve, Needs: 2, Reads: 4}, // EnergyPlus never passes on a fourth or fifth input
	}
	for i, quantity := range WeatherQuantities {
		all = append(all, &Function{Name: "@Today" + quantity, Kind: Today, Needs: 2, Reads: 2, Quantity: i})
	}
	for i, quantity := range WeatherQuantities {
		all = append(all, &Function{Name: "@Tomorrow" + quantity, Kind: Tomorrow, Needs: 2, Reads: 2, Quantity: i})
	}
	return all
}

// Find gives the function with the longest name that starts text, as EnergyPlus does, or nil.
func (all Functions) Find(text string) *Function {
	var found *Function
	for _, f := range all {
		if len(f.Name) <= len(text) && (found == nil || len(f.Name) > len(found.Name)) && strings.EqualFold(f.Name, text[:len(f.Name)]) {
			found = f
		}
	}
	return found
}

// Names gives the name of every function.
func (all Functions) Names() []string {
	names := make([]string, len(all))
	for i, f := range all {
		names[i] = f.Name
	}
	return names
}

func special(name string, kind Kind, operands int) *Function {
	return &Function{Name: name, Kind: kind, Needs: operands, Reads: operands}
}

func of1(name string, f func(float64) float64) *Function {
	return &Function{Name: name, Needs: 1, Reads: 1, Compute: func(a, _, _ float64) float64 { return f(a) }}
}

func of2(name string, f func(a, b float64) float64) *Function {
	return &Function{Name: name, Needs: 2, Reads: 2, Compute: func(a, b, _ float64) float64 { return f(a, b) }}
}

func of3(name string, f func(a, b, c float64) float64) *Function {
	return &Function{Name: name, Needs: 3, Reads: 3, Compute: f}
}

func ofTrend(name string, reduce func([]float64, float64) float64) *Function {
	return &Function{Name: name, Kind: Trend, Needs: 2, Reads: 2, Reduce: reduce}
}

func (f *Function) as(kind Kind) *Function {
	f.Kind = kind
	return f
}
