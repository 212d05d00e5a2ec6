package host

import (
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp"
)

// Coverage is a tracer. It may serve several machines of one model, one after another.
type Coverage struct {
	Unit  *ems.Unit
	Lines []LineCounts // by statement, as in Unit.Statements
}

// LineCounts has the counts of one statement.
type LineCounts struct {
	Runs int
	// Counted is false for ELSE, ENDIF and ENDWHILE, which do nothing.
	Counted bool
	// IsBranch marks IF, ELSEIF and WHILE, which were true Taken times and false the rest.
	IsBranch bool
	Taken    int
}

// NewCoverage makes a counter for the unit of the model that the machines run.
func NewCoverage(u *ems.Unit) *Coverage {
	c := &Coverage{Unit: u, Lines: make([]LineCounts, len(u.Statements))}
	for i, s := range u.Statements {
		c.Lines[i].Counted = s.Keyword != syntax.Else && s.Keyword != syntax.EndIf && s.Keyword != syntax.EndWhile
		c.Lines[i].IsBranch = s.Keyword == syntax.If || s.Keyword == syntax.ElseIf || s.Keyword == syntax.While
	}
	return c
}

// Always gives "true" or "false" for a condition that ran and never went the other way, and else "".
func (c *Coverage) Always(s *syntax.Statement) string {
	switch l := c.Lines[s.Index]; {
	case !l.IsBranch || l.Runs == 0:
	case l.Taken == 0:
		return "false"
	case s.Keyword == syntax.While && c.Lines[s.Next.Index].Runs > 0: // a loop that has begun ends at its ENDWHILE
	case l.Taken == l.Runs:
		return "true"
	}
	return ""
}

// Before does nothing.
func (c *Coverage) Before(*interp.Machine, *interp.Event) {}

// After counts one evaluation.
func (c *Coverage) After(_ *interp.Machine, e *interp.Event) {
	line := &c.Lines[e.Statement.Index]
	line.Runs++
	if x, _ := e.Value.Float(); line.IsBranch && syntax.IsTrue(x, c.Unit.Guide) {
		line.Taken++
	}
}
