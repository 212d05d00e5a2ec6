package trendlog

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// R writes a name before each row, and no header above those names, so its header needs a blank cell in front.
// But a row may also be a cell wider than the header for a separator at its end, or for a decimal comma.

// padFirstRow mends a header on the first line. It runs before the stamps are found, since dates in parts are found by their headers.
func padFirstRow(rows []textRow, text []byte) {
	if len(rows) < 2 || slices.ContainsFunc(rows[1:], func(r textRow) bool { return len(r.cells) != len(rows[0].cells)+1 }) {
		return
	}
	if hasRowNames(rows[0], rows[1:], text) {
		rows[0].cells = slices.Insert(rows[0].cells, 0, "")
	}
}

// hasRowNames goes by where the stamp stands, and failing that by how R writes names: quoted, or counting from 1.
func hasRowNames(header textRow, body []textRow, text []byte) bool {
	first, last := body[0], body[len(body)-1]
	for i, name := range header.cells {
		if timeHeader().MatchString(name) && (stamps.IsStamp(first.cell(i)) || stamps.IsStamp(first.cell(i+1))) {
			return !stamps.IsStamp(first.cell(i))
		}
	}
	_, bodyText, _ := bytes.Cut(text, []byte("\n"))
	isQuoted := bytes.HasPrefix(text, []byte(`"`)) && bytes.HasPrefix(bodyText, []byte(`"`))
	isCounted := first.cell(0) == "1" && last.cell(0) == strconv.Itoa(len(body))
	hasOwnHeader := header.cell(0) == "" || counterHeader().MatchString(header.cell(0))
	return (isQuoted || isCounted) && !hasOwnHeader && anyFilled(body, len(header.cells))
}

// padHeader mends the last row above the stamps, once they are found. So it also serves a table with a title or a footer.
func (h *head) padHeader(above []textRow) {
	if len(above) == 0 {
		return
	}
	header := &above[len(above)-1]
	width, names := len(header.cells), map[string]bool{}
	for _, row := range h.data {
		if row.line > header.line && (len(row.cells) != width+1 || names[row.cell(0)]) {
			return
		}
		names[row.cell(0)] = true
	}
	namesTime := func(column int) bool { return timeHeader().MatchString(header.cell(column)) }
	stampsAreNames := h.timeColumn == 0 && !namesTime(0) && header.cell(0) != "" && h.separator != ','
	if anyFilled(h.data, width) && (namesTime(h.timeColumn-1) || stampsAreNames) {
		header.cells = slices.Insert(header.cells, 0, "")
	}
}

func anyFilled(rows []textRow, column int) bool {
	return slices.ContainsFunc(rows, func(r textRow) bool { return r.cell(column) != "" })
}
