// Package weather reads EPW files, and gives each timestep's weather as EnergyPlus computes it.
package weather

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/erlrun/erlrun/internal/files/fields"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
)

// File is a weather file's content.
type File struct {
	path     string
	location location
	calendar calendar.FromWeather
	ground   [12]float64 // the header's shallowest ground temperatures
	perHour  int         // records
	periods  int         // unbroken runs of days
	end      calendar.Date

	days     []fileDay
	byDate   [367][]int // the days that have each date of a leap year
	cutShort error      // if the days stop before the header says

	mutex sync.Mutex
	notes []string
}

type fileDay struct {
	year    int
	date    calendar.Date
	records []record
	// As in EnergyPlus, a fault matters only to a run that comes to it.
	fault error // in the records
	seam  error // between the day before and this one
}

func dateName(d calendar.Date) string { return fmt.Sprintf("%d %s", d.Day, d.Month) }

func ordinal(d calendar.Date) int { return calendar.Ordinal(d.Month, d.Day, true) }

// Load reads an EPW file, which may be gzipped.
func Load(path string) (*File, error) {
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return read(path, file)
}

func read(path string, text io.Reader) (*File, error) {
	f, rows := &File{path: path}, textfile.NewRows(path, text, ',')
	if err := f.readHeader(rows.Lines); err != nil {
		return nil, err
	}
	if err := f.readRecords(rows); err != nil {
		return nil, err
	}
	return f, nil
}

// Calendar gives what the header says of holidays, daylight saving and leap years.
func (f *File) Calendar() calendar.FromWeather { return f.calendar }

// Notes says, in sentences, what stood in for missing weather. It grows as days are asked for.
func (f *File) Notes() []string {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return slices.Clone(f.notes)
}

func (f *File) note(format string, args ...any) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if text := fmt.Sprintf(format, args...); !slices.Contains(f.notes, text) {
		f.notes = append(f.notes, text)
	}
}

func (f *File) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s: %s", model.Position{File: f.path, Line: line}, fmt.Sprintf(format, args...))
}

func (f *File) readHeader(lines *textfile.Lines) error {
	var r fields.Reader
	for hasLocation := false; f.perHour == 0 && r.Err() == nil; {
		line, err := lines.Next()
		switch {
		case errors.Is(err, io.EOF) && !hasLocation:
			return f.errorAt(0, "the file is empty")
		case errors.Is(err, io.EOF):
			return f.errorAt(lines.Number(), "the file ends before its DATA PERIODS line, so it has been cut short")
		case err != nil:
			return err
		}
		o := headerLine(line, model.Position{File: f.path, Line: lines.Number()})
		switch _, notNumber := strconv.Atoi(o.Type); {
		case len(bytes.Trim(line, ", \t")) == 0:
		case o.Type == "LOCATION":
			hasLocation = true
			f.location = readLocation(&r, o, 5)
			f.calendar.Place = fmt.Sprintf("%s %s %s %s WMO#=%s", o.Field(0).Text, o.Field(1).Text, o.Field(2).Text, o.Field(3).Text, o.Field(4).Text)
		case !hasLocation && strings.HasPrefix(o.Type, "LOCATION"):
			return f.errorAt(lines.Number(), "an EPW file has commas between its fields, and this one does not. Use the file as it was before a spreadsheet saved it")
		case !hasLocation:
			return f.errorAt(lines.Number(), "this is not an EPW weather file, which begins with LOCATION")
		case o.Type == "GROUND TEMPERATURES" && o.Field(16).Text != "":
			f.ground = monthly(&r, o, 5, 0)
		case strings.HasPrefix(o.Type, "HOLIDAYS/DAYLIGHT SAVING"):
			f.readHolidays(&r, o)
		case o.Type == "DATA PERIODS":
			f.readPeriods(&r, o)
		case notNumber == nil:
			return f.errorAt(lines.Number(), "the weather records begin here, and no DATA PERIODS line came before them")
		}
	}
	return r.Err()
}

func headerLine(line []byte, pos model.Position) model.Object {
	o := model.Object{Pos: pos}
	for cell := range strings.SplitSeq(string(line), ",") {
		o.Fields = append(o.Fields, model.Field{Text: strings.Trim(cell, " \t\u00a0\""), Pos: pos})
	}
	o.Type, o.Fields = strings.ToUpper(o.Fields[0].Text), o.Fields[1:]
	return o
}

func (f *File) readHolidays(r *fields.Reader, o model.Object) {
	f.calendar.HasLeapDays = strings.HasPrefix(strings.ToUpper(o.Field(0).Text), "Y")
	if x, err := o.Field(1).Number(0); err != nil || x != 0 {
		f.calendar.DaylightSaving = &[2]calendar.Date{calendar.ReadText(r, o.Field(1)), calendar.ReadText(r, o.Field(2))}
	}
	for i := range r.IntOr(o.Field(3), 0, "the number of holidays", 0, 366) {
		f.calendar.Holidays = append(f.calendar.Holidays, calendar.ReadText(r, o.Field(5+2*i)))
	}
}

func (f *File) readPeriods(r *fields.Reader, o model.Object) {
	f.periods = r.Int(o.Field(0), "the number of data periods", 1, 366)
	f.perHour = r.Int(o.Field(1), "the number of records an hour", 1, 60)
	f.calendar.StartWeekday = time.Weekday(r.Choice(o.Field(3), 0, calendar.DayTypes()[:7]...))
	f.calendar.Start, f.end = calendar.ReadText(r, o.Field(4)), calendar.ReadText(r, o.Field(4*f.periods+1))
}
