package lsp

import (
	"net/url"
	"path/filepath"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// document is one file's text. The protocol counts lines from 0, and columns from 0 in UTF-16. A model counts both from 1, and columns in characters.
type document struct {
	uri      uri.URI
	path     string
	version  int32
	modified time.Time // of a file that was read from disk

	text   string
	starts []int // of its lines

	parsed   *parsed   // nil until it is needed
	analysis *analysis // likewise
}

var windowsDrive = pattern.Lazy(`^/[A-Za-z]:`)

// pathOf takes any scheme, so that a file that has never been saved has a name too.
func pathOf(address uri.URI) string {
	parsed, err := url.Parse(string(address))
	if err != nil || parsed.Path == "" {
		return string(address)
	}
	path := parsed.Path
	if windowsDrive().MatchString(path) {
		path = path[1:]
	} else if parsed.Scheme == "file" && parsed.Host != "" {
		path = "//" + parsed.Host + path
	}
	return filepath.FromSlash(path)
}

func (d *document) setText(text string) {
	d.text, d.starts, d.parsed, d.analysis = text, append(d.starts[:0], 0), nil, nil
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			d.starts = append(d.starts, i+1)
		}
	}
}

// line gives a line, from 0, without its end. One past the last is empty.
func (d *document) line(n int) string {
	if n < 0 || n >= len(d.starts) {
		return ""
	}
	line := d.text[d.starts[n]:]
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		return line[:end]
	}
	return line
}

// offset gives the byte at a position, which it holds within the text.
func (d *document) offset(p protocol.Position) int {
	if int(p.Line) >= len(d.starts) {
		return len(d.text)
	}
	line, units := d.line(int(p.Line)), 0
	for at, r := range line {
		if units >= int(p.Character) {
			return d.starts[p.Line] + at
		}
		units += utf16.RuneLen(r)
	}
	return d.starts[p.Line] + len(line)
}

// place gives a position as a model has it.
func (d *document) place(p protocol.Position) model.Position {
	line := min(int(p.Line), len(d.starts)-1)
	return model.Position{File: d.path, Line: line + 1, Column: 1 + utf8.RuneCountInString(d.text[d.starts[line]:d.offset(p)])}
}

func (d *document) position(line, column int) protocol.Position {
	line = max(line-1, 0)
	units := 0
	for _, r := range d.line(line) {
		column--
		if column < 1 {
			break
		}
		units += utf16.RuneLen(r)
	}
	return protocol.Position{Line: uint32(line), Character: uint32(units)}
}

func (d *document) span(line, column, endColumn int) protocol.Range {
	return protocol.Range{Start: d.position(line, column), End: d.position(line, endColumn)}
}

func (d *document) spanOf(f model.Field) protocol.Range {
	return d.span(f.Pos.Line, f.Pos.Column, f.Pos.Column+utf8.RuneCountInString(f.Text))
}

// isEditable is false for a packed building too, since an editor would not see the text that was read.
func (d *document) isEditable() bool {
	return lint.IsEditable(d.path) && !strings.EqualFold(filepath.Ext(d.path), ".gz")
}

func (s *server) didOpen(p *protocol.DidOpenTextDocumentParams) {
	d := &document{uri: p.TextDocument.URI, path: pathOf(p.TextDocument.URI), version: p.TextDocument.Version}
	if p.TextDocument.LanguageID == "erl" && filepath.Ext(d.path) == "" {
		d.path += ".erl"
	}
	d.setText(p.TextDocument.Text)
	s.documents[d.uri] = d
	s.changed()
}

func (s *server) didChange(p *protocol.DidChangeTextDocumentParams) {
	d := s.documents[p.TextDocument.URI]
	if d == nil {
		return
	}
	for _, change := range p.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangePartial:
			start := d.offset(change.Range.Start)
			d.setText(d.text[:start] + change.Text + d.text[max(start, d.offset(change.Range.End)):])
		case *protocol.TextDocumentContentChangeWholeDocument:
			d.setText(change.Text)
		}
	}
	d.version = p.TextDocument.Version
	s.recheck.Reset(settleTime)
}

func (s *server) didClose(p *protocol.DidCloseTextDocumentParams) {
	delete(s.documents, p.TextDocument.URI)
	s.notify(publish, encoded(protocol.PublishDiagnosticsParams{URI: p.TextDocument.URI, Diagnostics: []protocol.Diagnostic{}}))
	s.changed()
}

// changed has every open file checked again.
func (s *server) changed() {
	for _, d := range s.documents {
		d.analysis = nil
	}
	s.recheck.Reset(settleTime)
}
