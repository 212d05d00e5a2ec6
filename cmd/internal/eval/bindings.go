package eval

import (
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/binding/cse"
	"github.com/erlrun/erlrun/internal/binding/willow"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/model"
)

// setting gives the number that Set has for a name.
func (r Request) setting(name string) (float64, bool) {
	for given, x := range r.Set {
		if strings.EqualFold(given, name) {
			return x, true
		}
	}
	return 0, false
}

// CSE evaluates a CSE expression.
func CSE(r Request) (Answer, error) {
	e, err := cse.Compile(model.Field{Text: r.Expression}, r.As, cse.Host{Folder: ".", NoClock: r.At.IsZero(), Name: func(name string) (cse.Operand, bool) {
		x, isSet := r.setting(name)
		return cse.Operand{Number: func() float64 { return x }}, isSet
	}})
	if err != nil {
		return Answer{}, err
	}
	value, err := e.Eval(cse.LocalMoment(r.At, setup.DefaultStep))
	return Answer{Value: value.String(), Failed: err != nil}, err
}

// Willow evaluates a Willow expression, with the values that the catalogue gives its points.
func Willow(r Request) (_ Answer, err error) {
	host := willow.Host{Equipment: r.Equipment, Name: func(name string) (willow.Named, bool) {
		x, isSet := r.setting(name)
		return willow.Named{Value: func() willow.Value { return willow.Number(x) }}, isSet
	}}
	if !r.At.IsZero() {
		host.Now = func() time.Time { return r.At }
	}
	if r.Points != "" {
		if host.Catalogue, err = willow.ReadCatalogue(r.Points); err != nil {
			return Answer{}, err
		}
	}
	if err := host.Check(); err != nil {
		return Answer{}, err
	}
	e, err := willow.Bind(model.Field{Text: r.Expression}, host)
	if err != nil {
		return Answer{}, err
	}
	if err := e.Single(); err != nil {
		return Answer{}, err
	}
	value, err := e.Eval()
	return Answer{Value: value.String(), Bound: e.String(), Failed: err != nil}, err
}
