package trendlog

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/erlrun/erlrun/internal/words/option"
)

// DateOrder says how to read a date such as 05/07/2022.
type DateOrder int

// The orders. Detect decides from the dates themselves.
const (
	Detect DateOrder = iota
	DayFirst
	MonthFirst
	YearFirst // also the order of ISO dates, and of dates with a month's name once they are scanned
)

func (o DateOrder) String() string {
	return [...]string{"in any order", "day first", "month first", "year first"}[o]
}

// dateEvidence is what a table's dates would be in each order.
type dateEvidence struct {
	example  string
	at       place
	days     [YearFirst + 1][]int64
	ruledOut [YearFirst + 1]bool
}

// gatherDates reads rows until it has enough different dates, and they rule out day first or month first.
func (t *table) gatherDates() (*dateEvidence, error) {
	r, err := t.read()
	if err != nil {
		return nil, err
	}
	defer r.close()
	const plenty = 40
	e := &dateEvidence{}
	seen := map[[3]int]bool{}
	var last [3]int
	for len(seen) < plenty || !e.ruledOut[DayFirst] && !e.ruledOut[MonthFirst] {
		if err := r.nextStamp(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if r.stamp.date == last || !r.stamp.needsOrder() {
			continue
		}
		last = r.stamp.date
		if seen[last] {
			continue
		}
		seen[last] = true
		if e.example == "" {
			e.example, e.at = string(trim(r.cell(t.timeColumn))), r.place()
		}
		before := e.ruledOut
		for order := DayFirst; order <= YearFirst; order++ {
			midnight, ok := r.stamp.midnight(order)
			e.days[order] = append(e.days[order], midnight)
			e.ruledOut[order] = e.ruledOut[order] || !ok
		}
		if !slices.Contains(e.ruledOut[DayFirst:], false) { // no order fits this row, and scanRows will report it
			e.ruledOut = before
			break
		}
	}
	return e, nil
}

// choose gives the one possible order, or the one in which the dates lie much closer together.
func (e *dateEvidence) choose() (order DateOrder, guessed bool) {
	span := func(o DateOrder) int64 { return slices.Max(e.days[o]) - slices.Min(e.days[o]) }
	clearly := func(a, b DateOrder) bool { return !e.ruledOut[a] && (e.ruledOut[b] || 4*span(a) < span(b)) }
	switch {
	case clearly(YearFirst, DayFirst) && clearly(YearFirst, MonthFirst):
		return YearFirst, true
	case clearly(DayFirst, MonthFirst):
		return DayFirst, !e.ruledOut[MonthFirst] || !clearly(DayFirst, YearFirst)
	case clearly(MonthFirst, DayFirst):
		return MonthFirst, !e.ruledOut[DayFirst] || !clearly(MonthFirst, YearFirst)
	case slices.Equal(e.days[DayFirst], e.days[MonthFirst]): // such as 1/1/2024 alone
		return MonthFirst, false
	}
	return Detect, false
}

// settleDateOrders decides for each table from its own dates, and failing that from those of all the tables together.
func settleDateOrders(tables []*table, given DateOrder) error {
	var together dateEvidence
	var open []*table        // those that their own dates do not settle
	var openAt *dateEvidence // of the first of them
	for _, t := range tables {
		needsOrder := func(row textRow) bool {
			var s stamp
			return s.scan([]byte(row.cell(t.timeColumn))) && s.fields == 3 && s.needsOrder()
		}
		t.order = given
		if given != Detect || t.numeric || !slices.ContainsFunc(t.data, needsOrder) {
			continue
		}
		e, err := t.gatherDates()
		if err != nil {
			return err
		}
		if e.example == "" {
			continue
		}
		var guessed bool
		t.order, guessed = e.choose()
		if t.order == Detect {
			open = append(open, t)
			if openAt == nil {
				openAt = e
			}
		} else if guessed {
			t.notes = append(t.notes, fmt.Sprintf("Dates such as %s (%s) were read %s, which fits them best; "+option.DateOrder+" sets the order.",
				quote(e.example), e.at, t.order))
		}
		for order, days := range e.days {
			together.days[order] = append(together.days[order], days...)
			together.ruledOut[order] = together.ruledOut[order] || e.ruledOut[order]
		}
	}
	if len(open) == 0 {
		return nil
	}
	order, _ := together.choose()
	if order == Detect {
		return fmt.Errorf("%s: %s could be day first or month first, and no other date settles it; add "+option.With(option.DateOrder, "dmy")+" or "+option.With(option.DateOrder, "mdy"),
			openAt.at, quote(openAt.example))
	}
	for _, t := range open {
		t.order = order
		t.notes = append(t.notes, fmt.Sprintf("Dates such as %s (%s) were read %s, to suit the other files; "+option.DateOrder+" sets the order.",
			quote(openAt.example), openAt.at, order))
	}
	return nil
}
