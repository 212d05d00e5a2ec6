// Package diff compares two results, or a result and a recording, in flat memory.
package diff

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/recorded/series"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	_ "github.com/erlrun/erlrun/sensors" // sets series.Open
)

// Comparison is two open files, and what Run has found in them.
type Comparison struct {
	Columns []Column
	A, B    Extra
	// Times counts the rows that were paired.
	Times int

	a, b       *side
	lastPaired time.Time
	notes      []string
}

// Extra is what only one of the files has.
type Extra struct {
	Path        string
	Columns     []string
	Times       int
	First, Last time.Time
	// Between counts the rows that fall between the other's, where one file has samples. They are no difference.
	Between int
}

// Hook is given each value that is compared, with its place in Comparison.Columns.
type Hook func(column int, p Point, differs bool)

// Open matches the columns of two files, and reads their times. Close it at the end.
func Open(pathA, pathB string, o series.Options) (*Comparison, error) {
	a, err := openSide(pathA, o)
	if err != nil {
		return nil, err
	}
	b, err := openSide(pathB, o)
	if err != nil {
		a.close()
		return nil, err
	}
	c := &Comparison{a: a, b: b, A: Extra{Path: pathA}, B: Extra{Path: pathB}}
	if c.mayBeResults() {
		if results := c.asResults(); results != nil {
			a.closeTable()
			b.closeTable()
			return results, nil
		}
	}
	if err := c.prepare(); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close releases the files.
func (c *Comparison) Close() {
	c.a.close()
	c.b.close()
}

// Files lists those that are read.
func (c *Comparison) Files() []string { return slices.Concat(c.a.Files, c.b.Files) }

func (c *Comparison) has(kind series.Kind) bool { return c.a.Kind == kind || c.b.Kind == kind }

func (c *Comparison) prepare() error {
	if err := c.pairColumns(); err != nil {
		return err
	}
	key := time.Time.Unix
	if c.has(series.Output) { // which seldom says its year
		key = withoutYear
		c.a.zeroesNull, c.b.zeroesNull = true, true
	}
	for _, s := range []*side{c.a, c.b} {
		if err := s.scan(key); err != nil {
			return err
		}
	}
	fine, coarse := c.a, c.b
	if fine.step > coarse.step {
		fine, coarse = coarse, fine
	}
	step := coarse.step
	for i := range c.Columns {
		column := &c.Columns[i]
		if column.interval <= step {
			column.interval = 0
		}
	}
	if coarse.Kind != series.Output || fine.step == 0 || fine.step == coarse.step {
		return nil
	}
	fine.period = step
	c.notes = append(c.notes, fmt.Sprintf("%s has intervals of %s, so the rows of %s are averaged to that, and summed for a total.", coarse.name, words.Duration(step), fine.name))
	return fine.scan(key)
}

func (c *Comparison) pairColumns() error {
	a, b := c.a, c.b
	partners := matchColumns(a.Columns, b.Columns, a.Kind != b.Kind)
	for i, j := range partners {
		if j >= 0 {
			a.selected, b.selected = append(a.selected, i), append(b.selected, j)
		}
	}
	slices.Sort(b.selected)
	c.A.Columns, c.B.Columns = a.unselected(), b.unselected()
	if len(a.selected) == 0 {
		hint := ""
		if c.has(series.Output) && a.options.Program == nil {
			hint = "\nIf the EMS outputs are not named after their variables, add " + option.With(option.Model, "FILE")
		}
		return fmt.Errorf("%s and %s have no column in common. The first has %s, and the second %s%s", a.name, b.name, listed(c.A.Columns), listed(c.B.Columns), hint)
	}
	a.isTotal, b.isTotal = make([]bool, len(a.selected)), make([]bool, len(b.selected))
	for inA, i := range a.selected {
		x, y := a.Columns[i], b.Columns[partners[i]]
		if x.Unit != "" && y.Unit != "" && x.Unit != y.Unit {
			c.notes = append(c.notes, fmt.Sprintf("%s is in %s in the first and in %s in the second. The numbers are compared as they are.", x.Name, x.Unit, y.Unit))
		}
		isMerged := a.Kind != b.Kind && c.has(series.Output) || x.Interval != y.Interval
		column := Column{
			Name:      x.Name,
			Unit:      cmp.Or(x.Unit, y.Unit),
			inA:       inA,
			inB:       b.place(partners[i]),
			interval:  max(x.Interval, y.Interval),
			isTotal:   x.IsTotal || y.IsTotal,
			isRounded: isMerged || x.IsConverted || y.IsConverted,
		}
		a.isTotal[column.inA], b.isTotal[column.inB] = column.isTotal, column.isTotal
		c.Columns = append(c.Columns, column)
	}
	return nil
}

// Run compares the rows. The hook may be nil.
func (c *Comparison) Run(ctx context.Context, allowed host.Tolerance, hook Hook) error {
	if err := cmp.Or(c.a.Select(c.a.selected), c.b.Select(c.b.selected)); err != nil {
		return err
	}
	for c.a.times.left()+c.b.times.left() > 0 {
		inA, inB := unpaired(&c.a.times, &c.b.times)
		err := cmp.Or(ctx.Err(), c.skip(c.a, c.b, &c.A, inA), c.skip(c.b, c.a, &c.B, inB))
		if err == nil && inA+inB == 0 {
			err = c.compareRows(allowed, hook)
		}
		if err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(c.Columns, func(column Column) bool { return column.Compared > 0 }) {
		return fmt.Errorf("%s and %s have no time in common. The first has %s, and the second %s", c.A.Path, c.B.Path, c.A.describeTimes(), c.B.describeTimes())
	}
	return nil
}

func (c *Comparison) skip(s, other *side, extra *Extra, rows int) error {
	for range rows {
		t, _, err := s.take()
		if err != nil {
			return err
		}
		if c.has(series.TrendLog) && t.After(c.lastPaired) && t.Sub(c.lastPaired) < other.step {
			extra.Between++
			continue
		}
		if extra.Times == 0 {
			extra.First = t
		}
		extra.Times++
		extra.Last = t
	}
	return nil
}

func (c *Comparison) compareRows(allowed host.Tolerance, hook Hook) error {
	t, a, errA := c.a.take()
	timeB, b, errB := c.b.take()
	if err := cmp.Or(errA, errB); err != nil {
		return err
	}
	if c.Times == 0 && !t.Equal(timeB) && c.a.Kind == c.b.Kind {
		c.notes = append(c.notes, fmt.Sprintf("The first is of %d and the second of %d. Years are not compared.", t.Year(), timeB.Year()))
	}
	if c.a.Kind == series.Output { // whose year may be a guess
		t = timeB
	}
	c.Times++
	c.lastPaired = t
	for i := range c.Columns {
		column := &c.Columns[i]
		p, isComplete := column.merge(Point{t, a[column.inA], b[column.inB]})
		if !isComplete {
			continue
		}
		differs := column.count(p, allowed)
		if hook != nil {
			hook(i, p, differs)
		}
	}
	return nil
}

// Differing gives the columns that differ, the most often first.
func (c *Comparison) Differing() []Column {
	differing := slices.DeleteFunc(slices.Clone(c.Columns), func(column Column) bool { return column.Differing == 0 })
	slices.SortStableFunc(differing, func(x, y Column) int { return cmp.Compare(y.Differing*x.Compared, x.Differing*y.Compared) })
	return differing
}

// Agree reports whether nothing differs. Files of different kinds are bound to have different columns, so there that does not count.
func (c *Comparison) Agree() bool {
	lacksColumns := c.a.Kind == c.b.Kind && len(c.A.Columns)+len(c.B.Columns) > 0
	return len(c.Differing()) == 0 && c.A.Times+c.B.Times == 0 && !lacksColumns
}

// Notes says what was guessed, converted or merged. It is complete after Run.
func (c *Comparison) Notes() []string {
	notes, byInterval := slices.Clone(c.notes), map[time.Duration][]string{}
	for _, column := range c.Columns {
		if column.interval > 0 {
			byInterval[column.interval] = append(byInterval[column.interval], column.Name)
		}
	}
	for _, interval := range slices.Sorted(maps.Keys(byInterval)) {
		notes = append(notes, fmt.Sprintf("Compared over intervals of %s, as reported: %s.", words.Duration(interval), words.List(byInterval[interval])))
	}
	for _, s := range []*side{c.a, c.b} {
		for _, note := range s.Notes() {
			notes = append(notes, s.name+": "+note)
		}
		if s.hasZeroed {
			notes = append(notes, s.name+": Null is taken as 0, since that is how EnergyPlus reports it.")
		}
	}
	return notes
}
