package names

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/erlrun/erlrun/cmd/internal/names/keys"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// building is what a model tells of its keys.
type building struct {
	*keys.Index
	model *model.Model
	// isWhole is false for Erl in a file of its own, and for an OpenStudio model, whose translation adds and renames objects.
	isWhole bool
	// hasFields is false for epJSON, of whose building only the names of objects are read.
	hasFields bool
	// grows is set if a preprocessor will add objects.
	grows bool
	// mentioned has the text of every field outside Erl and outputs, in upper case.
	mentioned func() map[string]string
}

var (
	preprocessed = pattern.Lazy(`(?i)^(HVACTemplate|GroundHeatTransfer|Parametric|#)`)
	notBuilding  = pattern.Lazy(`(?i)^(EnergyManagementSystem|Output|Meter):`)
)

func newBuilding(m *model.Model) *building {
	b := &building{Index: keys.Of(m, table().classes), model: m}
	rules := m.All("GlobalGeometryRules")
	b.isWhole = len(rules) > 0 && len(m.All("Zone")) > 0
	b.hasFields = b.isWhole && len(rules[0].Fields) > 1
	for class := range classesOf(m) {
		b.grows = b.grows || preprocessed().MatchString(class)
	}
	b.mentioned = sync.OnceValue(func() map[string]string {
		all := map[string]string{}
		for _, o := range m.Objects {
			if notBuilding().MatchString(o.Type) {
				continue
			}
			for _, f := range o.Fields {
				all[strings.ToUpper(f.Text)] = f.Text
			}
		}
		return all
	})
	return b
}

func classesOf(m *model.Model) map[string]bool {
	all := map[string]bool{}
	for _, o := range m.Objects {
		all[o.Type] = true
	}
	return all
}

func (b *building) hasObject(name, ofFamily string) bool {
	return slices.ContainsFunc(b.Find(name), func(k keys.Key) bool { return family(k.Class) == ofFamily })
}

func (b *building) namesOf(ofFamily string) []string {
	var all []string
	for _, k := range b.All {
		if !k.Doubtful && family(k.Class) == ofFamily {
			all = append(all, k.Name)
		}
	}
	return all
}

// mayDefine reports whether a variable could come from another file, or from a program outside EnergyPlus.
func (b *building) mayDefine(key, variable string) bool {
	if !b.isWhole && containsFold([]string{"EMS", "PythonPlugin"}, key) {
		return true
	}
	return slices.ContainsFunc(b.model.All("ExternalInterface:FunctionalMockupUnitImport:To:Variable"), func(o model.Object) bool {
		return strings.EqualFold(o.Field(0).Text, variable)
	})
}

// key reports a key that none of the rows can have.
func (c *checker) key(key model.Field, rows []*row) {
	if len(rows) == 0 || isPlaceholder(key.Text) {
		return
	}
	r := rows[0]
	isListed := r.listed != nil && !slices.Contains(r.listed, "*")
	listed := r.listed
	if r.owners == nil {
		r = c.withOwners(r)
	}
	if containsFold(listed, key.Text) || c.ignoresKey(r, key.Text) || !isListed && c.mayHave(r, key.Text) {
		return
	}
	candidates := listed
	if !isListed {
		candidates = c.candidates(r)
	}
	p := Problem{Field: key, Code: UnknownKey, Certain: isListed, Message: c.describe(r, key.Text)}
	split := slices.DeleteFunc(slices.Clone(c.Split[strings.ToUpper(key.Text)]), func(k keys.Key) bool { return !containsFold(candidates, k.Name) })
	switch {
	case len(split) > 0:
		p.Message = fmt.Sprintf("%s is given to a list or to several spaces, so EnergyPlus makes one for each and puts its name first", key.Text)
		p.Fix = "Write " + split[0].Name + "."
		if len(split) > 1 {
			p.Fix = fmt.Sprintf("Name one of the %d, such as %s.", len(split), split[0].Name)
		} else {
			p.Replacement = split[0].Name
		}
	case len(r.fixed) == 1 && len(r.families) == 0:
		p.Fix, p.Replacement = "Write "+r.fixed[0]+".", r.fixed[0]
	case len(c.Find(key.Text)) == 0 && key.Text != "":
		p.suggest(candidates)
	}
	if p.Fix == "" && r.Kind == Actuator {
		p.Fix = c.otherComponent(r, key.Text)
	}
	if p.Fix == "" && len(candidates) > 0 && (isListed || !r.unknown) {
		p.Fix = "Names that may fit: " + words.List(candidates) + "."
	}
	if p.Fix == "" && len(r.usual) > 0 {
		p.Fix = "It belongs to objects such as " + keys.Base(r.usual[0]) + ", and the model has none."
	}
	c.problems = append(c.problems, p)
}

// withOwners adds what the table knows to a row of an exact list.
func (c *checker) withOwners(r *row) *row {
	rows, _ := c.inTable(r.Kind, c.modern(r.Type))
	for _, known := range rows {
		if strings.EqualFold(known.Control, c.modern(r.Control)) {
			return &row{Entry: r.Entry, owners: known.owners}
		}
	}
	return &row{Entry: r.Entry, owners: &owners{anyKey: true}}
}

