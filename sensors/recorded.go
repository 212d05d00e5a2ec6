package sensors

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/bindfile"
	"github.com/erlrun/erlrun/sensors/internal/eplusout"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// Recorded is a variable that the programs produce, and whose values the recording has too, in the same unit.
type Recorded struct {
	Var    interp.Var
	Source string
	As     Reading
	// Interval is the time from one recorded value to the next. The timesteps between repeat a mean.
	Interval time.Duration
}

// Reading says what a recorded value stands for.
type Reading int

// The readings.
const (
	Exact    Reading = iota // the variable at the end of the timestep, with NaN for Null
	Sample                  // what a real controller did, with NaN where the log has no new sample
	Mean                    // its mean over the interval, with Null as 0. A total is shared among the timesteps
	LateMean                // the same a timestep late, since EnergyPlus reports it before the programs set it
)

// comparedColumn is where a Recorded has its values.
type comparedColumn struct {
	column, position int
	conversion       units.Conversion
}

// declareSummed tells EnergyPlus's outputs which of the model's own are totals.
func (b *binder) declareSummed() error {
	if b.source.outputs != nil {
		b.source.outputs.DeclareSummed(summedOutputs(b.program))
	}
	return nil
}

func summedOutputs(p *interp.Program) map[string]bool {
	isSummed := map[string]bool{}
	for _, o := range ems.Of(p).Outputs {
		isSummed[strings.ToUpper(reportName(o.Name.Text))] = o.IsSummed
	}
	return isSummed
}

// reportName leaves off the unit that old models put in an output variable's name.
func reportName(name string) string {
	name, _, _ = strings.Cut(name, "[")
	return strings.TrimSpace(name)
}

// findRecorded finds the columns that hold what the programs produce: their output variables, and their actuators by name.
func (b *binder) findRecorded() error {
	if b.source.kind == isOutput {
		b.findReported()
	}
	for _, v := range b.variables {
		if b.source.kind != isTrendLog || v.Kind != interp.Actuator || !v.Set || b.isCompared(v.Var) {
			continue
		}
		if columns, _ := b.columns.find(v.Name); len(columns) == 1 && !slices.Contains(b.selected, columns[0]) {
			if err := b.compare(v, columns[0], "", Sample); err != nil {
				b.note(fmt.Sprintf("%s is not compared with its column: %v.", v.Name, err))
			}
		}
	}
	return nil
}

func (b *binder) findReported() {
	unit := ems.Of(b.program)
	setBy := map[interp.CallingPoint][]bool{}
	for _, o := range unit.Outputs {
		v, columns := b.variables[o.Variable], b.columns.ofOutput("EMS", reportName(o.Name.Text), 0)
		if len(columns) == 0 || !v.Set || b.fed[v.Var] || b.isCompared(v.Var) {
			continue
		}
		last, as := timing.ReportedAfter(o), Mean
		if setBy[last] == nil {
			setBy[last] = unit.SetBy(slices.Concat(unit.Calls[builtin.FirstPointOfStep : last+1]...)...)
		}
		if !setBy[last][v.Var] && unit.SetBy(slices.Concat(unit.Calls[last+1:]...)...)[v.Var] {
			as = LateMean
		}
		_ = b.compare(v, columns[0], bindfile.AsRecorded, as) // which converts nothing
	}
}

func (b *binder) isCompared(v interp.Var) bool {
	return slices.ContainsFunc(b.recorded, func(r Recorded) bool { return r.Var == v })
}

// compareBound takes a binding file's entry for an actuator as the column to compare it with.
func (b *binder) compareBound(entry bindfile.Binding) (isActuator bool, err error) {
	v, err := b.program.Lookup(entry.Name.Text)
	if err != nil || b.variables[v].Kind != interp.Actuator || entry.Kind != bindfile.Column || b.source.kind == isCallLog {
		return false, nil //nolint:nilerr // it is some other name
	}
	column, problem := b.namedColumn(entry.Text)
	if problem != nil {
		return true, problem
	}
	as := Sample
	if b.source.kind == isOutput {
		as = Mean
	}
	return true, b.compare(b.variables[v], column, entry.Unit.Text, as)
}

func (b *binder) compare(v interp.Variable, column int, unit string, as Reading) (err error) {
	c, compared := b.columns.all[column], comparedColumn{column: column}
	if unit == "" && (b.source.kind == isTrendLog || eplusout.IsConverted(c.Unit)) {
		unit = c.Unit
	}
	if from, isKnown := units.Parse(unit); isKnown {
		if compared.conversion, err = toEnergyPlus(from, v.Control); err != nil {
			return err
		} else if !compared.conversion.IsIdentity() {
			b.note(fmt.Sprintf("To compare it with %s, %q is converted from %s to %s.", v.Name, c.Header, compared.conversion.From, compared.conversion.To))
		}
	}
	r := Recorded{Var: v.Var, Source: b.source.Describe(), As: as}
	if log, isLog := b.source.Recording.(*trendLog); isLog {
		r.Interval, compared.position = log.log.Interval(), len(log.beside)
		log.beside = append(log.beside, column)
	} else {
		r.Interval, compared.position = b.source.outputs.Interval(column), b.position(column)
	}
	b.recorded, b.compared = append(b.recorded, r), append(b.compared, compared)
	return nil
}

// toEnergyPlus converts a logged command to the unit that its name suggests.
func toEnergyPlus(from units.Unit, name string) (units.Conversion, error) {
	if from.String() == "%" && units.OfSensor(name) == "" {
		name += " Fraction" // EnergyPlus has no actuator in percent but for humidity
	}
	return units.ForSensor(from, name)
}

// recordedIn gives a row's values for the Recorded, which are valid until the next call.
func (b *binding) recordedIn(row *recording.Row) []float64 {
	if len(b.compared) == 0 {
		return row.Recorded
	}
	from := row.Values
	if b.isRecordedApart {
		from = row.Recorded
	}
	b.recordedValues = b.recordedValues[:0]
	for i := 0; i < len(b.compared) && from != nil; i++ {
		b.recordedValues = append(b.recordedValues, b.compared[i].conversion.Apply(from[b.compared[i].position]))
	}
	return b.recordedValues
}
