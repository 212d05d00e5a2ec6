package edd_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/edd"
	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

const plainLine = "P,Line 1,SET X = 1,1.000000, Occurrence info=RUN, 07/17 08:00 - 08:15\n"

func readAll(text string) (lines []edd.Line, err error) {
	for r := edd.NewReader("t.edd", strings.NewReader(text)); ; {
		l, err := r.Next()
		if errors.Is(err, io.EOF) {
			return lines, nil
		} else if err != nil {
			return lines, err
		}
		lines = append(lines, *l)
		lines[len(lines)-1].Raw = nil
	}
}

func newMachine(t *testing.T, erl string) (*interp.Machine, func(name string) interp.Var) {
	m, err := model.Load(fixture.Write(t, "p.erl", erl))
	require.NoError(t, err)
	program, err := interp.Compile(m, interp.Options{Unset: interp.UnsetError})
	require.NoError(t, err)
	return program.NewMachine(), func(name string) interp.Var {
		v, err := program.Lookup(name)
		require.NoError(t, err)
		return v
	}
}

func TestReadsEnergyPlusOldAndNew(t *testing.T) {
	lines, err := readAll(strings.Join([]string{
		"! <EnergyManagementSystem:Actuator Available>, Component Unique Name, Component Type,  Control Type, Units",
		"EnergyManagementSystem:Actuator Available,Line 1,Schedule:Compact,Schedule Value,[ ]",
		"****  Begin EMS Language Processor Error and Trace Output  *** ",
		"A,Line 2,SET Q = F, *** Error: bad: Hour=30.0, Timestep=1.0 *** , During Warmup & Sizing, Occurrence info=DENVER, CO, 01/21 24:50 - 25:00",
		"A,Line 3,RUN B,, During Sizing, Occurrence info=DENVER, CO, 01/21 24:50 - 25:00",
		"EnergyManagementSystem:InternalVariable Available,OFFICE,Zone Floor Area,[m2]",
		"B,Line 1,SET Y = Z,2.775557E-017, During Warmup, Occurance info=RUN, 07/17 00:50 - 00:60",
		"B,Line 1,SET Y = Z,-INF, Occurance info=,  00:-15 - 00:00",
	}, "\r\n"))
	require.NoError(t, err)
	const m = time.Minute
	assert.Equal(t, []edd.Line{
		{Number: 4, Program: "A", ProgramLine: 2, Text: "SET Q = F", Failed: true, Error: "bad: Hour=30.0, Timestep=1.0",
			Warmup: true, Sizing: true, Environment: "DENVER, CO", Month: 1, Day: 21, Start: 1490 * m, End: 1500 * m},
		{Number: 5, Program: "A", ProgramLine: 3, Text: "RUN B", Sizing: true, Environment: "DENVER, CO", Month: 1, Day: 21, Start: 1490 * m, End: 1500 * m},
		{Number: 7, Program: "B", ProgramLine: 1, Text: "SET Y = Z", Value: 2.775557e-17, HasValue: true, Warmup: true, Environment: "RUN", Month: 7, Day: 17, Start: 50 * m, End: 60 * m},
		{Number: 8, Program: "B", ProgramLine: 1, Text: "SET Y = Z", Value: math.Inf(-1), HasValue: true, Start: -15 * m},
	}, lines)
}

func TestRefusesWhatIsNoTrace(t *testing.T) {
	for text, want := range map[string]string{
		"":                                   "t.edd: the file is empty",
		"Version,25.2;":                      "t.edd:1: this is not a line of an EDD trace, because it does not start with a program",
		plainLine + "P,Line 2,SET X = 1,1\n": "t.edd:2: this is not a line of an EDD trace, because it does not end with a time",
		strings.Replace(plainLine, "1.000000", "one", 1): `its value "one" is not a number`,
		strings.Replace(plainLine, ",1.000000", "", 1):   "it has no value",
	} {
		_, err := readAll(text)
		assert.ErrorContains(t, err, want)
	}
}