// ignoresKey knows that EnergyPlus takes any key for a variable of the weather, provided that something has asked for it rightly.
func (c *checker) ignoresKey(r *row, key string) bool {
	if r.Kind != Variable || !slices.Equal(r.fixed, []string{"Environment"}) {
		return false
	}
	isRight := func(key string) bool { return containsFold([]string{"", "*", "Environment"}, key) }
	asks := func(class string, keyField int) bool {
		return slices.ContainsFunc(c.model.All(class), func(o model.Object) bool {
			return isRight(o.Field(keyField).Text) && strings.EqualFold(o.Field(keyField+1).Text, r.Type)
		})
	}
	inTable := slices.ContainsFunc(c.model.All("Output:Table:Monthly", "Output:Table:Annual", "Output:Table:TimeBins"), func(o model.Object) bool {
		return slices.ContainsFunc(o.Fields, func(f model.Field) bool { return strings.EqualFold(f.Text, r.Type) })
	})
	return isRight(key) || inTable || asks("Output:Variable", 0) || asks(ems.Prefix+"Sensor", 1)
}

// mayHave is false only if the key is surely wrong.
func (c *checker) mayHave(r *row, key string) bool {
	switch {
	case r.anyKey || containsFold(r.fixed, key):
		return true
	case key == "" || key == "*":
		return r.unknown || !c.isWhole
	case !c.isWhole || c.isMadeUp(key):
		return true
	case r.unknown:
		return !c.hasFields || c.grows || c.isBuiltOnAName(key) || containsFold(wholeBuildingKeys, key)
	}
	found := slices.Concat(c.Find(key), c.Origin(key))
	if slices.ContainsFunc(found, func(k keys.Key) bool { return c.mayOffer(r, k.Class) }) {
		return true
	}
	if r.families[keys.Node] && len(found) == 0 {
		// The fields that name nodes move from one version to the next.
		return !c.hasFields || c.grows || c.mentioned()[strings.ToUpper(key)] != ""
	}
	if !c.hasFields && (r.families[keys.Node] || c.endsInAName(r, key)) {
		return true
	}
	// Templates add equipment, schedules and curves, but no zones, surfaces or gains.
	isGiven := r.families["Zone"] || r.families["Surface"] || r.families["Lights"] || r.families["People"] || len(r.families) == 0
	return c.grows && !isGiven
}

// isMadeUp knows the materials, curves, schedules and nodes that EnergyPlus adds to a model.
func (b *building) isMadeUp(key string) bool {
	for i := range key {
		if key[i] == '-' && b.hasObject(key[:i], keys.Node) && b.hasObject(key[i+1:], "Zone") {
			return true
		}
	}
	return key[0] == '~' || key[0] == '!' || strings.HasSuffix(strings.ToLower(key), "_shading")
}

var wholeBuildingKeys = []string{"Environment", "Whole Building", "Site", "SimHVAC", "Simulation", "Facility", "EMS"}

func (c *checker) mayOffer(r *row, class string) bool {
	class = keys.Base(class)
	// Where the component type is a class, as for schedules, no other class of the family will do.
	named, isClass := table().classes[strings.ToUpper(r.Type)]
	if r.Kind == Actuator && isClass && slices.Equal(r.usual, []string{named.Name}) && family(class) == "Schedule" {
		return class == named.Name || !strings.HasPrefix(class, "Schedule:") || !table().surveyed[class]
	}
	return r.families[family(class)] || len(r.families) > 0 && !table().surveyed[class] && class != keys.Node
}

// isBuiltOnAName is the test for names whose keys no run showed: the key is in the model, perhaps with words added.
func (b *building) isBuiltOnAName(key string) bool {
	if b.mentioned()[strings.ToUpper(key)] != "" {
		return true
	}
	for i, r := range key {
		if strings.ContainsRune(" :-_", r) && (b.Find(key[:i]) != nil || b.Find(key[i+1:]) != nil) {
			return true
		}
	}
	return false
}

// endsInAName allows for a zone list, where the fields that would show it were not read.
func (c *checker) endsInAName(r *row, key string) bool {
	for i := range key {
		if key[i] == ' ' && slices.ContainsFunc(c.Find(key[i+1:]), func(k keys.Key) bool { return c.mayOffer(r, k.Class) }) {
			return true
		}
	}
	return false
}

func (c *checker) candidates(r *row) []string {
	all := slices.Clone(r.fixed)
	for _, k := range c.All {
		if !k.Doubtful && (r.unknown || r.families[family(k.Class)] && c.mayOffer(r, k.Class)) {
			all = append(all, k.Name)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (c *checker) describe(r *row, key string) string {
	name := r.Type
	if r.Kind == Actuator {
		name = fmt.Sprintf("the actuator %s, %s", r.Type, r.Control)
	}
	if key == "" || key == "*" {
		return name + " needs the name of one object as its key"
	}
	if found := c.Find(key); len(found) > 0 {
		return fmt.Sprintf("%s is of the class %s, and does not offer %s", words.Clip(key), keys.Base(found[0].Class), name)
	}
	return fmt.Sprintf("nothing named %s offers %s", words.Clip(key), name)
}

// otherComponent names the component type under which the key has the same control.
func (c *checker) otherComponent(r *row, key string) string {
	for _, other := range table().rows {
		owns := func(k keys.Key) bool { return slices.Contains(other.usual, k.Class) }
		if other.Kind == Actuator && other.Type != r.Type && strings.EqualFold(other.Control, r.Control) && slices.ContainsFunc(c.Find(key), owns) {
			return "Its component type is " + other.Type + "."
		}
	}
	return ""
}
