package trendlog

import (
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// findHeader cuts the rows above the body into the preamble, the header and the rows under it.
func (h *head) findHeader(name string, rows []textRow) error {
	body := h.bodyStart(rows)
	h.padHeader(rows[:body])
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
		h.readHeaderRows(rows[:body], at)
	}
	h.data = slices.DeleteFunc(h.data, func(r textRow) bool { return r.line <= h.bodyLine })
	h.written = slices.Clone(h.header.cells)
	if len(h.data) > 0 {
		h.tellNamesApart()
	}
	return nil
}

// bodyStart gives the first row of the first long run of stamps, since a preamble may hold a stamp or two.
func (h *head) bodyStart(rows []textRow) int {
	const longRun = 5
	start, longest, run := 0, 0, 0
	for i := 0; i < len(rows) && longest < longRun; i++ {
		run++
		if len(rows[i].cells) < 2 || !h.hasStamp(rows[i], h.timeColumn) {
			run = 0
		} else if run >= longest {
			start, longest = i+1-run, run
		}
	}
	return start
}

// isData reports whether a row has a stamp, or a damaged one.
func (h *head) isData(row textRow) bool {
	return h.hasStamp(row, h.timeColumn) || startsLikeStamp().MatchString(row.cell(h.timeColumn))
}

// hasTimeHeader reports whether a row has a word such as Time above the stamps.
func (h *head) hasTimeHeader(row textRow) bool {
	return timeHeader().MatchString(row.cell(h.timeColumn))
}

// headerRow is the nearest row that names the time column, else the nearest that could be a header, else -1.
func (h *head) headerRow(above []textRow, first textRow) int {
	nearest := -1
	for i, row := range slices.Backward(above) {
		cell := row.cell(h.timeColumn)
		tooSparse := len(row.cells) < 2 || 2*row.filled() < first.filled() || row.filled() < 2 && cell != ""
		isLabel := strings.HasSuffix(row.cell(0), ":") && !h.hasTimeHeader(row) // as in "Site:,Office"
		if tooSparse || h.isData(row) || isLabel {
			continue
		}
		if h.namesTime(cell) && !slices.ContainsFunc(row.cells, stamps.IsStamp) && (nearest < 0 || row.filled() >= above[nearest].filled()) {
			return i
		}
		if nearest < 0 {
			nearest = i
		}
	}
	return nearest
}

// readHeaderRows finds the names at or above a row of the header, and the units and other rows under them.
func (h *head) readHeaderRows(above []textRow, at int) {
	last := above[len(above)-1]
	// pandas writes the name of the index on a row of its own, under columns that have several levels.
	hasLevels := at < len(above)-1 && last.filled() == 1 && len(last.cells) == len(above[at].cells) && h.hasTimeHeader(last)
	h.bodyLine = above[at].line
	for at > 0 && h.couldName(above[at-1], above[at]) && (hasLevels || h.onlyDescribes(above[at], above[at-1])) {
		at--
	}
	h.header, h.preamble = above[at], above[:at]
	h.header.cells = slices.Clone(h.header.cells)
	for _, row := range above[at+1:] {
		isRemark := !slices.ContainsFunc(row.cells, describesColumn) && 2*row.filled() <= len(h.header.cells)
		if h.isData(row) || isRemark && row.line > h.bodyLine && !hasLevels {
			break
		}
		h.addLevel(row)
	}
}

// couldName reports whether a row has a name for each column of the row under it.
func (h *head) couldName(row, below textRow) bool {
	isDatum := func(cell string) bool {
		_, isNumber := stamps.PlainNumber([]byte(cell))
		return isNumber || stamps.IsStamp(cell) || strings.HasSuffix(cell, ":")
	}
	if len(row.cells) < 2 || len(row.cells) > len(below.cells) || slices.ContainsFunc(row.cells, isDatum) {
		return false
	}
	values := count(below.cells, isValueHeader)
	namesEachValue := values > 1 && row.filled() >= values // above Time, Value, Time, Value
	return row.filled() >= max(below.filled(), 2)-1 || namesEachValue
}

