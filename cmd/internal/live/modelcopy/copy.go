// Package modelcopy makes the one IDF that EnergyPlus is given in place of a user's files.
// An IDF's objects keep their text and comments unless they are changed.
package modelcopy

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/model"
)

// The types that other packages change too.
const (
	Program    = "EnergyManagementSystem:Program"
	Manager    = "EnergyManagementSystem:ProgramCallingManager"
	Subroutine = "EnergyManagementSystem:Subroutine"
)

// Copy is a model that can be changed and written.
type Copy struct {
	// Files lists the files that the model refers to, such as those of Schedule:File.
	Files   []string
	objects []*Object
}

// Object is one object of a copy.
type Object struct {
	Type   string
	Fields []string

	above, text string   // as written: the comments before it, and itself
	written     []string // the fields in text
}

// Field gives field i, from 0. One that the object leaves off is empty.
func (o *Object) Field(i int) string {
	if i < len(o.Fields) {
		return o.Fields[i]
	}
	return ""
}

// SetField changes field i, from 0.
func (o *Object) SetField(i int, text string) {
	o.Fields = append(o.Fields, make([]string, max(i+1-len(o.Fields), 0))...)
	o.Fields[i] = text
}

var osmObject = pattern.Lazy(`(?im)^\s*OS:[\w:]+\s*,`)

// Read merges model files. schema gives the path of Energy+.schema.epJSON, and is called only for an epJSON file.
func Read(paths []string, schema func() (string, error)) (*Copy, error) {
	c := &Copy{}
	var bare []string
	for _, path := range paths {
		text, err := textfile.ReadAll(path, 1<<30)
		if err != nil {
			return nil, err
		}
		text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
		m, err := model.Parse(path, text)
		if err != nil {
			return nil, err
		}
		var objects []*Object
		switch {
		case len(m.Objects) == 1 && m.Objects[0].Bare:
			objects = []*Object{newObject(m.Objects[0])}
			bare = append(bare, objects[0].Field(0))
		case strings.HasPrefix(strings.TrimSpace(text), "{"):
			objects, err = fromEpJSON(m, text, schema)
		case osmObject().MatchString(text):
			err = fmt.Errorf("%s: EnergyPlus cannot simulate an OSM file. Give the IDF that OpenStudio makes from it, such as run/in.idf", path)
		default:
			objects = fromIDF(m, text)
		}
		if err == nil {
			err = c.merge(path, objects)
		}
		if err != nil {
			return nil, err
		}
	}
	if len(c.All("Building")) == 0 {
		return nil, fmt.Errorf("%s: there is no Building object, so EnergyPlus has nothing to simulate. Name the whole model too", strings.Join(paths, ", "))
	}
	c.callIfUncalled(bare)
	for _, o := range c.All("PythonPlugin:SearchPaths") {
		const inputFolder, epinFolder = 2, 3
		if !strings.EqualFold(o.Field(inputFolder), "No") { // the copy lies elsewhere, and epin names the user's own file
			o.SetField(epinFolder, "Yes")
		}
	}
	return c, nil
}

func newObject(o model.Object) *Object {
	copied := &Object{Type: o.Type}
	for _, f := range o.Fields {
		copied.Fields = append(copied.Fields, f.Text)
	}
	return copied
}

// fromIDF pairs each object with its text.
func fromIDF(m *model.Model, text string) []*Object {
	var objects []*Object
	for _, parsed := range m.Objects {
		start := scan(text, 0, func(c byte) bool { return !strings.ContainsRune(" \t\n\f;,", rune(c)) })
		end := min(scan(text, start, func(c byte) bool { return c == ';' })+1, len(text))
		o := newObject(parsed)
		o.above, o.text, o.written, text = text[:start], text[start:end], slices.Clone(o.Fields), text[end:]
		objects = append(objects, o)
	}
	return append(objects, &Object{above: strings.TrimSuffix(text, "\x1a") + "\n"})
}

// scan finds the next wanted byte outside comments.
func scan(text string, at int, wanted func(byte) bool) int {
	for inComment := false; at < len(text); at++ {
		inComment = text[at] == '!' || inComment && text[at] != '\n'
		if !inComment && wanted(text[at]) {
			break
		}
	}
	return at
}

// fileFields gives the field that names a file, by the object's type.
var fileFields = map[string]int{
	"schedule:file": 2, "schedule:file:shading": 0, "table:lookup": 7, "table:independentvariable": 7, "construction:windowdatafile": 1,
	"chiller:electric:ashrae205": 1, "coil:dx:ashrae205:performance": 1,
}

