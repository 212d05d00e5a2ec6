package willow

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

const (
	maxCatalogueBytes  = 64 << 20
	maxCatalogueTokens = 4_000_000
	maxPropertyDepth   = 32
)

// ReadCatalogue reads a points catalogue, which is JSON in any usual encoding, and may be gzipped.
func ReadCatalogue(path string) (*Catalogue, error) {
	text, err := textfile.ReadAll(path, maxCatalogueBytes)
	if err != nil {
		return nil, err
	}
	return parseCatalogue(path, text)
}

// catalogueReader walks the JSON token by token, to know the place of each. After its first error it reads nothing.
type catalogueReader struct {
	file     model.Field
	decoder  *json.Decoder
	err      error
	tokens   int
	at, line int            // of the last token
	ids      map[string]int // the line of each
	mentions []mention
}

// mention is an equipment's id, where it is used.
type mention struct {
	id string
	at int
}

func parseCatalogue(path, text string) (*Catalogue, error) {
	r := &catalogueReader{file: model.Field{Text: text, Pos: model.Position{File: path, Line: 1, Column: 1}},
		decoder: json.NewDecoder(strings.NewReader(text)), line: 1, ids: map[string]int{}}
	r.decoder.UseNumber()
	if syntax := (*json.SyntaxError)(nil); errors.As(json.Unmarshal([]byte(text), &struct{}{}), &syntax) {
		return nil, r.notJSON(syntax)
	}
	c := &Catalogue{}
	r.object("the catalogue", map[string]func(){
		"version": func() {
			if token := r.next(); token != json.Number("1") {
				r.fail(r.at, `this erlrun reads only catalogues of "version": 1`, "")
			}
		},
		"this":      func() { c.This = r.equipmentID("this") },
		"equipment": func() { r.list("equipment", func() { c.Equipment = append(c.Equipment, r.equipment()) }) },
		"points":    func() { r.list("points", func() { c.Points = append(c.Points, r.point()) }) },
	})
	if len(c.Points)+len(c.Equipment) == 0 {
		r.fail(0, "the catalogue lists no points and no equipment", `It should look like {"points": [{"id": "SAT", "tags": ["supply", "temp"]}]}.`)
	}
	for _, m := range r.mentions {
		if r.err == nil && c.indexed().equipment[m.id] == nil {
			r.fail(m.at, "the catalogue has no equipment with the id "+words.Clip(m.id), c.equipmentHint(m.id))
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	return c, nil
}

func (r *catalogueReader) notJSON(syntax *json.SyntaxError) error {
	cause, fix := "this is not valid JSON", "Look here for a missing or extra comma, quote or bracket. JSON has no comments."
	switch {
	case strings.TrimSpace(r.file.Text) == "":
		cause, fix = "the catalogue is empty", ""
	case strings.Contains(syntax.Error(), "depth"):
		cause, fix = "the catalogue is nested too deeply", ""
	case strings.Contains(syntax.Error(), "unexpected end"):
		cause, fix = "the catalogue ends before its brackets are closed", "The file may have been cut short."
	}
	return r.file.Error(int(syntax.Offset)-1, "catalogue", cause, fix)
}

func (r *catalogueReader) fail(at int, message, fix string) {
	if r.err == nil {
		r.err = r.file.Error(at, "catalogue", message, fix)
	}
}

func (r *catalogueReader) next() json.Token {
	if r.err != nil {
		return nil
	}
	text := r.file.Text
	at := len(text) - len(strings.TrimLeft(text[r.decoder.InputOffset():], " \t\r\n,:"))
	r.line += strings.Count(text[r.at:at], "\n")
	r.at = at
	token, err := r.decoder.Token()
	r.tokens++
	if r.tokens > maxCatalogueTokens {
		r.fail(at, "the catalogue holds more than "+words.Count(maxCatalogueTokens, "key")+" and values", "")
	} else if err != nil {
		r.fail(at, "this is not valid JSON", "")
	}
	return token
}

// rest reads what is left of a list or an object, and its closing bracket.
func (r *catalogueReader) rest(read func()) {
	for r.err == nil && r.decoder.More() {
		read()
	}
	r.next()
}

func (r *catalogueReader) list(key string, element func()) {
	if token := r.next(); token == json.Delim('[') {
		r.rest(element)
	} else if token != nil {
		r.fail(r.at, fmt.Sprintf("%q must be a list in [ ]", key), "")
	}
}

// object passes over keys that it does not know, since exports carry many, unless one looks like a typo.
func (r *catalogueReader) object(what string, fields map[string]func()) (start int, pos model.Position) {
	if r.next() != json.Delim('{') {
		r.fail(r.at, what+" must be an object in { }", "")
	}
	start, pos = r.at, model.Position{File: r.file.Pos.File, Line: r.line}
	var seen []string
	r.rest(func() {
		key, _ := r.next().(string)
		if read := fields[key]; read != nil {
			if slices.Contains(seen, key) {
				r.fail(r.at, fmt.Sprintf("%q is given twice", key), "")
			}
			seen = append(seen, key)
			read()
			return
		}
		for known := range fields {
			if strings.EqualFold(key, known) || len(key) > 2 && words.IsOneSlipFromAny(key, []string{known}) {
				r.fail(r.at, fmt.Sprintf("%s has no key %q", what, key), fmt.Sprintf("Did you mean %q?", known))
			}
		}
		r.property(0)
	})
	return start, pos
}

func (r *catalogueReader) text(key string) string {
	token := r.next()
	s, isText := token.(string)
	if !isText && token != nil {
		r.fail(r.at, fmt.Sprintf("%q takes text in quotes", key), "")
	}
	return s
}

func (r *catalogueReader) equipmentID(key string) string {
	id := r.text(key)
	if id != "" {
		r.mentions = append(r.mentions, mention{id, r.at})
	}
	return id
}

func (r *catalogueReader) newID() string {
	id := r.text("id")
	if line, taken := r.ids[id]; taken {
		r.fail(r.at, fmt.Sprintf("the id %s is already used on line %d", words.Clip(id), line), "")
	}
	r.ids[id] = r.line
	return id
}

func (r *catalogueReader) equipment() *Equipment {
	e := &Equipment{}
	var start int
	start, e.Pos = r.object("an equipment", map[string]func(){
		"id":    func() { e.ID = r.newID() },
		"model": func() { e.Model = r.text("model") },
		"name":  func() { e.Name = r.text("name") },
		"feeds": func() { r.list("feeds", func() { e.Feeds = append(e.Feeds, r.equipmentID("feeds")) }) },
		"properties": func() {
			p, given := r.property(0)
			e.properties = p.fields
			if given && p.fields == nil {
				r.fail(r.at, `"properties" must be an object in { }`, "")
			}
		},
	})
	if e.ID == "" {
		r.fail(start, `this equipment has no "id"`, "")
	}
	return e
}

func (r *catalogueReader) point() *Point {
	p := &Point{}
	var start int
	start, p.Pos = r.object("a point", map[string]func(){
		"id":        func() { p.ID = r.newID() },
		"model":     func() { p.Model = r.text("model") },
		"name":      func() { p.name = r.text("name") },
		"unit":      func() { p.Unit = r.text("unit") },
		"column":    func() { p.Column = r.text("column") },
		"equipment": func() { p.Equipment = r.equipmentID("equipment") },
		"tags":      func() { r.list("tags", func() { p.Tags = append(p.Tags, strings.Fields(r.text("tags"))...) }) },
		"value": func() {
			if v, given := r.property(0); v.isList || v.fields != nil {
				r.fail(r.at, `"value" must be a number, true, false or text`, "")
			} else if given {
				p.Value = &v.value
			}
		},
	})
	if p.ID == "" {
		r.fail(start, `this point has no "id"`, "")
	}
	p.Column = cmp.Or(p.Column, p.ID)
	return p
}

// property reads any value. A null counts as not given.
func (r *catalogueReader) property(depth int) (p property, given bool) {
	switch token := r.next().(type) {
	case nil:
		return p, false
	case bool:
		p.value = boolean(token)
	case string:
		p.value = Text(token)
	case json.Number:
		x, err := token.Float64()
		p.value = Number(x)
		if err != nil {
			r.fail(r.at, "this number is too large", "")
		}
	case json.Delim:
		if depth >= maxPropertyDepth {
			r.fail(r.at, fmt.Sprintf("this is nested more than %d deep", maxPropertyDepth), "")
		}
		p.isList = token == '['
		if p.isList {
			r.rest(func() {
				if element, given := r.property(depth + 1); given {
					p.list = append(p.list, element)
				}
			})
			break
		}
		p.fields = map[string]property{}
		r.rest(func() {
			key, _ := r.next().(string)
			if _, taken := p.fields[key]; taken {
				r.fail(r.at, fmt.Sprintf("%q is given twice", words.Clip(key)), "")
			}
			if field, given := r.property(depth + 1); given {
				p.fields[key] = field
			}
		})
	}
	return p, true
}
