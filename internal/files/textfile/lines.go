package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// MaxLine is the longest line, or quoted table row, that is read.
const MaxLine = 16 << 20

// Lines streams the lines of a text, whether they end in LF, CRLF or CR.
type Lines struct {
	name   string
	source io.Reader
	text   []byte // what has been read of it lately
	err    error  // that came after the text

	start, next int // of the line that was given last, and of the one after it
	// Each is where the search for that character has got to. So one that a file lacks is sought once a read, not once a line.
	lf, cr, quote int

	number       int
	unterminated bool
	ahead        *ahead // nil unless that does the reading
}

// NewLines reads r. Errors begin with name and the line number.
func NewLines(name string, r io.Reader) *Lines { return &Lines{name: name, source: r} }

// LinesOf is NewLines for a text that is in memory. Its lines stay valid.
func LinesOf(name string, text []byte) *Lines { return &Lines{name: name, text: text, err: io.EOF} }

// Next gives the next line without its end, valid until the next call, or io.EOF.
func (l *Lines) Next() ([]byte, error) {
	for {
		switch line, ok := l.buffered(); {
		case ok:
			return line, nil
		case l.err != nil:
			return l.last()
		case l.ahead != nil:
			l.ahead.nextBlock(l)
		default:
			l.read()
		}
	}
}

// Number is the number, from 1, of the line that Next gave last.
func (l *Lines) Number() int { return l.number }

// Unterminated reports whether that line stopped at the end of the file, as a truncated file's last line does.
func (l *Lines) Unterminated() bool { return l.unterminated }

// buffered gives the next line if all of it has been read. Earlier lines stay valid.
func (l *Lines) buffered() (line []byte, ok bool) {
	if a := l.ahead; a != nil {
		if a.next == len(a.block.lines) {
			return nil, false
		}
		a.next++
		l.number++
		return a.block.lines[a.next-1].text, true
	}
	l.lf, l.cr = seek(l.text, max(l.lf, l.next), '\n'), seek(l.text, max(l.cr, l.next), '\r')
	end := min(l.lf, l.cr)
	next := end + 1
	switch {
	case end == len(l.text):
		return nil, false
	case end == l.lf:
	case next == len(l.text) && l.err == nil: // an LF may follow
		return nil, false
	case next == l.lf && next < len(l.text):
		next++
	}
	l.start, l.next = l.next, next
	l.number++
	return l.text[l.start:end], true
}

// hasQuote reports whether the line that was given last holds a quotation mark.
func (l *Lines) hasQuote() bool {
	if a := l.ahead; a != nil {
		return a.block.lines[a.next-1].hasQuote
	}
	l.quote = seek(l.text, max(l.quote, l.start), '"')
	return l.quote < l.next
}

// seek gives the first place of c from some place on, or else the end.
func seek(text []byte, from int, c byte) int {
	if from < len(text) && text[from] != c {
		if i := bytes.IndexByte(text[from:], c); i >= 0 {
			return from + i
		}
		return len(text)
	}
	return from
}

// last gives what is left when nothing more can be read.
func (l *Lines) last() ([]byte, error) {
	if !errors.Is(l.err, io.EOF) {
		return nil, fmt.Errorf("%s:%d: %w", l.name, l.number+1, l.err)
	} else if l.next == len(l.text) {
		return nil, io.EOF
	}
	l.start, l.next, l.unterminated = l.next, len(l.text), true
	l.number++
	return bytes.TrimSuffix(l.text[l.start:], []byte{0x1a}), nil // DOS programs end a file with Ctrl-Z
}

// moveTo drops the lines that have been given, and keeps the rest at the start of a buffer.
func (l *Lines) moveTo(buffer []byte) {
	given := l.next
	l.text = append(buffer[:0], l.text[given:]...)
	l.next, l.lf, l.cr, l.quote = 0, l.lf-given, l.cr-given, l.quote-given
}

func (l *Lines) read() {
	if l.next > 0 {
		l.moveTo(l.text)
	}
	held := len(l.text)
	if held >= MaxLine {
		l.text, l.lf, l.cr = nil, 0, 0
		l.err = fmt.Errorf("the line is longer than the limit of %d MB", MaxLine>>20)
		return
	} else if held == cap(l.text) {
		l.text = append(make([]byte, 0, min(max(2*held, readSize), MaxLine)), l.text...)
	}
	n, err := l.source.Read(l.text[held:cap(l.text)])
	l.text, l.err = l.text[:held+n], err
}
