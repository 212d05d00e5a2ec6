package lsp

import (
	"slices"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

// choice is one thing to offer.
type choice struct {
	text, detail string
	kind         protocol.CompletionItemKind
}

func choices(kind protocol.CompletionItemKind, texts ...string) (all []choice) {
	for _, text := range texts {
		all = append(all, choice{text: text, kind: kind})
	}
	return all
}

var (
	wordBefore = pattern.Lazy(`@?\w*$`)
	wordAfter  = pattern.Lazy(`^\w*`)
)

func (s *server) complete(p *protocol.CompletionParams) ([]protocol.CompletionItem, error) {
	d, a, err := s.open(p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	offset := d.offset(p.Position)
	c := d.cursorAt(offset)
	var offers []choice
	switch kind := emsType(c.objectType); {
	case c.inComment || c.field < 1 || !d.isEditable():
	case kind == "program" || kind == "subroutine":
		typed := d.text[c.start:offset]
		word := wordBefore().FindString(typed)
		offers = a.inStatement(c.fieldText(0), strings.TrimSpace(strings.TrimSuffix(typed, word)))
		c.start, c.end = offset-len(word), offset+len(wordAfter().FindString(d.text[offset:c.end]))
	default:
		offers = a.inField(kind, c)
	}
	here := d.place(p.Position)
	replaced := d.span(here.Line, here.Column-utf8.RuneCountInString(d.text[c.start:offset]), here.Column+utf8.RuneCountInString(d.text[offset:c.end]))
	items := []protocol.CompletionItem{}
	for _, o := range offers {
		items = append(items, protocol.CompletionItem{
			Label: o.text, Kind: o.kind, Detail: protocol.NewOptional(o.detail), TextEdit: &protocol.TextEdit{Range: replaced, NewText: o.text},
		})
	}
	return items, nil
}

// inStatement offers what can follow the words before the cursor.
func (a *analysis) inStatement(routineName, before string) []choice {
	switch strings.ToUpper(before) {
	case "":
		return choices(protocol.CompletionItemKindKeyword, "SET", "IF", "ELSEIF", "ELSE", "ENDIF", "WHILE", "ENDWHILE", "RUN", "RETURN")
	case "RUN":
		return a.routines()
	}
	offers := a.variables(routineName)
	for _, f := range a.Unit.Functions {
		if operands, _ := usage(f); f.Kind != builtin.Unimplemented && !strings.EqualFold(before, "SET") {
			offers = append(offers, choice{f.Name, operands, protocol.CompletionItemKindFunction})
		}
	}
	return offers
}

func (a *analysis) routines() (offers []choice) {
	for _, r := range a.Unit.Routines {
		if r.Name.Text != "" {
			offers = append(offers, choice{r.Name.Text, emsType(r.Object.Type), protocol.CompletionItemKindMethod})
		}
	}
	return offers
}

// variables leaves out a local that nothing sets, such as the very word that is being typed.
func (a *analysis) variables(routineName string) (offers []choice) {
	routine, _ := a.Unit.Routine(routineName) // ems.None sees the globals
	var isSet []bool
	if routine != ems.None {
		isSet = a.Unit.SetBy(routine)
	}
	for _, name := range a.Unit.Names(routine) {
		i, found := a.Unit.Find(routine, name)
		if v := a.Unit.Variables[i]; found && (v.Kind != ems.Local || isSet[i] || a.Unit.IsBare(v)) {
			offers = append(offers, choice{name, strings.TrimSuffix(a.kindOf(v)+": "+v.Object.Field(2).Text, ": "), protocol.CompletionItemKindVariable})
		}
	}
	return offers
}

func (a *analysis) inField(objectKind string, c cursor) []choice {
	owner, isOutput := ownerField[objectKind]
	switch {
	case objectKind == "programcallingmanager" && c.field == 1:
		return choices(protocol.CompletionItemKindEvent, builtin.Points[:]...)
	case objectKind == "programcallingmanager", isOutput && c.field == owner:
		return a.routines()
	case isOutput && c.field == 1:
		return a.variables(c.fieldText(owner))
	case objectKind == "trendvariable" && c.field == 1:
		return a.variables("")
	case objectKind == "sensor" && c.field <= 2:
		return a.inBuilding(c, names.Variable, names.Meter)
	case objectKind == "internalvariable" && c.field <= 2:
		return a.inBuilding(c, names.Internal)
	case objectKind == "actuator" && c.field <= 3:
		return a.inBuilding(c, names.Actuator)
	}
	return nil
}

// inBuilding offers the building's keys, types or controls. Each other field narrows them, unless nothing would be left.
func (a *analysis) inBuilding(c cursor, kinds ...names.Kind) (offers []choice) {
	part := func(e names.Entry, field int) string { return [...]string{1: e.Key, 2: e.Type, 3: e.Control}[field] }
	entries := slices.DeleteFunc(slices.Clone(a.offered()), func(e names.Entry) bool { return !slices.Contains(kinds, e.Kind) })
	for field := 1; field <= 3; field++ {
		differs := func(e names.Entry) bool { return !strings.EqualFold(part(e, field), c.fieldText(field)) }
		if field != c.field && c.fieldText(field) != "" && slices.ContainsFunc(entries, func(e names.Entry) bool { return !differs(e) }) {
			entries = slices.DeleteFunc(entries, differs)
		}
	}
	isOffered := map[string]bool{"": true, "*": true}
	for _, e := range entries {
		text := part(e, c.field)
		if isOffered[strings.ToUpper(text)] {
			continue
		}
		isOffered[strings.ToUpper(text)] = true
		offer := choice{text: text, kind: protocol.CompletionItemKindValue}
		if c.field == 3 || c.field == 2 && e.Kind != names.Actuator {
			offer.detail = e.Unit
		}
		offers = append(offers, offer)
	}
	return offers
}
