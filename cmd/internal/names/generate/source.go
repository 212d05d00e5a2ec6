package main

import (
	"encoding/csv"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names/keys"
)

var (
	iddClass  = regexp.MustCompile(`(?m)^([A-Z][\w:-]+),\s*$`)
	iddField  = regexp.MustCompile(`(?m)^\s*[AN]\d+\s*[,;]`)
	nodeField = regexp.MustCompile(`\\type node|\\field .*Node( \d+)? (or NodeList )?Name`)
	nameField = regexp.MustCompile(`\\field .*Name\s`)
)

// isName tells an object's own name from that of another object.
func isName(field string) bool {
	refers := strings.Contains(field, `\object-list`) || nodeField.MatchString(field)
	return strings.Contains(field, `\field Name`) || strings.Contains(field, `\reference`) || nameField.MatchString(field) && !refers
}

func readIDD(install string) (map[string]keys.Class, error) {
	const mostFields = 60 // past this an extensible object repeats what others say
	text, err := os.ReadFile(filepath.Join(install, "Energy+.idd"))
	classes := map[string]keys.Class{}
	bodies := iddClass.Split(string(text), -1)[1:]
	for i, match := range iddClass.FindAllStringSubmatch(string(text), -1) {
		fields := iddField.Split(bodies[i], -1)[1:]
		class := keys.Class{Name: match[1], Unnamed: len(fields) == 0 || !isName(fields[0])}
		for j, field := range fields[:min(len(fields), mostFields)] {
			isOwnNode := class.Name == "OutdoorAir:Node" && j == 0
			if isOwnNode || nodeField.MatchString(field) && !strings.Contains(field, `\object-list`) {
				class.Nodes = append(class.Nodes, j)
			}
		}
		classes[strings.ToUpper(class.Name)] = class
	}
	return classes, err
}

// variable is the C++ expressions that give an output variable its name and unit.
type variable struct{ expression, unit string }

func listedVariables(install string) ([]variable, error) {
	text, err := os.ReadFile(filepath.Join(install, "SetupOutputVariables.csv"))
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(strings.NewReader(string(text)))
	reader.FieldsPerRecord = -1
	records, err := reader.ReadAll()
	var all []variable
	for _, record := range records[min(1, len(records)):] {
		all = append(all, variable{record[1], record[2]})
	}
	return all, err
}

var unitSpelling = strings.NewReplacer("Constant::Units::", "", "None", "", "Perc", "%", "_", "/")

func (k *knowledge) learnVariable(v variable) []*fact {
	unit := ""
	if strings.HasPrefix(v.unit, "Constant::Units::") {
		unit = unitSpelling.Replace(v.unit)
	}
	var all []*fact
	for _, text := range spellings(v.expression) {
		all = append(all, k.fact(name{"variable", text, ""}, unit))
	}
	return all
}

var (
	setUp    = regexp.MustCompile(`Setup(OutputVariable|EMSActuator|EMSInternalVariable)\(\s*state,([^;]*)\);`)
	advanced = regexp.MustCompile(`(?m)^( *)if \([^\n!]*DisplayAdvancedReportVariables\) \{`)
)

func (k *knowledge) learnFromSource(folder string) error {
	return filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".cc" {
			return err
		}
		bytes, err := os.ReadFile(path) //nolint:gosec // the folder is the developer's own
		text := string(bytes)
		k.learnCalls(text)
		for _, at := range advanced.FindAllStringSubmatchIndex(text, -1) {
			block, _, _ := strings.Cut(text[at[1]:], "\n"+text[at[2]:at[3]]+"}")
			for _, f := range k.learnCalls(block) {
				f.isAdvanced = true
			}
		}
		return err
	})
}

// learnCalls reads the calls that register names, and gives the output variables among them.
func (k *knowledge) learnCalls(text string) (variables []*fact) {
	for _, call := range setUp.FindAllStringSubmatch(text, -1) {
		operands := split(call[2], ',')
		unit := func(i int) string { return strings.Trim(operands[i], `"[] `) }
		switch call[1] {
		case "OutputVariable":
			variables = append(variables, k.learnVariable(variable{operands[0], operands[1]})...)
		case "EMSInternalVariable":
			for _, dataType := range spellings(operands[0]) {
				k.fact(name{"internal", dataType, ""}, unit(2))
			}
		default:
			for _, component := range spellings(operands[0]) {
				for _, control := range spellings(operands[2]) {
					k.fact(name{"actuator", component, control}, unit(3))
				}
			}
		}
	}
	return variables
}

// split cuts C++ at a separator, outside strings and brackets.
func split(text string, separator rune) []string {
	var parts []string
	depth, start, inString := 0, 0, false
	for i, r := range text {
		switch {
		case r == '"':
			inString = !inString
		case inString:
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case r == separator && depth == 0:
			parts = append(parts, strings.TrimSpace(text[start:i]))
			start = i + 1
		}
	}
	return append(parts, strings.TrimSpace(text[start:]))
}

var (
	formatCall = regexp.MustCompile(`(?s)^(?:\w+::)?format\((.*)\)$`)
	isFuel     = regexp.MustCompile(`(?i)fuel`)
	isNumber   = regexp.MustCompile(`(?i)^(\w|.*(num|index|idx|node|cell|lay|layer|loop|loopStr)(\s*\+ 1)?\)?)$`)
)

// spellings gives the names or patterns that a C++ expression can give, or none if it tells nothing.
func spellings(expression string) []string {
	text := pattern(expression)
	if text == "{n}" || strings.HasPrefix(text, "{}") {
		log.Println("passed over:", expression)
		return nil
	}
	if rest, found := strings.CutPrefix(text, "{zone}"); found {
		return []string{"Zone" + rest, "Space" + rest}
	}
	return []string{text}
}

func pattern(expression string) string {
	if call := formatCall.FindStringSubmatch(expression); call != nil {
		operands := split(call[1], ',')
		pieces := strings.Split(strings.Trim(operands[0], `"`), "{}")
		for i := 1; i < min(len(pieces), len(operands)); i++ {
			pieces[i] = pattern(operands[i]) + pieces[i]
		}
		return strings.Join(pieces, "")
	}
	terms := split(expression, '+')
	if len(terms) > 1 && strings.Contains(expression, `"`) {
		for i, term := range terms {
			terms[i] = pattern(term)
		}
		return strings.Join(terms, "")
	}
	switch {
	case strings.HasPrefix(expression, `"`):
		return strings.Trim(expression, `"`)
	case expression == "prefix":
		return "{zone}"
	case isFuel.MatchString(expression):
		return "{fuel}"
	case isNumber.MatchString(expression):
		return "{n}"
	}
	return "{}"
}
