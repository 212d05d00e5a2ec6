package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

// Windows has the first name in its Western code page, and not the second.
func TestFoldersWithSpacesAndAccents(t *testing.T) {
	needEnergyPlus(t)
	plain, weather := winterOffice(t, "SET Heating = 18 + (RoomT / 10)")
	want := succeed(t, "cosim", plain, weather, "--out", "-").stdout
	for _, name := range []string{"Étude à Genève", "Łódź 建物"} {
		t.Run(name, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), name)
			require.NoError(t, os.Mkdir(dir, 0o700))
			in := func(ending string) string { return filepath.Join(dir, name+ending) }
			t.Setenv("TMPDIR", dir)
			t.Setenv("TMP", dir)
			for ending, text := range map[string]string{
				".idf": fixture.Text(t, plain) + "Schedule:File, Tariff, , " + name + ".txt, 1, 0;",
				".epw": fixture.Text(t, fixture.Path("examples/weather/winter-week.epw")),
				".txt": strings.Repeat("1\n", 8760),
			} {
				require.NoError(t, os.WriteFile(in(ending), []byte(text), 0o600))
			}
			spawn(t, 0, "erlrun", "cosim", in(".idf"), "--weather", in(".epw"), "--dir", in(" out"), "--out", in(" cosim.csv"))
			assert.Equal(t, want, fixture.Text(t, in(" cosim.csv")))
			assert.Contains(t, fixture.Text(t, filepath.Join(in(" out"), "eplusout.err")), "Completed Successfully")

			spawn(t, 0, "erlrun", "record", in(".idf"), "--weather", in(".epw"), "--out", in(" calls.csv"))
			assert.Contains(t, spawn(t, 0, "erlrun", "run", in(".idf"), "--data", in(" calls.csv"), "--out", in(" run.csv")), in(".idf"))
			assert.Equal(t, want, fixture.Text(t, in(" run.csv")))
		})
	}
}
