package live

import (
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/interp"
)

// A curveRelay has EnergyPlus repeat the machine's last @CurveValue of each curve, since a curve reports
// its latest inputs and result to sensors and output variables. It is a tracer.
type curveRelay struct {
	uses       map[int][]curveUse // by statement
	all        []curveUse
	mailboxes  []string
	values     []float64 // for the mailboxes
	statements []string  // that repeat the uses
}

// curveUse is one @CurveValue in a program. Its mailboxes are a flag that it ran, and then its operands.
type curveUse struct {
	flag     int
	operands []*interp.Expression
}

// newCurveRelay finds no uses in a model where nothing looks at a curve's reports.
func (s *Study) newCurveRelay() *curveRelay {
	r := &curveRelay{uses: map[int][]curveUse{}}
	if !s.copy.Mentions("Performance Curve") {
		return r
	}
	unit := ems.Of(s.program)
	for _, statement := range unit.Statements {
		statement.Expr.Walk(func(e *syntax.Expr) {
			if e.Kind != syntax.Call || e.Function.Kind != builtin.Curve || statement.Keyword == syntax.EndWhile {
				return
			}
			use := curveUse{flag: len(r.mailboxes)}
			for _, arg := range e.Args {
				operand, err := s.program.Expression(unit.Routines[statement.Routine].Name.Text, statement.Text[arg.Start:arg.End])
				if err != nil || arg.Kind == syntax.Name && arg.Ref == builtin.Null {
					break
				}
				use.operands = append(use.operands, operand)
			}
			r.add(statement.Index, use)
		})
	}
	r.values = make([]float64, len(r.mailboxes))
	return r
}

func (r *curveRelay) add(statement int, use curveUse) {
	if len(use.operands) < 2 {
		return
	}
	for range 1 + len(use.operands) {
		r.mailboxes = append(r.mailboxes, fmt.Sprintf("erlrun_curve_%d", len(r.mailboxes)))
	}
	flag, operands := r.mailboxes[use.flag], strings.Join(r.mailboxes[use.flag+1:], " ")
	r.statements = append(r.statements, "IF "+flag, "SET erlrun_curve_value = @CurveValue "+operands, "ENDIF")
	r.uses[statement] = append(r.uses[statement], use)
	r.all = append(r.all, use)
}

func (r *curveRelay) Before(m *interp.Machine, e *interp.Event) {
	for _, use := range r.uses[e.Statement.Index] {
		for i, operand := range use.operands {
			value, _ := m.Eval(operand) // the statement itself reports an error
			r.values[use.flag+1+i], _ = value.Float()
		}
		for _, other := range r.all {
			if r.values[other.flag+1] == r.values[use.flag+1] { // the same curve
				r.values[other.flag] = 0
			}
		}
		r.values[use.flag] = 1
	}
}

func (r *curveRelay) After(*interp.Machine, *interp.Event) {}

// forget comes when the uses so far have been sent.
func (r *curveRelay) forget() {
	for _, use := range r.all {
		r.values[use.flag] = 0
	}
}
