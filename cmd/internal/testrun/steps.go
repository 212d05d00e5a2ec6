package testrun

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// stepper runs a case of steps.
type stepper struct {
	machine  *interp.Machine
	vars     map[string]interp.Var
	timestep time.Duration
	next     time.Time
	clock    interp.Clock // of the last timestep
	flags    interp.Clock // for the next
	result   *Result
}

func (r *Runner) runSteps(ctx context.Context, s *subject, c *testCase, result *Result) error {
	timestep, err := setup.Step(s.model, c.inputs.Timestep, time.Millisecond)
	if err != nil {
		return err
	}
	program := s.program
	if options := r.languageOf(s, c); len(options.Params) > 0 {
		if program, err = interp.Compile(s.model, options); err != nil {
			return c.explain(err)
		}
	}
	st := &stepper{machine: s.newMachine(program), timestep: timestep, result: result}
	if problems := st.prepare(c); len(problems) > 0 {
		return problems
	}
	st.give(c.set)
	for i := range c.steps {
		if !st.run(ctx, &c.steps[i]) {
			break
		}
	}
	return nil
}

// prepare finds every name, and refuses what would not have the effect that it seems to.
func (st *stepper) prepare(c *testCase) (problems model.Errors) {
	var inputs, expected []setting
	for _, s := range c.steps {
		inputs, expected = append(inputs, s.inputs...), append(expected, s.expect...)
	}
	given, program := slices.Concat(c.set, inputs), st.machine.Program()
	st.vars, problems = lookUp(program, slices.Concat(given, expected))
	if len(problems) > 0 {
		return problems
	}
	refuse := func(pos model.Position, message, fix string) {
		problems = append(problems, problemAt(pos, message, fix))
	}
	variables := program.Variables()
	for i, s := range given {
		switch v := variables[st.vars[s.name.Text]]; {
		case v.Var == builtin.Holiday && !s.isNull:
			if err := setup.Check(v.Var, s.number); err != nil {
				refuse(s.name.Pos, err.Error(), "")
			}
		case setup.IsFlag(v.Var):
			if s.isNull || s.number != 0 && s.number != 1 {
				refuse(s.name.Pos, v.Name+" is true or false", "")
			}
		case v.Kind == interp.BuiltIn:
			refuse(s.name.Pos, v.Name+" is built in, and cannot be given", "A step's time and the timestep set the clock.")
		case i >= len(c.set) && v.Set && (v.Kind == interp.Local || v.Kind == interp.Global || v.Kind == interp.Actuator):
			refuse(s.name.Pos, "a program sets "+v.Name+", so it is not an input", "Test it with expect, or give its starting value with the case's set.")
		}
	}
	for _, s := range c.steps {
		if s.time.Sub(s.time.Truncate(24*time.Hour))%st.timestep != 0 {
			refuse(s.pos, fmt.Sprintf("no timestep of %s starts at %s", words.Duration(st.timestep), s.time.Format(time.TimeOnly)), `Change the time, or give a timestep such as "1m".`)
		}
	}
	return problems
}

func (st *stepper) give(settings []setting) {
	for _, s := range settings {
		if v := st.vars[s.name.Text]; s.isNull {
			st.machine.SetNull(v)
		} else {
			setup.Give(st.machine, &st.flags, v, s.number)
		}
	}
}

func (st *stepper) tick() error {
	st.clock = setup.ClockAt(st.next, st.timestep, st.flags)
	st.next = st.next.Add(st.timestep)
	return st.machine.Step(st.clock)
}

// run runs and judges a step, and reports whether the machine can go on.
func (st *stepper) run(ctx context.Context, s *step) bool {
	if !s.time.IsZero() {
		st.next = s.time
	}
	st.give(s.inputs)
	var err error
	for i := 0; i < s.repeat && err == nil && ctx.Err() == nil; i++ {
		err = st.tick()
	}
	switch wanted := s.fatal.Text; {
	case wanted == "" && err != nil:
		st.result.fail(fmt.Sprintf("%s: this step ended in an error:\n%s", lineOf(s.pos), stepWording.Reword(err.Error())))
		return false
	case wanted != "" && err == nil:
		st.result.fail(fmt.Sprintf("%s: expected an error with %q, and there was none", lineOf(s.fatal.Pos), wanted))
	case wanted != "" && !mentions(err, wanted):
		st.result.fail(fmt.Sprintf("%s: expected an error with %q, and there was another:\n%s", lineOf(s.fatal.Pos), wanted, stepWording.Reword(err.Error())))
	}
	for _, want := range s.expect {
		st.expect(want, s.tolerance)
	}
	return err == nil
}

// mentions looks at the cause alone, since the path or the statement could hold any word.
func mentions(err error, text string) bool {
	var problem *model.Error
	return errors.As(err, &problem) && (strings.EqualFold(problem.Code, text) || strings.Contains(strings.ToLower(problem.Message), strings.ToLower(text)))
}

func (st *stepper) expect(want setting, allowed host.Tolerance) {
	got := st.machine.Get(st.vars[want.name.Text])
	x, isNumber := got.Float()
	if want.isNull && got.IsNull() || !want.isNull && isNumber && allowed.Excess(x, want.number, want.number) == 0 {
		return
	}
	wanted := "Null"
	if !want.isNull {
		wanted = fmt.Sprintf("%s within %s", number.Format(want.number), allowed)
	}
	st.result.fail(fmt.Sprintf("%s: %s is %s, expected %s (timestep %s)", lineOf(want.name.Pos), want.name.Text, got, wanted, st.clock))
}
