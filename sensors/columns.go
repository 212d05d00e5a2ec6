package sensors

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// columnIndex finds columns by name: as written first, and only then loosely.
type columnIndex struct {
	all    []recording.Column
	levels [4]map[string][]int // by header, name and alias in upper case; then by any of them in letters and digits alone
}

func indexColumns(columns []recording.Column) *columnIndex {
	x := &columnIndex{all: columns}
	add := func(level int, key string, column int) {
		if x.levels[level] == nil {
			x.levels[level] = map[string][]int{}
		}
		if found := x.levels[level][key]; key != "" && !slices.Contains(found, column) {
			x.levels[level][key] = append(found, column)
		}
	}
	for i, c := range columns {
		for j, name := range slices.Concat([]string{c.Header, c.Name}, c.Aliases) {
			add(min(j, 2), strings.ToUpper(name), i)
			add(3, squeezed(name), i)
		}
	}
	return x
}

// squeezed lets the Erl name Zone_Temp meet the header "Zone Temp", which no Erl name can spell.
func squeezed(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToUpper(r)
		}
		return -1
	}, name)
}

// find gives the columns that answer best to a name, and whether that took a loose match.
func (x *columnIndex) find(name string) (columns []int, isLoose bool) {
	for _, level := range x.levels[:3] {
		if columns := level[strings.ToUpper(name)]; len(columns) > 0 {
			return columns, false
		}
	}
	return x.levels[3][squeezed(name)], true
}

func (x *columnIndex) describe(columns []int) string {
	var names []string
	for _, i := range columns {
		names = append(names, fmt.Sprintf("%q in %s", x.all[i].Header, x.all[i].File))
	}
	return words.List(names)
}

// bindColumns feeds every variable that a column is named after.
func (b *binder) bindColumns() error {
	for _, v := range b.open() {
		columns, isLoose := b.columns.find(v.Name)
		if isLoose && (v.Set || !v.Read) {
			continue // too weak a reason to overwrite what a program computes
		}
		switch {
		case len(columns) > 1 && v.Read:
			return fmt.Errorf("%s: several columns could feed %s: %s. Choose one in a --bind file", v.Pos, v.Name, b.columns.describe(columns))
		case len(columns) != 1:
			continue
		case isLoose:
			b.note(fmt.Sprintf("%s is taken to be the column %q.", v.Name, b.columns.all[columns[0]].Header))
		}
		if err := b.bindColumn(v, columns[0]); err != nil {
			return err
		}
	}
	return nil
}

func (b *binder) bindColumn(v interp.Variable, column int) error {
	c := b.columns.all[column]
	s := supply{Input: Input{Var: v.Var, Source: fmt.Sprintf("the column %q of %s", c.Header, c.File)}, position: b.position(column)}
	b.add(&b.varying, s, b.source.Describe())
	return nil
}
