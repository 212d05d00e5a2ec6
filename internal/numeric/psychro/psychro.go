// Package psychro has the properties of moist air and water, as EnergyPlus 25.2 computes them, under their names in Erl.
//
// A name gives the result, "Fn", then the arguments. Temperatures (Tdb dry bulb, Twb wet bulb, Tdp dew point) are in °C, the
// pressure Pb in Pa, the humidity ratio W in kg/kg, the relative humidity Rh from 0 to 1, the enthalpy H in J/kg, and the vapour
// density Rhov in kg/m³. The order of operations decides the last bit, and float64(...) keeps a product from fusing with a sum.
package psychro

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
)

const (
	kelvin           = 273.15
	minHumidityRatio = 1e-5
	molarRatio       = 0.62198 // water to dry air
	vapourConstant   = 461.52  // J/kg·K
	cpDryAir         = 1004.84
	cpVapour         = 1858.95
	cpWater          = 4180.0
	latentHeat       = 2500940.0 // at 0 °C
)

// RhoAirFnPbTdbW is the density of moist air in kg/m³.
func RhoAirFnPbTdbW(pb, tdb, w float64) float64 {
	return pb / (287 * (tdb + kelvin) * libm.Polynomial(libm.Max(w, minHumidityRatio), 1, 1.6077687))
}

// CpAirFnW is the specific heat of moist air in J/kg·K.
func CpAirFnW(w float64) float64 {
	return libm.Polynomial(libm.Max(w, minHumidityRatio), cpDryAir, cpVapour)
}

// CpAirFnWTdb is CpAirFnW as EnergyPlus had it before 9.3: the rise in enthalpy over a tenth of a degree.
func CpAirFnWTdb(w, tdb float64) float64 { return (HFnTdbW(tdb+0.1, w) - HFnTdbW(tdb, w)) * 10 }

// HfgAirFnWTdb is the heat of vaporization in J/kg.
func HfgAirFnWTdb(w, tdb float64) float64 {
	tdb = libm.Max(tdb, 0)
	return HgAirFnWTdb(w, tdb) - float64(cpWater*tdb)
}

// HgAirFnWTdb is the enthalpy of water vapour.
func HgAirFnWTdb(_, tdb float64) float64 { return libm.Polynomial(tdb, latentHeat, cpVapour) }

// HFnTdbW is the enthalpy of moist air.
func HFnTdbW(tdb, w float64) float64 {
	return float64(cpDryAir*tdb) + float64(libm.Max(w, minHumidityRatio)*HgAirFnWTdb(w, tdb))
}

// HFnTdbRhPb is the enthalpy of moist air.
func HFnTdbRhPb(tdb, rh, pb float64) float64 { return HFnTdbW(tdb, WFnTdbRhPb(tdb, rh, pb)) }

// TdbFnHW is the dry-bulb temperature.
func TdbFnHW(h, w float64) float64 {
	return (h - float64(latentHeat*libm.Max(w, minHumidityRatio))) / CpAirFnW(w)
}

// RhovFnTdbRh is the vapour density.
func RhovFnTdbRh(tdb, rh float64) float64 {
	return PsatFnTemp(tdb) * rh / (vapourConstant * (tdb + kelvin))
}

// RhovFnTdbRhLBnd0C is the vapour density, by a fit that holds above 0 °C.
func RhovFnTdbRhLBnd0C(tdb, rh float64) float64 {
	return float64(rh / (vapourConstant * (tdb + kelvin)) * libm.Exp(logPsatOverWater(tdb)))
}

// RhovFnTdbWPb is the vapour density.
func RhovFnTdbWPb(tdb, w, pb float64) float64 {
	w = libm.Max(w, minHumidityRatio)
	return w * pb / (vapourConstant * (tdb + kelvin) * (w + molarRatio))
}

