// Package actuators writes the results of a replay.
package actuators

import (
	"github.com/erlrun/erlrun/interp"
)

// Columns chooses what a result shows: each actuator, each variable that an output variable reports,
// then the named ones. If that is nothing, it is every variable that a program sets. The name "all"
// stands for every variable but the built-in ones.
func Columns(p *interp.Program, names ...string) ([]interp.Variable, error) {
	all := p.Variables()
	var columns []interp.Variable
	chosen := make([]bool, len(all))
	add := func(variables []interp.Variable, wanted func(interp.Variable) bool) {
		for _, v := range variables {
			if wanted(v) && !chosen[v.Var] {
				columns = append(columns, v)
				chosen[v.Var] = true
			}
		}
	}
	add(all, func(v interp.Variable) bool { return v.Kind == interp.Actuator })
	add(all, func(v interp.Variable) bool { return len(v.Reports) > 0 })
	for _, name := range names {
		if name == "" { // after a stray comma
			continue
		}
		if name == "all" {
			add(all, func(v interp.Variable) bool { return v.Kind != interp.BuiltIn || v.Set })
			continue
		}
		v, err := p.Lookup(name)
		if err != nil {
			return nil, err
		}
		add(all[v:v+1], func(interp.Variable) bool { return true })
	}
	if len(columns) == 0 {
		add(all, func(v interp.Variable) bool { return v.Set })
	}
	return columns, nil
}
