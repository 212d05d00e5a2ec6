package testrun

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/lint"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/replay"
	"github.com/erlrun/erlrun/sensors"
)

// checksProgram names the program added for a case's checks. No model's own can have a space.
const checksProgram = "the checks"

// replay runs a case that has a recording.
func (r *Runner) replay(ctx context.Context, s *subject, c *testCase, result *Result) error {
	if err := checkExist(c.paths); err != nil {
		return err
	}
	names, problems := s.namesInChecks(c)
	if _, unknown := lookUp(s.program, c.set); len(problems)+len(unknown) > 0 {
		return append(unknown, problems...)
	}
	m := s.modelThatReads(names)
	program, err := interp.Compile(m, s.language)
	if err != nil {
		return err
	}
	checkers := make([]*checker, len(c.checks))
	for i := range checkers {
		if checkers[i], err = newChecker(program, &c.checks[i], names, s.counter.Unit.Guide); err != nil {
			return err
		}
	}
	feed, err := sensors.Open(m, program, c.inputs)
	if err != nil {
		return c.explain(err)
	}
	defer feed.Close()
	r.Inputs = append(r.Inputs, feed.Files()...)
	for _, warning := range feed.Warnings() {
		r.Log.Warn(wording.Reword(warning))
	}
	if problems := s.unfedNames(program, feed); len(problems) > 0 {
		return problems
	}

	_, err = replay.Run(ctx, s.newMachine(program), feed, replay.Options{Result: func(stamp time.Time, m *interp.Machine) error {
		for _, j := range checkers {
			j.observe(stamp, m)
		}
		return nil
	}})
	var runError *interp.RunError
	result.notes = feed.Notes()
	if errors.As(err, &runError) {
		result.fail(lineOf(c.name.Pos) + ": the replay ended in an error:\n" + err.Error())
		return nil
	} else if err != nil {
		return c.explain(err)
	}
	for _, j := range checkers {
		if finding, passed := j.verdict(); passed {
			result.passes = append(result.passes, finding)
		} else {
			result.fail(finding)
		}
	}
	return nil
}

// explain gives the case's line to an error that has no place of its own.
func (c *testCase) explain(err error) error {
	var placed *model.Error
	if errors.As(err, &placed) {
		return err
	}
	return problemAt(c.name.Pos, err.Error(), "")
}

// checkNames has the names that each expression of a case reads, in the order written.
type checkNames struct {
	in  map[model.Field][]string
	all []model.Field
}

func (s *subject) namesInChecks(c *testCase) (names checkNames, problems model.Errors) {
	names.in = map[model.Field][]string{}
	parser := syntax.NewParser(s.counter.Unit.Guide, s.counter.Unit.Functions)
	for _, check := range c.checks {
		for _, field := range []model.Field{check.subject, check.with, check.when} {
			if field.Text == "" {
				continue
			}
			// What EnergyPlus would pass over in a program would here be a test that tests less than it says.
			parsed := parser.Expression(field)
			if found := slices.Concat(parsed.Errors, parsed.Warnings); len(found) > 0 {
				found[0].Fix = strings.TrimSpace(found[0].Fix + "\nIn a column's name, write _ for a space and leave out the unit.")
				problems = append(problems, found[0])
				continue
			}
			if problem := lint.Misleading(field, s.counter.Unit.Guide); problem != nil {
				problems = append(problems, problem)
			}
			parsed.Body[0].Expr.Walk(func(e *syntax.Expr) {
				if e.Kind == syntax.Name {
					names.in[field] = append(names.in[field], e.Name)
					names.all = append(names.all, model.Field{Text: e.Name, Pos: field.Error(e.At, "", "", "").Pos})
				}
			})
		}
	}
	return names, problems
}

// modelThatReads adds a bare program that returns at once, and after that reads the names. A feed
// then gives those that the model lacks their columns or bindings, as it does for a .erl file.
func (s *subject) modelThatReads(names checkNames) *model.Model {
	fields, variables := []model.Field{{Text: checksProgram}, {Text: "RETURN"}}, s.program.Variables()
	for _, name := range names.all {
		isOwned := slices.ContainsFunc(variables, func(v interp.Variable) bool {
			return v.Program != "" && (strings.EqualFold(v.Name, name.Text) || strings.EqualFold(v.Program+"."+v.Name, name.Text))
		})
		if !isOwned {
			name.Text, name.Pos.Column = "IF "+name.Text, max(name.Pos.Column-len("IF "), 0)
			fields = append(fields, name, model.Field{Text: "ENDIF"})
		}
	}
	manager := []model.Field{{Text: checksProgram}, {Text: interp.EndOfZoneTimestepAfterZoneReporting.String()}, {Text: checksProgram}}
	return &model.Model{Objects: append(slices.Clip(s.model.Objects),
		model.Object{Type: ems.Prefix + "Program", Fields: fields, Bare: true},
		model.Object{Type: ems.Prefix + "ProgramCallingManager", Fields: manager})}
}

func (s *subject) unfedNames(p *interp.Program, feed *sensors.Feed) (problems model.Errors) {
	var known []string
	for _, v := range s.program.Variables() {
		known = append(known, v.UniqueName)
	}
	for _, v := range p.Variables() {
		if v.Program == checksProgram && !slices.ContainsFunc(feed.Inputs(), func(in sensors.Input) bool { return in.Var == v.Var }) {
			problems = append(problems, problemAt(v.Pos, v.Name+" is not a variable of the model, a recorded column or a name in the binding file", words.DidYouMean(v.Name, known)))
		}
	}
	return problems
}