// RhFnTdbRhov is the relative humidity.
func RhFnTdbRhov(tdb, rhov float64) float64 {
	if rhov > 0 {
		return possibleRh(rhov * vapourConstant * (tdb + kelvin) / PsatFnTemp(tdb))
	}
	return 0
}

// RhFnTdbRhovLBnd0C is the relative humidity, by a fit that holds above 0 °C.
func RhFnTdbRhovLBnd0C(tdb, rhov float64) float64 {
	if rhov > 0 {
		return possibleRh(rhov * vapourConstant * (tdb + kelvin) * libm.Exp(-logPsatOverWater(tdb)))
	}
	return 0
}

// RhFnTdbWPb is the relative humidity.
func RhFnTdbWPb(tdb, w, pb float64) float64 {
	psat := PsatFnTemp(tdb)
	saturation := libm.Max(w, minHumidityRatio) / humidityRatio(psat, pb)
	return possibleRh(saturation / (1 - float64((1-saturation)*(psat/pb))))
}

// VFnTdbWPb is the specific volume in m³/kg.
func VFnTdbWPb(tdb, w, pb float64) float64 {
	v := 159.473 * libm.Polynomial(libm.Max(w, minHumidityRatio), 1, 1.6078) * libm.Polynomial(tdb, 492, 1.8) / pb
	if v < 0 {
		return 0.83
	}
	return v
}

// WFnTdpPb is the humidity ratio. A dew point above the boiling point is lowered by whole degrees until it is below.
func WFnTdpPb(tdp, pb float64) float64 {
	p := PsatFnTemp(tdp)
	if humidityRatio(p, pb) < 0 {
		// The saturation pressure is flat beyond its range. EnergyPlus hangs where no temperature will do.
		drop := math.Floor(libm.Max(tdp-hottest-1, 0))
		for i := 0; p >= pb && i < hottest-coldest+3; i++ {
			drop++
			p = PsatFnTemp(tdp - drop)
		}
	}
	return humidityRatio(p, pb)
}

// WFnTdbH is the humidity ratio.
func WFnTdbH(tdb, h float64) float64 {
	w := (h - float64(cpDryAir*tdb)) / HgAirFnWTdb(0, tdb)
	if w < 0 {
		return minHumidityRatio
	}
	return w
}

// WFnTdbTwbPb is the humidity ratio.
func WFnTdbTwbPb(tdb, twb, pb float64) float64 {
	twb = libm.Min(tdb, twb)
	saturated := humidityRatio(PsatFnTemp(twb), pb)
	w := (float64((2501-float64(2.381*twb))*saturated) - (tdb - twb)) / (2501 + float64(1.805*tdb) - float64(4.186*twb))
	if w < 0 {
		return WFnTdbRhPb(tdb, 0.0001, pb)
	}
	return w
}

// WFnTdbRhPb is the humidity ratio.
func WFnTdbRhPb(tdb, rh, pb float64) float64 {
	p := float64(rh * PsatFnTemp(tdb))
	return libm.Max(p*molarRatio/libm.Max(pb-p, 1000), minHumidityRatio)
}

// CpCW is the specific heat of chilled water in J/kg·K, at any temperature.
func CpCW(float64) float64 { return cpWater }

// CpHW is the specific heat of hot water in J/kg·K, at any temperature.
func CpHW(float64) float64 { return cpWater }

// RhoH2O is the density of water in kg/m³.
func RhoH2O(t float64) float64 {
	return 1000.1207 + float64(8.3215874e-4*t) - float64(4.929976e-3*(t*t)) + float64(8.4791863e-6*(t*t*t))
}

func humidityRatio(vapourPressure, pb float64) float64 {
	return molarRatio * vapourPressure / (pb - vapourPressure)
}

func logPsatOverWater(t float64) float64 { return 23.7093 - 4111/(t+kelvin-35.45) }

func possibleRh(rh float64) float64 {
	if rh < 0 {
		return 0.01
	}
	return libm.Min(1, rh)
}
