package schedule

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// The weather package's tests check schedules of every other kind against EnergyPlus.

func load(t *testing.T, path, text string) *Set {
	m, err := model.Parse(path, text)
	require.NoError(t, err)
	return Load(m, 4)
}

func at(month time.Month, day, hour int, saving bool) *interp.Clock {
	c := interp.ClockAt(time.Date(2020, month, day, hour, 0, 0, 0, time.UTC), 15*time.Minute)
	c.DaylightSavings = saving
	return &c
}

func TestFindReadsOnlyWhatIsAskedFor(t *testing.T) {
	set := load(t, "m.idf", "Schedule:Compact,Broken,,Nonsense; ExternalInterface:Schedule,Outside,,21;")
	s, err := set.Find("OUTSIDE")
	require.NoError(t, err)
	assert.InDelta(t, 21, s.Value(at(time.December, 31, 23, true)), 0)
	assert.InDelta(t, 21, s.Value(&interp.Clock{Hour: -1, Holiday: 9}), 0)
	s, err = set.Find("Absent")
	require.NoError(t, err)
	assert.Nil(t, s)
	assert.Equal(t, []string{"Broken", "Outside"}, set.Names())
}

func TestFile(t *testing.T) {
	var table strings.Builder
	table.WriteString("name;hour\r\n")
	for hour := range 8760 {
		fmt.Fprintf(&table, "x;%d\r\n", hour)
	}
	path := fixture.Write(t, "hours.csv", table.String())
	set := load(t, filepath.Join(filepath.Dir(path), "m.idf"), `Schedule:File,Local,,hours.csv,2,1,8760,Semicolon;
		Schedule:File,Standard,,C:\elsewhere\hours.csv,2,1,8760,Semicolon,No,60,No;
		Schedule:File,Words,,hours.csv,1,1,8760,Semicolon; Schedule:File,Short,,hours.csv,2,2,8760,Semicolon;`)
	for name, shift := range map[string]int{"Local": 1, "Standard": 0} {
		s, err := set.Find(name)
		require.NoError(t, err)
		assert.InDelta(t, 58*24+5, s.Value(at(time.February, 29, 5, false)), 0)
		assert.InDelta(t, 59*24+23+shift, s.Value(at(time.March, 1, 23, true)), 0)
	}
	assert.Equal(t, []string{path}, set.Files())
	_, err := set.Find("Words")
	require.ErrorContains(t, err, `hours.csv:2: column 1 holds "x"`)
	_, err = set.Find("Short")
	require.ErrorContains(t, err, "has 8,759 values, and a year needs 8,760")
}

func TestThroughDateThatGoesBackCoversNoDay(t *testing.T) {
	const wraps = "Schedule:Compact,S,,Through: 12/31,For: AllDays,Until: 24:00,15,Through: 01/01,For: AllDays,Until: 24:00,16"
	s, err := load(t, "m.idf", wraps+";").Find("S")
	require.NoError(t, err)
	assert.InDelta(t, 15, s.Value(at(time.January, 1, 5, false)), 0)
	_, err = load(t, "m.idf", wraps+",Through: 3/1,For: AllDays,Until: 24:00,17;").Find("S")
	require.ErrorContains(t, err, "already covers 2 January")
}

func TestRefusals(t *testing.T) {
	const compact = "Schedule:Compact,S,,Through: 12/31,For: AllDays,"
	for text, want := range map[string]string{
		compact + "Until: 18:00,1;":                                        "stops before 24:00",
		compact + "Until: 9:00,1,Until: 8:00,1,Until: 24:00,0;":            "earlier than the one before",
		compact + "Until: noon,1;":                                         "a time from 00:00 to 24:00",
		compact + "Until: 24:00,on;":                                       "a number is needed",
		"Schedule:Compact,S,,Through: 6/30,For: AllDays,Until: 24:00,1;":   "no values for 1 July",
		"Schedule:Compact,S,,Through: 12/31,For: Work,Until: 24:00,1;":     "names no kind of day",
		"Schedule:Year,S,,Wek,1,1,12,31; Schedule:Week:Compact,Week;":      "no week schedule of this name",
		"Schedule:Year,S,,W,1,1,6,1,W,6,1,12,31; Schedule:Week:Compact,W;": "already covers 1 June",
		"Schedule:Constant,S,,1; Schedule:Constant,s,,2;":                  "has this name too",
		"Schedule:File,S,,absent.csv,1,0;":                                 "absent.csv",
	} {
		_, err := load(t, "m.idf", text).Find("S")
		var located *model.Error
		require.ErrorAs(t, err, &located, text)
		assert.Contains(t, located.Message, want)
	}
}

func FuzzFind(f *testing.F) {
	f.Add("Schedule:Compact,S,,Through: 12/31,For: Weekdays,Interpolate: Linear,Until: 7:10,1,Until: 24:00,2;")
	f.Add("Schedule:Year,S,,W,3,1,2,28;Schedule:Week:Compact,W,Sunday,D,Monday,L;Schedule:Day:Interval,D,,No,24:00,1;Schedule:Day:Hourly,L,,1;")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := model.Parse("m.idf", text)
		if err != nil || len(m.All("Schedule:File")) > 0 {
			return
		}
		if s, _ := Load(m, 4).Find("S"); s != nil {
			assert.NotPanics(t, func() { s.Value(at(time.February, 28, 23, true)) })
		}
	})
}
