package interp

import (
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/model"
)

// Tracer is told of every statement that a machine runs, outside a rehearsal. It may inspect the
// machine and set variables, and must not make it run. The event is valid only during the call.
type Tracer interface {
	// Before comes before the statement is evaluated, while the variables that it reads are unchanged.
	Before(m *Machine, e *Event)
	// After comes when the event has its result. For RUN, that is before the subroutine starts.
	After(m *Machine, e *Event)
}

// Event is one evaluation of a statement.
type Event struct {
	Statement *Statement
	Point     CallingPoint
	Clock     *Clock
	// LastMonth and LastDay are the date of the last timestep that ended, or 0. EnergyPlus's trace lags by them.
	LastMonth, LastDay int
	// Calls lists the RUN statements under way, outermost first.
	Calls []*Statement

	// Value is the result. It is Null for RUN and ENDIF, and unset if Failed.
	Value Value
	// Failed marks an error, fatal or not. Error is its text in EnergyPlus's trace, which can be empty.
	Failed bool
	Error  string
}

// Statement is one line of a program. It must not be changed.
type Statement struct {
	Index   int // from 0, among all of the model's statements in the order written
	Program string
	Line    int    // its number within the program
	Text    string // as written
	Pos     model.Position
	Reads   []Var
}

func describeStatements(u *ems.Unit) []Statement {
	all := make([]Statement, len(u.Statements))
	for i, s := range u.Statements {
		all[i] = Statement{Index: i, Program: u.Routines[s.Routine].Name.Text, Line: s.Line, Text: s.Text, Pos: s.Pos}
		for _, v := range ems.Reads(s.Expr) {
			all[i].Reads = append(all[i].Reads, Var(v))
		}
	}
	return all
}

// SetTracer starts tracing, or with nil stops it. It must not be called during a step.
func (m *Machine) SetTracer(t Tracer) {
	m.tracer = t
	code := m.program.code
	if t != nil {
		code, m.statements = m.program.tracedCode(), m.program.statements()
	}
	if code != m.code {
		m.link(code)
	}
}

// Tracer gives the present tracer, or nil.
func (m *Machine) Tracer() Tracer { return m.tracer }

func (m *Machine) before(statement int32) {
	m.event.Statement = &m.statements[statement]
	m.tracer.Before(m, &m.event)
}

func (m *Machine) after(statement int32, boxed float64) {
	m.event.Value, m.event.Failed, m.event.Error = Value{boxed}, false, ""
	m.afterAsLast(statement)
}

func (m *Machine) afterFailure(statement int32, text string) {
	m.event.Value, m.event.Failed, m.event.Error = Value{box(boxUnset)}, true, text
	m.afterAsLast(statement)
}

func (m *Machine) afterAsLast(statement int32) {
	m.event.Statement = &m.statements[statement]
	m.tracer.After(m, &m.event)
}
