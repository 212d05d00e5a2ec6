package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
	"github.com/parquet-go/parquet-go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/words"
)

// fuzzInput gives a command any file. It may refuse, with a message, and must not panic.
func fuzzInput(f *testing.F, seeds []string, command func(path string) []string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if o := erlrun(command(fixture.Write(t, "input", text))...); o.code != exitDone {
			assert.Contains(t, o.stderr, "error: ")
		}
	})
}

func firstLines(t testing.TB, path string, n int) string {
	return strings.Join(fixture.Lines(t, fixture.Path(path))[:n], "\n") + "\n"
}

func FuzzRecording(f *testing.F) {
	const eso = `Program Version,EnergyPlus, Version 25.2.0
1,5,Environment Title[],Latitude[deg],Longitude[deg],Time Zone[],Elevation[m]
2,8,Day of Simulation[],Month[],Day of Month[],DST Indicator[1=yes 0=no],Hour[],StartMinute[],EndMinute[],DayType
7,1,Environment,Site Outdoor Air Drybulb Temperature [C] !TimeStep
8,1,OFFICE,Zone Mean Air Temperature [C] !Hourly
End of Data Dictionary
1,RUN,  41.98, -87.92,  -6.00, 201.00
2,1, 5,15, 0, 1, 0.00,30.00,Monday
7,8.5
2,1, 5,15, 0, 1,30.00,60.00,Monday
7,8.1
2,1, 5,15, 0, 1, 0.00,60.00,Monday
8,22.5
End of Data
`
	program := fixture.Write(f, "p.idf", calledIDF+prefix+"Program,P,SET x = OutdoorT + RoomT;"+
		prefix+"Sensor,OutdoorT,Environment,Site Outdoor Air Drybulb Temperature;"+prefix+"Sensor,RoomT,Office,Zone Mean Air Temperature;")
	workbook, err := os.ReadFile(fixture.Path("testdata/recordings/layouts/excel-workbook.xlsx"))
	require.NoError(f, err)
	seeds := []string{eso, firstLines(f, "examples/economizer/calls.csv", 6), firstLines(f, "examples/economizer/eplusout.csv", 6),
		firstLines(f, "testdata/formats/calls-2.csv", 6), string(workbook)}
	seeds = append(seeds, zipOf(f, "calls.csv", seeds[1]), parquetOfLog(f))
	fuzzInput(f, seeds, func(path string) []string { return []string{"run", program, "--data", path, "--steps", "50"} })
}

func parquetOfLog(t testing.TB) string {
	type row struct {
		Time            time.Time
		OutdoorT, RoomT float64
	}
	var packed strings.Builder
	start := time.Date(2024, 5, 15, 0, 0, 0, 0, time.UTC)
	require.NoError(t, parquet.Write(&packed, []row{{start, 8, 21}, {start.Add(time.Hour), 9, 22}}))
	return packed.String()
}

func FuzzDictionary(f *testing.F) {
	seeds := []string{
		"Program Version,EnergyPlus\nVar Type (reported time step),Var Report Type,Variable Name [Units]\nZone,Average,Site Wind Speed [m/s]\nOutput:Meter,Electricity:Facility,hourly; !- [J]\n",
		"EnergyManagementSystem:Actuator Available,OFFICE,Zone Temperature Control,Heating Setpoint,[C]\nEnergyManagementSystem:InternalVariable Available,OFFICE,Zone Floor Area,[m2]\n",
	}
	fuzzInput(f, seeds, func(path string) []string {
		return []string{"names", fixture.Path("examples/economizer/economizer.idf"), "--data", path, "--format", "idf"}
	})
}

func FuzzDiff(f *testing.F) {
	const result = "time,Damper\n2017-05-15 00:15:00,0.5\n2017-05-15 00:30:00,\n"
	other := fixture.Write(f, "result.csv", result)
	f.Add(result)
	f.Add(",time,Damper\n0,15/5/2017 0:15,1\n1,15/5/2017 0:45,NA\n")
	f.Add(firstLines(f, "examples/economizer/eplusout.csv", 4))
	f.Fuzz(func(t *testing.T, text string) {
		path := fixture.Write(t, "input.csv", text)
		assert.LessOrEqual(t, erlrun("diff", other, path).code, exitRefused)
		assert.NotEqual(t, exitFailed, erlrun("diff", path, path).code, "a file differs from itself")
	})
}

