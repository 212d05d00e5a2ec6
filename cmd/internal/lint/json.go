package lint

import (
	"encoding/json"
	"io"
)

type jsonReport struct {
	Counts   Counts        `json:"counts"`
	Findings []jsonFinding `json:"findings"`
}

type jsonFinding struct {
	File      string    `json:"file"`
	Line      int       `json:"line"`
	Column    int       `json:"column"`
	EndLine   int       `json:"end_line"`
	EndColumn int       `json:"end_column"`
	Program   string    `json:"program"`
	Severity  Severity  `json:"severity"`
	Code      string    `json:"code"`
	Message   string    `json:"message"`
	Fix       string    `json:"fix"`
	Edit      *jsonEdit `json:"edit,omitempty"`
}

type jsonEdit struct {
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"end_line"`
	EndColumn int    `json:"end_column"`
	Text      string `json:"text"`
}

// WriteJSON writes a report for other software to read.
func (r Report) WriteJSON(w io.Writer) error {
	report := jsonReport{Counts: r.Counts, Findings: []jsonFinding{}}
	for _, f := range r.Findings {
		finding := jsonFinding{f.Pos.File, f.Pos.Line, f.Pos.Column, f.Pos.Line, f.EndColumn(), f.Program, f.Severity, f.Code, f.Message, f.Fix, nil}
		if change := f.Change(); change != nil {
			finding.Edit = &jsonEdit{f.Pos.Line, change.Column, f.Pos.Line, change.EndColumn, change.Text}
		}
		report.Findings = append(report.Findings, finding)
	}
	return indented(w).Encode(report)
}

func indented(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder
}
