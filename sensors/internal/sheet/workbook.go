package sheet

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// Limits on a workbook, unpacked. excelize streams the sheets, but holds the other parts at many times their size.
const (
	maxWorkbook = 128 << 20 // about three million cells
	maxStrings  = 24 << 20
	maxPart     = 8 << 20
	maxRatio    = 100 // real sheets pack about ten to one
)

func worksheets(path string, content io.Reader, maxRows int) (sheets []*Sheet, err error) {
	damaged := func(cause error) error {
		return fmt.Errorf("%s: the workbook is damaged or cut short (%w)", path, cause)
	}
	tooLarge := fmt.Errorf("%s: the workbook is too large (the limits are %d MB unpacked, %d MB of it text, and %d times its size); save it as CSV",
		path, maxWorkbook>>20, maxStrings>>20, maxRatio)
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
		return nil, NotRecording(path, "it is a zip archive inside another; unpack the outer one")
	case !small:
		return nil, tooLarge
	}
	book, err := excelize.OpenReader(bytes.NewReader(packed), excelize.Options{UnzipSizeLimit: maxWorkbook, UnzipXMLSizeLimit: maxWorkbook})
	if err != nil {
		return nil, damaged(err)
	}
	defer book.Close() //nolint:errcheck // only read
	epoch := int64(stamps.ExcelEpoch)
	if props, err := book.GetWorkbookProps(); err == nil && props.Date1904 != nil && *props.Date1904 {
		epoch = stamps.Excel1904Epoch
	}
	room, names := maxWorkbook, book.GetSheetList()
	for _, name := range names {
		sheet := &Sheet{Path: path, Name: path, HasCells: true, SerialEpoch: epoch}
		if len(names) > 1 {
			sheet.Name, sheet.Title = path+"["+name+"]", name
		}
		text, err := sheetText(book, name, maxRows, room)
		if err != nil {
			return nil, damaged(err)
		}
		sheet.IsEmpty = len(text) == 0
		sheet.open = func() (*textfile.File, error) {
			content := bytes.NewReader(text)
			return textfile.FromReader(sheet.Name, content, func() float64 { return 1 - float64(content.Len())/float64(len(text)+1) }, func() {}), nil
		}
		room -= len(text)
		if room < 0 {
			return nil, tooLarge
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// inspectArchive checks the sizes in a zip file's directory. archive/zip refuses a part that outgrows its entry there.
func inspectArchive(packed []byte) (isWorkbook, small bool, err error) {
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return false, false, err
	}
	isWorkbook = slices.ContainsFunc(archive.File, isWorkbookPart)
	room := min(maxWorkbook, maxPart+maxRatio*uint64(len(packed)))
	for _, part := range archive.File {
		name, limit := strings.ToLower(part.Name), room
		if strings.HasSuffix(name, "sharedstrings.xml") {
			limit = min(room, maxStrings)
		} else if parsedWhole().MatchString(name) {
			limit = min(room, maxPart)
		}
		if !isWorkbook || part.UncompressedSize64 > limit {
			return isWorkbook, false, nil
		}
		room -= part.UncompressedSize64
		if strings.HasSuffix(name, ".xml") && strings.Contains(name, "worksheets/") {
			if err := checkNesting(part); err != nil {
				return true, false, err
			}
		}
	}
	return isWorkbook, true, nil
}

func isWorkbookPart(part *zip.File) bool {
	return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml")
}

var parsedWhole = pattern.Lazy(`(styles|workbook|theme\d*|content_types\])\.xml$|\.rels$`)

// checkNesting refuses a sheet that stops early, which excelize would take for a short one, or that nests without end.
func checkNesting(part *zip.File) error {
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close() //nolint:errcheck // only read
	const deepest = 100
	depth, inTag, previous := 0, false, byte(0)
	for text := bufio.NewReader(content); depth <= deepest; {
		c, err := text.ReadByte()
		switch {
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case err != nil:
			return fmt.Errorf("%s: %w", part.Name, err)
		case previous == '<' && c == '/', inTag && previous == '/' && c == '>':
			depth--
		case previous == '<' && c != '?' && c != '!':
			depth++
			inTag = true
		}
		inTag = inTag && c != '>'
		previous = c
	}
	return fmt.Errorf("%s nests too deeply", part.Name)
}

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
			text = appendCell(text, cells[i])
		}
		text = append(text, '\n')
	}
	return text, rows.Close()
}
