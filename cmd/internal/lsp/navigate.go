package lsp

import (
	"cmp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// mentionsAt gives all the mentions of what is at a position, and the one that is there.
func (s *server) mentionsAt(p protocol.TextDocumentPositionParams) (a *analysis, all []mention, here mention, err error) {
	d, a, err := s.open(p.TextDocument.URI)
	if err != nil {
		return nil, nil, here, err
	}
	here, found := a.mentionAt(d.place(p.Position))
	if found {
		all = a.mentionsOf(here.symbol)
	}
	return a, all, here, nil
}

func (a *analysis) locations(mentions []mention) []protocol.Location {
	locations := []protocol.Location{}
	for _, m := range mentions {
		d := a.files[m.Pos.File]
		locations = append(locations, protocol.Location{URI: d.uri, Range: d.spanOf(m.Field)})
	}
	return locations
}

func (s *server) definition(p *protocol.DefinitionParams) ([]protocol.Location, error) {
	a, all, here, err := s.mentionsAt(p.TextDocumentPositionParams)
	if len(all) == 0 || !all[0].declares && here.owner == ems.None {
		return []protocol.Location{}, err
	}
	return a.locations(all[:1]), nil
}

func (s *server) references(p *protocol.ReferenceParams) ([]protocol.Location, error) {
	a, all, _, err := s.mentionsAt(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	return a.locations(slices.DeleteFunc(all, func(m mention) bool { return m.declares && !p.Context.IncludeDeclaration })), nil
}

func (s *server) renameable(p protocol.TextDocumentPositionParams) (a *analysis, all []mention, here mention, err error) {
	a, all, here, err = s.mentionsAt(p)
	switch {
	case err != nil:
	case len(all) == 0:
		err = refusal("There is no Erl name here.")
	case !all[0].declares && here.owner == ems.None:
		err = refusal("%s is built in, or is not declared in this model.", here.Text)
	case a.files[here.Pos.File].parse().hasStrayText():
		err = refusal("Some Erl in this file cannot be read, so a use of %s could be missed. Mend the syntax error first.", here.Text)
	case slices.ContainsFunc(all, func(m mention) bool { return !a.files[m.Pos.File].isEditable() }):
		err = refusal("%s is also in an OSM, epJSON or .gz file, which erlrun does not edit.", here.Text)
	}
	return a, all, here, err
}

func (s *server) prepareRename(p *protocol.PrepareRenameParams) (*protocol.Range, error) {
	a, _, here, err := s.renameable(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	return new(a.files[here.Pos.File].spanOf(here.Field)), nil
}

var (
	erlName    = pattern.Lazy(`^[A-Za-z][A-Za-z0-9_]*$`)
	objectName = pattern.Lazy(`^[^,;!\s]([^,;!\r\n]*[^,;!\s])?$`)
)

func (s *server) rename(p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	a, all, here, err := s.renameable(p.TextDocumentPositionParams)
	switch {
	case err != nil:
		return nil, err
	case (here.kind == aVariable || here.kind == aRoutine) && !erlName().MatchString(p.NewName):
		return nil, refusal("An Erl name starts with a letter, and has only letters, digits and _.")
	case !objectName().MatchString(p.NewName):
		return nil, refusal("A name cannot be empty, or have a comma, a semicolon or a !.")
	case a.isTaken(here.symbol, p.NewName):
		return nil, refusal("Something else is named %s, and the two would become one.", p.NewName)
	}
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, at := range a.locations(all) {
		changes[at.URI] = append(changes[at.URI], protocol.TextEdit{Range: at.Range, NewText: p.NewName})
	}
	return &protocol.WorkspaceEdit{Changes: changes}, nil
}

// isTaken counts every program's own variables against a global, which would swallow them.
func (a *analysis) isTaken(s symbol, name string) bool {
	name = syntax.Upper(name)
	isBuiltIn := s.kind == aVariable && slices.ContainsFunc(builtin.Variables[:], func(b string) bool { return syntax.Upper(b) == name })
	return name != s.name && (isBuiltIn || slices.ContainsFunc(a.mentions(), func(m mention) bool {
		return m.kind == s.kind && m.name == name && (m.owner == s.owner || m.owner == ems.None || s.owner == ems.None)
	}))
}

var outlineKinds = map[string]protocol.SymbolKind{
	"program": protocol.SymbolKindFunction, "subroutine": protocol.SymbolKindMethod, "programcallingmanager": protocol.SymbolKindEvent,
	"sensor": protocol.SymbolKindField, "actuator": protocol.SymbolKindProperty, "trendvariable": protocol.SymbolKindArray,
	"outputvariable": protocol.SymbolKindInterface, "meteredoutputvariable": protocol.SymbolKindInterface,
}

// symbols gives the outline in the older form too, for an editor that knows no other.
func (s *server) symbols(p *protocol.DocumentSymbolParams) (protocol.LSPAny, error) {
	outline, err := s.outline(p)
	if s.takesOutline {
		return encoded(outline), err
	}
	flat := make([]protocol.SymbolInformation, len(outline))
	for i, symbol := range outline {
		flat[i].Name, flat[i].Kind = symbol.Name, symbol.Kind
		flat[i].Location = protocol.Location{URI: p.TextDocument.URI, Range: symbol.Range}
	}
	return encoded(flat), err
}

func (s *server) outline(p *protocol.DocumentSymbolParams) ([]protocol.DocumentSymbol, error) {
	d, a, err := s.open(p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	symbols := []protocol.DocumentSymbol{}
	add := func(name model.Field, kind protocol.SymbolKind, detail string, whole protocol.Range) {
		if name.Text != "" && d.isEditable() && !strings.Contains(name.Text, "\n") {
			symbols = append(symbols, protocol.DocumentSymbol{Name: name.Text, Kind: kind, Detail: &detail, Range: whole, SelectionRange: d.spanOf(name)})
		}
	}
	for _, o := range d.parse().model.Objects {
		switch kind := emsType(o.Type); {
		case kind == "" || len(o.Fields) == 0:
		case o.Bare:
			for _, v := range a.Unit.Variables {
				if v.Name.Pos.File == d.path {
					add(v.Name, protocol.SymbolKindVariable, "", d.spanOf(v.Name))
				}
			}
		case kind == "globalvariable":
			for _, name := range o.Fields {
				add(name, protocol.SymbolKindVariable, o.Type[len(ems.Prefix):], d.spanOf(name))
			}
		default:
			whole := protocol.Range{Start: d.position(o.Pos.Line, o.Pos.Column), End: d.spanOf(o.Fields[len(o.Fields)-1]).End}
			add(o.Fields[0], cmp.Or(outlineKinds[kind], protocol.SymbolKindConstant), o.Type[len(ems.Prefix):], whole)
		}
	}
	return symbols, nil
}
