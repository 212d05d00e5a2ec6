package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// stepPoints gives, for each routine, the calling points of a timestep at which it runs.
func stepPoints(u *ems.Unit) [][]interp.CallingPoint {
	points := make([][]interp.CallingPoint, len(u.Routines))
	for point := builtin.FirstPointOfStep; point < len(builtin.Points); point++ {
		for _, routine := range u.WithSubroutines(u.Calls[point]...) {
			points[routine] = append(points[routine], interp.CallingPoint(point))
		}
	}
	return points
}

// firstPoint gives the first calling point of a timestep at which a statement runs. It must have one.
func (c *checker) firstPoint(s ems.Statement) interp.CallingPoint { return c.points[s.Routine][0] }

// stepSets gives the statements that set a variable to anything but Null in every timestep, earliest calling point first.
func (c *checker) stepSets(variable int) []ems.Statement {
	sets := slices.DeleteFunc(slices.Clone(c.uses[variable].sets), func(s ems.Statement) bool { return len(c.points[s.Routine]) == 0 || isNull(s.Expr) })
	slices.SortStableFunc(sets, func(a, b ems.Statement) int { return cmp.Compare(c.firstPoint(a), c.firstPoint(b)) })
	return sets
}

// isFixed reports whether a variable's only SET always gives it one number, so that timing cannot matter.
func (c *checker) isFixed(variable int) bool {
	sets := c.uses[variable].sets
	if len(sets) != 1 {
		return false
	}
	_, isConstant := c.constant(sets[0].Expr, false)
	return isConstant && c.isUnconditional(sets[0])
}

func (c *checker) isUnconditional(s ems.Statement) bool {
	return slices.Contains(c.Routines[s.Routine].Body, s.Statement)
}

// readersOf gives the statements that read a variable in every timestep.
func (c *checker) readersOf(variable int) (readers []ems.Statement) {
	for _, r := range c.uses[variable].reads {
		if len(c.points[r.Routine]) > 0 {
			readers = append(readers, r.Statement)
		}
	}
	return readers
}

// downstream gives the SETs among some statements, and those that their values flow into.
// With throughConditions, a value also flows into whatever is set in the branches that it decides.
func (c *checker) downstream(from []ems.Statement, throughConditions bool) (sets []ems.Statement) {
	isSeen, isFollowed := map[int]bool{}, map[int]bool{}
	for pending := slices.Clone(from); len(pending) > 0; pending = pending[1:] {
		s := pending[0]
		if isSeen[s.Index] {
			continue
		}
		isSeen[s.Index] = true
		if s.Keyword == syntax.Set {
			sets = append(sets, s)
			if !isFollowed[s.Target.Ref] {
				isFollowed[s.Target.Ref] = true
				pending = append(pending, c.readersOf(s.Target.Ref)...)
			}
		} else if throughConditions && s.Next != nil {
			for _, inner := range s.Body {
				pending = append(pending, c.Statements[inner.Index])
			}
			pending = append(pending, c.Statements[s.Next.Index])
		}
	}
	return sets
}

// ownActuators yields the number and declaration of each actuator that a program can set.
func (c *checker) ownActuators(yield func(int, ems.Variable) bool) {
	for i, v := range c.Variables {
		if isOwnActuator(v) && v.Set && !yield(i, v) {
			return
		}
	}
}

// hasField reports whether a field of an object holds a text, in any letter case.
func hasField(o model.Object, field int, text string) bool {
	return strings.EqualFold(o.Field(field).Text, text)
}

func hasPrefix(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
