package eplusout

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/calendar"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// csvHeading matches "OFFICE:Zone Air Temperature [C](TimeStep)".
var csvHeading = pattern.Lazy(`(?i)^(.*:.*?) *\[([^\[\]]*)\] *\((TimeStep|Each Call|Detailed|Hourly|Daily|Monthly|RunPeriod|Annual|Environment)[^()]*\)$`)

var zoneMeter = pattern.Lazy(`(?i):(Zone|Space|SpaceType):[^:]*$`)

// rHeading matches the same after R's read.csv has made a point of every other sign.
var rHeading = pattern.Lazy(`^(.+)\.\.((?:\w+\.?)*?)\.\.(TimeStep|Each\.Call|Hourly|Daily|Monthly|RunPeriod|Annual)\.+$`)

// isHeading looks at the last character first, since every file's first lines are searched for one.
func isHeading(cell string) bool {
	return strings.HasSuffix(cell, ")") && csvHeading().MatchString(cell) || strings.HasSuffix(cell, ".") && rHeading().MatchString(cell)
}

type csvFile struct {
	Source
	calendar *calendar.Calendar
	all      []series
	time     int // the cell
	dates    dateOrder
}

func openCSV(source Source, c *calendar.Calendar) (*csvFile, error) {
	table, err := recording.OpenTable(source.Sheet, isHeading)
	if err != nil {
		return nil, err
	}
	defer table.File.Close()
	f := &csvFile{Source: source, calendar: c}
	for i, header := range table.Header {
		var s series
		if parts := csvHeading().FindStringSubmatch(header); parts != nil {
			key, variable := splitName(parts[1])
			s = newSeries(source.Sheet.Name, key, variable, parts[2], parts[3], i)
		} else if parts := rHeading().FindStringSubmatch(header); parts != nil {
			s = newSeries(source.Sheet.Name, "", parts[1], parts[2], strings.ReplaceAll(parts[3], ".", ""), i)
			s.Variable = "" // nothing tells where the key ends
		} else {
			continue
		}
		s.Header, s.Number = header, i+1
		f.all = append(f.all, s)
	}
	return f, f.findTime(table)
}

// findTime passes over the index that pandas or R may have put first.
func (f *csvFile) findTime(table *recording.Table) error {
	table.Sparse, table.DoublesComma = true, f.firstStandsAlone(table.Header)
	cells, err := table.Next()
	if errors.Is(err, io.EOF) {
		return nil
	} else if err != nil {
		return err
	}
	f.time = slices.IndexFunc(table.Header, timeHeading().MatchString)
	for i := 0; f.time < 0 && i < min(cells.Len(), len(table.Header)); i++ {
		if _, isStamp := f.scan(cells.At(i)); isStamp && !isHeading(table.Header[i]) {
			f.time = i
		}
	}
	if f.time < 0 {
		return table.Problem("this EnergyPlus output has no time column: Date/Time should come first")
	}
	return nil
}

var timeHeading = pattern.Lazy(`(?i)^Date[/.]Time$`)

// splitName tells KEY:Variable Name from a meter, whose last part is one word or a zone's name in capitals.
func splitName(name string) (key, variable string) {
	if len(name) > 4 && strings.EqualFold(name[:4], "EMS:") {
		return name[:3], name[4:]
	}
	at := strings.LastIndexByte(name, ':')
	variable = name[at+1:]
	if strings.Contains(variable, " ") && (variable != strings.ToUpper(variable) || !zoneMeter().MatchString(name)) {
		return name[:at], variable
	}
	return "", name
}

func (f *csvFile) series() []series { return f.all }
func (f *csvFile) close()           {}

func (f *csvFile) open(selected []series) (cursor, error) {
	table, err := recording.OpenTable(f.Sheet, isHeading)
	if err != nil {
		return nil, err
	}
	var cells []int
	for _, s := range selected {
		cells = append(cells, s.id)
	}
	table.Sparse = true
	table.DoublesComma = f.firstStandsAlone(table.Header)
	table.Select(cells)
	return &csvCursor{file: f, table: table}, nil
}

// firstStandsAlone reports whether a row can have the first series and no other, and never the second
// without the first. In such a row the writer of OutputControl:Files puts a comma too many.
func (f *csvFile) firstStandsAlone(header []string) bool {
	return f.all[0].id == 1 && (len(header) == 2 || len(f.all) > 1 && f.all[1].id == 2 && max(f.all[0].frequency, eachCall) < f.all[1].frequency)
}

type csvCursor struct {
	table       *recording.Table
	file        *csvFile
	rows        int
	stampsStart bool // the first row is at 00:00, so each stamp is that of its interval's start
}

func (c *csvCursor) place() string     { return c.table.Place() }
func (c *csvCursor) progress() float64 { return c.table.File.Progress() }
func (c *csvCursor) close()            { c.table.File.Close() }

func (c *csvCursor) next(r *record) error {
	for {
		cells, err := c.table.Next()
		if err != nil {
			return err
		}
		c.rows++
		if c.rows == 1 && c.file.time < cells.Len() {
			first, _ := c.file.scan(cells.At(c.file.time))
			c.stampsStart = first.end == 0
		}
		if r.values, err = c.table.Numbers(cells); err != nil {
			return err
		}
		r.given = c.table.Given()
		if len(r.given) > 0 {
			return c.readStamp(cells, r)
		}
	}
}
