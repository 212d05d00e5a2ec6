package renamed

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFind(t *testing.T) {
	for old, want := range map[string]Change{
		"fan  ELECTRIC power":                     {"Fan Electricity Rate", "9.4"},
		"Water to Water Heat Pump Electric Power": {"Heat Pump Electric Power", "9.3"},
		"District Cooling Rate":                   {"District Cooling Water Rate", "23.2"},
		"Electric Power Level":                    {"Electricity Rate", "9.4"},
		"Gas:Facility":                            {"NaturalGas:Facility", "9.4"},
		"Steam:Heating:Gas":                       {"Steam:Heating:NaturalGas", "9.4"},
		"InteriorEquipment:Gas:Zone:Steam":        {"InteriorEquipment:NaturalGas:Zone:Steam", "9.4"},
		"FuelOil#2Emissions:CO2":                  {"FuelOilNo2Emissions:CO2", "9.4"},
		"Heating:DistrictHeating":                 {"Heating:DistrictHeatingWater", "23.2"},
		"Electricity:Zone:Gas":                    {},
		"Fan Electricity Rate":                    {},
		"":                                        {},
	} {
		got, found := Find(old)
		assert.Equal(t, want, got, old)
		assert.Equal(t, want.New != "", found, old)
	}
}

func TestEachOldNameIsListedOnce(t *testing.T) {
	rows := 0
	for line := range strings.Lines(table) {
		if !strings.HasPrefix(line, "#") {
			assert.Regexp(t, `^[^,]+,[^,]+,\d+\.\d\s*$`, line)
			rows++
		}
	}
	assert.Len(t, changes(), rows)
}
