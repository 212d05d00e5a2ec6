package names

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/model"
)

const house = `Version,25.2;GlobalGeometryRules,UpperLeftCorner,CounterClockWise,World;
Zone,Room;Zone,Attic;Zone,Hall;Space,East,Hall;Space,West,Hall;ZoneList,Rooms,Room;
Schedule:Constant,Always,,1;Lights,Lamps,Room,Always;Lights,Spots,Rooms,Always;People,Guests,Hall,Always;
BuildingSurface:Detailed,South,Wall,Brick,Room,,Outdoors;Shading:Building:Detailed,Tree;
ZoneControl:Thermostat,Stat,Room,Always;ZoneHVAC:EquipmentConnections,Room,Kit,Supply,,RoomAir,Return;
Boiler:HotWater,Kettle;Meter:Custom,Mine,Electricity;EnergyManagementSystem:OutputVariable,My Output,x,Averaged,ZoneTimestep,,W;
`

func parse(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := model.Parse("in.idf", text)
	require.NoError(t, err)
	return m
}

// problems checks one object, written without its prefix and name, as in "Sensor,Room,Zone Air Temperature".
func problems(t *testing.T, building, object string, v version.Version, known *List) []Problem {
	t.Helper()
	return Check(parse(t, building+ems.Prefix+strings.Replace(object, ",", ",x,", 1)+";"), v, known)
}

func TestRightNamesPass(t *testing.T) {
	for _, object := range []string{
		"Sensor,room,zone mean air temperature",
		"Sensor,RoomAir,System Node Temperature",
		"Sensor,,Site Outdoor Air Drybulb Temperature",
		"Sensor,Outdoors,Site Wind Speed;Output:Variable,*,Site Wind Speed",
		"Sensor,Room Spots,Lights Electricity Rate",
		"Sensor,West Guests,People Occupant Count",
		"Sensor,Mir-Tree,Surface Outside Face Sunlit Area",
		"Sensor,Kettle,Boiler FuelOilNo2 Rate",
		"Sensor,,Always",
		"Sensor,,Mine",
		"Sensor,EMS,My Output",
		"Sensor,,General:InteriorLights:Electricity:Zone:Room",
		"Sensor,Room Supply Inlet,System Node Temperature;HVACTemplate:Zone:VAV,Room",
		"Sensor,${zone},Zone Air Temperature",
		"Actuator,Kettle,Plant Component Boiler:HotWater,On/Off Supervisory",
		"Actuator,Mine,Plant Connection 2,Mass Flow Rate;PlantComponent:UserDefined,Mine",
		"InternalVariable,Room,Zone Floor Area",
	} {
		assert.Empty(t, problems(t, house, object, version.Default, nil), object)
	}
}

func TestWrongNames(t *testing.T) {
	for _, c := range []struct{ object, field, fix, replacement string }{
		{"Sensor,Room,Zone Mean Air Temprature", "Zone Mean Air Temprature", "Did you mean", "Zone Mean Air Temperature"},
		{"Sensor,Room,Zone Mean Air Temperature [C]", "Zone Mean Air Temperature [C]", "Did you mean", "Zone Mean Air Temperature"},
		{"Sensor,Room,Zone Mean Air Temp", "Zone Mean Air Temp", "Zone Mean Air Temperature", ""},
		{"Sensor,Lamps,Lights Electric Power", "Lights Electric Power", "9.4", "Lights Electricity Rate"},
		{"Sensor,Kettle,Boiler Gas Rate", "Boiler Gas Rate", "9.4", "Boiler NaturalGas Rate"},
		{"Sensor,Rooom,Zone Air Temperature", "Rooom", "Did you mean", "Room"},
		{"Sensor,Lamps,Zone Air Temperature", "Lamps", "Attic", ""},
		{"Sensor,Room,System Node Temperature", "Room", "RoomAir", ""},
		{"Sensor,,System Node Temperature", "", "RoomAir", ""},
		{"Sensor,Outdoors,Site Wind Speed", "Outdoors", "Environment", "Environment"},
		{"Sensor,Unit,Fan Electricity Rate", "Unit", "the model has none", ""},
		{"Sensor,Guests,People Occupant Count", "Guests", "East Guests", ""},
		{"Sensor,,Gas:Facility", "Gas:Facility", "9.4", "NaturalGas:Facility"},
		{"Sensor,,Elecricity:Facility", "Elecricity:Facility", "Electricity:Facility", ""},
		{"Sensor,,Electricity:Zone:Atic", "Electricity:Zone:Atic", "Electricity:Zone:Attic", ""},
		{"Actuator,Spots,Lights,Electricity Rate", "Spots", "Room Spots", "Room Spots"},
		{"Actuator,Lamps,Lights,Electric Power Level", "Electric Power Level", "9.4", "Electricity Rate"},
		{"Actuator,Lamps,Lights,Brightness", "Brightness", "It has Electricity Rate", ""},
		{"Actuator,Always,Schedule:Compact,Schedule Value", "Always", "Schedule:Constant", ""},
		{"InternalVariable,Room,Zone FloorArea", "Zone FloorArea", "Did you mean", "Zone Floor Area"},
	} {
		found := problems(t, house, c.object, version.Default, nil)
		if assert.Len(t, found, 1, c.object) {
			assert.Equal(t, c.field, found[0].Field.Text, c.object)
			assert.Contains(t, found[0].Fix, c.fix, c.object)
			assert.Equal(t, c.replacement, found[0].Replacement, c.object)
			assert.False(t, found[0].Certain || found[0].Doubtful, c.object)
		}
	}
}

