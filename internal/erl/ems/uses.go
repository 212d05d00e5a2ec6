package ems

import (
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
)

// Uses reports whether a routine that can run calls a function of one of these kinds.
func (u *Unit) Uses(kinds ...builtin.Kind) (uses bool) {
	for _, s := range u.Statements {
		s.Expr.Walk(func(e *syntax.Expr) {
			uses = uses || e.Kind == syntax.Call && u.Routines[s.Routine].Reachable && slices.Contains(kinds, e.Function.Kind)
		})
	}
	return uses
}
