package trendlog

import (
	"regexp"
	"slices"
)

var (
	keyHeader = regexp.MustCompile(`(?i)name|point|tag|trend|sensor|object|path|variable|metric|channel|signal|series|item|` +
		`param|source|device|equip|entity|topic|measurement|field|key|punkt|id$`)
	bestKeyHeader = regexp.MustCompile(`(?i)^(object|point|tag|sensor|variable|trend|data ?point|metric)?[ _]?(name)?$`)
	asideHeader   = regexp.MustCompile(`(?i)status|quality|flag|state$|reliab|comment|note|remark|event|message|type|descr|mode$|user|unit`)
)

// findKeys recognises a long table: by a column of names beside one called Value, or by stamps that repeat for different names.
func (l *layout) findKeys() {
	var named, unnamed, others []int
	for _, i := range l.values {
		header := l.header.cell(i)
		full := 10*l.countCells(i, nil) >= 9*len(l.data)
		text := 2*l.countCells(i, isValue) < l.countCells(i, nil)
		switch {
		case !full || isValueHeader(header) || asideHeader.MatchString(header) || len(l.data) > 20 && !text && l.distinct(i) == len(l.data):
			others = append(others, i)
		case keyHeader.MatchString(header) && (text || idHeader.MatchString(header)):
			named = append(named, i)
		case text:
			unnamed = append(unnamed, i)
		default:
			others = append(others, i)
		}
	}
	repeats := 3*l.distinct(l.columns()...) <= 2*len(l.data)
	stampAndName := slices.Concat(l.columns(), named)
	if len(named) == 0 || repeats && l.distinct(stampAndName...) < l.distinct(slices.Concat(stampAndName, unnamed)...) {
		named = append(named, unnamed...)
	}
	if len(named) == 0 {
		return
	}
	valueColumns := slices.DeleteFunc(slices.Clone(others), func(i int) bool { return !isValueHeader(l.header.cell(i)) })
	switch {
	case len(valueColumns) == 1 && (repeats || named[0] < valueColumns[0] || keyHeader.MatchString(l.header.cell(named[0]))):
		l.values = valueColumns
	case repeats && l.distinct(named...) > 1, len(others) == 1 && bestKeyHeader.MatchString(l.header.cell(named[0])):
		l.values = others
	default:
		return
	}
	rank := func(i int) int {
		rank := l.distinct(i)
		if bestKeyHeader.MatchString(l.header.cell(i)) {
			rank += 2 * headRows
		}
		if !l.mostly(i, isValue) {
			rank += 4 * headRows
		}
		return rank
	}
	slices.SortStableFunc(named, func(a, b int) int { return rank(b) - rank(a) })
	l.keys = named
}

var idHeader = regexp.MustCompile(`(?i)^(point|tag|trend|sensor|object|channel|series)[ _]?(id|no|number)$`)

// distinct counts the different combinations of these cells in the head.
func (l *layout) distinct(columns ...int) int {
	seen := map[string]bool{}
	for _, row := range l.data {
		key := ""
		for _, i := range columns {
			key += row.cell(i) + "\x00"
		}
		seen[key] = true
	}
	return len(seen)
}
