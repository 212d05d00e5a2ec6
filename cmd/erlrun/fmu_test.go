package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

// fmuLibrary gives the release's library for Linux, or else builds one for this computer.
func fmuLibrary(t *testing.T) string {
	if release != "" {
		return filepath.Join(release, "liberlfmu.so")
	}
	_, err := exec.LookPath(strings.Fields(spawn(t, 0, "go", "env", "CC"))[0])
	fixture.Need(t, err == nil, "a C compiler")
	t.Setenv("CGO_ENABLED", "1")
	library := filepath.Join(t.TempDir(), "any-name")
	spawn(t, 0, "go", "build", "-buildmode=c-shared", "-o", library, "../erlfmu")
	return library
}

func TestFMU(t *testing.T) {
	library := fmuLibrary(t)
	pack := func(t *testing.T, args ...string) string {
		t.Helper()
		out := filepath.Join(t.TempDir(), "m.fmu")
		succeed(t, append([]string{"fmu", "--library", library, "--out", out}, args...)...)
		return out
	}
	thermostat := fixture.Path("examples/cosimulation/thermostat.idf")
	packed := pack(t, thermostat)

	t.Run("the same input gives the same bytes", func(t *testing.T) {
		first, err := os.ReadFile(packed)
		require.NoError(t, err)
		second, err := os.ReadFile(pack(t, thermostat))
		require.NoError(t, err)
		assert.Equal(t, first, second)
	})
	t.Run("the library is not overwritten", func(t *testing.T) {
		assert.Equal(t, exitRefused, erlrun("fmu", thermostat, "--library", library, "--out", library).code)
	})
	t.Run("FMPy", func(t *testing.T) {
		fixture.Need(t, exec.Command("python3", "-c", "import fmpy").Run() == nil, "FMPy (pip install fmpy)")
		rows := "time,Temp\n"
		for i := range 200 {
			rows += fmt.Sprintf("%s,%g\n", time.Date(2024, 2, 28, 12, 15*i, 0, 0, time.UTC).Format(time.DateTime), 17.1+float64(i*7%11))
		}
		log := fixture.Write(t, "log.csv", rows)
		plant := []string{fixture.Path("testdata/fmu/plant.idf"), "--set", "Area=120.5", "--set", "Total=3", "--vars", "Stamp"}
		result := fixture.Write(t, "result.csv", succeed(t, append([]string{"run", "--data", log}, plant...)...).stdout)
		ratio := fixture.Write(t, "100%s%n.erl", fixture.Text(t, fixture.Path("testdata/fmu/ratio.erl")))
		tuned := pack(t, fixture.Path("testdata/fmu/gain.idf"), "--param", "Kp=0.25", "--param", "Total=10")
		assert.Contains(t, spawn(t, 0, "python3", fixture.Path("testdata/fmu/drive.py"), pack(t, plant...), pack(t, ratio), tuned, log, result), "\nOK")

		served := spawn(t, 0, "python3", fixture.Path("examples/cosimulation/room.py"))
		assert.Equal(t, served, spawn(t, 0, "python3", fixture.Path("examples/cosimulation/fmu_room.py"), packed))
	})
}
