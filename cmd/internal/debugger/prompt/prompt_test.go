package prompt

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

type testSession struct {
	*Console
	output strings.Builder
}

// start debugs 600 timesteps, which is enough for three checkpoints.
func start(t *testing.T, m *model.Model, dialect interp.Dialect) *testSession {
	t.Helper()
	program, err := interp.Compile(m, interp.Options{Dialect: dialect})
	require.NoError(t, err)
	feed, err := sensors.Open(m, program, sensors.Options{Steps: 600})
	require.NoError(t, err)
	t.Cleanup(func() { feed.Close() })
	s := &testSession{}
	session, err := debugger.Start(t.Context(), program.NewMachine(), feed)
	require.NoError(t, err)
	s.Console = New(session, &s.output)
	s.ShowStop()
	return s
}

// counter is a model whose Main counts the timesteps in n, and then runs the given lines.
func counter(t *testing.T, lines string) *model.Model {
	t.Helper()
	m, err := model.Parse("m.idf", `EnergyManagementSystem:GlobalVariable, n;
EnergyManagementSystem:ProgramCallingManager, M, BeginTimestepBeforePredictor, Main;
EnergyManagementSystem:ProgramCallingManager, I, BeginNewEnvironment, Init;
EnergyManagementSystem:Program, Init, SET n = 0;
EnergyManagementSystem:Program, Main, SET n = n + 1, `+lines+";")
	require.NoError(t, err)
	return m
}

// do gives what the last of the commands printed.
func (s *testSession) do(commands ...string) string {
	for _, command := range commands {
		s.output.Reset()
		s.Do(context.Background(), command)
	}
	return s.output.String()
}

func TestStepsAndBreakpoints(t *testing.T) {
	s := start(t, counter(t, "RUN Twice, SET y = n; EnergyManagementSystem:Subroutine, Twice, SET x = 2 * n"), interp.EnergyPlus)
	for _, c := range [][2]string{
		{"step 2", "RUN Twice"},
		{"next", "SET y = n"},
		{"back", "SET x = 2 * n"},
		{"backtrace", "Main line 2 (m.idf:5): RUN Twice"},
		{"break Main:3 if n == 300", "Breakpoint 1, at Main line 3 if n == 300"},
		{"continue", "Breakpoint 1"},
		{"print x", "x = 600\n"},
		{"watch x", "Breakpoint 2"},
		{"continue", "from 600 to 602"},
		{"", "from 602 to 604"},
		{"delete 2", ""},
		{"rewind", "Breakpoint 1"},
		{"print n", "n = 300\n"},
		{"continue", "The replay has ended"},
		{"print n", "n = 600\n"},
		{"step 0", "not a number of statements"},
		{"delete 2", "there is no breakpoint 2"},
		{"break Mian", "Did you mean Main?"},
		{"goto 12/01 00:00", "the replay ends before"},
		{"rewinnd", "Did you mean rewind?"},
	} {
		assert.Contains(t, s.do(c[0]), c[1], c[0])
	}
	assert.False(t, s.session.Failed)
	assert.False(t, s.Do(t.Context(), "quit"))
}

func TestSetReplacesLaterCheckpointsAndEdits(t *testing.T) {
	s := start(t, counter(t, "SET y = n"), interp.EnergyPlus)
	s.do("continue", "back", "set n = 5", "rewind", "step 2", "set n = 1001")
	assert.Equal(t, "n = 1600\n", s.do("continue", "print n"))
	assert.Equal(t, "n = 1599\n", s.do("back 2", "print n"))
}

func TestFatalErrorStopsBeforeItsStatement(t *testing.T) {
	s := start(t, counter(t, "SET y = 1 / (n - 400)"), interp.EnergyPlus)
	assert.Contains(t, s.do("continue"), "division by zero")
	assert.True(t, s.session.Failed)
	assert.Contains(t, s.do("set n = 401", "continue"), "The replay has ended")
}

func TestInterruptKeepsThePosition(t *testing.T) {
	s := start(t, counter(t, "SET y = n"), interp.EnergyPlus)
	s.do("step 4")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s.Do(ctx, "continue")
	assert.Contains(t, s.output.String(), "Interrupted")
	assert.Equal(t, "n = 2\n", s.do("print n"))
}