func FuzzSweep(f *testing.F) {
	f.Add("Kp=0:1:0.5,2", "miss=@Abs (y - 1)", "Ki\n1\n2\n")
	f.Add("Kp=1", "y", ";Ki\n0;1,5\n")
	program := fixture.Write(f, "p.erl", "SET Kp = 1\nSET Ki = 2\nSET y = Kp * Hour + Ki")
	f.Fuzz(func(t *testing.T, param, measure, rows string) {
		o := erlrun("sweep", program, "--steps=2", "--shard=1/5000", "--param="+param, "--measure="+measure, "--rows="+fixture.Write(t, "rows.csv", rows))
		if o.code != exitDone {
			assert.NotEmpty(t, o.stderr)
		}
	})
}

func FuzzFormat(f *testing.F) {
	f.Add(debugged)
	f.Add(prefix + "Program,P,\r\nIF x, ! é\r\nWHILE y,\r\n\tSET z = 1, ENDWHILE,\r\nELSE,\r\nENDIF;")
	withoutBlanks := strings.NewReplacer(" ", "", "\t", "", "\x00", "").Replace
	f.Fuzz(func(t *testing.T, text string) {
		path := fixture.Write(t, "input.idf", text)
		if erlrun("fmt", "--write", path).code == exitDone {
			written, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.Equal(t, withoutBlanks(text), withoutBlanks(string(written)))
			assert.Equal(t, exitDone, erlrun("fmt", "--check", path).code)
		}
	})
}

// FuzzAdapter sends one request to a debugger that has stopped, which must then still answer.
func FuzzAdapter(f *testing.F) {
	f.Add("evaluate", `"expression": "why n", "context": "repl"`)
	f.Add("variables", `"variablesReference": 1, "start": 2, "count": 1`)
	f.Add("setBreakpoints", `"source": {"path": "m.idf"}, "breakpoints": [{"line": 9, "condition": "n > 1"}]`)
	f.Add("setExpression", `"expression": "n", "value": "2", "frameId": 1`)
	launch := `"steps": 8, "stopOnEntry": true, "set": {"RoomT": 20, "Limit": -1}, "model": ` + words.Quoted(fixture.Write(f, "m.idf", debugged))
	f.Fuzz(func(t *testing.T, command, arguments string) {
		var input strings.Builder
		for _, r := range [][2]string{{"launch", launch}, {"configurationDone"}, {"scopes"}, {command, arguments}, {"threads"}} {
			require.NoError(t, dap.WriteBaseMessage(&input, fmt.Appendf(nil, `{"command": %q, "arguments": {%s}}`, r[0], r[1])))
		}
		o := erlrunWithInput(input.String(), "dap")
		assert.NotContains(t, o.stdout, "a fault in erlrun itself")
		assert.Regexp(t, `"command":"(threads|disconnect)"|"terminated"`, o.stdout)
	})
}

func FuzzBindingFile(f *testing.F) {
	seeds := []string{
		fixture.Text(f, fixture.Path("examples/trend-log/bind.toml")),
		"[sensors]\nx = 'Space Temp'\nOutdoorT = { cse = 'x + import(log, 2)', unit = 'F' }\nRoomT = { willow = 'CELSIUS(x)' }\nFanOn = { willow = '[fan status] = \"On\"' }",
		"[sensors]\nall = { willow = '{[space temp], 1}' }\nw = { cse = 'importStr(log, 4)' }\nOutdoorT = { willow = 'SUM(all)' }\nRoomT = 1\nFanOn = { willow = 'w = \"On\"' }",
	}
	log := fixture.Write(f, "log.csv", firstLines(f, "examples/trend-log/ahu-1.csv", 4))
	fuzzInput(f, seeds, func(path string) []string {
		return []string{"run", fixture.Path("examples/trend-log/damper.idf"), "--data", log, "--bind", path}
	})
}

func FuzzDebugger(f *testing.F) {
	for _, seed := range []string{"break Economizer:3 if RoomT > 22\nc\nwhy Damper\nback 2\nprint 1 + RoomT", "goto 05/15 01:00\nset RoomT = 1\nwatch Damper\nrewind\nlist\nvars\nbt\ndelete 1"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, commands string) {
		o := erlrunWithInput(commands, "debug", fixture.Path("examples/economizer/economizer.idf"), "--data", fixture.Path("examples/economizer/eplusout.csv"), "--steps", "8")
		assert.LessOrEqual(t, o.code, exitRefused)
	})
}
