package trendlog

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// dateEvidence is what a table's dates would be in each order.
type dateEvidence struct {
	example  string
	at       place
	days     [stamps.YearFirst + 1][]int64
	ruledOut [stamps.YearFirst + 1]bool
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
	for len(seen) < plenty || !e.ruledOut[stamps.DayFirst] && !e.ruledOut[stamps.MonthFirst] {
		if err := r.nextStamp(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if r.stamp.Date == last || !r.stamp.NeedsOrder() {
			continue
		}
		last = r.stamp.Date
		if seen[last] {
			continue
		}
		seen[last] = true
		if e.example == "" {
			e.example, e.at = string(trim(r.cell(t.timeColumn))), r.place()
		}
		before := e.ruledOut
		for order := stamps.DayFirst; order <= stamps.YearFirst; order++ {
			midnight, ok := r.stamp.Midnight(order)
			e.days[order] = append(e.days[order], midnight)
			e.ruledOut[order] = e.ruledOut[order] || !ok
		}
		if !slices.Contains(e.ruledOut[stamps.DayFirst:], false) { // no order fits this row, and scanRows will report it
			e.ruledOut = before
			break
		}
	}
	return e, nil
}

// choose gives the one possible order, or the one in which the dates lie much closer together.
func (e *dateEvidence) choose() (order stamps.Order, guessed bool) {
	span := func(o stamps.Order) int64 { return slices.Max(e.days[o]) - slices.Min(e.days[o]) }
	clearly := func(a, b stamps.Order) bool { return !e.ruledOut[a] && (e.ruledOut[b] || 4*span(a) < span(b)) }
	switch {
	case clearly(stamps.YearFirst, stamps.DayFirst) && clearly(stamps.YearFirst, stamps.MonthFirst):
		return stamps.YearFirst, true
	case clearly(stamps.DayFirst, stamps.MonthFirst):
		return stamps.DayFirst, !e.ruledOut[stamps.MonthFirst] || !clearly(stamps.DayFirst, stamps.YearFirst)
	case clearly(stamps.MonthFirst, stamps.DayFirst):
		return stamps.MonthFirst, !e.ruledOut[stamps.DayFirst] || !clearly(stamps.MonthFirst, stamps.YearFirst)
	case slices.Equal(e.days[stamps.DayFirst], e.days[stamps.MonthFirst]): // such as 1/1/2024 alone
		return stamps.MonthFirst, false
	}
	return stamps.Detect, false
}

// settleDateOrders decides for each table from its own dates, and failing that from those of all the tables together.
func settleDateOrders(tables []*table, given stamps.Order) error {
	var together dateEvidence
	var open []*table        // those that their own dates do not settle
	var openAt *dateEvidence // of the first of them
	for _, t := range tables {
		needsOrder := func(row textRow) bool {
			var s stamps.Stamp
			return readStamp(&t.origin, row.cells, &s) && s.NeedsOrder()
		}
		t.order = given
		if given != stamps.Detect || !slices.ContainsFunc(t.data, needsOrder) {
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
		if t.order == stamps.Detect {
			open = append(open, t)
			if openAt == nil {
				openAt = e
			}
		} else if guessed {
			t.note("Dates such as %s (%s) were read %s, which fits them best; "+option.DateOrder+" sets the order.",
				quote(e.example), e.at, t.order)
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
	if order == stamps.Detect {
		return fmt.Errorf("%s: %s could be day first or month first, and no other date settles it; add "+option.With(option.DateOrder, "dmy")+" or "+option.With(option.DateOrder, "mdy"),
			openAt.at, quote(openAt.example))
	}
	for _, t := range open {
		t.order = order
		t.note("Dates such as %s (%s) were read %s, to suit the other files; "+option.DateOrder+" sets the order.",
			quote(openAt.example), openAt.at, order)
	}
	return nil
}
