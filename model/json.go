package model

import (
	"encoding/json"
	"errors"
	"iter"
	"strings"
)

// jsonCauses rewords encoding/json's complaints. The first that matches is used.
var jsonCauses = []struct{ complaint, message, fix string }{
	{"unexpected end", "the file ends before its last bracket is closed", "It was probably cut short. Copy or export it again."},
	{"max depth", "the brackets here are nested far deeper than in any model", ""},
	{"object key string", "a name in double quotes should start here", "JSON allows no comments, and no comma before a }."},
	{"key:value pair", "a comma or a } is missing before this", ""},
	{"after object key", "a colon is missing before this", ""},
	{"after array element", "a comma or a ] is missing before this", ""},
	{"after top-level value", "there is more text after the model's last }", "Look above for a } too many. Give two models as two files."},
	{"string literal", "text in quotes cannot hold a line break or a tab", "Check that its closing quote is there."},
	{"escape", "JSON does not allow this after a backslash", `In a path, write \\ or / for each \.`},
	{"", "this is not a JSON value", "Write text in double quotes, and numbers like 0.5 or 1e-3. JSON allows no comma before a ]."},
}

// checkJSON finds the first fault of syntax.
func checkJSON(file, text string) *Error {
	var fault *json.SyntaxError
	if !errors.As(json.Unmarshal([]byte(text), new(skipped)), &fault) {
		return nil
	}
	at := int(fault.Offset) - 1
	place := newCursor(file, text)
	place.advance(strings.LastIndexByte(text[:at], '\n') + 1)
	line, _, _ := strings.Cut(text[place.at:], "\n")
	cause := 0
	for !strings.Contains(fault.Error(), jsonCauses[cause].complaint) {
		cause++
	}
	return Field{Text: line, Pos: place.pos}.Error(at-place.at, "syntax", jsonCauses[cause].message, jsonCauses[cause].fix)
}

// skipped decodes any value into nothing.
type skipped struct{}

func (*skipped) UnmarshalJSON([]byte) error { return nil }

// jsonReader walks text that checkJSON has passed, so its decoder cannot fail.
type jsonReader struct {
	cursor
	decoder  *json.Decoder
	problems Errors
}

func newJSONReader(file, text string) *jsonReader {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	return &jsonReader{cursor: newCursor(file, text), decoder: decoder}
}

// peek moves the cursor to the next token, and gives its first byte.
func (r *jsonReader) peek() byte {
	rest := strings.TrimLeft(r.text[r.decoder.InputOffset():], " \t\n,:")
	r.advance(len(r.text) - len(rest) - r.at)
	return rest[0]
}

func (r *jsonReader) skip() { _ = r.decoder.Decode(new(skipped)) }

// refuse skips a value of the wrong shape.
func (r *jsonReader) refuse(wanted string) {
	line, _, _ := strings.Cut(r.text[r.at:min(r.at+80, len(r.text))], "\n")
	r.fail(Field{Text: line, Pos: r.pos}, "epJSON needs "+wanted+" here", "")
	r.skip()
}

func (r *jsonReader) fail(at Field, message, fix string) {
	if len(r.problems) < maxSyntaxErrors {
		r.problems = append(r.problems, at.Error(0, "syntax", message, fix))
	}
}

// scalar reads a string or a number. A null is an empty field.
func (r *jsonReader) scalar() Field {
	if strings.IndexByte("{[tf", r.peek()) >= 0 {
		r.refuse("a number, or text in quotes,")
		return Field{Pos: r.pos}
	}
	token, _ := r.decoder.Token()
	switch value := token.(type) {
	case json.Number:
		return Field{Text: value.String(), Pos: r.pos}
	case string:
		text := strings.TrimLeft(value, " \t")
		r.advance(1)
		if !strings.HasPrefix(r.text[r.at:], value) { // escapes have shifted the columns
			return Field{Text: strings.TrimRight(text, " \t"), Pos: Position{File: r.pos.File, Line: r.pos.Line}}
		}
		r.advance(len(value) - len(text))
		return Field{Text: strings.TrimRight(text, " \t"), Pos: r.pos}
	}
	return Field{Pos: r.pos}
}

// within calls read for each element between a pair of brackets. read must consume the element.
func (r *jsonReader) within(bracket byte, wanted string, read func()) {
	if r.peek() != bracket {
		r.refuse(wanted)
		return
	}
	_, _ = r.decoder.Token()
	for r.decoder.More() {
		read()
	}
	_, _ = r.decoder.Token()
}

// keys yields the keys of a JSON object. The loop must consume each one's value, and run to the end.
func (r *jsonReader) keys(wanted string) iter.Seq[Field] {
	return func(yield func(Field) bool) {
		r.within('{', wanted+" between { and }", func() { yield(r.scalar()) })
	}
}
