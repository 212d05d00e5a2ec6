package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// MaxLine is the longest line, or quoted table row, that is read.
const MaxLine = 16 << 20

// Lines streams the lines of a text, whether they end in LF, CRLF or CR.
type Lines struct {
	name         string
	scanner      *bufio.Scanner
	number       int
	unterminated bool
}

// NewLines reads r. Errors begin with name and the line number.
func NewLines(name string, r io.Reader) *Lines {
	l := &Lines{name: name, scanner: bufio.NewScanner(r)}
	l.scanner.Buffer(make([]byte, readSize), MaxLine)
	l.scanner.Split(l.split)
	return l
}

// Next gives the next line without its end, valid until the next call, or io.EOF.
func (l *Lines) Next() ([]byte, error) {
	more := l.scanner.Scan()
	switch err := l.scanner.Err(); {
	case more && (err == nil || !l.unterminated):
		l.number++
		return l.scanner.Bytes(), nil
	case errors.Is(err, bufio.ErrTooLong):
		return nil, fmt.Errorf("%s:%d: the line is longer than the limit of %d MB", l.name, l.number+1, MaxLine>>20)
	case err != nil:
		return nil, fmt.Errorf("%s:%d: %w", l.name, l.number+1, err)
	}
	return nil, io.EOF
}

// Number is the number, from 1, of the line that Next gave last.
func (l *Lines) Number() int { return l.number }

// Unterminated reports whether that line stopped at the end of the file, as a truncated file's last line does.
func (l *Lines) Unterminated() bool { return l.unterminated }

func (l *Lines) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	// Looking in windows keeps a file with only CRs from being searched to its end for every line.
	const window = 4096
	for start := 0; start < len(data); start += window {
		part := data[start:min(start+window, len(data))]
		end := bytes.IndexByte(part, '\n')
		if end >= 0 {
			part = part[:end]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			return afterCR(data, start+cr, atEOF)
		}
		if end >= 0 {
			return start + end + 1, data[:start+end], nil
		}
	}
	if atEOF && len(data) > 0 {
		l.unterminated = true
		return len(data), bytes.TrimSuffix(data, []byte{0x1a}), nil // DOS programs end a file with Ctrl-Z
	}
	return 0, nil, nil
}

func afterCR(data []byte, cr int, atEOF bool) (advance int, line []byte, err error) {
	switch {
	case cr+1 == len(data) && !atEOF:
		return 0, nil, nil
	case cr+1 < len(data) && data[cr+1] == '\n':
		return cr + 2, data[:cr], nil
	}
	return cr + 1, data[:cr], nil
}
