package model

import (
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

// maxSyntaxErrors stops a file of another kind from being reported line by line.
const maxSyntaxErrors = 20

var objectType = pattern.Lazy(`^[A-Za-z][A-Za-z0-9:_-]*$`)

// idfScanner splits text into fields as EnergyPlus does. OSM files have the same syntax.
type idfScanner struct {
	cursor
	swallower Field // the last comment in this object that has a semicolon
}

func readIDF(file, text string) ([]Object, Errors, error) {
	s := &idfScanner{cursor: newCursor(file, text)}
	var objects []Object
	var problems Errors
	var fields []Field
	validTypes := map[string]bool{}
	for s.skipBlanks(); s.at < len(s.text) && len(problems) < maxSyntaxErrors; s.skipBlanks() {
		var closed bool
		s.swallower = Field{}
		fields, closed = s.object(fields[:0])
		head := fields[0]
		name := strings.TrimSpace(head.Text)
		if name == "" && len(fields) == 1 {
			continue // a stray semicolon
		}
		if !validTypes[name] && !objectType().MatchString(name) {
			problems = append(problems, badType(head))
			continue
		}
		validTypes[name] = true
		if !closed {
			problems = append(problems, s.unclosed(fields))
			if !isEMS(name) {
				continue
			}
			last := &fields[len(fields)-1]
			last.Text = strings.TrimSpace(last.Text)
		}
		for _, part := range mend(fields, &problems) {
			objectType := strings.TrimSpace(part[0].Text)
			objects = append(objects, Object{Type: objectType, Pos: part[0].Pos, Fields: trimmed(objectType, part[1:])})
		}
	}
	if len(objects) == 0 && !mentionsEMS(text) {
		return nil, nil, notAModel(file)
	}
	return objects, problems, nil
}

// trimmed copies the fields. A line break stays in an Erl statement, where EnergyPlus refuses it.
func trimmed(objectType string, fields []Field) []Field {
	isCode := isRoutine(objectType)
	kept := make([]Field, len(fields))
	for i, f := range fields {
		if !isCode || i == 0 {
			f.Text = strings.TrimSpace(f.Text)
		}
		kept[i] = f
	}
	return kept
}

func badType(head Field) *Error {
	head.Text, _, _ = strings.Cut(head.Text, "\n")
	fix := "Check that the object above ends with a semicolon only after its last field, and that a comment starts with !."
	if strings.HasPrefix(head.Text, "<") || strings.HasPrefix(head.Text, "##") {
		fix = "This looks like macro or template text. Give the file that your tool makes from it."
	} else if erlStatement().MatchString(head.Text) {
		fix = "This is Erl. Check that the line above ends with a comma, and that the program starts with EnergyManagementSystem:Program and a name."
	}
	return head.Error(0, "syntax", "an object's type should start here", fix)
}

// object appends the type and the fields up to a semicolon, and reports whether there was one.
func (s *idfScanner) object(fields []Field) ([]Field, bool) {
	for s.at < len(s.text) {
		length := fieldLength(s.text[s.at:])
		fields = append(fields, Field{Text: strings.TrimRight(s.text[s.at:s.at+length], " \t"), Pos: s.pos, CutShort: startsWithNotEqual(s.text[s.at+length:])})
		s.advance(length)
		s.skipBlanks() // a comment ends a field, with or without a comma after it
		if s.accept(';') {
			return fields, true
		}
		s.accept(',')
		s.skipBlanks()
	}
	return fields, false
}

// fieldLength stands in for strings.IndexAny, which takes longer to start than a field takes to read.
func fieldLength(text string) int {
	for i := range len(text) {
		if c := text[i]; c == ',' || c == ';' || c == '!' {
			return i
		}
	}
	return len(text)
}

func (s *idfScanner) accept(c byte) bool {
	found := s.at < len(s.text) && s.text[s.at] == c
	if found {
		s.advance(1)
	}
	return found
}

func (s *idfScanner) skipBlanks() {
	for s.at < len(s.text) {
		switch s.text[s.at] {
		case ' ', '\t', '\n', '\f':
			s.advance(1)
		case '!':
			end := strings.IndexByte(s.text[s.at:], '\n')
			if end < 0 {
				end = len(s.text) - s.at
			}
			if comment := s.text[s.at : s.at+end]; strings.Contains(comment, ";") {
				s.swallower = Field{Text: comment, Pos: s.pos}
			}
			s.at += end
		default:
			return
		}
	}
}
