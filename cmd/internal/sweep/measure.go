package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/observe"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// Measure is an expression that is summed up over a run.
type Measure struct {
	Name       string
	Expression model.Field
}

// Statistics are a measure's columns, in order.
var Statistics = [...]string{"mean", "min", "max", "sum"}

var namedMeasure = pattern.Lazy(`^\s*([\pL\d_ .-]+?)\s*(?:$|=([^=].*))`)

// ParseMeasure reads NAME=EXPRESSION, or a variable's name alone.
func ParseMeasure(text string) (Measure, error) {
	parts := namedMeasure().FindStringSubmatch(text)
	if parts == nil {
		return Measure{}, errors.New(`write a name, = and an Erl expression, as in "error=@Abs (Damper - Logged)"`)
	}
	return Measure{parts[1], model.Field{Text: strings.TrimSpace(cmp.Or(parts[2], parts[1])), Pos: model.Position{File: "--measure " + parts[1]}}}, nil
}

// tally sums up one measure over one run.
type tally struct {
	observe.Expression
	name          string
	count, nulls  int
	min, max, sum float64
}

type tallies []tally

// take is called at the end of each timestep.
func (all tallies) take(stamp time.Time, m *interp.Machine) error {
	for i := range all {
		t := &all[i]
		r := t.Read(m)
		if r.IsNull {
			t.nulls++
			continue
		} else if r.Err != nil {
			return fmt.Errorf("the measure %s, at %s: %w", t.name, stamp.Format(time.DateTime), r.Err)
		}
		if t.count == 0 || r.X < t.min {
			t.min = r.X
		}
		if t.count == 0 || r.X > t.max {
			t.max = r.X
		}
		t.sum += r.X
		t.count++
	}
	return nil
}

func (all tallies) cells() (cells []string) {
	for _, t := range all {
		if t.count == 0 {
			cells = append(cells, make([]string, len(Statistics))...)
			continue
		}
		if math.IsNaN(t.sum) {
			t.min, t.max = t.sum, t.sum
		}
		for _, x := range [len(Statistics)]float64{t.sum / float64(t.count), t.min, t.max, t.sum} {
			cells = append(cells, number.Format(x))
		}
	}
	return cells
}

// isFixed reports whether no program sets anything that the measure reads.
func (t *tally) isFixed(variables []interp.Variable) bool {
	return !slices.ContainsFunc(t.Reads, func(v interp.Var) bool { return variables[v].Set })
}
