package lint

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/fixture"
)

// inHut puts EMS objects, whose classes may be shortened to EMS:, into a one-room building.
func inHut(t *testing.T, objects string) string {
	return strings.ReplaceAll(objects, "EMS:", ems.Prefix) + fixture.Text(t, fixture.Path("testdata/conformance/hut.idf"))
}

func program(name, point, lines string) string {
	return fmt.Sprintf("EMS:ProgramCallingManager,Call%s,%s,%[1]s;EMS:Program,%[1]s,%[3]s;\n", name, point, lines)
}

func findingsOf(t *testing.T, objects, code string) []Finding {
	t.Helper()
	report := check(t, "hut.idf", inHut(t, objects))
	require.Zero(t, report.Count(Error), objects)
	return slices.DeleteFunc(report.Findings, func(f Finding) bool { return f.Code != code })
}

func TestPitfallsAndTheirCorrectedTwins(t *testing.T) {
	codes := []string{"late-actuator", "ignored-override", "actuator-value", "trend-on-actuator", "stuck-actuator",
		"unset-output", "stale-variable", "reads-own-override", "random-warm-up", "partial-total"}
	for i, line := range fixture.Lines(t, fixture.Path("testdata/conformance/pitfalls.jsonl")) {
		var c struct{ EnergyPlus, EMS, Corrected string }
		require.NoError(t, json.Unmarshal([]byte(line), &c))
		assert.Len(t, findingsOf(t, c.EMS, codes[i]), 1, c.EnergyPlus)
		assert.Empty(t, findingsOf(t, c.Corrected, codes[i]), c.EnergyPlus)
	}
}

const (
	afterInit       = "BeginZoneTimestepAfterInitHeatBalance"
	beforePredictor = "BeginTimestepBeforePredictor"
	afterManagers   = "AfterPredictorAfterHVACManagers"
	insideLoop      = "InsideHVACSystemIterationLoop"
	systemEnd       = "EndOfSystemTimestepBeforeHVACReporting"
	zoneEnd         = "EndOfZoneTimestepBeforeZoneReporting"
	afterReports    = "EndOfZoneTimestepAfterZoneReporting"

	plugs     = "EMS:Actuator,a,Plugs,ElectricEquipment,Electricity Rate;"
	lampsPlan = "EMS:Actuator,a,Day,Schedule:Compact,Schedule Value;"
	heating   = "EMS:Actuator,a,HeatSp,Schedule:Constant,Schedule Value;"
	cooling   = "EMS:Actuator,c,CoolSp,Schedule:Constant,Schedule Value;Schedule:Constant,Plan,Any,25;EMS:Sensor,plan,Plan,Schedule Value;"
	joules    = "EMS:Sensor,s,Ideal,Zone Ideal Loads Supply Air Total Heating Energy;EMS:GlobalVariable,g;"
	shown     = "EMS:GlobalVariable,g;EMS:OutputVariable,out,g,Averaged,ZoneTimestep;"
	fin       = "Schedule:Compact,Clear,Any,Through: 12/31,For: AllDays,Until: 24:00,0;EMS:Actuator,a,Clear,Schedule:Compact,Schedule Value;" +
		"Shading:Building:Detailed,Fin,Clear,4,-2,-0.3,4,-2,-0.3,0,6,-0.3,0,6,-0.3,4;"
)

