package lint

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/model"
)

func check(t *testing.T, name, text string) Report {
	t.Helper()
	m, err := model.Parse(name, text)
	require.NoError(t, err)
	return Check(Input{Model: m})
}

func warnings(r Report) []string {
	var codes []string
	for _, f := range r.Findings {
		if f.Severity != Note {
			codes = append(codes, f.Code)
		}
	}
	return codes
}

// The expected codes are model-labelled.
func TestReportedSlipsAndTheirCorrectedTwins(t *testing.T) {
	for _, line := range fixture.Lines(t, fixture.Path("testdata/conformance/lint.jsonl")) {
		var c struct{ Code, IDF, Corrected string }
		require.NoError(t, json.Unmarshal([]byte(line), &c))
		assert.Equal(t, []string{c.Code}, warnings(check(t, "slip.idf", c.IDF)), c.IDF)
		assert.Empty(t, warnings(check(t, "twin.idf", c.Corrected)), c.Corrected)
	}
}

const surroundings = `EnergyManagementSystem:Sensor,T,Office,Zone Mean Air Temperature;
EnergyManagementSystem:Actuator,Fan,Speed,Schedule:Constant,Schedule Value;
EnergyManagementSystem:ProgramCallingManager,M,BeginTimestepBeforePredictor,P;
EnergyManagementSystem:Program,P,%s;
`

func TestRules(t *testing.T) {
	const (
		global = ";EnergyManagementSystem:GlobalVariable,g"
		sub    = ";EnergyManagementSystem:Subroutine,S,"
		other  = ";EnergyManagementSystem:Program,Q,SET g = 1;EnergyManagementSystem:ProgramCallingManager,N,"
	)
	for _, c := range [][2]string{
		{"", "IF T > 20,SET x = 1,ELSEIF T <= 20,SET x = 2,ENDIF,SET Fan = x"},
		{"read-before-set", "IF T > 20,SET x = 1,ELSEIF T < 20,SET x = 2,ENDIF,SET Fan = x"},
		{"", "IF T > 20,SET x = 1,ENDIF,IF T > 20,SET Fan = x,ENDIF"},
		{"", "IF T > 20,SET x = 1,ELSE,RETURN,ENDIF,SET Fan = x"},
		{"", "SET i = 0,WHILE i < 3,SET x = T,SET i = i + 1,ENDWHILE,SET Fan = x"},
		{"read-before-set", "SET i = 0,WHILE i < T,SET x = T,SET i = i + 1,ENDWHILE,SET Fan = x"},
		{"", "RUN S,SET Fan = g" + global + sub + "SET g = T"},
		{"read-before-set", "RUN S,SET Fan = g" + global + sub + "IF T > 1,RETURN,ENDIF,SET g = T"},
		{"", "RUN S,IF T > 1,RETURN,ENDIF,SET Fan = g" + global + sub + "IF T > 1,RETURN,ENDIF,SET g = T"},
		{"", "SET Fan = g + T" + global + other + "BeginNewEnvironment,Q"},
		{"read-before-set", "SET Fan = g + T" + global + other + "EndOfZoneTimestepBeforeZoneReporting,Q"},
		{"read-before-set", "SET n = n + 1,SET Fan = n + T"},
		{"null-operand", "SET Fan = Fan + T"},
		{"", "IF Fan == Null,SET Fan = 0,ENDIF,SET Fan = Fan + T"},
		{"", "SET unread = @WarnEp T,SET Fan = 1"},
		{"", "SET Fan = T ^ -1"},
		{"operator-order", "SET Fan = T ^ -1 * 2"},
		{"operator-order", "SET Fan = -T ^ 2"},
		{"operator-order", "SET Fan = @Max T 20 + 1"},
		{"", "SET Fan = @Max T-20 0"},
		{"logic-operand", "SET Fan = T && SunIsUp"},
		{"", "IF Hour >= 0 && Hour < 6,SET Fan = T,ENDIF"},
		{"", "IF Holiday < 0,SET Fan = T,ENDIF"},
		{"", "IF Holiday == -6,SET Fan = T,ELSEIF Holiday == 5,SET Fan = 1,ENDIF"},
		{"", "IF Holiday >= 0,SET Fan = T,ENDIF"},
		{"constant-condition", "IF Holiday == -1,SET Fan = T,ENDIF"},
		{"constant-condition", "IF Holiday < -6,SET Fan = T,ENDIF"},
		{"constant-condition", "IF Holiday > 5,SET Fan = T,ENDIF"},
		{"read-before-set", "IF Holiday == 0,SET x = 1,ELSEIF Holiday > 0,SET x = T,ENDIF,SET Fan = x"},
		{"constant-condition", "IF Minute == 0,SET Fan = T,ENDIF"},
		{"constant-condition", "IF DayOfWeek <> 1 || DayOfWeek <> 7,SET Fan = T,ENDIF"},
		{"constant-condition", "IF Hour > 6 && Hour < 7,SET Fan = T,ENDIF"},
		{"", "IF T > 6 && T < 7,SET Fan = T,ENDIF"},
		{"constant-condition", "IF T > 20,SET Fan = 1,ELSEIF T > 25,SET Fan = 2,ENDIF"},
		{"sets-input", "SET Hour = Hour + 1,SET Fan = Hour + T"},
		{"trend-depth", "SET Fan = @TrendValue T 1"},
		{"recursion", "SET Fan = T,RUN P"},
		{"recursion", "SET Fan = T,RUN S" + sub + "RUN P"},
		{"", "SET Fan = T,RUN S,RUN S" + sub + "RETURN"},
		// The rules go on despite an error, and say nothing that the faulty line may have put right.
		{"syntax operator-order", "SET x = T +,SET Fan = 2 * x ^ 2"},
		{"syntax never-read", "SET x = T,IF x >,SET Fan = 1,ENDIF,SET spare = 1"},
		{"syntax", "ST x = T,SET Fan = x"},
		{"syntax", "SET Wärme = T,SET Fan = Wärme"},
		{"unknown-name", "SET Fan = T,RUN Subb;EnergyManagementSystem:Subroutine,Sub,RETURN"},
		{"cleared-builtin", "SET Fan = T * TimeStepsPerHour"},
	} {
		assert.Equal(t, c[0], strings.Join(warnings(check(t, "case.idf", fmt.Sprintf(surroundings, c[1]))), " "), c[1])
	}
}

