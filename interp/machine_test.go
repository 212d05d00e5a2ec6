package interp_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// compile takes a bare program, or an IDF in which EMS: stands for the long prefix.
func compile(t testing.TB, text string, options interp.Options) *interp.Program {
	t.Helper()
	name := "p.erl"
	if strings.Contains(text, "EMS:") {
		name, text = "p.idf", strings.ReplaceAll(text, "EMS:", "EnergyManagementSystem:")
	}
	m, err := model.Parse(name, text)
	require.NoError(t, err)
	program, err := interp.Compile(m, options)
	require.NoError(t, err, text)
	return program
}

func hour(n int) interp.Clock {
	return interp.ClockAt(time.Date(2024, 1, 15, n, 0, 0, 0, time.UTC), time.Hour)
}

func get(m *interp.Machine, name string) string {
	return m.Get(must(m.Program().Lookup(name))).String()
}

func TestCallingPointsRunInEnergyPlusOrder(t *testing.T) {
	var text string
	var want []string
	for point := interp.EndOfZoneTimestepAfterZoneReporting; point >= 0; point-- {
		text += fmt.Sprintf("EMS:Program,At%s,SET x = 1; EMS:ProgramCallingManager,%[1]s,%[1]s,At%[1]s;", point)
		want = append([]string{"At" + point.String()}, want...)
	}
	m, trace := compile(t, text, interp.Options{}).NewMachine(), &recorder{}
	m.SetTracer(trace)
	require.NoError(t, m.Step(hour(0)))
	assert.Equal(t, want, trace.programs)
}

type recorder struct{ programs, values []string }

func (*recorder) Before(*interp.Machine, *interp.Event) {}
func (r *recorder) After(_ *interp.Machine, e *interp.Event) {
	r.programs, r.values = append(r.programs, e.Statement.Program), append(r.values, e.Value.String())
}

func TestRunErrorsAreTyped(t *testing.T) {
	m := compile(t, "EMS:Sensor,T,Z,V; EMS:ProgramCallingManager,M,BeginTimestepBeforePredictor,P;\nEMS:Program,P,RUN S;\nEMS:Subroutine,S,SET a = 1,\n SET b = 2 * T;", interp.Options{}).NewMachine()
	var failure *interp.RunError
	require.ErrorAs(t, m.Step(hour(3)), &failure)
	assert.Equal(t, model.Position{File: "p.idf", Line: 4, Column: 14}, failure.Problem.Pos)
	assert.Equal(t, []string{"unset", "T", "S", "P"}, []string{failure.Problem.Code, failure.Variable, failure.Problem.Program, failure.Calls[0].Program})
	assert.Equal(t, 3, failure.Clock.Hour)
	assert.Equal(t, "1", get(m, "a"), "the state is intact")
}

func TestHostErrorStopsTheStep(t *testing.T) {
	offline, calls := errors.New("offline"), 0
	m := compile(t, "SET a = 1 + (@Ask)", interp.Options{Functions: []interp.Function{{Name: "@Ask", Call: func([]float64) (float64, error) {
		calls++
		return 0, offline
	}}}}).NewMachine()
	require.ErrorIs(t, m.Step(hour(0)), offline)
	assert.Equal(t, 1, calls, "the rehearsal does not call the host")
}

func TestBudgetBoundsAStep(t *testing.T) {
	const loop = "SET i = 0\nWHILE i < 100\nSET i = i + 1\nENDWHILE"
	require.NoError(t, compile(t, loop, interp.Options{Budget: 198}).NewMachine().Step(hour(0)))
	var failure *interp.RunError
	require.ErrorAs(t, compile(t, loop, interp.Options{Budget: 197}).NewMachine().Step(hour(0)), &failure)
	assert.Equal(t, "budget", failure.Problem.Code)
}

func TestEndlessLoopIsLeftAsInEnergyPlus(t *testing.T) {
	m, warnings := compile(t, "SET i = 0\nWHILE 1\nSET i = i + 1\nENDWHILE", interp.Options{Unset: interp.UnsetError}).NewMachine(), 0
	m.OnWarning(func(*interp.RunError) { warnings++ })
	require.NoError(t, m.Step(hour(0)))
	assert.Equal(t, "1000002", get(m, "i"))
	assert.Equal(t, 1, warnings)
}

func TestSensorsAndClockAreRefreshedBeforeEachPoint(t *testing.T) {
	m := compile(t, `EMS:Sensor,T,Z,V; EMS:GlobalVariable,seen; EMS:TrendVariable,Log,T,2;
		EMS:ProgramCallingManager,M,BeginTimestepBeforePredictor,P; EMS:ProgramCallingManager,N,EndOfZoneTimestepBeforeZoneReporting,Q;
		EMS:Program,P,SET T = 99,SET Hour = 99; EMS:Program,Q,SET seen = T + Hour + (@TrendValue Log 1);`, interp.Options{}).NewMachine()
	m.Set(must(m.Program().Lookup("T")), 20)
	require.NoError(t, m.Step(hour(1)))
	assert.Equal(t, "21", get(m, "seen"))
	require.NoError(t, m.Step(hour(2)))
	assert.Equal(t, "42", get(m, "seen"))
}

