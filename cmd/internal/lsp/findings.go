package lsp

import (
	"fmt"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/erlrun/erlrun/cmd/internal/indent"
	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

const publish = "textDocument/publishDiagnostics"

var severities = map[lint.Severity]protocol.DiagnosticSeverity{
	lint.Error: protocol.DiagnosticSeverityError, lint.Warning: protocol.DiagnosticSeverityWarning, lint.Note: protocol.DiagnosticSeverityInformation,
}

// wording speaks of options as the editor's settings.
var wording = option.Wording{Spell: func(name, value string) string {
	return strings.TrimSuffix("the setting erlrun."+strings.Replace(name, "-version", "Version", 1)+" = "+value, " = ")
}}

// publishAll sends the findings of each file that has been analysed anew.
func (s *server) publishAll() {
	fault := s.guarded(func() {
		for _, d := range s.documents {
			a := s.analyse(d)
			if a.isPublished {
				continue
			}
			a.isPublished = true
			diagnostics := []protocol.Diagnostic{}
			for _, f := range a.Findings {
				diagnostics = append(diagnostics, d.diagnostic(f))
			}
			s.notify(publish, encoded(protocol.PublishDiagnosticsParams{URI: d.uri, Version: protocol.NewOptional(d.version), Diagnostics: diagnostics}))
		}
	})
	if fault != nil {
		s.warn(fault.Error())
	}
}

var typeAhead = pattern.Lazy(`^[A-Za-z][\w:]*`)

func (d *document) diagnostic(f lint.Finding) protocol.Diagnostic {
	column, end := f.Pos.Column, f.EndColumn()
	if typeName := typeAhead().FindString(d.text[d.offset(d.position(f.Pos.Line, column)):]); end <= column && typeName != "" {
		end = column + len(typeName) // a field is missing from this object
	} else if end <= column { // something is missing here, so underline what comes before
		column, end = max(column-1, 1), max(column, 2)
	}
	return protocol.Diagnostic{
		Range: d.span(f.Pos.Line, column, end), Severity: severities[f.Severity], Code: protocol.String(f.Code), Source: protocol.NewOptional("erlrun"),
		Message: protocol.String(wording.Reword(strings.TrimSpace(f.Message + ".\n" + f.Fix))),
	}
}

func (s *server) codeActions(p *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	d, a, err := s.open(p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	actions := []protocol.CodeAction{}
	for _, f := range a.Findings {
		change, line := f.Change(), uint32(f.Pos.Line-1)
		if change == nil || line < p.Range.Start.Line || line > p.Range.End.Line {
			continue
		}
		edit := protocol.TextEdit{Range: d.span(f.Pos.Line, change.Column, change.EndColumn), NewText: change.Text}
		actions = append(actions, protocol.CodeAction{
			Title: title(f.Text[f.Edit.Start:f.Edit.End], change.Text), Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(true),
			Diagnostics: []protocol.Diagnostic{d.diagnostic(f)}, Edit: &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{d.uri: {edit}}},
		})
	}
	return actions, nil
}

func title(old, text string) string {
	switch {
	case old == "":
		return fmt.Sprintf("Insert %q", text)
	case text == "":
		return fmt.Sprintf("Delete %q", old)
	}
	return fmt.Sprintf("Change to %q", text)
}

func (s *server) format(p *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	d, _, err := s.open(p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	edits := []protocol.TextEdit{}
	changes, _ := indent.Changes(d.path, d.text) // the findings say what is wrong, and saving must not be held up
	for _, c := range changes {
		edits = append(edits, protocol.TextEdit{Range: d.span(c.Line, 1, 1+len(c.Old)), NewText: c.New})
	}
	return edits, nil
}
