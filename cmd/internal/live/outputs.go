package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/calllog"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
)

var (
	reportedSeries = regexp.MustCompile(`(?m)^\d+,1,(?:([^,\n]*),)?([^,\n]*) \[.*\] !TimeStep`)
	listedName     = regexp.MustCompile(`(?m)^[^,\n]*,[^,\n]*,([^,\n]*) \[`)
)

// findOutputs asks EnergyPlus for the keys of the variables that a user wants logged, since only it knows them.
// What the programs' own sensors read is logged twice, so that every key has a column of one pattern.
func (s *Study) findOutputs(ctx context.Context, wanted []string) (columns []calllog.Column, err error) {
	if len(wanted) == 0 {
		return nil, nil
	}
	objects := [][]string{{"Output:VariableDictionary", "Regular"}}
	for _, name := range wanted {
		if strings.ContainsAny(name, ",;!") || strings.TrimSpace(name) == "" {
			return nil, fmt.Errorf("--also %q: name one variable, as in --also \"Zone Mean Air Temperature\", and repeat the flag for more", name)
		}
		_, variable := cutKey(name)
		objects = append(objects, []string{"Output:Variable", "*", variable, "Timestep"}, []string{"Output:Meter", name, "Timestep"})
	}
	err = s.Probe(ctx, objects, func(dir string) error {
		read := func(name string) string {
			text, _ := textfile.ReadAll(filepath.Join(dir, name), 1<<30) // EnergyPlus writes none where it has nothing to list
			return text
		}
		series := reportedSeries.FindAllStringSubmatch(read("eplusout.eso"), -1)
		for _, name := range wanted {
			found := matchOutputs(name, series)
			if len(found) == 0 {
				return explainUnknown(name, series, listedName.FindAllStringSubmatch(read("eplusout.rdd")+read("eplusout.mdd"), -1))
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

func matchOutputs(name string, series [][]string) (found []calllog.Column) {
	key, variable := cutKey(name)
	isFirst := true
	for _, s := range series {
		column := calllog.Column{Name: strings.TrimPrefix(s[1]+":"+s[2], ":"), Kind: interp.Sensor.String(), Key: s[1], Type: s[2]}
		isVariable := s[1] != "" && strings.EqualFold(s[2], variable)
		if isVariable {
			column.IsFirstKey, isFirst = isFirst, false
		}
		if strings.EqualFold(column.Name, name) || isVariable && (key == "" || key == "*" || strings.EqualFold(key, s[1])) {
			found = append(found, column)
		}
	}
	return found
}

func explainUnknown(name string, series, listed [][]string) error {
	key, variable := cutKey(name)
	var keys, names []string
	for _, s := range series {
		if strings.EqualFold(s[2], variable) {
			keys = append(keys, s[1])
		}
	}
	if len(keys) > 0 {
		return fmt.Errorf("--also %s: that variable has no key %s. Its keys are %s", name, key, words.List(keys))
	}
	for _, l := range listed {
		names = append(names, l[1])
	}
	hint := cmp.Or(words.DidYouMean(name, names), words.DidYouMean(variable, names))
	return errors.New(strings.TrimSpace(fmt.Sprintf("--also %s: EnergyPlus has no such variable or meter in this model. %s", name, hint)))
}
