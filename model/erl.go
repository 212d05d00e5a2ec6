package model

import (
	"strings"
	"unicode/utf8"
)

// readErl reads one statement a line. Blank lines stay as empty fields, so that a statement's
// number in a trace is its line in the file.
func readErl(file, name, text string) Object {
	start := Position{File: file, Line: 1, Column: 1}
	program := Object{Type: "EnergyManagementSystem:Program", Pos: start, Bare: true, Fields: []Field{{Text: name, Pos: start}}}
	for line := range strings.Lines(text) {
		line, comment, _ := strings.Cut(line, "!")
		statement := strings.TrimLeft(line, " \t")
		pos := Position{File: file, Line: len(program.Fields), Column: 1 + utf8.RuneCountInString(line[:len(line)-len(statement)])}
		program.Fields = append(program.Fields, Field{Text: strings.TrimRight(statement, " \t\n,;"), Pos: pos, CutShort: statement != "" && startsWithNotEqual("!"+comment)})
	}
	return program
}
