package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/erlrun/erlrun/internal/fixture"
)

func useEmptyCache(t *testing.T) { t.Setenv("XDG_CACHE_HOME", t.TempDir()) }

// hut gives a small building with more objects in it, and its weather.
func hut(t *testing.T, more string) (model, weather string) {
	return fixture.Write(t, "hut.idf", fixture.Text(t, fixture.Path("testdata/conformance/hut.idf"))+more), fixture.Path("examples/weather/winter-week.epw")
}

func TestEveryNameCanBePasted(t *testing.T) {
	program := needEnergyPlus(t)
	useEmptyCache(t)
	model, weather := hut(t, "Output:VariableDictionary, IDF; Output:EnergyManagementSystem, Verbose, Verbose, None;\n")
	earlier := t.TempDir()
	spawn(t, 0, program, "-w", weather, "-d", earlier, model)
	for want, source := range map[string][]string{
		"is implied":                     nil,
		"is exact":                       {"--weather", weather},
		"keys of variables are only":     {"--data", earlier},
		"the actuators and the internal": {"--data", filepath.Join(earlier, "eplusout.mdd")},
	} {
		o := succeed(t, append([]string{"names", model, "--format", "idf"}, source...)...)
		assert.Contains(t, o.stderr, want)
		pasted, _ := hut(t, o.stdout)
		assert.Contains(t, spawn(t, 0, program, "-w", weather, "-d", t.TempDir(), pasted), "Completed Successfully", want)
	}
}

func TestNamesOfAModelWithWrongErl(t *testing.T) {
	needEnergyPlus(t)
	useEmptyCache(t)
	const erl = `Output:Diagnostics, DisplayAdvancedReportVariables;
EnergyManagementSystem:Sensor, T, Rom, Zone Mean Air Temperature;
EnergyManagementSystem:Actuator, A, Lamps, Lights, Nothing;
EnergyManagementSystem:OutputVariable, My Share, share, Averaged, ZoneTimestep, P, W;
EnergyManagementSystem:Program, P, SET share = (, IF;
`
	model, weather := hut(t, erl)
	first := succeed(t, "names", model, "--weather", weather)
	assert.Contains(t, first.stderr, "Asking EnergyPlus")
	for _, line := range []string{`variable +EMS +My Share \[W\]`, `variable +Room +Zone Mean Air Temperature \[C\]`, `meter +Electricity:Facility \[J\]`,
		`actuator +Lamps +Lights, Electricity Rate \[W\]`, `internal +Room +Zone Floor Area \[m2\]`, `South +Surface Inside Face Convection Classification Index`} {
		assert.Regexp(t, line, first.stdout)
	}
	assert.NotContains(t, first.stdout, " * ")

	otherErl, _ := hut(t, erl+"EnergyManagementSystem:GlobalVariable, g; ! a comment\n")
	again := succeed(t, "names", otherErl, "--weather", weather)
	assert.NotContains(t, again.stderr, "Asking EnergyPlus")
	assert.Equal(t, first.stdout, again.stdout)

	otherBuilding, _ := hut(t, erl+"Schedule:Constant, Newcomer, Any, 1;\n")
	assert.Contains(t, succeed(t, "names", otherBuilding, "--weather", weather, "--find", "newcomer", "--format", "json").stdout, `"key": "Newcomer"`)
}

func TestNamesOfAUserDefinedComponent(t *testing.T) {
	needEnergyPlus(t)
	useEmptyCache(t)
	_, weather := hut(t, "")
	assert.Contains(t, succeed(t, "names", fixture.Path("testdata/live/user-defined.idf"), "--weather", weather).stdout, "Primary Air Connection")
}

func TestARefusedNameIsShownWithItsLine(t *testing.T) {
	needEnergyPlus(t)
	useEmptyCache(t)
	model, weather := hut(t, `EnergyManagementSystem:Sensor, T, Rooom, Zone Mean Air Temperature;
EnergyManagementSystem:ProgramCallingManager, M, BeginTimestepBeforePredictor, P;
EnergyManagementSystem:Program, P, SET x = T;
`)
	for _, command := range [][]string{{"check"}, {"record", "--dir", t.TempDir()}, {"cosim", "--dir", t.TempDir()}} {
		o := erlrun(append(command, model, "--weather", weather)...)
		assert.Equal(t, exitFailed, o.code, command)
		assert.Regexp(t, `(?is)hut\.idf:30:35: .*Did you mean Room\b`, o.stdout+o.stderr, command)
	}
}
