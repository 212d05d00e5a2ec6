package trendlog

import (
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/words/pattern"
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
	h.alignRowNames(rows[:body])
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

// headerRow is the nearest row that names the time column, else the nearest that could be a header, else -1.
func (h *head) headerRow(above []textRow, first textRow) int {
	nearest := -1
	for i, row := range slices.Backward(above) {
		cell := row.cell(h.timeColumn)
		tooSparse := len(row.cells) < 2 || 2*row.filled() < first.filled() || row.filled() < 2 && cell != ""
		isData := h.hasStamp(row, h.timeColumn) || startsLikeStamp().MatchString(cell)
		isLabel := strings.HasSuffix(row.cell(0), ":") && !timeHeader().MatchString(cell) // as in "Site:,Office"
		if tooSparse || isData || isLabel {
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

// alignRowNames gives a header from R the cell that it lacks, above the names of the rows.
func (h *head) alignRowNames(above []textRow) {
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
	fillsLast := slices.ContainsFunc(h.data, func(r textRow) bool { return r.cell(width) != "" })
	namesTime := func(column int) bool { return timeHeader().MatchString(header.cell(column)) }
	stampsAreNames := h.timeColumn == 0 && !namesTime(0) && header.cell(0) != "" && h.separator != ',' // a decimal comma adds a cell too
	if fillsLast && (namesTime(h.timeColumn-1) || stampsAreNames) {
		header.cells = slices.Insert(header.cells, 0, "")
	}
}

// readHeaderRows finds the names at or above a row of the header, and the units and other rows under them.
func (h *head) readHeaderRows(above []textRow, at int) {
	last := above[len(above)-1]
	// pandas writes the name of the index on a row of its own, under columns that have several levels.
	hasLevels := at < len(above)-1 && last.filled() == 1 && len(last.cells) == len(above[at].cells) && timeHeader().MatchString(last.cell(h.timeColumn))
	h.bodyLine = above[at].line
	for at > 0 && h.couldName(above[at-1], above[at]) && (hasLevels || h.onlyDescribes(above[at], above[at-1])) {
		at--
	}
	h.header, h.preamble = above[at], above[:at]
	h.header.cells = slices.Clone(h.header.cells)
	for _, row := range above[at+1:] {
		if h.hasStamp(row, h.timeColumn) || startsLikeStamp().MatchString(row.cell(h.timeColumn)) {
			break
		}
		if row.line > h.bodyLine && !hasLevels && !slices.ContainsFunc(row.cells, describesColumn) && 2*row.filled() <= len(h.header.cells) {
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
	hasBlankTimes := count(below.cells, isValueHeader) > 1 && row.filled() >= count(below.cells, isValueHeader)
	return len(row.cells) <= len(below.cells) && (row.filled() >= max(below.filled(), 2)-1 || hasBlankTimes) &&
		len(row.cells) > 1 && !slices.ContainsFunc(row.cells, isDatum)
}

// onlyDescribes reports whether a row gives units or types, or the same word for every column, in place of names.
func (h *head) onlyDescribes(row, upper textRow) bool {
	cells := slices.DeleteFunc(slices.Clone(row.cells), func(cell string) bool {
		return cell == "" || cell == row.cell(h.timeColumn) || timeHeader().MatchString(cell)
	})
	described, values := count(cells, describesColumn), count(cells, isValueHeader)
	if timeHeader().MatchString(upper.cell(h.timeColumn)) && len(upper.cells) == len(row.cells) && described > 0 && 2*described >= len(cells) {
		return true
	}
	if !timeHeader().MatchString(row.cell(h.timeColumn)) && 2*described > len(cells) {
		return true
	}
	return len(cells) > 1 && (described == len(cells) || values > 1 || !timeHeader().MatchString(row.cell(h.timeColumn)) && len(slices.Compact(cells)) == 1)
}

var typeWord = pattern.Lazy(`(?i)^(rn|-|u?int(eger)?\d*|float\d*|double|real|long|numeric|number|string|text|bool(ean)?|analog|binary|digital|avg|average|mean|max|smp|tot|sum|raw)$`)

func describesColumn(cell string) bool { return isUnit(cell) || typeWord().MatchString(cell) }

// addLevel takes in a row under the names. Of several, the one with most units gives them.
func (h *head) addLevel(row textRow) {
	h.bodyLine = max(h.bodyLine, row.line)
	found := textRow{cells: make([]string, len(row.cells))}
	isUnits := slices.ContainsFunc(row.cells, isUnit) && !slices.ContainsFunc(row.cells, isStatistic)
	for i, cell := range row.cells {
		if _, found.cells[i] = splitHeader(cell); isUnits && (isUnit(cell) || found.cells[i] == "" && !typeWord().MatchString(cell)) {
			found.cells[i] = cell
		}
		if i < len(h.header.cells) && (h.header.cells[i] == "" && !describesColumn(cell) || i == h.timeColumn && !timeHeader().MatchString(h.header.cells[i])) {
			h.header.cells[i] = cell
		}
	}
	for i := len(h.header.cells); i < len(row.cells); i++ {
		h.header.cells = append(h.header.cells, row.cells[i])
	}
	if count(found.cells, isUnit) > count(h.units.cells, isUnit) {
		h.units = found
	}
	if !isUnits {
		h.levels = append(h.levels, row)
	}
}

// isStatistic tells a row of Min, Avg and Max from one of minutes and other units.
func isStatistic(cell string) bool {
	return cell == "Min" || strings.EqualFold(cell, "avg") || strings.EqualFold(cell, "max")
}

// tellNamesApart adds to a repeated name what the rows under it say, and failing that a number, as pandas does.
func (h *head) tellNamesApart() {
	columns := map[string][]int{}
	for i, name := range h.header.cells {
		isRole := timeHeader().MatchString(name) && (h.hasStamp(h.data[0], i) || isTimeOfDay(h.data[0].cell(i))) || unitHeader().MatchString(name) || counterHeader().MatchString(name) || zoneHeader().MatchString(name)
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

func isUnit(text string) bool {
	_, ok := units.Parse(text)
	return ok
}
