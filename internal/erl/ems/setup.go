package ems

import (
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/model"
)

// SetUpDay is the first day of an environment. EnergyPlus's set-up visits each, even one that it will not simulate.
type SetUpDay struct {
	Date    time.Time
	Holiday int
	// IsSized marks a day that the sizing passes simulate whole.
	IsSized bool
}

// specialDays are in the order of Holiday's values from 1.
var specialDays = []string{"HOLIDAY", "SUMMERDESIGNDAY", "WINTERDESIGNDAY", "CUSTOMDAY1", "CUSTOMDAY2"}

// setUpDays passes over a date that it cannot read, since the calendar reports that where it matters.
func setUpDays(m *model.Model) []SetUpDay {
	isYes := func(f model.Field) bool { return strings.EqualFold(f.Text, "Yes") }
	doesSizing := slices.ContainsFunc(m.All("SimulationControl"), func(o model.Object) bool { return isYes(o.Field(0)) })
	var days []SetUpDay
	for _, o := range m.All("SizingPeriod:DesignDay", "SizingPeriod:WeatherFileDays", "RunPeriod") {
		month, _ := o.Field(1).Number(0)
		day, _ := o.Field(2).Number(0)
		if month >= 1 && month <= 12 && day >= 1 && day <= 31 {
			days = append(days, SetUpDay{
				Date:    time.Date(2017, time.Month(month), int(day), 0, 0, 0, 0, time.UTC),
				Holiday: slices.Index(specialDays, strings.ToUpper(o.Field(3).Text)) + 1,
				IsSized: doesSizing && !strings.EqualFold(o.Type, "RunPeriod"),
			})
		}
	}
	return days
}
