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

// WithSubroutines gives some routines and all that they can RUN, each once.
func (u *Unit) WithSubroutines(routines ...int) (all []int) {
	isListed := map[int]bool{}
	for pending := slices.Clone(routines); len(pending) > 0; pending = pending[1:] {
		if pending[0] == None || isListed[pending[0]] {
			continue
		}
		isListed[pending[0]] = true
		all = append(all, pending[0])
		for _, s := range u.Routines[pending[0]].Statements {
			if s.Keyword == syntax.Run {
				pending = append(pending, s.Target.Ref)
			}
		}
	}
	return all
}

// SetBy marks, by variable, those that some routines or their subroutines can set.
func (u *Unit) SetBy(routines ...int) []bool {
	isSet := make([]bool, len(u.Variables))
	for _, routine := range u.WithSubroutines(routines...) {
		for _, s := range u.Routines[routine].Statements {
			if s.Keyword == syntax.Set {
				isSet[s.Target.Ref] = true
			}
		}
	}
	return isSet
}
