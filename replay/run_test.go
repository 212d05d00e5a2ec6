package replay_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/hidden"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/replay"
	"github.com/erlrun/erlrun/sensors"
)

const site = `Version,25.2; Timestep,6;
RunPeriod,First,1,9,2017,1,11,2017; RunPeriod,Second,1,13,2017,1,14,2017;
RunPeriodControl:DaylightSavingTime,1/10,1/13;
Schedule:Compact,Hours,,Through:12/31,For:Weekdays,Until:08:20,1,Until:24:00,2,For:AllOtherDays,Until:24:00,3;
EnergyManagementSystem:Sensor,OAT,Environment,Site Outdoor Air Drybulb Temperature;
EnergyManagementSystem:Sensor,Sun,Environment,Site Direct Solar Radiation Rate per Area;
EnergyManagementSystem:Sensor,Mode,Hours,Schedule Value;
EnergyManagementSystem:ProgramCallingManager,Each,BeginTimestepBeforePredictor,Look;
EnergyManagementSystem:Program,Look,SET seen = OAT + Sun + Mode + Hour + Minute + Month + SunIsUp, SET ahead = @TomorrowOutDryBulbTemp Hour TimeStepNum;
`

func programAt(point, statements string) string {
	return "EnergyManagementSystem:ProgramCallingManager,More," + point + ",More; EnergyManagementSystem:Program,More," + statements + ";"
}

func compile(t *testing.T, text string) (*model.Model, *interp.Program) {
	m, err := model.Parse("model.idf", text)
	require.NoError(t, err)
	program, err := interp.Compile(m, interp.Options{})
	require.NoError(t, err)
	return m, program
}

// meddle is what a caller may do to the machine after a timestep.
type meddle func(step int, m *interp.Machine)

// requireSameAsFrameByFrame holds Run, with all its short cuts, to a Player that is given every frame.
func requireSameAsFrameByFrame(t *testing.T, text string, o sensors.Options, change meddle) *sensors.Feed {
	m, program := compile(t, text)
	open := func() *sensors.Feed {
		feed, err := sensors.Open(m, program, o)
		require.NoError(t, err)
		t.Cleanup(feed.Close)
		return feed
	}
	keepIn := func(rows *[]string) func(time.Time, *interp.Machine) error {
		return func(stamp time.Time, machine *interp.Machine) error {
			row := fmt.Sprintf("%s %#v", stamp, machine.Clock())
			for _, v := range program.Variables() {
				row += " " + v.Name + "=" + machine.Get(v.Var).String()
			}
			*rows = append(*rows, row)
			change(len(*rows), machine)
			return nil
		}
	}
	var want, got []string
	plain, machine := open(), program.NewMachine()
	for player := replay.NewPlayer(machine, plain.Inputs()); ; {
		frame, err := plain.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		require.NoError(t, err)
		require.NoError(t, player.Play(frame))
		if frame.IsResult() {
			require.NoError(t, keepIn(&want)(frame.Stamp, machine))
		}
	}
	feed := open()
	summary, err := replay.Run(t.Context(), program.NewMachine(), feed, replay.Options{Result: keepIn(&got)})
	require.NoError(t, err)
	require.Len(t, got, len(want))
	for i := range want {
		require.Equal(t, want[i], got[i])
	}
	require.Equal(t, len(want), summary.Steps)
	require.Contains(t, want[0], summary.First.String())
	require.Contains(t, want[len(want)-1], summary.Last.String())
	require.Equal(t, plain.Notes(), feed.Notes())
	return feed
}

func leaveAlone(int, *interp.Machine) {}

var winter = fixture.Path("examples/weather/winter-week.epw")

