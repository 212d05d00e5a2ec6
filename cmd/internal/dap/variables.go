package dap

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/google/go-dap"

	"github.com/erlrun/erlrun/cmd/internal/debugger/prompt"
	"github.com/erlrun/erlrun/interp"
)

// stackTrace numbers frames from 1. The last ones are no statements, but the calling point and the time.
func (s *server) stackTrace(a *dap.StackTraceArguments) (dap.StackTraceResponseBody, error) {
	here := s.session.Here()
	var frames []dap.StackFrame
	for i, statement := range here.Stack {
		path, err := filepath.Abs(statement.Pos.File)
		if err != nil {
			return dap.StackTraceResponseBody{}, err
		}
		frames = append(frames, dap.StackFrame{
			Id: i + 1, Name: statement.Program, Source: &dap.Source{Name: filepath.Base(path), Path: path},
			Line: statement.Pos.Line - 1 + s.firstLine, Column: statement.Pos.Column - 1 + s.firstColumn,
		})
	}
	labels := []string{here.When}
	if len(here.Stack) > 0 {
		labels = slices.Compact([]string{here.Point.String(), here.When})
	}
	for _, label := range labels {
		frames = append(frames, dap.StackFrame{Id: len(frames) + 1, Name: label, PresentationHint: "label"})
	}
	return dap.StackTraceResponseBody{StackFrames: page(frames, a.StartFrame, a.Levels), TotalFrames: len(frames)}, nil
}

// page takes a count of 0 for all the rest.
func page[T any](all []T, start, count int) []T {
	rest := all[min(max(start, 0), len(all)):]
	if count > 0 {
		rest = rest[:min(count, len(rest))]
	}
	return append([]T{}, rest...)
}

func (s *server) programOf(frameID int) string {
	here := s.session.Here()
	if frameID < 1 || frameID > len(here.Stack) {
		return here.Program()
	}
	return here.Stack[frameID-1].Program
}

// container is what the editor can unfold: a scope as a program sees it, or a trend.
type container struct{ program, scope, trend string }

const locals, trends = "Locals", "Trends"

var (
	scopeNames = []string{locals, "Sensors", "Actuators", "Globals", trends, "Clock"}
	scopeOf    = map[interp.Kind]string{
		interp.Local: locals, interp.Sensor: "Sensors", interp.Internal: "Sensors", interp.External: "Sensors",
		interp.Actuator: "Actuators", interp.Global: "Globals", interp.Index: "Globals", interp.BuiltIn: "Clock",
	}
)

func (s *server) reference(c container) int {
	if !slices.Contains(s.containers, c) {
		s.containers = append(s.containers, c)
	}
	return slices.Index(s.containers, c) + 1
}

func (s *server) container(reference int) (container, error) {
	if reference < 1 || reference > len(s.containers) {
		return container{}, errors.New("there is no such list of variables")
	}
	return s.containers[reference-1], nil
}

func (s *server) scopes(a *dap.ScopesArguments) (body dap.ScopesResponseBody, _ error) {
	for _, name := range scopeNames {
		body.Scopes = append(body.Scopes, dap.Scope{Name: name, VariablesReference: s.reference(container{program: s.programOf(a.FrameId), scope: name})})
	}
	return body, nil
}

func (s *server) variables(a *dap.VariablesArguments) (dap.VariablesResponseBody, error) {
	c, err := s.container(a.VariablesReference)
	var shown []dap.Variable
	switch {
	case c.trend != "":
		const most = 10_000
		for i, value := range s.session.Trend(c.trend, most).Latest {
			shown = append(shown, dap.Variable{Name: fmt.Sprint(i + 1), Value: value, EvaluateName: fmt.Sprintf("@TrendValue %s %d", c.trend, i+1)})
		}
	case c.scope == trends:
		for _, trend := range s.session.Unit.Trends {
			t := s.session.Trend(trend.Name.Text, 3)
			value := strings.Join(t.Latest, ", ")
			if t.Depth > len(t.Latest) {
				value += ", …"
			}
			shown = append(shown, dap.Variable{Name: t.Name, Value: value, Type: "trend of " + t.Variable, VariablesReference: s.reference(container{trend: t.Name})})
		}
	default:
		shown = s.inScope(c)
	}
	return dap.VariablesResponseBody{Variables: page(shown, a.Start, a.Count)}, err
}

// inScope puts first what the program uses, since a model may have hundreds of sensors.
func (s *server) inScope(c container) (shown []dap.Variable) {
	isShown := map[interp.Var]bool{}
	for _, v := range slices.Concat(s.session.UsedBy(c.program), s.session.Variables()) {
		isOwn := strings.EqualFold(v.Program, c.program)
		if scopeOf[v.Kind] != c.scope || isShown[v.Var] || v.Kind == interp.Local && !isOwn {
			continue
		}
		isShown[v.Var] = true
		name := v.UniqueName
		if isOwn {
			name = v.Name
		}
		about := slices.DeleteFunc([]string{v.Kind.String(), v.Key, v.Type, v.Control}, func(part string) bool { return part == "" })
		shown = append(shown, dap.Variable{Name: name, Value: s.session.Get(v.Var).String(), Type: strings.Join(about, ", "), EvaluateName: v.UniqueName})
	}
	return shown
}

func (s *server) setVariable(a *dap.SetVariableArguments) (dap.SetVariableResponseBody, error) {
	c, err := s.container(a.VariablesReference)
	if err != nil {
		return dap.SetVariableResponseBody{}, err
	} else if c.scope == trends || c.trend != "" {
		return dap.SetVariableResponseBody{}, errors.New("a trend's past values cannot be changed")
	}
	_, value, err := s.session.Set(s.ctx, c.program, a.Name, a.Value)
	return dap.SetVariableResponseBody{Value: value.String()}, err
}

func (s *server) setExpression(a *dap.SetExpressionArguments) (dap.SetExpressionResponseBody, error) {
	_, value, err := s.session.Set(s.ctx, s.programOf(a.FrameId), strings.TrimSpace(a.Expression), a.Value)
	return dap.SetExpressionResponseBody{Value: value.String()}, err
}

// evaluate also takes the prompt's commands in the debug console, though a variable of the same name comes first.
func (s *server) evaluate(a *dap.EvaluateArguments) (dap.EvaluateResponseBody, error) {
	text := strings.TrimSpace(a.Expression)
	value, err := s.session.Evaluate(s.programOf(a.FrameId), text)
	if err != nil && (a.Context == "repl" || a.Context == "") && prompt.IsCommand(text) {
		return s.command(text)
	}
	body := dap.EvaluateResponseBody{Result: value.String()}
	if t := s.session.Trend(text, 0); t != nil {
		body.VariablesReference = s.reference(container{trend: t.Name})
	}
	return body, err
}

func (s *server) command(line string) (dap.EvaluateResponseBody, error) {
	var printed strings.Builder
	before := s.session.Moves()
	console := prompt.New(s.session, &printed)
	console.CountsInFile = true
	err := console.Try(s.ctx, line)
	if console.HasQuit() {
		s.then(func() {
			s.abandon()
			s.end(0)
		})
	} else if s.session.Moves() != before {
		s.then(func() {
			s.abandon()
			s.showStop("goto")
		})
	}
	return dap.EvaluateResponseBody{Result: wording.Reword(strings.TrimSuffix(printed.String(), "\n"))}, err
}
