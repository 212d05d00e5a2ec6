package trendlog

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// stampRole matches what tells one stamp of a row from another.
var stampRole = pattern.Lazy(`utc|gmt|lo[ck]al|start|begin|stop|creat|updat|receiv|insert|export|` +
	`\b(end|ende|ending|from|to|until|van|tot|von|bis|fin|[ecmp][sd]t|ces?t|lst)\b|^end|end$`)

func roleOf(header string) string {
	return strings.Join(stampRole().FindAllString(strings.ReplaceAll(strings.ToLower(header), "_", " "), -1), " ")
}

// holdsStamps reports whether a column holds dates or times, and so neither values nor the names of points.
func (l *layout) holdsStamps(column int) bool {
	header := l.header.cell(column)
	isNamed := timeHeader().MatchString(header) || roleOf(header) != ""
	return l.mostly(column, func(cell string) bool {
		if isNumber(cell) { // a serial date near the row's own, and no meter reading
			seconds, _, ok := stamps.Numeric([]byte(cell), l.epoch)
			own, _, _ := stamps.Numeric([]byte(l.data[0].cell(l.timeColumn)), l.epoch)
			return isNamed && l.form == numeric && ok && abs(seconds-own) < 3*year
		}
		var s stamps.Stamp
		isDate := new(origin).scanStart(&s, []byte(cell)) && s.Fields >= 2
		return isDate && (s.HasTime || isNamed && s.IsDate()) || isNamed && isTimeOfDay(cell) // 1/1/10 alone may be an address
	})
}

// tableStarts gives the time column of each table that stands in these rows.
func (l *layout) tableStarts() []int {
	starts := []int{l.timeColumn}
	if len(l.keys) > 0 || l.form == inParts {
		return starts
	}
	for i := l.timeColumn + 2; i < len(l.header.cells)-1; i++ {
		last := starts[len(starts)-1]
		isBetween := func(column int) bool { return column > last && column < i }
		hasValuesAround := slices.ContainsFunc(l.measured, isBetween) && slices.Max(l.measured) >= i
		if !hasValuesAround || !l.couldBeTimeColumn(i) {
			continue
		}
		if l.isSameRow(last, i) {
			l.note("In %s, %s was taken for a second stamp of the same row, and not used: the time is that under %s.",
				l.source.Name, quote(l.header.cell(i)), quote(l.header.cell(last)))
		} else {
			starts = append(starts, i)
		}
	}
	return starts
}

// couldBeTimeColumn asks more of bare numbers, which could be readings: they need the very header of the first time column.
func (l *layout) couldBeTimeColumn(column int) bool {
	header := l.header.cell(column)
	if l.form.isBareNumber() && header != l.header.cell(l.timeColumn) {
		return false
	}
	return timeHeader().MatchString(header) && l.hasStamp(l.data[0], column)
}

var digits = pattern.Lazy(`[\d\W_]+`)

// isSameRow tells a row's second stamp from the clock of another table. It is filled in the same rows, and either
// its header gives it another role, or it is named otherwise and is always the same whole hours or half hours away.
func (l *layout) isSameRow(first, second int) bool {
	a, b := l.header.cell(first), l.header.cell(second)
	if digits().ReplaceAllString(a, "") == digits().ReplaceAllString(b, "") || 10*l.filled(second) < 9*len(l.data) {
		return false
	}
	if roleOf(a) != roleOf(b) {
		return true
	}
	offsets := map[int64]bool{}
	for _, row := range l.data {
		var s, t stamps.Stamp
		if s.Scan([]byte(row.cell(first))) && t.Scan([]byte(row.cell(second))) && s.HasTime && t.HasTime {
			offsets[floorMod(t.Seconds-t.Zone.Offset-s.Seconds+s.Zone.Offset, day)] = true
		}
	}
	for offset := range offsets {
		if offset%(30*minute) != 0 || offset < hour || offset > day-hour {
			return false
		}
	}
	return len(offsets) == 1 || len(offsets) == 2 && len(l.data) > 2 // daylight saving makes two
}