func TestBreakTellsFilesOfOneNameApart(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	var paths []string
	for _, name := range []string{"a", "b", "ab"} {
		path := filepath.Join("models", name, "ems.idf")
		text := strings.ReplaceAll("EnergyManagementSystem:ProgramCallingManager, M#, BeginTimestepBeforePredictor, P#;\nEnergyManagementSystem:Program, P#,\nSET x = 1;", "#", name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		paths = append(paths, path)
	}
	m, err := model.Load(paths...)
	require.NoError(t, err)
	s := start(t, m, interp.EnergyPlus)
	for _, name := range []string{"b/ems.idf", `b\ems.idf`, "B/EMS.idf", `.\models\b\ems.idf`, filepath.Join(folder, paths[1])} {
		assert.Contains(t, s.do("delete", "break "+name+":3"), "at Pb line 1", name)
		assert.Contains(t, s.do("continue"), ", Pb line 1 (", name)
		assert.Contains(t, s.do("continue"), ", Pb line 1 (", name)
	}
	assert.Contains(t, s.do("break ems.idf:3"), "several files are named ems.idf")
	assert.Contains(t, s.do("break c/ems.idf:3"), "error:")
	assert.Contains(t, s.do("break a/ems.idf:1"), "has no statement on line 1")
}

func TestWhyShowsTheRandomNumbersThatWereDrawn(t *testing.T) {
	// The same draws, made one statement at a time, give the values to expect.
	const separate = "SET z = @SeedRandom n, SET a = @RandomUniform 0 1, SET b = @RandomNormal 0 1 (0 - 9) 9, SET c = @RandomUniform 0 n, SET d = @RandomUniform c 9, "
	const together = "SET x = ((@SeedRandom n) + (@RandomUniform 0 1)) + ((@RandomNormal 0 1 (0 - 9) 9) * (@RandomUniform (@RandomUniform 0 n) 9))"
	for _, dialect := range []interp.Dialect{interp.EnergyPlus, interp.Guide} {
		s := start(t, counter(t, separate+together), dialect)
		why := s.do("break Main:1 if n == 3", "continue", "why x")
		for part, same := range map[string]string{
			"@RandomUniform 0 1": "a", "@RandomNormal 0 1 (0 - 9) 9": "b", "@RandomUniform 0 n": "c", "@RandomUniform (@RandomUniform 0 n) 9": "d",
			"(@RandomNormal 0 1 (0 - 9) 9) * (@RandomUniform (@RandomUniform 0 n) 9)": "b * d",
		} {
			assert.Contains(t, why, "  "+part+" is "+strings.TrimPrefix(s.do("print "+same), same+" = "))
		}
	}
}

func TestWhyOperandsAddUpInALoop(t *testing.T) {
	s := start(t, counter(t, "SET i = 0, WHILE i < 3, SET x = (@RandomUniform 0 n) + (@RandomUniform 0 n), SET i = i + 1, ENDWHILE"), interp.EnergyPlus)
	draws := regexp.MustCompile(`@RandomUniform 0 n is (\S+)`).FindAllStringSubmatch(s.do("continue", "why x"), -1)
	require.Len(t, draws, 2)
	sum := 0.0
	for _, draw := range draws {
		x, err := strconv.ParseFloat(draw[1], 64)
		require.NoError(t, err)
		sum += x
	}
	assert.Equal(t, "x = "+strconv.FormatFloat(sum, 'g', -1, 64)+"\n", s.do("print x"))
}

func TestTrendsShowTheirHistory(t *testing.T) {
	m := counter(t, `SET x = @TrendSum Log 2, SET Fan = n;
EnergyManagementSystem:Actuator, Fan, Speed, Schedule:Constant, Schedule Value;
EnergyManagementSystem:TrendVariable, FanLog, Fan, 14;
EnergyManagementSystem:TrendVariable, Log, n, 3`)
	s := start(t, m, interp.EnergyPlus)
	const history = "n at earlier timesteps, latest first: 19, 18, 17\n"
	assert.Equal(t, "log = 20\n  "+history, s.do("break Main:3 if n == 20", "continue", "print log"))
	assert.Equal(t, "n = 20\n", s.do("print n"))
	assert.Contains(t, s.do("why Log"), history)
	assert.Contains(t, s.do("why x"), history)
	assert.Contains(t, s.do("print FanLog"), "9, 8, and 2 more, from @TrendValue FanLog 13 on\n")
}

func TestPromptEchoesPipedCommands(t *testing.T) {
	var out strings.Builder
	read := Reader(strings.NewReader("\ufeff\r\n  \r\nstep\r\n"), &out)
	line, err := read()
	require.NoError(t, err)
	assert.Equal(t, "step", line)
	_, err = read()
	require.ErrorIs(t, err, io.EOF)
	assert.Equal(t, "(erlrun) step\n", out.String())
}
