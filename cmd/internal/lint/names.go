package lint

import "github.com/erlrun/erlrun/cmd/internal/names"

// wrongNames finds the sensors, actuators and internal variables that name nothing in EnergyPlus or in the building.
func (c *checker) wrongNames() {
	for _, p := range names.Check(c.Model, c.Version, c.Known) {
		f := c.reportAt(p.Field, p.Code, p.Message, p.Fix).replaceWith(p.Replacement)
		if p.Certain {
			f.Severity = Error
		} else if p.Doubtful {
			f.Severity = Note
		}
	}
}
