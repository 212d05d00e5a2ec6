package ems

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// Find resolves a name as a statement of the routine would.
func (u *Unit) Find(routine int, name string) (int, bool) {
	name = syntax.Upper(name)
	if v, found := u.globals[name]; found {
		return v, true
	}
	if routine != None {
		if v, found := u.Routines[routine].locals[name]; found {
			return v, true
		}
	}
	v, found := u.newer[name]
	return v, found
}

// Routine finds a program or subroutine by name.
func (u *Unit) Routine(name string) (int, error) {
	routine, found := u.routines[syntax.Upper(name)]
	if !found {
		return None, withHint("there is no program or subroutine "+name, words.DidYouMean(name, u.routineNames()))
	}
	return routine, nil
}

// Lookup finds a variable as a user names it: one that the routine can see, Program.name, or a
// local whose name no other routine uses.
func (u *Unit) Lookup(routine int, name string) (int, error) {
	seen, isSeen := u.Find(routine, name)
	if isSeen && !u.lacksBuiltIn(seen) {
		return seen, nil
	}
	upper := syntax.Upper(name)
	var matches []int
	var choices []string
	for _, r := range u.Routines {
		v, found := r.locals[upper]
		if local, qualified := strings.CutPrefix(upper, syntax.Upper(r.Name.Text)+"."); qualified && !found {
			v, found = r.locals[local]
		}
		if found {
			matches, choices = append(matches, v), append(choices, r.Name.Text+"."+u.Variables[v].Name.Text)
		}
	}
	switch len(matches) {
	case 0:
		if isSeen {
			return seen, nil
		}
		var all []string
		for _, v := range u.Variables {
			all = append(all, v.Name.Text)
		}
		return None, withHint("there is no variable "+name, words.DidYouMean(name, all))
	case 1:
		return matches[0], nil
	}
	return None, fmt.Errorf("several programs have a variable %s: choose from %s", name, words.List(choices))
}

func withHint(message, hint string) error {
	if hint == "" {
		return fmt.Errorf("%s", message)
	}
	return fmt.Errorf("%s. %s", message, hint)
}

// Names gives the names that a routine can see: its own variables first.
func (u *Unit) Names(routine int) []string {
	var names []string
	if routine != None {
		for _, v := range slices.Sorted(maps.Values(u.Routines[routine].locals)) {
			names = append(names, u.Variables[v].Name.Text)
		}
	}
	for _, v := range u.Variables {
		if v.Routine != None {
			break
		}
		names = append(names, v.Name.Text)
	}
	for _, t := range u.Trends {
		names = append(names, t.Name.Text)
	}
	return names
}

func (u *Unit) routineNames() []string {
	names := make([]string, len(u.Routines))
	for i, r := range u.Routines {
		names[i] = r.Name.Text
	}
	return names
}

// HintForUnset says why a variable that a routine reads may never have been set, or gives "". meant is the name that it suggests, if it does.
func (u *Unit) HintForUnset(routine, variable int) (hint, meant string) {
	v := u.Variables[variable]
	if v.Set {
		return "", ""
	}
	if v.Kind == Local {
		for _, r := range u.Routines {
			if other, found := r.locals[syntax.Upper(v.Name.Text)]; found && u.Variables[other].Set {
				return fmt.Sprintf("%s sets a %s of its own. To share it, declare it as an EnergyManagementSystem:GlobalVariable.", r.Name.Text, v.Name.Text), ""
			}
		}
	}
	hasValue := slices.DeleteFunc(u.Names(routine), func(name string) bool {
		other, _ := u.Find(routine, name)
		kind := u.Variables[other].Kind
		return !u.Variables[other].Set && (kind == Global || kind == Local && !u.IsBare(u.Variables[other]))
	})
	return words.DidYouMean(v.Name.Text, hasValue), words.Nearest(v.Name.Text, hasValue)
}

// Expression parses and resolves an expression that a user asks about, as Lookup resolves names.
func (u *Unit) Expression(routine int, text model.Field) (*syntax.Expr, model.Errors, error) {
	parsed := syntax.NewParser(u.Guide, u.Functions).Expression(text)
	if len(parsed.Errors) > 0 {
		return nil, nil, parsed.Errors
	}
	var unknown model.Errors
	expr := parsed.Body[0].Expr
	expr.Walk(func(e *syntax.Expr) {
		if e.Kind != syntax.Name {
			return
		}
		var err error
		if e.Ref, err = u.Lookup(routine, e.Name); err != nil {
			unknown = append(unknown, text.Error(e.At, "unknown-name", err.Error(), ""))
		}
	})
	if len(unknown) > 0 {
		return nil, nil, unknown
	}
	return expr, parsed.Warnings, nil
}
