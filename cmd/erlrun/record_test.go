package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

func chicago(t *testing.T) string {
	return filepath.Join(filepath.Dir(needEnergyPlus(t)), "WeatherData", "USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw")
}

// assertSameAsEnergyPlus holds the replay's trace and cosim's outputs against a plain simulation.
func assertSameAsEnergyPlus(t *testing.T, text string) {
	weather, model := chicago(t), fixture.Write(t, "m.idf", text+buildingOutputs)
	spawn(t, 0, needEnergyPlus(t), "-w", weather, "-d", model+".plain", model)
	succeed(t, "cosim", model, "--weather", weather, "--dir", model+".cosim")
	assert.Equal(t, reported(t, model+".plain"), reported(t, model+".cosim"))
	assert.NotContains(t, fixture.Text(t, filepath.Join(model+".cosim", "eplusout.err")), "987654321")

	succeed(t, "record", model, "--weather", weather, "--out", model+".csv.gz")
	succeed(t, "run", model, "--data", model+".csv.gz", "--weather", weather, "--edd", model+".edd")
	ours, theirs := fixture.Lines(t, model+".edd")[3:], fixture.Lines(t, filepath.Join(model+".plain", "eplusout.edd"))
	require.Greater(t, len(ours), 20)
	assert.Equal(t, theirs[len(theirs)-len(ours):], ours)
}

func TestSmallModelsAreTheSameAsInEnergyPlus(t *testing.T) {
	for _, name := range []string{"cosim-unset", "curve-sensor", "schedule-wraps", "second-environment-stamp", "set-after-noon",
		"set-on-design-day", "today-on-design-day", "namesakes", "user-defined"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			assertSameAsEnergyPlus(t, fixture.Text(t, fixture.Path("testdata/live/"+name+".idf")))
		})
	}
}

func TestAControllerWrittenAfterTheRecording(t *testing.T) {
	weather := chicago(t)
	text, _, _ := strings.Cut(fixture.Text(t, fixture.Path("testdata/live/edit-before.idf")), "EnergyManagementSystem:")
	building := fixture.Write(t, "building.idf", text)
	controller := fixture.Write(t, "controller.idf", `EnergyManagementSystem:Sensor,T,Z,Zone Mean Air Temperature;
EnergyManagementSystem:Sensor,E,,Electricity:Facility; EnergyManagementSystem:Sensor,Wind,,Site Wind Speed;
EnergyManagementSystem:ProgramCallingManager,M,AfterPredictorAfterHVACManagers,P; EnergyManagementSystem:Program,P,SET x = T + E + Wind;`)
	succeed(t, "record", building, "--weather", weather, "--out", building+".csv",
		"--also", "z:zone mean air temperature", "--also", "Electricity:Facility", "--also", "Site Wind Speed")
	replayed := succeed(t, "run", building, controller, "--data", building+".csv")
	assert.NotContains(t, replayed.stderr, "warning")
	assert.Equal(t, succeed(t, "cosim", building, controller, "--weather", weather, "--out", "-").stdout, replayed.stdout)

	for also, want := range map[string]string{"Site Wind Sped": "Did you mean Site Wind Speed?", "Y:Zone Air Temperature": "Its keys are Z"} {
		assert.Contains(t, erlrun("record", building, "--weather", weather, "--also", also).stderr, want)
	}
}

func TestEnergyPlusCrashIsAPlainMessage(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	dir := t.TempDir()
	o := erlrun("record", fixture.Path("testdata/live/energyplus-crashes.idf"), "--weather", chicago(t), "--out", filepath.Join(dir, "calls.csv"))
	assert.Equal(t, exitFailed, o.code)
	assert.Regexp(t, `^error: EnergyPlus crashed(.*\n){2,9}$`, o.stderr)
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestLogOfASimulationThatDiedAtOnce(t *testing.T) {
	model, dir := fixture.Path("testdata/live/log-with-no-timestep.idf"), t.TempDir()
	assert.Equal(t, exitFailed, erlrun("record", model, "--weather", chicago(t), "--dir", dir, "--out", dir+"/calls.csv").code)
	assert.Contains(t, erlrun("run", model, "--data", dir+"/calls.csv").stderr, "died before its first")
}

func TestOutputsFillInASensor(t *testing.T) {
	text := strings.Replace(fixture.Text(t, fixture.Path("testdata/live/edit-before.idf")), "Timestep,1;", "Timestep,1; SimulationControl,No,No,No,No,No;", 1)
	model := fixture.Write(t, "m.idf", text+"Output:Variable,*,Site Wind Speed,Timestep; Output:Variable,*,Zone Mean Radiant Temperature,Timestep;")
	succeed(t, "record", model, "--weather", chicago(t), "--from", "01/15", "--dir", model+".dir", "--out", model+".csv")
	extra := fixture.Write(t, "extra.idf", "EnergyManagementSystem:Sensor,R,Z,Zone Mean Radiant Temperature;"+
		"EnergyManagementSystem:ProgramCallingManager,M2,BeginTimestepBeforePredictor,Q; EnergyManagementSystem:Program,Q,SET seen = R;")
	filled := succeed(t, "run", model, extra, "--data", model+".csv", "--data", model+".dir/eplusout.eso", "--vars", "seen")
	assert.Contains(t, filled.stderr, "lacks R, so the replay is approximate")
	exact := table(t, succeed(t, "cosim", model, extra, "--weather", chicago(t), "--from", "01/15", "--out", "-", "--vars", "seen").stdout)
	for i, row := range table(t, filled.stdout)[1:] {
		assert.InDelta(t, toNumber(t, exact[i+1]["SEEN"]), toNumber(t, row["SEEN"]), 1e-6, row["TIME"])
	}
}
