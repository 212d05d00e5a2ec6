package listing

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/model"
)

func TestObjectsToPaste(t *testing.T) {
	m, err := model.Parse("m.idf", `Zone, 1st Floor; Zone, A-B; Zone, A B;
EnergyManagementSystem:Actuator, Dim, lamps, LIGHTS, Electricity Rate;
EnergyManagementSystem:Program, P, SET gas_facility = 1;`)
	require.NoError(t, err)
	known := names.List{Exact: map[names.Kind]bool{names.Variable: true, names.Meter: true}, Entries: []names.Entry{
		{Kind: names.Meter, Type: "Gas:Facility", Unit: "J"}, {Kind: names.Variable, Key: "*", Type: "T"}, {Kind: names.Variable, Key: "*", Type: "U"},
	}}
	implied := names.List{Entries: []names.Entry{{Kind: names.Actuator, Key: "Lamps", Type: "Lights", Control: "Electricity Rate"}, {Kind: names.Variable, Key: "A B", Type: "Absent"}}}
	for _, key := range []string{"1ST FLOOR", "A-B", "A B", "x;\ny"} {
		implied.Entries = append(implied.Entries, names.Entry{Kind: names.Variable, Key: key, Type: "T"})
	}
	var out strings.Builder
	require.NoError(t, WriteIDF(&out, Rows(m, known, implied)))
	assert.Equal(t, `Sensor, Sensor_1st_Floor_T, 1st Floor, T;
Sensor, A_B_T, A B, T;
Sensor, A_B_T_2, A-B, T;
! An IDF cannot hold this name: Sensor, x_y_T, x; y, T;
! Put a key in place of the *: Sensor, U, *, U;
Sensor, Gas_Facility_2, , Gas:Facility;  ! [J]
! Already in the model: Actuator, Dim, Lamps, Lights, Electricity Rate;
`, strings.ReplaceAll(out.String(), "EnergyManagementSystem:", ""))

	found := Find(Rows(m, known, implied), "GAS sensor")
	require.Len(t, found, 1)
	assert.Equal(t, "Gas_Facility_2", found[0].Name)
}

func TestWhatEnergyPlusListsIsExactAndSpeltAsInTheModel(t *testing.T) {
	m, err := model.Parse("m.idf", "Zone, Büro;")
	require.NoError(t, err)
	meter := names.Entry{Kind: names.Meter, Type: "Electricity:Facility"}
	known := names.List{
		Exact:   map[names.Kind]bool{names.Variable: true, names.Meter: true},
		Entries: []names.Entry{{Kind: names.Variable, Key: "BüRO", Type: "T"}, meter},
	}
	rows := Rows(m, known, names.List{Entries: []names.Entry{meter}})
	require.Len(t, rows, 2)
	assert.Equal(t, "Büro", rows[0].Key)
	assert.True(t, rows[1].IsExact)
}
