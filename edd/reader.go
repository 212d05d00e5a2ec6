package edd

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/numeric/number"
)

// ErrCutOff ends a trace whose last line is incomplete. The lines before it are sound.
var ErrCutOff = errors.New("the last line is cut off, as when a simulation is stopped or still running")

// Line is one evaluation of a statement.
type Line struct {
	Raw    []byte // as written, without its end
	Number int    // in the file

	Program     string
	ProgramLine int
	Text        string

	// HasValue is false for Null, an error, and statements such as RUN.
	Value    float64
	HasValue bool
	Failed   bool
	Error    string

	Warmup, Sizing bool
	Setup          bool // marked from EnergyPlus 26.2 on. Before that, set-up counts as Warmup
	Environment    string
	Month, Day     int           // 0 if EnergyPlus had no date yet
	Start, End     time.Duration // from midnight. EnergyPlus can pass 24:00
}

// Reader streams the lines of a trace from erlrun or any version of EnergyPlus.
type Reader struct {
	name     string
	lines    *textfile.Lines
	line     Line
	gaps     int
	hasLine  bool
	firstGap error             // what it would be if no line of a trace came
	stamp    []byte            // the end of the last line, from "Occurrence info" on, which most lines repeat
	texts    map[string]string // so that a name or a statement is allocated once
}

// maxTexts keeps memory flat even if no line repeats.
const maxTexts = 1 << 16

// NewReader reads plain text from r. Errors begin with name and the line number.
func NewReader(name string, r io.Reader) *Reader {
	return &Reader{name: name, lines: textfile.NewLines(name, r), texts: map[string]string{}}
}

// Next gives the next line, valid until the next call. It skips the header and the lists of
// available actuators and internal variables. The end is io.EOF, or an error that wraps ErrCutOff.
func (r *Reader) Next() (*Line, error) {
	for {
		raw, err := r.lines.Next()
		switch {
		case errors.Is(err, io.EOF) && r.lines.Number() == 0:
			return nil, fmt.Errorf("%s: the file is empty. For a trace, EnergyPlus needs Output:EnergyManagementSystem, None, None, Verbose;", r.name)
		case errors.Is(err, io.EOF) && !r.hasLine && r.firstGap != nil:
			return nil, r.firstGap
		case err != nil:
			return nil, err
		}
		r.line.Raw, r.line.Number = raw, r.lines.Number()
		err = r.parse(bytes.Trim(raw, " \t"))
		switch {
		case err == nil:
			r.hasLine = true
			return &r.line, nil
		case isHeaderOrBlank(raw):
		case isGap(raw):
			r.gaps++
			r.firstGap = cmp.Or(r.firstGap, r.notALine(err))
		case r.lines.Unterminated() && r.line.Number > 1:
			return nil, fmt.Errorf("%s:%d: %w", r.name, r.line.Number, ErrCutOff)
		default:
			return nil, r.notALine(err)
		}
	}
}

func (r *Reader) notALine(because error) error {
	return fmt.Errorf("%s:%d: this is not a line of an EDD trace, because %w: %.80q", r.name, r.line.Number, because, r.line.Raw)
}

// isGap knows what people put into a trace that they paste: [...], a fence, or a few words. A cut-off name has no such sign.
func isGap(raw []byte) bool {
	return !bytes.Contains(raw, []byte(",")) && bytes.ContainsAny(bytes.TrimSpace(raw), " .…[<`-")
}

// Gaps counts the lines so far that were passed over as a person's remarks, such as [...].
func (r *Reader) Gaps() int { return r.gaps }

var otherLines = []string{"****  Begin EMS", "<Erl program name", "! <EnergyManagementSystem:",
	"EnergyManagementSystem:Actuator Available,", "EnergyManagementSystem:InternalVariable Available,"}

func isHeaderOrBlank(raw []byte) bool {
	raw = bytes.TrimSpace(raw)
	for _, opening := range otherLines {
		if bytes.HasPrefix(raw, []byte(opening)) {
			return true
		}
	}
	return len(raw) == 0
}

// parse works inwards from both ends, since an error and an environment's name may hold commas.
func (r *Reader) parse(raw []byte) error {
	l := &r.line
	program, rest, _ := bytes.Cut(raw, []byte(",Line "))
	digits, rest, _ := bytes.Cut(rest, []byte(","))
	programLine, err := strconv.Atoi(string(digits))
	if err != nil {
		return errors.New(`it does not start with a program and a line number, as in "NAME,Line 1,"`)
	}
	l.ProgramLine = programLine
	rest, err = r.cutStamp(rest)
	if err != nil {
		return err
	}
	rest, err = l.cutValue(l.cutPhase(rest))
	if err != nil {
		return err
	}
	l.Program, l.Text = r.intern(program), r.intern(rest)
	return nil
}

