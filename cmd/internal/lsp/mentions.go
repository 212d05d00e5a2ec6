package lsp

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/model"
)

type symbolKind uint8

const (
	aVariable symbolKind = iota // or a trend, since the two share their names
	aRoutine
	aManager
	anOutput
	aFunction
)

// symbol is a thing with a name.
type symbol struct {
	kind  symbolKind
	name  string // in capitals
	owner int    // the routine of a local variable, or ems.None
}

// mention is one place where a symbol is written.
type mention struct {
	symbol
	model.Field
	declares bool
	in       int // the routine, or ems.None
}

func (m mention) covers(pos model.Position) bool {
	return pos.File == m.Pos.File && pos.Line == m.Pos.Line && m.Pos.Column <= pos.Column && pos.Column <= m.Pos.Column+utf8.RuneCountInString(m.Text)
}

// token matches a number too, so that the E of 1E3 is no name.
var token = regexp.MustCompile(`[\d.]+(?:[eEdD][+-]?\d*)?|@?[\pL_][\pL\d_]*`)

// findMentions goes by the text and not by the syntax tree, so that it finds those in a faulty line too.
func (a *analysis) findMentions() (all []mention) {
	add := func(kind symbolKind, f model.Field, in int, declares bool) {
		m := mention{symbol{kind, syntax.Upper(f.Text), ems.None}, f, declares, in}
		if _, isGlobal := a.Unit.Find(ems.None, f.Text); kind == aVariable && !isGlobal {
			m.owner = in
		}
		if f.Text != "" {
			all = append(all, m)
		}
	}
	for _, v := range a.Unit.Variables {
		if v.Object.Type != "" {
			add(aVariable, v.Name, ems.None, true)
		}
	}
	for i, r := range a.Unit.Routines {
		if r.Object.Type == "" {
			continue
		} else if !r.Object.Bare {
			add(aRoutine, r.Name, ems.None, true)
		}
		for _, statement := range r.Object.Fields[1:] {
			eachName(statement, func(kind symbolKind, name model.Field) { add(kind, name, i, false) })
		}
	}
	a.eachInObjects(add)
	return all
}

func eachName(statement model.Field, visit func(symbolKind, model.Field)) {
	kind := aVariable
	for i, at := range token.FindAllStringIndex(statement.Text, -1) {
		name := model.Field{Text: statement.Text[at[0]:at[1]], Pos: statement.Error(at[0], "", "", "").Pos}
		switch c := name.Text[0]; {
		case i == 0 && strings.EqualFold(name.Text, "RUN"):
			kind = aRoutine
		case i == 0, c == '.', '0' <= c && c <= '9':
		case c == '@':
			visit(aFunction, name)
		default:
			visit(kind, name)
		}
	}
}

// eachInObjects visits the names that objects other than programs give or refer to.
func (a *analysis) eachInObjects(visit func(kind symbolKind, f model.Field, in int, declares bool)) {
	isDeclared := map[symbol]bool{}
	declare := func(kind symbolKind, f model.Field) {
		visit(kind, f, ems.None, true)
		isDeclared[symbol{kind, syntax.Upper(f.Text), ems.None}] = true
	}
	for _, o := range a.model.Objects {
		switch kind := emsType(o.Type); kind {
		case "programcallingmanager":
			declare(aManager, o.Field(0))
			for _, f := range o.Fields[min(2, len(o.Fields)):] {
				visit(aRoutine, f, ems.None, false)
			}
		case "trendvariable":
			declare(aVariable, o.Field(0))
			visit(aVariable, o.Field(1), ems.None, false)
		case "outputvariable", "meteredoutputvariable":
			owner := o.Field(ownerField[kind])
			routine, _ := a.Unit.Routine(owner.Text) // ems.None for a global
			declare(anOutput, o.Field(0))
			visit(aVariable, o.Field(1), routine, false)
			visit(aRoutine, owner, ems.None, false)
		}
	}
	for _, o := range a.model.Objects {
		kind, objectType := anOutput, strings.ToLower(o.Type)
		switch {
		case strings.HasSuffix(objectType, "userdefined"):
			kind = aManager
		case !strings.HasPrefix(objectType, "output:") && !strings.HasPrefix(objectType, "meter:") && emsType(o.Type) != "sensor":
			continue
		}
		for _, f := range o.Fields[min(1, len(o.Fields)):] {
			if isDeclared[symbol{kind, syntax.Upper(f.Text), ems.None}] {
				visit(kind, f, ems.None, false)
			}
		}
	}
}

// ownerField is the field of an output variable that names a program.
var ownerField = map[string]int{"outputvariable": 4, "meteredoutputvariable": 3}

func (a *analysis) mentionAt(pos model.Position) (mention, bool) {
	for _, m := range a.mentions() {
		if m.covers(pos) && a.files[pos.File].isEditable() {
			return m, true
		}
	}
	return mention{}, false
}

// mentionsOf gives them in order, with the declaration first. A local's first mention stands for that.
func (a *analysis) mentionsOf(s symbol) (found []mention) {
	for _, m := range a.mentions() {
		if m.symbol == s && m.declares {
			found = append([]mention{m}, found...)
		} else if m.symbol == s {
			found = append(found, m)
		}
	}
	return found
}
