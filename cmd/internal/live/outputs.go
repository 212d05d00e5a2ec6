package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/cmd/internal/names/exact"
	"github.com/erlrun/erlrun/internal/recorded/calllog"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
)

// findOutputs asks EnergyPlus for the keys of the variables that a user wants logged, since only it knows them.
// What the programs' own sensors read is logged twice, so that every key has a column of one pattern.
func (s *Study) findOutputs(ctx context.Context, wanted []string) (columns []calllog.Column, err error) {
	if len(wanted) == 0 {
		return nil, nil
	}
	c := s.copy.Clone()
	c.RemoveReports()
	c.Add("Output:VariableDictionary", "Regular")
	for _, name := range wanted {
		if strings.ContainsAny(name, ",;!") || strings.TrimSpace(name) == "" {
			return nil, fmt.Errorf("--also %q: name one variable, as in --also \"Zone Mean Air Temperature\", and repeat the flag for more", name)
		}
		_, variable := cutKey(name)
		c.Add("Output:Variable", "*", variable, "Timestep")
		c.Add("Output:Meter", name, "Timestep")
	}
	err = s.probe(ctx, c, func(dir string) error {
		series, _ := exact.Reported(filepath.Join(dir, "eplusout.eso")) // EnergyPlus writes none where it has nothing to report
		for _, name := range wanted {
			found := matchOutputs(name, series)
			if len(found) == 0 {
				listed, _ := exact.Read(dir) // only for a suggestion
				return explainUnknown(name, series, listed.Entries)
			}
			for _, column := range found {
				if !slices.ContainsFunc(columns, func(c calllog.Column) bool { return c.Name == column.Name }) {
					columns = append(columns, column)
				}
			}
		}
		return nil
	})
	return columns, err
}

// cutKey cuts at the last colon, since a key may have colons of its own.
func cutKey(name string) (key, variable string) {
	at := strings.LastIndex(name, ":")
	return strings.TrimSpace(name[:max(at, 0)]), strings.TrimSpace(name[at+1:])
}

func matchOutputs(name string, series []names.Entry) (found []calllog.Column) {
	key, variable := cutKey(name)
	isFirst := true
	for _, s := range series {
		column := calllog.Column{Name: strings.TrimPrefix(s.Key+":"+s.Type, ":"), Kind: interp.Sensor.String(), Key: s.Key, Type: s.Type}
		isVariable := s.Key != "" && strings.EqualFold(s.Type, variable)
		if isVariable {
			column.IsFirstKey, isFirst = isFirst, false
		}
		if strings.EqualFold(column.Name, name) || isVariable && (key == "" || key == "*" || strings.EqualFold(key, s.Key)) {
			found = append(found, column)
		}
	}
	return found
}

func explainUnknown(name string, series, listed []names.Entry) error {
	key, variable := cutKey(name)
	var keys, types []string
	for _, s := range series {
		if strings.EqualFold(s.Type, variable) {
			keys = append(keys, s.Key)
		}
	}
	if len(keys) > 0 {
		return fmt.Errorf("--also %s: that variable has no key %s. Its keys are %s", name, key, words.List(keys))
	}
	for _, l := range listed {
		types = append(types, l.Type)
	}
	hint := cmp.Or(words.DidYouMean(name, types), words.DidYouMean(variable, types))
	return errors.New(strings.TrimSpace(fmt.Sprintf("--also %s: EnergyPlus has no such variable or meter in this model. %s", name, hint)))
}
