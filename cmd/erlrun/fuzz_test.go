package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/erlrun/erlrun/internal/fixture"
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
	seeds := []string{eso, firstLines(f, "examples/economizer/calls.csv", 6), firstLines(f, "examples/economizer/eplusout.csv", 6)}
	fuzzInput(f, seeds, func(path string) []string { return []string{"run", program, "--data", path, "--steps", "50"} })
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