func TestTicksGiveWhatFramesGive(t *testing.T) {
	for name, c := range map[string]struct {
		more     string
		options  sensors.Options
		hasTicks bool
	}{
		"two periods":             {hasTicks: true},
		"warm-up":                 {options: sensors.Options{WarmupDays: 2}, hasTicks: true},
		"some steps":              {options: sensors.Options{Steps: 200}, hasTicks: true},
		"some days":               {options: sensors.Options{From: "01/10", To: "01/13"}, hasTicks: true},
		"more steps than a batch": {options: sensors.Options{Timestep: time.Minute, To: "01/10"}, hasTicks: true},
		"some hours":              {options: sensors.Options{From: "01/10 06:00", To: "01/10 18:00"}},
		"no whole minutes":        {options: sensors.Options{Timestep: 450 * time.Second}},
		"a flag":                  {options: sensors.Options{Set: map[string]float64{"IsRaining": 1}}},
		"sensors that lag":        {more: programAt("BeginZoneTimestepBeforeSetCurrentWeather", "SET then = OAT + SunIsUp"), hasTicks: true},
		"a program sets inputs":   {more: programAt("EndOfZoneTimestepAfterZoneReporting", "SET Month = Month + 1, SET OAT = 99"), hasTicks: true},
		"an override": {hasTicks: true, more: "EnergyManagementSystem:Actuator,Air,Environment,Weather Data,Outdoor Dry Bulb;" +
			programAt("BeginTimestepBeforePredictor", "IF Hour > 12, SET Air = 5, ELSE, SET Air = Null, ENDIF")},
	} {
		t.Run(name, func(t *testing.T) {
			c.options.Weather = winter
			feed := requireSameAsFrameByFrame(t, site+c.more, c.options, leaveAlone)
			require.Equal(t, c.hasTicks, hidden.In(feed).Ticks() != nil)
		})
	}
}

func TestAProgramBeforeTheWeatherSeesTheLastStepsTime(t *testing.T) {
	text := programAt("BeginZoneTimestepBeforeSetCurrentWeather", "SET then = CurrentTime")
	requireSameAsFrameByFrame(t, text, sensors.Options{Steps: 200}, leaveAlone)
}

func TestWhatACallerDoesToTheClockLastsOnlyToTheNextStep(t *testing.T) {
	var saved *interp.State
	for name, change := range map[string]meddle{
		"SetClock":    func(_ int, m *interp.Machine) { m.SetClock(interp.ClockAt(time.Unix(4e7, 0), time.Hour)) },
		"SetForecast": func(_ int, m *interp.Machine) { m.SetForecast(nil) },
		"Set": func(_ int, m *interp.Machine) {
			month, err := m.Program().Lookup("Month")
			require.NoError(t, err)
			m.Set(month, 7)
		},
		"Restore": func(step int, m *interp.Machine) {
			if step == 1 {
				saved = m.Save()
			}
			require.NoError(t, m.Restore(saved))
		},
	} {
		t.Run(name, func(t *testing.T) { requireSameAsFrameByFrame(t, site, sensors.Options{Weather: winter}, change) })
	}
}

func TestCallsThatRepeatTheirValuesStillUndoChangesToInputs(t *testing.T) {
	log := "CallingPoint,Month,DayOfMonth,Hour,TimeStepNum,CurrentTime,ZoneTimeStep,T,Area\n"
	for hour := range 6 {
		for _, point := range []string{"BeginTimestepBeforePredictor", "AfterPredictorAfterHVACManagers", "EndOfZoneTimestepAfterZoneReporting"} {
			log += fmt.Sprintf("%s,1,2,%d,1,%d,1,%d,50\n", point, hour, hour+1, hour/3)
		}
	}
	const text = `EnergyManagementSystem:Sensor,T,Hall,Zone Air Temperature; EnergyManagementSystem:InternalVariable,Area,Hall,Zone Floor Area;
		EnergyManagementSystem:ProgramCallingManager,Each,AfterPredictorAfterHVACManagers,Look; EnergyManagementSystem:Program,Look,SET seen = T + Area;`
	options := sensors.Options{Data: []string{fixture.Write(t, "calls.csv", log)}}
	requireSameAsFrameByFrame(t, text+programAt("BeginTimestepBeforePredictor", "SET Area = 1"), options, leaveAlone)
	requireSameAsFrameByFrame(t, text, options, func(_ int, m *interp.Machine) {
		sensor, err := m.Program().Lookup("T")
		require.NoError(t, err)
		m.Set(sensor, 99)
	})
}

func TestRunStopsAtTheStepInWhichItIsCancelled(t *testing.T) {
	m, program := compile(t, site)
	feed, err := sensors.Open(m, program, sensors.Options{Weather: winter})
	require.NoError(t, err)
	defer feed.Close()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	summary, err := replay.Run(ctx, program.NewMachine(), feed, replay.Options{Result: func(stamp time.Time, _ *interp.Machine) error {
		if strings.Contains(stamp.String(), " 05:00:00") {
			cancel()
		}
		return nil
	}})
	require.ErrorIs(t, err, context.Canceled)
	require.Equal(t, 30, summary.Steps)
}
