package names

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/renamed"
	"github.com/erlrun/erlrun/model"
)

// The codes of problems.
const (
	UnknownName = "wrong-name"
	UnknownKey  = "wrong-key"
)

// The versions whose names the table has in full. For any other, only a near miss is reported.
const oldestKnown, newestKnown version.Version = 22_01, 25_02

// Problem is a field of a sensor, actuator or internal variable that names nothing.
type Problem struct {
	Field              model.Field
	Code, Message, Fix string
	// Replacement is the field's right text, if that is sure.
	Replacement string
	// Certain is set when an exact list was the judge.
	Certain bool
	// Doubtful is set for an old name in a model that does not say which version it is for.
	Doubtful bool
}

type checker struct {
	*building
	version  version.Version
	known    List
	exact    catalogue
	own      []Entry
	problems []Problem
}

// Check judges the names in a model's sensors, actuators and internal variables, for a version of EnergyPlus.
// Known may be nil. Without an exact list, a name gets the benefit of any doubt.
func Check(m *model.Model, v version.Version, known *List) []Problem {
	users := m.All(ems.Prefix+"Sensor", ems.Prefix+"Actuator", ems.Prefix+"InternalVariable")
	if len(users) == 0 {
		return nil
	}
	c := &checker{building: newBuilding(m), version: v, own: ownOutputs(m)}
	if known != nil {
		c.learn(*known)
	}
	for _, o := range users {
		key, name := o.Field(1), o.Field(2)
		if isPlaceholder(name.Text) || isPlaceholder(o.Field(3).Text) || name.Text == "" {
			continue
		}
		switch strings.ToUpper(o.Type[len(ems.Prefix):]) {
		case "SENSOR":
			c.sensor(key, name)
		case "ACTUATOR":
			c.actuator(key, name, o.Field(3))
		default:
			c.key(key, c.rows(Internal, name))
		}
	}
	return c.problems
}

// isPlaceholder finds text that a macro or template will replace.
func isPlaceholder(text string) bool {
	return strings.ContainsAny(text, "${<@%") || strings.Contains(text, "[]") || strings.HasPrefix(text, "=")
}

func withoutUnit(name string) string {
	name, _, _ = strings.Cut(name, "[")
	return strings.TrimSpace(name)
}

func (c *checker) learn(known List) {
	c.known = known
	rows := map[Entry]*row{}
	for _, e := range known.Entries {
		name := Entry{Kind: e.Kind, Type: e.Type, Control: e.Control}
		if rows[name] == nil {
			rows[name] = &row{Entry: name}
			c.exact.add(rows[name])
		}
		rows[name].listed = append(rows[name].listed, e.Key)
	}
}

func (c *checker) sensor(key, name model.Field) {
	isOwn := slices.ContainsFunc(c.own, func(e Entry) bool { return strings.EqualFold(e.Type, withoutUnit(name.Text)) })
	isListedMeter := c.exact.find(Meter, name.Text) != nil
	isVariable := c.catalogue(Variable).find(Variable, name.Text) != nil
	switch {
	case isOwn, isListedMeter:
	case isVariable:
		c.key(key, c.rows(Variable, name))
	case c.hasObject(name.Text, "Schedule"): // EnergyPlus takes a schedule's name for a variable's
	case !c.known.Exact[Variable] && c.mayDefine(key.Text, name.Text):
	case strings.Contains(name.Text, ":") && c.known.Exact[Meter]:
		c.rows(Meter, name)
	case strings.Contains(name.Text, ":"):
		c.meter(name)
	default:
		c.key(key, c.rows(Variable, name))
	}
}

func (c *checker) actuator(key, component, control model.Field) {
	rows := c.rows(Actuator, component)
	if rows == nil || control.Text == "" {
		return
	}
	var controls []string
	for _, r := range rows {
		isOldName := !c.known.Exact[Actuator] && strings.EqualFold(r.Control, c.modern(control.Text))
		fitsPattern := strings.Contains(r.Control, "{") && fits(r.Control, control.Text)
		if strings.EqualFold(r.Control, control.Text) || isOldName || fitsPattern {
			c.key(key, []*row{r})
			return
		}
		controls = append(controls, r.Control)
	}
	p := c.misnamed(Actuator, control, controls)
	if p.Fix == "" && !c.knowsAll(Actuator) {
		return
	}
	p.Message = fmt.Sprintf("%s has no control type %s", rows[0].Type, words.Clip(control.Text))
	p.Fix = cmp.Or(p.Fix, "It has "+words.List(controls)+".")
	c.problems = append(c.problems, p)
}

