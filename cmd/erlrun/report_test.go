package main

import (
	"context"
	"encoding/json"
	"fmt"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

// reportOf runs a model, and gives the page.
func reportOf(t *testing.T, code int, args ...string) string {
	t.Helper()
	return pageOf(t, "run", code, args...)
}

func pageOf(t *testing.T, command string, code int, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	o := erlrun(append([]string{command, "--report", path}, args...)...)
	require.Equal(t, code, o.code, o.stderr)
	return fixture.Text(t, path)
}

// seen is what use.js or use-sweep.js found on a page.
type seen struct {
	Names, Highs, Lows, Ticks, Lines, Readouts, Filtered []string
	Whole, Dragged, Wheeled, Keyed                       string
	Units, Others, OtherLines, Flags, Marked             []string
	Unfolded, LastCase                                   []string
	Findings, Plots, Ringed, Failed                      []string
	Drawn, Images                                        int
}

func browse(t *testing.T, page string) seen {
	t.Helper()
	return browseWith(t, page, "use.js")
}

func browseWith(t *testing.T, page, script string) seen {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	fixture.Need(t, err == nil, "chromium on PATH")
	path := fixture.Write(t, "page.html", page+"<script>"+fixture.Text(t, fixture.Path("cmd/internal/report/testdata/"+script))+"</script>")
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=" + t.TempDir(),
		"--window-size=1200,1000", "--enable-logging=stderr", "--dump-dom"}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it will not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	cmd := exec.CommandContext(ctx, chromium, append(args, address.String())...)
	var log strings.Builder
	cmd.Stderr = &log
	dom, err := cmd.Output()
	require.NoError(t, err, log.String())
	require.NotContains(t, log.String(), ":CONSOLE", "a script failed, or the page tried to load something")
	title := regexp.MustCompile(`<title>(.*?)</title>`).FindSubmatch(dom)
	require.NotNil(t, title)
	var s seen
	require.NoError(t, json.Unmarshal([]byte(html.UnescapeString(string(title[1]))), &s))
	return s
}

func TestReportDrawsAndZooms(t *testing.T) {
	t.Parallel()
	s := browse(t, reportOf(t, exitDone, fixture.Path("examples/economizer/economizer.idf"), "--data", fixture.Path("examples/economizer/eplusout.csv")))
	require.Equal(t, []string{"Damper", "SupplySetpoint", "OutdoorT", "OutdoorW", "RoomT", "Occupied"}, s.Names)
	assert.Equal(t, []string{"", "", "°C", "kg/kg", "°C", ""}, s.Units)
	assert.Equal(t, 1, strings.Count(s.Lines[2], "M"))
	assert.Equal(t, 3, strings.Count(s.Lines[0], "M"), "the damper is Null between three working days")
	assert.Contains(t, s.Ticks, "May 16")
	assert.Equal(t, "2017-05-15 00:15 to 2017-05-18 00:00 · 288 timesteps", s.Whole)
	assert.Equal(t, "2017-05-15 00:15 to 2017-05-16 12:00 · 144 timesteps", s.Dragged)
	assert.Contains(t, s.Wheeled, " 213 timesteps")
	assert.Contains(t, s.Keyed, " 144 timesteps")
	assert.Equal(t, "2017-05-15 00:15 | Null | Null | 7.075 | 0.00479364 | 23.0062 | 0", s.Readouts[0])
	assert.Equal(t, []string{"Damper", "SupplySetpoint"}, s.Filtered)
}

func TestReportKeepsHostileTextAsText(t *testing.T) {
	t.Parallel()
	const tag = "</script><img src=x onerror=document.title=1>"
	// A file's name cannot hold a slash, so a folder's ends where the slash is.
	path := filepath.Join(t.TempDir(), filepath.FromSlash(tag)+".idf")
	if err := os.Mkdir(filepath.Dir(path), 0o700); err != nil {
		path = filepath.Join(t.TempDir(), "model.idf") // Windows allows no < in a name
	}
	require.NoError(t, os.WriteFile(path, []byte(strings.ReplaceAll(`
		EnergyManagementSystem:Sensor, T, TAG, TAG;
		EnergyManagementSystem:ProgramCallingManager, M, EndOfZoneTimestepBeforeZoneReporting, P;
		EnergyManagementSystem:Program, P, SET <img/src/onerror> = T;`, "TAG", tag)), 0o600))
	data := fixture.Write(t, "log.csv", "time,"+tag+"\n2024-01-01 00:00,1\n2024-01-01 00:15,2\n")
	page := reportOf(t, exitDone, path, "--data", data, "--bind", fixture.Write(t, "bind.toml", fmt.Sprintf("[sensors]\nT = %q\n%q = 1", tag, tag)))
	assert.NotContains(t, page, "<img")
	s := browse(t, page)
	assert.Zero(t, s.Images)
	assert.Equal(t, []string{"T", "<img/src/onerror>"}, s.Names)
}

