package modelcopy

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/model"
)

// schemaFile is the part of EnergyPlus's schema that gives the IDF's order of fields.
type schemaFile struct {
	Types map[string]struct {
		Order fieldOrder `json:"legacy_idd"`
	} `json:"properties"`
}

type fieldOrder struct {
	Fields    []string `json:"fields"`
	List      string   `json:"extension"`
	Repeating []string `json:"extensibles"`
}

type jsonObject map[string]json.RawMessage

// fromEpJSON converts a file's objects. m has them in the order in which EnergyPlus takes them, which the IDF must keep.
func fromEpJSON(m *model.Model, text string, findSchema func() (string, error)) ([]*Object, error) {
	schema, err := readSchema(findSchema)
	if err != nil {
		return nil, err
	}
	var file jsonObject
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		return nil, err
	}
	byType := map[string]map[string]jsonObject{}
	for objectType, raw := range file {
		var byName map[string]jsonObject
		if json.Unmarshal(raw, &byName) == nil { // else it is an editor's note, or is refused below
			byType[strings.ToLower(objectType)] = byName
		}
	}
	var objects []*Object
	for _, o := range m.Objects {
		form, known := schema.Types[o.Type]
		byName := byType[strings.ToLower(o.Type)]
		if !known || len(byName) == 0 {
			return nil, &model.Error{Pos: o.Pos, Code: "bad-field", Message: "this EnergyPlus cannot read this " + o.Type + " object"}
		}
		name := o.Field(0).Text
		if _, found := byName[name]; !found || !slices.Contains(form.Order.Fields, "name") {
			name = slices.Min(slices.Collect(maps.Keys(byName))) // objects with no name of their own
		}
		fields, err := form.Order.flatten(name, byName[name])
		if err != nil {
			return nil, &model.Error{Pos: o.Pos, Code: "bad-field", Message: fmt.Sprintf("%s %q: %v", o.Type, name, err)}
		}
		delete(byName, name)
		objects = append(objects, &Object{Type: o.Type, Fields: fields})
	}
	return objects, nil
}

func readSchema(find func() (string, error)) (schema schemaFile, err error) {
	path, err := find()
	if err != nil {
		return schema, err
	}
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &schema)
	}
	if err != nil {
		err = fmt.Errorf("an epJSON model needs EnergyPlus's schema: %w", textfile.Explain(path, err))
	}
	return schema, err
}

func (order fieldOrder) flatten(name string, o jsonObject) ([]string, error) {
	fields := o.texts(order.Fields)
	if i := slices.Index(order.Fields, "name"); i >= 0 {
		fields[i] = name
	}
	if list, found := o[order.List]; found {
		var items []jsonObject
		if json.Unmarshal(list, &items) != nil {
			return nil, fmt.Errorf("%s must be a list of objects", order.List)
		}
		for _, item := range items {
			fields = append(fields, item.texts(order.Repeating)...)
		}
	}
	for _, field := range fields {
		if strings.ContainsAny(field, separators) {
			return nil, fmt.Errorf("EnergyPlus is given the model as an IDF, which cannot hold the comma, semicolon or ! in %q", field)
		}
	}
	for len(fields) > 1 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields, nil
}

// texts keeps each number's own digits.
func (o jsonObject) texts(keys []string) []string {
	texts := make([]string, len(keys))
	for i, key := range keys {
		if json.Unmarshal(o[key], &texts[i]) != nil {
			texts[i] = string(o[key])
		}
	}
	return texts
}
