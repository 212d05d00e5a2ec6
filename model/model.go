// Package model reads EnergyPlus models, and keeps the place in its file of everything read.
package model

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Model is the objects of one or more files, in the order that EnergyPlus takes them: as written in an IDF,
// and by name within each type in an epJSON or OSM file.
type Model struct {
	Objects []Object
	// Warnings tell where Objects differ from what the files seem to say, as when OpenStudio leaves an actuator out.
	// They are no part of a stored model, such as an FMU's.
	Warnings Errors `json:"-"`
}

// Object is one EnergyPlus object. Whatever the file format, its type and the order of its fields are the IDF's.
type Object struct {
	Type   string
	Fields []Field
	Pos    Position
	// Bare marks a program that came from a .erl file, with no declarations around it.
	Bare bool
}

// Field is one value of an object, or one statement of a program, without the blanks around it.
type Field struct {
	Text string
	Pos  Position
	// CutShort marks a field that ends where != starts a comment, which its author may have meant as "not equal".
	CutShort bool
}

// startsWithNotEqual tells a != from the start of a ruler, such as !=====.
func startsWithNotEqual(text string) bool {
	return strings.HasPrefix(text, "!=") && !strings.HasPrefix(text, "!===")
}

// Position is a place in a file. Lines and columns count from 1, and are 0 where unknown.
type Position struct {
	File         string
	Line, Column int
}

// String gives file:line:column.
func (p Position) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// All gives the objects of the given types, in the model's order. Letter case does not matter.
func (m *Model) All(types ...string) []Object {
	var found []Object
	for _, o := range m.Objects {
		for _, t := range types {
			if len(t) == len(o.Type) && strings.EqualFold(t, o.Type) {
				found = append(found, o)
			}
		}
	}
	return found
}

// Field gives field i, from 0. One that the object leaves off is empty.
func (o Object) Field(i int) Field {
	if i < len(o.Fields) {
		return o.Fields[i]
	}
	return Field{Pos: o.Pos}
}

// Number reads the field as a number. An empty field gives ifEmpty. The error is an *Error.
func (f Field) Number(ifEmpty float64) (float64, error) {
	if f.Text == "" {
		return ifEmpty, nil
	}
	x, err := strconv.ParseFloat(fortranExponent.Replace(f.Text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) || strings.ContainsAny(f.Text, "xX_") {
		return 0, f.Error(0, "bad-field", "a number is needed here", "")
	}
	return x, nil
}

var fortranExponent = strings.NewReplacer("d", "e", "D", "e")
