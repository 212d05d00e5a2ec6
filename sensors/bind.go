package sensors

import (
	"fmt"
	"maps"
	"slices"

	"github.com/erlrun/erlrun/internal/number"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// binder decides what feeds each variable. Earlier sources win over later ones.
type binder struct {
	model     *model.Model
	program   *interp.Program
	variables []interp.Variable
	source    source
	columns   *columnIndex

	fed       []bool // by variable
	selected  []int  // columns
	varying   []supply
	constants []supply
	notes     []string
	origins   []origin
}

// supply is how one input gets its value.
type supply struct {
	Input
	position int                                   // among the selected columns, where compute is nil
	compute  func(*recording.Row) (float64, error) // the row's clock is complete
	constant float64
}

// origin lists the variables that one source feeds, for the summary.
type origin struct {
	source string
	names  []string
}

func newBinder(m *model.Model, p *interp.Program, s source) *binder {
	b := &binder{model: m, program: p, variables: p.Variables(), source: s, columns: indexColumns(s.Columns())}
	b.fed = make([]bool, len(b.variables))
	return b
}

// canBeFed reports whether a recording may give v its values.
func canBeFed(v interp.Variable) bool {
	return v.Bare || v.Kind == interp.Sensor || v.Kind == interp.Internal || v.Kind == interp.External || v.Kind == interp.Index
}

// open gives the variables that can be fed and are not yet.
func (b *binder) open() []interp.Variable {
	return slices.DeleteFunc(slices.Clone(b.variables), func(v interp.Variable) bool { return b.fed[v.Var] || !canBeFed(v) })
}

func (b *binder) add(list *[]supply, s supply, from string) {
	*list, b.fed[s.Var] = append(*list, s), true
	i := slices.IndexFunc(b.origins, func(o origin) bool { return o.source == from })
	if i < 0 {
		i, b.origins = len(b.origins), append(b.origins, origin{source: from})
	}
	b.origins[i].names = append(b.origins[i].names, b.variables[s.Var].UniqueName)
}

func (b *binder) note(sentence string) { b.notes = append(b.notes, sentence) }

// position selects a column, and gives its place in a row's values.
func (b *binder) position(column int) int {
	if i := slices.Index(b.selected, column); i >= 0 {
		return i
	}
	b.selected = append(b.selected, column)
	return len(b.selected) - 1
}

func (b *binder) bindSettings(settings map[string]float64) error {
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		v, err := b.program.Lookup(name)
		if err != nil {
			return fmt.Errorf("--set %s: %w", name, err)
		}
		if b.fed[v] {
			b.note(fmt.Sprintf("--set %s has no effect, since something else feeds it.", name))
			continue
		}
		x := settings[name]
		b.add(&b.constants, supply{Input: Input{Var: v, Source: "--set, " + number.Format(x)}, constant: x}, "--set")
	}
	return nil
}

// finish gives the plan for filling frames.
func (b *binder) finish() (*binding, error) {
	if err := b.checkAllAreFed(); err != nil {
		return nil, err
	}
	if err := b.source.Select(b.selected); err != nil {
		return nil, err
	}
	plan := &binding{supplies: b.varying, values: make([]float64, len(b.varying))}
	for _, s := range slices.Concat(b.varying, b.constants) {
		plan.inputs = append(plan.inputs, s.Input)
	}
	for _, s := range b.constants {
		plan.constants = append(plan.constants, s.constant)
	}
	if !slices.ContainsFunc(b.origins, func(o origin) bool { return o.source == b.source.Describe() }) {
		plan.notes = append(plan.notes, "The timesteps are those of "+b.source.Describe()+".")
	}
	for _, o := range b.origins {
		plan.notes = append(plan.notes, fmt.Sprintf("From %s: %s.", o.source, words.List(o.names)))
	}
	plan.notes = append(plan.notes, b.notes...)
	return plan, nil
}

// binding fills frames from rows.
type binding struct {
	inputs    []Input
	supplies  []supply
	values    []float64
	constants []float64
	notes     []string
}

func (b *binding) fill(row *recording.Row, frame *Frame) (err error) {
	for i := range b.supplies {
		if s := &b.supplies[i]; s.compute == nil {
			b.values[i] = row.Values[s.position]
		} else if b.values[i], err = s.compute(row); err != nil {
			return err
		}
	}
	frame.Values = b.values
	return nil
}

