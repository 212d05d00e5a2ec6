package sensors

import (
	"fmt"
	"slices"
	"time"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/recording"
	"github.com/erlrun/erlrun/sensors/internal/weather"
)

// binder decides what feeds each variable.
type binder struct {
	model   *model.Model
	program *interp.Program
	source  *source
	site    *site
	options Options
	columns *columnIndex

	fed      []bool // by variable
	selected []int  // columns
	supplies []supply
	origins  []origin
	unitless []string
	binding
}

// supply is how one input gets its value: by compute, or as a constant, or else from a column as it is.
type supply struct {
	Input
	compute    func(*recording.Row) (float64, error)
	atSite     func(day *weather.Day, hour, step int) float64 // the same, if it needs nothing but the site
	isConstant bool
	constant   float64
	position   int // among the selected columns
}

// origin lists the variables that one source feeds, for the summary.
type origin struct {
	source string
	names  []string
}

// binding fills frames from rows.
type binding struct {
	variables    []interp.Variable
	shared       []int // positions that have more than one use
	inputs       []Input
	varying      []supply
	ofClock      []supply
	values       []float64
	isAsRecorded bool // the values are a row's own, in its order
	constants    []float64
	derived      *derived              // nil without a binding file
	splitter     *stepSplitter         // nil without Detailed outputs
	setUp        *interp.SetUp         // nil unless a call log has it
	awaited      []interp.CallingPoint // that have programs, and that a call log of version 1 has yet to show

	recorded        []Recorded
	compared        []comparedColumn // by Recorded, unless they are a call log's
	recordedValues  []float64
	isRecordedApart bool // they are in a row's Recorded, and not among its Values

	notes, warnings, files []string
}

func newBinder(m *model.Model, p *interp.Program, s *source, at *site, o Options) *binder {
	b := &binder{model: m, program: p, source: s, site: at, options: o, columns: indexColumns(s.Columns())}
	b.variables = p.Variables()
	b.fed = make([]bool, len(b.variables))
	return b
}

// canBeFed reports whether a recording may give v its values.
func canBeFed(v interp.Variable) bool { return v.Bare || setup.IsInput(v) }

// open gives the variables that can be fed and are not yet.
func (b *binder) open() []interp.Variable {
	return slices.DeleteFunc(slices.Clone(b.variables), func(v interp.Variable) bool { return b.fed[v.Var] || !canBeFed(v) })
}

func (b *binder) add(s supply, from string) {
	b.supplies, b.fed[s.Var] = append(b.supplies, s), true
	i := slices.IndexFunc(b.origins, func(o origin) bool { return o.source == from })
	if i < 0 {
		i, b.origins = len(b.origins), append(b.origins, origin{source: from})
	}
	b.origins[i].names = append(b.origins[i].names, b.variables[s.Var].UniqueName)
}

func (b *binder) note(sentence string) { b.notes = append(b.notes, sentence) }
func (b *binder) warn(message string)  { b.warnings = append(b.warnings, message) }

// position selects a column, and gives its place in a row's values.
func (b *binder) position(column int) int {
	if i := slices.Index(b.selected, column); i >= 0 {
		b.shared = append(b.shared, i)
		return i
	}
	b.selected = append(b.selected, column)
	return len(b.selected) - 1
}

// isSet reports whether v is given a starting value.
func (b *binder) isSet(v interp.Variable) bool {
	for name := range b.options.Set {
		if named, err := b.program.Lookup(name); err == nil && named == v.Var {
			return true
		}
	}
	return false
}

func (b *binder) bindSettings() error {
	settings, warnings, err := setup.Resolve(b.program, b.options.Set, func(v interp.Var) bool {
		return b.fed[v] || setup.IsDayFlag(v) && b.source.kind == isCallLog
	})
	b.warnings = append(b.warnings, warnings...)
	for _, s := range settings {
		b.add(supply{Input: Input{Var: s.Var, Source: option.Set + ", " + number.Format(s.Value)}, isConstant: true, constant: s.Value}, option.Set)
	}
	return err
}

