package lint

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/model"
)

// checkBroken takes a text whose objects may be malformed too.
func checkBroken(text string) (Report, error) {
	var unread model.Errors
	m, err := model.Parse("m.idf", text)
	if err != nil && !errors.As(err, &unread) {
		return Report{}, err
	}
	return Check(Input{Model: m, ReadErrors: unread, Ignored: []string{"never-released", "stale-sensor", "dialect"}}), nil
}

// Each slip gives one finding, which underlines it, and whose edit leaves the model clean.
func TestEditsMendTheirSlips(t *testing.T) {
	for _, c := range [][3]string{
		{"SET Fan == T", "=", "Use one ="},
		{"SET Fan = T + 6\u200b", "\u200b", "a zero-width space"},
		{"SET Fan = T\u00a0+ 6", "\u00a0", "a no-break space"},
		{"SET Fan = T − 6", "−", "pasted"},
		{"IF T = 1,SET Fan = 1,ENDIF", "=", "=="},
		{"IF T => 1,SET Fan = 1,ENDIF", "=>", ">="},
		{"IF(T > 1),SET Fan = 1,ENDIF", "(", "a space"},
		{"IF T > 1,SET Fan = 1,END IF", "END", "one word"},
		{"IF T > 1,SET Fan = 1,ELSE IF T > 0,SET Fan = 2,ENDIF", "IF", "one word"},
		{"SET Fan = @Abbs T", "@Abbs", "@Abs"},
		{"Fan = T", "Fan", "SET"},
		{"SET Fan = 1,SET Fann = T", "Fann", "the actuator Fan"},
		{"SET offset = T,SET Fan = offset + ofset", "ofset", "offset"},
		{"IF Fan <> Null,SET Fan = T,ENDIF", "<>", "never true"},
		{"SET x = T\n  SET Fan = x", "", "a comma is missing"},
		{"SET Fan = T\nOutput:Variable,*,Zone Air Temperature,Hourly", "", "a semicolon is missing"},
	} {
		text := "! é\n" + fmt.Sprintf(surroundings, c[0])
		report, err := checkBroken(text)
		require.NoError(t, err)
		require.Len(t, report.Findings, 1, c[0])
		f, lines := report.Findings[0], strings.Split(text, "\n")
		line := []rune(lines[f.Pos.Line-1])
		assert.Equal(t, c[1], string(line[f.Pos.Column-1:f.EndColumn()-1]), c[0])
		assert.Contains(t, f.Error.Error(), c[2])

		change := f.Change()
		require.NotNil(t, change, c[0])
		lines[f.Pos.Line-1] = string(line[:change.Column-1]) + change.Text + string(line[change.EndColumn-1:])
		report, err = checkBroken(strings.Join(lines, "\n"))
		require.NoError(t, err)
		assert.Empty(t, warnings(report), lines[f.Pos.Line-1])
	}
}

func TestAMereLikenessGetsAHintAndNoEdit(t *testing.T) {
	const actuators = "EnergyManagementSystem:Actuator,DewPoint1,A,Schedule:Constant,Schedule Value;EnergyManagementSystem:Actuator,DewPoint2,B,Schedule:Constant,Schedule Value;"
	for _, program := range []string{"SET SetPoint1 = T", "SET DewPoint3 = T", "SET Fan = SetPoint1"} {
		report, err := checkBroken(actuators + fmt.Sprintf(surroundings, "SET Fan = T,SET DewPoint1 = 1,SET DewPoint2 = 2,"+program))
		require.NoError(t, err)
		require.Len(t, report.Findings, 1, program)
		assert.Contains(t, report.Findings[0].Fix, "DewPoint1")
		assert.Nil(t, report.Findings[0].Change(), program)
	}
}

func TestPastedSlipsGiveOneError(t *testing.T) {
	const manager = "EnergyManagementSystem:ProgramCallingManager,M,BeginTimestepBeforePredictor,P;\n"
	for text, want := range map[string]string{
		manager + "P,\n  IF Hour < 18,\n  RETURN,\n  ELSE,\n SET x = 1,\n  ENDIF;":         "its class line is missing",
		manager + "EnergyManagementSystem:Program, P, RETURN, !- Line 1 RETURN; !- Line 2": "swallows the semicolon",
		manager + "EnergyManagementSystem:Program,\n P\n IF Hour == 2,\n RETURN,\n ENDIF;": "a comma is missing",
		manager + "EnergyManagementSystem:Program,P,RETURN\n":                              "with a semicolon",
		"EnergyManagementSystem:Program,P,RETURN !- Line 1\n" + manager:                    "a semicolon is missing",
		"Timestep,4\n" + manager + "EnergyManagementSystem:Program,P,RETURN;":              "a semicolon is missing",
		manager + "EnergyManagementSystem:Program,P,SET y = 4\vSET y = 6;":                 "a line break (U+000B)",
	} {
		report, err := checkBroken(text)
		require.NoError(t, err)
		require.Equal(t, 1, report.Count(Error), text)
		for _, f := range report.Findings {
			if f.Severity == Error {
				assert.Contains(t, f.Error.Error(), want)
			}
		}
	}
}

func TestFindingInAProgramThatIsNeverCalled(t *testing.T) {
	report := check(t, "m.idf", "EnergyManagementSystem:Program,P,SET x = 1;")
	assert.Contains(t, report.Findings[1].Message, "(but P is never called)")
}

// An editor checks every half-typed text, and needs places that lie within it.
func FuzzCheck(f *testing.F) {
	for _, program := range []string{"SET x = @TrendValue T", "WHILE T <,RUN Q,ENDWHILE", "IF T <> Null,SET Fan = -T ^ 2,ELSE IF", "SET Fan = @CurveValue (T) 1 2"} {
		f.Add(fmt.Sprintf(surroundings, program))
	}
	f.Fuzz(func(t *testing.T, text string) {
		report, _ := checkBroken(text)
		for _, found := range report.Findings {
			assert.GreaterOrEqual(t, found.EndColumn(), found.Pos.Column)
			if change := found.Change(); change != nil {
				assert.LessOrEqual(t, change.Column, change.EndColumn)
			}
		}
	})
}
