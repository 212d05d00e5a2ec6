//go:build linux

package main

import (
	"bufio"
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

// replayOfRows gives the arguments that replay a trend log of one-minute rows.
func replayOfRows(t testing.TB, rows int) []string {
	path := filepath.Join(t.TempDir(), "log.csv")
	file, err := os.Create(path)
	require.NoError(t, err)
	w := bufio.NewWriter(file)
	fmt.Fprintln(w, "time,T")
	for i := range rows {
		fmt.Fprintf(w, "%s,%d\n", time.Unix(int64(1.7e9+60*i), 0).UTC().Format(time.DateTime), i)
	}
	require.NoError(t, w.Flush())
	require.NoError(t, file.Close())
	return []string{"run", fixture.Write(t, "p.erl", "SET a = T"), "--data", path}
}

// checkOfPrograms gives the arguments that check a model with a sensor, an actuator and five lines to each program.
func checkOfPrograms(t testing.TB, programs int) []string {
	var text strings.Builder
	for i := range programs {
		fmt.Fprintf(&text, `EnergyManagementSystem:Sensor,T%[1]d,Zone %[1]d,Zone Mean Air Temperature;
EnergyManagementSystem:Actuator,Heat%[1]d,Heat %[1]d,Schedule:Constant,Schedule Value;
EnergyManagementSystem:ProgramCallingManager,M%[1]d,BeginTimestepBeforePredictor,P%[1]d;
EnergyManagementSystem:Program,P%[1]d,IF T%[1]d < 20,SET Heat%[1]d = (20 - T%[1]d) / 2,ELSE,SET Heat%[1]d = Null,ENDIF;
`, i)
	}
	return []string{"check", fixture.Write(t, "model.idf", text.String())}
}

// peakBytes runs a process and watches its high-water mark. Maxrss will not do: it starts from the parent's.
func peakBytes(t testing.TB, program string, args []string) (peak int64) {
	cmd := exec.CommandContext(t.Context(), program, args...)
	require.NoError(t, cmd.Start())
	for {
		status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
		require.NoError(t, err)
		_, kilobytes, running := strings.Cut(string(status), "VmHWM:")
		if !running {
			break
		}
		_, err = fmt.Sscan(kilobytes, &peak)
		require.NoError(t, err)
		time.Sleep(2 * time.Millisecond)
	}
	require.NoError(t, cmd.Wait())
	require.Positive(t, peak)
	return peak << 10
}

func TestMemoryStaysFlat(t *testing.T) {
	short, long := peakBytes(t, "erlrun", replayOfRows(t, 100_000)), peakBytes(t, "erlrun", replayOfRows(t, 1_000_000))
	assert.Less(t, long-short, int64(10<<20))
	assert.Less(t, long, int64(100<<20))
}

// BenchmarkSweep sets the cost of one variant against that of a whole run. docs/performance.md has its figures.
func BenchmarkSweep(b *testing.B) {
	weather := filepath.Join(filepath.Dir(needEnergyPlus(b)), "WeatherData", "USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw")
	program, result := buildAsReleased(b), filepath.Join(b.TempDir(), "result.csv")
	year := []string{fixture.Path("testdata/bench/air-handler.idf"), "--weather", weather, "--out", result}
	sweep := func(variants int) []string {
		return append([]string{"sweep", "--param", fmt.Sprintf("MassT=1:%d:1", variants), "--measure", "FanCmd"}, year...)
	}
	b.Run("share-of-a-run", func(b *testing.B) {
		const variants = 40
		var run, all cost
		for b.Loop() {
			run.add(b, program, append([]string{"run"}, year...))
			all.add(b, program, sweep(variants))
		}
		b.ReportMetric(run.wall.Seconds()/float64(b.N), "run-s")
		b.ReportMetric(all.wall.Seconds()/float64(b.N), "sweep-s")
		b.ReportMetric(all.wall.Seconds()/variants/run.wall.Seconds(), "wall-share")
		b.ReportMetric(all.cpu.Seconds()/variants/run.cpu.Seconds(), "CPU-share")
	})
	for _, variants := range []int{40, 4000} {
		b.Run(fmt.Sprint("memory-", variants), func(b *testing.B) {
			var peak int64
			for b.Loop() {
				peak = max(peak, peakBytes(b, program, append(sweep(variants), "--from", "01/01", "--to", "01/07")))
			}
			b.ReportMetric(float64(peak)/1e6, "peak-MB")
		})
	}
}

type cost struct{ wall, cpu time.Duration }

func (c *cost) add(b *testing.B, program string, args []string) {
	cmd, start := exec.CommandContext(b.Context(), program, args...), time.Now()
	said, err := cmd.CombinedOutput()
	require.NoError(b, err, "%s", said)
	c.wall += time.Since(start)
	c.cpu += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

// BenchmarkTenfold times whole processes on inputs that grow tenfold. docs/performance.md has its figures.
func BenchmarkTenfold(b *testing.B) {
	program := buildAsReleased(b)
	measure := func(unit string, work func(testing.TB, int) []string, sizes ...int) {
		for _, size := range sizes {
			b.Run(fmt.Sprint(size, "-", unit), func(b *testing.B) {
				args, peak := work(b, size), int64(0)
				for b.Loop() {
					peak = max(peak, peakBytes(b, program, args))
				}
				b.ReportMetric(float64(peak)/1e6, "peak-MB")
			})
		}
	}
	measure("rows", replayOfRows, 100_000, 1_000_000, 10_000_000)
	measure("programs", checkOfPrograms, 500, 5_000, 50_000)
}
