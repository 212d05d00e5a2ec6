package sensors

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/bindfile"
)

// bindFile applies the binding file, which wins over everything else.
func (b *binder) bindFile() error {
	if b.options.Bind == "" {
		return nil
	}
	entries, err := bindfile.Read(b.options.Bind)
	if err != nil {
		return err
	}
	b.files, b.derived = append(b.files, b.options.Bind), &derived{}
	x := &expressions{binder: b, entries: entries, terms: map[string]*term{}}
	if err := x.loadCatalogue(); err != nil {
		return err
	}
	var problems model.Errors
	for i, entry := range entries {
		x.next = i
		var problem *model.Error
		if err := x.bindEntry(entry); errors.As(err, &problem) {
			problems = append(problems, problem)
		} else if err != nil {
			problems = append(problems, entry.Name.Error(0, "bad-field", err.Error(), ""))
		}
	}
	if len(problems) > 0 {
		return problems
	}
	x.finish()
	return nil
}

// targets gives the variables that a binding's name means: several, where .erl files share a name.
func (b *binder) targets(name string) []interp.Variable {
	return slices.DeleteFunc(slices.Clone(b.variables), func(v interp.Variable) bool {
		return !canBeFed(v) && !setup.IsDayFlag(v.Var) || b.fed[v.Var] || !strings.EqualFold(v.Name, name) && !strings.EqualFold(v.UniqueName, name)
	})
}

// bindEntry feeds the variables of an entry's name, and makes it known to the entries below.
func (x *expressions) bindEntry(entry bindfile.Binding) (err error) {
	t := &term{entry: entry}
	defer func() { x.terms[strings.ToUpper(entry.Name.Text)], x.order = t, append(x.order, t) }()
	if t.isExpression() {
		if err := x.compile(t); err != nil {
			return err
		}
	}
	if t.isUsed, err = x.compareBound(entry); err != nil {
		return err
	}
	for _, v := range x.targets(entry.Name.Text) {
		s, from, err := x.supplyOf(t, v)
		if err != nil {
			return err
		}
		t.isUsed, t.feeds = true, cmp.Or(t.feeds, &s)
		x.add(s, from)
	}
	return nil
}

// supplyOf gives a term's values in the unit that v needs, and says where they come from.
func (x *expressions) supplyOf(t *term, v interp.Variable) (s supply, from string, err error) {
	entry, unit := t.entry, t.entry.Unit.Text
	from = x.options.Bind
	switch entry.Kind {
	case bindfile.Constant:
		s = supply{Input: Input{Var: v.Var, Source: "the constant " + number.Format(entry.Constant)}, isConstant: true, constant: entry.Constant}
	case bindfile.Column:
		column, problem := x.namedColumn(entry.Text)
		if problem != nil {
			return s, "", problem
		}
		s, from = x.fromColumn(v, column), x.source.Describe()+", by "+from
		if unit == "" {
			unit = x.unitToConvert(v, column)
		}
	default:
		if s, err = x.fromExpression(t, v); err != nil {
			return s, "", err
		}
		from = "the expressions of " + from
	}
	if err := x.convert(&s, v, unit); err != nil {
		return s, "", entry.Name.Error(0, "bad-field", err.Error(), unitAdvice)
	}
	return s, from, nil
}

func (b *binder) namedColumn(name model.Field) (int, *model.Error) {
	if b.source.kind == isTimeline {
		return 0, name.Error(0, "unknown-name", "there is no recording to take this column from", "Give one with "+option.Data+".")
	}
	return b.columns.named(name, b.source.Describe())
}

// warnOfIdle is only a warning, so that one file can serve several models.
func (b *binder) warnOfIdle(entry bindfile.Binding) {
	var names []string
	for _, v := range b.open() {
		names = append(names, v.Name)
	}
	message := entry.Name.Text + " is not a sensor or other input of the model, and no binding below uses it"
	b.warn(entry.Name.Error(0, "unused", message, words.DidYouMean(entry.Name.Text, names)).Error())
}
