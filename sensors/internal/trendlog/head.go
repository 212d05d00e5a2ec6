package trendlog

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
)

// headRows is how many rows show a file's layout.
const headRows = 1000

// textRow is a row of the head of a file, with its cells trimmed.
type textRow struct {
	cells []string
	line  int
}

func (r textRow) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

func (r textRow) filled() int { return count(r.cells, func(cell string) bool { return cell != "" }) }

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

// head is the start of a file, cut into its parts.
type head struct {
	origin
	separator byte
	preamble  []textRow
	header    textRow // line 0 if the file has none
	units     textRow
	levels    []textRow // other rows under the names
	written   []string  // the header's cells before repeated names were told apart
	bodyLine  int       // the last line before the table's body
	data      []textRow // the rows that have a stamp
}

var (
	timeHeader = pattern.Lazy(`(?i)time|date|stamp|epoch|unix|zeit|datum|fecha|hora|heure|tijd|^(ts|t|dt|utc|when|data|day|tag|ora)$`)
	sepLine    = pattern.Lazy(`(?i)^"?sep=(.)"?[\r\n]`)
)

// readHead finds the separator that gives the most rows with a stamp, and then the header above those rows.
func readHead(src *sheet.Sheet, o Options) (*head, error) {
	text, err := src.Head()
	if err != nil {
		return nil, err
	}
	var best *head
	var rows []textRow
	var unreadable error
	for _, separator := range possibleSeparators(src, text) {
		if separator == ' ' && best != nil || bytes.IndexByte(text, separator) < 0 {
			continue
		}
		split, err := splitRows(src.Name, text, separator)
		if !src.HasCells {
			padFirstRow(split, text)
		}
		if h := findStamps(src, split, separator, o); h != nil && (best == nil || len(h.data) > len(best.data)) {
			best, rows = h, split
		} else if separator != ' ' && len(split) > 0 && split[0].filled() > 1 && slices.ContainsFunc(split[0].cells, timeHeader().MatchString) {
			unreadable = whyNoStamps(src.Name, split, err)
		}
	}
	if best != nil {
		err := best.findHeader(src.Name, rows)
		if best.separator != ' ' || err == nil && best.isTableOfWords() {
			return best, cmp.Or(err, best.checkUnit(src.Name))
		}
	}
	switch {
	case unreadable != nil:
		return nil, unreadable
	case len(bytes.TrimSpace(text)) == 0:
		return nil, sheet.NotRecording(src.Name, "it is empty")
	}
	return nil, sheet.NotRecording(src.Name+":1", "it has no time column (dates and times such as 2024-01-15 13:30, beside columns of values)")
}

// possibleSeparators ends with the space, which is tried only if no other gives stamps.
func possibleSeparators(src *sheet.Sheet, text []byte) []byte {
	if declared := sepLine().FindSubmatch(text); declared != nil {
		return declared[1][:1]
	}
	if src.HasCells {
		return []byte("\t")
	}
	return []byte("\t;|, ")
}

// isTableOfWords tells columns parted by spaces from prose with a date in it.
func (h *head) isTableOfWords() bool {
	return h.namesTime(h.header.cell(h.timeColumn)) && len(h.data[0].cells) == len(h.header.cells)
}

func whyNoStamps(name string, rows []textRow, splitErr error) error {
	column := slices.IndexFunc(rows[0].cells, timeHeader().MatchString)
	switch {
	case len(rows) > 1:
		return sheet.NotRecording(place{name, rows[1].line}.String(), fmt.Sprintf("it has no time column: %s under %s is not a date and time such as 2024-01-15 13:30",
			quote(rows[1].cell(column)), quote(rows[0].cell(column))))
	case splitErr != nil:
		return splitErr
	}
	return sheet.NotRecording(place{name, rows[0].line}.String(), "it has a header and no rows")
}

// splitRows gives the first rows that are not blank, as far as any error.
func splitRows(name string, text []byte, separator byte) ([]textRow, error) {
	var rows []textRow
	for reader := textfile.NewRows(name, bytes.NewReader(text), separator); len(rows) < headRows; {
		cells, err := reader.Row()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return rows, err
		}
		cells = mergeSpaces(cells, separator)
		if allBlank(cells) {
			continue
		}
		row := textRow{make([]string, len(cells)), reader.Number()}
		for i, cell := range cells {
			row.cells[i] = string(trim(cell))
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// mergeSpaces makes a run of spaces one separator.
func mergeSpaces(cells [][]byte, separator byte) [][]byte {
	if separator != ' ' {
		return cells
	}
	return slices.DeleteFunc(cells, func(cell []byte) bool { return len(cell) == 0 })
}

func allBlank(cells [][]byte) bool {
	return !slices.ContainsFunc(cells, func(cell []byte) bool { return len(trim(cell)) > 0 })
}
