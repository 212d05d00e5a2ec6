package trendlog

import (
	"regexp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

const (
	searchedColumns = 64  // for a stamp
	searchedRows    = 100 // for the names of parts and of elapsed time
)

// findStamps picks the origin of the stamps, and the rows that have one. Of two that do as well, the earlier form wins.
func findStamps(src *sheet.Sheet, rows []textRow, separator byte, o Options) *head {
	var origins []origin
	inEachColumn := func(f form) {
		for column := range searchedColumns {
			origins = append(origins, newOrigin(f, column))
		}
	}
	inEachColumn(written)
	inEachColumn(yearless)
	origins = append(origins, datesInParts(rows)...)
	inEachColumn(numeric)
	if counted, ok := elapsedTime(rows, o.Elapsed); ok {
		origins = slices.DeleteFunc(origins, func(other origin) bool { return other.form == numeric && other.timeColumn == counted.timeColumn })
		origins = append(origins, counted)
	}
	var best *head
	for _, candidate := range origins {
		h := &head{separator: separator, origin: candidate}
		h.epoch, h.year = src.SerialEpoch, anyLeapYear
		for _, row := range rows {
			if len(row.cells) > 1 && h.hasStamp(row, h.timeColumn) {
				h.data = append(h.data, row)
			}
		}
		if h.isTimeColumn(src, rows) && (best == nil || h.isBetterThan(best, rows)) {
			best = h
		}
	}
	return best
}

// hasStamp reports whether a row has a date of the table's form in a column.
func (h *head) hasStamp(row textRow, column int) bool {
	if row.cell(column) == "" {
		return false
	}
	o := newOrigin(h.form, column)
	o.year = anyLeapYear
	o.dashed = strings.Contains(row.cell(column), ":") && dashedEnd().MatchString(row.cell(column))
	copy(o.parts[:hourPart], h.parts[:])
	var s stamps.Stamp
	if !readStamp(&o, row.cells, &s) || !s.IsDate() {
		return false
	}
	if o.form == yearless && !s.HasTime { // 1.5 is a number, and Jan-24 may be a month
		return !isNumber(strings.TrimPrefix(row.cell(column), "-")) && isTimeOfDay(row.cell(column+1))
	}
	return true
}

// namesTime reports whether a header suits the time column.
func (h *head) namesTime(header string) bool {
	isPart := h.form == inParts && slices.ContainsFunc(partHeaders[:], func(name func() *regexp.Regexp) bool { return name().MatchString(header) })
	isInterval := h.form == written && intervalHeader().MatchString(header)
	return timeHeader().MatchString(header) || isPart || isInterval || h.form == elapsed && elapsedHeader().MatchString(header)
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
	return h.form != numeric || h.numbersAreStamps(src, rows)
}

// isBetterThan prefers a column with over twice the stamps, one with about as many that vary where the other's do not,
// and the building's own clock.
func (h *head) isBetterThan(other *head, rows []textRow) bool {
	switch {
	case len(h.data) > 2*len(other.data):
		return true
	case h.form.isBareNumber() && h.form != other.form || 2*len(h.data) <= len(other.data):
		return false
	case other.hasConstantStamp() && !h.hasConstantStamp():
		return true
	}
	return len(h.data) == len(other.data) && other.isCalled(utcHeader(), rows) && h.isCalled(localHeader(), rows) && !h.isCalled(utcHeader(), rows)
}

var (
	intervalHeader = pattern.Lazy(`(?i)^(period|interval)$`)
	utcHeader      = pattern.Lazy(`(?i)(utc|gmt)($|[^ +-]| [^+-])`)
	localHeader    = pattern.Lazy(`(?i)lo[ck]al|^(date|time|stamp|[ _/])+$`)
)

func (h *head) isCalled(name *regexp.Regexp, rows []textRow) bool {
	return slices.ContainsFunc(rows, func(r textRow) bool { return r.line < h.data[0].line && name.MatchString(r.cell(h.timeColumn)) })
}

// hasConstantStamp reports whether every row has the same stamp, as in a column that gives the date of the export.
func (h *head) hasConstantStamp() bool {
	same := func(r textRow) bool { return r.cell(h.timeColumn) == h.data[0].cell(h.timeColumn) }
	return h.form != inParts && len(h.data) > 1 && count(h.data, same) == len(h.data) && !slices.ContainsFunc(h.data[0].cells, isTimeOfDay)
}

// numbersAreStamps requires a header that names a time. Smaller numbers between it and the first stamp mean a counter.
func (h *head) numbersAreStamps(src *sheet.Sheet, rows []textRow) bool {
	named := src.HasCells && h.timeColumn == 0
	for _, row := range rows {
		cell := row.cell(h.timeColumn)
		if row.line >= h.data[0].line {
			break
		}
		named = !isNumber(cell) && (named || timeHeader().MatchString(cell))
	}
	first, _, _ := stamps.Numeric([]byte(h.data[0].cell(h.timeColumn)), 0)
	second, _, _ := stamps.Numeric([]byte(h.data[min(1, len(h.data)-1)].cell(h.timeColumn)), 0)
	return named && (src.HasCells || abs(second-first) <= 31*day)
}

var partHeaders = func() (headers [partCount]func() *regexp.Regexp) {
	for part, names := range [partCount]string{
		"year|yr|yy|yyyy|jahr|jaar|année|annee|año|ano|anno",
		"month|mon|mo|mm|monat|maand|mois|mes|mese",
		"day|dy|dd|da|day.?of.?(month|year)|doy|jday|julian.?day|tag|dag|jour|día|dia|giorno",
		"hour|hr|hh|he|hour.?(ending|beginning|of.?day)|hr.?end|hh?r?mm|hrmn|[ecmpl]st|stunde|uur|heure|hora|ora",
		"minutes?|min|mi|mn|mm|minuut|minuto",
		"seconds?|sec|ss|sekunde",
	} {
		headers[part] = pattern.Lazy(`(?i)^#? ?(` + names + `) ?([(\[].*)?$`)
	}
	return headers
}()

// datesInParts gives an origin for the first row that names a day, and a month or a year.
func datesInParts(rows []textRow) []origin {
	for _, row := range rows[:min(len(rows), searchedRows)] {
		o := newOrigin(inParts, -1)
		for part := yearPart; part <= dayPart; part++ {
			o.parts[part] = slices.IndexFunc(row.cells[:min(len(row.cells), searchedColumns)], partHeaders[part]().MatchString)
		}
		o.timeColumn = o.parts[dayPart]
		if o.timeColumn >= 0 && max(o.parts[yearPart], o.parts[monthPart]) >= 0 {
			o.timeColumn = slices.Min(o.columns())
			return []origin{o}
		}
	}
	return nil
}