func (r *Reader) intern(b []byte) string {
	text, isKnown := r.texts[string(b)]
	if !isKnown {
		if len(r.texts) == maxTexts {
			clear(r.texts)
		}
		text = string(b)
		r.texts[text] = text
	}
	return text
}

func (r *Reader) cutStamp(b []byte) ([]byte, error) {
	if rest, isSame := bytes.CutSuffix(b, r.stamp); isSame && len(r.stamp) > 0 {
		return rest, nil
	}
	r.stamp = r.stamp[:0]
	rest, stamp, found := bytes.Cut(b, []byte(occurrence))
	if !found {
		rest, stamp, _ = bytes.Cut(b, []byte(oldOccurrence))
	}
	comma := bytes.LastIndexByte(stamp, ',')
	if comma < 0 || !r.line.parseTime(stamp[comma+1:]) {
		return nil, errors.New(`it does not end with a time, as in "Occurrence info=RUN, 07/17 08:00 - 08:15"`)
	}
	r.line.Environment = r.intern(stamp[:comma])
	r.stamp = append(r.stamp, b[len(rest):]...)
	return rest, nil
}

// parseTime reads " 07/17 08:00 - 08:15", where the date may be blank.
func (l *Line) parseTime(b []byte) bool {
	b, end, _ := bytes.Cut(bytes.TrimSpace(b), []byte(" - "))
	date, start, hasDate := bytes.Cut(b, []byte(" "))
	if !hasDate {
		date, start = []byte("00/00"), b
	}
	var isDate, isStart, isEnd bool
	l.Month, l.Day, isDate = parsePair(date, '/')
	l.Start, isStart = parseHour(start)
	l.End, isEnd = parseHour(end)
	return isDate && isStart && isEnd
}

func parseHour(b []byte) (time.Duration, bool) {
	hour, minute, ok := parsePair(b, ':')
	return time.Duration(hour*60+minute) * time.Minute, ok
}

// parsePair wants two digits at the end, which a line that was cut off lacks.
func parsePair(b []byte, separator byte) (first, second int, ok bool) {
	left, right, _ := bytes.Cut(b, []byte{separator})
	first, leftErr := strconv.Atoi(string(left))
	second, rightErr := strconv.Atoi(string(right))
	return first, second, leftErr == nil && rightErr == nil && len(right) >= 2
}

func (l *Line) cutPhase(b []byte) []byte {
	b, warmsUpSizing := bytes.CutSuffix(b, []byte(warmUpAndSizing))
	b, setsUpSizing := bytes.CutSuffix(b, []byte(setUpAndSizing))
	b, l.Warmup = bytes.CutSuffix(b, []byte(warmUp))
	b, l.Setup = bytes.CutSuffix(b, []byte(setUp))
	b, l.Sizing = bytes.CutSuffix(b, []byte(sizing))
	l.Warmup = l.Warmup || warmsUpSizing
	l.Setup = l.Setup || setsUpSizing
	l.Sizing = l.Sizing || warmsUpSizing || setsUpSizing
	return bytes.TrimSuffix(b, []byte(","))
}

func (l *Line) cutValue(b []byte) (text []byte, err error) {
	l.Value, l.HasValue, l.Failed, l.Error = 0, false, false, ""
	if b, closes := bytes.CutSuffix(bytes.TrimRight(b, " "), []byte("***")); closes {
		if text, message, opens := bytes.Cut(b, []byte(","+errorOpens)); opens {
			l.Failed, l.Error = true, string(bytes.TrimSuffix(message, []byte(" ")))
			return text, nil
		}
	}
	comma := bytes.LastIndexByte(b, ',')
	if comma < 0 {
		return nil, errors.New("it has no value between the statement and the time")
	}
	if value := bytes.TrimSpace(b[comma+1:]); len(value) > 0 {
		l.Value, l.HasValue = parseValue(value)
		if !l.HasValue {
			return nil, fmt.Errorf("its value %.30q is not a number", value)
		}
	}
	return b[:comma], nil
}

func parseValue(b []byte) (float64, bool) {
	if x, ok := number.Parse(b); ok {
		return x, true
	}
	// A NaN with a sign is -N0AN, -NAN or -NAN(IND), by version and platform.
	return math.NaN(), bytes.Contains(bytes.ReplaceAll(bytes.ToUpper(b), []byte("0"), nil), []byte("NAN"))
}
