package host

import "github.com/erlrun/erlrun/internal/erl/syntax"

// Misgrouped finds the operand that makes an operation read otherwise than in mathematics:
// the 2 * x of 2 * x ^ 2, the a < b of a < b < c, and the a - 0 that EnergyPlus makes of a - -b.
func Misgrouped(e *syntax.Expr) (operand int, found bool) {
	if e.Kind != syntax.Binary {
		return 0, false
	}
	for i, inner := range e.Args {
		if inner.Kind != syntax.Binary || inner.Bracketed {
			continue
		}
		left, right := inner.Args[0], inner.Args[1]
		switch {
		case e.Op == syntax.Power && i == 0:
			found = inner.Op != syntax.Power
		case e.Op == syntax.Power: // x ^ -1 is as it seems, and x ^ -1 * 2 is not
			found = !left.IsImpliedZero() || right.Kind == syntax.Binary && !right.Bracketed
		case e.Op == syntax.Subtract:
			found = inner.Op == syntax.Subtract && right.IsImpliedZero()
		case e.Op.IsComparison():
			found = inner.Op.IsComparison()
		}
		if found {
			return i, true
		}
	}
	return 0, false
}
