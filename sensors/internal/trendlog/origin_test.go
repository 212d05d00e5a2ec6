package trendlog

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWhereStampsComeFrom(t *testing.T) {
	const (
		hourly  = "x 2024-01-15 00:00[1] 2024-01-15 01:00[2]"
		newYear = "x 2017-12-31 23:00[1] 2018-01-01 00:00[2]"
		week2   = "x 2017-01-08 00:00[1] 2017-01-08 01:00[2]"
		two     = "x y 2024-01-15 00:00[1 3] 2024-01-15 01:00[2 4]"
	)
	winter := Options{First: time.Date(2020, 12, 1, 0, 0, 0, 0, time.UTC), Last: time.Date(2021, 1, 31, 0, 0, 0, 0, time.UTC)}
	for _, c := range []struct {
		name, file string // with | for a line end
		options    Options
		want, says string
	}{
		{name: "UTC second", file: "Time,x,UTCTime,y|2024-01-15 00:00,1,2024-01-15 05:00,3|2024-01-15 01:00,2,2024-01-15 06:00,4", want: two, says: "second stamp"},
		{name: "UTC first", file: "time_utc,x,local_time,y|2024-01-15 05:00,1,2024-01-15 00:00,3|2024-01-15 06:00,2,2024-01-15 01:00,4", want: two},
		{name: "hours away", file: "Time,x,Server time,y|2024-01-15 00:00,1,2024-01-15 05:00,3|2024-01-15 01:00,2,2024-01-15 06:00,4", want: two, says: "second stamp"},
		{name: "end after a value", file: "Start time,x,End time,y|2024-01-15 00:00,1,2024-01-15 01:00,3|2024-01-15 01:00,2,2024-01-15 02:00,4", want: two, says: "second stamp"},
		{name: "own clocks", file: "Time 1,x,Time 2,y|2024-01-15 00:00,1,2024-01-15 01:00,3|2024-01-15 01:00,2,2024-01-15 02:00,4",
			want: "x y 2024-01-15 00:00[1 3] 2024-01-15 01:00[2 3] 2024-01-15 02:00[2 4]", says: "no value before"},
		{name: "to columns", file: "From date,From time,To date,To time,Register,Value|15-01-2024,00:00,15-01-2024,01:00,x,1|15-01-2024,00:00,15-01-2024,01:00,y,3|" +
			"15-01-2024,01:00,15-01-2024,02:00,x,2|15-01-2024,01:00,15-01-2024,02:00,y,4", want: two},
		{name: "one cell", file: "Period,x|2024-01-15 00:00 to 2024-01-15 01:00,1|2024-01-15 01:00 to 2024-01-15 02:00,2", want: hourly, says: "at their start"},
		{name: "ISO interval", file: "Period,x|2024-01-15T00:00/2024-01-15T01:00,1|2024-01-15T01:00/2024-01-15T02:00,2", want: hourly, says: "at their start"},
		{name: "end like an offset", file: "Period,x|2024-01-15 00:00-01:00,1|2024-01-15 01:00-02:00,2", want: hourly, says: "at their start"},
		{name: "offset", file: "Time,x|2024-01-15 00:00-05:00,1|2024-01-15 01:00-05:00,2", want: hourly},
		{name: "interval of times", file: "Date,Time,x|15.01.2024,00:00 - 01:00,1|15.01.2024,01:00 - 02:00,2", want: hourly, says: "at their start"},
		{name: "parts", file: "Site,Year|A,2024|Year,Month,Day,Hour,Minute,x|2024,1,15,0,0,1|2024,1,15,1,0,2", want: hourly, says: "2 lines"},
		{name: "buoy", file: "#YY MM DD hh mm x|2024 01 15 00 00 1|2024 01 15 01 00 2", want: hourly},
		{name: "day of year", file: "Year,DOY,Hour,x|2024,15,0,1|2024,15,100,2", want: hourly},
		{name: "hours to 24", file: "Month,Day,Hour,x|Dec,31,23,1|Dec,31,24,2", want: newYear, says: "(?s)hour 24 as the midnight.*no year"},
		{name: "minutes of hour 24", file: "Year,Month,Day,Hour,Minute,x|2024,1,15,24,30,1|2024,1,15,24,60,2", want: "x 2024-01-15 23:30[1] 2024-01-16 00:00[2]", says: "count from 1"},
		{name: "date and hour", file: "Date,Hour,x|2024-01-15,0,1|2024-01-15,1,2", want: hourly},
		{name: "typical year", file: "Year,Month,Day,Hour,x|2005,1,31,23,1|1999,2,1,0,2", want: "x 2017-01-31 23:00[1] 2017-02-01 00:00[2]", says: "typical year"},
		{name: "typical year, written", file: "Date,Time,x|01/31/1988,24:00,1|02/01/1990,01:00,2", want: "x 2017-02-01 00:00[1] 2017-02-01 01:00[2]", says: "typical year"},
		{name: "no minutes", file: "Year,Month,Day,Hour,Step,x|2024,1,15,0,1,1|2024,1,15,0,2,2", says: "a.csv:"},
		{name: "no such day", file: "Year,Month,Day,x|2023,2,28,1|2023,2,30,2", says: `:3: "2023-02-30" is not a date`},
		{name: "no year", file: "Time,x|12/31 23:00,1|01/01 00:00,2", want: newYear, says: "start in 2017"},
		{name: "no year, newest first", file: "Date,Time,x|1 Jan,00:00,2|31 Dec,23:00,1", want: newYear, says: "start in 2017"},
		{name: "no year, by point", file: "Time,Point,Value|12/31 23:00,x,1|01/01 00:00,x,2|12/31 23:00,y,3|01/01 00:00,y,4",
			want: "x y 2017-12-31 23:00[1 3] 2018-01-01 00:00[2 4]", says: "start in 2017"},
		{name: "run period's year", file: "Time,x|01/15 00:00,1", options: winter, want: "x 2021-01-15 00:00[1]", says: "2021, the year of the model's"},
		{name: "no year, no order", file: "Time,x|03/04 00:00,1", says: "‹date-order"},
		{name: "no leap day", file: "Time,x|02/28 23:00,1|02/29 00:00,2", says: ":3: .*RunPeriod"},
		{name: "elapsed, no unit", file: "time,x|86400,1|86430,2", says: ":2: .*‹elapsed seconds›"},
		{name: "elapsed, given", file: "time,x|604800.0,1|608400.0,2", options: Options{Elapsed: 1}, want: week2, says: "seconds since 1 January 2017"},
		{name: "elapsed, in the header", file: ",Time [min],x|0,10080,1|1,10140,2", options: Options{Elapsed: 1}, want: week2, says: "minutes since"},
		{name: "elapsed, thousands", file: `time (s),x|"604,800",1|"608,400",2`, want: week2, says: "thousands"},
		{name: "elapsed, thousands by points", file: "time (s);x|604.800;1,0|608.400;2,0", want: week2, says: "thousands"},
		{name: "elapsed, three decimals", file: "time (h),x|168.000,1.0|169.000,2.0", want: week2},
		{name: "TRNSYS", file: " TIME \t x | HR \t C | +1.68E+02\t +1.0E+00| +1.69E+02\t +2.0E+00", want: week2, says: "hours since"},
		{name: "Unix in seconds", file: "time (s),x|1705276800,1|1705280400,2", options: Options{Elapsed: 1}, want: hourly, says: "Unix"},
		{name: "row names", file: `"date","x"|"7","2024-01-15 00:00",1|"9","2024-01-15 01:00",2`, want: hourly},
		{name: "stamps as row names", file: `"x","y"|"2024-01-15 00:00",1,3|"2024-01-15 01:00",2,4`, want: two},
		{name: "row names and parts", file: `"Year" "Month" "Day" "Hour" "x"|"1" 2024 1 15 0 1|"2" 2024 1 15 1 2`, want: hourly},
		{name: "no row names", file: `"date","x"|"2024-01-15 00:00",1,5|"2024-01-15 01:00",2,5`, says: "the row has 3 cells"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := replay(write(t, strings.ReplaceAll(c.file, "|", "\n")+"\n"), c.options)
			if c.want == "" {
				require.Error(t, err)
				assert.Regexp(t, c.says, err.Error())
				return
			}
			require.NoError(t, err)
			var parts []string
			for _, column := range got.columns {
				parts = append(parts, column.Name)
			}
			for _, step := range got.steps {
				parts = append(parts, step.Local.Format("2006-01-02 15:04")+fmt.Sprint(step.Values))
			}
			assert.Equal(t, c.want, strings.Join(parts, " "))
			assert.Regexp(t, c.says, got.notes)
		})
	}
}
