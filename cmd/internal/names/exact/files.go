// Package exact reads the lists of names that EnergyPlus itself writes, and keeps them for the next time.
package exact

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

// AnyKey is the key of an entry whose source does not list the keys.
const AnyKey = "*"

const howToList = `Add "Output:VariableDictionary, IDF;" and "Output:EnergyManagementSystem, Verbose, Verbose, None;" to the model, and simulate it`

var dictionaryName = pattern.Lazy(`(?i)\.(edd|rdd|mdd)(\.gz)?$`)

// Read gives what an earlier run listed in its .edd, .rdd and .mdd. A path is such a file, or their folder.
func Read(paths ...string) (names.List, error) {
	list := names.List{Exact: map[names.Kind]bool{}}
	var sources []string
	for _, path := range paths {
		files, err := filesAt(path)
		if err != nil {
			return list, err
		}
		before := len(list.Entries)
		for _, file := range files {
			entries, err := readDictionary(file)
			if err != nil {
				return list, err
			}
			if len(entries) > 0 {
				sources = append(sources, file)
			}
			list.Entries = append(list.Entries, entries...)
		}
		if len(list.Entries) == before {
			return list, fmt.Errorf("%s: this has no full list of names, as an .rdd, .mdd or .edd can.\n%s", path, howToList)
		}
	}
	for _, e := range list.Entries {
		list.Exact[e.Kind] = true
	}
	list.Entries = distinct(list.Entries)
	list.Source = words.List(sources)
	return list, nil
}

func filesAt(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, textfile.Explain(path, err)
	}
	if !info.IsDir() {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, textfile.Explain(path, err)
	}
	var files []string
	byExtension := map[string]string{}
	for _, entry := range entries {
		parts := dictionaryName().FindStringSubmatch(entry.Name())
		if parts == nil {
			continue
		}
		extension := strings.ToLower(parts[1])
		if other, found := byExtension[extension]; found {
			return nil, fmt.Errorf("%s: %s and %s may be of different models. Name the files of one run", path, other, entry.Name())
		}
		byExtension[extension] = entry.Name()
		files = append(files, filepath.Join(path, entry.Name()))
	}
	return files, nil
}

// forms are the lines that name something. The groups are named after the fields of an entry.
var forms = []struct {
	kind names.Kind
	line func() *regexp.Regexp
}{
	{names.Variable, pattern.Lazy(`^Output:Variable,\*,(?P<type>[^,]+),\w+; *!-[^[]*\[(?P<unit>.*)\]`)},
	{names.Meter, pattern.Lazy(`^Output:Meter,(?P<type>[^,]+),\w+; *!-[^[]*\[(?P<unit>.*)\]`)},
	{names.Meter, pattern.Lazy(`^Zone,Meter,(?P<type>.+) \[(?P<unit>.*)\]`)},
	{names.Variable, pattern.Lazy(`^(?:Zone|HVAC|System),(?:Average|Sum),(?P<type>.+) \[(?P<unit>.*)\]`)},
	{names.Actuator, pattern.Lazy(`^EnergyManagementSystem:Actuator Available,(?P<key>[^,]*),(?P<type>[^,]+),(?P<control>[^,]+),(?P<unit>.*)`)},
	{names.Internal, pattern.Lazy(`^EnergyManagementSystem:InternalVariable Available,(?P<key>[^,]*),(?P<type>[^,]+),?(?P<unit>.*)`)},
}

func readDictionary(path string) (entries []names.Entry, err error) {
	err = eachLine(path, func(line []byte) bool {
		for _, form := range forms {
			e, found := match(form.line(), line)
			if !found {
				continue
			}
			e.Kind = form.kind
			if e.Kind == names.Variable {
				e.Key = AnyKey
			}
			// EnergyPlus's short list of actuators, without keys, leaves out some that exist.
			if e.Kind != names.Actuator || e.Key != AnyKey {
				entries = append(entries, e)
			}
			break
		}
		return true
	})
	return entries, err
}

var seriesLine = pattern.Lazy(`^\d+,1,(?:(?P<key>[^,]*),)?(?P<type>[^,]*) \[(?P<unit>.*)\] !TimeStep`)

// Reported gives the variables and meters that an .eso reports at each timestep, in its order. Only there are the keys.
func Reported(path string) (entries []names.Entry, err error) {
	err = eachLine(path, func(line []byte) bool {
		if e, found := match(seriesLine(), line); found {
			e.Kind = names.Variable
			if e.Key == "" {
				e.Kind = names.Meter
			}
			entries = append(entries, e)
		}
		return string(line) != "End of Data Dictionary"
	})
	return distinct(entries), err
}

func match(pattern *regexp.Regexp, line []byte) (names.Entry, bool) {
	groups := pattern.FindSubmatch(line)
	if groups == nil {
		return names.Entry{}, false
	}
	group := func(name string) string {
		if i := pattern.SubexpIndex(name); i >= 0 {
			return strings.TrimSpace(string(groups[i]))
		}
		return ""
	}
	return names.Entry{Key: group("key"), Type: group("type"), Control: group("control"), Unit: strings.Trim(group("unit"), "[] ")}, true
}

// eachLine reads until visit gives false.
func eachLine(path string, visit func(line []byte) bool) error {
	file, err := textfile.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	for lines := textfile.NewLines(path, file); ; {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil || !visit(line) {
			return err
		}
	}
}

func distinct(entries []names.Entry) []names.Entry {
	seen := map[names.Entry]bool{}
	return slices.DeleteFunc(entries, func(e names.Entry) bool {
		isRepeat := seen[e]
		seen[e] = true
		return isRepeat
	})
}
