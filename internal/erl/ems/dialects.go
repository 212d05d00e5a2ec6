package ems

import (
	"fmt"
	"hash/fnv"
	"iter"
	"math"

	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
)

// Regrouped yields a note for each statement that the other dialect groups so as to change more than rounding.
func (u *Unit) Regrouped() iter.Seq[*model.Error] {
	return func(yield func(*model.Error) bool) {
		other := syntax.NewParser(!u.Guide, u.Functions)
		for _, s := range u.Statements {
			if s.Keyword == syntax.EndWhile || !mayRegroup(s.Expr) {
				continue
			}
			text := s.Text[s.Expr.Start:s.Expr.End]
			parsed := other.Expression(model.Field{Text: text})
			if len(parsed.Errors)+len(parsed.Warnings) > 0 {
				continue
			}
			ours, theirs := firstDifference(s.Expr, parsed.Body[0].Expr)
			if ours == nil {
				continue
			}
			engine, guide := ours.Grouped(s.Text), theirs.Grouped(text)
			if u.Guide {
				engine, guide = guide, engine
			}
			message := fmt.Sprintf("EnergyPlus reads this as %s, and the Application Guide (%s) as %s", engine, option.With(option.Dialect, "guide"), guide)
			if !yield(u.Problem(s, ours.Start, "dialect", message, "Brackets make the two agree.")) {
				return
			}
		}
	}
}

// mayRegroup reports whether two operators meet with no bracket between them, one of them -, ^ or both comparisons.
func mayRegroup(e *syntax.Expr) (may bool) {
	isOrderSensitive := func(e *syntax.Expr) bool {
		return e.Kind == syntax.Negate || e.Op == syntax.Subtract || e.Op == syntax.Power
	}
	isOperation := func(e *syntax.Expr) bool { return e.Kind == syntax.Binary || e.Kind == syntax.Negate }
	e.Walk(func(outer *syntax.Expr) {
		for _, inner := range outer.Args {
			if isOperation(outer) && isOperation(inner) && !inner.Bracketed {
				may = may || isOrderSensitive(outer) || isOrderSensitive(inner) || outer.Op.IsComparison() && inner.Op.IsComparison()
			}
		}
	})
	return may
}

// firstDifference descends while both trees split at the same token, since a comparison would hide
// a difference below it. Where they part, it tries numbers on both.
func firstDifference(a, b *syntax.Expr) (inA, inB *syntax.Expr) {
	if a.Kind == b.Kind && a.Op == b.Op && len(a.Args) == len(b.Args) && a.At-a.Start == b.At-b.Start {
		for i := range a.Args {
			if inA, inB := firstDifference(a.Args[i], b.Args[i]); inA != nil {
				return inA, inB
			}
		}
		return nil, nil
	}
	for trial := range 24 {
		x, y := probe(a, trial), probe(b, trial)
		if math.IsNaN(x) != math.IsNaN(y) || math.Abs(x-y) > 1e-9*max(math.Abs(x), math.Abs(y), 1e-3) {
			return a, b
		}
	}
	return nil, nil
}

// probe evaluates with made-up values: fractions in some trials, and in the others 0 and 1, which logic needs.
func probe(e *syntax.Expr, trial int) float64 {
	switch e.Kind {
	case syntax.Number:
		return e.Value
	case syntax.Negate:
		return -probe(e.Args[0], trial)
	case syntax.Binary:
		return e.Op.Apply(probe(e.Args[0], trial), probe(e.Args[1], trial), false)
	case syntax.Call:
		sum := 1.5
		for _, arg := range e.Args {
			sum += math.Sin(probe(arg, trial))
		}
		return sum
	}
	hash := fnv.New32a()
	fmt.Fprint(hash, trial, syntax.Upper(e.Name), trial)
	if trial%2 == 0 {
		return 0.5 + float64(hash.Sum32()%1000)/250
	}
	return float64(hash.Sum32() >> 8 & 1)
}
