package weather

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/model"
)

func seriesOf(t *testing.T, text string, stepsPerHour int) *Series {
	f, err := read("w.epw", strings.NewReader(text))
	require.NoError(t, err)
	s, err := f.Series(&model.Model{}, stepsPerHour)
	require.NoError(t, err)
	return s
}

func TestRefusals(t *testing.T) {
	good := madeUp(date(2019, 6, 1), 3, 1, false)
	lines := strings.SplitAfter(good, "\n")
	without := func(first, end int) string { return strings.Join(lines[:first], "") + strings.Join(lines[end:], "") }
	for want, text := range map[string]string{
		"w.epw: the file is empty":                       "",
		"w.epw:1: this is not an EPW weather file":       "Date/Time,Temperature\n",
		"w.epw:1: an EPW file has commas":                strings.ReplaceAll(good, ",", ";"),
		"w.epw:1: the latitude must be from -90 to 90":   strings.Replace(good, "-33.9", "133", 1),
		"w.epw:3: the file ends before its DATA PERIODS": without(3, len(lines)),
		"w.epw:8: the weather records begin here":        without(7, 8),
		"w.epw:8: the file has no weather records":       without(8, len(lines)),
		"w.epw:9: the dry-bulb temperature, in field 7":  strings.ReplaceAll(good, "?,", "?,x"),
	} {
		_, err := read("w.epw", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

// runThrough asks for each day of a run period, and gives the notes or the first error.
func runThrough(t *testing.T, text, dates string) (notes string, err error) {
	f, err := read("w.epw", strings.NewReader(text))
	require.NoError(t, err)
	m, err := model.Load(fixture.Write(t, "m.idf", "RunPeriod,r,"+dates+";"))
	require.NoError(t, err)
	s, err := f.Series(m, 4)
	require.NoError(t, err)
	p := s.runPeriods[0]
	for day := p.First; !day.After(p.Last) && err == nil; day = p.Next(day) {
		_, err = s.Day(day, p)
	}
	return strings.Join(f.Notes(), "\n"), err
}

func TestAFaultRefusesOnlyTheRunThatComesToIt(t *testing.T) {
	good := madeUp(date(2019, 6, 1), 3, 1, false)
	lines := strings.SplitAfter(good, "\n")
	joined := func(end, resume int) string { return strings.Join(lines[:end], "") + strings.Join(lines[resume:], "") }
	const first, last, all = "6,1,,6,1", "6,3,,6,3", "6,1,,6,3"
	for _, c := range []struct{ fault, text, runs, refused string }{
		{"w.epw:9: the dry-bulb temperature, in field 7", strings.Replace(good, "?,", "?,x", 1), last, all},
		{"w.epw:11: hour 3 of 1 June is due here", joined(10, 11), last, first},
		{"w.epw:32: hour 24 of 1 June is due here", joined(31, 32), "6,2,,6,3", first},
		{"w.epw:33: hour 1 of 2 June is due here", joined(32, 33), first, all},
		{"w.epw:33: 1 June has all of its records", joined(32, 31), "6,2,,6,3", all},
		{"w.epw:33: 3 June comes straight after 1 June", joined(32, 56), last, all},
		{"w.epw:56: the records stop at hour 24 of 2 Jun", joined(56, len(lines)), "6,1,,6,2", all},
		{"w.epw:79: the records stop at hour 23 of 3 Jun", joined(79, len(lines)), first, all},
		{"w.epw:80: the file stops in the middle", good[:len(good)-9], first, all},
		{"w.epw:81: 3 June has all of its records", good + lines[79], all, ""},
		{"w.epw:81: ", good + lines[8], all, ""},
	} {
		notes, err := runThrough(t, c.text, c.runs)
		require.NoError(t, err, c.fault)
		assert.Contains(t, notes, c.fault)
		if c.refused != "" {
			_, err = runThrough(t, c.text, c.refused)
			assert.ErrorContains(t, err, c.fault)
		}
	}
}

func TestASkippedLeapDayIsSaid(t *testing.T) {
	for _, c := range []struct {
		allowsLeap  bool
		dates, want string
	}{
		{false, "2,28,2020,3,1", "says No to leap years"},
		{true, "2,28,2019,3,1", "2019 is no leap year"},
		{true, "2,28,2020,3,1", ""},
		{false, "3,1,2020,3,1", ""},
	} {
		notes, err := runThrough(t, madeUp(date(2020, 2, 28), 3, 1, c.allowsLeap), c.dates)
		require.NoError(t, err)
		assert.Contains(t, notes, c.want)
		assert.Equal(t, c.want != "", strings.Contains(notes, "skipped"), c.dates)
	}
}

func TestMissingValuesAreCounted(t *testing.T) {
	text := strings.Replace(madeUp(date(2019, 6, 1), 5, 1, false), ",0,979999999,", ",0,79999999,", 2)
	notes := seriesOf(t, text, 1).file.Notes()
	before, _, _ := strings.Cut(text, "?,99.9,")
	assert.Contains(t, notes[0], fmt.Sprintf("the dry-bulb temperature is missing from %d records, first at line %d.",
		strings.Count(text, "?,99.9,"), strings.Count(before, "\n")+1))
	assert.Contains(t, notes[len(notes)-1], "not nine digits in 2 records")
}

func TestRecordingsDates(t *testing.T) {
	s := seriesOf(t, madeUp(date(2019, 2, 27), 3, 1, false), 4)
	eve, err := s.Day(date(2024, 2, 28), nil)
	require.NoError(t, err)
	leap, err := s.Day(date(2024, 2, 29), nil)
	require.NoError(t, err)
	assert.Equal(t, eve.Weather(false, 12, 1), leap.Weather(false, 12, 1))
	assert.Equal(t, eve.Weather(true, 0, 1), leap.Weather(false, 0, 1))
	assert.Contains(t, s.file.Notes(), "w.epw has no 29 February, so 28 February's weather stands in.")
	_, err = s.Day(date(2024, 3, 2), nil)
	require.EqualError(t, err, "w.epw has no weather for 2 March. Its records run from 27 February to 1 March")

	s = seriesOf(t, madeUp(date(2018, 1, 1), 730, 1, false), 4)
	for asked, want := range map[int]int{2018: 2018, 2019: 2019, 2030: 2018} {
		d, err := s.Day(date(asked, 5, 5), nil)
		require.NoError(t, err)
		assert.Equal(t, want, d.Year())
	}
}

func TestShortcutsChangeNothing(t *testing.T) {
	text := madeUp(date(2019, 1, 1), 365, 1, false)
	for _, latitude := range []string{"-33.9", "78", "-90"} {
		s := seriesOf(t, strings.Replace(text, "-33.9", latitude, 1), 12)
		for day := 1; day <= 365; day += 3 {
			d, err := s.Day(date(2019, 1, day), nil)
			require.NoError(t, err)
			for i := range 24 * 12 {
				hour, step := i/12, i%12+1
				if _, tdp := d.wetBulb(hour, step); tdp != d.dewPoint(hour, step) || d.SunIsUp(hour, step) != (d.cosZenith(hour, step) >= horizon) {
					require.Failf(t, "differs", "latitude %s, day %d, hour %d, step %d", latitude, day, hour, step)
				}
			}
		}
	}
}

func TestNames(t *testing.T) {
	for name, want := range map[string]bool{"SITE WIND SPEED": true, "outdoor dry bulb": true, "": false, "Zone Mean Air Temperature": false} {
		_, ok := Sensor(name)
		assert.Equal(t, want, ok, name)
	}
	assert.Equal(t, "Outdoor Dry Bulb", Actuator("site outdoor air drybulb temperature"))
	assert.Empty(t, Actuator("Site Outdoor Air Wetbulb Temperature"))
}

func FuzzRead(f *testing.F) {
	f.Add(madeUp(date(2019, 6, 1), 1, 1, false))
	f.Fuzz(func(t *testing.T, text string) {
		file, err := read("w.epw", strings.NewReader(text))
		if err != nil {
			require.ErrorContains(t, err, "w.epw")
			return
		}
		s, err := file.Series(&model.Model{}, 4)
		require.NoError(t, err)
		d, err := s.Day(date(2020, file.days[0].date.Month, file.days[0].date.Day), nil)
		if err != nil && slices.ContainsFunc(file.days, func(day fileDay) bool { return day.fault != nil }) {
			return
		}
		require.NoError(t, err)
		for _, v := range variables() {
			v.read(d, 23, 4)
		}
	})
}
