package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/erlrun/erlrun/internal/fixture"
)

const twoActuators = `
	EnergyManagementSystem:Sensor, T, Office, Zone Air Temperature;
	EnergyManagementSystem:Actuator, Right, A, Schedule:Constant, Schedule Value;
	EnergyManagementSystem:Actuator, Wrong, B, Schedule:Constant, Schedule Value;
	EnergyManagementSystem:ProgramCallingManager, M, BeginTimestepBeforePredictor, P;
	EnergyManagementSystem:Program, P, SET Right = T, SET Wrong = T;`

func TestReportOverlaysTheLogAndPutsADisagreementFirst(t *testing.T) {
	t.Parallel()
	data := fixture.Write(t, "log.csv", "time,T,Right,Wrong\n2024-01-01 00:00,1,1,1\n2024-01-01 00:15,2,2,9\n2024-01-01 00:30,3,3,3\n")
	page := reportOf(t, exitDone, fixture.Write(t, "two.idf", twoActuators), "--data", data)
	assert.Contains(t, page, "The worst is Wrong")
	s := browse(t, page)
	assert.Equal(t, []string{"Wrong", "Right", "T"}, s.Names)
	assert.Equal(t, []string{"differs", "", ""}, s.Flags)
	assert.Equal(t, []string{"Wrong | 2024-01-01 00:15"}, s.Marked)
	assert.Equal(t, []string{"logged", "logged", ""}, s.Others)
	assert.Equal(t, []string{"9", "3", "3"}, s.Highs, "both lines are on one scale")
	assert.NotEqual(t, s.Lines[0], s.OtherLines[0])
	assert.Equal(t, s.Lines[1], s.OtherLines[1])
}

func TestReportOf700ChartsFoldsConstantsAndDrawsWhatIsInView(t *testing.T) {
	t.Parallel()
	var source strings.Builder
	for i := range 350 {
		fmt.Fprintf(&source, "SET fixed%d = %d\nSET moving%d = CurrentTime\n", i, i, i)
	}
	s := browse(t, reportOf(t, exitDone, fixture.Write(t, "wide.erl", source.String()), "--steps", "8"))
	assert.Len(t, s.Names, 700)
	assert.Len(t, s.Unfolded, 350)
	assert.NotContains(t, strings.Join(s.Unfolded, " "), "fixed")
	assert.Positive(t, s.Drawn)
	assert.Less(t, s.Drawn, 30)
}

func TestReportOfTestsShadesWhereACheckFailed(t *testing.T) {
	t.Parallel()
	s := browse(t, pageOf(t, "test", exitFailed, fixture.Path("examples/trend-log/damper.test.toml")))
	const when = " | 2024-04-17 09:00 | 2024-04-17 09:15 | 2024-04-17 09:30 | 2024-04-17 09:45 | 2024-04-17 10:00"
	assert.Equal(t, []string{"Damper * 100" + when, "Damper" + when, "OA_Damper" + when}, s.Marked)
	assert.Equal(t, []string{"failed", "", ""}, s.Flags)
	assert.Equal(t, "OA_Damper", s.Others[0])
	assert.Equal(t, []string{"OA_Damper == 0", "OA_Damper", "FanOn"}, s.LastCase)
}

func TestReportOfTestsListsACaseThatCannotRun(t *testing.T) {
	page := pageOf(t, "test", exitRefused, fixture.Write(t, "a.test.toml", "model = '<img>.idf'\n[[case]]\nname = 'n'\n[[case.step]]\ntime = '2017-05-15 08:00'\nexpect = { x = 1 }"))
	assert.Contains(t, page, "the file could not be run")
	assert.Contains(t, page, "&lt;img&gt;.idf")
	assert.NotContains(t, page, "<img")
}

func TestReportOfASweep(t *testing.T) {
	t.Parallel()
	model := fixture.Write(t, "bowl.erl", "SET a = 3\nSET b = 2\nSET c = 0\nSET x = 1 + ((a - 3)^2) + ((b - 2)^2) + c + (0 / (a + b - 2))")
	for _, c := range []struct {
		params, lowest string
		code           int
		plots, failed  []string
	}{
		{"--param a=1:4:1", "a = 3", exitDone, []string{"x.mean against a: 1 lines, 0 cells"}, []string{}},
		{"--param a=1:4:1 --param b=1,2", "a = 3, b = 2", exitFailed,
			[]string{"x.mean against a: 2 lines, 0 cells", "x.mean against b: 4 lines, 0 cells", "b against a: 0 lines, 7 cells"},
			[]string{"a = 1, b = 1: failed", "a = 1, b = 1: failed", "a = 1, b = 1: failed"}},
		{"--param a=2,3 --param b=1,2 --param c=0,5", "a = 3, b = 2, c = 0", exitDone,
			[]string{"x.mean against a: 1 lines, 0 cells", "x.mean against b: 1 lines, 0 cells", "x.mean against c: 1 lines, 0 cells"}, []string{}},
	} {
		page := pageOf(t, "sweep", c.code, append(strings.Fields(c.params), model, "--steps", "4", "--measure", "x")...)
		s := browseWith(t, page, "use-sweep.js")
		assert.Equal(t, []string{"The lowest is 1, at " + c.lowest + ".", "The lowest is 4, at " + c.lowest + "."}, s.Findings)
		assert.Contains(t, s.Ringed, c.lowest+": 1")
		assert.Equal(t, c.plots, s.Plots)
		assert.Equal(t, c.failed, s.Failed)
		assert.Equal(t, c.code == exitFailed, strings.Contains(page, "division by zero"))
	}
}

func TestReportOfADiffOverlaysBothAndShadesWhereTheyDiffer(t *testing.T) {
	t.Parallel()
	const rows = "time,Same,<img>\n2024-01-01 00:00,1,1\n2024-01-01 00:15,2,%s\n2024-01-01 00:30,3,3\n"
	s := browse(t, pageOf(t, "diff", exitFailed, fixture.Write(t, "a.csv", fmt.Sprintf(rows, "2")), fixture.Write(t, "b.csv", fmt.Sprintf(rows, "2.0000001"))))
	assert.Equal(t, []string{"<img>", "Same"}, s.Names)
	assert.Equal(t, []string{"b.csv", "b.csv"}, s.Others)
	assert.Equal(t, []string{"<img> | 2024-01-01 00:15"}, s.Marked)
	assert.Equal(t, s.Lines[1], s.OtherLines[1])
	assert.Zero(t, s.Images)
}
