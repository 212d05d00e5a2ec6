package lint

import (
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// doubts is what a model's errors leave unknown.
type doubts struct {
	lines       map[model.Position]bool // where a faulty statement starts
	names       map[string]bool         // that faulty text mentions, in capitals
	lostObjects bool
}

var word = pattern.Lazy(`[\pL\d_]+`)

// findDoubts also makes the faulty statements harmless, so that no rule need know of them.
func findDoubts(u *ems.Unit, in Input, errs model.Errors) doubts {
	d := doubts{lines: map[model.Position]bool{}, names: map[string]bool{}}
	mention := func(fields ...model.Field) {
		for _, f := range fields {
			for _, name := range word().FindAllString(syntax.Upper(f.Text), -1) {
				d.names[name] = true
			}
		}
	}
	for _, problem := range errs {
		if problem.Edit != nil {
			mention(model.Field{Text: problem.Edit.Text})
		}
		object := objectAt(in.Model, problem.Pos)
		fields := object.Fields
		at := fieldAt(fields, problem.Pos)
		isInField := len(at) > 0 && at[0].Pos.Line+strings.Count(at[0].Text, "\n") >= problem.Pos.Line
		if slices.Contains(in.ReadErrors, problem) {
			followsType := problem.Offset > 0 && problem.Text == object.Type
			d.lostObjects = d.lostObjects || !isInField && !followsType
			fields = at
		} else if problem.Program != "" {
			fields = at
		}
		mention(fields...)
		for _, f := range fields {
			d.lines[f.Pos] = true
		}
	}
	for _, r := range u.Routines {
		if r.Body == nil {
			mention(r.Object.Fields...)
		}
	}
	if len(errs) > 0 {
		d.disarm(u)
	}
	return d
}

func isAtOrBefore(a, b model.Position) bool {
	return a.File == b.File && (a.Line < b.Line || a.Line == b.Line && a.Column <= b.Column)
}

func objectAt(m *model.Model, pos model.Position) (found model.Object) {
	for i := range m.Objects {
		if o := &m.Objects[i]; isAtOrBefore(o.Pos, pos) && (found.Type == "" || isAtOrBefore(found.Pos, o.Pos)) {
			found = *o
		}
	}
	return found
}

func fieldAt(fields []model.Field, pos model.Position) []model.Field {
	for i, f := range slices.Backward(fields) {
		if isAtOrBefore(f.Pos, pos) {
			return fields[i : i+1]
		}
	}
	return nil
}

// disarm gives each faulty statement a nameless input of which nothing is known, and each unknown RUN an empty routine.
func (d doubts) disarm(u *ems.Unit) {
	u.Variables = append(u.Variables, ems.Variable{Kind: ems.External, Routine: ems.None})
	u.Routines = append(u.Routines, &ems.Routine{Reachable: true})
	for _, s := range u.Statements {
		switch {
		case s.Keyword == syntax.Run && s.Target.Ref == ems.None:
			s.Target.Ref = len(u.Routines) - 1
		case !d.lines[s.Pos]:
		case s.Keyword == syntax.Set || s.Keyword == syntax.If || s.Keyword == syntax.ElseIf || s.Keyword == syntax.Return:
			s.Expr = &syntax.Expr{Kind: syntax.Name, Ref: len(u.Variables) - 1}
		case s.Keyword == syntax.While:
			s.Expr = &syntax.Expr{Kind: syntax.Name, Ref: len(u.Variables) - 1}
			s.Next.Expr = s.Expr
		}
	}
}

// allow reports whether a finding holds whatever the faulty text was meant to be.
func (d doubts) allow(f *Finding, needs need) bool {
	start := f.Pos
	start.Column = f.columnAt(0)
	switch {
	case d.lines[start]:
		return false
	case needs == ownLine:
		return true
	case d.lostObjects:
		return false
	case needs == everyObject:
		return true
	}
	name := f.Text[f.Offset:syntax.End(f.Error)]
	return !d.names[syntax.Upper(name)]
}
