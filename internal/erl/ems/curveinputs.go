package ems

import (
	"fmt"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
)

// warnOfCurveInputs finds curves that need more inputs than EnergyPlus passes on. Spare operands of smaller curves do no harm.
func (u *Unit) warnOfCurveInputs() {
	if u.Guide {
		return
	}
	for _, s := range u.Statements {
		s.Expr.Walk(func(e *syntax.Expr) {
			if e.Kind != syntax.Call || e.Function.Kind != builtin.Curve || len(e.Args) == 0 || e.Args[0].Kind != syntax.Name || s.Keyword == syntax.EndWhile {
				return
			}
			index := u.Variables[e.Args[0].Ref]
			if index.Curve != nil && index.Curve.Dimensions() >= e.Function.Reads {
				message := fmt.Sprintf("the curve %s has %d inputs, and EnergyPlus passes on only the first three", index.Object.Field(1).Text, index.Curve.Dimensions())
				u.Warnings = append(u.Warnings, u.Problem(s, e.At, "ignored-operand", message, "Write the curve's formula out in Erl."))
			}
		})
	}
}
