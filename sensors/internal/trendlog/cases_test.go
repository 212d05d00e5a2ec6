package trendlog

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// rows makes a file from a header and rows on 15 January 2024.
func rows(header string, lines ...string) string {
	return header + "\n2024-01-15 " + strings.Join(lines, "\n2024-01-15 ") + "\n"
}

var cases = []struct {
	name    string
	files   []string
	options Options
	want    string // the columns, then each step
	says    string // in the notes, or in the error if want is empty
}{
	{name: "one row", files: []string{rows("t,x", "00:07,1")}, want: "x 00:07:00[1]"},
	{name: "own phase", files: []string{rows("t,x", "00:07,1", "00:22,2")}, want: "x 00:07:00[1] 00:22:00[2]"},
	{name: "jitter", files: []string{rows("t,x", "00:00:02,1", "00:15:05,2", "00:29:58,3", "00:44:59,4")}, want: "x 00:00:00[1] 00:15:00[2] 00:30:00[3] 00:45:00[4]"},
	{name: "24:00", files: []string{rows("t,x", "23:00,1", "24:00,2")}, want: "x 23:00:00[1] 00:00:00[2]"},
	{name: "gap", files: []string{rows("t,x", "00:00,1", "00:15,2", "00:30,3", "01:00,4")}, want: "x 00:00:00[1] 00:15:00[2] 00:30:00[3] 00:45:00[3] 01:00:00[4]", says: `1 gap .*a.csv:5`},
	{name: "late start", files: []string{rows("t,x", "00:00,", "00:15,2", "00:30,Err")}, want: "x 00:00:00[2] 00:15:00[2] 00:30:00[2]", says: `(?s)1 empty.*:2.*1 unreadable.*:4, "Err".*no value before`},
	{name: "repeat", files: []string{rows("t,x", "00:00,1", "00:00,2", "00:15,3")}, want: "x 00:00:00[2] 00:15:00[3]", says: `1 repeated stamp with another value .*:3`},
	{name: "same row twice", files: []string{rows("t,x", "00:00,1", "00:00,1", "00:15,3", "00:15,3")}, want: "x 00:00:00[1] 00:15:00[3]", says: `2 repeated stamps \(`},
	{name: "no key", files: []string{rows("t,x", "00:00,1", "00:00,2", "00:15,3", "00:15,4")}, says: `a.csv:3: x already has another value`},
	{name: "no key, in blocks", files: []string{rows("t,x", "00:00,1", "00:15,2", "00:00,3", "00:15,4")}, says: `a.csv:4: x already has another value`},
	{name: "a cell a row", files: []string{rows("t,x,y", "00:00,1,", "00:00,,2", "00:15,3,", "00:15,,4")}, want: "x y 00:00:00[1 2] 00:15:00[3 4]", says: "empty"},
	{name: "type", files: []string{rows("t,Type,x", "00:00,in,1", "00:00,out,2", "00:15,in,3", "00:15,out,4")}, want: "in x out x 00:00:00[1 2] 00:15:00[3 4]"},
	{name: "polled in turn", files: []string{rows("t,ID,x", "00:00:00,7,1", "00:00:03,8,2", "00:15:00,7,3", "00:15:03,8,4")}, want: "7 x 8 x 00:00:00[1 2] 00:15:00[3 4]"},
	{name: "numbered floors", files: []string{rows("t,Floor,x", "00:00,1,5", "00:15,1,6", "00:00,2,7", "00:15,2,8")}, want: "1 x 2 x 00:00:00[5 7] 00:15:00[6 8]", says: `"Floor" was taken`},
	{name: "ID with a point", files: []string{rows("t,Sensor ID,x", "00:00,7.0,1", "00:00,8.0,2")}, want: "7 x 8 x 00:00:00[1 2]"},
	{name: "rooms in turn", files: []string{rows("t,Room,x", "00:00,a,1", "00:15,b,2")}, want: "a x b x 00:00:00[1 2] 00:15:00[1 2]", says: "no value before"},
	{name: "other room's file", files: []string{rows("t,Room,x", "00:00,a,1"), rows("t,Room,x", "00:15,b,2")}, want: "x x 00:00:00[1 2] 00:15:00[1 2]", says: "no value before"},
	{name: "name twice", files: []string{rows("t,x (°F),x (°F)", "00:00,1,2")}, want: "x x.1 00:00:00[1 2]"},
	{name: "name twice, above a gap", files: []string{rows("t,x,x\n,,-", "00:00,1,2")}, want: "x x.1 00:00:00[1 2]"},
	{name: "two levels", files: []string{rows(",x,x\n,low,high\nTime,,", "00:00,1,2")}, want: "x low x high 00:00:00[1 2]"},
	{name: "periods", files: []string{rows("t,x", "00:30,3", "00:45,4"), rows("t,x", "00:00,1", "00:15,2")}, want: "x 00:00:00[1] 00:15:00[2] 00:30:00[3] 00:45:00[4]"},
	{name: "two loggers", files: []string{rows("t,x", "00:00,1", "00:15,2"), rows("t,x", "00:00,3", "00:15,4")}, want: "x x 00:00:00[1 3] 00:15:00[2 4]"},
	{
		name: "change between samples", files: []string{rows("t,x", "00:00,1", "00:15,2", "00:30,3"), rows("t,Value", "00:00:00,Off", "00:15:20,On", "00:16:00,On", "00:23:00,On")},
		want: "x b 00:00:00[1 0] 00:15:00[2 0] 00:30:00[3 1]",
	},
	{name: "zones", files: []string{rows("t,x", "00:00 EST,1", "01:00 EST,2"), rows("t,y", "05:00Z,3", "06:00Z,4")}, want: "x y 00:00:00[1 3] 01:00:00[2 4]", says: "another time zone"},
	{name: "side by side", files: []string{rows("Time,x,Time,y", "00:00,1,2024-01-15 00:15,5", "00:15,2,,")}, want: "x y 00:00:00[1 5] 00:15:00[2 5]", says: "y has no value before"},
	{name: "long and wide", files: []string{rows("t,Room,x,y", "00:00,A,1,2", "00:00,B,3,4", "00:15,A,5,6", "00:15,B,7,8")}, want: "A x A y B x B y 00:00:00[1 2 3 4] 00:15:00[5 6 7 8]"},
	{name: "spaces", files: []string{rows("date  time  x", " 00:00   1.5", " 00:15   2")}, want: "x 00:00:00[1.5] 00:15:00[2]"},
	{name: "status", files: []string{rows("t,x", "00:00,1.5 °F {ok}", "00:15,0 °F {down}")}, want: "x 00:00:00[1.5] 00:15:00[1.5]", says: "1 unreadable"},
	{name: "trailing minus", files: []string{rows("t,x", "00:00,1", "00:15,2-")}, want: "x 00:00:00[1] 00:15:00[1]", says: "1 unreadable"},
	{name: "names in any case", files: []string{rows("t,Point,Value", "00:00,OAT,1", "00:15,oat,2")}, want: "OAT 00:00:00[1] 00:15:00[2]"},
	{name: "value and status", files: []string{rows("t,Value,Status", "00:00,5,Normal", "00:15,6,Alarm")}, want: "a Status 00:00:00[5 0] 00:15:00[6 1]"},
	{name: "thousands", files: []string{rows("t;x", "00:00;1.234", "00:15;1.234,5", "00:30;1 000")}, want: "x 00:00:00[1234] 00:15:00[1234.5] 00:30:00[1000]", says: "decimal comma"},
	{name: "doubtful mark", files: []string{rows("t,x", `00:00,"1,234"`)}, says: `a.csv:2: .*‹decimal-mark`},
	{name: "given mark", files: []string{rows("t,x", `00:00,"1,234"`)}, options: Options{Decimal: '.'}, want: "x 00:00:00[1234]"},
	{name: "doubtful date", files: []string{"t,x\n5/7/2022 0:00,1\n5/7/2022 1:00,2\n"}, says: `a.csv:2: .*‹date-order`},
	{name: "given order", files: []string{"t,x\n5/7/2022 0:00,1\n"}, options: Options{DateOrder: stamps.DayFirst}, want: "x 00:00:00[1]"},
	{name: "wrong order", files: []string{"t,x\n5/17/2022 0:00,1\n"}, options: Options{DateOrder: stamps.DayFirst}, says: `a.csv:2: .*not a date when read day first`},
	{name: "daily files", files: []string{"t,x\n5/7/2022 22:00,1\n5/7/2022 23:00,2\n", "t,x\n5/8/2022 0:00,3\n"}, want: "x 22:00:00[1] 23:00:00[2] 00:00:00[3]", says: "month first"},
	{name: "cut in a row", files: []string{rows("t,x,y", "00:00,1,2") + "2024-01-15 00:15,1"}, says: `a.csv:3: .*cut short`},
	{name: "cut in a stamp", files: []string{rows("t,x,y", "00:00,1,2") + "2024-01"}, says: `a.csv:3: .*cut short`},
	{name: "extra cell", files: []string{rows("t,x,y", "00:00,1,2", "00:15,1,5,2", "00:30,1,2")}, says: `a.csv:3: the row has 4 cells`},
	{name: "missing cell", files: []string{rows("t,x,y", "00:00,1,2", "00:15,2", "00:30,1,2")}, says: `a.csv:3: the row has 2 cells`},
	{name: "century", files: []string{rows("t,x", "00:00,1", "00:15,2") + "2124-01-15 00:30,3\n"}, says: `a.csv:4: the stamp is 100 years`},
	{name: "no value", files: []string{rows("t,x,y", "00:00,1,", "00:15,2,")}, says: `"y" has no value`},
	{name: "bad status", files: []string{rows("t,Point,Value,Status", "00:00,x,1,OK", "00:15,x,0,Fault", "00:30,x,3,Default")}, want: "x 00:00:00[1] 00:15:00[1] 00:30:00[3]", says: `:3, "Fault"`},
	{name: "two-digit year", files: []string{"t,x\n24-03-14 08:00,1\n"}, want: "x 08:00:00[1]", says: "read day first"},
	{name: "UTC", files: []string{rows("t,x", "08:00Z,1")}, want: "x 08:00:00[1]", says: "in UTC"},
	{name: "unit changes", files: []string{rows("t,x", "00:00,50 °F", "00:15,10 °C")}, says: `a.csv:3: the unit of x changes`},
	{name: "other header", files: []string{rows("t,x,y", "00:00,1,2", "00:15,1,2") + rows("t,y,x", "00:30,2,1")}, says: `a.csv:4: a second table`},
	{name: "no time", files: []string{"x,y\n45000,2\n45001,4\n"}, says: "not a recording"},
	{name: "elapsed seconds", files: []string{"time,x\n0,1\n21600,2\n21601,2\n"}, says: "not a recording"},
	{name: "prose", files: []string{"# Logs\nMade on 2024-01-15, by hand.\n"}, says: "not a recording"},
	{name: "prose and a date", files: []string{"Site notes\nExported 2024-01-15\n"}, says: "not a recording"},
	{name: "binary", files: []string{"\x00\x01\x02\x03\x00\x00\x00"}, says: "not a recording"},
}

