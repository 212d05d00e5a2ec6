package cse

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// These cases are model-labelled.
func TestCalendar(t *testing.T) {
	const clock = "$dayOfMonth * 1000 + $hour * 10 + $isDT"
	for _, c := range []struct {
		moment   func(time.Time, time.Duration) Moment
		at, text string
		expected float64
	}{
		{StandardMoment, "2015-03-08 01:45", clock, 8_02_0},
		{StandardMoment, "2015-03-08 02:00", clock, 8_04_1},
		{StandardMoment, "2015-06-30 23:00", clock, 1_01_1},
		{StandardMoment, "2015-11-01 01:45", clock, 1_03_1},
		{StandardMoment, "2015-11-01 02:00", clock, 1_03_0},
		{LocalMoment, "2021-03-13 12:00", clock, 13_13_0},
		{LocalMoment, "2021-03-14 03:00", clock, 14_04_1},
		{LocalMoment, "2021-11-07 01:59", clock, 7_02_1},
		{LocalMoment, "2021-11-07 02:00", clock, 7_03_0},
		{LocalMoment, "1965-05-31 10:50", "$hour * 100 + $subhour * 10 + $DOWH", 11_4_8},
		{LocalMoment, "2024-07-04 00:00", "$dayOfYear == Jul 4 && $isHoliday", 1},
		{LocalMoment, "2024-02-29 00:00", "$dayOfYear * 100 + $dayOfMonth", 59_29},
		{LocalMoment, "2024-12-31 23:00", "$dayOfYear", 365},
		{LocalMoment, "2022-12-26 00:00", "$isHoliday && !$isHoliTrue", 1},
		{LocalMoment, "2022-01-04 00:00", "$isBegWeek", 1},
	} {
		got, err := evaluate(c.text, Float, Host{}, c.moment(when(c.at), quarter))
		require.NoError(t, err)
		assert.InDelta(t, c.expected, got.Float(), 0, c.at)
	}
}

func TestSubhourFollowsTheStepAndTheZoneIsIgnored(t *testing.T) {
	start := time.Date(2015, 1, 1, 9, 50, 0, 0, time.FixedZone("", -7*3600))
	for step, expected := range map[time.Duration]string{time.Minute: "1051", 10 * time.Minute: "1006", time.Hour: "1001", 0: "1004"} {
		got, err := evaluate("$hour * 100 + $subhour", Int, Host{}, LocalMoment(start, step))
		require.NoError(t, err)
		assert.Equal(t, expected, got.String())
	}
}

func TestEvaluatedOnlyAsOftenAsOperandsChange(t *testing.T) {
	const steps = 365 * 96
	year := func(e *Expression) {
		for i := range steps {
			_, err := e.Eval(LocalMoment(when("2015-01-01 00:00").Add(time.Duration(i)*quarter), quarter))
			require.NoError(t, err)
		}
	}
	for text, expected := range map[string]struct {
		rate  string
		count int
	}{
		"0 ? $hour : 2 + $dsDay": {"once", 0}, "$month * 2": {"monthly", 12}, "$month + $isWeekend": {"daily", 365},
		"hourval(default $month)": {"hourly", 8760}, "$hour + $subhour": {"each step", steps},
	} {
		e, count := mustCompile(t, text, Host{}), 0
		compute := e.root.compute
		e.root.compute = func() scalar { count++; return compute() }
		year(e)
		assert.Equal(t, expected.rate, e.Rate().String(), text)
		assert.Equal(t, expected.count, count, text)
	}

	var weatherReads, nameReads int
	year(mustCompile(t, "sqrt($tDbO) * $subhour + ($month == 1 ? Flow : 0)", Host{
		Weather: func() Weather { weatherReads++; return Weather{} },
		Name:    func(string) (Operand, bool) { return Operand{Number: func() float64 { nameReads++; return 1 }}, true },
	}))
	assert.Equal(t, 8760, weatherReads)
	assert.Equal(t, 31*96, nameReads)
}

func TestTimeMayJump(t *testing.T) {
	const text = "$subhour > 2 ? $month * 100 + $DOWH : 1 / ($hourST % 3) + $dayOfYear"
	e, random, at := mustCompile(t, text, Host{}), rand.New(rand.NewPCG(1, 2)), when("2015-01-01 00:00")
	for range 2000 {
		at = at.Add(time.Duration(random.IntN(3)-1) * quarter * []time.Duration{1, 4, 96, 31 * 96, 365 * 96}[random.IntN(5)])
		expected, expectedErr := mustCompile(t, text, Host{}).Eval(StandardMoment(at, quarter))
		got, err := e.Eval(StandardMoment(at, quarter))
		require.Equal(t, expectedErr, err, at)
		require.Equal(t, expected, got, at)
	}
}

const schedule = "select($isWorkDay && $hour > 7 && $hour <= 18, 1, default 0)"

func stepper(t testing.TB, text string) func() {
	e, at := mustCompile(t, text, Host{}), when("2015-01-01 00:00")
	return func() {
		at = at.Add(quarter)
		if _, err := e.Eval(StandardMoment(at, quarter)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestEvalDoesNotAllocate(t *testing.T) {
	for _, text := range []string{schedule, "max(sind($hour), 0.1) / $subhour", `concat("a", choose($subhour, "b", "c", default "d"))`} {
		step := stepper(t, text)
		assert.Zero(t, testing.AllocsPerRun(1, func() {
			for range 1000 {
				step()
			}
		}), text)
	}
}

func BenchmarkEval(b *testing.B) {
	for name, text := range map[string]string{"hourly": schedule, "each step": "20 + ($hour - 1 + $subhour / 4) / 7"} {
		b.Run(name, func(b *testing.B) {
			step := stepper(b, text)
			b.ReportAllocs()
			for b.Loop() {
				step()
			}
		})
	}
}
