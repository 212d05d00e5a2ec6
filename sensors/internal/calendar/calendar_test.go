package calendar

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/model"
)

// The weather package's tests check whole run periods against EnergyPlus.

func load(t *testing.T, text string, w FromWeather) (*Calendar, error) {
	m, err := model.Parse("m.idf", text)
	require.NoError(t, err)
	return Load(m, w)
}

func TestParseDate(t *testing.T) {
	pi := Date{Month: time.March, Day: 14}
	for text, want := range map[string]Date{
		"3/14": pi, " 3/ 14/2019": pi, "14 March": pi, "mar 14": pi, "14-Mar": pi, "73": pi, "2017/3/14": pi, "2017 March 14": pi,
		"2nd Sunday in March": {Month: time.March, nth: 2}, "Last Mon of August": {Month: time.August, nth: lastOfMonth, weekday: time.Monday},
	} {
		got, ok := ParseDate(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "0", "13/1", "2/30", "March", "6th Sunday in May", "Last May", "Easter"} {
		_, ok := ParseDate(text)
		assert.False(t, ok, text)
	}
}

func TestRunPeriodDates(t *testing.T) {
	for fields, want := range map[string]string{
		"1,1,,12,31":                     "2017-01-01 2017-12-31",
		"12,30,,1,2,,Tuesday":            "2014-12-30 2015-01-02",
		"2,29,,3,1":                      "2012-02-29 2012-03-01",
		"7,3,2015,7,7,2016,Monday":       "2015-07-03 2016-07-07",
		"12,30,2020,1,3,2021":            "2020-12-30 2021-01-02",
		"1,1,12,31,Thursday,,,,,,2":      "2015-01-01 2016-12-31",
		"1,2,1,9,UseWeatherFile,Yes,Yes": "2007-01-02 2007-01-09",
	} {
		c, err := load(t, "RunPeriod,r,"+fields+";", FromWeather{Start: Date{Month: time.January, Day: 1}, StartWeekday: time.Monday})
		require.NoError(t, err)
		p := c.Periods()[0]
		assert.Equal(t, want, p.First.Format(time.DateOnly)+" "+p.Last.Format(time.DateOnly), fields)
	}
}

func TestEnvironments(t *testing.T) {
	c, err := load(t, "RunPeriod,Year,1,1,,12,31; SizingPeriod:WeatherFileDays,Week,7,1,7,7; SizingPeriod:DesignDay,Cold,1,21,WinterDesignDay;", FromWeather{})
	require.NoError(t, err)
	cold := c.DesignDays()[0]
	assert.Equal(t, []string{"COLD", "WEEK"}, []string{cold.Name, c.DesignDays()[1].Name})
	assert.Equal(t, 3, cold.Day(cold.First).Holiday)
	assert.Equal(t, 3, c.Periods()[0].Number)
}

func TestLeapDay(t *testing.T) {
	c, err := load(t, "RunPeriod,r,1,1,2024,12,31; RunPeriodControl:SpecialDays,s,1st Friday in March,1,CustomDay1;", FromWeather{})
	require.NoError(t, err)
	eve, march := midnight(2024, time.February, 28), midnight(2024, time.March, 1)
	run, open := c.Periods()[0], c.Open(eve, eve)
	assert.Equal(t, march, run.Next(eve))
	assert.Equal(t, Day{DayOfWeek: 5, DayOfYear: 60, CalendarYear: 2024}, run.Day(march))
	assert.Equal(t, 29, open.Tomorrow(eve).Day())
	assert.Equal(t, Day{DayOfWeek: 6, DayOfYear: 61, Holiday: 4, CalendarYear: 2024}, open.Day(march))
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"RunPeriod,r,4,31,,5,1;":                   "m.idf:1:15: a day of April must be a whole number from 1 to 30",
		"RunPeriod,r,2,29,2019,5,1;":               "2019 has no 29 February",
		"RunPeriod,r,6,1,2019,5,1,2019;":           "ends before it begins",
		"RunPeriod,r,6,1,,7,1,2019;":               "no begin year",
		"RunPeriod,r,6,1,,7,1,,Someday;":           "Use one of Sunday, Monday",
		"RunPeriodControl:SpecialDays,s,Easter,1;": "this is not a date",
	} {
		_, err := load(t, text, FromWeather{})
		assert.ErrorContains(t, err, want)
	}
}

func FuzzLoad(f *testing.F) {
	f.Add("RunPeriod,r,2,29,,1,2,,Monday;RunPeriodControl:SpecialDays,s,5th Monday in May,3;RunPeriodControl:DaylightSavingTime,10/1,Last Sun in Mar;")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := model.Parse("m.idf", text)
		if err != nil {
			return
		}
		if c, err := Load(m, FromWeather{}); err == nil {
			for _, p := range append(c.Periods(), c.DesignDays()...) {
				assert.False(t, p.Last.Before(p.First))
				assert.InDelta(t, 4, p.Day(p.Last).DayOfWeek, 3)
			}
		}
	})
}
