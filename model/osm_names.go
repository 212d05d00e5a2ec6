package model

import (
	"slices"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/internal/words/renamed"
)

// upgradedName gives the name after OpenStudio's upgrade, which follows two of EnergyPlus's renamings and none of the others.
func (r *osmReader) upgradedName(name Field) Field {
	change, _ := renamed.Find(name.Text)
	if change.Version == "9.4" && r.isBefore(3, 1) || change.Version == "23.2" && r.isBefore(3, 7) {
		return name.as(change.New)
	}
	return name
}

var oldHeatCapacity = pattern.Lazy(`(?i)(@CpAirFnW)Tdb\b`)

// routine reads a program or subroutine. The function that EnergyPlus 9.3 renamed keeps the value that it had.
func (r *osmReader) routine(o *Object) []Field {
	if !r.isBefore(3, 0) {
		return o.Fields
	}
	fields := slices.Clone(o.Fields)
	for i, f := range fields {
		if span := oldHeatCapacity().FindStringIndex(f.Text); span != nil {
			r.warn(f, span[0], "@CpAirFnWTdb is read as @CpAirFnW, its name since OpenStudio 3.0, but OpenStudio's upgrade does not rename it",
				"To simulate in a newer OpenStudio, write @CpAirFnW and remove the temperature.")
			fields[i].Text = oldHeatCapacity().ReplaceAllString(f.Text, "$1   ") // blanks keep the columns
		}
	}
	return fields
}