func TestCurveFollowsItsActuatorFromTheNextPoint(t *testing.T) {
	m := compile(t, `Curve:Linear,Line,1,2,0,9; EMS:CurveOrTableIndexVariable,K,Line; EMS:Actuator,Result,Line,Curve,Curve Result; EMS:GlobalVariable,a,b;
		EMS:ProgramCallingManager,M,BeginTimestepBeforePredictor,P; EMS:ProgramCallingManager,N,EndOfZoneTimestepBeforeZoneReporting,Q;
		EMS:Program,P,SET Result = 50,SET a = @CurveValue K 3; EMS:Program,Q,SET b = @CurveValue K 3;`, interp.Options{}).NewMachine()
	require.NoError(t, m.Step(hour(0)))
	assert.Equal(t, []string{"7", "50"}, []string{get(m, "a"), get(m, "b")})
}

func TestOneProgramServesManyGoroutines(t *testing.T) {
	program := compile(t, "SET sum = sum + x + (@RandomUniform 0 0)", interp.Options{Unset: interp.UnsetZero})
	var group sync.WaitGroup
	for n := range 8 {
		group.Go(func() {
			m := program.NewMachine()
			if n%2 == 0 {
				m.SetTracer(&recorder{})
			}
			m.Set(must(program.Lookup("x")), float64(n))
			for range 100 {
				if err := m.Step(hour(0)); err != nil {
					t.Error(err) // require may not be used outside the test's own goroutine
					return
				}
			}
			assert.Equal(t, fmt.Sprint(100*n), get(m, "sum"))
		})
	}
	group.Wait()
}

const stateful = `EMS:Sensor,T,Z,V; EMS:Actuator,Fan,A,B,C; EMS:GlobalVariable,n; EMS:TrendVariable,Log,n,3;
	EMS:ProgramCallingManager,M,BeginTimestepBeforePredictor,P;
	EMS:Program,P,SET n = n + T,SET sum = @TrendSum Log 3,SET dice = @RandomUniform 0 1;`

// A state that a release wrote must open in every later one, so this file is never written again.
func TestStateOfVersion1StillOpens(t *testing.T) {
	program := compile(t, stateful, interp.Options{})
	state, err := program.UnmarshalState([]byte(fixture.Text(t, fixture.Path("testdata/formats/state-1.json"))))
	require.NoError(t, err)
	restored, uninterrupted := program.NewMachine(), program.NewMachine()
	require.NoError(t, restored.Restore(state))
	uninterrupted.Set(must(program.Lookup("T")), 1.5)
	for n := range 3 {
		require.NoError(t, uninterrupted.Step(hour(n)))
	}
	require.NoError(t, restored.Step(hour(2)))
	assert.JSONEq(t, string(must(json.Marshal(uninterrupted.Save()))), string(must(json.Marshal(restored.Save()))))
	assert.Equal(t, []string{"4.5", "4.5", "Null"}, []string{get(restored, "n"), get(restored, "sum"), get(restored, "Fan")})
}

func TestStateOfAnotherModelIsRefused(t *testing.T) {
	state := compile(t, stateful, interp.Options{}).NewMachine().Save()
	other := compile(t, strings.Replace(stateful, "Log,n,3", "Log,n,4", 1), interp.Options{})
	require.Error(t, other.NewMachine().Restore(state))
	_, err := other.UnmarshalState(must(json.Marshal(state)))
	require.ErrorContains(t, err, "its trend has 3 values")
}

func TestEmbeddingPullsInNoHeavyLibrary(t *testing.T) {
	packages, err := exec.Command("go", "list", "-deps", ".").Output()
	require.NoError(t, err)
	assert.Contains(t, string(packages), "antlr4-go")
	assert.NotRegexp(t, "sqlite|excelize|cobra|pflag|zap|purego", string(packages))
}

func TestRehearsalVisitsWhatTheSetUpDoes(t *testing.T) {
	const sizing = "SimulationControl, Yes;"
	const designDay = "SizingPeriod:DesignDay, Summer, 7, 21, SummerDesignDay;"
	for _, c := range []struct {
		condition, objects string
		setUp              func(x interp.Var) *interp.SetUp
		isSaved            bool
	}{
		{condition: "Hour > 11", isSaved: true},
		{condition: "Month == 7"},
		{condition: "Month == 7", objects: designDay, isSaved: true},
		{condition: "Hour == 12", objects: designDay},
		{condition: "Hour == 12", objects: designDay + sizing, isSaved: true},
		{condition: "Hour == 12", isSaved: true, setUp: func(x interp.Var) *interp.SetUp { return &interp.SetUp{Set: []interp.Var{x}} }},
		{condition: "Hour > 11", setUp: func(interp.Var) *interp.SetUp { return &interp.SetUp{IsComplete: true} }},
	} {
		m, err := model.Parse("m.idf", c.objects+`EnergyManagementSystem:ProgramCallingManager, M, BeginTimestepBeforePredictor, P;
			EnergyManagementSystem:Program, P, IF `+c.condition+`, SET x = 5, ENDIF, SET y = x;`)
		require.NoError(t, err)
		program, err := interp.Compile(m, interp.Options{})
		require.NoError(t, err)
		machine := program.NewMachine()
		clock := interp.ClockAt(time.Date(2017, 1, 15, 0, 0, 0, 0, time.UTC), time.Hour)
		if c.setUp != nil {
			x, err := program.Lookup("x")
			require.NoError(t, err)
			machine.SetClock(clock)
			require.NoError(t, machine.StartAfter(c.setUp(x)))
		}
		assert.Equal(t, c.isSaved, machine.Step(clock) == nil, "%s with %q", c.condition, c.objects)
	}
}
