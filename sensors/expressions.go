package sensors

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/binding/willow"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/bindfile"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/trendlog"
)

// expressions binds the entries of a binding file, each of which may use those above it.
type expressions struct {
	*binder
	entries   []bindfile.Binding
	next      int // the entry being bound
	terms     map[string]*term
	order     []*term
	compiling *term
	catalogue *willow.Catalogue
	columnOf  map[*willow.Point]int
}

// term is an entry of a binding file, as an operand of later ones.
type term struct {
	entry  bindfile.Binding
	feeds  *supply // the first input that it feeds
	isUsed bool
	fault  error // of a name that it uses

	// For an expression:
	evaluate    func() (willow.Value, error) // nil if it has no single value, or is faulty
	value       willow.Value
	bound       *willow.Expression
	isText      bool
	source      string
	currentFrom interp.CallingPoint
	reads       []*read
	units       []string // of the values that may reach the result unconverted
	// isNeeded is false while only Willow expressions use a Willow one, since they take in a copy of it.
	isNeeded bool
}

// read is a column that an expression reads, and its place in a row once it is selected.
type read struct{ column, position int }

func (t *term) isExpression() bool {
	return t.entry.Kind == bindfile.CSE || t.entry.Kind == bindfile.Willow
}

// BindingError is the failure of a binding's expression at one timestep.
type BindingError struct {
	Name  string
	Stamp time.Time
	Err   error // a *model.Error, with the place in the binding file
}

func (e *BindingError) Error() string {
	return fmt.Sprintf("%s\n    Binding %s, timestep %s", e.Err, e.Name, e.Stamp.Format(time.DateTime))
}

func (e *BindingError) Unwrap() error { return e.Err }

// derived evaluates the expressions in use, in the order written.
type derived struct {
	row   *recording.Row
	terms []*term
}

func (d *derived) update(row *recording.Row) (err error) {
	d.row = row
	for _, t := range d.terms {
		if t.value, err = t.evaluate(); err != nil {
			return &BindingError{Name: t.entry.Name.Text, Stamp: row.Stamp, Err: err}
		}
	}
	return nil
}

func (x *expressions) compile(t *term) (err error) {
	x.compiling = t
	if t.entry.Kind == bindfile.CSE {
		err = x.compileCSE(t)
	} else {
		err = x.compileWillow(t)
	}
	var problem *model.Error
	if errors.As(err, &problem) {
		x.explainOrder(problem)
	}
	return cmp.Or(t.fault, err)
}

// explainOrder mends the advice of an error that points at a name bound further down.
func (x *expressions) explainOrder(problem *model.Error) {
	rest := strings.TrimPrefix(problem.Text[min(problem.Offset, len(problem.Text)):], "[")
	for _, later := range x.entries[x.next:] {
		name := later.Name.Text
		if len(rest) >= len(name) && strings.EqualFold(rest[:len(name)], name) && !bareKey().MatchString(rest[len(name):min(len(name)+1, len(rest))]) {
			problem.Fix = fmt.Sprintf("A binding can use only the names above it, and %s is bound on line %d.", name, later.Name.Pos.Line)
		}
	}
}

func (x *expressions) fromExpression(t *term, v interp.Variable) (supply, error) {
	if t.bound != nil {
		if err := t.bound.Single(); err != nil {
			return supply{}, err
		}
	}
	if t.isText {
		return supply{}, t.entry.Text.Error(0, "bad-field", "this gives a text, and "+v.Name+" needs a number", "")
	}
	t.isNeeded = true
	s := supply{Input: Input{Var: v.Var, Source: t.source, CurrentFrom: t.currentFrom}}
	if t.bound != nil {
		s.Unit = t.bound.Unit()
	}
	x.warnOfUnits(t, v)
	s.compute = func(*recording.Row) (float64, error) {
		value, isNumber := t.value.Float()
		if !isNumber {
			return 0, t.entry.Text.Error(0, "bad-field", fmt.Sprintf("this gives the text %s, and %s needs a number", t.value, v.Name), "")
		}
		return value, nil
	}
	return s, nil
}

// warnOfUnits catches an expression that hands °F, or the like, to a sensor in SI.
func (x *expressions) warnOfUnits(t *term, v interp.Variable) {
	if t.entry.Unit.Text != "" || v.Kind != interp.Sensor || v.Bare || units.OfSensor(v.Type) == "" {
		return
	}
	for _, spelling := range t.units {
		unit, known := units.Parse(spelling)
		if c, err := units.ForSensor(unit, v.Type); known && err == nil && !c.IsIdentity() {
			x.warn(t.entry.Name.Error(0, "unit", fmt.Sprintf("%s is worked out from values in %s, and EnergyPlus has it in %s", v.Name, c.From, c.To),
				fmt.Sprintf("Say which unit the result is in: unit = %q converts it, and unit = %q does not.", c.From, c.To)).Error())
			return
		}
	}
}

// named gives a binding above the present one. It has the value that its sensor gets, converted if that is.
func (x *expressions) named(name string) (willow.Named, bool) {
	t, user := x.terms[strings.ToUpper(name)], x.compiling
	if t == nil {
		return willow.Named{}, false
	}
	t.isUsed = true
	if t.isExpression() && (t.entry.Unit.Text == "" || t.evaluate == nil) {
		user.currentFrom = max(user.currentFrom, t.currentFrom)
		t.isNeeded = t.isNeeded || t.bound == nil || user.entry.Kind == bindfile.CSE
		n := willow.Named{Value: func() willow.Value { return t.value }, IsText: t.isText, Bound: t.bound}
		if t.bound != nil {
			n.Unit = t.bound.Unit()
		}
		return n, true
	}
	if t.feeds == nil {
		s, _, err := x.supplyOf(t, interp.Variable{Name: t.entry.Name.Text, Bare: true})
		t.feeds, user.fault = &s, cmp.Or(user.fault, err)
	}
	user.currentFrom = max(user.currentFrom, t.feeds.CurrentFrom)
	return willow.Named{Unit: t.feeds.Unit, Value: func() willow.Value {
		value, _ := t.feeds.value(x.derived.row) // only a text fails, and its own sensor reports that
		return willow.Number(value)
	}}, true
}

// numberIn reads a column for the expression being compiled.
func (x *expressions) numberIn(column int) func() float64 {
	t, r, d := x.compiling, &read{column: column}, x.derived
	t.reads = append(t.reads, r)
	if x.source.isOutput(column) {
		c := x.columns.all[column]
		t.currentFrom = max(t.currentFrom, timing.CurrentFrom(ems.Of(x.program), c.Key, c.Variable))
	}
	return func() float64 { return d.row.Values[r.position] }
}

// textIn is numberIn for the cell as written. Only a trend log has anything but numbers.
func (x *expressions) textIn(column int) func() string {
	log, isLog := x.source.Recording.(*trendLog)
	if !isLog {
		read := x.numberIn(column)
		return func() string { return number.Format(read()) }
	}
	read := x.numberIn(trendlog.AsText(column))
	return func() string { return log.steps.Text(read()) }
}

// finish plans the evaluation of the expressions that something uses, and warns of the other entries.
func (x *expressions) finish() {
	for _, t := range x.order {
		if !t.isUsed {
			x.warnOfIdle(t.entry)
		} else if t.isNeeded {
			for _, r := range t.reads {
				r.position = x.position(r.column)
			}
			x.derived.terms = append(x.derived.terms, t)
		}
	}
	if slices.ContainsFunc(x.derived.terms, func(t *term) bool { return t.bound != nil && len(t.reads) > 0 }) {
		x.note(option.Verbose + " shows which points each expression was bound to.")
	}
}
