package willow

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
)

// shortestID keeps a short word from being taken for an id outside the scope.
const shortestID = 6

func (b *binder) reference(n *node, s scope) (*term, *failure) {
	columns := len(b.host.Catalogue.Equipment) == 0
	exact := b.index.byID[n.word]
	if columns && n.bracketed && len(exact) > 0 {
		return b.matched(n, exact)
	}
	if v, found := namedConstant(n.word); found {
		return constant(n.at, v), nil
	}
	isThis := strings.EqualFold(n.word, "this")
	if !isThis {
		if t := b.named(n, s); t != nil {
			return t, nil
		}
		if len(exact) > 0 && (columns || utf8.RuneCountInString(n.word) >= shortestID && !strings.ContainsFunc(n.word, unicode.IsSpace)) {
			return b.matched(n, exact)
		}
	}
	switch {
	case s.this == item{} && !columns:
		return nil, typeError(n.at, asWritten(n)+" depends on the equipment, and none is chosen",
			"Choose one with "+option.Equipment+": "+words.List(b.host.Catalogue.equipmentIDs())+".")
	case isThis && s.this == item{}:
		return nil, unbound(n, "there is no equipment for this to mean", func() string { return "Give a points catalogue that lists the equipment." })
	case isThis:
		return b.matched(n, []item{s.this})
	}
	from := s.this
	if p := from.point; p != nil {
		if isModelID(n.word) && from.hasModel(n.word) || p.hasTags(strings.Fields(n.word)) {
			return b.matched(n, []item{from})
		}
		from = item{equipment: b.index.equipment[p.Equipment]}
	}
	if found := b.find(search{from: from.equipment, word: n.word}); len(found) > 0 {
		return b.matched(n, found)
	}
	cause := asWritten(n) + " matches no point"
	if from.equipment != nil {
		cause = asWritten(n) + " matches nothing in the scope of " + words.Clip(from.id())
	}
	return nil, unbound(n, cause, func() string { return b.candidates(search{from: from.equipment, word: n.word}) })
}

// named finds an EACH variable, an earlier binding or NOW.
func (b *binder) named(n *node, s scope) *term {
	for v := s.variables; v != nil; v = v.outer {
		b.work++
		if strings.EqualFold(v.name, n.word) {
			return v.value
		}
	}
	if b.host.Name != nil {
		if named, found := b.host.Name(n.word); found {
			if named.Bound != nil {
				return named.Bound.term
			}
			t := &term{kind: mixedKind, at: n.at, unit: named.Unit, name: asWritten(n), read: named.Value}
			if named.IsText {
				t.kind = textKind
			}
			return t
		}
	}
	if strings.EqualFold(n.word, "now") {
		return &term{kind: timeKind, at: n.at, name: "NOW"}
	}
	return nil
}

// matched makes the term for a reference. Several matches stay an array even if only one is recorded.
// Otherwise a reference that matches a sensor and its setpoint would read the setpoint when the sensor is missing.
func (b *binder) matched(n *node, items []item) (*term, *failure) {
	if failed := b.addWork(n, termWork*len(items)); failed != nil {
		return nil, failed
	}
	var terms []*term
	for _, it := range items {
		switch p := it.point; {
		case p == nil:
			terms = append(terms, &term{kind: equipmentKind, at: n.at, equipment: it.equipment})
		case b.whyAbsent(p) == "":
			t := &term{kind: recordedKind, at: n.at, unit: p.Unit, point: p, equipment: b.index.equipment[p.Equipment]}
			if p.Value != nil && (b.host.Read == nil || p.Value.kind == textKind) {
				t.kind = p.Value.kind
			}
			terms = append(terms, t)
		}
	}
	switch {
	case len(terms) == 0:
		cause := asWritten(n) + " matches " + words.Clip(items[0].id())
		if len(items) > 1 {
			cause += " and " + words.Count(len(items)-1, "other point")
		}
		return nil, unbound(n, cause+", which cannot be read: "+b.whyAbsent(items[0].point), nil)
	case len(items) == 1:
		return terms[0], nil
	}
	t := compound(arrayKind, n.at, nil, terms)
	t.matches = &matches{n, items}
	return t, nil
}

func (b *binder) whyAbsent(p *Point) string {
	if p.Absent == "" && p.Value == nil && b.host.Read == nil {
		return `the catalogue gives it no "value"`
	}
	return p.Absent
}

// member binds the name after a dot.
func (b *binder) member(n *node, x *term) (*term, *failure) {
	fields := x.fields
	it := x.item()
	if it.equipment != nil {
		fields = it.equipment.properties
	}
	if p, found := fields[n.word]; found {
		return b.property(n, x, p)
	}
	switch name := strings.ToUpper(n.word); {
	case x.kind == timeKind && name == "DAYOFWEEK":
		return compound(numberKind, n.at, dayFromSunday, []*term{x}), nil
	case x.kind == timeKind && functions[name] != nil && functions[name].clock != nil:
		return compound(numberKind, n.at, functions[name], []*term{x}), nil
	case x.kind == timeKind:
		return nil, typeError(n.at, "NOW has no "+asWritten(n), "It has Hour, Minute, Day, Month and DayOfWeek.")
	case name == "ID" && it != item{}:
		return b.property(n, x, property{value: Text(it.id())})
	case name == "NAME" && it != item{}:
		return b.property(n, x, property{value: Text(it.name())})
	case name == "UNIT" && it.point != nil:
		return b.property(n, x, property{value: Text(it.point.Unit)})
	case it.point != nil && isModelID(n.word) && it.hasModel(n.word):
		return x, nil
	case it == item{} && x.kind != objectKind:
		return nil, unbound(n, "what comes before ."+asWritten(n)+" is a plain value, with no properties", nil)
	}
	query := search{from: it.equipment, word: n.word, afterDot: true}
	if it.equipment != nil {
		if found := b.find(query); len(found) > 0 {
			return b.matched(n, found)
		}
	}
	return nil, unbound(n, words.Clip(x.String())+" has no "+asWritten(n), func() string {
		keys := slices.Sorted(maps.Keys(fields))
		if i := slices.IndexFunc(keys, func(key string) bool { return strings.EqualFold(key, n.word) }); i >= 0 {
			return "Did you mean " + keys[i] + "? Letter case matters in a property."
		}
		hint := words.DidYouMean(n.word, keys)
		switch {
		case hint != "":
			return hint
		case it.point != nil:
			return "A point has an id, a name and a unit."
		case len(keys) > 0:
			hint = "Its properties are " + words.List(keys) + ". "
		}
		if it.equipment != nil {
			hint += b.candidates(query)
		}
		return strings.TrimSpace(hint)
	})
}

func (b *binder) property(n *node, owner *term, p property) (*term, *failure) {
	if p.isList {
		elements := make([]*term, len(p.list))
		for i, element := range p.list {
			t, failed := b.property(n, owner, element)
			if failed != nil {
				return nil, failed
			}
			elements[i] = t
		}
		return b.array(n, elements)
	}
	t := constant(n.at, p.value)
	t.equipment = owner.equipment
	if p.fields != nil {
		t.kind, t.fields, t.name = objectKind, p.fields, words.Clip(owner.String())+"."+asWritten(n)
	}
	return t, b.addWork(n, termWork)
}
