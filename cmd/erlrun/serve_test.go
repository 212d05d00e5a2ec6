package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

func TestServedStateRestoresInAnotherProcess(t *testing.T) {
	model := fixture.Path("examples/cosimulation/thermostat.idf")
	const next = `{"sensors": {"T": 19}}` + "\n"
	first := strings.Split(erlrunWithInput(`{"time": "2024-01-15 08:00:00", "sensors": {"T": 18}}`+"\n"+`{"command": "save"}`+"\n"+next, "serve", model).stdout, "\n")
	var saved struct{ State json.RawMessage }
	require.NoError(t, json.Unmarshal([]byte(first[1]), &saved))
	second := erlrunWithInput(`{"command": "restore", "state": `+string(saved.State)+"}\n"+next, "serve", model)
	assert.Equal(t, `{"ok":true}`+"\n"+first[2]+"\n", second.stdout)
	assert.Contains(t, first[2], `"Heat":0.3`)
}

// Python sends a request only when it has the last reply, so this also shows that replies are flushed.
func TestPythonHarnessClosesTheLoop(t *testing.T) {
	python, err := exec.LookPath("python3")
	fixture.Need(t, err == nil, "python3")
	self, err := exec.LookPath("erlrun") // testscript has put this test binary on PATH under that name
	require.NoError(t, err)
	out, err := exec.Command(python, fixture.Path("examples/cosimulation/room.py"), self).CombinedOutput()
	require.NoError(t, err, string(out))
	assert.Regexp(t, `03:00 .* heat released`, string(out))
	assert.Regexp(t, `16:00  room (19\.9|20\.[01]) C  heat \d+%`, string(out))
}

func TestAnotherModuleCanEmbed(t *testing.T) {
	main := fixture.Write(t, "main.go", fixture.Text(t, fixture.Path("testdata/consumer/main.go")))
	run := func(args ...string) string {
		cmd := exec.Command("go", args...)
		cmd.Dir = filepath.Dir(main)
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, string(out))
		return string(out)
	}
	run("mod", "init", "example.com/consumer")
	run("work", "init", ".", fixture.Path(".")) // a workspace needs no download
	assert.Equal(t, "0.5 released\n", run("run", ".", fixture.Path("examples/cosimulation/thermostat.idf")))
}

func FuzzServe(f *testing.F) {
	f.Add(`{"time": "2024-01-15 08:00:00", "sensors": {"T": 18}, "point": "BeginNewEnvironment", "id": [1]}`)
	f.Add(`{"command": "restore", "state": ` + strings.TrimSpace(fixture.Text(f, fixture.Path("testdata/formats/state-1.json"))) + `}`)
	for _, seed := range []string{`{"command": "describe", "id": "a"}`, `{"command": "save"}`, `{"command": "reset"}`, `{"sensors": 1}`, `{}`, `[`, "x\x00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, request string) {
		if strings.ContainsAny(request, "\r\n\x1a") || strings.TrimSpace(strings.TrimPrefix(request, "\ufeff")) == "" {
			t.Skip("not one request")
		}
		// The requests around it show that it gets one reply, and that the server goes on.
		const before, after = `{"command": "reset", "id": "before"}`, `{"command": "reset", "id": "after"}`
		o := erlrunWithInput(before+"\n"+request+"\n"+after+"\n", "serve", fixture.Path("examples/cosimulation/thermostat.idf"))
		require.Zero(t, o.code, o.stderr)
		replies := strings.Split(strings.TrimSuffix(o.stdout, "\n"), "\n")
		require.Len(t, replies, 3)
		assert.JSONEq(t, `{"id": "before", "ok": true}`, replies[0])
		assert.JSONEq(t, `{"id": "after", "ok": true}`, replies[2])

		var reply map[string]json.RawMessage
		require.NoError(t, json.Unmarshal([]byte(replies[1]), &reply), replies[1])
		outcomes := 0
		for _, key := range []string{"error", "actuators", "model", "state", "ok"} {
			if reply[key] != nil {
				outcomes++
			}
		}
		assert.Equal(t, 1, outcomes, replies[1])
		assert.Equal(t, reply["error"] != nil, reply["code"] != nil, "an error has a code: %s", replies[1])
	})
}
