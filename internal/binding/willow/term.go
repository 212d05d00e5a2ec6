package willow

import (
	"slices"
	"strings"
)

// term is a bound expression: no reference, OPTION or EACH is left in it. Terms are shared, and never changed once made.
type term struct {
	kind kind
	at   place
	unit string
	// size and depth are those of the tree with every shared term written out.
	size, depth int

	op     *operation
	args   []*term // or an array's elements, none of which is an array
	value  Value
	point  *Point
	name   string // of an object, or of a binding in another language
	read   func() Value
	fields map[string]property

	// equipment is the term itself, or else the one that it was taken from, if any.
	equipment *Equipment
	// matches is the reference that an array comes from, if any.
	matches *matches
}

// matches is a reference with all that it matched, recorded or not.
type matches struct {
	reference *node
	items     []item
}

func constant(at place, v Value) *term {
	return &term{kind: v.kind, at: at, value: v, size: 1 + len(v.text)/64}
}

func compound(k kind, at place, op *operation, args []*term) *term {
	t := &term{kind: k, at: at, op: op, args: args, size: 1}
	for _, arg := range args {
		t.size = min(t.size+max(arg.size, 1), maxTerms+1)
		t.depth = max(t.depth, arg.depth+1)
		if t.equipment == nil {
			t.equipment = arg.equipment
		}
	}
	return t
}

// elements takes a plain value as an array of one.
func (t *term) elements() []*term {
	if t.kind == arrayKind {
		return t.args
	}
	return []*term{t}
}

// item is the point or equipment that the term is, or else the zero item.
func (t *term) item() item {
	if t.kind == equipmentKind {
		return item{equipment: t.equipment}
	}
	return item{point: t.point}
}

func (t *term) unconverted(units []string) []string {
	args := t.args
	switch {
	case t.unit != "" && !slices.Contains(units, t.unit):
		return append(units, t.unit)
	case t.unit != "" || t.kind == booleanKind || t.op == count:
		return units
	case t.op == choice:
		args = args[1:]
	}
	for _, arg := range args {
		units = arg.unconverted(units)
	}
	return units
}

func (t *term) String() string {
	var b strings.Builder
	t.write(&b)
	return b.String()
}

func (t *term) write(b *strings.Builder) {
	switch {
	case t.item() != item{}:
		b.WriteString("[" + t.item().id() + "]")
	case t.name != "":
		b.WriteString(t.name)
	case t.kind == arrayKind:
		writeList(b, "{", t.args, "}")
	case t.op == nil:
		b.WriteString(t.value.String())
		if t.unit != "" {
			b.WriteString(" [" + t.unit + "]")
		}
	case t.op == dayFromSunday:
		b.WriteString(t.op.name)
	case t.op.fold != nil:
		writeList(b, t.op.name+"({", t.args, "})")
	case !t.op.isOperator:
		writeList(b, t.op.name+"(", t.args, ")")
	case len(t.args) == 1:
		b.WriteString(t.op.name)
		t.args[0].writeOperand(b, nil)
	default:
		t.args[0].writeOperand(b, t.op)
		b.WriteString(" " + t.op.name + " ")
		t.args[1].writeOperand(b, nil)
	}
}

// writeOperand brackets a binary operation, unless it is one of a chain of the same operator.
func (t *term) writeOperand(b *strings.Builder, chain *operation) {
	if t.op != nil && t.op.isOperator && len(t.args) == 2 && t.op != chain {
		writeList(b, "(", []*term{t}, ")")
	} else {
		t.write(b)
	}
}

func writeList(b *strings.Builder, opening string, terms []*term, closing string) {
	b.WriteString(opening)
	for i, t := range terms {
		if i > 0 {
			b.WriteString(", ")
		}
		t.write(b)
	}
	b.WriteString(closing)
}
