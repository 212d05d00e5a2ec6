package main

import (
	"context"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/model"
)

const (
	patience = 15 * time.Second
	// attempts is how many failed models a class is worth.
	attempts = 2
)

var (
	needsOtherTools = regexp.MustCompile(`^(HVACTEMPLATE|PYTHONPLUGIN|EXTERNALINTERFACE|GROUNDHEATTRANSFER|PARAMETRIC)`)
	noPartOfSurvey  = regexp.MustCompile(`^(OUTPUT|ENERGYMANAGEMENTSYSTEM|METER:|RUNPERIOD$|TIMESTEP|VERSION|LIFECYCLE|UTILITYCOST|COMPONENTCOST)`)
	dictionaryLine  = regexp.MustCompile(`(?m)^(Output:Variable,.*|EnergyManagementSystem:\w+ Available,.*|\d+,\d+,.* !RunPeriod.*)$`)
	offeredVariable = regexp.MustCompile(`(?m)^Output:Variable,\*,([^,]+),`)
)

// example is a model that the survey may run.
type example struct {
	path    string
	classes []string
	size    int
}

// survey runs the examples that add the most classes for their size, and keeps each one's dictionaries in kept.
// It goes on from what kept already holds.
func survey(install, examples, kept string, variables map[string]bool) error {
	left, err := readExamples(examples)
	if err != nil {
		return err
	}
	tried := map[string]int{}
	note := func(e example, dictionary []byte) {
		for _, class := range e.classes {
			tried[class]++
			if len(dictionary) > 0 {
				tried[class] = attempts
			}
		}
		addVariables(variables, dictionary)
	}
	left = slices.DeleteFunc(left, func(e example) bool {
		dictionary, err := os.ReadFile(keptFile(kept, e.path))
		if err == nil {
			note(e, dictionary)
		}
		return err == nil
	})
	for {
		i := mostNovel(left, tried)
		if i < 0 {
			return nil
		}
		e := left[i]
		left = slices.Delete(left, i, i+1)
		dictionary, err := simulate(install, e.path, variables)
		// Only a variable that was asked for shows its keys.
		if addVariables(variables, dictionary) {
			dictionary, err = simulate(install, e.path, variables)
		}
		log.Println(filepath.Base(e.path), err)
		note(e, dictionary)
		if err := os.WriteFile(keptFile(kept, e.path), dictionary, 0o600); err != nil {
			return err
		}
	}
}

func keptFile(kept, example string) string {
	return filepath.Join(kept, filepath.Base(example)+".txt")
}

func addVariables(variables map[string]bool, dictionary []byte) (added bool) {
	before := len(variables)
	for _, match := range offeredVariable.FindAllSubmatch(dictionary, -1) {
		variables[string(match[1])] = true
	}
	return len(variables) > before
}

func readExamples(folder string) ([]example, error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.idf"))
	var all []example
	for _, path := range paths {
		m, err := model.Load(path)
		if err != nil {
			continue
		}
		classes := map[string]bool{}
		for _, o := range m.Objects {
			classes[strings.ToUpper(o.Type)] = true
		}
		list := slices.DeleteFunc(slices.Collect(maps.Keys(classes)), noPartOfSurvey.MatchString)
		if !slices.ContainsFunc(list, needsOtherTools.MatchString) {
			all = append(all, example{path, list, len(m.Objects)})
		}
	}
	return all, err
}

func mostNovel(examples []example, tried map[string]int) int {
	const startUp = 400 // what starting EnergyPlus costs, in objects
	best, most := -1, 0.0
	for i, e := range examples {
		novel := 0.0
		for _, class := range e.classes {
			if tried[class] < attempts {
				novel++
			}
		}
		if worth := novel / float64(e.size+startUp); worth > most {
			best, most = i, worth
		}
	}
	return best
}

// simulate gives the lines of a run's output that list what the model offers.
func simulate(install, path string, variables map[string]bool) ([]byte, error) {
	m, err := model.Load(path)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "names")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	input := filepath.Join(folder, "in.idf")
	if err := os.WriteFile(input, []byte(shortened(m, variables)), 0o600); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	weather, _ := filepath.Glob(filepath.Join(install, "WeatherData", "*.epw"))
	arguments := []string{"-D", "-d", folder, input}
	if len(weather) > 0 {
		arguments = append([]string{"-w", weather[0]}, arguments...)
	}
	command := exec.CommandContext(ctx, filepath.Join(install, "energyplus"), arguments...)
	command.Dir = filepath.Dir(path)
	failure := command.Run()

	// A run that fails after set-up has still written its dictionaries.
	var dictionary []byte
	for _, extension := range []string{"rdd", "edd", "eso"} {
		text, _ := os.ReadFile(filepath.Join(folder, "eplusout."+extension))
		lines := dictionaryLine.FindAll(text, -1)
		if len(lines) == 0 {
			return nil, fmt.Errorf("no .%s file: %w", extension, failure)
		}
		for _, line := range lines {
			dictionary = append(append(dictionary, line...), '\n')
		}
	}
	return dictionary, nil
}

// shortened gives a model that does little more than set itself up, and reports every variable once.
func shortened(m *model.Model, variables map[string]bool) string {
	var text strings.Builder
	days := 0
	for _, o := range m.Objects {
		class := strings.ToUpper(o.Type)
		if strings.HasPrefix(class, "SIZINGPERIOD") {
			days++
		}
		if noPartOfSurvey.MatchString(class) || strings.HasPrefix(class, "SIZINGPERIOD") && days > 2 {
			continue
		}
		fields := []string{o.Type}
		for _, f := range o.Fields {
			fields = append(fields, f.Text)
		}
		if class == "BUILDING" {
			const warmUpDays = 7 // the first of their two fields
			padded := slices.Concat(fields, make([]string, warmUpDays))
			fields = slices.Concat(padded[:warmUpDays], []string{"1", "1"})
		}
		text.WriteString(strings.Join(fields, ",\n") + ";\n")
	}
	text.WriteString(`Timestep,2;
Output:VariableDictionary,IDF;
Output:Diagnostics,DisplayAdvancedReportVariables;
Output:EnergyManagementSystem,Verbose,Verbose,None;
EnergyManagementSystem:GlobalVariable,survey;
`)
	for name := range variables {
		text.WriteString("Output:Variable,*," + name + ",RunPeriod;\n")
	}
	return text.String()
}
