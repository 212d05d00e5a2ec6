package period_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/period"
)

const layout = "2006-01-02 15:04"

// moment takes "" for no limit.
func moment(t *testing.T, text string) period.Moment {
	t.Helper()
	if text == "" {
		return period.Moment{}
	}
	m, err := period.Parse(text)
	require.NoError(t, err)
	return m
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"2017-07-17": "2017-07-17 00:00:00", " 7-17 ": "2024-07-17 00:00:00", "02/29": "2024-02-29 00:00:00",
		"2017/7/17T8:30:15": "2017-07-17 08:30:15", "12/31 24:00": "2025-01-01 00:00:00",
	} {
		assert.Equal(t, want, moment(t, text).In(2024).Format(time.DateTime), text)
	}
	for text, want := range map[string]string{
		"": "is not a date", "July 17": "is not a date", "07/17 8": "is not a date", "17/07": "no such time",
		"2023-02-29": "no such time", "07/17 08:60": "no such time", "07/17 24:01": "no such time",
	} {
		_, err := period.Parse(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestWhichHourlyStepsAPeriodHolds(t *testing.T) {
	for _, c := range []struct {
		from, to, start string
		contains, over  bool
	}{
		{"", "", "2017-07-17 00:00", true, false},
		{"07/17", "07/17", "2017-07-16 23:00", false, false},
		{"07/17", "07/17", "2017-07-17 23:00", true, false},
		{"07/17", "07/17", "2017-07-18 00:00", false, false}, // the day comes again next year
		{"", "2017-07-17", "2017-07-18 00:00", false, true},
		{"07/17 08:00", "", "2017-07-17 06:00", false, false}, // a time of day is compared with the step's end
		{"07/17 08:00", "", "2017-07-17 07:00", true, false},
		{"", "2017-07-17 08:00", "2017-07-17 07:00", true, false},
		{"", "2017-07-17 08:00", "2017-07-17 08:00", false, true},
		{"12/15", "01/15", "2017-12-20 00:00", true, false},
		{"12/15", "01/15", "2018-01-15 23:00", true, false},
		{"12/15", "01/15", "2018-06-01 00:00", false, false},
	} {
		p := period.Period{From: moment(t, c.from), To: moment(t, c.to)}
		start, err := time.Parse(layout, c.start)
		require.NoError(t, err)
		assert.Equal(t, c.contains, p.Contains(start, start.Add(time.Hour)), "%+v", c)
		assert.Equal(t, c.over, p.IsOver(start, start.Add(time.Hour)), "%+v", c)
	}
}

func TestInDay(t *testing.T) {
	for _, c := range []struct {
		start, step  time.Duration
		hour, number int
		end          float64
	}{
		{0, 15 * time.Minute, 0, 1, 0.25},
		{23*time.Hour + 45*time.Minute, 15 * time.Minute, 23, 4, 24},
		{8*time.Hour + 15*time.Minute, 30 * time.Minute, 8, 1, 8.75},
		{8*time.Hour + 30*time.Minute, 0, 8, 1, 8.5},
	} {
		hour, number, end := period.InDay(c.start, c.step)
		assert.Equal(t, []float64{float64(c.hour), float64(c.number), c.end}, []float64{float64(hour), float64(number), end}, "%+v", c)
	}
}
