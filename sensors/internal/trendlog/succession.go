package trendlog

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

// Points that never share a time look like one point and a column of its states. Nothing proves
// which is meant, so the rows stay together, and a note names a label that behaves like a key.

var (
	stateHeader = pattern.Lazy(`(?i)status|state$|qual|flag|reliab|valid|alarm|fault|error|mode$|modus|zustand|betrieb|[eé]tat$|estado|stato$|` +
		`comment|note|remark|event|message|user|operator|season|weather|condition|tariff`)
	stateWord = pattern.Lazy(`(?i)^(ok|okay|good|bad|uncertain|questionable|suspect|(in)?valid|(un)?reliable|fault|error|fail(ed|ure)?|warning|stale|` +
		`online|offline|overrid(e|den)|estimated?|actual|measured|interpolated|provisional|approved|gut|` +
		`auto|manual|hand|idle|standby|heat(ing)?|cool(ing)?|comfort|eco|setback|away|low|high|peak|` +
		`night|winter|summer|holiday|week(day|end)|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|` +
		`jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(tember)?|oct(ober)?|nov(ember)?|dec(ember)?)$`)
)

// isState reports whether a text is a unit, or has only words such as Good, Off or Heating.
func isState(text string) bool {
	parts := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	isOther := func(word string) bool { return !stateWord().MatchString(word) && (isDigit(word[0]) || !isValue(word)) }
	return len(parts) > 0 && !slices.ContainsFunc(parts, isOther) || len(text) > 1 && isUnit(text)
}

// labelHistory follows one label through the rows of a series.
type labelHistory struct {
	cell    int
	texts   map[string]*textRows // by the text in lower case
	current *textRows
	// Where a text comes back, the value is this far in all from that text's last value, and from the row above.
	fromOwn, fromAbove float64
}

// textRows is the rows that have one text under a label.
type textRows struct {
	text        string
	first, last int64
	rows        int
	start       place
	value       float64 // in the latest of them
}

// newHistories gives a history for each label whose header leaves it open that it names points.
func (l *layout) newHistories() (histories []*labelHistory) {
	for _, c := range l.labels {
		header := l.header.cell(c.cell)
		if c.isText && !stateHeader().MatchString(header) || pointHeader().MatchString(header) {
			histories = append(histories, &labelHistory{cell: c.cell, texts: map[string]*textRows{}})
		}
	}
	return histories
}

func (h *labelHistory) add(r *rowReader) {
	text := trim(r.cell(h.cell))
	above, own := h.current, h.current
	if above == nil || above.text != string(text) {
		own = h.rowsWith(text, r)
	}
	if own == nil {
		return
	}
	if value, ok := r.valueBeside(h.cell); ok {
		if own != above && own.rows > 0 {
			h.fromOwn += math.Abs(value - own.value)
			h.fromAbove += math.Abs(value - above.value)
		}
		own.value = value
	}
	own.include(r.instant(), r.instant(), 1)
	h.current = own
}

// rowsWith gives nil for a blank, and for a new text once the table has more than it may have points.
func (h *labelHistory) rowsWith(text []byte, r *rowReader) *textRows {
	if isBlank(text) {
		return nil
	}
	key := string(bytes.ToLower(text))
	if h.texts[key] == nil && r.labelTexts < maxPoints {
		h.texts[key] = &textRows{text: string(text), first: r.instant(), last: r.instant(), start: r.place()}
		r.labelTexts++
	}
	return h.texts[key]
}

// valueBeside gives the row's first value outside a column.
func (r *rowReader) valueBeside(column int) (float64, bool) {
	for _, i := range r.measured {
		if i != column {
			value, _, ok := readEitherMark(r.cell(i))
			return value, ok
		}
	}
	return 0, false
}

func (t *textRows) include(first, last int64, rows int) {
	t.first = min(t.first, first)
	t.last = max(t.last, last)
	t.rows += rows
}

// join takes in the same label's history in another file.
func (h *labelHistory) join(other *labelHistory) {
	h.fromOwn += other.fromOwn
	h.fromAbove += other.fromAbove
	for key, rows := range other.texts {
		if known := h.texts[key]; known != nil {
			known.include(rows.first, rows.last, rows.rows)
		} else {
			copied := *rows
			h.texts[key] = &copied
		}
	}
}

// likelyPoints gives the texts, oldest first, if they behave like the names of points: each has a
// period of its own, or the values go on from where that text left off. Otherwise it gives nil.
func (h *labelHistory) likelyPoints() []*textRows {
	texts := slices.SortedFunc(maps.Values(h.texts), func(a, b *textRows) int {
		return cmp.Or(cmp.Compare(a.first, b.first), cmp.Compare(a.text, b.text))
	})
	rows, areSuccessive := 0, true
	for i, t := range texts {
		if isState(t.text) {
			return nil
		}
		rows += t.rows
		areSuccessive = areSuccessive && (i == 0 || texts[i-1].last <= t.first)
	}
	if len(texts) < 2 || rows < 2*len(texts) || !areSuccessive && 3*h.fromOwn >= h.fromAbove {
		return nil
	}
	return texts
}

// mergedPointsNotes names each label that may part the rows of a column in use. A label that is itself in use is a state.
func (s *Steps) mergedPointsNotes() (notes []string) {
	type tableCell struct {
		table *table
		cell  int
	}
	inUse := map[tableCell]bool{}
	for _, in := range s.inputs {
		for _, p := range in.points {
			inUse[tableCell{p.table, p.cell}] = true
		}
	}
	noted := map[string]bool{}
	for _, in := range s.inputs {
		byHeader := map[string]*labelHistory{}
		for _, p := range in.points {
			for _, h := range p.series.histories {
				header := p.table.header.cell(h.cell)
				if noted[header] || inUse[tableCell{p.table, h.cell}] {
					continue
				}
				if byHeader[header] == nil {
					byHeader[header] = &labelHistory{texts: map[string]*textRows{}}
				}
				byHeader[header].join(h)
			}
		}
		for _, header := range slices.Sorted(maps.Keys(byHeader)) {
			if texts := byHeader[header].likelyPoints(); texts != nil {
				noted[header] = true
				notes = append(notes, in.mergedPointsNote(header, texts[0], texts[1]))
			}
		}
	}
	return notes
}

func (in *input) mergedPointsNote(header string, first, second *textRows) string {
	name := first.text
	if p := in.points[0]; p.cell != p.table.valueColumn || len(p.table.keys) > 0 {
		name += " " + in.name
	}
	return fmt.Sprintf("%s was read as one point, though the column %s changes from %s to %s (%s). "+
		"If that column names points, change its header to Point ID, and bind the one you want, such as %s.",
		in.name, quote(header), quote(first.text), quote(second.text), second.start, quote(name))
}
