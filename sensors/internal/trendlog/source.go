package trendlog

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/erlrun/erlrun/internal/textfile"
)

const (
	maxWorkbook = 128 << 20 // unpacked; a year of ten points by the minute is about this
	headBytes   = 1 << 20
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
	head, err := io.ReadAll(io.LimitReader(text, headBytes))
	if err != nil {
		return nil, textfile.Explain(s.name, err)
	}
	if len(head) == headBytes {
		head = head[:bytes.LastIndexAny(head, "\r\n")+1]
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

func worksheets(path string, content io.Reader, maxRows int) (sheets []*source, err error) {
	damaged := func(cause error) error {
		return fmt.Errorf("%s: the workbook is damaged or cut short (%w)", path, cause)
	}
	tooLarge := fmt.Errorf("%s: the workbook unpacks to more than %d MB or 100 times its size, which are the limits; save it as CSV", path, maxWorkbook>>20)
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts some of a file's indexes
			sheets, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	packed, err := io.ReadAll(io.LimitReader(content, maxWorkbook+1))
	if err != nil {
		return nil, textfile.Explain(path, err)
	}
	if len(packed) > maxWorkbook {
		return nil, tooLarge
	}
	switch isWorkbook, small, err := inspectArchive(packed); {
	case err != nil:
		return nil, damaged(err)
	case !isWorkbook:
		return nil, notRecording(path, "it is a zip archive, and no xlsx workbook")
	case !small:
		return nil, tooLarge
	}
	book, err := excelize.OpenReader(bytes.NewReader(packed), excelize.Options{UnzipSizeLimit: maxWorkbook, UnzipXMLSizeLimit: maxWorkbook})
	if err != nil {
		return nil, damaged(err)
	}
	defer book.Close() //nolint:errcheck // only read
	epoch := int64(excelEpoch)
	if props, err := book.GetWorkbookProps(); err == nil && props.Date1904 != nil && *props.Date1904 {
		epoch = excel1904Epoch
	}
	room, names := maxWorkbook, book.GetSheetList()
	for _, name := range names {
		sheet := &source{path: path, name: path, serialEpoch: epoch}
		if len(names) > 1 {
			sheet.name, sheet.sheetName = path+"["+name+"]", name
		}
		if sheet.sheet, err = sheetText(book, name, maxRows, room); err != nil {
			return nil, damaged(err)
		}
		if room -= len(sheet.sheet); room < 0 {
			return nil, tooLarge
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// inspectArchive judges a zip file from its directory. archive/zip refuses a part that outgrows its entry there.
func inspectArchive(packed []byte) (isWorkbook, small bool, err error) {
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return false, false, err
	}
	const maxRatio, harmless = 100, 4 << 20 // real sheets pack about ten to one
	var size uint64
	for _, part := range archive.File {
		isWorkbook = isWorkbook || strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml")
		size += min(part.UncompressedSize64, maxWorkbook+1)
	}
	return isWorkbook, size <= min(maxWorkbook, harmless+maxRatio*uint64(len(packed))), nil
}

var onOneLine = strings.NewReplacer("\t", " ", "\r\n", " ", "\n", " ", "\r", " ", `"`, `""`)

// sheetText gives a line for each row, and stops once it has outgrown room.
func sheetText(book *excelize.File, name string, maxRows, room int) ([]byte, error) {
	rows, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	text := []byte{}
	for n := 0; n < maxRows && len(text) <= room && rows.Next(); n++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		for i := 0; i < len(cells) && len(text) <= room; i++ {
			if i > 0 {
				text = append(text, '\t')
			}
			if cell := cells[i]; strings.ContainsAny(cell, "\t\r\n\"") {
				text = append(text, `"`+onOneLine.Replace(cell)+`"`...)
			} else {
				text = append(text, cell...)
			}
		}
		text = append(text, '\n')
	}
	return text, rows.Close()
}
