// Package gen holds the parsers that ANTLR generates from the grammars in grammar/, one package each.
//
// They are committed so that building needs only Go; regenerating needs Java and Maven. They are
// not part of erlrun's API: their names change with the grammars.
package gen

//go:generate go run ./internal/generate
