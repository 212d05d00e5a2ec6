package trendlog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/sheet"
)

var (
	elapsedHeader = pattern.Lazy(`(?i)^#? ?(?:(?:(?:sim|simulation|elapsed|model)[ _.]?)?time|t|zeit|elapsed|(seconds|minutes|hours?)(?:.of.(?:the.)?year)?)` +
		`(?:(?:[ _./]+(?:in )?|[ _]*[(\[])([a-z]+)[)\]]?)?$`)
	timeUnits = map[string]int64{
		"s": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1,
		"min": minute, "mins": minute, "minute": minute, "minutes": minute,
		"h": hour, "hr": hour, "hrs": hour, "hour": hour, "hours": hour,
		"d": day, "day": day, "days": day,
	}
)

// elapsedTime finds a column of growing numbers that is called Time or the like. Its unit is in the header or under it, or else is given.
func elapsedTime(rows []textRow, given int64) (o origin, ok bool) {
	for i, row := range rows[:min(len(rows), searchedRows)] {
		for column, header := range row.cells[:min(len(row.cells), searchedColumns)] {
			name := elapsedHeader().FindStringSubmatch(strings.ToLower(header))
			if name == nil || i+1 == len(rows) || name[1] != "" && column > 1 { // further right, Hours is a running time
				continue
			}
			unit := timeUnits[cmp.Or(name[2], name[1], strings.ToLower(strings.Trim(rows[i+1].cell(column), "[]() ")))]
			o = newOrigin(elapsed, column)
			o.unit = cmp.Or(unit, given)
			if (unit > 0 || name[2] == "") && isCount(rows[i+1:], column, o.unit) {
				return o, true
			}
		}
	}
	return o, false
}

// isCount reports whether a column's numbers grow, and are neither Unix times nor likely to be serial dates.
func isCount(rows []textRow, column int, unit int64) bool {
	var numbers []float64
	for _, row := range rows {
		if x, ok := signedNumber([]byte(row.cell(column))); ok {
			numbers = append(numbers, x)
		}
	}
	if len(numbers) == 0 {
		return false
	}
	var rises, falls int
	for i, x := range numbers[1:] {
		if x > numbers[i] {
			rises++
		} else if x < numbers[i] {
			falls++
		}
	}
	const serial1982, serial2064, unix1979 = 30_000, 60_000, 3e8
	least, most := slices.Min(numbers), slices.Max(numbers)
	isSerial := (unit == 0 || unit == day) && least > serial1982 && most < serial2064 && most-least <= 31*float64(len(numbers)-1)
	return rises >= 2*falls && (rises > 0 || len(numbers) == 1) && least < unix1979 && !isSerial
}

func (h *head) checkUnit(file string) error {
	if h.form != elapsed || h.unit > 0 {
		return nil
	}
	return sheet.NotRecording(place{file, h.data[0].line}.String(), fmt.Sprintf(
		"%s under %s is no date. If it is the time since 1 January, give its unit with %s, %s or %s",
		quote(h.data[0].cell(h.timeColumn)), quote(h.header.cell(h.timeColumn)),
		option.With(option.Elapsed, "seconds"), option.With(option.Elapsed, "minutes"), option.With(option.Elapsed, "hours")))
}

var groupedDigits = pattern.Lazy(`^(\d{1,3}|[1-9]\d{0,2}([.,]\d{3})+)$`)

// findThousands reads 604,800 or 604.800 as a whole number where the table's decimal mark is the other one.
func (l *layout) findThousands() {
	if l.countCells(l.timeColumn, groupedDigits().MatchString) < len(l.data) {
		return
	}
	decimals := map[bool]int{} // by whether the mark is a comma
	for _, row := range l.data {
		for _, cell := range row.cells {
			if isNumber(cell) && strings.ContainsAny(cell, ".,") && !groupedDigits().MatchString(cell) {
				decimals[strings.Contains(cell, ",")]++
			}
		}
	}
	mark := ","
	if decimals[true] > decimals[false] {
		mark = "."
	} else if decimals[false] == 0 && l.separator != ',' {
		return
	}
	if l.countCells(l.timeColumn, func(cell string) bool { return strings.Contains(cell, mark) }) > 0 {
		l.thousands = []byte(mark)
		l.note("In the times of %s, %q was taken to part the thousands.", l.source.Name, mark)
	}
}
