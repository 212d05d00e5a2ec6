package trendlog

import (
	"cmp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

// A key is a column that says which point a row belongs to. This file finds those that the header gives away,
// and overlap.go those that only the rows do. succession.go warns of those that nothing proves.

const pointWords = `entity|device|sensor|point|data ?point|tag|trend|object|channel|series|variable|metric|parameter|statistic|` +
	`room|zone|space|thermostat|meter|station|site|location|building|bldg|house|home|equipment|logger|node|mote|serial`

var (
	// These name a point in any table.
	pointHeader = pattern.Lazy(`(?i)^(` + pointWords + `)[ _.-]?(name|id|no\.?|number)?$`)
	idHeader    = pattern.Lazy(`(?i)^(` + pointWords + `)[ _.-]?(id|no\.?|number)$`)
	// These do so beside a single column of values.
	kindHeader = pattern.Lazy(`(?i)^((sensor|measurement|reading)[ _]?)?(type|kind)$|^(register|quantity|measurement|topic|field)$`)
	// These do so beside a column called Value.
	keyHeader = pattern.Lazy(`(?i)name|point|tag|trend|sensor|object|path|variable|metric|channel|signal|series|item|` +
		`param|source|device|equip|entity|topic|measurement|field|key|punkt|id$`)
	bestKeyHeader = pattern.Lazy(`(?i)^(object|point|tag|sensor|variable|trend|data ?point|metric)?[ _]?(name)?$`)
	asideHeader   = pattern.Lazy(`(?i)status|quality|flag|state$|reliab|comment|note|remark|event|message|type|descr|mode$|user|unit`)
)

// label is a column that could be a key: every row has a text or a whole number in it.
type label struct {
	cell   int
	isText bool
}

// findKeys lists the labels, and takes as keys those that the head leaves in no doubt.
func (l *layout) findKeys() {
	l.valueColumn = l.findValueColumn()
	for _, i := range slices.Concat(l.values, l.unitColumns) {
		isFull := 10*l.filled(i) >= 9*len(l.data)
		if !isFull || i == l.valueColumn {
			continue
		}
		isWhole := l.countCells(i, isDigits) == l.filled(i)
		if isWhole || 2*l.countCells(i, isValue) < l.filled(i) {
			l.labels = append(l.labels, label{i, !isWhole})
		}
	}
	for _, c := range slices.Clone(l.labels) {
		if l.isPlainKey(c) {
			l.addKey(c.cell)
		}
	}
	if len(l.keys) > 0 {
		return
	}
	for _, c := range slices.Clone(l.labels) { // whatever it is called, a text before Value names it
		if c.isText && c.cell < l.valueColumn && !asideHeader().MatchString(l.header.cell(c.cell)) {
			l.addKey(c.cell)
		}
	}
}

// isDigits allows the 7.0 that pandas makes of 7.
func isDigits(cell string) bool {
	return strings.Trim(strings.TrimSuffix(cell, ".0"), "0123456789") == ""
}

// isPlainKey reports whether a label is a key even if its points never share a stamp.
func (l *layout) isPlainKey(c label) bool {
	header := l.header.cell(c.cell)
	recurs := func() bool { return l.filled(c.cell) == len(l.data) && 2*l.distinct(c.cell) <= len(l.data) }
	switch {
	case idHeader().MatchString(header), strings.EqualFold(header, "id") && recurs():
		return true
	case !c.isText:
		return false
	case pointHeader().MatchString(header) && l.filled(c.cell) == len(l.data), strings.EqualFold(header, "name") && recurs():
		return true
	case kindHeader().MatchString(header) && len(l.values) == 2 && recurs():
		return true
	case asideHeader().MatchString(header):
		return false
	case l.valueColumn >= 0 && keyHeader().MatchString(header):
		return true
	}
	return len(l.values) == 2 && header != "" && bestKeyHeader().MatchString(header) || l.takesTurns(c.cell)
}

// findValueColumn gives the one column that is only called Value or the like, or -1. Home Assistant calls it state.
func (l *layout) findValueColumn() int {
	found := slices.DeleteFunc(slices.Clone(l.values), func(i int) bool {
		header := l.header.cell(i)
		return !isValueHeader(header) && (header != "state" || !slices.Contains(l.header.cells, "entity_id"))
	})
	if len(found) > 1 { // InfluxDB has result beside _value
		found = slices.DeleteFunc(found, func(i int) bool { return l.countCells(i, isValue) == 0 })
	}
	if len(found) != 1 {
		return -1
	}
	return found[0]
}

// takesTurns reports whether a column goes round and round the same texts, as when points are polled seconds apart.
func (l *layout) takesTurns(column int) bool {
	const weekdays = 7
	round := l.distinct(column)
	if round < 2 || round == weekdays || len(l.data) < 3*round || l.mostly(column, isStampSuffix) {
		return false
	}
	misses := 0
	for i, row := range l.data[round:] {
		if row.cell(column) != l.data[i].cell(column) {
			misses++
		}
	}
	return 20*misses < len(l.data)-round && l.changes(column) > len(l.data)/2
}

// changes counts the head's rows whose cell differs from the one above.
func (l *layout) changes(column int) int {
	return len(slices.CompactFunc(slices.Clone(l.data), func(a, b textRow) bool { return a.cell(column) == b.cell(column) })) - 1
}

// addKey makes a label a key, unless it is the last column of values. The key that is most like a name stays first.
func (l *layout) addKey(column int) {
	l.labels = slices.DeleteFunc(l.labels, func(c label) bool { return c.cell == column })
	if slices.Equal(l.values, []int{column}) {
		return
	}
	l.values = slices.DeleteFunc(l.values, func(i int) bool { return i == column })
	if l.valueColumn >= 0 { // the other columns only describe the value
		l.values = []int{l.valueColumn}
	}
	rank := func(i int) int {
		rank := l.distinct(i)
		if bestKeyHeader().MatchString(l.header.cell(i)) {
			rank += 2 * headRows
		}
		if !l.mostly(i, isValue) {
			rank += 4 * headRows
		}
		return rank
	}
	l.keys = append(l.keys, column)
	slices.SortStableFunc(l.keys, func(a, b int) int { return cmp.Compare(rank(b), rank(a)) })
}
