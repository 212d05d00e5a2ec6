package trendlog

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

const layouts = "../../../testdata/recordings/layouts/"

// replayed is a whole replay at the log's own interval.
type replayed struct {
	columns []Column
	steps   []Step
	notes   string
}

// replay reads the columns with these names or headers, or all of them.
func replay(paths []string, o Options, names ...string) (replayed, error) {
	l, err := Open(paths, o)
	if err != nil {
		return replayed{}, err
	}
	var r replayed
	var picked []int
	for _, name := range names {
		i := slices.IndexFunc(l.Columns(), func(c Column) bool { return c.Name == name || c.Header == name })
		if i < 0 {
			return r, fmt.Errorf("no %s in %v", name, l.Columns())
		}
		picked = append(picked, i)
	}
	for i := 0; len(names) == 0 && i < len(l.Columns()); i++ {
		picked = append(picked, i)
	}
	for _, i := range picked {
		r.columns = append(r.columns, l.Columns()[i])
	}
	steps, err := l.Steps(picked, l.Interval())
	if err != nil {
		return r, err
	}
	defer steps.Close()
	for len(r.steps) < 50_000 {
		step, err := steps.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return r, err
		}
		step.Values = slices.Clone(step.Values)
		r.steps = append(r.steps, step)
	}
	r.notes = strings.Join(steps.Notes(), "\n")
	return r, nil
}

// write saves texts as a.csv, b.csv and so on.
func write(t *testing.T, texts ...string) (paths []string) {
	dir := t.TempDir()
	for i, text := range texts {
		paths = append(paths, filepath.Join(dir, string(rune('a'+i))+".csv"))
		require.NoError(t, os.WriteFile(paths[i], []byte(text), 0o600))
	}
	return paths
}

func clean(t *testing.T) replayed {
	r, err := replay([]string{layouts + "clean.csv"}, Options{})
	require.NoError(t, err)
	require.Len(t, r.steps, 192)
	require.Equal(t, Step{Local: time.Date(2024, 1, 15, 0, 15, 0, 0, time.UTC), Values: []float64{8.1, 63.4, 0}}, r.steps[0])
	require.Empty(t, r.notes)
	return r
}

var pointNames = []string{"OAT", "ZoneTemp", "FanStatus"}

func TestEveryLayoutReplaysAlike(t *testing.T) {
	want := clean(t)
	entries, err := os.ReadDir(layouts)
	require.NoError(t, err)
	for _, entry := range entries {
		t.Run(entry.Name(), func(t *testing.T) {
			paths := []string{layouts + entry.Name()}
			if entry.IsDir() {
				paths, _ = filepath.Glob(paths[0] + "/*")
			}
			require.NoError(t, Probe(paths[0], Options{}))
			got, err := replay(paths, Options{}, pointNames...)
			require.NoError(t, err)
			assert.Equal(t, want.steps, got.steps)
			assert.Contains(t, []string{"", "°F"}, got.columns[0].Unit)
			t.Log(got.columns[0], got.notes)
		})
	}
}

func TestRealFiles(t *testing.T) {
	folder := fixture.Shared(t, "recordings/real") + "/"
	text, err := os.ReadFile(folder + "expected.json")
	require.NoError(t, err)
	var files map[string]struct {
		First   string `json:"first_timestamp"`
		Last    string `json:"last_timestamp"`
		Columns []struct {
			Header, Unit string
			Missing      int
			First, Last  float64
		}
	}
	require.NoError(t, json.Unmarshal(text, &files))
	for name, file := range files {
		for _, want := range file.Columns {
			t.Run(name+"/"+want.Header, func(t *testing.T) {
				got, err := replay([]string{folder + name}, Options{}, want.Header)
				require.NoError(t, err)
				const iso = "2006-01-02T15:04:05"
				first, last := got.steps[0], got.steps[len(got.steps)-1]
				assert.Equal(t, canonicalUnit(want.Unit), got.columns[0].Unit)
				assert.Equal(t, file.First, first.Local.Format(iso))
				assert.Equal(t, []float64{want.First, want.Last}, []float64{first.Values[0], last.Values[0]})
				if !strings.Contains(got.notes, "no regular spacing") {
					assert.Equal(t, file.Last, last.Local.Format(iso))
				}
				if want.Missing > 0 {
					assert.Regexp(t, fmt.Sprintf(`(?m)^%d (empty cells|rows with an event)`, want.Missing), got.notes)
				}
				t.Log(got.columns[0].Name, got.notes)
			})
		}
	}
}

func TestMixesOfTraits(t *testing.T) {
	want := clean(t)
	for seed := range uint64(300) {
		text := mixTraits(rand.New(rand.NewPCG(seed, 1)), want.steps)
		got, err := replay(write(t, text), Options{}, pointNames...)
		require.NoError(t, err, text[:400])
		require.True(t, assert.ObjectsAreEqual(want.steps, got.steps), text[:400])
		require.Equal(t, "°F", got.columns[0].Unit, text[:400])
	}
}

