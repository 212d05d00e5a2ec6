package eplusout

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

// esoEntry matches "7,1,Environment,Site Wind Speed [m/s] !TimeStep". A meter has no key.
var esoEntry = pattern.Lazy(`^(\d{1,9}),\d+,(?:([^,\[!]*),)?([^!]*?) *\[([^\[\]]*)\] *!([A-Za-z ]+)`)

// The numbers of the lines that are not values.
const (
	esoEnvironment = 1
	esoTime        = 2
	esoDay         = 3
	esoLastStamp   = 6
)

type esoFile struct {
	path string
	all  []series
}

func openESO(path string) (*esoFile, error) {
	f := &esoFile{path: path}
	c, err := f.start(func(line []byte) {
		if parts := esoEntry().FindStringSubmatch(string(line)); parts != nil && !strings.HasPrefix(parts[5], " When") {
			id, _ := strconv.Atoi(parts[1]) // digits
			f.all = append(f.all, newSeries(path, parts[2], parts[3], parts[4], parts[5], id))
		}
	})
	if err != nil {
		return nil, err
	}
	c.close()
	return f, nil
}

// start reads the dictionary, and leaves the cursor at the data.
func (f *esoFile) start(entry func(line []byte)) (*esoCursor, error) {
	file, err := textfile.Open(f.path)
	if err != nil {
		return nil, err
	}
	c := &esoCursor{file: file, lines: textfile.NewLines(f.path, file), positions: map[int]int{}}
	for {
		line, err := c.line()
		if err != nil {
			file.Close()
			return nil, err
		}
		if bytes.HasPrefix(line, []byte("End of Data Dictionary")) {
			return c, nil
		}
		entry(line)
	}
}

func (f *esoFile) series() []series { return f.all }
func (f *esoFile) close()           {}

func (f *esoFile) open(selected []series) (cursor, error) {
	c, err := f.start(func([]byte) {})
	if err != nil {
		return nil, err
	}
	c.stamp.values = make([]float64, len(selected))
	for i, s := range selected {
		c.positions[s.id] = i
	}
	return c, nil
}

type esoCursor struct {
	file      *textfile.File
	lines     *textfile.Lines
	positions map[int]int // by series id
	stamp     record      // the one whose values are being read
	ended     bool
}

func (c *esoCursor) place() string     { return fmt.Sprintf("%s:%d", c.file.Path, c.lines.Number()) }
func (c *esoCursor) progress() float64 { return c.file.Progress() }
func (c *esoCursor) close()            { c.file.Close() }

func (c *esoCursor) line() ([]byte, error) {
	line, err := c.lines.Next()
	if errors.Is(err, io.EOF) || err == nil && c.lines.Unterminated() && !bytes.HasPrefix(line, []byte("End of Data")) {
		return nil, fmt.Errorf(`%s: the file stops before its "End of Data" line. It was cut short, or the simulation did not finish`, c.place())
	}
	return line, err
}

// warmUpTitle opens the name of a warm-up day, which ReportDuringWarmup adds.
const warmUpTitle = "Warmup {"

// next gathers values until the stamp after them.
func (c *esoCursor) next(r *record) error {
	c.stamp.given = c.stamp.given[:0]
	for hasValue := false; !c.ended; {
		line, err := c.line()
		if err != nil {
			return err
		}
		head, rest, _ := bytes.Cut(line, []byte(","))
		id, isNumbered := number.Parse(bytes.TrimSpace(head))
		if isNumbered && id > esoLastStamp || len(bytes.TrimSpace(line)) == 0 || c.isSeries(id) {
			if i, isSelected := c.positions[int(id)]; isSelected && !strings.HasPrefix(c.stamp.environment, warmUpTitle) {
				text, _, _ := bytes.Cut(rest, []byte(","))
				c.stamp.values[i], hasValue = number.Parse(bytes.TrimSpace(text))
				if !hasValue {
					return fmt.Errorf("%s: a number is needed here", c.place())
				}
				c.stamp.given = append(c.stamp.given, i)
			}
			continue
		}
		if hasValue {
			*r = c.stamp
			c.stamp.begins = false
		}
		c.ended = bytes.HasPrefix(line, []byte("End of Data"))
		if !c.ended && (!isNumbered || !c.readStamp(int(id), rest)) {
			return fmt.Errorf("%s: this is not a line of an ESO file", c.place())
		}
		if hasValue {
			return nil
		}
	}
	return io.EOF
}

// isSeries allows for files from before annual stamps, where 6 is the first series.
func (c *esoCursor) isSeries(id float64) bool {
	_, found := c.positions[esoLastStamp]
	return id == esoLastStamp && found
}

func (c *esoCursor) readStamp(id int, line []byte) bool {
	var n [7]float64
	wanted := map[int]int{esoTime: 7, esoDay: 4}[id]
	for i := range wanted {
		var text []byte
		var ok bool
		text, line, _ = bytes.Cut(line, []byte(","))
		n[i], ok = number.Parse(bytes.TrimSpace(text))
		if !ok {
			return false
		}
	}
	s := &c.stamp
	switch id {
	case esoEnvironment:
		name, _, _ := bytes.Cut(line, []byte(","))
		s.environment, s.begins = string(name), true
	case esoTime, esoDay:
		s.month, s.day = int(n[1]), int(n[2])
		s.daylightSavings = n[3] != 0
		s.end = 24 * time.Hour
		if id == esoTime {
			s.end = time.Duration(math.Round((n[4]-1)*3600+n[6]*60)) * time.Second
		}
		line = bytes.TrimSpace(line)
		if string(line) != s.dayType {
			s.dayType = string(line)
		}
	}
	return true
}
