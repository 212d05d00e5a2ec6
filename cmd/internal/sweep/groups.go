package sweep

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
)

// outcome is a variant's row. It has no cells if the sweep was stopped first.
type outcome struct {
	cells    []string
	tallies  tallies
	isKept   bool
	hasError bool
}

// start runs the variants in groups, and gives each group's outcomes in order. The channel's size bounds
// how far the quick ones run ahead of a slow one.
func (s *Sweep) start(ctx context.Context) <-chan chan []outcome {
	queue, running := make(chan chan []outcome, 4*s.Jobs), make(chan struct{}, s.Jobs)
	go func() {
		defer close(queue)
		size := s.Player.together
		if s.total()-len(s.earlier) < size*s.Jobs { // it would leave a core idle
			size = 1
		}
		for first := 0; first < s.total(); first += size {
			group := make(chan []outcome, 1)
			running <- struct{}{}
			go func() {
				group <- s.runGroup(ctx, first, min(size, s.total()-first))
				<-running
			}()
			queue <- group
		}
	}()
	return queue
}

// runGroup takes count variants of the shard. Even after ctx has ended, it gives those that are kept.
func (s *Sweep) runGroup(ctx context.Context, first, count int) []outcome {
	outcomes := make([]outcome, count)
	var due []variant
	for n := range outcomes {
		v := variant{number: s.Shard + (first+n)*s.Shards, outcome: &outcomes[n]}
		if v.cells = s.earlier[strings.Join(s.params(v.number), ",")]; v.cells != nil {
			v.isKept = true
		} else {
			due = append(due, v)
		}
	}
	if len(due) > 0 {
		s.runTogether(ctx, due)
	}
	return outcomes
}

// variant is one of the grid's, and the place for what becomes of it.
type variant struct {
	number int
	*outcome
}

// runTogether starts again with each variant alone if one fails, since that stops them all.
func (s *Sweep) runTogether(ctx context.Context, variants []variant) {
	err := s.play(ctx, variants)
	for _, v := range variants {
		switch params := s.params(v.number); {
		case errors.Is(err, context.Canceled):
		case err == nil:
			v.cells = slices.Concat(params, v.tallies.cells(), []string{""})
		case len(variants) > 1:
			s.runTogether(ctx, []variant{v})
		default:
			message := strings.Join(strings.Fields(option.Flags.Reword(withoutExcerpt(err))), " ")
			v.cells = slices.Concat(params, make([]string, len(s.Measures)*len(Statistics)), []string{output.Defused(message)})
			v.hasError = true
		}
	}
}

func (s *Sweep) play(ctx context.Context, variants []variant) error {
	var runs []run
	for _, v := range variants {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		program, err := s.Compile(v.number)
		if err != nil {
			return err
		}
		if v.tallies, err = s.newTallies(program); err != nil {
			return err
		}
		runs = append(runs, run{program.NewMachine(), v.tallies})
	}
	return s.Player.play(ctx, runs)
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