func TestKindsOfPitfall(t *testing.T) {
	const (
		node  = "SetpointManager:Scheduled,M,Temperature,HeatSp,Supply;EMS:Actuator,a,Supply,System Node Setpoint,Temperature Setpoint;"
		curve = "EMS:CurveOrTableIndexVariable,i,C;"
	)
	at := func(point, lines string) string { return program("P", point, lines) }
	for _, c := range []struct{ code, found, clean string }{
		{"late-actuator", lampsPlan + at(beforePredictor, "SET a = Hour"), lampsPlan + at(afterInit, "SET a = Hour")},
		{"late-actuator", heating + at(afterManagers, "SET a = Hour"), heating + at(beforePredictor, "SET a = Hour")},
		{"late-actuator", plugs + at(zoneEnd, "RUN S") + "EMS:Subroutine,S,SET a = Hour;", plugs + at(zoneEnd, "SET a = 5")},
		{"late-output", shown + at(afterReports, "SET g = Hour"), shown + at(zoneEnd, "SET g = Hour")},
		{"ignored-override", node + at(beforePredictor, "SET a = 30"), node + at(afterManagers, "SET a = 30")},
		{"ignored-override", fin + at(afterInit, "SET a = 1"), fin + at(afterInit, "SET a = 1") + "ShadowCalculation,PolygonClipping,Timestep;"},
		{"actuator-value", "EMS:Actuator,a,Four,Schedule:Constant,Schedule Value;" + at(afterInit, "SET mode = 5,SET a = mode"), heating + at(afterInit, "SET a = 5")},
		{"stuck-actuator", plugs + at(afterInit, "IF (a < 5) && (Hour > 3),SET a = 5,ENDIF"), plugs + at(afterInit, "IF (a < 5) || (Hour > 3),SET a = 5,ENDIF")},
		{"stuck-actuator", plugs + at(afterInit, "IF a <> 5,SET a = 5,ENDIF"), plugs + at(afterInit, "IF a == 5,SET a = 6,ELSE,SET a = 5,ENDIF")},
		{"unset-output", shown + "EMS:Program,Q,SET g = 1;" + at(zoneEnd, "RETURN"), shown + at("BeginNewEnvironment", "SET g = 1")},
		{"stale-variable", shown + at(afterInit, "SET x = g") + program("Q", beforePredictor, "SET g = Hour"), shown + at(afterInit, "SET x = g") + program("Q", zoneEnd, "SET g = Hour")},
		{"reads-own-override", plugs + "EMS:Sensor,s,Plugs,Electric Equipment Electricity Rate;" + at(afterInit, "SET x = s / 2,SET a = x"),
			plugs + "EMS:Sensor,s,Plugs,Electric Equipment Electricity Rate;" + at(afterInit, "IF s > 9,SET a = 9,ENDIF")},
		{"random-warm-up", plugs + at(afterInit, "SET x = @RandomNormal 0 1 (0-3) 3,IF x > 0,SET a = 9,ELSE,SET a = 0,ENDIF"), shown + at(afterInit, "SET g = @RandomUniform 0 1")},
		{"partial-total", joules + at(zoneEnd, "SET g = g + s"), joules + at(systemEnd, "SET g = g + s")},
		{"zero-at-setup", cooling + at(beforePredictor, "SET x = plan + 1,SET c = x"), cooling + at(beforePredictor, "IF plan <> 0,SET c = plan,ENDIF")},
		{"zero-at-setup", cooling + at(beforePredictor, "IF plan < 30,SET c = plan,ENDIF"), cooling + heating + at(beforePredictor, "SET c = plan,SET a = plan - 2")},
		{"stale-sensor", "EMS:Sensor,s,RoomAir,System Node Temperature;" + at(insideLoop, "SET x = s"), "EMS:Sensor,s,Supply,System Node Temperature;" + at(insideLoop, "SET x = s")},
		{"ignored-operand", curve + "Curve:QuadLinear,C,1,1,1,1,1,0,9,0,9,0,9,0,9;" + at(zoneEnd, "SET x = @CurveValue i 1 2 3 4"),
			curve + "Curve:Linear,C,0,10,0,100;" + at(zoneEnd, "SET x = @CurveValue i 1 0 0 0 0")},
	} {
		assert.Len(t, findingsOf(t, c.found, c.code), 1, c.found)
		assert.Empty(t, findingsOf(t, c.clean, c.code), c.clean)
	}
}

func TestMovingAManagerIsAnEditOnlyWhereNothingElseChanges(t *testing.T) {
	sure := findingsOf(t, plugs+program("P", beforePredictor, "SET a = Hour"), "late-actuator")
	require.Len(t, sure, 1)
	assert.Equal(t, beforePredictor, sure[0].Text)
	assert.Equal(t, afterInit, sure[0].Edit.Text)

	unsure := findingsOf(t, plugs+"EMS:Sensor,s,Lamps,Lights Electricity Rate;"+program("P", beforePredictor, "SET a = s"), "late-actuator")
	require.Len(t, unsure, 1)
	assert.Nil(t, unsure[0].Edit, "the sensor would lag at the earlier point")
}
