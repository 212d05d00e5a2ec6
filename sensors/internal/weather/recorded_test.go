package weather

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/schedule"
)

const header = `LOCATION,Testville,XX,YYY,Made up,000000,-33.9,151.2,10.0,640
DESIGN CONDITIONS,0
TYPICAL/EXTREME PERIODS,0
GROUND TEMPERATURES,1,.5,,,,1,2,3,4,5,6,7,8,9,10,11,12.5
HOLIDAYS/DAYLIGHT SAVINGS,%s,Last Sunday in October,1st Sunday in April,2,New Year,1/ 1,Fair,2nd Monday in March
COMMENTS 1,"Made up
COMMENTS 2,
DATA PERIODS,1,%d,Data,%s,%s,%s
`

// madeUp writes days of erratic weather, with rain, snow, fog and missing values.
func madeUp(first time.Time, days, perHour int, leap bool) string {
	var b strings.Builder
	fmt.Fprintf(&b, header, map[bool]string{true: "Yes", false: "No"}[leap], perHour, first.Weekday(),
		first.Format("1/2/2006"), first.AddDate(0, 0, days-1).Format("1/2/2006"))
	seed := uint32(1)
	upTo := func(n int) int {
		seed = seed*1664525 + 1013904223
		return int(seed>>8) % n
	}
	orMissing := func(x int, code string) string {
		if upTo(9) == 0 {
			return code
		}
		return strconv.Itoa(x)
	}
	for i := range days * 24 * perHour {
		at, tenths := first.Add(time.Duration(i)*time.Hour/time.Duration(perHour)), upTo(500)-200
		fmt.Fprintf(&b, "%s,%d,%d,?,%s,%.1f,%s,%s,0,0,%s,0,%s,%s,0,0,0,0,%s,%s,%s,%s,9,9,%d,9%d9999999,0,0,%s,88,0.3,%s,1\n",
			at.Format("2006,1,2"), at.Hour()+1, at.Minute()+60/perHour, orMissing(tenths/10, "99.9"), float64(tenths-upTo(90))/10,
			orMissing(min(30+upTo(90), 100), "999"), orMissing(93000+upTo(2000), "999999"), orMissing(200+upTo(200), "9999"),
			orMissing(upTo(900), "9999"), orMissing(upTo(300), "9999"), orMissing(upTo(361), "999"), orMissing(upTo(15), "999"),
			orMissing(upTo(11), "99"), orMissing(upTo(11), "99"), 9*upTo(2), 7+upTo(3), orMissing(upTo(2), "999"), orMissing(upTo(3), "999"))
	}
	return b.String()
}

func date(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

func recordedWeather() map[string]string {
	return map[string]string{
		"typical":   madeUp(date(1999, 1, 1), 365, 1, false),
		"years":     madeUp(date(2019, 1, 1), 365+366+365, 1, true),
		"subhourly": madeUp(date(2019, 6, 1), 3, 4, false),
	}
}

// Each table holds timesteps of the model beside it, as EnergyPlus 25.2 ran it with the weather that its name begins with.
func TestEnergyPlusAnswers(t *testing.T) {
	weather := recordedWeather()
	for _, name := range []string{"typical-schedules", "typical-site", "typical-hourly", "years-leap", "subhourly-sky", "typical-design", "none-design"} {
		t.Run(name, func(t *testing.T) {
			kind, _, _ := strings.Cut(name, "-")
			f := new(File)
			if kind != "none" {
				var err error
				f, err = Load(fixture.Write(t, "made-up.epw", weather[kind]))
				require.NoError(t, err)
			}
			compare(t, fixture.Path("testdata/weather/"+name), f)
		})
	}
}

func compare(t *testing.T, name string, f *File) {
	m, err := model.Load(name + ".idf")
	require.NoError(t, err)
	c, err := calendar.Load(m, f.Calendar())
	require.NoError(t, err)
	step, err := setup.ModelStep(m)
	require.NoError(t, err)
	perHour := int(time.Hour / step)
	series, err := f.Series(m, perHour)
	require.NoError(t, err)
	schedules := schedule.Load(m, perHour)

	days := map[string]*Day{} // by the environment's number and the day's, from 1
	for _, p := range c.Periods() {
		for n, date := 1, p.First; !date.After(p.Last); n, date = n+1, p.Next(date) {
			days[fmt.Sprintf("%d,%d", p.Number, n)], err = series.Day(date, p)
			require.NoError(t, err)
		}
	}
	for _, p := range c.DesignDays() {
		if d := series.DesignDay(p); d != nil {
			require.NoError(t, d.Check(^Parts(0)))
			days[fmt.Sprintf("%d,1", p.Number)] = d
		}
	}
	lines := fixture.Lines(t, name+".csv.gz")
	require.Greater(t, len(lines), 1)
	columns, failed := strings.Split(lines[0], ","), map[string]bool{}
	// The C library now and then misrounds a cosine or an exponential.
	transcendental := regexp.MustCompile("Angle|Illuminance|Efficacy|Daylighting|Reflected|Wetbulb|Dewpoint|Ratio|Enthalpy|Density")
	for _, line := range lines[1:] {
		cells := strings.Split(line, ",")
		d, row := days[cells[0]+","+cells[1]], make([]float64, len(cells))
		require.NotNil(t, d, "day %v", cells[:2])
		for i, cell := range cells {
			row[i], err = strconv.ParseFloat(cell, 64)
			require.NoError(t, err)
		}
		for i := 4; i < len(row); i++ {
			got := answer(t, d, schedules, columns[i], int(row[2]), int(row[3]))
			agrees := got == row[i] || math.Abs(got-row[i]) < 1e-11*max(1, math.Abs(got)) && (d.isDesigned || transcendental.MatchString(columns[i]))
			if !agrees && !failed[columns[i]] {
				failed[columns[i]] = true
				assert.Failf(t, "differs", "%s on %s %d %v: %v, not %v", columns[i], d.month, d.date.Day(), cells[:4], got, row[i])
			}
		}
	}
}

func answer(t *testing.T, d *Day, schedules *schedule.Set, column string, hour, step int) float64 {
	if read, ok := Sensor(column); ok {
		return read(d, hour, step)
	}
	clock := d.clock(hour, step)
	if s, err := schedules.Find(column); s != nil || err != nil {
		require.NoError(t, err)
		return s.ValueIn(d.period, &clock)
	}
	clock.Year, clock.DayOfYear, clock.SunIsUp, clock.IsRaining = d.Year(), d.calendar.DayOfYear, d.SunIsUp(hour, step), d.IsRaining(hour, step)
	value := reflect.ValueOf(clock).FieldByName(column)
	if day, name, ok := strings.Cut(column, " "); ok {
		value = reflect.ValueOf(d.Weather(day == "Tomorrow", hour, step)).FieldByName(name)
	}
	switch {
	case value.CanFloat():
		return value.Float()
	case value.CanInt():
		return float64(value.Int())
	case value.Bool():
		return 1
	}
	return 0
}
