package model

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words/option"
)

// Limits, far above any real model, that bound the memory a file can claim.
const (
	maxFileSize = 256 << 20
	maxFields   = 8_000_000
)

// Load reads model files and merges them. Any of them may be gzipped.
//
// If the files can be read and their content is at fault, the error is an Errors, and the model
// holds whatever could be understood.
func Load(paths ...string) (*Model, error) {
	merged := &Model{}
	var problems Errors
	for _, path := range paths {
		text, err := textfile.ReadAll(path, maxFileSize)
		if err != nil {
			return nil, err
		}
		m, err := Parse(path, text)
		var found Errors
		if err != nil && !errors.As(err, &found) {
			return nil, err
		}
		problems = append(problems, found...)
		merged.Objects = append(merged.Objects, m.Objects...)
		merged.Warnings = append(merged.Warnings, m.Warnings...)
	}
	if len(problems) > 0 {
		return merged, problems
	}
	return merged, nil
}

// Parse is Load for one text. A name that ends in .erl makes it one bare program of that name;
// any other format is recognised from the content.
func Parse(name, text string) (*Model, error) {
	if strings.TrimSpace(text) == "" {
		return nil, fmt.Errorf("%s: the file is empty", name)
	}
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if strings.Count(text, ",")+strings.Count(text, "\n")+strings.Count(text, ";") > maxFields {
		return nil, fmt.Errorf("%s: the file has more than %d fields and lines, which is the limit", name, maxFields)
	}
	objects, problems, err := read(name, strings.TrimSuffix(text, "\x1a"))
	if err != nil {
		return nil, err
	}
	m := &Model{Objects: objects}
	if slices.ContainsFunc(objects, isOSM) {
		var untranslated Errors
		m, untranslated = translateOSM(objects)
		if len(problems) > 0 { // a syntax error loses objects, so every handle to them would be reported too
			m.Warnings = nil
		} else {
			problems = untranslated
		}
	}
	if len(problems) > 0 {
		return m, problems
	}
	return m, nil
}

func read(name, text string) ([]Object, Errors, error) {
	base := filepath.Base(name)
	if strings.EqualFold(filepath.Ext(base), ".gz") {
		base = base[:len(base)-len(".gz")]
	}
	if extension := filepath.Ext(base); strings.EqualFold(extension, ".erl") {
		return []Object{readErl(name, strings.TrimSuffix(base, extension), text)}, nil, nil
	}
	if start := strings.TrimSpace(text); strings.HasPrefix(start, "{") || strings.HasPrefix(start, "[") {
		return readEpJSON(name, text)
	}
	if strings.HasPrefix(text, "LOCATION,") && strings.Contains(text, "\nDATA PERIODS,") {
		return nil, nil, fmt.Errorf("%s: this is not a model but a weather file, which goes after "+option.Weather, name)
	}
	return readIDF(name, text)
}

func mentionsEMS(text string) bool {
	return strings.Contains(strings.ToLower(text), "energymanagementsystem:")
}

func notAModel(file string) error {
	return fmt.Errorf("%s: this is not a model: it holds no EnergyPlus object. "+
		"A model is an IDF, epJSON or OSM file, or bare statements in a file named *.erl. A recording goes after "+option.Data, file)
}
