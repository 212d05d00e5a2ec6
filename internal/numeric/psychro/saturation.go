package psychro

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
)

// The range of the saturation pressure's formulas, in °C.
const coldest, hottest = -100, 200

// PsatFnTemp is the saturation pressure in Pa, by Hyland and Wexler's formulas for ice and for water.
func PsatFnTemp(t float64) float64 {
	const triplePoint = 273.16
	k := truncate(t, 24) + kelvin
	switch {
	case k < kelvin+coldest:
		return 0.001405102123874164
	case k < triplePoint:
		powers := libm.Polynomial(k, -5674.5359/k+6.3925247, -0.9677843e-2, 0.62215701e-6, 0.20747825e-8, -0.9484024e-12)
		return libm.Exp(powers + float64(4.1635019*libm.Log(k)))
	case k <= kelvin+hottest:
		powers := libm.Polynomial(k, -5800.2206/k+1.3914993, -0.048640239, 0.41764768e-4, -0.14452093e-7)
		return libm.Exp(powers + float64(6.5459673*libm.Log(k)))
	}
	return 1555073.745636215
}

// TdpFnWPb is the dew point.
func TdpFnWPb(w, pb float64) float64 {
	w = libm.Max(w, minHumidityRatio)
	return boilingPoint(pb * w / (molarRatio + w))
}

// TdpFnTdbTwbPb is the dew point.
func TdpFnTdbTwbPb(tdb, twb, pb float64) float64 {
	return libm.Min(twb, TdpFnWPb(WFnTdbTwbPb(tdb, twb, pb), pb))
}

// TwbFnTdbWPb is the wet-bulb temperature.
func TwbFnTdbWPb(tdb, w, pb float64) float64 {
	tdb, w, pb = truncate(tdb, 20), truncate(w, 20), truncate(pb, 20)
	if tdb == 0 && w == 0 && pb == 0 {
		return emptyCache
	}
	if w < 0 {
		w = minHumidityRatio
	}
	boiling := boilingPoint(pb)
	search := secant{x: tdb}
	for range 100 {
		if search.x >= boiling-0.09 {
			search.x = boiling - 0.1
		}
		if search.step(w - wetBulbHumidity(tdb, search.x, pb)) {
			break
		}
	}
	return libm.Min(tdb, search.x)
}

// wetBulbHumidity is the humidity ratio by ASHRAE's balance for a wet or frozen bulb. WFnTdbTwbPb has older constants.
func wetBulbHumidity(tdb, twb, pb float64) float64 {
	latent, slope, cp := 2830.0, 0.24, 2.1
	if twb >= 0 {
		latent, slope, cp = 2501, 2.326, 4.186
	}
	saturated := humidityRatio(PsatFnTemp(twb), pb)
	return (float64((latent-float64(slope*twb))*saturated) - float64(1.006*(tdb-twb))) / (latent + float64(1.86*tdb) - float64(cp*twb))
}

// boilingPoint is the temperature at which the saturation pressure is p.
func boilingPoint(p float64) float64 {
	switch {
	case p == 0:
		return emptyCache
	case p >= 1555000:
		return hottest
	case p <= 0.0017:
		return coldest
	case p > 611 && p < 611.25:
		return 0
	}
	search := secant{x: 100}
	for range 50 {
		if search.step(p - PsatFnTemp(search.x)) {
			break
		}
	}
	return search.x
}

// TsatFnHPb is the temperature of saturated air of a given enthalpy.
func TsatFnHPb(h, pb float64) float64 {
	if h == 0 && pb == 0 {
		return emptyCache
	}
	const seaLevel = 101330
	estimate := seaLevelTsat(h)
	if math.Abs(pb-seaLevel)/seaLevel <= 0.01 {
		return estimate
	}
	if h >= 0 {
		h = libm.Max(h, 1e-5)
	} else {
		h = libm.Min(h, -1e-5)
	}
	t, lastT, lastExcess := estimate, 0.0, math.NaN()
	for i := range 32 {
		excess := HFnTdbW(t, WFnTdbTwbPb(t, t, pb)) - h
		if math.Abs(excess/h) <= 1e-5 || excess == lastExcess {
			return t
		}
		next := float64(t * 0.9)
		if i > 0 {
			next = t - float64(excess/(excess-lastExcess)*(t-lastT))
		}
		lastT, lastExcess = t, excess
		t = next
	}
	return estimate
}

// seaLevelTsat is a piecewise fit, in enthalpy measured from dry air at 0 °F.
func seaLevelTsat(h float64) float64 {
	h += 17863.7
	switch {
	case h > 3.8353e6:
		h = libm.Min(h, 4.5866e7)
		return libm.Polynomial(h, 7.60565e11, 5.80534e4, -7.36433e-3, 5.11531e-10, -1.93619e-17, 3.70511e-25, -2.77313e-33) / 1e10
	case h > 1.5445e6:
		return libm.Polynomial(h, 48.8446, 3.85534e-5, -1.78805e-11, 4.87224e-18, -7.15283e-25, 4.36246e-32)
	case h > 475770:
		return libm.Polynomial(h, 23.9214, 1.27519e-4, -1.52089e-10, 1.1043e-16, -4.33919e-23, 7.05296e-30)
	case h > 183790:
		return libm.Polynomial(h, -1.29419, 3.88538e-4, -1.30237e-9, 2.78254e-15, -3.27225e-21, 1.60969e-27)
	case h > 75222:
		return libm.Polynomial(h, -18.2124, 8.31683e-4, -6.16461e-9, 3.06411e-14, -8.60964e-20, 1.03003e-25)
	case h > 27297:
		return libm.Polynomial(h, -20.1147, 9.04936e-4, -6.83305e-9, 2.3261e-14, 7.27237e-20, -6.31939e-25)
	case h > -670.12:
		return libm.Polynomial(h, -19.4224, 8.59061e-4, -4.4875e-9, -5.76696e-14, 7.72217e-19, 3.97894e-24)
	case h > -22138:
		return libm.Polynomial(h, -19.4224, 8.5892e-4, -4.50709e-9, -6.19492e-14, 8.71734e-20, 8.73051e-24)
	}
	return libm.Polynomial(libm.Max(h, -42400), -19.44, 8.53675e-4, -5.12637e-9, -9.85546e-14, -1.00102e-18, -4.2705e-24)
}

// emptyCache is the answer when every argument is 0: EnergyPlus takes an unused entry of its cache for a hit.
const emptyCache = 0

// truncate keeps the first bits of the mantissa. EnergyPlus computes from the key of its cache, not from the argument.
func truncate(x float64, bits int) float64 {
	return math.Float64frombits(math.Float64bits(x) &^ (1<<(52-bits) - 1))
}

// secant searches for a temperature at which a residual is 0, with EnergyPlus's steps and tolerance.
type secant struct {
	x, lastX, lastResidual float64
	started                bool
}

// step takes the residual at x, and moves x unless the search is over.
func (s *secant) step(residual float64) (done bool) {
	const tolerance, negligible = 1e-4, 1e-9
	next := 0.1
	switch {
	case s.started && (math.Abs(s.x-s.lastX) < tolerance || residual == 0):
		return true
	case s.started:
		change := residual - s.lastResidual
		if math.Abs(change) < negligible {
			change = negligible
		}
		next = (float64(residual*s.lastX) - float64(s.lastResidual*s.x)) / change
	case math.Abs(s.x) > negligible:
		next = float64(s.x * 1.1)
	}
	*s = secant{x: next, lastX: s.x, lastResidual: residual, started: true}
	return false
}
