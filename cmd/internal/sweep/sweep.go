// Package sweep runs a model with many values of its constants, and measures each run.
package sweep

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/observe"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// Player runs a machine from start to end, and calls result after each timestep. Several call it at once.
type Player func(ctx context.Context, m *interp.Machine, result func(time.Time, *interp.Machine) error) error

// Sweep is the variants of one model.
type Sweep struct {
	Grid     *Grid
	Measures []Measure
	Watch    *observe.Watch // of the measures
	Model    *model.Model
	Language interp.Options
	Play     Player
	Inputs   Fingerprint

	Jobs          int // how many run at once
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

// outcome is a variant's row. It has no cells if the sweep was stopped first.
type outcome struct {
	cells    []string
	tallies  tallies
	isKept   bool
	hasError bool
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
	total := (s.Grid.Size() - s.Shard + s.Shards - 1) / s.Shards
	for pending := range s.start(ctx) {
		o := <-pending
		if o.cells == nil {
			continue
		}
		summary.add(o)
		write(o.cells)
		s.OnRow(o.cells, float64(summary.Ran+summary.Kept)/float64(total))
	}
	return summary, cmp.Or(table.Error(), ctx.Err())
}

// start gives each variant's outcome in order. The channel's size bounds how far the quick ones run ahead of a slow one.
func (s *Sweep) start(ctx context.Context) <-chan chan outcome {
	queue, running := make(chan chan outcome, 4*s.Jobs), make(chan struct{}, s.Jobs)
	go func() {
		defer close(queue)
		for i := s.Shard; i < s.Grid.Size(); i += s.Shards {
			params := s.params(i)
			pending := make(chan outcome, 1)
			if kept := s.earlier[strings.Join(params, ",")]; kept != nil {
				pending <- outcome{cells: kept, isKept: true}
			} else if ctx.Err() != nil {
				continue // a later row may still be kept
			} else {
				running <- struct{}{}
				go func() {
					pending <- s.runVariant(ctx, i, params)
					<-running
				}()
			}
			queue <- pending
		}
	}()
	return queue
}

func (s *Sweep) runVariant(ctx context.Context, i int, params []string) (o outcome) {
	program, err := s.Compile(i)
	if err == nil {
		o.tallies, err = s.newTallies(program)
	}
	if err == nil {
		err = s.Play(ctx, program.NewMachine(), o.tallies.take)
	}
	switch {
	case errors.Is(err, context.Canceled):
	case err != nil:
		message := strings.Join(strings.Fields(option.Flags.Reword(withoutExcerpt(err))), " ")
		o.cells, o.hasError = slices.Concat(params, make([]string, len(s.Measures)*len(Statistics)), []string{output.Defused(message)}), true
	default:
		o.cells = slices.Concat(params, o.tallies.cells(), []string{""})
	}
	return o
}

// withoutExcerpt leaves out the line and its caret, which mean nothing in a cell.
func withoutExcerpt(err error) string {
	var problem *model.Error
	if errors.As(err, &problem) {
		problem.Text, problem.Fix = "", ""
	}
	lines := strings.Split(err.Error(), "\n")
	if caret := slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "^" }); caret > 0 {
		lines = lines[:caret-1]
	}
	return strings.Join(lines, "; ")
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