// finish gives the plan for filling frames.
func (b *binder) finish() (*binding, error) {
	if err := b.checkAllAreFed(); err != nil {
		return nil, err
	}
	b.compareWithLogged()
	if err := b.source.Select(b.selected); err != nil {
		return nil, err
	}
	var constant []Input
	var approximate []string
	for _, s := range b.supplies {
		switch {
		case setup.IsDayFlag(s.Var):
			b.ofClock = append(b.ofClock, s)
		case s.isConstant:
			constant, b.constants = append(constant, s.Input), append(b.constants, s.constant)
		default:
			s.Source += b.whichRow(s.Input)
			if b.source.kind == isCallLog && s.CurrentFrom > 0 && (b.contents() != nil || b.source.Recording != b.source.log) {
				s = lagInCalls(s)
				approximate = append(approximate, b.variables[s.Var].UniqueName)
			}
			b.inputs, b.varying = append(b.inputs, s.Input), append(b.varying, s)
		}
	}
	b.inputs, b.values = append(b.inputs, constant...), make([]float64, len(b.varying))
	b.isRecordedApart = b.source.kind == isTrendLog
	b.isAsRecorded = true
	for i, s := range b.varying {
		b.isAsRecorded = b.isAsRecorded && s.compute == nil && s.position == i
	}
	var origins []string
	if len(b.selected) == 0 {
		origins = append(origins, "The timesteps are those of "+b.source.Describe()+".")
	}
	for _, o := range b.origins {
		origins = append(origins, fmt.Sprintf("From %s: %s.", o.source, words.List(o.names)))
	}
	if len(approximate) > 0 {
		b.note(fmt.Sprintf("The call log lacks %s, so the replay is approximate: it has one value for each timestep. For an exact one: %s", words.List(approximate), b.recordAgain()))
	}
	if len(b.unitless) > 0 {
		b.note("Columns with no unit are taken to be in EnergyPlus's: " + words.List(b.unitless) + ". A " + option.Bind + " file can give another.")
	}
	b.notes = slices.Concat(origins, b.notes, b.noteLag(), b.adviseDetailed())
	b.splitter = b.newStepSplitter()
	return &b.binding, nil
}

// pointsBefore gives the calling points of a timestep that have programs and come before an input is current.
func (b *binder) pointsBefore(input Input) []string {
	var points []string
	for point := interp.BeginZoneTimestepBeforeSetCurrentWeather; point < input.CurrentFrom && b.source.kind != isCallLog; point++ {
		if b.program.RunsAt(point) {
			points = append(points, point.String())
		}
	}
	return points
}

func (b *binder) whichRow(input Input) string {
	if points := b.pointsBefore(input); len(points) > 0 {
		return fmt.Sprintf("; the previous row at %s, and this row from %s on", words.List(points), input.CurrentFrom)
	} else if b.source.kind == isOutput {
		return "; this row"
	}
	return ""
}

func (b *binder) noteLag() []string {
	var names []string
	for _, input := range b.inputs {
		if len(b.pointsBefore(input)) > 0 && b.variables[input.Var].Read {
			names = append(names, b.variables[input.Var].UniqueName)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("As in EnergyPlus, programs that run early in a timestep see the previous step's value of %s. "+option.Verbose+" shows which row each sensor sees.", words.List(names))}
}

func (s *supply) value(row *recording.Row) (float64, error) {
	switch {
	case s.compute != nil:
		return s.compute(row)
	case s.isConstant:
		return s.constant, nil
	}
	return row.Values[s.position], nil
}

// fill completes a row's clock, and gives the values of the inputs, which are valid until the next call.
func (b *binding) fill(row *recording.Row) (values []float64, err error) {
	if b.derived != nil {
		if err := b.derived.update(row); err != nil {
			return nil, err
		}
	}
	for i := range b.ofClock {
		x, err := b.ofClock[i].value(row)
		if err != nil {
			return nil, err
		}
		if err := setup.Check(b.ofClock[i].Var, x); err != nil {
			return nil, fmt.Errorf("%s, at %s: %w", b.ofClock[i].Source, row.Stamp.Format(time.DateTime), err)
		}
		setup.SetFlag(&row.Clock, b.ofClock[i].Var, x)
	}
	if b.isAsRecorded {
		return row.Values[:len(b.varying)], nil
	}
	values = b.values
	for i := range values {
		if s := &b.varying[i]; s.compute == nil {
			values[i] = row.Values[s.position]
		} else if values[i], err = s.compute(row); err != nil {
			return nil, err
		}
	}
	return values, nil
}
