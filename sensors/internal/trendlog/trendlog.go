// Package trendlog reads time-stamped tables, from a plain CSV to the exports of building automation systems and loggers.
//
// A file is read in three stages. Each stage's type embeds the one before.
//
//  1. Its first rows give a head: the separator, the origin of the stamps, and the header (head.go, findorigin.go,
//     header.go). The head gives a layout, which has a role for each column (layout.go, timeofday.go, keys.go).
//  2. A scan of all its rows gives a table, with a series for each key (table.go). Whatever the first rows
//     cannot show is settled here, by scanning again if need be (dateorder.go, year.go, overlap.go, clock.go).
//  3. Steps reads the columns in use, and holds each value until the next (steps.go, feed.go).
package trendlog

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/sensors/internal/stamps"
)

// Times are whole seconds since 1970 on some clock.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	year   = 365 * day
)

// Options settles what a file may leave in doubt.
type Options struct {
	DateOrder stamps.Order
	Decimal   byte  // '.' or ','; 0 detects
	Elapsed   int64 // the unit of elapsed time in seconds, where no header gives it
	// First and Last are the days of the model's run period, if it has one. They give a year to stamps that have none.
	First, Last time.Time
}

// Column is one recorded point.
type Column struct {
	Header  string   // as written; in a long table, the point's name
	Name    string   // without unit, serial numbers or trend suffix
	Aliases []string // other names that it answers to; several columns may share one
	Unit    string   // as units.Parse spells it, else as written
	File    string   // the first that holds it
	Number  int      // its place there, from 1; 0 in a long table
}

// Log is one or more tables, merged by time.
type Log struct {
	options Options
	tables  []*table
	columns []Column
	points  [][]*point // for each column, one for each period
	clock   clock
	grid    grid
	notes   []string
}

// Probe gives nil, or why the start of the file shows that it is no trend log.
func Probe(path string, o Options) error {
	_, _, err := layoutsOf(path, headRows, o)
	return err
}

// Open scans text files and xlsx workbooks, which may be gzipped. It leaves no file open.
func Open(paths []string, o Options) (*Log, error) {
	l := &Log{options: o}
	for _, path := range paths {
		layouts, passedOver, err := layoutsOf(path, math.MaxInt, o)
		if err != nil {
			return nil, err
		}
		for _, layout := range layouts {
			l.tables = append(l.tables, &table{layout: layout})
		}
		for _, sheet := range passedOver {
			l.notes = append(l.notes, fmt.Sprintf("The sheet %s has no time-stamped table, and was skipped.", sheet))
		}
	}
	if len(l.tables) == 0 {
		return nil, errors.New("no recording was given")
	}
	if err := settleDateOrders(l.tables, o.DateOrder); err != nil {
		return nil, err
	}
	for _, t := range l.tables {
		if err := t.scanInYear(o); err != nil {
			return nil, err
		}
		t.noteGuesses()
	}
	if err := l.settleClock(); err != nil {
		return nil, err
	}
	l.findGrid()
	l.listColumns()
	return l, l.checkGapsBetweenFiles()
}

// Columns lists the points, in the order of the files.
func (l *Log) Columns() []Column { return l.columns }

// Interval is the commonest spacing of the samples.
func (l *Log) Interval() time.Duration { return time.Duration(l.grid.interval) * time.Second }

func (l *Log) span() (first, last moment) {
	return slices.MinFunc(l.tables, byFirst).first, slices.MaxFunc(l.tables, byLast).last
}

func byFirst(a, b *table) int { return cmp.Compare(a.first.at, b.first.at) }
func byLast(a, b *table) int  { return cmp.Compare(a.last.at, b.last.at) }

func (l *Log) checkGapsBetweenFiles() error {
	reached, _ := l.span()
	for _, t := range slices.SortedFunc(slices.Values(l.tables), byFirst) {
		if t.first.at-reached.at > maxGapYears*year {
			return gapError(t.first, reached)
		}
		if t.last.at > reached.at {
			reached = t.last
		}
	}
	return nil
}

func (t *table) noteGuesses() {
	switch {
	case t.form == numeric && len(t.zones) > 0 && !t.headerZone.Known:
		t.note("The stamps of %s were read as Unix times, so the clock is UTC.", t.source.Name)
	case t.form == numeric && len(t.zones) == 0 && !t.source.HasCells:
		t.note("The stamps of %s were read as Excel's serial dates.", t.source.Name)
	}
	if t.shortRow.line > 0 {
		t.note("The last row (%s) has no line end and a short last value; the file may be cut short.", t.shortRow)
	}
}

// listColumns joins the points that have one name and different periods.
func (l *Log) listColumns() {
	byName := map[string][]int{}
	for _, t := range l.tables {
		t.nameSeries()
		for _, s := range t.series {
			for _, p := range s.points {
				c := t.describe(p)
				name := strings.ToLower(c.Name)
				at := slices.IndexFunc(byName[name], func(i int) bool { return l.continues(i, c, p) })
				if at < 0 {
					byName[name] = append(byName[name], len(l.columns))
					l.columns = append(l.columns, c)
					l.points = append(l.points, []*point{p})
					continue
				}
				i := byName[name][at]
				l.columns[i].Unit = cmp.Or(l.columns[i].Unit, c.Unit)
				l.points[i] = append(l.points[i], p)
			}
		}
	}
}

// continues reports whether p is the same column in another period. Two loggers that both say Temp cover the same period, and stay apart.
func (l *Log) continues(column int, c Column, p *point) bool {
	if unit := l.columns[column].Unit; unit != c.Unit && unit != "" && c.Unit != "" {
		return false
	}
	return !slices.ContainsFunc(l.points[column], func(other *point) bool {
		a, b := &p.series.gapStats, &other.series.gapStats
		both := min(a.last, b.last) - max(a.first, b.first)
		either := max(a.last, b.last) - min(a.first, b.first)
		otherKey := len(p.series.key) == len(other.series.key) && !slices.EqualFunc(p.series.key, other.series.key, sameName)
		return other.table == p.table || otherKey || 10*both >= 9*either
	})
}
