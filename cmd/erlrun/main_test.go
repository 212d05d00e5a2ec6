package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/internal/fixture"
)

// release is an unpacked archive, whose program then runs wherever a test starts erlrun in a process of its own.
var release = os.Getenv("ERLRUN_RELEASE")

func TestMain(m *testing.M) {
	energyplus.WorkIfAsked()
	if release != "" {
		if err := os.Setenv("PATH", release+string(os.PathListSeparator)+os.Getenv("PATH")); err != nil {
			panic(err)
		}
		os.Exit(m.Run())
	}
	testscript.Main(m, map[string]func(){"erlrun": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: fixture.Path("testdata/script"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPO", fixture.Path("."))
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "release" {
				return false, fmt.Errorf("unknown condition %s", name)
			}
			return release != "", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits runs a command, and checks its exit code: exits 2 erlrun run missing.idf
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := "0"
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		code = strings.TrimPrefix(err.Error(), "exit status ")
	}
	if strings.Contains(ts.ReadFile("stdout")+ts.ReadFile("stderr"), "‹") {
		ts.Fatalf("an option's mark was not reworded")
	}
	if code != args[0] {
		ts.Fatalf("exit code %s, want %s", code, args[0])
	}
}

type outcome struct {
	code           int
	stdout, stderr string
}

// erlrun runs a command in this process.
func erlrun(args ...string) outcome { return erlrunWithInput("", args...) }

func erlrunWithInput(stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	code := execute(args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

func succeed(t *testing.T, args ...string) outcome {
	t.Helper()
	o := erlrun(args...)
	require.Zero(t, o.code, o.stderr)
	return o
}

// table reads CSV into rows, with the headers in capitals as keys.
func table(t *testing.T, text string) []map[string]string {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(t, err)
	var rows []map[string]string
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, cell := range record {
			row[strings.ToUpper(records[0][i])] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func toNumber(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	require.NoError(t, err)
	return x
}
