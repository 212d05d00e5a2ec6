package sensors

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/internal/words/renamed"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
	"github.com/erlrun/erlrun/sensors/internal/bindfile"
	"github.com/erlrun/erlrun/sensors/internal/eplusout"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// columnIndex finds columns by name: as written first, and only then loosely.
type columnIndex struct {
	all []recording.Column

	byHeader, byName, byAlias columnsByKey // in upper case
	bySqueezed                columnsByKey // any of the three
}

type columnsByKey map[string][]int

func (m columnsByKey) add(key string, column int) {
	if key != "" && !slices.Contains(m[key], column) {
		m[key] = append(m[key], column)
	}
}

func indexColumns(columns []recording.Column) *columnIndex {
	x := &columnIndex{all: columns, byHeader: columnsByKey{}, byName: columnsByKey{}, byAlias: columnsByKey{}, bySqueezed: columnsByKey{}}
	for i, c := range columns {
		add := func(m columnsByKey, name string) {
			m.add(strings.ToUpper(name), i)
			x.bySqueezed.add(squeezed(name), i)
		}
		add(x.byHeader, c.Header)
		add(x.byName, c.Name)
		for _, alias := range c.Aliases {
			add(x.byAlias, alias)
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
	for _, m := range []columnsByKey{x.byHeader, x.byName, x.byAlias} {
		if columns := m[strings.ToUpper(name)]; len(columns) > 0 {
			return columns, false
		}
	}
	return x.bySqueezed[squeezed(name)], true
}

// named gives the one column that a user names.
func (x *columnIndex) named(name model.Field, in string) (int, *model.Error) {
	switch columns, _ := x.find(name.Text); {
	case len(columns) == 1:
		return columns[0], nil
	case len(columns) > 1:
		return 0, name.Error(0, "bad-field", "several columns answer to this name: "+x.describe(columns), "Write the whole header, or the file's name, a dot and the column's name.")
	}
	fix := "Its columns are " + x.list() + "."
	if likely := x.likeliest(name.Text); likely >= 0 {
		fix = fmt.Sprintf("Did you mean %q?", x.all[likely].Header)
	}
	return 0, name.Error(0, "unknown-name", "there is no such column in "+in, fix)
}

func (x *columnIndex) describe(columns []int) string {
	var names []string
	for _, i := range columns {
		names = append(names, fmt.Sprintf("%q in %s", x.all[i].Header, x.all[i].File))
	}
	return words.List(names)
}

func (x *columnIndex) list() string {
	const shown = 100
	var names []string
	for i := range min(len(x.all), shown) {
		names = append(names, strconv.Quote(words.Clip(x.shortestName(i))))
	}
	if len(x.all) > shown {
		names = append(names, fmt.Sprintf("and %d more", len(x.all)-shown))
	}
	return strings.Join(names, ", ")
}

// ofOutput finds the series that a sensor reads. With no key, EnergyPlus takes the first that it has.
// An old model's outputs may have a variable's old name, where its OSM has been given the new one.
func (x *columnIndex) ofOutput(key, variable string, firstColumn int) []int {
	anyKey := key == "" || key == "*" || timing.IsMeter(variable)
	if !anyKey {
		found := slices.DeleteFunc(slices.Clone(x.byName[strings.ToUpper(key+":"+variable)]), func(column int) bool { return column < firstColumn })
		if len(found) > 0 {
			return found
		}
	}
	for i := firstColumn; i < len(x.all); i++ {
		c := &x.all[i]
		if c.Variable == "" && isRewrittenByR(c.Name, key, variable, anyKey) {
			return []int{i}
		}
		if !anyKey && !strings.EqualFold(c.Key, key) {
			continue
		}
		if change, _ := renamed.Find(c.Variable); strings.EqualFold(c.Variable, variable) || strings.EqualFold(c.Name, variable) || strings.EqualFold(change.New, variable) {
			return []int{i}
		}
	}
	return nil
}

// isRewrittenByR reports whether a name such as OFFICE.Zone.Air.Temperature is that of a variable. R puts an X before a digit.
func isRewrittenByR(name, key, variable string, anyKey bool) bool {
	keys := []string{key, "X" + key}
	if anyKey {
		keys = []string{"", "Environment", "WholeBuilding"}
	}
	return strings.Contains(name, ".") && slices.ContainsFunc(keys, func(key string) bool { return squeezed(key+variable) == squeezed(name) })
}

// match gives the columns that could feed v.
func (b *binder) match(v interp.Variable) (columns []int, isLoose bool) {
	if b.contents() != nil && !v.Bare { // the log's own columns go by what they measure, never by name
		if v.Kind == interp.Sensor {
			columns = b.columns.ofOutput(v.Key, v.Type, len(b.source.log.Columns()))
		}
		return columns, false
	}
	if b.source.kind != isOutput || v.Bare {
		columns, isLoose = b.columns.find(v.Name)
		if !isLoose || v.Bare {
			return columns, isLoose
		}
	}
	if v.Kind == interp.Sensor {
		if found := b.columns.ofOutput(v.Key, v.Type, 0); len(found) > 0 {
			return found, false
		}
	}
	for _, report := range v.Reports {
		if found := b.columns.ofOutput("EMS", reportName(report), 0); len(found) > 0 {
			return found, false
		}
	}
	return columns, isLoose
}

// bindColumns feeds every variable that a column is named after, or reports.
func (b *binder) bindColumns() error {
	for _, v := range b.open() {
		columns, isLoose := b.match(v)
		switch {
		case isLoose && (v.Set || !v.Read || b.source.kind == isCallLog && b.contents() == nil): // too weak a reason to overwrite what a program computes
			continue
		case len(columns) > 1 && v.Read:
			return fmt.Errorf("%s: several columns could feed %s: %s. Choose one in a "+option.Bind+" file", v.Pos, v.Name, b.columns.describe(columns))
		case len(columns) != 1:
			continue
		case isLoose:
			b.note(fmt.Sprintf("%s is taken to be the column %q.", v.Name, b.columns.all[columns[0]].Header))
		}
		s := b.fromColumn(v, columns[0])
		if err := b.convert(&s, v, b.unitToConvert(v, columns[0])); err != nil {
			return fmt.Errorf("%s: the column %q cannot feed %s: %w. %s", v.Pos, b.columns.all[columns[0]].Header, v.Name, err, unitAdvice)
		}
		from := b.source.Describe()
		if b.source.kind == isCallLog && b.source.isOutput(columns[0]) {
			from = b.columns.all[columns[0]].File
		}
		b.add(s, from)
	}
	return nil
}

func (b *binder) fromColumn(v interp.Variable, column int) supply {
	c := b.columns.all[column]
	s := supply{Input: Input{Var: v.Var, Source: fmt.Sprintf("the column %q of %s", c.Header, c.File), Unit: c.Unit}, position: b.position(column)}
	// An EMS column that reports this input holds what the programs saw, so it has no lag of its own.
	isOwnReport := strings.EqualFold(c.Key, "EMS") && !strings.EqualFold(v.Key, "EMS")
	if b.source.isOutput(column) && !isOwnReport {
		s.CurrentFrom = timing.CurrentFrom(ems.Of(b.program), c.Key, cmp.Or(c.Variable, v.Type))
	}
	return s
}

const unitAdvice = "In a " + option.Bind + ` file, give the unit that is meant, or unit = "` + bindfile.AsRecorded + `".`

// unitToConvert gives a column's unit where it should be converted unasked: into a declared sensor, from a
// trend log or an output in IP units. It remembers a trend log's column that has none.
func (b *binder) unitToConvert(v interp.Variable, column int) string {
	recorded := b.columns.all[column].Unit
	if b.source.kind == isTrendLog && v.Bare && v.Read {
		b.noteUnconverted(v, recorded)
	}
	mayDiffer := b.source.kind == isTrendLog || b.source.isOutput(column) && eplusout.IsConverted(recorded)
	if !mayDiffer || v.Kind != interp.Sensor || v.Bare {
		return ""
	}
	if unit := units.OfSensor(v.Type); recorded == "" && v.Read && unit != "" && unit != units.Fraction {
		b.unitless = append(b.unitless, v.Name+" in "+unit)
	}
	return recorded
}

// noteUnconverted warns a bare program, which does not say what it measures, of values that are not in EnergyPlus's unit.
func (b *binder) noteUnconverted(v interp.Variable, recorded string) {
	unit, known := units.Parse(recorded)
	if conversion, err := units.ForSensor(unit, ""); known && err == nil && !conversion.IsIdentity() {
		b.note(fmt.Sprintf("%s is in %s, as recorded, where EnergyPlus would give %s. To convert it, give unit = %q in a "+option.Bind+" file.",
			v.Name, conversion.From, conversion.To, conversion.From))
	}
}

// convert makes a supply give EnergyPlus's unit.
func (b *binder) convert(s *supply, v interp.Variable, spelling string) error {
	unit, known := units.Parse(spelling)
	if !known {
		if spelling != "" && spelling != bindfile.AsRecorded {
			b.note(fmt.Sprintf("%s is used as recorded, since erlrun does not know the unit %q.", v.Name, spelling))
		}
		return nil
	}
	conversion, err := units.ForSensor(unit, v.Type)
	if err != nil || conversion.IsIdentity() {
		return err
	}
	b.note(fmt.Sprintf("%s is converted from %s to %s.", v.Name, conversion.From, conversion.To))
	s.Unit = conversion.To
	s.Source += fmt.Sprintf(", converted from %s to %s", conversion.From, conversion.To)
	if raw := *s; raw.isConstant {
		s.constant = conversion.Apply(raw.constant)
	} else {
		s.compute = func(row *recording.Row) (float64, error) {
			x, err := raw.value(row)
			return conversion.Apply(x), err
		}
	}
	return nil
}