func mixTraits(random *rand.Rand, steps []Step) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	separator, mark, end := pick(",", ";", "\t", "|"), pick(".", ","), pick("\n", "\r\n", "\r")
	quoteAll, trailing := random.IntN(3) == 0, pick("", "", separator)
	format := pick("2006-01-02 15:04:05", "1/2/2006 3:04 PM", "02.01.06 15:04", "02-Jan-06 3:04:05 PM EST", "Mon Jan 2 15:04:05 2006", "January 2, 2006 15:04",
		"2006-01-02T15:04:05.000-05:00", "20060102T150405Z", "06/01/02 15:04", "2/1/2006#15:04:05", "2006/01/02#3:04 pm", "s", "ms", "serial")
	stampOf := func(at time.Time) []string {
		switch format {
		case "s":
			return []string{fmt.Sprint(at.Unix())}
		case "ms":
			return []string{fmt.Sprint(at.UnixMilli())}
		case "serial":
			return []string{strings.Replace(fmt.Sprintf("%.6f", float64(at.Unix()-stamps.ExcelEpoch)/day), ".", mark, 1)}
		}
		return strings.Split(strings.Replace(at.Format(strings.Replace(format, "-05:00", "~", 1)), "~", "-05:00", 1), "#")
	}
	header := []string{pick("Timestamp", "Zeit", "Date/Time")}
	if strings.Contains(format, "#") {
		header = []string{"Date", "Time"}
	}
	shape, unitsIn, states := pick("wide", "long", "grouped"), pick("header", "cell", "apart"), strings.Fields(pick("0 1", "Off On", "FALSE TRUE"))
	unit := func(place, spelling string, point int) string {
		if place != unitsIn || point == 2 {
			return ""
		}
		return spelling
	}
	value := func(step Step, point int) string {
		if point == 2 {
			return states[int(step.Values[2])]
		}
		return strings.Replace(fmt.Sprint(step.Values[point]), ".", mark, 1) + unit("cell", " deg F", point)
	}
	var top, body [][]string
	if random.IntN(2) == 0 {
		top = [][]string{{"Trend report"}, {"From", "2024-01-15 00:15"}, {"To", "2024-01-17 00:00"}, {""}}
	}
	name := func(point int) string { return pointNames[point] + unit("header", " [°F]", point) }
	if shape == "wide" {
		top = append(top, append(slices.Clone(header), name(0), name(1), name(2), "Notes"))
		if unitsIn == "apart" {
			top = append(top, append(make([]string, len(header)), "degF", "degF", "", ""))
		}
		for _, step := range steps {
			body = append(body, append(stampOf(step.Local), value(step, 0), value(step, 1), value(step, 2), pick("", "checked")))
		}
	} else {
		top = append(top, slices.Concat([]string{pick("Point", "Tag Name", "Bezeichnung")}, header, []string{"Value", "Units", "Quality"}))
		for i := range 3 * len(steps) {
			step, point := steps[i/3], i%3
			if shape == "grouped" {
				step, point = steps[i%len(steps)], i/len(steps)
			}
			body = append(body, slices.Concat([]string{name(point)}, stampOf(step.Local), []string{value(step, point), unit("apart", "°F", point), "Good"}))
		}
	}
	if random.IntN(2) == 0 {
		slices.Reverse(body)
	}
	var text strings.Builder
	text.WriteString(pick("", "", "sep="+separator+end))
	for _, row := range slices.Concat(top, body, [][]string{{pick("", "End of report", "192 records")}}) {
		for i, cell := range row {
			if quoteAll || strings.Contains(cell, separator) {
				row[i] = `"` + cell + `"`
			}
		}
		text.WriteString(strings.Join(row, separator) + trailing + end)
	}
	return text.String()
}

func TestStepsDoNotAllocate(t *testing.T) {
	l, err := Open([]string{layouts + "niagara-wide.csv"}, Options{})
	require.NoError(t, err)
	steps, err := l.Steps([]int{0, 1, 2}, l.Interval())
	require.NoError(t, err)
	defer steps.Close()
	assert.Zero(t, testing.AllocsPerRun(95, func() { _, err = steps.Next() }))
	require.NoError(t, err)
	assert.InDelta(t, 0.5, steps.Progress(), 1e-9)
}

func FuzzReplay(f *testing.F) {
	for _, c := range cases {
		f.Add(c.files[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := replay(write(t, text), Options{}); err == nil {
			assert.NotEmpty(t, got.steps)
		} else {
			assert.Contains(t, err.Error(), "a.csv")
		}
	})
}