func TestCases(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got, err := replay(write(t, c.files...), c.options)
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
				parts = append(parts, step.Local.Format(time.TimeOnly)+fmt.Sprint(step.Values))
			}
			assert.Equal(t, c.want, strings.Join(parts, " "))
			assert.Regexp(t, c.says, got.notes)
			assert.Equal(t, c.says == "", got.notes == "", got.notes)
		})
	}
}

func TestDaylightSavingLosesAndRepeatsNoStep(t *testing.T) {
	for _, change := range []string{
		"America/New_York 2024-03-09", "America/New_York 2024-11-02", "Europe/Berlin 2024-03-30", "Europe/Berlin 2024-10-26",
		"Europe/London 2024-10-26", "Australia/Sydney 2024-04-06", "Australia/Sydney 2024-10-05",
	} {
		region, date, _ := strings.Cut(change, " ")
		location, err := time.LoadLocation(region)
		require.NoError(t, err)
		start, err := time.ParseInLocation(time.DateOnly, date, location)
		require.NoError(t, err)
		for _, zone := range []string{"", " MST", "-07:00"} {
			for _, interval := range []time.Duration{15 * time.Minute, time.Hour} {
				var want []Step
				var lines []string
				for i := range 150 {
					at := start.Add(time.Duration(i) * interval)
					wall, _ := time.Parse(time.DateTime, at.Format(time.DateTime))
					want = append(want, Step{wall, at.IsDST(), []float64{float64(i)}})
					lines = append(lines, fmt.Sprintf("%s,%d\n", at.Format(time.DateTime+zone), i))
				}
				for range 2 {
					got, err := replay(write(t, "t,x\n"+strings.Join(lines, "")), Options{})
					require.NoError(t, err)
					require.True(t, assert.ObjectsAreEqual(want, got.steps), "%s %q %s %s", change, zone, interval, lines[0])
					assert.Equal(t, zone == "", got.notes != "", got.notes)
					slices.Reverse(lines)
				}
			}
		}
	}
}

