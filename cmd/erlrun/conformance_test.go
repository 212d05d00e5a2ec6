package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

var traceStamp = regexp.MustCompile(`, (During Warmup, )?Occurrence info=.*`)

// withoutNumber lists, as CASE.NAME, the variables that end with no number, such as Null or never set.
// EnergyPlus reports those as 0, and erlrun leaves the cell empty.
var withoutNumber = strings.Fields(`
	92.Y 93.N 96.N 96.Y 98.N 99.N 100.N 100.Y 101.N 101.M 102.N 104.N 104.Y 105.Y 106.N 106.Y 114.Y 115.Y 132.Y
	137.Y 186.Y 241.G 243.Y 245.Y 248.Y 251.Y 262.Y 266.G 266.Y 316.I 321.I 322.I 326.I 332.I 344.I 351.I 352.I
	413.Y 424.Y0 424.Y1 424.Y2 440.H`)

// The cases are small models, with what EnergyPlus 25.2 made of each.
func TestLanguageAgreesWithEnergyPlus(t *testing.T) {
	lines := append(fixture.Lines(t, fixture.Path("testdata/conformance/language.jsonl.gz")), fixture.Lines(t, fixture.Path("testdata/conformance/oddities.jsonl"))...)
	for i, line := range lines {
		var c struct {
			IDF, Outcome string
			Trace        []string
			Values       map[string]json.RawMessage
		}
		require.NoError(t, json.Unmarshal([]byte(line), &c))
		t.Run(fmt.Sprint(i+1), func(t *testing.T) {
			model := fixture.Write(t, "case.idf", c.IDF)
			o := erlrun("run", model, "--steps", "1", "--vars", "all", "--edd", model+".edd")
			require.Equal(t, map[string]int{"ok": 0, "fatal": 1, "rejected": 2, "undefined": 2}[c.Outcome], o.code, "%s\n%s", c.IDF, o.stderr)
			if o.code != 0 {
				assert.Regexp(t, `case\.idf:\d+:\d+: `, o.stderr)
			}
			if c.Trace != nil && o.code < 2 {
				trace := fixture.Lines(t, model+".edd")[2:]
				for i, line := range trace {
					trace[i] = traceStamp.ReplaceAllString(line, "")
				}
				assert.Equal(t, c.Trace, trace)
			}
			for name, raw := range c.Values {
				want := toNumber(t, strings.Trim(string(raw), `"`))
				cell, found := table(t, o.stdout)[0][name]
				require.True(t, found, "the result has no column %s", name)
				if slices.Contains(withoutNumber, fmt.Sprintf("%d.%s", i+1, name)) {
					assert.Zero(t, want, name)
					assert.Empty(t, cell, name)
					continue
				}
				require.NotEmpty(t, cell, "%s has no value, want %v", name, want)
				got := toNumber(t, cell)
				assert.True(t, got == want || math.Abs(got-want) <= 1e-12*math.Abs(want) || math.IsNaN(got) && math.IsNaN(want), "%s is %v, want %v", name, got, want)
			}
		})
	}
}

func TestGuideDialect(t *testing.T) {
	for _, line := range fixture.Lines(t, fixture.Path("testdata/conformance/guide.tsv"))[1:] {
		expression, want, _ := strings.Cut(line, "\t")
		o := erlrun("eval", "--dialect", "guide", "--", expression)
		if want == "ERROR" {
			assert.NotZero(t, o.code, expression)
		} else {
			assert.Equal(t, want+"\n", o.stdout, expression)
		}
	}
}

func assertTrace(t *testing.T, want string, args ...string) {
	t.Helper()
	got := filepath.Join(t.TempDir(), "got.edd")
	succeed(t, append(args, "--edd", got)...)
	gotLines, wantLines := fixture.Lines(t, got), fixture.Lines(t, want)
	for i := range min(len(gotLines), len(wantLines)) {
		require.Equal(t, wantLines[i], gotLines[i], "line %d", i+1)
	}
	require.Len(t, gotLines, len(wantLines))
}

func TestExampleTraceIsEnergyPlusOwn(t *testing.T) {
	assertTrace(t, fixture.Path("testdata/economizer.edd.gz"),
		"run", fixture.Path("examples/economizer/economizer.idf"), "--data", fixture.Path("examples/economizer/calls.csv"))
}

func TestRealModelsReplayByteForByte(t *testing.T) {
	root := fixture.Shared(t, "conformance/replays")
	folders, err := os.ReadDir(root)
	require.NoError(t, err)
	for _, folder := range folders {
		if folder.IsDir() && folder.Name() != "Calendar" {
			t.Run(folder.Name(), func(t *testing.T) {
				in := func(name string) string { return filepath.Join(root, folder.Name(), name) }
				assertTrace(t, in("eplusout.edd.gz"), "run", in("model.idf.gz"), "--data", in("calls.csv.gz"))
			})
		}
	}
}