func TestReportShowsOddValues(t *testing.T) {
	t.Parallel()
	s := browse(t, reportOf(t, exitDone, "--steps", "8", "--set", "n=0", "--vars", "x", fixture.Write(t, "odd.erl", `
		SET n = n + 1
		IF n == 2
		SET x = 1e308 * 10
		ELSEIF n == 3
		SET x = x - x
		ELSEIF n == 4
		SET x = Null
		ELSEIF n == 5
		SET x = 1.5e308
		ELSEIF n == 6
		SET x = 0 - x
		ENDIF`)))
	for i, want := range []string{"unset", "Infinity", "NaN", "Null", "1.5e308", "-1.5e308"} {
		assert.True(t, strings.HasSuffix(s.Readouts[i], " | "+want), "%s, want %s", s.Readouts[i], want)
	}
	assert.Regexp(t, `^M[\d.,HV]+Z$`, s.Lines[0])
}

func TestReportLabelsStampsThatGoBack(t *testing.T) {
	t.Parallel()
	calls := fixture.Lines(t, fixture.Path("examples/economizer/calls.csv"))
	earlier := strings.ReplaceAll(strings.Join(calls[1:], "\n"), ",2017,5,", ",2017,1,")
	s := browse(t, reportOf(t, exitDone, fixture.Path("examples/economizer/economizer.idf"),
		"--data", fixture.Write(t, "calls.csv", strings.Join(append(calls, earlier), "\n"))))
	assert.Equal(t, "2017-05-15 00:15 to 2017-01-18 00:00 · 576 timesteps", s.Whole)
	assert.Equal(t, []string{"May 15", "May 16", "May 17", "Jan 15", "Jan 16", "Jan 17"}, s.Ticks)
}

func TestReportOfAYearKeepsSpikesAndGaps(t *testing.T) {
	t.Parallel()
	page := reportOf(t, exitDone, "--steps", "525600", "--timestep", "1m", "--set", "n=0", fixture.Write(t, "year.erl", `
		SET n = n + 1
		SET x = 0.15 + (899.85 * (n == 300001)) - (7 * (n == 525600))
		IF n == 6
		SET x = Null
		ENDIF`))
	assert.Less(t, len(page), 5_000_000)
	assert.Contains(t, page, "buckets of 8 timesteps")
	s := browse(t, page)
	assert.Equal(t, []string{"525600", "900"}, s.Highs)
	assert.Equal(t, []string{"1", "-6.85"}, s.Lows)
	assert.Regexp(t, `00:01 to .* 00:08 \| 1 to 8 \| 0.15, Null$`, s.Readouts[0])
	assert.Regexp(t, ` \| 9 to 16 \| 0.15$`, s.Readouts[1])
	assert.Contains(t, s.Whole, "525,600 timesteps")
}

func TestReportOfManySeriesStaysSmall(t *testing.T) {
	var source strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&source, "SET %s%d = CurrentTime\n", strings.Repeat("long", 30), i)
	}
	page := reportOf(t, exitDone, fixture.Write(t, "wide.erl", source.String()), "--steps", "112")
	assert.Less(t, len(page), 5_000_000)
	assert.Contains(t, page, "buckets of 2 timesteps", "112 steps would fit, but for the source")
}

func TestReportOfAFailedRun(t *testing.T) {
	page := reportOf(t, exitFailed, "--steps", "9", "--set", "n=0", fixture.Write(t, "fails.erl", `SET n = n + 1
		IF n > 50
		SET n = 0
		ELSE
		SET w = @WarnEp 1
		ENDIF
		SET i = 0
		WHILE i < 2
		SET i = i + 1
		ENDWHILE
		SET x = 1 / (4 - n) 5`))
	_, body, _ := strings.Cut(page, "<body>")
	for _, want := range []string{
		"for 3 timesteps", "The run stopped", "7 of 8 lines ran, and 1 condition went only one way",
		`class="one-way"><td>2<td>4<td>IF n &gt; 50<td>always false`,
		`class="never"><td>3<td>0<td style="--depth:1">SET n = 0<td>never ran`,
		`<td>4<td><td>ELSE<td>`, `WHILE i &lt; 2<td>true 8 times`, `class="stopped"><td>11<td>4<td>`,
		"@WarnEp with code 1 (4 times)", `>read-before-set</span>`,
	} {
		assert.Contains(t, body, want)
	}
	assert.Equal(t, 1, strings.Count(page, `<summary><span class="tag warn">ignored-operand`), "the run and the check both find it")
	assert.NotContains(t, page, "buckets of")

	assert.Contains(t, reportOf(t, exitFailed, fixture.Write(t, "first.erl", "SET x = 1 / 0"), "--steps", "1"), "no timestep was completed")
}