func (c *Copy) merge(path string, objects []*Object) error {
	for _, o := range objects {
		if i, found := fileFields[strings.ToLower(o.Type)]; found && o.Field(i) != "" {
			if err := c.anchor(o, i, path); err != nil {
				return err
			}
		}
		if !strings.EqualFold(o.Type, "Version") || len(c.All("Version")) == 0 { // EnergyPlus takes only one
			c.objects = append(c.objects, o)
		}
	}
	return nil
}

// anchor makes the name of a file beside the model absolute. As in EnergyPlus, one in the working folder comes first.
func (c *Copy) anchor(o *Object, field int, modelPath string) error {
	name := strings.ReplaceAll(o.Field(field), `\`, "/")
	if isFile(name) {
		c.Files = append(c.Files, name)
		return nil
	}
	beside, err := filepath.Abs(filepath.Join(filepath.Dir(modelPath), name))
	if err != nil || !isFile(beside) {
		return err // EnergyPlus says what is missing
	}
	if strings.ContainsAny(beside, separators) {
		return fmt.Errorf("%s: an IDF cannot name a path with a comma, semicolon or !. Run erlrun from the model's folder", beside)
	}
	c.Files = append(c.Files, beside)
	o.SetField(field, beside)
	return nil
}

const separators = ",;!"

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// callIfUncalled gives a manager to each .erl program that nothing calls.
func (c *Copy) callIfUncalled(programs []string) {
	called := map[string]bool{}
	for _, manager := range c.All(Manager) {
		for _, name := range manager.Fields[min(2, len(manager.Fields)):] {
			called[strings.ToUpper(name)] = true
		}
	}
	for _, routine := range c.Routines() {
		for _, statement := range routine.Fields {
			if words := strings.Fields(strings.ToUpper(statement)); len(words) > 1 && words[0] == "RUN" {
				called[words[1]] = true
			}
		}
	}
	for _, name := range programs {
		if !called[strings.ToUpper(name)] {
			c.Add(Manager, "erlrun_calls_"+name, "BeginTimestepBeforePredictor", name)
		}
	}
}

// All gives the objects of these types, in order.
func (c *Copy) All(types ...string) []*Object {
	var found []*Object
	for _, o := range c.objects {
		if slices.ContainsFunc(types, func(t string) bool { return strings.EqualFold(t, o.Type) }) {
			found = append(found, o)
		}
	}
	return found
}

// Routines gives the programs and then the subroutines, as EnergyPlus reads them.
func (c *Copy) Routines() []*Object { return slices.Concat(c.All(Program), c.All(Subroutine)) }

// HasTemplates reports whether the model needs ExpandObjects.
func (c *Copy) HasTemplates() bool {
	return slices.ContainsFunc(c.objects, func(o *Object) bool { return strings.HasPrefix(strings.ToLower(o.Type), "hvactemplate:") })
}

// Add puts an object at the end.
func (c *Copy) Add(objectType string, fields ...string) {
	c.objects = append(c.objects, &Object{Type: objectType, Fields: fields})
}

// Remove takes out the objects whose types start with one of the prefixes.
func (c *Copy) Remove(prefixes ...string) {
	c.objects = slices.DeleteFunc(c.objects, func(o *Object) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(strings.ToLower(o.Type), strings.ToLower(p)) })
	})
}

// Mentions reports whether any field holds the text, in any letter case.
func (c *Copy) Mentions(text string) bool {
	text = strings.ToUpper(text)
	return slices.ContainsFunc(c.objects, func(o *Object) bool {
		return slices.ContainsFunc(o.Fields, func(f string) bool { return len(f) >= len(text) && strings.Contains(strings.ToUpper(f), text) })
	})
}

// Clone gives a copy that can be changed apart from this one.
func (c *Copy) Clone() *Copy {
	clone := &Copy{Files: c.Files}
	for _, o := range c.objects {
		object := *o
		object.Fields = slices.Clone(o.Fields)
		clone.objects = append(clone.objects, &object)
	}
	return clone
}

// String gives the IDF.
func (c *Copy) String() string {
	var text strings.Builder
	for _, o := range c.objects {
		text.WriteString(o.above)
		switch {
		case o.Type == "":
		case o.text != "" && slices.Equal(o.Fields, o.written):
			text.WriteString(o.text)
		default:
			fmt.Fprintf(&text, "%s,\n  %s;\n", o.Type, strings.Join(o.Fields, ",\n  "))
		}
	}
	return text.String()
}
