// Package sheet gives the tables of a file as delimited text, whatever they are stored in, so that one reader serves them all.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// ErrNotRecording is the cause given for a file that has no time column, or is of another kind.
var ErrNotRecording = errors.New("this is not a recording")

// NotRecording gives that error, with a place and a reason.
func NotRecording(where, why string) error {
	return fmt.Errorf("%s: %w: %s", where, ErrNotRecording, why)
}

// Sheet is a text file, a worksheet or a Parquet file.
type Sheet struct {
	Path  string
	Name  string // for messages
	Title string // if the workbook has several sheets
	// HasCells marks a table that was stored cell by cell. Its text has tabs between them and decimal points, and no cell can have shifted.
	HasCells    bool
	IsEmpty     bool
	SerialEpoch int64 // from which its dates count, where they are numbers

	open func() (*textfile.File, error)
}

// All gives the tables of a file. Those of a workbook are read at once, as far as maxRows.
func All(path string, maxRows int) ([]*Sheet, error) {
	f, err := textfile.OpenBytes(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	s := &Sheet{Path: path, Name: path, SerialEpoch: stamps.ExcelEpoch, open: func() (*textfile.File, error) { return openText(path) }}
	switch string(f.Peek(4)) {
	case zipMark:
		return worksheets(path, f, maxRows)
	case "\xd0\xcf\x11\xe0":
		return nil, NotRecording(path, "it is an old or password-protected Office file; save it as xlsx or CSV")
	case "PAR1":
		s.HasCells, s.open = true, func() (*textfile.File, error) { return openParquet(path) }
	}
	return []*Sheet{s}, nil
}

func openText(path string) (*textfile.File, error) {
	f, err := textfile.Open(path)
	if errors.Is(err, textfile.ErrBinary) {
		return nil, NotRecording(path, "it is neither text nor an xlsx workbook nor a Parquet file")
	}
	return f, err
}

// Open gives the text, from its start.
func (s *Sheet) Open() (*textfile.File, error) { return s.open() }

// The head of a file is this many bytes, or more if the table is so wide that they hold too few lines.
const (
	headBytes = 1 << 20
	headLines = 20
)

// Head gives the first whole lines.
func (s *Sheet) Head() ([]byte, error) {
	text, err := s.Open()
	if err != nil {
		return nil, err
	}
	defer text.Close()
	var head []byte
	for lines := 0; lines < headLines && len(head) < textfile.MaxLine; {
		more, err := io.ReadAll(io.LimitReader(text, headBytes))
		if err != nil {
			return nil, textfile.Explain(s.Name, err)
		}
		head = append(head, more...)
		if len(more) < headBytes {
			return head, nil
		}
		lines += max(bytes.Count(more, []byte("\n")), bytes.Count(more, []byte("\r")))
	}
	head = head[:bytes.LastIndexAny(head, "\r\n")+1]
	if len(head) == 0 {
		return nil, NotRecording(s.Name, "its first line is longer than the limit of 16 MB")
	}
	return head, nil
}

var onOneLine = strings.NewReplacer("\t", " ", "\r\n", " ", "\n", " ", "\r", " ", `"`, `""`)

func appendCell(text []byte, cell string) []byte {
	if strings.ContainsAny(cell, "\t\r\n\"") {
		return append(text, `"`+onOneLine.Replace(cell)+`"`...)
	}
	return append(text, cell...)
}
