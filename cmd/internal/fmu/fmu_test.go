package fmu

import (
	"encoding/json"
	"math"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/model"
)

// The value references of every FMU here.
const (
	refX uint32 = iota
	refSun
	refY
	refYear
)

type rig struct {
	*Instance
	messages []string
}

func (r *rig) logger(_ Status, _, message string) { r.messages = append(r.messages, message) }

func resource(t testing.TB, erl string) string {
	m, err := model.Parse("a#1%d.erl", erl)
	require.NoError(t, err)
	content, err := json.Marshal(Resource{Format: Format, Step: 15 * time.Minute, Year: 2017, Model: m, Set: map[string]float64{"SunIsUp": 1},
		Ports: []Port{{Input, "x"}, {Input, "SunIsUp"}, {Output, "y"}, {Role: StartYear}}})
	require.NoError(t, err)
	return string(content)
}

func open(t testing.TB, guid, content string) *rig {
	r := &rig{}
	r.Instance = Instantiate(guid, "file:"+filepath.ToSlash(filepath.Dir(fixture.Write(t, ResourceFile, content))), true, r.logger)
	return r
}

func start(t testing.TB, erl string) *rig {
	content := resource(t, erl)
	r := open(t, GUID([]byte(content)), content)
	require.NotNil(t, r.Instance, r.messages)
	require.NoError(t, r.EnterInitializationMode())
	require.NoError(t, r.ExitInitializationMode())
	return r
}

func (r *rig) step(t *testing.T, at, h float64) float64 {
	t.Helper()
	y := []float64{0}
	require.NoError(t, r.DoStep(at, h))
	require.NoError(t, r.GetReal([]uint32{refY}, y))
	return y[0]
}

func TestFolderOf(t *testing.T) {
	for uri, want := range map[string]string{
		"file:///tmp/a%20b/resources": "/tmp/a b/resources", "file:/tmp/a b#c?/": "/tmp/a b#c?/", "FILE://localhost/tmp/%C3%A9": "/tmp/é",
		"file:///C:/Users/a%20b": "C:/Users/a b", "file:/c:/x": "c:/x", "file://C:/x": "C:/x", `file:///C:\x`: `C:\x`, "file:///C%3A/x": "C:/x",
		"file://server/share": "//server/share", "file:////server/share": "//server/share", "file:///tmp/100%": "/tmp/100%", "/tmp/a+b": "/tmp/a+b",
	} {
		assert.Equal(t, want, folderOf(uri), uri)
	}
}

func TestResourcesAreChecked(t *testing.T) {
	good := resource(t, "SET y = x")
	for content, want := range map[string]string{
		strings.Replace(good, "y = x", "y = 2", 1):            "asks for the GUID",
		strings.Replace(good, `"Format":1`, `"Format":99`, 1): "have format 99",
		good[:40]: "is damaged",
	} {
		r := open(t, GUID([]byte(good)), content)
		assert.Nil(t, r.Instance)
		assert.Contains(t, strings.Join(r.messages, "\n"), want)
	}
}

func TestTimeIsRounded(t *testing.T) {
	r := start(t, "SET y = (DayOfYear * 10000) + (Hour * 100) + TimeStepNum + ZoneTimeStep + x")
	require.NoError(t, r.SetReal([]uint32{refX}, []float64{0}))
	assert.InDelta(t, 10001.25, r.step(t, 0, 899.9999999), 0)
	assert.InDelta(t, 10002.25, r.step(t, 899.9999999, 900.0000001), 0)
	assert.Empty(t, r.messages)
	assert.InDelta(t, 20001.5, r.step(t, 86399.9999999, 1800), 0)
	assert.InDelta(t, 20001.5, r.step(t, 88200, 1e-7), 0)
	require.Len(t, r.messages, 3)
	assert.Contains(t, r.messages[0], "a step of 30 minutes")
	assert.Contains(t, r.messages[1], "starts at 86400 seconds, where 1800 was due")
	assert.Contains(t, r.messages[2], "runs no program")
}

