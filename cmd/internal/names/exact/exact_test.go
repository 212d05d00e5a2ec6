package exact

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/fixture"
)

func TestBothFormsOfADictionary(t *testing.T) {
	want := []names.Entry{{Kind: names.Variable, Key: "*", Type: "Fan Runtime Fraction"}, {Kind: names.Meter, Type: "Electricity:Facility", Unit: "J"}}
	for _, text := range []string{
		"Var Type (reported time step),Var Report Type,Variable Name [Units]\r\nHVAC,Average,Fan Runtime Fraction []\r\nZone,Meter,Electricity:Facility [J]\r\n",
		"Output:Variable,*,Fan Runtime Fraction,hourly; !- HVAC Average []\n" +
			"Output:Meter,Electricity:Facility,hourly; !- [J]\nOutput:Meter:Cumulative,Electricity:Facility,hourly; !- [J]\n",
	} {
		path := fixture.Write(t, "run.rdd", text)
		list, err := Read(path, filepath.Dir(path))
		require.NoError(t, err)
		assert.Equal(t, want, list.Entries)
		assert.Equal(t, map[names.Kind]bool{names.Variable: true, names.Meter: true}, list.Exact)
	}
}

func TestAShortListOfActuatorsIsNotExact(t *testing.T) {
	list, err := Read(fixture.Write(t, "run.edd", "EnergyManagementSystem:Actuator Available, *,Lights,Electricity Rate,[W]\n"+
		"EnergyManagementSystem:InternalVariable Available, *,Zone Floor Area,[m2]\n"))
	require.NoError(t, err)
	assert.Equal(t, []names.Entry{{Kind: names.Internal, Key: "*", Type: "Zone Floor Area", Unit: "m2"}}, list.Entries)
	assert.False(t, list.Exact[names.Actuator])
}

func TestReadRefusals(t *testing.T) {
	twoRuns := filepath.Dir(fixture.Write(t, "a.rdd", ""))
	require.NoError(t, os.WriteFile(filepath.Join(twoRuns, "b.rdd"), nil, 0o600))
	for path, want := range map[string]string{
		twoRuns: "a.rdd and b.rdd", t.TempDir(): "no full list", fixture.Write(t, "calls.csv", "a,b\n"): "no full list", "gone.rdd": "gone.rdd",
	} {
		_, err := Read(path)
		assert.ErrorContains(t, err, want)
	}
}

func TestCache(t *testing.T) {
	useCache := func(root string) {
		for _, variable := range []string{"XDG_CACHE_HOME", "LocalAppData", "HOME"} {
			t.Setenv(variable, root)
		}
	}
	want := names.List{Entries: []names.Entry{{Kind: names.Meter, Type: "Gas"}}, Exact: map[names.Kind]bool{names.Meter: true}}
	asks := func(content string) (asked bool) {
		list, err := Cached(content, func() (names.List, error) {
			asked = true
			return want, nil
		})
		require.NoError(t, err)
		assert.Equal(t, want, list)
		return asked
	}
	useCache(t.TempDir())
	_, err := Cached("hut", func() (names.List, error) { return want, errors.New("failed") })
	require.Error(t, err)
	assert.True(t, asks("hut"), "a failure is not kept")
	assert.False(t, asks("hut"))

	root, _ := os.UserCacheDir()
	kept, _ := filepath.Glob(filepath.Join(root, cacheFolder, "*"))
	require.Len(t, kept, 1)
	require.NoError(t, os.Truncate(kept[0], 40))
	assert.True(t, asks("hut"), "damaged")
	assert.False(t, asks("hut"), "mended")
	assert.True(t, asks("office"))

	useCache(fixture.Write(t, "not-a-folder", ""))
	assert.True(t, asks("hut"))
}
