package live

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/cmd/internal/names/exact"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/model"
)

// Names asks EnergyPlus for all that the building offers, with every key, whatever is wrong with the model's Erl.
func (s *Study) Names(ctx context.Context) (names.List, error) {
	building := s.copy.Clone()
	building.RemoveErl()
	building.RemoveReports()
	return exact.Cached(s.contentOf(building), func() (names.List, error) {
		s.log.Info("Asking EnergyPlus for the building's names.")
		building.Hurry()
		list, err := s.listTypes(ctx, building.Clone())
		if err == nil {
			list.Entries, err = s.addKeys(ctx, building, list.Entries)
		}
		return list, err
	})
}

// ExplainRefusal adds the user's own lines to a Failure, if EnergyPlus stopped at a wrong name.
func (s *Study) ExplainRefusal(ctx context.Context, err error) {
	var failed *Failure
	if !errors.As(err, &failed) || !strings.Contains(failed.message, "Energy Management System input") {
		return
	}
	known, err := s.Names(ctx)
	if err != nil {
		return // EnergyPlus's own words must do
	}
	var wrong model.Errors
	for _, p := range names.Check(s.model, ems.Of(s.program).Version, &known) {
		wrong = append(wrong, p.Field.Error(0, p.Code, p.Message, p.Fix))
	}
	if len(wrong) > 0 {
		failed.message += "\n" + wrong.Error()
	}
}

// contentOf gives all that can change the list of names.
func (s *Study) contentOf(building *modelcopy.Copy) string {
	content := s.library.Version + "\n" + s.library.Folder + "\n" + building.Content()
	for _, file := range building.Files { // one of shading schedules, for one, has names in it
		if info, err := os.Stat(file); err == nil {
			content += fmt.Sprintln(info.Size(), info.ModTime().UnixNano())
		}
	}
	return content
}

// listTypes gives everything but the keys of variables.
func (s *Study) listTypes(ctx context.Context, c *modelcopy.Copy) (list names.List, err error) {
	c.Add("Output:VariableDictionary", "Regular")
	c.Add("Output:EnergyManagementSystem", "Verbose", "Verbose", "None")
	err = s.probe(ctx, c, func(dir string) (err error) {
		if list, err = exact.Read(dir); err != nil {
			return errors.New("EnergyPlus listed no names. The model must simulate a design day or a run period")
		}
		return nil
	})
	list.Source = "EnergyPlus " + s.library.Version
	list.Exact = map[names.Kind]bool{names.Variable: true, names.Meter: true, names.Actuator: true, names.Internal: true}
	return list, err
}

// addKeys takes a second pass, since EnergyPlus tells a variable's keys only if it is asked for the variable by name.
// One pass that asks for every variable that any building can have takes longer than two.
func (s *Study) addKeys(ctx context.Context, c *modelcopy.Copy, entries []names.Entry) (keyed []names.Entry, err error) {
	for _, e := range entries {
		if e.Kind == names.Variable && !strings.ContainsAny(e.Type, ",;!") {
			c.Add("Output:Variable", "*", e.Type, "Timestep")
		}
	}
	err = s.probe(ctx, c, func(dir string) (err error) {
		keyed, err = exact.Reported(filepath.Join(dir, "eplusout.eso"))
		return err
	})
	hasKeys := map[string]bool{}
	for _, e := range keyed {
		hasKeys[strings.ToUpper(e.Type)] = true
	}
	for _, e := range entries {
		if e.Kind != names.Variable || !hasKeys[strings.ToUpper(e.Type)] {
			keyed = append(keyed, e)
		}
	}
	return keyed, err
}