func TestHeaders(t *testing.T) {
	for header, want := range map[string][2]string{
		"OAT.Trend - Present Value (Trend1)":   {"OAT", ""},
		"Temp, °F (LGR S/N: 1, SEN S/N: 2)":    {"Temp", "°F"},
		"Flow_gpm":                             {"Flow", "gpm"},
		"Zone Temp deg F":                      {"Zone Temp", "deg F"},
		"Zone_C":                               {"Zone_C", ""},
		"OAT_min":                              {"OAT_min", ""},
		"Temp (°F) Avg":                        {"Temp Avg", "°F"},
		"Temp (°F) (max)":                      {"Temp (max)", "°F"},
		"Temp （°F）":                            {"Temp", "°F"},
		"Temp_F_Avg":                           {"Temp_F_Avg", "F"},
		"TemperatureF":                         {"TemperatureF", "F"},
		"SupplyCFM":                            {"SupplyCFM", "CFM"},
		"Pump (A) Speed":                       {"Pump (A) Speed", ""},
		"Usage(Real energy in kilowatt-hours)": {"Usage", "kilowatt-hours"},
		"RoomF":                                {"RoomF", ""},
		"SAT (AHU-1)":                          {"SAT (AHU-1)", ""},
	} {
		name, unit := splitHeader(header)
		assert.Equal(t, want, [2]string{name, unit})
	}
}

