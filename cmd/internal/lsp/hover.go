package lsp

import (
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// hover answers in plain text, so that a user's names stay text.
func (s *server) hover(p *protocol.HoverParams) (*protocol.Hover, error) {
	d, a, err := s.open(p.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var lines []string
	hover, pos := &protocol.Hover{}, d.place(p.Position)
	if m, found := a.mentionAt(pos); found {
		lines, hover.Range = a.describe(m), new(d.spanOf(m.Field))
	}
	lines = slices.DeleteFunc(append(lines, a.grouping(pos)), func(line string) bool { return line == "" })
	if len(lines) == 0 {
		return nil, nil
	}
	hover.Contents = &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.Join(lines, "\n\n")}
	return hover, nil
}

// grouping shows how the expression at a place is read, if it has more than one operation.
func (a *analysis) grouping(pos model.Position) string {
	for _, s := range a.Unit.Statements {
		isHere := covers(model.Field{Text: s.Text, Pos: s.Pos}, pos)
		if isHere && s.Expr != nil && s.Keyword != syntax.EndWhile && slices.ContainsFunc(s.Expr.Args, func(e *syntax.Expr) bool { return len(e.Args) > 0 }) {
			reader := "EnergyPlus"
			if a.Unit.Guide {
				reader = "The guide dialect"
			}
			return reader + " groups this as " + s.Expr.Grouped(s.Text)
		}
	}
	return ""
}

func (a *analysis) describe(m mention) []string {
	switch m.kind {
	case aFunction:
		if f := a.Unit.Functions.Find(m.Text); f != nil {
			operands, gives := usage(f)
			return []string{f.Name + " " + operands, gives}
		}
	case aRoutine:
		if routine, err := a.Unit.Routine(m.Text); err == nil {
			return []string{m.Text + ": " + emsType(a.Unit.Routines[routine].Object.Type), a.whenItRuns(routine)}
		}
	case aVariable:
		if v, found := a.Unit.Find(m.in, m.Text); found {
			return a.describeVariable(m, a.Unit.Variables[v])
		}
	case aManager:
		return []string{m.Text + ": calling manager"}
	case anOutput:
		return []string{m.Text + ": output variable, with the key EMS"}
	}
	return nil
}

func (a *analysis) pointsOf(routine int) (points []interp.CallingPoint) {
	for point, routines := range a.Unit.Calls {
		if slices.Contains(a.Unit.WithSubroutines(routines...), routine) {
			points = append(points, interp.CallingPoint(point))
		}
	}
	return points
}

func (a *analysis) whenItRuns(routine int) string {
	var points []string
	for _, point := range a.pointsOf(routine) {
		points = append(points, point.String())
	}
	if len(points) == 0 {
		return "Nothing calls it."
	}
	return "It runs at " + words.List(points) + "."
}

func (a *analysis) describeVariable(m mention, v ems.Variable) []string {
	if i := slices.IndexFunc(a.Unit.Trends, func(t ems.Trend) bool { return strings.EqualFold(t.Name.Text, m.Text) }); i >= 0 {
		return []string{fmt.Sprintf("%s: trend of %s, over %s", m.Text, v.Name.Text, words.Count(a.Unit.Trends[i].Depth, "timestep"))}
	}
	lines := []string{v.Name.Text + ": " + a.kindOf(v)}
	switch key, what := v.Object.Field(1).Text, v.Object.Field(2).Text; v.Kind {
	case ems.Sensor:
		lines = append(lines, strings.TrimSuffix(what+" of "+key, " of ")+a.unitOf(names.Variable, what, ""), a.lag(v, m.in))
	case ems.Internal:
		lines = append(lines, what+" of "+key+a.unitOf(names.Internal, what, ""))
	case ems.Actuator:
		control := v.Object.Field(3).Text
		lines = append(lines, fmt.Sprintf("%s of the %s %s%s", control, what, key, a.unitOf(names.Actuator, what, control)))
		if use, isKnown := timing.ActuatorsOf(a.model).LastPoint(v.Object); isKnown {
			lines = append(lines, fmt.Sprintf("To act in the same timestep, it must be set by %s. Null releases it.", use.Last))
		}
	case ems.Index:
		lines = append(lines, "It stands for "+key+".")
	case ems.BuiltIn:
		lines = append(lines, builtInMeanings[v.Name.Text])
	}
	return lines
}

func (a *analysis) kindOf(v ems.Variable) string {
	switch {
	case a.Unit.IsBare(v) && !v.Set:
		return "input, from a column of this name"
	case v.Kind == ems.Local:
		return "variable of " + a.Unit.Routines[v.Routine].Name.Text + " alone"
	case v.Kind == ems.Sensor || v.Kind == ems.Actuator:
		return interp.Kind(v.Kind).String()
	}
	return interp.Kind(v.Kind).String() + " variable"
}

func (a *analysis) unitOf(kind names.Kind, what, control string) string {
	unit := names.UnitOf(a.model, a.Unit.Version, names.Entry{Kind: kind, Type: what, Control: control})
	if strings.TrimSpace(unit) == "" {
		return ""
	}
	return " [" + unit + "]"
}

// lag says whether a sensor shows the present timestep in a routine, which may be ems.None.
func (a *analysis) lag(sensor ems.Variable, routine int) string {
	current := timing.CurrentFrom(a.Unit, sensor.Object.Field(1).Text, sensor.Object.Field(2).Text)
	for _, point := range a.pointsOf(routine) {
		if timing.Lags(a.Unit, sensor.Object, point) {
			return fmt.Sprintf("Here, at %s, it still has the previous timestep's value. It is current from %s on.", point, current)
		} else if point >= builtin.FirstPointOfStep {
			return fmt.Sprintf("Here, at %s, it has this timestep's value.", point)
		}
	}
	return fmt.Sprintf("It is current from %s on. Before that it has the previous timestep's value.", current)
}