func TestAnOldModelKeepsItsNames(t *testing.T) {
	const old version.Version = 9_02
	assert.Empty(t, problems(t, house, "Sensor,Lamps,Lights Electric Power", old, nil))
	assert.Empty(t, problems(t, house, "Actuator,Lamps,Lights,Electric Power Level", old, nil))
	assert.Empty(t, problems(t, house, "Sensor,Room,Something Since Removed", old, nil))
	assert.Len(t, problems(t, house, "Sensor,Lamp,Lights Electric Power", old, nil), 1)
}

func TestErlWithoutItsBuilding(t *testing.T) {
	assert.Empty(t, problems(t, "", "Sensor,Anywhere,Zone Air Temperature", version.Default, nil))
	assert.Empty(t, problems(t, "", "Sensor,,A Meter Of Another File", version.Default, nil))
	assert.Len(t, problems(t, "", "Sensor,Anywhere,Zone Air Temprature", version.Default, nil), 1)
	old := problems(t, "", "Sensor,Lamps,Lights Electric Power", version.Default, nil)
	require.Len(t, old, 1)
	assert.True(t, old[0].Doubtful)
}

func TestAnExactListIsTheJudge(t *testing.T) {
	known := &List{Source: "EnergyPlus 25.2", Exact: map[Kind]bool{Variable: true, Meter: true, Actuator: true}, Entries: []Entry{
		{Kind: Variable, Key: "ROOM", Type: "Zone Air Temperature"},
		{Kind: Variable, Key: "*", Type: "Lights Electricity Rate"},
		{Kind: Meter, Type: "Electricity:Facility"},
		{Kind: Actuator, Key: "ROOM", Type: "Zone Temperature Control", Control: "Heating Setpoint"},
	}}
	for object, want := range map[string][]bool{
		"Sensor,Room,Zone Air Temperature":                         nil,
		"Sensor,,Electricity:Facility":                             nil,
		"Sensor,Lamps,Lights Electricity Rate":                     nil,
		"Sensor,Attic,Zone Air Temperature":                        {true},
		"Sensor,Room,Zone Air CO2 Concentration":                   {true},
		"Sensor,,NaturalGas:Facility":                              {true},
		"Actuator,Attic,Zone Temperature Control,Heating Setpoint": {true},
		"Sensor,Lamp,Lights Electricity Rate":                      {false},
		"InternalVariable,Rooom,Zone Floor Area":                   {false},
	} {
		var certain []bool
		for _, p := range problems(t, house, object, version.Default, known) {
			certain = append(certain, p.Certain)
		}
		assert.Equal(t, want, certain, object)
	}
}

func TestImplied(t *testing.T) {
	entries := Implied(parse(t, house)).Entries
	for _, want := range []Entry{
		{Kind: Variable, Key: "Attic", Type: "Zone Mean Air Temperature", Unit: "C"},
		{Kind: Variable, Key: "Environment", Type: "Site Wind Speed", Unit: "m/s"},
		{Kind: Variable, Key: "EMS", Type: "My Output", Unit: "W"},
		{Kind: Meter, Type: "Electricity:Facility", Unit: "J"},
		{Kind: Actuator, Key: "Room Spots", Type: "Lights", Control: "Electricity Rate", Unit: "W"},
		{Kind: Actuator, Key: "Room", Type: "Zone Temperature Control", Control: "Heating Setpoint", Unit: "C"},
		{Kind: Internal, Key: "Room", Type: "Zone Floor Area", Unit: "m2"},
	} {
		assert.True(t, slices.Contains(entries, want), want)
	}
	for _, e := range entries {
		assert.False(t, e.Key == "Spots" || e.Key == "Attic" && e.Type == "Zone Temperature Control", e)
	}
}
