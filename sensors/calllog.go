package sensors

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/recorded/calllog"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// contents says what the call log holds. It is nil for a log of version 1, and for any other recording.
func (b *binder) contents() *calllog.Contents {
	if b.source.log == nil {
		return nil
	}
	return b.source.log.Contents
}

// bindLogged feeds each declared input from the column that measures the same thing, whatever its name was.
func (b *binder) bindLogged() error {
	if b.contents() == nil {
		return nil
	}
	byName := map[string]int{}
	for i, c := range b.source.log.Columns() {
		byName[c.Header] = i
	}
	byMeaning := map[string]int{}
	for _, c := range slices.Backward(b.contents().Inputs) {
		for _, meaning := range c.Meanings() {
			if column, isThere := byName[c.Name]; isThere {
				byMeaning[meaning] = column
			}
		}
	}
	find := func(v interp.Variable) (int, bool) {
		column, found := byMeaning[calllog.ColumnOf(b.program, v).Meanings()[0]]
		return column, found
	}
	// EnergyPlus numbers curves in another order than erlrun, so the two must not be mixed.
	lacksAnIndex := slices.ContainsFunc(b.variables, func(v interp.Variable) bool {
		_, found := find(v)
		return v.Kind == interp.Index && !found
	})
	for _, v := range b.open() {
		if column, found := find(v); found && !v.Bare && (v.Kind != interp.Index || !lacksAnIndex) {
			b.add(b.fromColumn(v, column), b.source.log.Describe())
		}
	}
	return nil
}

// recordAgain gives the command that makes a log with all that the model now needs.
func (b *binder) recordAgain() string {
	var files []string
	for _, o := range b.model.Objects {
		if o.Pos.File != "" && !slices.Contains(files, o.Pos.File) {
			files = append(files, o.Pos.File)
		}
	}
	if len(b.model.All("Building")) == 0 {
		files = slices.Insert(files, 0, "BUILDING.idf")
	}
	return calllog.Command(files, b.contents(), b.source.log.Path())
}

// checkCalls refuses programs that a log would never call, and says what else keeps a replay from EnergyPlus's own answers.
func (b *binder) checkCalls() error {
	hasComponents := b.program.RunsAt(interp.UserDefinedComponentModel)
	if b.source.kind != isCallLog {
		if hasComponents {
			b.warn("the programs of user-defined components run once a timestep here, and many times in EnergyPlus. A call log has each of those calls.")
		}
		return nil
	}
	for _, cause := range setup.Departures(b.program) {
		b.note("The replay can differ from EnergyPlus's own run: " + cause + ".")
	}
	contents := b.contents()
	if contents == nil {
		b.awaited = b.pointsWithPrograms()
		return nil
	}
	var lines []string
	for _, manager := range ems.Of(b.program).Managers {
		point := interp.CallingPoint(manager.Point)
		isThisOne := func(name string) bool { return strings.EqualFold(name, manager.Name.Text) }
		if point == interp.UserDefinedComponentModel && !slices.ContainsFunc(contents.Managers, isThisOne) {
			lines = append(lines, fmt.Sprintf("\n  %s: %s, of a user-defined component", manager.Name.Pos, manager.Name.Text))
		}
	}
	for _, point := range b.pointsWithPrograms() {
		if point != interp.UserDefinedComponentModel && !slices.Contains(contents.Points, point.String()) {
			first := ems.Of(b.program).Routines[ems.Of(b.program).Calls[point][0]].Name
			lines = append(lines, fmt.Sprintf("\n  %s: %s, at %s", first.Pos, first.Text, point))
		}
	}
	if len(lines) > 0 {
		return fmt.Errorf("%s has no calls for these, so they would never run:%s\n\nRecord it again:\n  %s", b.source.log.Describe(), strings.Join(lines, ""), b.recordAgain())
	}
	return nil
}

// pointsWithPrograms leaves out the one-off points, which a machine runs when it starts.
func (b *binder) pointsWithPrograms() (points []interp.CallingPoint) {
	for point := interp.BeginNewEnvironment; point <= interp.EndOfZoneTimestepAfterZoneReporting; point++ {
		if b.program.RunsAt(point) {
			points = append(points, point)
		}
	}
	return points
}

// compareWithLogged says how the model differs from the recorded one, and takes from the log what still holds.
func (b *binder) compareWithLogged() {
	contents := b.contents()
	if contents == nil {
		return
	}
	building, isEdited := contents.Model.Compare(calllog.Fingerprint(b.model))
	if len(building) > 0 && len(b.model.All("Building")) > 0 {
		b.warn(fmt.Sprintf("the building has changed since the call log was recorded (its %s objects), and the sensors are still those of the old one. Record it again:\n  %s",
			words.List(b.typesAsWritten(building)), b.recordAgain()))
	}
	isEdited = isEdited || ems.Of(b.program).Guide || ems.Of(b.program).HasParams || len(b.options.Set) > 0 || b.options.Bind != ""
	b.setUp = &interp.SetUp{IsComplete: contents.SetUpIsComplete && !isEdited}
	wasSet := map[string]bool{}
	for _, name := range contents.SetUp {
		wasSet[name] = true
	}
	for _, v := range b.variables {
		if wasSet[calllog.NameOf(v)] {
			b.setUp.Set = append(b.setUp.Set, v.Var)
		}
	}
	if isEdited { // otherwise they are bound to agree, and their columns need not be read
		b.compareActuators(contents.Actuators)
	}
}

func (b *binder) typesAsWritten(lowerCase []string) []string {
	types := slices.Clone(lowerCase)
	for i, objectType := range types {
		if objects := b.model.All(objectType); len(objects) > 0 {
			types[i] = objects[0].Type
		}
	}
	return types
}

func (b *binder) compareActuators(logged []calllog.Column) {
	unmatched := map[string][]string{} // names, by meaning
	for _, c := range logged {
		unmatched[c.Meanings()[0]] = append(unmatched[c.Meanings()[0]], c.Name)
	}
	for _, v := range b.variables {
		if v.Kind != interp.Actuator {
			continue
		}
		name, meaning := "", calllog.ColumnOf(b.program, v).Meanings()[0]
		if names := unmatched[meaning]; len(names) > 0 {
			name, unmatched[meaning] = names[0], names[1:]
		}
		if b.source.log.Compare(name) {
			b.recorded = append(b.recorded, Recorded{Var: v.Var, Source: b.source.log.Describe()})
		}
	}
	if gone := slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(unmatched))...))); len(gone) > 0 {
		b.warn(fmt.Sprintf("the recorded building answered to %s, which this model has no actuator for. The replay is open loop: its sensors still show that.", words.List(gone)))
	}
}

// lagInCalls makes a supply that a log's calls do not have show a timestep's value only from its calling point on.
func lagInCalls(s supply) supply {
	current, shown := s, 0.0
	s.compute = func(row *recording.Row) (_ float64, err error) {
		if row.Point == interp.BeginNewEnvironment {
			shown = 0
		} else if row.Point >= current.CurrentFrom {
			shown, err = current.value(row)
		}
		return shown, err
	}
	return s
}
