package pack

import (
	"archive/zip"
	"bytes"
	"debug/macho"
	"debug/pe"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/cmd/internal/fmu"
	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

func plan(t *testing.T, text string, o Options) (*Unit, description) {
	m, err := model.Parse("m.idf", strings.ReplaceAll(text, "EMS:", "EnergyManagementSystem:"))
	require.NoError(t, err)
	p, err := interp.Compile(m, interp.Options{})
	require.NoError(t, err)
	u, err := New(m, p, o)
	require.NoError(t, err)
	content, err := u.describe("")
	require.NoError(t, err)
	var d description
	require.NoError(t, xml.Unmarshal(content, &d))
	return u, d
}

func TestPorts(t *testing.T) {
	_, d := plan(t, "EMS:Sensor, T, <a> & \"b\", Air; EMS:Sensor, é<\tx, a, b; EMS:Actuator, Heat, a, b, c; ExternalInterface:Variable, Price, 1;"+
		"EMS:OutputVariable, Echo, T, Averaged, ZoneTimestep; EMS:ProgramCallingManager, M, BeginTimestepBeforePredictor, P;"+
		"EMS:Program, P, SET gap = T + Holiday + WarmupFlag, SET Heat = gap;", Options{Vars: []string{"all"}, Set: map[string]float64{"t": 20.5}})
	var ports []string
	for _, v := range d.Variables {
		ports = append(ports, v.Causality+" "+v.Name)
	}
	assert.Equal(t, []string{"input Holiday", "input T", "input é<-U+0009-x", "input Price",
		"output Heat", "output Heat-overriding", "output gap", "parameter start-year"}, ports)
	assert.Equal(t, `sensor: <a> & "b", Air, Echo`, d.Variables[1].Description)
	assert.Equal(t, "20.5", d.Variables[1].Real.Start)
}

func TestUnits(t *testing.T) {
	_, d := plan(t, `Version, 9.3;
		EMS:Sensor, Air, Z, zone air temperature; EMS:Sensor, Outside, , Site Outdoor Air Drybulb Temperature; EMS:Sensor, Old, F, Fan Electric Power;
		EMS:Sensor, Meter, , Electricity:Facility; EMS:Sensor, Plan, S, Schedule Value; EMS:Sensor, Misspelt, Z, Zone Air Temperatur;
		EMS:Sensor, Own, EMS, Lift; EMS:InternalVariable, Area, Z, Zone Floor Area;
		EMS:Actuator, Flow, F, Fan, Fan Air Mass Flow Rate; EMS:Actuator, Rise, F, Fan, Fan Pressure Rise; EMS:Actuator, Level, S, Schedule:Constant, Schedule Value;
		EMS:GlobalVariable, Gap, Odd, Torn;
		EMS:OutputVariable, Lift, Gap, Averaged, ZoneTimestep, , deltac; EMS:OutputVariable, Set Level, Level, Averaged, ZoneTimestep, , %;
		EMS:OutputVariable, Other, Odd, Averaged, ZoneTimestep, , widgets; EMS:OutputVariable, Wrong, Rise, Averaged, ZoneTimestep, , W;
		EMS:OutputVariable, One, Torn, Averaged, ZoneTimestep, , W; EMS:OutputVariable, Two, Torn, Averaged, ZoneTimestep, , J;`, Options{})
	got := map[string]string{}
	for _, v := range d.Variables {
		if v.Real != nil {
			got[v.Name] = v.Real.Unit
			assert.Equal(t, v.Real.Unit == "K", v.Real.IsDifference, v.Name)
		}
	}
	assert.Equal(t, map[string]string{"Air": "degC", "Outside": "degC", "Old": "W", "Meter": "J", "Plan": "", "Misspelt": "", "Own": "K", "Area": "m2",
		"Flow": "kg/s", "Rise": "Pa", "Level": "%", "Gap": "K", "Odd": "", "Torn": ""}, got)
	assert.Len(t, d.Units.Unit, 8)
	assert.Contains(t, d.Units.Unit, unitDefinition{"Pa", si{Kg: 1, M: -1, S: -2}})

	_, d = plan(t, "EMS:Sensor, Plan, S, Schedule Value;", Options{})
	assert.Nil(t, d.Units)
}

// The GUID is the resource's fingerprint, and an importer must import the FMU again whenever it changes.
func TestTheResourceIsAsInTheFirstRelease(t *testing.T) {
	u, _ := plan(t, "EMS:Sensor,T,,X;EMS:Program,P,SET y = T;", Options{})
	u.resource.Model.Warnings = model.Errors{{}}
	resource, err := json.Marshal(u.resource)
	require.NoError(t, err)
	assert.Equal(t, "{6115ea46-2d5e-8e8e-a0b2-e060d13f6db8}", fmu.GUID(resource), string(resource))
}

func TestDefaultExperiment(t *testing.T) {
	const day = 86400
	for _, c := range []struct {
		text, year string
		want       experiment
	}{
		{"Timestep, 6;", "2017", experiment{0, day, "600"}},
		{"RunPeriod, A, 3, 1, 2024, 3, 2, 2024; RunPeriod, B, 7, 1, , 7, 2;", "2024", experiment{60 * day, 62 * day, "900"}},
		{"RunPeriod, A, 1, 1, , 12, 31, , Monday;", "2007", experiment{0, 365 * day, "900"}},
	} {
		_, d := plan(t, c.text, Options{})
		assert.Equal(t, c.want, d.Experiment, c.text)
		assert.Equal(t, c.year, d.Variables[0].Integer.Start, c.text)
	}
}

func appendAll[T any](data []byte, value T) []byte {
	data, _ = binary.Append(data, binary.LittleEndian, value)
	return data
}

// windowsLibrary makes a DLL that has nothing but the names of its exports.
func windowsLibrary(names []string) []byte {
	const address, offset, directory = 0x1000, 0x200, 40
	section := appendAll(nil, [directory / 4]uint32{6: uint32(len(names)), 8: address + directory})
	var texts []byte
	for _, name := range names {
		section = appendAll(section, uint32(address+directory+4*len(names)+len(texts)))
		texts = append(texts, name+"\x00"...)
	}
	section = append(section, texts...)
	optional := pe.OptionalHeader64{Magic: 0x20b, NumberOfRvaAndSizes: 16, DataDirectory: [16]pe.DataDirectory{{VirtualAddress: address}}}
	file := appendAll(nil, [0x44]byte{'M', 'Z', 0x3c: 0x40, 0x40: 'P', 'E'})
	file = appendAll(file, pe.FileHeader{Machine: pe.IMAGE_FILE_MACHINE_AMD64, NumberOfSections: 1, SizeOfOptionalHeader: uint16(binary.Size(optional)), Characteristics: pe.IMAGE_FILE_DLL})
	file = appendAll(appendAll(file, optional), pe.SectionHeader32{VirtualAddress: address, SizeOfRawData: uint32(len(section)), PointerToRawData: offset})
	return append(append(file, make([]byte, offset-len(file))...), section...)
}

func macLibrary(names []string) []byte {
	const offset = 32 + 24
	var symbols, texts []byte
	for _, name := range names {
		symbols = appendAll(symbols, macho.Nlist64{Name: uint32(len(texts)), Type: 0x0f})
		texts = append(texts, "_"+name+"\x00"...)
	}
	file := appendAll(appendAll(nil, macho.FileHeader{Magic: macho.Magic64, Cpu: macho.CpuArm64, Type: macho.TypeDylib, Ncmd: 1, Cmdsz: 24}), uint32(0))
	file = appendAll(file, macho.SymtabCmd{Cmd: macho.LoadCmdSymtab, Len: 24, Symoff: offset, Nsyms: uint32(len(names)), Stroff: uint32(offset + len(symbols)), Strsize: uint32(len(texts))})
	return append(append(file, symbols...), texts...)
}

func TestOneArchiveServesSeveralPlatforms(t *testing.T) {
	windows := fixture.Write(t, "misnamed.so", string(windowsLibrary(strings.Fields(required))))
	mac := fixture.Write(t, "liberlfmu.dylib", string(macLibrary(strings.Fields(required))))
	libraries, err := ReadLibraries([]string{windows, mac})
	require.NoError(t, err)
	u, _ := plan(t, "Timestep, 4;", Options{Path: "models/2 zones.idf.gz"})
	var out bytes.Buffer
	require.NoError(t, u.Write(&out, libraries))
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	require.NoError(t, err)
	var names []string
	for _, f := range archive.File {
		names = append(names, f.Name)
	}
	assert.Equal(t, []string{"binaries/darwin64/erl_2_zones.dylib", "binaries/win64/erl_2_zones.dll", "modelDescription.xml", "resources/model.json"}, names)

	_, err = ReadLibraries([]string{windows, windows})
	require.ErrorContains(t, err, "are both for win64")
	assert.Equal(t, "Windows (x86-64)", libraries[0].String())
	assert.Equal(t, "macOS (ARM64)", libraries[1].String())
}

func TestAnFMUForOtherComputersGetsAWarning(t *testing.T) {
	otherProcessor, otherSystem := Library{system: runtime.GOOS, processors: []string{"386"}}, Library{system: "plan9", processors: []string{runtime.GOARCH}}
	assert.Len(t, NotForThisComputer([]Library{otherProcessor, otherSystem}), 1)
	assert.Empty(t, NotForThisComputer([]Library{otherSystem, {system: runtime.GOOS, processors: []string{"386", runtime.GOARCH}}}))
}

func TestLibrariesAreFoundThroughALink(t *testing.T) {
	program, err := filepath.EvalSymlinks(fixture.Write(t, "erlrun", ""))
	require.NoError(t, err)
	want := []string{filepath.Join(filepath.Dir(program), "liberlfmu.so"), filepath.Join(filepath.Dir(program), "erlfmu.dll")}
	for _, path := range want {
		require.NoError(t, os.WriteFile(path, nil, 0o600))
	}
	link := filepath.Join(t.TempDir(), "erlrun")
	fixture.Need(t, os.Symlink(program, link) == nil, "the right to make links")
	found, err := FindLibraries(link)
	require.NoError(t, err)
	assert.Equal(t, want, found)
}

func TestAnotherLibraryIsRefused(t *testing.T) {
	for _, build := range []func([]string) []byte{windowsLibrary, macLibrary} {
		_, err := identify(build(strings.Fields(strings.Replace(required, "fmi2DoStep", "step", 1))))
		assert.EqualError(t, err, "it lacks the function fmi2DoStep")
	}
}

func FuzzWindowsExports(f *testing.F) {
	f.Add(windowsLibrary([]string{"fmi2DoStep", "fmi2Reset"}))
	f.Fuzz(func(t *testing.T, content []byte) {
		if file, err := pe.NewFile(bytes.NewReader(content)); err == nil {
			assert.LessOrEqual(t, len(fromPE(file).exports), len(content)/4)
		}
	})
}
