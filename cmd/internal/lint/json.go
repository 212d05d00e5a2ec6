package lint

import (
	"encoding/json"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
)

type jsonReport struct {
	Counts   Counts        `json:"counts"`
	Findings []jsonFinding `json:"findings"`
}

type jsonFinding struct {
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Program  string   `json:"program"`
	Severity Severity `json:"severity"`
	Code     string   `json:"code"`
	Message  string   `json:"message"`
	Fix      string   `json:"fix"`
}

// WriteJSON writes a report for other software to read.
func (r Report) WriteJSON(w io.Writer) error {
	report := jsonReport{Counts: r.Counts, Findings: []jsonFinding{}}
	for _, f := range r.Findings {
		report.Findings = append(report.Findings, jsonFinding{f.Pos.File, f.Pos.Line, f.Pos.Column, f.Program, f.Severity, f.Code, f.Message, f.Fix})
	}
	return indented(w).Encode(report)
}

func indented(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder
}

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
}

type sarifLocation struct {
	PhysicalLocation struct {
		ArtifactLocation struct {
			URI string `json:"uri"`
		} `json:"artifactLocation"`
		Region struct {
			StartLine   int `json:"startLine"`
			StartColumn int `json:"startColumn,omitempty"`
		} `json:"region"`
	} `json:"physicalLocation"`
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
		at.PhysicalLocation.ArtifactLocation.URI = fileURI(f.Pos.File)
		at.PhysicalLocation.Region.StartLine, at.PhysicalLocation.Region.StartColumn = max(f.Pos.Line, 1), f.Pos.Column
		message := sarifText{sarifPlain.Replace(strings.TrimSpace(f.Message + ". " + f.Fix))}
		run.Results = append(run.Results, sarifResult{f.Code, f.Severity, message, []sarifLocation{at}})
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