func TestWorkbookWithDateAndTimeCells(t *testing.T) {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "a.xlsx")
	_, err := book.NewSheet("Data")
	require.NoError(t, err)
	require.NoError(t, book.SetCellStr("Sheet1", "A1", "Read me"))
	require.NoError(t, book.SetSheetRow("Data", "B2", &[]string{"Date", "Time", "x"}))
	require.NoError(t, book.SetSheetRow("Data", "B3", &[]float64{45306, 0.25, 1.234}))
	require.NoError(t, book.SetSheetRow("Data", "B4", &[]float64{45306, 0.5}))
	require.NoError(t, book.SaveAs(path))
	got, err := replay([]string{path}, Options{})
	require.NoError(t, err)
	require.Len(t, got.steps, 2)
	assert.Equal(t, Step{Local: time.Date(2024, 1, 15, 12, 0, 0, 0, time.UTC), Values: []float64{1.234}}, got.steps[1])
	assert.Contains(t, got.notes, "[Sheet1] has no time-stamped table")
}

func TestBombsAreRefused(t *testing.T) {
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	_, err := w.Write([]byte(rows("t,x", "00:00,1") + strings.Repeat("2024-01-15 00:15,1"+strings.Repeat(" ", 4000)+"\n", 1000)))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	_, err = Open(write(t, strings.Repeat(member.String(), 100)), Options{})
	require.ErrorContains(t, err, "times its size")

	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "a.xlsx")
	book.Pkg.Store("xl/padding.xml", make([]byte, 32<<20))
	require.NoError(t, book.SaveAs(path))
	require.ErrorContains(t, Probe(path, Options{}), "times its size")
}
