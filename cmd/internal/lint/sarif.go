package lint

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
)

type sarifLog struct {
	Schema  string     `json:"$schema"`
	Version string     `json:"version"`
	Runs    []sarifRun `json:"runs"`
}

type sarifRun struct {
	Tool struct {
		Driver struct {
			Name    string      `json:"name"`
			Version string      `json:"version"`
			Rules   []sarifRule `json:"rules"`
		} `json:"driver"`
	} `json:"tool"`
	ColumnKind string        `json:"columnKind"`
	Results    []sarifResult `json:"results"`
}

type sarifRule struct {
	ID               string    `json:"id"`
	ShortDescription sarifText `json:"shortDescription"`
}

type sarifText struct {
	Text string `json:"text"`
}

type sarifResult struct {
	RuleID    string          `json:"ruleId"`
	Level     Severity        `json:"level"`
	Message   sarifText       `json:"message"`
	Locations []sarifLocation `json:"locations"`
	Fixes     []sarifFix      `json:"fixes,omitempty"`
}

type sarifLocation struct {
	PhysicalLocation struct {
		Artifact sarifArtifact `json:"artifactLocation"`
		Region   sarifRegion   `json:"region"`
	} `json:"physicalLocation"`
}

type sarifArtifact struct {
	URI string `json:"uri"`
}

type sarifRegion struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn,omitempty"`
	EndColumn   int `json:"endColumn,omitempty"`
}

type sarifFix struct {
	Changes []sarifChange `json:"artifactChanges"`
}

type sarifChange struct {
	Artifact     sarifArtifact      `json:"artifactLocation"`
	Replacements []sarifReplacement `json:"replacements"`
}

type sarifReplacement struct {
	Deleted  sarifRegion `json:"deletedRegion"`
	Inserted sarifText   `json:"insertedContent"`
}

// sarifPlain keeps a user's brackets from becoming a link, and braces from becoming a placeholder.
var sarifPlain = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

// WriteSARIF writes a report in SARIF 2.1.0, for editors and code review.
func (r Report) WriteSARIF(w io.Writer, version string) error {
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	driver := &run.Tool.Driver
	driver.Name, driver.Version = "erlrun", version
	for _, rule := range Rules {
		driver.Rules = append(driver.Rules, sarifRule{rule.Code, sarifText{rule.Summary}})
	}
	for _, f := range r.Findings {
		if !slices.ContainsFunc(driver.Rules, func(rule sarifRule) bool { return rule.ID == f.Code }) {
			driver.Rules = append(driver.Rules, sarifRule{f.Code, sarifText{"The model cannot be loaded"}})
		}
		var at sarifLocation
		file := sarifArtifact{fileURI(f.Pos.File)}
		at.PhysicalLocation.Artifact = file
		at.PhysicalLocation.Region = sarifRegion{max(f.Pos.Line, 1), f.Pos.Column, f.EndColumn()}
		message := sarifText{sarifPlain.Replace(strings.TrimSpace(f.Message + ". " + f.Fix))}
		result := sarifResult{f.Code, f.Severity, message, []sarifLocation{at}, nil}
		if change := f.Change(); change != nil {
			replacement := sarifReplacement{sarifRegion{f.Pos.Line, change.Column, change.EndColumn}, sarifText{change.Text}}
			result.Fixes = []sarifFix{{[]sarifChange{{file, []sarifReplacement{replacement}}}}}
		}
		run.Results = append(run.Results, result)
	}
	return indented(w).Encode(sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}})
}

func fileURI(path string) string {
	address := url.URL{Path: filepath.ToSlash(path)}
	if filepath.IsAbs(path) {
		address.Scheme = "file"
		address.Path = "/" + strings.TrimPrefix(address.Path, "/")
	}
	return address.String()
}
