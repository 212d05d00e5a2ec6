package main

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

var officePath = flag.String("office", "", "the IDF of the DOE medium office, for BenchmarkBesideEnergyPlus")

// buildAsReleased builds the program as scripts/release does, and gives a copy, as installing it would.
// On Linux, the file that the linker itself wrote takes about 2 ms longer to start.
func buildAsReleased(b *testing.B) string {
	const name = "erlrun"
	built, installed := b.TempDir(), b.TempDir()
	b.Setenv("CGO_ENABLED", "0")
	spawn(b, 0, "go", "build", "-trimpath", "-ldflags", "-s -w", "-o", filepath.Join(built, name), ".")
	require.NoError(b, os.CopyFS(installed, os.DirFS(built)))
	return filepath.Join(installed, name)
}

func secondsOf(b *testing.B, program string, args ...string) float64 {
	start := time.Now()
	spawn(b, 0, program, args...)
	return time.Since(start).Seconds()
}

func median(all []float64) float64 { return slices.Sorted(slices.Values(all))[len(all)/2] }

// BenchmarkBesideEnergyPlus times whole processes on the same work. docs/performance.md has its figures.
func BenchmarkBesideEnergyPlus(b *testing.B) {
	energyPlus, dir := needEnergyPlus(b), b.TempDir()
	weather := filepath.Join(filepath.Dir(energyPlus), "WeatherData", "USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw")
	program, result := buildAsReleased(b), filepath.Join(dir, "result.csv")

	// A shared machine's speed drifts from second to second. So the two programs take turns, and erlrun's turn is many runs.
	race := func(b *testing.B, model string, flags ...string) {
		const turn = 4 * time.Second
		var theirs, ours []float64
		for b.Loop() {
			theirs = append(theirs, secondsOf(b, energyPlus, "-w", weather, "-d", model+".out", model))
			for start := time.Now(); time.Since(start) < turn; {
				for _, output := range []string{result, model + ".edd", model + ".out"} { // so that neither has old files to replace
					require.NoError(b, os.RemoveAll(output))
				}
				ours = append(ours, secondsOf(b, program, append([]string{"run", model, "--out", result}, flags...)...))
			}
		}
		b.ReportMetric(median(ours)*1e9, "ns/op")
		b.ReportMetric(median(theirs), "EnergyPlus-s")
		b.ReportMetric(median(theirs)/median(ours), "times-faster")
		b.ReportMetric(slices.Min(theirs)/slices.Min(ours), "times-faster-at-best")
	}

	airHandler := fixture.Text(b, fixture.Path("testdata/bench/air-handler.idf"))
	b.Run("year", func(b *testing.B) {
		model := fixture.Write(b, "year.idf", airHandler)
		race(b, model, "--weather", weather)
	})
	b.Run("january-traced", func(b *testing.B) {
		model := fixture.Write(b, "january.idf", strings.Replace(airHandler, "12,31,2017", "1,31,2017", 1)+"Output:EnergyManagementSystem,None,None,Verbose;")
		race(b, model, "--weather", weather, "--warmup-days", "1", "--edd", model+".edd")
	})
	b.Run("office", func(b *testing.B) {
		text, internals := officeYear(b)
		model := fixture.Write(b, "office.idf", text)
		withCSV := fixture.Write(b, "office.idf", text+"OutputControl:Files,Yes;")
		calls, outputs := filepath.Join(dir, "calls.csv"), filepath.Join(dir, "eplusout.csv")
		spawn(b, 0, program, "record", withCSV, "--weather", weather, "--dir", dir, "--out", calls)
		b.Run("call-log", func(b *testing.B) { race(b, model, "--data", calls) })

		flags := []string{"--data", outputs}
		lines := fixture.Lines(b, calls)
		header, last := strings.Split(lines[0], ","), strings.Split(lines[len(lines)-1], ",")
		for _, name := range internals {
			flags = append(flags, "--set", name+"="+last[slices.Index(header, name)])
		}
		b.Run("eplusout", func(b *testing.B) { race(b, model, flags...) })
	})
}

// officeYear gives the office with a year's run period and its sensors as its only outputs, and its internal variables.
func officeYear(b *testing.B) (text string, internals []string) {
	if _, err := os.Stat(*officePath); err != nil {
		b.Skip("needs -office with the path of the DOE medium office")
	}
	text = "RunPeriod,Run,1,1,2017,12,31,2017,,No,No,No,Yes,Yes;\n"
	for object := range strings.SplitSeq(regexp.MustCompile(`!.*`).ReplaceAllString(fixture.Text(b, *officePath), ""), ";") {
		f := regexp.MustCompile(`\s*,\s*`).Split(strings.TrimSpace(object), -1)
		switch kind := strings.ToLower(f[0]); {
		case kind == "" || kind == "runperiod" || strings.HasPrefix(kind, "output"):
			continue
		case kind == "energymanagementsystem:internalvariable":
			internals = append(internals, f[1])
		case kind == "energymanagementsystem:sensor" && strings.Contains(f[3], ":"):
			text += "Output:Meter," + f[3] + ",Timestep;\n"
		case kind == "energymanagementsystem:sensor":
			text += "Output:Variable," + f[2] + "," + f[3] + ",Timestep;\n"
		}
		text += object + ";\n"
	}
	require.NotEmpty(b, internals)
	return text, internals
}