func TestBareProgramsHaveSensorsAndResults(t *testing.T) {
	assert.Empty(t, warnings(check(t, "p.erl", "SET offset = 2\nSET heat = offset - RoomTemp")))
	assert.Equal(t, []string{"never-set"}, warnings(check(t, "p.erl", "SET offset = 2\nSET heat = ofset - RoomTemp")))
}

func TestFindsTheMissingAndInTheOutpatientPrototype(t *testing.T) {
	m, err := model.Load(fixture.Shared(t, "conformance/replays/OutPatientHealthCare/model.idf.gz"))
	require.NoError(t, err)
	var lines []string
	for _, f := range Check(Input{Model: m}).Findings {
		if f.Code == "ignored-operand" {
			lines = append(lines, f.Text)
		}
	}
	require.Len(t, lines, 1)
	assert.Contains(t, lines[0], "DaylightSavings==1 DayOfWeek>1")
}

func TestEveryCodeIsInTheManual(t *testing.T) {
	page := fixture.Text(t, fixture.Path("docs/check.md"))
	for _, rule := range Rules {
		assert.Contains(t, page, "| `"+rule.Code+"` |")
	}
}

func TestSARIFKeepsTextAsText(t *testing.T) {
	var out strings.Builder
	require.NoError(t, check(t, "my model.idf", fmt.Sprintf(surroundings, "SET [a](1){0} = T,SET Fan = 1")).WriteSARIF(&out, "1"))
	var log sarifLog
	require.NoError(t, json.Unmarshal([]byte(out.String()), &log))
	first := log.Runs[0].Results[0]
	assert.Contains(t, first.Message.Text, `\[a\](1){{0}} is set and never read`)
	assert.Equal(t, "my%20model.idf", first.Locations[0].PhysicalLocation.Artifact.URI)
}
