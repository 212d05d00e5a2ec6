package lsp

import (
	"strings"
	"unicode/utf8"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words/pattern"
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

// covers reports whether a place is in a field, or just after it.
func covers(f model.Field, pos model.Position) bool {
	end := f.Pos.Column + utf8.RuneCountInString(f.Text)
	return pos.File == f.Pos.File && pos.Line == f.Pos.Line && f.Pos.Column <= pos.Column && pos.Column <= end
}

// token matches a number too, so that the E of 1E3 is no name.
var token = pattern.Lazy(`[\d.]+(?:[eEdD][+-]?\d*)?|@?[\pL_][\pL\d_]*`)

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

// opening matches a statement's keyword. What a RUN or a SET names may have any character, as in Fan-1.
var opening = pattern.Lazy(`^(?i:RUN\s+(\S+)|SET\s+([^=]*[^=\s])\s*=|\w*)`)

func eachName(statement model.Field, visit func(symbolKind, model.Field)) {
	part := func(start, end int) model.Field {
		return model.Field{Text: statement.Text[start:end], Pos: statement.Error(start, "", "", "").Pos}
	}
	head := opening().FindStringSubmatchIndex(statement.Text)
	if head[2] >= 0 {
		visit(aRoutine, part(head[2], head[3]))
		return
	} else if head[4] >= 0 {
		visit(aVariable, part(head[4], head[5]))
	}
	for _, at := range token().FindAllStringIndex(statement.Text[head[1]:], -1) {
		name := part(head[1]+at[0], head[1]+at[1])
		switch c := name.Text[0]; {
		case c == '.', '0' <= c && c <= '9':
		case c == '@':
			visit(aFunction, name)
		default:
			visit(aVariable, name)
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
		objectType := strings.ToLower(o.Type)
		kind, places := anOutput, outputFields[objectType]
		if strings.HasSuffix(objectType, "userdefined") {
			kind, places = aManager, fieldRun{first: 1, step: 1}
		}
		for i, f := range o.Fields {
			if places.has(i) && isDeclared[symbol{kind, syntax.Upper(f.Text), ems.None}] {
				visit(kind, f, ems.None, false)
			}
		}
	}
}

// fieldRun is a field, and with a step the like fields of an object's later groups. Its zero value has none.
type fieldRun struct{ first, step int }

func (r fieldRun) has(i int) bool {
	return r.first > 0 && (i == r.first || r.step > 0 && i > r.first && (i-r.first)%r.step == 0)
}

// outputFields name an output variable. A key or a schedule beside them may well have the same name.
var outputFields = map[string]fieldRun{
	"output:variable": {1, 0}, "output:table:timebins": {1, 0}, "output:table:monthly": {2, 2}, "output:table:annual": {3, 3},
	"meter:custom": {3, 2}, "meter:customdecrement": {4, 2}, "energymanagementsystem:sensor": {2, 0},
	"externalinterface:functionalmockupunitimport:from:variable": {1, 0}, "externalinterface:functionalmockupunitexport:from:variable": {1, 0},
}

// ownerField is the field of an output variable that names a program.
var ownerField = map[string]int{"outputvariable": 4, "meteredoutputvariable": 3}

func (a *analysis) mentionAt(pos model.Position) (mention, bool) {
	for _, m := range a.mentions() {
		if covers(m.Field, pos) && a.files[pos.File].isEditable() {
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
