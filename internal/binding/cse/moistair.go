package cse

import "github.com/erlrun/erlrun/internal/numeric/libm"

// Moist air in CSE's units and with its constants, which are not EnergyPlus's: °F, inHg, lb/lb and Btu/lb.

const (
	waterToAirMass     = 0.62472
	leastHumidityRatio = 1e-8
)

func pressureAt(metres float64) float64 {
	return 29.921 * libm.Pow(1-float64(6.87535e-6*(metres/0.3048)), 5.2559)
}

// saturationPressure is ASHRAE's fit, over water or over ice.
func saturationPressure(t float64) float64 {
	k := (t + 459.67) / 1.8
	var logPascals float64
	if t > 32 {
		logPascals = -5800.2206/k + libm.Polynomial(k, 1.3914993, -0.048640239, 4.1764768e-5, -1.4452093e-8) + float64(6.5459673*libm.Log(k))
	} else {
		logPascals = -5674.5359/k + libm.Polynomial(k, 6.3925247, -9.677843e-3, 6.2215701e-7, 2.0747825e-9, -9.484024e-13) + float64(4.1635019*libm.Log(k))
	}
	return libm.Exp(logPascals) / 3386.389
}

func humidityRatio(pressure, vapourPressure float64) float64 {
	return waterToAirMass * vapourPressure / (pressure - vapourPressure)
}

func humidityRatioFromRelative(pressure, dryBulb, relative float64) float64 {
	return max(leastHumidityRatio, humidityRatio(pressure, float64(relative*saturationPressure(dryBulb))))
}

func humidityRatioFromWetBulb(pressure, dryBulb, wetBulb float64) float64 {
	latent := float64((1093 - float64(0.556*wetBulb)) * humidityRatio(pressure, saturationPressure(wetBulb)))
	return max(leastHumidityRatio, (latent-float64(0.24*(dryBulb-wetBulb)))/(1093+float64(0.444*dryBulb)-wetBulb))
}

func relativeHumidity(pressure, dryBulb, w float64) float64 {
	saturated := humidityRatio(pressure, saturationPressure(dryBulb))
	w = max(0, min(w, saturated))
	return w * (waterToAirMass + saturated) / (saturated * (waterToAirMass + w))
}

func enthalpy(t, w float32) float32 { return float32(0.24*t) + float32(w*(1061+float32(0.444*t))) }
