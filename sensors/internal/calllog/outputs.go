package calllog

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// WithOutputs is a call log, and after its columns those of the outputs of the same simulation.
// Each call has the outputs' values for the end of its timestep. A warm-up day has those of the day that it repeats.
type WithOutputs struct {
	*Log
	Outputs recording.Recording

	isOutput []bool // by selected column
	date     [3]int // the environment, month and day of steps
	steps    map[[2]int][]float64
	ahead    recording.Row // of the outputs
	hasAhead bool
	values   []float64
}

// Columns lists the log's inputs, then the outputs' series.
func (w *WithOutputs) Columns() []recording.Column {
	return slices.Concat(w.Log.Columns(), w.Outputs.Columns())
}

// Select chooses the columns to read.
func (w *WithOutputs) Select(columns []int) error {
	var logged, reported []int
	for _, c := range columns {
		w.isOutput = append(w.isOutput, c >= len(w.columns))
		if c < len(w.columns) {
			logged = append(logged, c)
		} else {
			reported = append(reported, c-len(w.columns))
		}
	}
	return errors.Join(w.Log.Select(logged), w.Outputs.Select(reported))
}

// Next reads one call.
func (w *WithOutputs) Next(row *recording.Row) error {
	if err := w.Log.Next(row); err != nil || !slices.Contains(w.isOutput, true) {
		return err
	}
	logged, reported := row.Values, make([]float64, len(w.isOutput))
	if c := &row.Clock; row.Point > interp.AfterNewEnvironmentWarmUpIsComplete { // the earlier ones can have a stale date
		if err := w.readDay([3]int{c.CurrentEnvironment, c.Month, c.DayOfMonth}); err != nil {
			return err
		}
		reported = w.steps[[2]int{c.Hour, c.TimeStepNum}]
		if reported == nil {
			return w.table.Problem(fmt.Sprintf("%s has nothing for this timestep, %s, so it is not from the same simulation", w.Outputs.Describe(), c))
		}
	}
	w.values = w.values[:0]
	for _, isOutput := range w.isOutput {
		from := &logged
		if isOutput {
			from = &reported
		}
		w.values = append(w.values, (*from)[0])
		*from = (*from)[1:]
	}
	row.Values = w.values
	return nil
}

// readDay moves on to the outputs' next day with that date.
func (w *WithOutputs) readDay(date [3]int) error {
	if date == w.date {
		return nil
	}
	w.date, w.steps = date, map[[2]int][]float64{}
	for {
		if !w.hasAhead {
			if err := w.Outputs.Next(&w.ahead); errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
		}
		c := &w.ahead.Clock
		step := [2]int{c.Hour, c.TimeStepNum}
		isThatDay := c.Month == date[1] && c.DayOfMonth == date[2]
		w.hasAhead = len(w.steps) > 0 && (!isThatDay || w.steps[step] != nil)
		if w.hasAhead {
			return nil
		} else if isThatDay {
			w.steps[step] = slices.Clone(w.ahead.Values)
		}
	}
}

// Close closes all of the files.
func (w *WithOutputs) Close() {
	w.Log.Close()
	w.Outputs.Close()
}
