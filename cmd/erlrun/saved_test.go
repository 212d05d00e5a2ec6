package main

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/erlrun/erlrun/internal/fixture"
)

// The sensor lags at this calling point, so a result that is right has kept the lag too.
const laggingCopy = `Timestep, 1; RunPeriod, Run, 3, 4, 2017, 3, 6, 2017;
EnergyManagementSystem:Sensor, T, 1st Floor, Zone Mean Air Temperature;
EnergyManagementSystem:ProgramCallingManager, M, BeginTimestepBeforePredictor, P;
EnergyManagementSystem:Program, P, SET y = T;`

const heading = "1ST FLOOR:Zone Mean Air Temperature [C](TimeStep)"

func hourEnd(row int) time.Time { return time.Date(2017, 3, 4, row+1, 0, 0, 0, time.UTC) }

func ownStamp(row int) string {
	return fmt.Sprintf(" %s  %02d:00:00", hourEnd(row-1).Format("01/02"), row%24+1)
}

// outputAs writes three days of an output, with a line for each row.
func outputAs(header string, line func(row int) string) string {
	text := header + "\n"
	for row := range 72 {
		text += line(row) + "\n"
	}
	return text
}

func zipOf(t testing.TB, namesAndTexts ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for i := 0; i < len(namesAndTexts); i += 2 {
		w, err := archive.Create(namesAndTexts[i])
		require.NoError(t, err)
		_, err = w.Write([]byte(namesAndTexts[i+1]))
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return packed.String()
}

func workbookOf(t *testing.T, stamp func(row int) time.Time) string {
	book := excelize.NewFile()
	require.NoError(t, book.SetSheetRow("Sheet1", "A1", &[]string{"Date/Time", heading}))
	for row := range 72 {
		require.NoError(t, book.SetCellValue("Sheet1", fmt.Sprint("B", row+2), row))
		require.NoError(t, book.SetCellValue("Sheet1", fmt.Sprint("A", row+2), stamp(row)))
	}
	packed, err := book.WriteToBuffer()
	require.NoError(t, err)
	return packed.String()
}

func parquetOf[Row comparable](t *testing.T, rows []Row) string {
	var packed bytes.Buffer
	require.NoError(t, parquet.Write(&packed, rows))
	return packed.String()
}

func TestAnOutputGivesOneResultHoweverItWasSaved(t *testing.T) {
	model := fixture.Write(t, "m.idf", laggingCopy)
	stamped := func(layout string) string {
		return outputAs("Date/Time,"+heading, func(row int) string { return fmt.Sprintf("%s,%d", hourEnd(row).Format(layout), row) })
	}
	plain := outputAs("Date/Time,"+heading, func(row int) string { return fmt.Sprintf("%s,%d", ownStamp(row), row) })
	want := succeed(t, "run", model, "--data", fixture.Write(t, "eplusout.csv", plain)).stdout
	require.Contains(t, want, "\n2017-03-05 00:00:00,22\n")

	type parquetRow struct {
		Time  time.Time `parquet:"timestamp,timestamp(millisecond:local)"`
		Value float32   `parquet:"1ST FLOOR:Zone Mean Air Temperature [C](TimeStep)"`
	}
	var rows []parquetRow
	for row := range 72 {
		rows = append(rows, parquetRow{hourEnd(row), float32(row)})
	}
	for name, content := range map[string]string{
		"day first":    stamped("02/01/2006 15:04"),
		"month first":  stamped("1/2/06 3:04 PM"),
		"with points":  stamped("02.01.2006 15:04"),
		"ISO":          stamped(time.DateTime),
		"month's name": stamped("2-Jan-06 15:04"),
		"no year":      stamped("01/02 15:04"),
		"pandas":       outputAs(",Date/Time,"+heading, func(row int) string { return fmt.Sprintf("%d,%s,%d.0", row, ownStamp(row), row) }),
		"R": outputAs(`"Date.Time","X1ST.FLOOR.Zone.Mean.Air.Temperature..C..TimeStep."`,
			func(row int) string { return fmt.Sprintf(`"%d","%s",%d`, row+1, ownStamp(row), row) }),
		"date cells": workbookOf(t, hourEnd),
		"date cells that a spreadsheet took as day first": workbookOf(t, func(row int) time.Time {
			end := hourEnd(row)
			return time.Date(2026, time.Month(end.Day()), int(end.Month()), end.Hour(), 0, 0, 0, time.UTC)
		}),
		"Parquet": parquetOf(t, rows),
		"zip":     zipOf(t, "run/eplusout.err", "No errors", "run/eplusout.csv", plain, "__MACOSX/run/._eplusout.csv", "\x00"),
	} {
		o := erlrun("run", model, "--data", fixture.Write(t, "saved", content))
		assert.Equal(t, want, o.stdout, "%s: %s", name, o.stderr)
	}
}

func TestAnOutputWhoseDatesNothingSettles(t *testing.T) {
	model := fixture.Write(t, "m.idf", strings.Replace(laggingCopy, "3, 4, 2017, 3, 6", "1, 1, 2017, 12, 31", 1))
	data := fixture.Write(t, "eplusout.csv", "Date/Time,"+heading+"\n04/03/2017 01:00,1\n04/03/2017 02:00,2\n")
	assert.Regexp(t, `eplusout.csv:2: .*add --date-order dmy`, erlrun("run", model, "--data", data).stderr)
	assert.Contains(t, succeed(t, "run", model, "--data", data, "--date-order", "dmy").stdout, "2017-03-04 02:00:00,1")
	assert.Contains(t, succeed(t, "run", model, "--data", data, "--date-order", "mdy").stdout, "2017-04-03 02:00:00,1")
}

func TestLimitsOfZipAndParquet(t *testing.T) {
	program := fixture.Write(t, "p.erl", "SET y = x")
	var many []string
	for i := range 5001 {
		many = append(many, fmt.Sprint(i, ".csv"), "")
	}
	whole := parquetOf(t, []struct{ X float64 }{{1}})
	for want, content := range map[string]string{
		"more than 250 times its size": zipOf(t, "log.csv", "time,x\n"+strings.Repeat("\n", 80<<20)),
		"more than 5000 files":         zipOf(t, many...),
		"log.csv:3: ":                  zipOf(t, "log.csv", "time,x\n2024-01-15 00:00,1\n2024-01-15 00:15,1,2\n"),
		"damaged or cut short":         whole[:len(whole)-9],
		"Parquet file is too large":    claimingRows(t, whole, 2e9),
	} {
		o := erlrun("run", program, "--data", fixture.Write(t, "data", content))
		assert.Equal(t, exitRefused, o.code, want)
		assert.Contains(t, o.stderr, want)
	}
}

// claimingRows rewrites a Parquet file's footer.
func claimingRows(t *testing.T, content string, rows int64) string {
	file, err := parquet.OpenFile(strings.NewReader(content), int64(len(content)))
	require.NoError(t, err)
	described := file.Metadata()
	described.NumRows, described.RowGroups[0].NumRows = rows, rows
	footer, err := thrift.Marshal(new(thrift.CompactProtocol), described)
	require.NoError(t, err)
	return content + string(binary.LittleEndian.AppendUint32(footer, uint32(len(footer)))) + "PAR1"
}
