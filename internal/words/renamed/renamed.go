// Package renamed knows the output variables, meters and actuator controls that EnergyPlus has renamed since 8.1.
package renamed

import (
	_ "embed"
	"strings"
	"sync"
)

// Change is one renaming. A later version may have changed the new name again.
type Change struct {
	New     string
	Version string // the first with the new name, such as "9.4"
}

//go:embed names.csv
var table string

var changes = sync.OnceValue(func() map[string]Change {
	all := make(map[string]Change, strings.Count(table, "\n"))
	for line := range strings.Lines(table) {
		if !strings.HasPrefix(line, "#") {
			old, rest, _ := strings.Cut(strings.TrimSpace(line), ",")
			renamed, version, _ := strings.Cut(rest, ",")
			all[strings.ToUpper(old)] = Change{New: renamed, Version: version}
		}
	}
	return all
})

func key(name string) string { return strings.ToUpper(strings.Join(strings.Fields(name), " ")) }

// Find gives what became of an old name, in any letter case. A meter is renamed with its fuel.
func Find(old string) (Change, bool) {
	parts := strings.Split(old, ":")
	i := fuelIndex(parts)
	change, found := changes()[key(parts[i])]
	if !found {
		return Change{}, false
	}
	parts[i] = change.New
	change.New = strings.Join(parts, ":")
	return change, true
}

// fuelIndex finds the fuel in Gas:Facility, Heating:Gas or General:Heating:Gas:Zone:Hall.
// The other parts can be the user's own words, which stay.
func fuelIndex(parts []string) int {
	if strings.HasSuffix(key(parts[0]), "EMISSIONS") {
		return 0
	}
	for i, part := range parts[1:] {
		switch key(part) {
		case "FACILITY", "BUILDING", "HVAC", "PLANT", "ZONE", "SPACETYPE":
			return i
		}
	}
	return len(parts) - 1
}
