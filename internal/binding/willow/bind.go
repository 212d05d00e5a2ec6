package willow

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/words"
)

// Limits on a bound expression, which EACH, arrays and names can make far larger than its text.
const (
	maxTerms = 1_000_000
	maxDepth = 20_000
	maxWork  = 40_000_000 // one unit is the cost of examining one point or tag
	termWork = 20
)

type binder struct {
	host  Host
	index *index
	found map[search][]item
	work  int
}

// scope is where references are looked up. With no equipment chosen, this is the zero item.
type scope struct {
	this      item
	variables *variable
}

type variable struct {
	name  string
	value *term
	outer *variable
}

func (b *binder) bind(n *node, s scope) (t *term, failed *failure) {
	if failed := b.addWork(n, termWork+len(n.word)/8); failed != nil {
		return nil, failed
	}
	switch {
	case n.form == constantForm:
		t = constant(n.at, n.value)
		t.unit = n.unit
	case n.form == wordForm:
		t, failed = b.reference(n, s)
	case n.op == optionOf || n.op == exists:
		t, failed = b.firstThatBinds(n, s)
	case n.op == each:
		t, failed = b.each(n, s)
	default:
		t, failed = b.combine(n, s)
	}
	if failed != nil {
		return nil, failed
	}
	if t.size > maxTerms || t.depth > maxDepth {
		return nil, tooLarge(n)
	}
	return t, b.addWork(n, 0)
}

func (b *binder) addWork(n *node, work int) *failure {
	b.work += work
	if b.work > maxWork {
		return tooLarge(n)
	}
	return nil
}

func (b *binder) firstThatBinds(n *node, s scope) (*term, *failure) {
	var reasons []*failure
	for _, arg := range n.args {
		t, failed := b.bind(arg, s)
		switch {
		case failed != nil && !failed.unbound:
			return nil, failed
		case n.op == exists:
			return constant(n.at, boolean(failed == nil)), nil
		case failed == nil:
			return t, nil
		}
		reasons = append(reasons, failed)
	}
	return nil, allFailed(n, "no argument of OPTION can be bound", reasons)
}

func (b *binder) each(n *node, s scope) (*term, *failure) {
	items, failed := b.bind(n.args[0], s)
	if failed != nil {
		return nil, failed
	}
	return b.collect(n, items, "the expression in EACH cannot be bound for any item", func(t *term) (*term, *failure) {
		inner := scope{s.this, &variable{n.args[1].word, t, s.variables}}
		if t.item() != (item{}) {
			inner.this = t.item()
		}
		return b.bind(n.args[2], inner)
	})
}

// collect binds something for each element, drops those that fail and flattens the rest.
func (b *binder) collect(n *node, items *term, ifNone string, bind func(*term) (*term, *failure)) (*term, *failure) {
	var results []*term
	var reasons []*failure
	for _, element := range items.elements() {
		t, failed := bind(element)
		work := termWork
		switch {
		case failed == nil:
			results = append(results, t)
			work += len(t.elements())
		case !failed.unbound:
			return nil, failed
		case len(reasons) == 0:
			reasons = append(reasons, failed)
		}
		if failed := b.addWork(n, work); failed != nil {
			return nil, failed
		}
	}
	switch len(results) {
	case 0:
		return nil, allFailed(n, ifNone, reasons)
	case 1:
		return results[0], nil
	}
	return b.array(n, results)
}

func (b *binder) array(n *node, parts []*term) (*term, *failure) {
	var elements []*term
	for _, part := range parts {
		if failed := b.addWork(n, termWork*len(part.elements())/4); failed != nil {
			return nil, failed
		}
		elements = append(elements, part.elements()...)
	}
	return compound(arrayKind, n.at, nil, elements), nil
}

// combine binds whatever needs all of its operands.
func (b *binder) combine(n *node, s scope) (*term, *failure) {
	args := make([]*term, len(n.args))
	for i, arg := range n.args {
		t, failed := b.bind(arg, s)
		if failed != nil {
			return nil, failed
		}
		args[i] = t
	}
	switch {
	case n.form == arrayForm:
		return b.array(n, args)
	case n.form == dottedForm && args[0].kind == arrayKind:
		return b.collect(n, args[0], "no item before the dot has "+asWritten(n), func(t *term) (*term, *failure) { return b.member(n, t) })
	case n.form == dottedForm:
		return b.member(n, args[0])
	case n.op.clock != nil && args[0].kind != timeKind:
		return nil, typeError(n.at, n.op.name+" takes only NOW", "Write "+n.op.name+"(NOW).")
	case n.op.fold != nil && len(args) == 1:
		return aggregate(n, args[0])
	}
	return b.spread(n, args)
}

