package model

// engines gives the EnergyPlus that came with each OpenStudio 3, by its minor number.
var engines = []string{"9.3", "9.4", "9.5", "9.6", "22.1", "22.2", "23.1", "23.2", "24.1", "24.2", "25.1", "25.2"}

// engineOf gives the version of EnergyPlus for an OSM file. One from before OpenStudio 3 is read as 3.0 upgrades it.
func engineOf(isBefore func(major, minor int) bool) string {
	for minor, engine := range engines {
		if isBefore(3, minor+1) {
			return engine
		}
	}
	return engines[len(engines)-1]
}
