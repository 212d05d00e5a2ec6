package model_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The order in which EnergyPlus 25.2 ran calling managers of these names.
func TestEpJSONTakesObjectsByName(t *testing.T) {
	want := []string{"B2", "Z", "_x", "b", "b01", "b1", "b1.9", "b1.10", "b1a", "b2", "bé", "b 1", "b-", "bz"}
	var members []string
	for i := range want {
		members = append(members, `"`+want[i*5%len(want)]+`": {"idf_order": 1`+strings.Repeat("0", i)+`}`)
	}
	assert.Equal(t, want, rows(parse(t, `{"EnergyManagementSystem:ProgramCallingManager": {`+strings.Join(members, ",")+`}}`).Objects))
}

func TestEpJSONFields(t *testing.T) {
	m := parse(t, `{"$schema": "x", "Zone": {"lost": {}},
		"Schedule:Day:Interval": {"D": {"data": [{"value_until_time": 1e-3, "time": "07:00"}, {"time": "24:00", "value_until_time": "2"}, {}]}},
		"Site:GroundTemperature:Deep": {"x": {"march_deep_ground_temperature": 9, "february_deep_ground_temperature": null, "unknown": [{}]}},
		"Timestep": {"x": {"number_of_timesteps_per_hour": 1}, "x": {"number_of_timesteps_per_hour": 2}},
		"Zone": {"Hall": {"volume": 3}}}`)
	assert.Equal(t, []string{"D,,,07:00,1e-3,24:00,2", ",,9", "2", "Hall"}, rows(m.Objects))
}

func TestEpJSONPlaces(t *testing.T) {
	program := parse(t, `{"EnergyManagementSystem:Program": {"é": {"lines": [
{"program_line": "  SET a = 1"},
{"program_line": "IF a \u003c 2"}]}}}`).Objects[0]
	assert.Equal(t, "in:1:38", program.Field(0).Pos.String())
	assert.Equal(t, "in:2:25", program.Field(1).Error(4, "", "", "").Pos.String())
	assert.Equal(t, "IF a < 2", program.Field(2).Text)
	assert.Equal(t, "in:3", program.Field(2).Error(7, "", "", "").Pos.String())
}

func TestBadEpJSON(t *testing.T) {
	const program = `{"EnergyManagementSystem:Program": {"P": {"lines":` + "\n"
	assertRefused(t, map[string]string{
		"{\"Zone\": {\n\"A\": {}":     "in:2:7: the file ends before",
		"{\"Zone\": {\n\"é\": {},}}":  "in:2:9: a name in double quotes should start here",
		`{"Zone": {} "Lights": {}}`:   "in:1:13: a comma or a } is missing",
		`{"Zone" {}}`:                 "in:1:9: a colon is missing",
		`{"Zone": [1 2]}`:             "in:1:13: a comma or a ] is missing",
		`{} {}`:                       "in:1:4: there is more text",
		"{\"Zone\n\": {}}":            "in:1:7: text in quotes cannot hold a line break",
		`{"C:\models": {}}`:           "in:1:6: JSON does not allow this after a backslash",
		`{"Zone": .5}`:                "in:1:10: this is not a JSON value",
		strings.Repeat("[", 1000_000): "in:1:10001: the brackets here are nested",
		`{"name": "a package"}`:       "in: this is not a model",
		`[1]`:                         "in: this is not a model",

		program + `"SET a = 1"}}}`:                      "in:2:1: epJSON needs a list",
		program + `["SET a = 1"]}}}`:                    "in:2:2: epJSON needs an item's fields",
		program + `[{"program_line": true}]}}}`:         "in:2:19: epJSON needs a number, or text",
		program + `[{}, {"program_line": "RETURN"}]}}}`: "in:2:2: this item lacks a field",
	})
}