func TestEveryCutOfTheLastLineIsNoticed(t *testing.T) {
	for n := 1; n < len(plainLine)-1; n++ {
		lines, err := readAll(plainLine + plainLine[:n])
		require.ErrorIs(t, err, edd.ErrCutOff, plainLine[:n])
		assert.Len(t, lines, 1)
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	m, lookup := newMachine(t, "SET y = x\nSET n = Null\nSET e = 1 / 0")
	var text strings.Builder
	w := edd.NewWriter(&text)
	m.SetTracer(w)
	var values []float64
	var clocks []interp.Clock
	for range 2000 {
		x := random.NormFloat64() * math.Pow10(random.IntN(60)-30)
		if special := []float64{0, math.Inf(1), math.Inf(-1), math.NaN(), math.Copysign(math.NaN(), -1)}; random.IntN(10) == 0 {
			x = special[random.IntN(len(special))]
		}
		c := interp.ClockAt(time.Date(2020, 1, 1, 0, 10*random.IntN(366*144), 0, 0, time.UTC), 10*time.Minute)
		c.Environment, c.WarmupFlag = []string{"RUN", "", "A, B, 01/01", "ZÜRICH .4% DB=>MWB"}[random.IntN(4)], random.IntN(2) == 0
		m.Set(lookup("x"), x)
		require.ErrorContains(t, m.Step(c), "division by zero")
		values, clocks = append(values, x), append(clocks, c)
	}
	require.NoError(t, w.Flush())

	lines, err := readAll(text.String())
	require.NoError(t, err)
	require.Len(t, lines, 3*len(values))
	for i, x := range values {
		set, null, failed, c := lines[3*i], lines[3*i+1], lines[3*i+2], clocks[i]
		if math.IsNaN(x) || math.IsInf(x, 0) {
			assert.Equal(t, fmt.Sprint(x), fmt.Sprint(set.Value))
		} else {
			assert.InDelta(t, x, set.Value, 2e-5*math.Abs(x))
		}
		end := time.Duration(c.Hour*60+c.TimeStepNum*10) * time.Minute
		set.Value = 0
		require.Equal(t, edd.Line{Number: 3*i + 3, Program: "P", ProgramLine: 1, Text: "SET Y = X", HasValue: true, Warmup: c.WarmupFlag,
			Environment: c.Environment, Month: c.Month, Day: c.DayOfMonth, Start: end - 10*time.Minute, End: end}, set)
		assert.False(t, null.HasValue || null.Failed)
		assert.Equal(t, "EvaluateExpression: Divide By Zero in EMS Program!", failed.Error)
	}
}

func TestJSONHasExactValuesAsTheyWereRead(t *testing.T) {
	m, lookup := newMachine(t, "SET x = x / 3\nSET n = Null\nSET big = huge * 10\nSET odd = big - big\nSET e = late\nSET late = 1")
	var text strings.Builder
	w := edd.NewJSONWriter(&text)
	m.SetTracer(w)
	m.Set(lookup("x"), 1)
	m.Set(lookup("huge"), 1e308)
	require.Error(t, m.Step(interp.ClockAt(time.Date(2017, 7, 17, 23, 45, 0, 0, time.UTC), 15*time.Minute)))
	require.NoError(t, w.Flush())

	want := []struct{ value, reads string }{
		{"0.3333333333333333", `{"x":1}`}, {"null", `{"Null":null}`}, {`"Infinity"`, `{"huge":1e308}`},
		{`"NaN"`, `{"big":"Infinity"}`}, {"null", `{"late":"unset"}`},
	}
	lines := strings.Split(strings.TrimSpace(text.String()), "\n")
	require.Len(t, lines, len(want))
	for i, line := range lines {
		var got struct {
			Time, Point, Program, Position, Text string
			Line                                 int
			Error                                *string
			Value, Reads                         json.RawMessage
		}
		require.NoError(t, json.Unmarshal([]byte(line), &got))
		assert.JSONEq(t, want[i].value, string(got.Value))
		assert.JSONEq(t, want[i].reads, string(got.Reads))
		assert.Equal(t, []string{"2017-07-18 00:00:00", "BeginTimestepBeforePredictor", "p"}, []string{got.Time, got.Point, got.Program})
		assert.Equal(t, i+1, got.Line)
		assert.Contains(t, got.Position, fmt.Sprintf("p.erl:%d:", i+1))
		assert.Equal(t, got.Text == "SET e = late", got.Error != nil)
	}
}

// A line must read the same alone as after others, whose stamps and texts the reader reuses.
func FuzzReader(f *testing.F) {
	f.Add(plainLine + plainLine)
	f.Add("A,Line 2,IF Q, *** Error: a, b *** , During Sizing, Occurance info=X, Y, 01/21 00:00 - 00:10\r\nB,Line 1,ELSE,")
	f.Fuzz(func(t *testing.T, text string) {
		for r := edd.NewReader("t.edd", strings.NewReader(text)); ; {
			l, err := r.Next()
			if err != nil {
				require.Regexp(t, `^(t\.edd:|EOF$)`, err.Error())
				return
			}
			alone, err := readAll(string(l.Raw) + "\n")
			require.NoError(t, err)
			require.Len(t, alone, 1)
			alone[0].Raw, alone[0].Number = l.Raw, l.Number
			require.Equal(t, fmt.Sprint(*l), fmt.Sprint(alone[0]))
		}
	})
}
