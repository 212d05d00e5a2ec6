package sensors

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/binding/cse"
	"github.com/erlrun/erlrun/internal/binding/willow"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

func (x *expressions) compileCSE(t *term) error {
	host := cse.Host{Folder: filepath.Dir(x.options.Bind), Import: x.importColumn, Name: x.operand}
	if at := x.site; at.series != nil {
		host.Weather, host.Elevation = func() cse.Weather { return at.day.OfHour(at.hour) }, at.series.Elevation()
	}
	want := cse.Float
	if len(x.targets(t.entry.Name.Text)) == 0 {
		want = cse.Any
	}
	e, err := cse.Compile(t.entry.Text, want, host)
	if err != nil {
		return err
	}
	x.files, t.units = append(x.files, e.Files()...), append(t.units, e.WeatherUnits()...)
	t.isText, t.source = e.Type() == cse.String, fmt.Sprintf("CSE %s, evaluated %s", strings.Join(strings.Fields(t.entry.Text.Text), " "), e.Rate())
	moment, d, step := cse.StandardMoment, x.derived, x.source.step
	if x.source.kind == isTrendLog {
		moment = cse.LocalMoment
	}
	t.evaluate = func() (willow.Value, error) {
		value, err := e.Eval(moment(d.row.Start, step))
		if t.isText {
			return willow.Text(value.Text()), err
		}
		return willow.Number(value.Float()), err
	}
	return nil
}

// operand gives a CSE expression a binding above it.
func (x *expressions) operand(name string) (cse.Operand, bool) {
	n, found := x.named(name)
	if found && n.Bound != nil && x.compiling.fault == nil {
		x.compiling.fault = n.Bound.Single()
	}
	x.compiling.units = append(x.compiling.units, n.Unit)
	if n.IsText {
		return cse.Operand{Text: func() string { text, _ := n.Value().AsText(); return text }}, found
	}
	return cse.Operand{Number: func() float64 { value, _ := n.Value().Float(); return value }}, found
}

// importColumn serves import and importStr.
func (x *expressions) importColumn(file, name string, number int, asText bool) (cse.Operand, error) {
	if x.source.kind == isTimeline {
		return cse.Operand{}, errors.New("there is no recording to import from. Give one with " + option.Data)
	}
	columns, err := x.columnsOfFile(file)
	if err != nil {
		return cse.Operand{}, err
	}
	column, err := x.chooseColumn(columns, name, number)
	if err != nil {
		return cse.Operand{}, err
	}
	if asText {
		return cse.Operand{Text: x.textIn(column)}, nil
	}
	x.compiling.units = append(x.compiling.units, x.columns.all[column].Unit)
	return cse.Operand{Number: x.numberIn(column)}, nil
}

// columnsOfFile takes any name for the only recording, since in CSE the name is a label and no path.
func (x *expressions) columnsOfFile(file string) (columns []int, err error) {
	wanted := strings.ToUpper(filepath.Base(strings.ReplaceAll(file, `\`, "/")))
	isNamed := func(path string) bool {
		base := strings.ToUpper(filepath.Base(path))
		return base == wanted || strings.HasPrefix(base, wanted+".")
	}
	isOnly := len(x.source.files) == 1
	for i, c := range x.columns.all {
		if isOnly || isNamed(c.File) {
			columns = append(columns, i)
		}
	}
	if len(columns) == 0 {
		return nil, fmt.Errorf("no recording is named %q. They are %s", file, words.List(x.source.files))
	}
	if sentence := fmt.Sprintf("The import file %q is taken to be %s.", file, x.source.files[0]); isOnly && !isNamed(x.source.files[0]) && !slices.Contains(x.notes, sentence) {
		x.note(sentence)
	}
	return columns, nil
}

func (x *expressions) chooseColumn(among []int, name string, number int) (int, error) {
	if name == "" {
		i := slices.IndexFunc(among, func(column int) bool { return x.columns.all[column].Number == number })
		if i < 0 {
			return 0, fmt.Errorf("column %d of %s holds no values. Count from 1, with the time's column, or give the header in quotes", number, x.columns.all[among[0]].File)
		}
		return among[i], nil
	}
	var own []recording.Column
	for _, i := range among {
		own = append(own, x.columns.all[i])
	}
	column, problem := indexColumns(own).named(model.Field{Text: name}, own[0].File)
	if problem != nil {
		return 0, fmt.Errorf("%q: %s. %s", name, problem.Message, strings.TrimSuffix(problem.Fix, "."))
	}
	return among[column], nil
}