func aggregate(n *node, arg *term) (*term, *failure) {
	switch {
	case arg.kind < arrayKind && n.op != count:
		same := *arg
		same.unit = "" // an aggregate has no unit, however many points match
		return &same, nil
	case len(arg.elements()) > 0:
		return compound(n.op.gives, n.at, n.op, arg.elements()), nil
	case n.op == sum || n.op == count || n.op.gives == booleanKind:
		return constant(n.at, Value{kind: n.op.gives}), nil
	}
	return nil, typeError(n.at, "an empty array has no "+n.op.name, "")
}

// spread applies an operation to each element of its array operands, which pair up.
func (b *binder) spread(n *node, args []*term) (*term, *failure) {
	var first *term
	for _, arg := range args {
		switch {
		case arg.kind != arrayKind:
		case n.op.noSpread:
			return nil, typeError(n.at, n.op.name+" takes single values, and "+arg.describeArray(), arg.howToChoose())
		case first == nil:
			first = arg
		case len(arg.args) != len(first.args):
			return nil, typeError(n.at, fmt.Sprintf("%s cannot pair %s with %d", n.op.name, words.Count(len(first.args), "value"), len(arg.args)), useEach)
		case !aligned(first, arg):
			return nil, typeError(n.at, n.op.name+" would pair the values of one equipment with those of another", useEach)
		}
	}
	if first == nil {
		return applied(n, args), nil
	}
	if failed := b.addWork(n, termWork*len(first.args)*len(args)); failed != nil {
		return nil, failed
	}
	results := make([]*term, len(first.args))
	for i := range results {
		row := slices.Clone(args)
		for j, arg := range args {
			if arg.kind == arrayKind {
				row[j] = arg.args[i]
			}
		}
		results[i] = applied(n, row)
	}
	t := compound(arrayKind, first.at, nil, results)
	t.matches = first.matches
	return t, nil
}

const useEach = "Take one equipment at a time, as in EACH(boxes, box, box.[flow] / box.maxFlow)."

// aligned reports whether two arrays can be paired by position. They cannot if a pair would
// hold the values of two different pieces of equipment of the same model.
func aligned(a, b *term) bool {
	if a.at.source.Text[a.at.offset] == '{' || b.at.source.Text[b.at.offset] == '{' {
		return true // the user wrote the order
	}
	return slices.EqualFunc(a.args, b.args, func(x, y *term) bool {
		return x.equipment == y.equipment || x.equipment == nil || y.equipment == nil || x.equipment.Model != y.equipment.Model
	})
}

func applied(n *node, args []*term) *term {
	switch n.op {
	case celsius:
		return converted(n, args[0], "°F", "degC")
	case fahrenheit:
		return converted(n, args[0], "°C", "degF")
	case clamp:
		return compound(numberKind, n.at, minimum, []*term{compound(numberKind, n.at, maximum, args[:2]), args[2]})
	case choice:
		return compound(commonKind(args[1].kind, args[2].kind), n.at, choice, args)
	}
	return compound(n.op.gives, n.at, n.op, args)
}

// commonKind is the kind of an IF whose branches have the kinds a and b.
func commonKind(a, b kind) kind {
	a, b = min(a, b), max(a, b)
	switch {
	case b >= arrayKind:
		return mixedKind // refused when compiled
	case a == b, b == recordedKind && a != booleanKind:
		return a
	}
	return mixedKind
}

func converted(n *node, x *term, from, to string) *term {
	if scaleOf(x) != from {
		return x
	}
	t := compound(numberKind, n.at, n.op, []*term{x})
	t.unit = to
	return t
}

// scaleOf knows Willow's spellings, and for a point also those of trend logs, such as "Deg F".
func scaleOf(x *term) string {
	switch strings.ToLower(x.unit) {
	case "degc", "c", "°c", "celsius", "degrees-celsius":
		return "°C"
	case "degf", "f", "°f", "fahrenheit", "degrees-fahrenheit":
		return "°F"
	}
	if x.unit != "" && (x.point != nil || x.read != nil) {
		if unit, known := units.Parse(x.unit); known {
			return unit.String()
		}
	}
	return ""
}

func namedConstant(word string) (Value, bool) {
	switch strings.ToLower(word) {
	case "true":
		return boolean(true), true
	case "false":
		return boolean(false), true
	case "pi":
		return Number(math.Pi), true
	}
	return Value{}, false
}
