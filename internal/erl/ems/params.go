package ems

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
)

// literal gives the number of a statement such as SET Kp = -0.1.
func literal(s *syntax.Statement) (x float64, ok bool) {
	switch e := s.Expr; {
	case s.Keyword != syntax.Set:
	case e.Kind == syntax.Number:
		return e.Value, true
	case e.Kind == syntax.Negate && e.Args[0].Kind == syntax.Number:
		return -e.Args[0].Value, true
	case e.Kind == syntax.Binary && e.Op <= syntax.Add && e.Args[0].IsImpliedZero() && e.Args[1].Kind == syntax.Number:
		return e.Op.Apply(0, e.Args[1].Value, false), true
	}
	return 0, false
}

// ParamLines gives the lines that set NAME or Program.NAME to a number. They must agree on it.
func (u *Unit) ParamLines(name string) ([]Statement, error) {
	var sets, literals []Statement
	var known []string
	for _, s := range u.Statements {
		if s.Keyword != syntax.Set {
			continue
		}
		_, isLiteral := literal(s.Statement)
		if isLiteral {
			known = append(known, s.Target.Name)
		}
		if strings.EqualFold(name, s.Target.Name) || strings.EqualFold(name, u.Routines[s.Routine].Name.Text+"."+s.Target.Name) {
			sets = append(sets, s)
			if isLiteral {
				literals = append(literals, s)
			}
		}
	}
	if len(sets) == 0 {
		return nil, withHint("no line sets "+name, words.DidYouMean(name, known))
	} else if len(literals) == 0 {
		return nil, fmt.Errorf("no line sets %s to a plain number, as in SET %s = 0.1:%s", name, sets[0].Target.Name, u.listLines(sets))
	}
	first, _ := literal(literals[0].Statement)
	for _, s := range literals {
		if x, _ := literal(s.Statement); x != first {
			fix := "Give the one that you mean a name of its own."
			if s.Routine != literals[0].Routine {
				fix = fmt.Sprintf("Name the program too, as in %s.%s.", u.Routines[s.Routine].Name.Text, s.Target.Name)
			}
			return nil, fmt.Errorf("%s is set to different numbers:%s\n%s", name, u.listLines(literals), fix)
		}
	}
	return literals, nil
}

func (u *Unit) listLines(statements []Statement) string {
	const shown = 10
	var text strings.Builder
	for _, s := range statements[:min(len(statements), shown)] {
		fmt.Fprintf(&text, "\n  %s: in %s: %s", s.Pos, u.Routines[s.Routine].Name.Text, words.Clip(s.Text))
	}
	if len(statements) > shown {
		fmt.Fprintf(&text, "\n  ... and %d more", len(statements)-shown)
	}
	return text.String()
}

// WithParams gives the model, which u was made from, as if each parameter's number had been typed into its lines.
func (u *Unit) WithParams(m *model.Model, params map[string]float64) (*model.Model, error) {
	edited := map[*model.Field][]model.Field{} // by a routine's first field, which its object shares with the model
	namedAs := map[int]string{}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		lines, err := u.ParamLines(name)
		if x := params[name]; math.IsNaN(x) || math.IsInf(x, 0) {
			err = fmt.Errorf("Erl cannot write %v", x) //nolint:staticcheck // a proper name
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", option.With(option.Param, name), err)
		}
		for _, s := range lines {
			if other, isTaken := namedAs[s.Index]; isTaken {
				return nil, fmt.Errorf("%s and %s both name this line:%s", option.With(option.Param, other), name, u.listLines([]Statement{s}))
			}
			namedAs[s.Index] = name
			fields := u.Routines[s.Routine].Object.Fields
			if edited[&fields[0]] == nil {
				edited[&fields[0]] = slices.Clone(fields)
			}
			start := len(s.Text) - len(strings.TrimLeft(s.Text[strings.Index(s.Text, "=")+1:], " \t"))
			edited[&fields[0]][s.Line].Text = s.Text[:start] + number.Format(params[name])
		}
	}
	tuned := *m
	tuned.Objects = slices.Clone(m.Objects)
	for i, o := range tuned.Objects {
		if len(o.Fields) > 0 && edited[&o.Fields[0]] != nil {
			tuned.Objects[i].Fields = edited[&o.Fields[0]]
		}
	}
	return &tuned, nil
}

// Overwrites gives the line that is sure to replace a variable's starting value before anything reads it, or nil.
func (u *Unit) Overwrites(variable int) *syntax.Statement {
	seen := map[int]bool{}
	var found *syntax.Statement
	var isMentionedIn func(routine int, isSure bool) bool
	isMentionedIn = func(routine int, isSure bool) bool {
		if seen[routine] {
			return false
		}
		seen[routine] = true
		r := u.Routines[routine]
		for _, s := range r.Statements {
			isSure = isSure && s.Keyword != syntax.Return
			switch {
			case slices.Contains(Reads(s.Expr), variable):
				return true
			case s.Keyword == syntax.Set && s.Target.Ref == variable:
				if isSure && slices.Contains(r.Body, s) {
					found = s
				}
				return true
			case s.Keyword == syntax.Run && isMentionedIn(s.Target.Ref, isSure && slices.Contains(r.Body, s)):
				return true
			}
		}
		return false
	}
	for _, routine := range slices.Concat(u.Calls[builtin.BeginNewEnvironment:]...) { // earlier lines are undone by the clearing
		if isMentionedIn(routine, true) {
			break
		}
	}
	return found
}
