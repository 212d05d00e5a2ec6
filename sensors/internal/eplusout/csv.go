package eplusout

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// csvHeading matches "OFFICE:Zone Air Temperature [C](TimeStep)".
var csvHeading = regexp.MustCompile(`(?i)^(.*:.*?) *\[([^\[\]]*)\] *\((TimeStep|Each Call|Detailed|Hourly|Daily|Monthly|RunPeriod|Annual|Environment)[^()]*\)$`)

var zoneMeter = regexp.MustCompile(`(?i):(Zone|Space|SpaceType):[^:]*$`)

type csvFile struct {
	path string
	all  []series
}

func openCSV(path string) (*csvFile, error) {
	table, err := recording.OpenTable(path, csvHeading.MatchString)
	if err != nil {
		return nil, err
	}
	defer table.File.Close()
	if csvHeading.MatchString(table.Header[0]) {
		return nil, table.Problem("this EnergyPlus output has no time column: Date/Time should come first")
	}
	f := &csvFile{path: path}
	for i, header := range table.Header {
		if parts := csvHeading.FindStringSubmatch(header); parts != nil {
			key, variable := splitName(parts[1])
			s := newSeries(path, key, variable, parts[2], parts[3], i)
			s.Header, s.Number = header, i+1
			f.all = append(f.all, s)
		}
	}
	return f, nil
}

// splitName tells KEY:Variable Name from a meter, whose last part is one word or a zone's name in capitals.
func splitName(name string) (key, variable string) {
	if len(name) > 4 && strings.EqualFold(name[:4], "EMS:") {
		return name[:3], name[4:]
	}
	at := strings.LastIndexByte(name, ':')
	variable = name[at+1:]
	if strings.Contains(variable, " ") && (variable != strings.ToUpper(variable) || !zoneMeter.MatchString(name)) {
		return name[:at], variable
	}
	return "", name
}

func (f *csvFile) series() []series { return f.all }
func (f *csvFile) close()           {}

func (f *csvFile) open(selected []series) (cursor, error) {
	table, err := recording.OpenTable(f.path, csvHeading.MatchString)
	if err != nil {
		return nil, err
	}
	c := &csvCursor{table: table}
	for _, s := range selected {
		c.cells = append(c.cells, s.id)
	}
	table.Sparse = true
	table.DoublesComma = f.firstStandsAlone(table.Header)
	table.Select(c.cells)
	return c, nil
}

// firstStandsAlone reports whether a row can have the first series and no other, and never the second
// without the first. In such a row the writer of OutputControl:Files puts a comma too many.
func (f *csvFile) firstStandsAlone(header []string) bool {
	return f.all[0].id == 1 && (len(header) == 2 || len(f.all) > 1 && f.all[1].id == 2 && max(f.all[0].frequency, eachCall) < f.all[1].frequency)
}

type csvCursor struct {
	table *recording.Table
	cells []int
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
		r.given = c.countValues(cells)
		if r.given == 0 {
			continue
		}
		if !readStamp(cells[0], r) {
			return c.table.Problem(fmt.Sprintf("%q is not a time as EnergyPlus writes it, such as 07/21 13:15:00", cells[0][:min(len(cells[0]), 40)]))
		}
		r.values, err = c.table.Numbers(cells)
		return err
	}
}

func (c *csvCursor) countValues(cells [][]byte) (count int) {
	for _, i := range c.cells {
		if i < len(cells) && len(cells[i]) > 0 && (cells[i][0] > ' ' || len(bytes.TrimSpace(cells[i])) > 0) {
			count++
		}
	}
	return count
}

// readStamp reads " 07/21  13:15:00", its ISO form, or the day alone. A year is ignored, since a spreadsheet
// may have added the year in which the file was opened.
func readStamp(text []byte, r *record) bool {
	var n [6]int
	count, dateParts, inNumber := 0, 0, false
	for _, c := range text {
		switch isDigit := c-'0' <= 9; {
		case isDigit && !inNumber && count == len(n), isDigit && inNumber && n[count-1] > 999:
			return false
		case isDigit && !inNumber:
			n[count] = int(c - '0')
			count++
		case isDigit:
			n[count-1] = n[count-1]*10 + int(c-'0')
		case c == ':' && dateParts == 0:
			dateParts = count - 1
		case c != ' ' && c != '/' && c != '-' && c != ':' && c != 'T':
			return false
		}
		inNumber = c-'0' <= 9
	}
	r.end = 24 * time.Hour
	if dateParts == 0 {
		dateParts = count
	} else if dateParts > 0 && dateParts <= 3 {
		r.end = time.Duration(n[dateParts]*3600+n[dateParts+1]*60+n[dateParts+2]) * time.Second
	}
	r.month, r.day = n[0], n[1]
	if dateParts == 3 && (n[0] > 12 || n[0] == 0) {
		r.month, r.day = n[1], n[2]
	}
	return dateParts == 2 || dateParts == 3
}
