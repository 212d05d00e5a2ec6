package live

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/cmd/internal/names/exact"
)

// Names asks EnergyPlus for all that the building offers, with every key, whatever is wrong with the model's Erl.
//
// EnergyPlus tells a variable's keys only if it is asked for the variable by name. So it takes a second
// pass if it turns out to have one that is not among the expected.
func (s *Study) Names(ctx context.Context, expected []string) (names.List, error) {
	building := s.copy.Clone()
	building.RemoveErl()
	building.RemoveReports()
	return exact.Cached(s.contentOf(building), func() (names.List, error) {
		s.log.Info("Asking EnergyPlus for the building's names.")
		building.Hurry()
		list, keyless, err := s.listNames(ctx, building, expected)
		if err == nil && !containsAll(expected, keyless) {
			s.log.Debug(fmt.Sprintf("Asking again, for the keys of %s", strings.Join(keyless, ", ")))
			list, _, err = s.listNames(ctx, building, slices.Concat(expected, keyless))
		}
		return list, err
	})
}

func containsAll(all, some []string) bool {
	return !slices.ContainsFunc(some, func(name string) bool { return !slices.Contains(all, name) })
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

// listNames also gives the variables of which it learnt no key.
func (s *Study) listNames(ctx context.Context, building *modelcopy.Copy, variables []string) (list names.List, keyless []string, err error) {
	c := building.Clone()
	c.Add("Output:VariableDictionary", "Regular")
	c.Add("Output:EnergyManagementSystem", "Verbose", "Verbose", "None")
	for _, variable := range variables {
		if !strings.ContainsAny(variable, ",;!") {
			c.Add("Output:Variable", "*", variable, "Timestep")
		}
	}
	c.Add("Output:Variable", "*", "Site Outdoor Air Drybulb Temperature", "Timestep") // so that there is an .eso
	var series []names.Entry
	err = s.probe(ctx, c, func(dir string) (err error) {
		if list, err = exact.Read(dir); err != nil {
			return errors.New("EnergyPlus listed no names. The model must simulate a design day or a run period")
		}
		series, err = exact.Reported(filepath.Join(dir, "eplusout.eso"))
		return err
	})
	if err != nil {
		return list, nil, err
	}
	hasKeys := map[string]bool{}
	for _, e := range series {
		hasKeys[strings.ToUpper(e.Type)] = true
	}
	for _, e := range list.Entries {
		if e.Kind != names.Variable {
			series = append(series, e)
		} else if !hasKeys[strings.ToUpper(e.Type)] {
			series = append(series, e)
			keyless = append(keyless, e.Type)
		}
	}
	all := map[names.Kind]bool{names.Variable: true, names.Meter: true, names.Actuator: true, names.Internal: true}
	return names.List{Entries: series, Source: "EnergyPlus " + s.library.Version, Exact: all}, keyless, nil
}
