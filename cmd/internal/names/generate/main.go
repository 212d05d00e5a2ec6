// Generate writes table.tsv, the facts of package names.
//
//	go run ./generate INSTALL CHECKOUT KEPT > new.tsv && mv new.tsv table.tsv
//
// INSTALL is an EnergyPlus installation, CHECKOUT has its src and testfiles, and KEPT is a folder for the dictionaries of runs.
// The IDD gives the classes. Runs of enough example files to cover most classes show which class each key belongs to.
// SetupOutputVariables.csv and the source add the names that no run showed, and rules.tsv what none of those tell.
//
// A "class" line has a class's traits and the fields that name nodes. A "keys" line holds for the names below it, and lists classes,
// or fixed keys after "=". A "~" marks one that offers the name only sometimes, "?" that the keys are unknown, and "*" that
// EnergyPlus makes them up. In a name, {n} is a number, {fuel} a fuel and {} anything.
package main

import (
	"bufio"
	_ "embed"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names/keys"
)

//go:embed rules.tsv
var rules string

// name is a variable, an actuator or an internal variable, without its key.
type name struct{ kind, typeName, control string }

func (n name) upper() name {
	return name{n.kind, strings.ToUpper(n.typeName), strings.ToUpper(n.control)}
}

// fact is what is known of a name.
type fact struct {
	name
	unit       string
	isAdvanced bool               // only Output:Diagnostics brings it out
	share      map[string]float64 // of the objects of each owner that offer it, summed over the runs
	ruled      []string           // owners from rules.tsv
}

type knowledge struct {
	classes map[string]keys.Class
	facts   map[name]*fact
	runs    map[string]float64 // that had each class
}

func (k *knowledge) fact(n name, unit string) *fact {
	f := k.facts[n.upper()]
	if f == nil {
		f = &fact{name: n, share: map[string]float64{}}
		k.facts[n.upper()] = f
	}
	if f.unit == "" {
		f.unit = unit
	}
	return f
}

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: generate INSTALL CHECKOUT KEPT")
	}
	if err := generate(os.Args[1], os.Args[2], os.Args[3]); err != nil {
		log.Fatal(err)
	}
}

func generate(install, checkout, kept string) error {
	k := &knowledge{facts: map[name]*fact{}, runs: map[string]float64{}}
	examples := filepath.Join(checkout, "testfiles")
	variables, err := listedVariables(install)
	if err != nil {
		return err
	}
	if k.classes, err = readIDD(install); err != nil {
		return err
	}
	asked := map[string]bool{}
	for _, v := range variables {
		asked[v.expression[1:len(v.expression)-1]] = true
	}
	maps.DeleteFunc(asked, func(name string, _ bool) bool { return strings.ContainsAny(name, `",(`) })
	if err := survey(install, examples, kept, asked); err != nil {
		return err
	}
	if err := k.learnFromRuns(examples, kept); err != nil {
		return err
	}
	for _, v := range variables {
		k.learnVariable(v)
	}
	if err := k.learnFromSource(filepath.Join(checkout, "src", "EnergyPlus")); err != nil {
		return err
	}
	k.learnRules()
	return k.write()
}

// learnRules reads lines in the form of the table. Their owners are added to those that the runs showed.
func (k *knowledge) learnRules() {
	var owners []string
	for line := range strings.Lines(rules) {
		cells := append(strings.Split(strings.TrimSpace(line), "\t"), "", "")
		switch cells[0] {
		case "#":
		case "keys":
			owners = cells[1 : len(cells)-2]
		default:
			f := k.fact(name{cells[0], cells[1], cells[2]}, cells[3])
			f.ruled = append(f.ruled, owners...)
		}
	}
}

func (k *knowledge) owners(f *fact) string {
	all := slices.Clone(f.ruled)
	for owner := range f.share {
		base := keys.Base(owner)
		switch {
		case slices.Contains(f.ruled, owner):
		case owner == "*" && f.share[keys.Node] > 0: // the checker allows for nodes in fields that the IDD does not mark
		case owner == "*":
			all = append(all, owner)
		case k.isUsual(f, owner):
			if base == owner || strings.Contains(base, ":") || !k.isUsual(f, base) {
				all = append(all, owner)
			}
		case !k.isUsual(f, base):
			all = append(all, "~"+base)
		}
	}
	if len(all) == 0 {
		return "?"
	}
	slices.Sort(all)
	return strings.Join(slices.Compact(all), "\t")
}

// isUsual reports whether nearly every object of a class offered a name.
func (k *knowledge) isUsual(f *fact, owner string) bool {
	least, runs := 0.9, k.runs[owner]
	if slices.Contains(f.ruled, "~"+keys.Base(owner)) || k.hasBetterRole(f, owner) {
		return false
	}
	switch {
	case strings.HasPrefix(owner, "="):
		least, runs = 0.8, k.runs[everyRun]
	case strings.HasPrefix(owner, "Zone"):
		least = 0.99 // most zones have lights, people and a thermostat all at once
	}
	return !f.isAdvanced && runs > 0 && f.share[owner] >= least*runs
}

// hasBetterRole reports whether another role of zones explains a name in more runs, and as fully.
func (k *knowledge) hasBetterRole(f *fact, owner string) bool {
	for other, share := range f.share {
		if strings.HasPrefix(owner, "Zone/") && strings.HasPrefix(other, "Zone/") && share > f.share[owner] && k.isUsual(f, other) {
			return true
		}
	}
	return false
}

func (k *knowledge) write() error {
	out := bufio.NewWriter(os.Stdout)
	fmt.Fprintln(out, "#\tWritten by ./generate. Do not edit.")
	for _, upper := range slices.Sorted(maps.Keys(k.classes)) {
		class := k.classes[upper]
		traits := strings.Trim(fmt.Sprint(class.Nodes), "[]")
		if class.Unnamed {
			traits += " unnamed"
		}
		if k.runs[class.Name] > 0 {
			traits += " surveyed"
		}
		fmt.Fprintf(out, "class\t%s\t%s\n", class.Name, strings.TrimSpace(traits))
	}
	groups := map[string][]string{}
	for _, f := range k.facts {
		owners := k.owners(f)
		groups[owners] = append(groups[owners], strings.Join([]string{f.kind, f.typeName, f.control, f.unit}, "\t"))
	}
	for _, owners := range slices.Sorted(maps.Keys(groups)) {
		slices.Sort(groups[owners])
		fmt.Fprintf(out, "keys\t%s\n%s\n", owners, strings.Join(groups[owners], "\n"))
	}
	return out.Flush()
}