func TestRefusedCallsChangeNothing(t *testing.T) {
	r := start(t, "SET y = x")
	before := r.Save()
	for _, h := range []float64{0, -900, math.NaN(), math.Inf(1), 86401} {
		require.ErrorContains(t, r.DoStep(0, h), "a step must be")
	}
	require.ErrorContains(t, r.DoStep(math.NaN(), 900), "cannot start")
	require.ErrorContains(t, r.SetReal([]uint32{refX, refY}, []float64{1, 1}), "no Real input has the value reference 2")
	require.ErrorContains(t, r.SetReal([]uint32{refX, refSun}, []float64{1, math.NaN()}), "SunIsUp is given NaN")
	require.ErrorContains(t, r.SetInteger([]uint32{refYear}, []int32{2020}), "not allowed after initialization")
	require.ErrorContains(t, r.SetInteger([]uint32{refYear}, []int32{0}), "is from 1583")
	require.ErrorContains(t, r.GetBoolean([]uint32{refY}, []int32{0}), "no Boolean")
	assert.Equal(t, before.progress, r.Save().progress)

	require.NoError(t, r.Reset())
	require.ErrorContains(t, r.DoStep(0, 900), "not allowed before initialization")
	require.Error(t, r.SetupExperiment(900, 0))
	require.NoError(t, r.SetupExperiment(0, 900))
	require.NoError(t, r.EnterInitializationMode())
	require.NoError(t, r.ExitInitializationMode())
	r.step(t, 0, 900.0000001)
	assert.ErrorContains(t, r.DoStep(900, 900), "after the stop time of 900")
}

func TestAnInputNeverSetWarnsOnce(t *testing.T) {
	r := start(t, "SET y = x + SunIsUp")
	assert.Equal(t, Warning, r.Call("step", func() error { return r.DoStep(0, 900) }))
	assert.InDelta(t, 1, r.step(t, 900, 900), 0)
	require.NoError(t, r.SetReal([]uint32{refSun}, []float64{0}))
	assert.Zero(t, r.step(t, 1800, 900))
	require.Len(t, r.messages, 1)
	assert.Contains(t, r.messages[0], "has not set x, so")
}

func TestAFailedStepIsLoggedAndCanBeRolledBack(t *testing.T) {
	r := start(t, "SET y = 1 / x\nIF x > 5\nSET y = @TodayIsRain 1 1\nENDIF")
	require.NoError(t, r.SetReal([]uint32{refX}, []float64{4}))
	saved := r.Save()
	for x, want := range map[float64]string{0: "step: a##1%%d.erl:1", 6: NoWeather} {
		require.NoError(t, r.SetReal([]uint32{refX}, []float64{x}))
		assert.Equal(t, Error, r.Call("step", func() error { return r.DoStep(0, 900) }))
		assert.Contains(t, r.messages[len(r.messages)-1], want)
		require.ErrorContains(t, r.DoStep(0, 900), "after a failed step")
		require.NoError(t, r.Restore(saved))
	}
	assert.InDelta(t, 0.25, r.step(t, 0, 900), 0)
	assert.ErrorContains(t, start(t, "SET y = x").Restore(saved), "another FMU")
}

func TestAPanicBecomesAnError(t *testing.T) {
	r := start(t, "SET y = x")
	assert.Equal(t, Error, r.Call("fmi2DoStep", func() error { panic("oops") }))
	assert.Equal(t, []string{"fmi2DoStep: a fault in erlrun itself: oops"}, r.messages)
}

func FuzzDeserialize(f *testing.F) {
	r := start(f, "SET y = x")
	data, err := r.Save().Serialize()
	require.NoError(f, err)
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		if s, err := r.Deserialize(data); err == nil {
			require.NoError(t, r.Restore(s))
			_ = r.DoStep(0, 900) // it may refuse, and must not panic
		}
	})
}
