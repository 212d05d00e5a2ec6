package trendlog

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// findHeader looks upwards from the first long run of stamps, since a preamble may hold a stamp or two.
func (h *head) findHeader(name string, rows []textRow) error {
	const longRun = 5
	body, longest, run := 0, 0, 0
	for i := 0; i < len(rows) && longest < longRun; i++ {
		run++
		if len(rows[i].cells) < 2 || !h.hasStamp(rows[i], h.timeColumn) {
			run = 0
		} else if run >= longest {
			body, longest = i+1-run, run
		}
	}
	at := h.headerRow(rows[:body], rows[body])
	if at < 0 {
		if len(rows[body].cells) > 2 || h.separator == ' ' {
			return sheet.NotRecording(place{name, rows[body].line}.String(), "no header row above this line names the columns")
		}
		h.header = textRow{cells: []string{"Time", "Value"}}
		h.preamble = rows[:body]
		h.bodyLine = rows[body].line - 1
		if h.timeColumn == 1 {
			slices.Reverse(h.header.cells)
		}
	} else {
		h.header = rows[at]
		h.preamble = rows[:at]
		h.bodyLine = rows[at].line
		h.joinHeaderRows(rows[at+1])
	}
	h.data = slices.DeleteFunc(h.data, func(r textRow) bool { return r.line <= h.bodyLine })
	return nil
}

// headerRow is the nearest row that names the time column, else the nearest that could be a header, else -1.
func (h *head) headerRow(above []textRow, first textRow) int {
	nearest := -1
	for i, row := range slices.Backward(above) {
		cell := row.cell(h.timeColumn)
		tooSparse := len(row.cells) < 2 || 2*row.filled() < first.filled() || row.filled() < 2 && cell != ""
		isData := h.hasStamp(row, h.timeColumn) || startsLikeStamp.MatchString(cell)
		isLabel := strings.HasSuffix(row.cell(0), ":") && !timeHeader.MatchString(cell) // as in "Site:,Office"
		if tooSparse || isData || isLabel {
			continue
		}
		if h.namesTime(cell) && !slices.ContainsFunc(row.cells, stamps.IsStamp) && (nearest < 0 || row.filled() >= above[nearest].filled()) {
			return i
		}
		if nearest < 0 || nearest == i+1 && h.isUnitsRow(above[nearest]) && row.filled() >= above[nearest].filled() {
			nearest = i
		}
	}
	return nearest
}

// joinHeaderRows takes units from the row under the header, or names from the row above it.
func (h *head) joinHeaderRows(below textRow) {
	if !h.hasStamp(below, h.timeColumn) && !startsLikeStamp.MatchString(below.cell(h.timeColumn)) && h.isUnitsRow(below) {
		h.units, h.bodyLine = below, below.line
		return
	}
	nameless := h.isUnitsRow(h.header) && count(h.header.cells, isUnit) >= h.header.filled()-1 || count(h.header.cells, isValueHeader) > 1
	if n := len(h.preamble); nameless && n > 0 && h.header.filled() > 2 && h.preamble[n-1].filled() >= h.header.filled()-1 {
		names := h.preamble[n-1]
		h.preamble = h.preamble[:n-1]
		h.units = textRow{cells: make([]string, len(h.header.cells))}
		h.header.cells = slices.Clone(h.header.cells)
		for i, cell := range h.header.cells {
			_, h.units.cells[i] = splitHeader(cell)
			if isUnit(cell) {
				h.units.cells[i] = cell
			}
			if i != h.timeColumn && names.cell(i) != "" {
				h.header.cells[i] = names.cell(i)
			}
		}
	}
}

func (h *head) isUnitsRow(row textRow) bool {
	return slices.ContainsFunc(row.cells, isUnit) && !h.hasStamp(row, h.timeColumn)
}

func isUnit(text string) bool {
	_, ok := units.Parse(text)
	return ok
}
