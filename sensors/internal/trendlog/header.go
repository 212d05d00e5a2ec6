package trendlog

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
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
	separator  byte
	timeColumn int
	numeric    bool // stamps are Excel serials or Unix times
	preamble   []textRow
	header     textRow // line 0 if the file has none
	units      textRow
	bodyLine   int // the last line before the table's body
	data       []textRow
}

var (
	timeHeader = regexp.MustCompile(`(?i)time|date|stamp|epoch|unix|zeit|datum|fecha|hora|heure|tijd|^(ts|t|dt|utc|when|data|day|tag|ora)$`)
	sepLine    = regexp.MustCompile(`(?i)^"?sep=(.)"?[\r\n]`)
)

// readHead finds the separator that gives the most rows with a stamp, and then the header above those rows.
func readHead(src *sheet.Sheet) (*head, error) {
	text, err := src.Head()
	if err != nil {
		return nil, err
	}
	separators := "\t;|, "
	if declared := sepLine.FindSubmatch(text); declared != nil {
		separators = string(declared[1][:1])
	} else if src.HasCells {
		separators = "\t"
	}
	var best *head
	var rows []textRow
	var unreadable error
	for _, separator := range []byte(separators) {
		if separator == ' ' && best != nil || bytes.IndexByte(text, separator) < 0 {
			continue
		}
		split, err := splitRows(src.Name, text, separator)
		if h := findStamps(src, split, separator); h != nil && (best == nil || len(h.data) > len(best.data)) {
			best, rows = h, split
		} else if separator != ' ' && len(split) > 0 && split[0].filled() > 1 && slices.ContainsFunc(split[0].cells, timeHeader.MatchString) {
			unreadable = whyNoStamps(src.Name, split, err)
		}
	}
	if best != nil {
		err := best.findHeader(src.Name, rows)
		if best.separator != ' ' || err == nil && best.isTableOfWords() {
			return best, err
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

// isTableOfWords tells columns parted by spaces from prose with a date in it.
func (h *head) isTableOfWords() bool {
	return timeHeader.MatchString(h.header.cell(h.timeColumn)) && len(h.data[0].cells) == len(h.header.cells)
}

func whyNoStamps(name string, rows []textRow, splitErr error) error {
	column := slices.IndexFunc(rows[0].cells, timeHeader.MatchString)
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

// findStamps picks the time column and the rows that have a stamp in it. Written dates win over numeric stamps.
func findStamps(src *sheet.Sheet, rows []textRow, separator byte) *head {
	const searched = 64
	var best *head
	for _, numeric := range []bool{false, true} {
		for column := range searched {
			h := &head{separator: separator, timeColumn: column, numeric: numeric}
			for _, row := range rows {
				if len(row.cells) > 1 && h.hasStamp(row, column) {
					h.data = append(h.data, row)
				}
			}
			if h.isTimeColumn(src, rows) && (best == nil || h.isBetterThan(best)) {
				best = h
			}
		}
	}
	return best
}

// isTimeColumn rules out a date in a title, and meter readings that happen to be as large as numeric stamps.
func (h *head) isTimeColumn(src *sheet.Sheet, rows []textRow) bool {
	if len(h.data) == 0 {
		return false
	}
	filledBelow := count(rows, func(r textRow) bool { return r.line > h.data[0].line && r.cell(h.timeColumn) != "" })
	if len(h.data) < 5 && 2*len(h.data) < filledBelow {
		return false
	}
	return !h.numeric || h.numbersAreStamps(src, rows)
}

// isBetterThan prefers a column with over twice the stamps, or with about as many that vary where the other's do not.
func (h *head) isBetterThan(other *head) bool {
	if len(h.data) > 2*len(other.data) {
		return true
	}
	return h.numeric == other.numeric && 2*len(h.data) > len(other.data) && other.hasConstantStamp() && !h.hasConstantStamp()
}

// hasConstantStamp reports whether every row has the same stamp, as in a column that gives the date of the export.
func (h *head) hasConstantStamp() bool {
	same := func(r textRow) bool { return r.cell(h.timeColumn) == h.data[0].cell(h.timeColumn) }
	return len(h.data) > 1 && count(h.data, same) == len(h.data) && !slices.ContainsFunc(h.data[0].cells, isTimeOfDay)
}

func (h *head) hasStamp(row textRow, column int) bool {
	cell := row.cell(column)
	if h.numeric {
		_, _, ok := stamps.Numeric([]byte(cell), stamps.ExcelEpoch)
		return ok
	}
	return len(cell) >= len("1/1/24") && stamps.IsStamp(cell)
}

// numbersAreStamps requires a header that names a time. Smaller numbers between it and the first stamp mean a counter.
func (h *head) numbersAreStamps(src *sheet.Sheet, rows []textRow) bool {
	named := src.HasCells && h.timeColumn == 0
	for _, row := range rows {
		cell := row.cell(h.timeColumn)
		if row.line >= h.data[0].line {
			break
		}
		_, isNumber := stamps.PlainNumber([]byte(cell))
		named = !isNumber && (named || timeHeader.MatchString(cell))
	}
	first, _, _ := stamps.Numeric([]byte(h.data[0].cell(h.timeColumn)), 0)
	second, _, _ := stamps.Numeric([]byte(h.data[min(1, len(h.data)-1)].cell(h.timeColumn)), 0)
	return named && (src.HasCells || abs(second-first) <= 31*day)
}
