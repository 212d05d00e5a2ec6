package builtin

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
)

// ExpLimit is the least argument for which @Exp is fatal.
const ExpLimit = 700

// ExpFloor is the greatest argument for which @Exp is 0.
const ExpFloor = -20

// Int32 truncates as EnergyPlus's conversions do: what does not fit becomes the least 32-bit integer.
func Int32(x float64) int {
	if x > math.MinInt32 && x < math.MaxInt32+1 {
		return int(x)
	}
	return math.MinInt32
}

func round(x float64) float64 { return float64(Int32(x + math.Copysign(0.5, x))) }

func mod(a, b float64) float64 {
	switch {
	case b == 0:
		return 0
	case math.IsNaN(a) || math.IsNaN(b):
		return a + b
	case math.IsInf(a, 0):
		return libm.Invalid()
	}
	return math.Mod(a, b)
}

func exp(x float64) float64 {
	if x <= ExpFloor {
		return 0
	}
	return libm.Exp(x)
}

func oldest(log []float64, _ float64) float64 { return log[len(log)-1] }

func average(log []float64, _ float64) float64 { return total(log, 0) / float64(len(log)) }

func total(log []float64, _ float64) float64 {
	sum := 0.0
	for _, x := range log {
		sum += x
	}
	return sum
}

func highest(log []float64, _ float64) float64 { return fold(log, libm.Max) }

func lowest(log []float64, _ float64) float64 { return fold(log, libm.Min) }

func fold(log []float64, pick func(a, b float64) float64) float64 {
	kept := log[0]
	for _, x := range log[1:] {
		kept = pick(kept, x)
	}
	return kept
}

// slope is the least-squares change an hour.
func slope(log []float64, stepHours float64) float64 {
	var t, sumT, sumX, sumTX, sumTT float64
	for _, x := range log {
		t -= stepHours
		sumT += t
		sumX += x
		sumTX += float64(t * x)
		sumTT += float64(t * t)
	}
	n := float64(len(log))
	rise, run := float64(sumT*sumX)-float64(n*sumTX), float64(sumT*sumT)-float64(n*sumTT)
	if rise == 0 && run == 0 {
		return libm.Invalid()
	}
	return rise / run
}
