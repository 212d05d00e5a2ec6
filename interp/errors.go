package interp

import (
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// RunError is an error or a warning from a running program.
type RunError struct {
	// Problem has the place, the cause and the likely fix. Its Code is one of "unset",
	// "divide-by-zero", "bad-power", "bad-operand", "halt", "no-weather", "host", "recursion" and
	// "budget"; or in a warning also "bad-index", "rehearsed", "program-warning" or "loop-limit".
	Problem  *model.Error
	Variable string // the one that was read, for "unset" and "rehearsed"
	Line     int    // the statement's number within its program
	Point    CallingPoint
	Clock    Clock
	Calls    []*Statement // the RUN statements under way, outermost first

	cause error
}

// Error gives the problem, then the timestep and the chain of RUN calls.
func (e *RunError) Error() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s\n    Erl line %d, timestep %s, at %s", e.Problem, e.Line, e.Clock, e.Point)
	const innermost, outermost = 5, 2
	for i := len(e.Calls) - 1; i >= 0; i-- {
		if skipped := i + 1 - outermost; len(e.Calls)-i > innermost && skipped > 1 {
			fmt.Fprintf(&b, "\n    ... %s more", words.Count(skipped, "call"))
			i = outermost - 1
		}
		fmt.Fprintf(&b, "\n    called by %s, line %d (%s): %s", e.Calls[i].Program, e.Calls[i].Line, e.Calls[i].Pos, e.Calls[i].Text)
	}
	return b.String()
}

// Unwrap gives Problem, and the error of a host's function if that was the cause.
func (e *RunError) Unwrap() []error {
	if e.cause == nil {
		return []error{e.Problem}
	}
	return []error{e.Problem, e.cause}
}

func (m *Machine) runError(statement int32, offset int, code, message, fix string) *RunError {
	u := m.program.unit
	s := u.Statements[statement]
	return &RunError{Problem: u.Problem(s, offset, code, message, fix), Line: s.Line, Point: m.event.Point, Clock: m.clock, Calls: m.callStack()}
}

func (m *Machine) explain(statement int32, f fault) *RunError {
	s := m.program.unit.Statements[statement]
	code, message, fix := m.describe(f, s.Text, s.Routine)
	err := m.runError(statement, f.at.At, code, message, fix)
	switch f.kind {
	case unsetVariable, savedByRehearsal:
		err.Variable = m.program.variables[f.at.Ref].Name
	case hostFailed:
		err.cause = m.walker.hostError
	}
	return err
}

func (m *Machine) isListening() bool {
	return m.onWarn != nil && m.mode != rehearsing && m.mode != inspecting
}

func (m *Machine) warn(statement int32, f fault) {
	if m.isListening() {
		m.onWarn(m.explain(statement, f))
	}
}

func (m *Machine) warnOnce(statement int32, f fault) {
	if m.isListening() && !m.warned[statement] {
		m.warned[statement] = true
		m.warn(statement, f)
	}
}

func (m *Machine) leftLoop(statement int32) {
	if m.tracer != nil {
		m.afterFailure(statement, "Maximum WHILE loop iteration limit reached")
	}
	if m.isListening() && !m.warned[statement] {
		m.warned[statement] = true
		m.onWarn(m.runError(statement, 0, "loop-limit", "the loop was left after a million passes, as in EnergyPlus", "Check that something in it changes its condition."))
	}
}

func (m *Machine) tooDeep(statement int32) *RunError {
	return m.runError(statement, 0, "recursion", fmt.Sprintf("RUN calls are nested %d deep, so this recursion does not end", maxRunDepth),
		"Put the RUN inside an IF that becomes false.")
}

func (m *Machine) overBudget(statement int32) *RunError {
	return m.runError(statement, 0, "budget", "loops and RUN calls have passed the limit of "+words.Count(m.program.budget, "statement")+" in one timestep",
		"Look for a loop that does not end, or subroutines that each run the next several times.")
}
