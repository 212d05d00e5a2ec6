package model

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// readEpJSON follows EnergyPlus: it passes over fields that it does not know, and of two equal keys it keeps the last.
func readEpJSON(file, text string) ([]Object, Errors, error) {
	if problem := checkJSON(file, text); problem != nil {
		return nil, Errors{problem}, nil
	}
	r := newJSONReader(file, text)
	var groups [][]Object
	places := map[string]int{}
	for objectType := range r.keys("the model") {
		if strings.HasPrefix(objectType.Text, "$") { // an editor's $schema or $comment
			r.skip()
			continue
		}
		if earlier, found := places[objectType.Text]; found {
			groups[earlier] = nil
		}
		places[objectType.Text] = len(groups)
		groups = append(groups, r.objects(objectType.Text))
	}
	objects := slices.Concat(groups...)
	if len(objects) == 0 && !mentionsEMS(text) {
		return nil, nil, notAModel(file)
	}
	return objects, r.problems, nil
}

// objects reads the objects of one type. EnergyPlus takes them by name, whatever their order in the file or their idf_order.
func (r *jsonReader) objects(objectType string) []Object {
	form, hasLayout := layouts()[strings.ToLower(objectType)]
	byName := map[string]Object{}
	for name := range r.keys("objects, each under its name,") {
		if hasLayout {
			byName[name.Text] = Object{Type: form.objectType, Pos: name.Pos, Fields: r.fields(form, name)}
		} else {
			r.skip()
			byName[name.Text] = Object{Type: objectType, Pos: name.Pos, Fields: []Field{name}}
		}
	}
	objects := make([]Object, 0, len(byName))
	for _, name := range slices.SortedFunc(maps.Keys(byName), compareNames) {
		objects = append(objects, byName[name])
	}
	return objects
}

func (r *jsonReader) fields(form layout, name Field) []Field {
	fields := blanks(len(form.fields), name.Pos)
	var repeating []Field
	for key := range r.keys("the object's fields") {
		if i, found := form.fields.find(key.Text); found {
			fields[i] = r.scalar()
		} else if key.Text == form.list && form.list != "" {
			repeating = r.items(form.item)
		} else {
			r.skip()
		}
	}
	if form.named {
		fields[0] = name
	}
	return withoutTrailingBlanks(append(fields, repeating...))
}

// items reads the repeating fields. For each field that an item leaves off, EnergyPlus loses one from the end of the list
// without a word. Either reading of such a list would mislead, so it is refused.
func (r *jsonReader) items(order fieldOrder) []Field {
	var fields []Field
	var short Position
	kept := 0
	earlierProblems := len(r.problems)
	r.within('[', "a list between [ and ]", func() {
		r.peek()
		start := r.pos
		item := blanks(len(order), start)
		given := 0
		for key := range r.keys("an item's fields") {
			if i, found := order.find(key.Text); found {
				item[i] = r.scalar()
				given = max(given, i+1)
			} else {
				r.skip()
			}
		}
		if given < len(item) {
			short = cmp.Or(short, start)
		}
		fields = append(fields, item...)
		kept += given
	})
	if len(r.problems) == earlierProblems && slices.ContainsFunc(fields[kept:], func(f Field) bool { return f.Text != "" }) {
		r.fail(Field{Pos: short}, "this item lacks a field, which makes EnergyPlus drop the end of the list without saying so",
			"Remove the item, or give it "+strings.Join(slices.Sorted(maps.Keys(order)), " and ")+".")
	}
	return fields
}

func blanks(count int, pos Position) []Field { return slices.Repeat([]Field{{Pos: pos}}, count) }

func withoutTrailingBlanks(fields []Field) []Field {
	for len(fields) > 1 && fields[len(fields)-1].Text == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

// compareNames is EnergyPlus's order: runs of digits by their value and before all else, the rest as signed bytes. So Z, a9, a10.
func compareNames(a, b string) int {
	x, y := a, b
	for x != "" && y != "" {
		afterX, afterY := strings.TrimLeft(x, "0123456789"), strings.TrimLeft(y, "0123456789")
		m, n := x[:len(x)-len(afterX)], y[:len(y)-len(afterY)]
		var order int
		switch {
		case m == "" && n == "":
			order = cmp.Compare(int8(x[0]), int8(y[0]))
			afterX, afterY = x[1:], y[1:]
		case m == "" || n == "":
			order = cmp.Compare(len(n), len(m))
		default:
			m, n = strings.TrimLeft(m, "0"), strings.TrimLeft(n, "0")
			order = cmp.Or(cmp.Compare(len(m), len(n)), cmp.Compare(m, n))
		}
		if order != 0 {
			return order
		}
		x, y = afterX, afterY
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(a, b))
}
