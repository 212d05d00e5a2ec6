// Package willow is Willow's expression language. An expression is parsed and bound once against a
// catalogue of points, and then evaluated at each time.
package willow

import (
	"time"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

// Host is what an expression is bound against.
type Host struct {
	// Catalogue may be nil.
	Catalogue *Catalogue
	// Equipment is what "this" means, by id or name. Without it, that is the catalogue's This, or its only equipment.
	Equipment string
	// Read is called while binding, for the points that the finished expression reads. With asText, the
	// expression wants the recorded word and not its number. If Read is nil, a point is its Value.
	Read func(p *Point, asText bool) (func() Value, error)
	// Name finds an earlier binding, ignoring case. It may be nil.
	Name func(name string) (Named, bool)
	// Now is the local time. If it is nil, NOW is refused.
	Now func() time.Time
}

// Named is an earlier binding.
type Named struct {
	Value  func() Value
	Unit   string
	IsText bool
	// Bound is set for a Willow binding. The name then stands for that expression, and the other fields are not used.
	Bound *Expression
}

// Check refuses an Equipment that the catalogue does not have.
func (h Host) Check() error {
	_, err := h.this()
	return err
}

// this is nil if there is no equipment, or nothing says which.
func (h Host) this() (*Equipment, error) {
	c := h.Catalogue
	switch {
	case c == nil || len(c.Equipment) == 0:
		if h.Equipment == "" {
			return nil, nil
		}
		return nil, &model.Error{Code: "reference", Message: "there is no equipment " + words.Clip(h.Equipment), Fix: "Give a points catalogue that lists it."}
	case h.Equipment != "":
		return c.equipmentCalled(h.Equipment)
	case c.This != "":
		return c.equipmentCalled(c.This)
	case len(c.Equipment) == 1:
		return c.Equipment[0], nil
	}
	return nil, nil
}

// Expression is a bound expression.
type Expression struct {
	term *term
	eval evaluator
}

// Bind parses an expression and resolves its references. The result may be an array or an equipment,
// which a later expression can use by name: see Single. An error is a *model.Error.
func Bind(source model.Field, host Host) (*Expression, error) {
	tree, err := parse(&source)
	if err != nil {
		return nil, err
	}
	this, err := host.this()
	if err != nil {
		return nil, err
	}
	if host.Catalogue == nil {
		host.Catalogue = &Catalogue{}
	}
	b := &binder{host: host, index: host.Catalogue.indexed(), found: map[search][]item{}}
	t, failed := b.bind(tree, scope{this: item{equipment: this}})
	if failed != nil {
		return nil, failed.error()
	}
	e := &Expression{term: t}
	if e.Single() != nil {
		return e, nil //nolint:nilerr // an array or an equipment is there only for later expressions to use
	}
	compiled, err := (&compiler{host: host, readers: map[reading]func() Value{}}).compile(t, false)
	if err != nil {
		return nil, err
	}
	e.eval = compiled.eval
	return e, nil
}

// Single is nil if the expression has one value, and otherwise says why not.
func (e *Expression) Single() error { return e.term.single() }

// Eval gives the value now.
func (e *Expression) Eval() (Value, error) {
	if e.eval == nil {
		return Value{}, e.Single()
	}
	return e.eval()
}

// Unit is that of a point, a number with a unit, or a conversion. Anything else has none.
func (e *Expression) Unit() string { return e.term.unit }

// Unconverted lists the units of the values that can reach the result with no conversion on the way.
func (e *Expression) Unconverted() []string { return e.term.unconverted(nil) }

// IsText reports whether the value is known to be a string.
func (e *Expression) IsText() bool { return e.term.kind == textKind }

// String is the expression with references resolved to ids, OPTION decided and arrays spread.
func (e *Expression) String() string { return e.term.String() }