// onlyDescribes reports whether a row gives units or types, or the same word for every column, in place of names.
func (h *head) onlyDescribes(row, upper textRow) bool {
	cells := slices.DeleteFunc(slices.Clone(row.cells), func(cell string) bool {
		return cell == "" || cell == row.cell(h.timeColumn) || timeHeader().MatchString(cell)
	})
	described := count(cells, describesColumn)
	switch {
	case h.hasTimeHeader(upper) && len(upper.cells) == len(row.cells) && described > 0 && 2*described >= len(cells):
		return true
	case !h.hasTimeHeader(row) && 2*described > len(cells):
		return true
	case len(cells) < 2:
		return false
	case described == len(cells), count(cells, isValueHeader) > 1:
		return true
	}
	return !h.hasTimeHeader(row) && len(slices.Compact(cells)) == 1
}

var typeWord = pattern.Lazy(`(?i)^(rn|-|u?int(eger)?\d*|float\d*|double|real|long|numeric|number|string|text|bool(ean)?|analog|binary|digital|avg|average|mean|max|smp|tot|sum|raw)$`)

func describesColumn(cell string) bool { return isUnit(cell) || typeWord().MatchString(cell) }

// addLevel takes in a row under the names. Of several, the one with most units gives them.
func (h *head) addLevel(row textRow) {
	h.bodyLine = max(h.bodyLine, row.line)
	for i, cell := range row.cells {
		switch {
		case i == len(h.header.cells):
			h.header.cells = append(h.header.cells, cell)
		case h.header.cells[i] == "" && !describesColumn(cell), i == h.timeColumn && !h.hasTimeHeader(h.header):
			h.header.cells[i] = cell
		}
	}
	isUnits := slices.ContainsFunc(row.cells, isUnit) && !slices.ContainsFunc(row.cells, isStatistic)
	if !isUnits {
		h.levels = append(h.levels, row)
	}
	if units := unitsIn(row, isUnits); count(units.cells, isUnit) > count(h.units.cells, isUnit) {
		h.units = units
	}
}

// unitsIn gives the unit in each cell. In a row of units, an unknown word is taken for one too.
func unitsIn(row textRow, isUnits bool) (units textRow) {
	for _, cell := range row.cells {
		_, unit := splitHeader(cell)
		if isUnits && (isUnit(cell) || unit == "" && !typeWord().MatchString(cell)) {
			unit = cell
		}
		units.cells = append(units.cells, unit)
	}
	return units
}

// isStatistic tells a row of Min, Avg and Max from one of minutes and other units.
func isStatistic(cell string) bool {
	return cell == "Min" || strings.EqualFold(cell, "avg") || strings.EqualFold(cell, "max")
}

// tellNamesApart adds to a repeated name what the rows under it say, and failing that a number, as pandas does.
func (h *head) tellNamesApart() {
	columns := map[string][]int{}
	for i, name := range h.header.cells {
		isStamp := timeHeader().MatchString(name) && (h.hasStamp(h.data[0], i) || isTimeOfDay(h.data[0].cell(i)))
		isRole := isStamp || unitHeader().MatchString(name) || counterHeader().MatchString(name) || zoneHeader().MatchString(name)
		if name != "" && !isRole && name != h.header.cell(h.timeColumn) {
			columns[name] = append(columns[name], i)
		}
	}
	for name, same := range columns {
		uses := map[string]int{}
		for _, i := range same {
			full := name
			for _, level := range h.levels {
				differs := slices.ContainsFunc(same, func(other int) bool { return level.cell(other) != level.cell(i) })
				if differs && !slices.ContainsFunc(same, func(other int) bool { return level.cell(other) == "" }) {
					full += " " + level.cell(i)
				}
			}
			h.header.cells[i] = full
			if uses[full] > 0 {
				h.header.cells[i] += "." + strconv.Itoa(uses[full])
			}
			uses[full]++
		}
	}
}
