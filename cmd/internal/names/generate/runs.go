package main

import (
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names/keys"
	"github.com/erlrun/erlrun/model"
)

// everyRun counts the runs, among the classes.
const everyRun = ""

var (
	reported = regexp.MustCompile(`^\d+,\d+,([^,]*),(.*) \[(.*)\] !RunPeriod`)
	// added matches the few keys that EnergyPlus adds to a class whose other keys are the names of objects.
	added    = regexp.MustCompile(`^[!~]|NODE-Space`)
	fixedKey = regexp.MustCompile(`(?i)^(Environment|Whole Building|Site|SimHVAC|Simulation|Facility|SimAir|ManageDemand|RoofIrrigation|ManageSurfaceHeatBalance)$`)
)

// sighting is a name with one of its keys, and every class that has an object of that name.
type sighting struct {
	fact   *fact
	owners []string
	weight []float64 // of one object among those of each class, in its run
}

func (k *knowledge) learnFromRuns(examples, kept string) error {
	paths, err := filepath.Glob(filepath.Join(examples, "*.idf"))
	if err != nil {
		return err
	}
	var ambiguous []sighting
	for _, path := range paths {
		dictionary, _ := os.ReadFile(keptFile(kept, path))
		if len(dictionary) == 0 {
			continue
		}
		m, err := model.Load(path)
		if err != nil {
			return err
		}
		for _, s := range k.sightings(keys.Of(m, k.classes), string(dictionary)) {
			if slices.ContainsFunc(s.owners, func(owner string) bool { return keys.Base(owner) != keys.Base(s.owners[0]) }) {
				ambiguous = append(ambiguous, s)
			} else {
				s.credit()
			}
		}
	}
	// Where objects share a name, the credit goes to a class that was seen to offer the name alone, or else to all.
	for i, s := range ambiguous {
		if slices.ContainsFunc(s.owners, func(owner string) bool { return s.fact.share[owner] > 0 }) {
			for j, owner := range s.owners {
				if s.fact.share[owner] == 0 {
					ambiguous[i].weight[j] = 0
				}
			}
		}
	}
	for _, s := range ambiguous {
		s.credit()
	}
	return nil
}

func (s sighting) credit() {
	for i, owner := range s.owners {
		if s.weight[i] > 0 {
			s.fact.share[owner] += s.weight[i]
		}
	}
}

func (k *knowledge) sightings(index *keys.Index, dictionary string) []sighting {
	objects := map[string]float64{}
	for _, key := range index.All {
		if !key.Doubtful {
			objects[key.Class]++
		}
	}
	k.runs[everyRun]++
	for class := range objects {
		k.runs[class]++
	}
	var all []sighting
	for line := range strings.Lines(dictionary) {
		f, key := k.parse(strings.TrimSpace(line))
		if key == "" || added.MatchString(key) {
			continue
		}
		const slight = 1e-9 // shows that a class can offer a name, and not that it usually does
		s := sighting{fact: f}
		for _, found := range index.Find(key) {
			s.owners = append(s.owners, found.Class)
			s.weight = append(s.weight, 1/max(objects[found.Class], 1))
		}
		origin := index.Origin(key)
		switch {
		case fixedKey.MatchString(key) && (s.owners == nil || key != strings.ToUpper(key)):
			s.owners, s.weight = []string{"=" + key}, []float64{1}
		case s.owners != nil:
		case origin != nil:
			s.owners, s.weight = []string{origin[0].Class}, []float64{slight}
		default:
			if f.share["*"] == 0 {
				log.Printf("no object is named %s, for %s %s", key, f.typeName, f.control)
			}
			f.share["*"] = 1
			continue
		}
		all = append(all, s)
	}
	return all
}

// parse reads a line of an .rdd, .edd or .eso file. The first has no key.
func (k *knowledge) parse(line string) (f *fact, key string) {
	cells := strings.Split(line, ",")
	unit := strings.Trim(line[strings.LastIndex(line, "[")+1:], "[] ")
	if !strings.Contains(cells[len(cells)-1], "[") {
		unit = strings.TrimSpace(cells[len(cells)-1])
	}
	switch cells[0] {
	case "Output:Variable":
		return k.fact(name{"variable", cells[2], ""}, unit), ""
	case "EnergyManagementSystem:Actuator Available":
		return k.fact(name{"actuator", cells[2], cells[3]}, unit), cells[1]
	case "EnergyManagementSystem:InternalVariable Available":
		return k.fact(name{"internal", cells[2], ""}, unit), cells[1]
	}
	if match := reported.FindStringSubmatch(line); match != nil {
		return k.fact(name{"variable", match[2], ""}, match[3]), match[1]
	}
	return nil, ""
}
