// Package sweep runs a model with many values of its constants, and measures each run.
package sweep

import (
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/observe"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// Sweep is the variants of one model.
type Sweep struct {
	Grid     *Grid
	Measures []Measure
	Watch    *observe.Watch // of the measures
	Model    *model.Model
	Language interp.Options
	Player   Player
	Inputs   Fingerprint

	Jobs          int // how many groups of variants run at once
	Shard, Shards int // variant i, from 0, is run if i % Shards is Shard
	// OnRow hears of each row as it is written, with the share that is done.
	OnRow func(cells []string, share float64)

	earlier map[string][]string // the rows of a sweep that is resumed, by their parameters
}

// Summary says what became of the variants.
type Summary struct {
	Ran, Failed, Kept int
	FirstError        string
	// HasNulls lists the measures that left out a timestep at which they met a Null.
	HasNulls []string
}

// Header gives the columns: the parameters, each measure's statistics, and a failed variant's error.
func (s *Sweep) Header() []string {
	header := slices.Clone(s.Grid.Names)
	for _, m := range s.Measures {
		for _, statistic := range Statistics {
			header = append(header, m.Name+"."+statistic)
		}
	}
	return append(header, "error")
}

// Compile gives the program of variant i.
func (s *Sweep) Compile(i int) (*interp.Program, error) {
	options := s.Language
	options.Params = map[string]float64{}
	for n, x := range s.Grid.Variant(i) {
		options.Params[s.Grid.Names[n]] = x
	}
	return interp.Compile(s.Model, options)
}

// total counts the variants of this shard.
func (s *Sweep) total() int { return (s.Grid.Size() - s.Shard + s.Shards - 1) / s.Shards }

// params gives the first cells of variant i's row.
func (s *Sweep) params(i int) (cells []string) {
	for _, x := range s.Grid.Variant(i) {
		cells = append(cells, number.Format(x))
	}
	return cells
}

func (s *Sweep) newTallies(p *interp.Program) (tallies, error) {
	var all tallies
	for _, m := range s.Measures {
		e, err := s.Watch.Compile(p, m.Expression)
		if err != nil {
			return nil, err
		}
		all = append(all, tally{Expression: e, name: m.Name})
	}
	return all, nil
}

// Unmoved lists the measures that read nothing that a program sets. It fails if one cannot be compiled.
func (s *Sweep) Unmoved(p *interp.Program) (names []string, err error) {
	all, err := s.newTallies(p)
	for _, t := range all {
		if t.isFixed(p.Variables()) {
			names = append(names, t.name)
		}
	}
	return names, err
}

// Resume takes the finished rows of an earlier sweep's file, which are then not run again.
// It counts those that it keeps, and those that are no variant of this sweep.
func (s *Sweep) Resume(path string) (kept, dropped int, err error) {
	header, isHeader := s.Header(), true
	finished := map[string][]string{}
	err = eachRow(path, func(cells []string, decimalComma bool) error {
		if isHeader && (decimalComma || !slices.Equal(cells, header)) {
			return fmt.Errorf("this is not the result of this sweep, whose columns are %s", strings.Join(header, ","))
		}
		isHeader = false
		if cells[len(cells)-1] == "" {
			finished[strings.Join(cells[:len(s.Grid.Names)], ",")] = cells
		}
		return nil
	})
	s.earlier = map[string][]string{}
	for i := s.Shard; i < s.Grid.Size(); i += s.Shards {
		key := strings.Join(s.params(i), ",")
		if cells := finished[key]; cells != nil {
			s.earlier[key] = cells
		}
	}
	return len(s.earlier), len(finished) - len(s.earlier), err
}

// Run writes a row for each variant, in the grid's order. If ctx ends, it writes those that are finished.
func (s *Sweep) Run(ctx context.Context, w io.Writer) (summary Summary, err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	table := csv.NewWriter(w)
	write := func(cells []string) {
		_ = table.Write(cells) // Error has it
		table.Flush()
		if table.Error() != nil {
			stop()
		}
	}
	write(s.Header())
	for group := range s.start(ctx) {
		for _, o := range <-group {
			if o.cells == nil {
				continue
			}
			summary.add(o)
			write(o.cells)
			s.OnRow(o.cells, float64(summary.Ran+summary.Kept)/float64(s.total()))
		}
	}
	return summary, cmp.Or(table.Error(), ctx.Err())
}

func (s *Summary) add(o outcome) {
	if o.isKept {
		s.Kept++
		return
	}
	s.Ran++
	if o.hasError {
		s.Failed++
		s.FirstError = cmp.Or(s.FirstError, o.cells[len(o.cells)-1])
	}
	for _, t := range o.tallies {
		if t.nulls > 0 && !slices.Contains(s.HasNulls, t.name) {
			s.HasNulls = append(s.HasNulls, t.name)
		}
	}
}
