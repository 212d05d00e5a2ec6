package weather

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/libm"
)

const solarConstant = 1367 // W/m2

// solarModel gives a timestep's direct normal and diffuse horizontal radiation, while the sun is up.
type solarModel func(step int, cosZenith float64) (direct, scattered float64)

// sunshine gives a design day its solar radiation.
func (r *designReader) sunshine() {
	d := r.day
	var shine solarModel
	switch r.choice(solarModelField, "ASHRAEClearSky", "ZhangHuang", "Schedule", "ASHRAETau", "ASHRAETau2017") {
	case "Schedule":
		direct, scattered := r.daySchedule(r.object.Field(beamScheduleField)), r.daySchedule(r.object.Field(diffuseScheduleField))
		for i := range d.records {
			d.records[i].values[beam], d.records[i].values[diffuse] = direct[i], scattered[i]
		}
		return
	case "ZhangHuang":
		shine = d.zhangHuang(r.number(clearnessField))
	case "ASHRAETau":
		shine = r.opticalDepths([4]float64{1.219, -0.043, -0.151, -0.204}, [4]float64{0.202, 0.852, -0.007, -0.357})
	case "ASHRAETau2017":
		shine = r.opticalDepths([4]float64{1.454, -0.406, -0.268, 0.021}, [4]float64{0.507, 0.205, -0.080, -0.190})
	default:
		shine = d.clearSky(r.number(clearnessField))
	}
	for i := range d.records {
		if cosZenith := d.cosZenith(i/d.perHour, i%d.perHour+1); cosZenith >= horizon {
			d.records[i].values[beam], d.records[i].values[diffuse] = shine(i, cosZenith)
		}
	}
}

// aboveAtmosphere is the radiation there, which varies with the distance to the sun.
func (d *Day) aboveAtmosphere() float64 {
	return solarConstant * harmonicsOf(yearAngle(d.calendar.DayOfYear)).sum(1.000047, 0.000352615, 0.0334454)
}

// clearSky is ASHRAE's model from before 2009.
func (d *Day) clearSky(clearness float64) solarModel {
	angle := yearAngle(d.calendar.DayOfYear)
	apparent := harmonicsOf(angle).sum(1161.6685, 1.1554, 77.3575, -0.5359, -3.7622, 0.9875, -3.3924, -1.7445, 1.1198)
	if d.latitude < 0 {
		angle -= math.Pi
	}
	season := harmonicsOf(angle)
	extinction := season.sum(0.171631, -0.00400448, -0.0344923, 0.00000209, 0.00325428, -0.00085429, 0.00229562, 0.0009034, -0.0011867)
	scatter := season.sum(0.0905151, -0.00322522, -0.0407966, 0.000104164, 0.00745899, -0.00086461, 0.0013111, 0.000808275, -0.00170515)
	outside := d.aboveAtmosphere()
	return func(_ int, cosZenith float64) (direct, scattered float64) {
		total := float64(clearness * apparent * (scatter + cosZenith) * libm.Exp(-extinction/cosZenith))
		scattered = total * scatter / (scatter + cosZenith)
		if clearness <= 0.7 {
			k := min(total/(outside*cosZenith), 0.75)
			scattered = float64(total * (1.0045 + float64(k*(0.04349+float64(k*(-3.5227+float64(2.6313*k)))))))
		}
		return max(0, (total-scattered)/cosZenith), max(0, scattered)
	}
}

// opticalDepths is ASHRAE's model since 2009. Its editions differ in the fits for the exponents of the air mass.
func (r *designReader) opticalDepths(beamFit, diffuseFit [4]float64) solarModel {
	b, d, outside := r.number(beamDepthField), r.number(diffuseDepthField), r.day.aboveAtmosphere()
	through := func(mass, depth float64, fit [4]float64) float64 {
		exponent := fit[0] + float64(fit[1]*b) + float64(fit[2]*d) + float64(fit[3]*b*d)
		return outside * libm.Exp(-depth*libm.Pow(mass, exponent))
	}
	return func(_ int, cosZenith float64) (direct, scattered float64) {
		if b <= 0 || d <= 0 {
			return 0, 0
		}
		mass := airMass(cosZenith)
		return through(mass, b, beamFit), through(mass, d, diffuseFit)
	}
}

// airMass is that of Kasten and Young (1989), with EnergyPlus's limits.
func airMass(cosZenith float64) float64 {
	switch {
	case cosZenith <= 0.001:
		return 37.07837343
	case cosZenith >= 1:
		return 1
	}
	return 1 / (cosZenith + float64(0.50572*libm.Pow(6.07995+libm.Asin(cosZenith)/radians, -1.6364)))
}

// zhangHuang estimates the total from the clouds and the air, and splits it as Watanabe does.
func (d *Day) zhangHuang(clearness float64) solarModel {
	const ownConstant = 1355 // W/m2
	cover := max(1-clearness, 0)
	return func(step int, cosZenith float64) (direct, scattered float64) {
		v, earlier := &d.records[step].values, &d.records[(step+21*d.perHour)%len(d.records)].values // by three hours
		share := 0.5598 + float64(0.4982*cover) - float64(0.6762*square(cover)) + float64(0.02842*(v[dryBulb]-earlier[dryBulb])) -
			float64(0.00317*v[humidity]) + float64(0.014*v[windSpeed])
		horizontal := ownConstant * cosZenith
		total := max((float64(horizontal*share)-17.853)/0.843, 0)
		k := total / (solarConstant * cosZenith)
		kDirect := k - float64((1.107+float64(0.03569*cosZenith)+float64(1.681*square(cosZenith)))*(square(1-k)*(1-k)))
		if k < 0.4268+float64(0.1934*cosZenith) {
			kDirect = float64((3.996 - float64(3.862*cosZenith) + float64(1.54*square(cosZenith))) * (square(k) * k))
		}
		return horizontal * kDirect * ((1 - k) / (1 - kDirect)), horizontal * ((k - kDirect) / (1 - kDirect))
	}
}
