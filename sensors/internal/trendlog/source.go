package trendlog

import (
	"bytes"
	"errors"
	"io"

	"github.com/erlrun/erlrun/internal/files/textfile"
)

// The head of a file is this many bytes, or more if the table is so wide that they hold too few lines.
const (
	headBytes = 1 << 20
	headLines = 20
)

// source is a text file, or a worksheet turned into tab-separated text so that the same code reads both.
type source struct {
	path        string
	name        string // for messages
	sheetName   string // if the workbook has several sheets
	sheet       []byte // nil for a text file
	serialEpoch int64
}

func (s *source) open() (io.Reader, func(), error) {
	if s.sheet != nil {
		return bytes.NewReader(s.sheet), func() {}, nil
	}
	f, err := textfile.Open(s.path)
	if errors.Is(err, textfile.ErrBinary) {
		return nil, nil, notRecording(s.name, "it is neither text nor an xlsx workbook")
	} else if err != nil {
		return nil, nil, err
	}
	return f, f.Close, nil
}

// head gives the first whole lines.
func (s *source) head() ([]byte, error) {
	text, done, err := s.open()
	if err != nil {
		return nil, err
	}
	defer done()
	var head []byte
	for lines := 0; lines < headLines && len(head) < textfile.MaxLine; {
		more, err := io.ReadAll(io.LimitReader(text, headBytes))
		if err != nil {
			return nil, textfile.Explain(s.name, err)
		}
		head = append(head, more...)
		if len(more) < headBytes {
			return head, nil
		}
		lines += max(bytes.Count(more, []byte("\n")), bytes.Count(more, []byte("\r")))
	}
	head = head[:bytes.LastIndexAny(head, "\r\n")+1]
	if len(head) == 0 {
		return nil, notRecording(s.name, "its first line is longer than the limit of 16 MB")
	}
	return head, nil
}

// sourcesOf gives a text file, or each sheet of a workbook as far as maxRows.
func sourcesOf(path string, maxRows int) ([]*source, error) {
	f, err := textfile.OpenBytes(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	switch string(f.Peek(4)) {
	case "PK\x03\x04":
		return worksheets(path, f, maxRows)
	case "\xd0\xcf\x11\xe0":
		return nil, notRecording(path, "it is an old or password-protected Office file; save it as xlsx or CSV")
	}
	return []*source{{path: path, name: path, serialEpoch: excelEpoch}}, nil
}