func (c *checker) catalogue(kind Kind) *catalogue {
	if c.known.Exact[kind] {
		return &c.exact
	}
	return &table().catalogue
}

func (c *checker) knowsAll(kind Kind) bool {
	return c.known.Exact[kind] || c.version >= oldestKnown && c.version <= newestKnown
}

var nouns = map[Kind]string{Variable: "output variable", Meter: "meter", Actuator: "actuated component type", Internal: "internal data type"}

// rows finds a variable, meter, component type or data type, and reports it if it is unknown.
func (c *checker) rows(kind Kind, name model.Field) []*row {
	isExact := c.known.Exact[kind]
	if listed := c.exact.find(kind, name.Text); isExact && listed != nil {
		return listed
	}
	modern := c.modern(name.Text)
	offered, loosely := c.inTable(kind, modern)
	if !isExact && offered != nil {
		return offered
	}
	candidates := c.catalogue(kind).types(kind)
	if kind == Variable || kind == Meter {
		for _, e := range c.own {
			candidates = append(candidates, e.Type)
		}
	}
	p := c.misnamed(kind, name, candidates)
	// Another file may define a variable, if this one is not the whole model.
	mayExist := loosely != nil || !c.knowsAll(kind) || kind == Variable && !c.isWhole
	if !isExact && (modern != name.Text || mayExist && p.Replacement == "") {
		return nil
	}
	p.Message = fmt.Sprintf("EnergyPlus has no %s %s", nouns[kind], words.Clip(name.Text))
	if isExact {
		p.Message = fmt.Sprintf("this building has no %s %s, according to %s", nouns[kind], words.Clip(name.Text), c.known.Source)
	}
	if isExact && offered != nil {
		p.Fix, p.Replacement = "EnergyPlus knows the name, but no object in this model offers it.", ""
	}
	if p.Fix == "" {
		p.Fix = closest(name.Text, candidates)
	}
	c.problems = append(c.problems, p)
	return nil
}

// inTable gives the rows of a name, and apart from them those that fit it only because part of theirs can be anything.
func (c *checker) inTable(kind Kind, name string) (rows, loosely []*row) {
	rows = table().find(kind, name)
	if rows != nil && kind != Actuator {
		return rows, nil
	}
	rows = slices.Clone(rows)
	for _, r := range table().patterns {
		switch {
		case r.Kind != kind || !fits(r.Type, name):
		case strings.Contains(r.Type, "{}"):
			loosely = append(loosely, r)
		default:
			rows = append(rows, r)
		}
	}
	return rows, loosely
}

// modern gives today's name for one that was right in the model's version.
func (c *checker) modern(name string) string {
	for since := c.version; ; {
		change, found := renamed.Find(name)
		v, _ := version.Parse(change.Version)
		if !found || v <= since {
			return name
		}
		name, since = change.New, v
	}
}

// outdated gives the name that had replaced this one by the model's version, and when it first changed.
func (c *checker) outdated(name string) (current, when string) {
	for since := version.Version(0); ; {
		change, found := renamed.Find(name)
		v, _ := version.Parse(change.Version)
		if !found || v <= since || v > c.version {
			return current, when
		}
		name, current, when, since = change.New, change.New, cmp.Or(when, change.Version), v
	}
}

// misnamed starts a problem with a name, and has a fix if one of the candidates was probably meant.
func (c *checker) misnamed(kind Kind, name model.Field, candidates []string) Problem {
	p := Problem{Field: name, Code: UnknownName, Certain: c.known.Exact[kind]}
	current, when := c.outdated(name.Text)
	offered, _ := c.inTable(kind, current)
	if current != "" && (containsFold(candidates, current) || offered != nil) {
		c.rename(&p, current, when)
	} else {
		p.suggest(candidates)
	}
	return p
}

func (c *checker) rename(p *Problem, current, when string) {
	p.Fix, p.Replacement = fmt.Sprintf("The name changed in EnergyPlus %s. Write %s.", when, current), current
	p.Doubtful = !p.Certain && version.Stated(c.model).Text == ""
}
