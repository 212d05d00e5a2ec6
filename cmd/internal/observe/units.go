package observe

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors"
)

// quantity is a variable whose unit is known. A model's sensors and actuators are in EnergyPlus's units,
// and a column that only an expression names is as recorded.
type quantity struct {
	name     string
	recorded string // its unit, if that is not EnergyPlus's
	si       string // EnergyPlus's unit for it, where known
}

// quantityOf follows the operations that keep a unit, and gives nil after any other: the user may be converting by hand.
func quantityOf(p *interp.Program, inputs []sensors.Input, e *syntax.Expr) *quantity {
	keepsUnit := e.Kind == syntax.Binary && (e.Op == syntax.Add || e.Op == syntax.Subtract) ||
		e.Kind == syntax.Call && slices.Contains([]string{"@Abs", "@Max", "@Min"}, e.Function.Name)
	if keepsUnit {
		return cmp.Or(quantityOf(p, inputs, e.Args[0]), quantityOf(p, inputs, e.Args[len(e.Args)-1]))
	}
	found, err := p.Lookup(e.Name)
	if e.Kind != syntax.Name || err != nil {
		return nil
	}
	v := p.Variables()[found]
	if v.Kind == interp.Actuator || v.Kind == interp.Sensor && !v.Bare {
		return &quantity{name: e.Name, si: units.OfSensor(cmp.Or(v.Control, v.Type))}
	}
	for _, input := range inputs {
		unit, isKnown := units.Parse(input.Unit)
		if conversion, err := units.ForSensor(unit, ""); input.Var == found && isKnown && err == nil && !conversion.IsIdentity() {
			return &quantity{name: e.Name, recorded: conversion.From, si: conversion.To}
		} else if input.Var == found && isKnown && err == nil {
			return &quantity{name: e.Name, si: conversion.To}
		}
	}
	return nil
}

func mismatch(at model.Field, offset int, a, b *quantity) model.Errors {
	if a == nil || b == nil || a.recorded == b.recorded || a.si != b.si && a.si != "" && b.si != "" {
		return nil
	}
	if a.recorded == "" {
		a, b = b, a
	}
	message := fmt.Sprintf("%s is in %s as recorded, and %s is in %s", a.name, a.recorded, b.name, cmp.Or(b.recorded, b.si, "EnergyPlus's units"))
	fix := fmt.Sprintf("To convert it to %s, put this in a binding file: %s = { column = %s, unit = %q }", a.si, a.name, strconv.Quote(a.name), a.recorded)
	return model.Errors{at.Error(offset, "bad-field", message, fix)}
}

func (w *Watch) checkUnits(p *interp.Program, inputs []sensors.Input, field model.Field) (problems model.Errors) {
	w.trees[field].Walk(func(e *syntax.Expr) {
		if e.Kind == syntax.Binary && (e.Op == syntax.Add || e.Op == syntax.Subtract || e.Op.IsComparison()) && problems == nil {
			problems = mismatch(field, e.At, quantityOf(p, inputs, e.Args[0]), quantityOf(p, inputs, e.Args[1]))
		}
	})
	return problems
}

// CheckPair refuses to compare two expressions that are in different units. The second may be empty.
func (w *Watch) CheckPair(p *interp.Program, inputs []sensors.Input, a, b model.Field) model.Errors {
	if w.trees[a] == nil || w.trees[b] == nil {
		return nil
	}
	return mismatch(a, 0, quantityOf(p, inputs, w.trees[a]), quantityOf(p, inputs, w.trees[b]))
}
