package sensors

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/number"
	"github.com/erlrun/erlrun/internal/suggest"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/bindfile"
)

// bindFile applies the --bind file, which wins over everything else.
func (b *binder) bindFile() error {
	if b.options.Bind == "" {
		return nil
	}
	entries, err := bindfile.Read(b.options.Bind)
	if err != nil {
		return err
	}
	b.files = append(b.files, b.options.Bind)
	var problems model.Errors
	for _, entry := range entries {
		if problem := b.bindEntry(entry); problem != nil {
			problems = append(problems, problem)
		}
	}
	if len(problems) > 0 {
		return problems
	}
	return nil
}

// targets gives the variables that a binding's name means: several, where .erl files share a name.
func (b *binder) targets(name string) []interp.Variable {
	return slices.DeleteFunc(slices.Clone(b.variables), func(v interp.Variable) bool {
		return !canBeFed(v) && !isDayFlag(v.Var) || b.fed[v.Var] || !strings.EqualFold(v.Name, name) && !strings.EqualFold(v.UniqueName, name)
	})
}

func (b *binder) bindEntry(entry bindfile.Binding) *model.Error {
	targets := b.targets(entry.Name.Text)
	if len(targets) == 0 {
		b.warnOfIdle(entry)
	}
	for _, v := range targets {
		s := supply{Input: Input{Var: v.Var, Source: "the constant " + number.Format(entry.Constant)}, isConstant: true, constant: entry.Constant}
		unit := entry.Unit.Text
		if entry.Kind == bindfile.Column {
			column, problem := b.namedColumn(entry.Text)
			if problem != nil {
				return problem
			}
			if s = b.fromColumn(v, column); unit == "" {
				unit = b.unitToConvert(v, column)
			}
		}
		if err := b.convert(&s, unit); err != nil {
			return entry.Name.Error(0, "bad-field", err.Error(), unitAdvice)
		}
		from := b.options.Bind
		if entry.Kind == bindfile.Column {
			from = b.source.Describe() + ", by " + from
		}
		b.add(s, from)
	}
	return nil
}

func (b *binder) namedColumn(name model.Field) (int, *model.Error) {
	switch columns, _ := b.columns.find(name.Text); {
	case len(columns) == 1:
		return columns[0], nil
	case len(columns) > 1:
		return 0, name.Error(0, "bad-field", "several columns answer to this name: "+b.columns.describe(columns), "Write the whole header, or the file's name, a dot and the column's name.")
	case b.source.kind == isTimeline:
		return 0, name.Error(0, "unknown-name", "there is no recording to take this column from", "Give one with --data.")
	}
	fix := "Its columns are " + b.columns.list() + "."
	if likely := b.columns.likeliest(name.Text); likely >= 0 {
		fix = fmt.Sprintf("Did you mean %q?", b.columns.all[likely].Header)
	}
	return 0, name.Error(0, "unknown-name", b.source.Describe()+" has no such column", fix)
}

// warnOfIdle is only a warning, so that one file can serve several models.
func (b *binder) warnOfIdle(entry bindfile.Binding) {
	var names []string
	for _, v := range b.open() {
		names = append(names, v.Name)
	}
	message := entry.Name.Text + " is not a sensor or other input of the model, so this binding feeds nothing"
	b.warn(entry.Name.Error(0, "unused", message, suggest.DidYouMean(entry.Name.Text, names)).Error())
}
