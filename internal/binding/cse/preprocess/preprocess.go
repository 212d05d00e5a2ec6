// Package preprocess is CSE's preprocessor: comments, macros, #if and #include.
package preprocess

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/model"
)

const (
	maxText         = 1 << 20 // bytes of the user's text and its includes, together
	maxIncludeDepth = 20
	maxMacroDepth   = 100

	// maxWork bounds the time taken. It counts the bytes that macros copy, plus the fixed costs below for slower steps.
	maxWork       = 1 << 20
	includeCost   = 1000
	conditionCost = 10 // for each token
)

type preprocessor struct {
	isTrue     func(*Text) (bool, error)
	macros     map[string]*macro
	files      []string
	out        []token
	read, work int
}

// Run preprocesses source, whose includes are found from folder. It asks isTrue for the value of
// each #if. Its own errors are *model.Error.
func Run(source model.Field, folder string, isTrue func(*Text) (bool, error)) (*Text, error) {
	p := &preprocessor{isTrue: isTrue, macros: map[string]*macro{}}
	top := &file{Field: source, folder: folder}
	if err := p.file(top); err != nil {
		return nil, err
	}
	text := newText(p.out, place{file: top})
	text.Files, text.Macros = p.files, p.macroNames()
	return text, nil
}

func (p *preprocessor) addWork(at place, work int) error {
	p.work += work
	if p.work > maxWork {
		return at.error("limit", "the macros, conditions and includes here come to too much text", "Look for a macro or file that repeats another many times.")
	}
	return nil
}

func (p *preprocessor) file(f *file) error {
	p.read += len(f.Text)
	if p.read > maxText {
		return place{file: f}.error("limit", fmt.Sprintf("the expression and its includes are longer than %d MB", maxText>>20), "")
	}
	f.Text = lineEnds.Replace(f.Text)
	tokens, err := scan(f)
	if err != nil {
		return err
	}
	var open sections
	for {
		text, line, rest := cutAtDirective(tokens)
		if open.active() {
			if err := p.emit(text); err != nil {
				return err
			}
		}
		if line == nil {
			break
		}
		open, err = p.directive(open, line)
		if err != nil {
			return err
		}
		tokens = rest
	}
	if len(open) > 0 {
		return open[len(open)-1].opening.error("syntax", "this #if has no #endif", "")
	}
	return nil
}

// cutAtDirective finds the first line that starts with #.
func cutAtDirective(tokens []token) (before, line, after []token) {
	startsLine := true
	for i, t := range tokens {
		if startsLine && t.text == "#" {
			end := i
			for end < len(tokens) && tokens[end].kind != lineEnd {
				end++
			}
			return tokens[:i], tokens[i:end], tokens[end:]
		}
		startsLine = t.kind == lineEnd || startsLine && t.kind == blank
	}
	return tokens, nil, nil
}

func (p *preprocessor) emit(text []token) error {
	text, err := p.expand(text, 0)
	for _, t := range text {
		if m := p.macroNamed(t); m != nil {
			return t.error("syntax", "macro "+m.name+" needs its arguments, in brackets", "")
		}
	}
	p.out = append(p.out, text...)
	return err
}

func (p *preprocessor) directive(open sections, line []token) (sections, error) {
	branches := []string{"if", "ifdef", "ifndef", "elif", "else", "endif"}
	directive, rest := first(line[1:])
	switch name := directive.key(); {
	case slices.Contains(branches, name):
		return p.branch(open, directive, rest)
	case !open.active() || name == "":
		return open, nil
	case name == "define" || name == "redefine":
		macro, text := first(rest)
		if macro.kind != word {
			return nil, directive.error("syntax", "#"+name+" needs a name, which starts with a letter", "")
		}
		return open, p.define(macro, text, name == "redefine")
	case name == "undef":
		macro, err := onlyName(directive, rest)
		delete(p.macros, macro.key())
		return open, err
	case name == "include":
		return open, p.include(directive, trim(rest))
	}
	return nil, directive.error("syntax", "there is no such directive", words.DidYouMean(directive.text, append(branches, "define", "redefine", "undef", "include")))
}

func onlyName(directive token, rest []token) (token, error) {
	rest = trim(rest)
	if len(rest) != 1 || rest[0].kind != word {
		return token{}, directive.error("syntax", "#"+directive.key()+" takes one name", "")
	}
	return rest[0], nil
}

func (p *preprocessor) include(directive token, rest []token) error {
	name := join(rest)
	if len(name) < 3 || !slices.Contains([]string{`""`, "<>"}, name[:1]+name[len(name)-1:]) {
		return directive.error("syntax", "#include needs the name of a file, in quotes", `Write #include "schedules.inp".`)
	}
	at := rest[0].place
	if at.file.depth == maxIncludeDepth {
		return at.error("limit", fmt.Sprintf("includes are nested more than %d deep", maxIncludeDepth), "Look for a file that includes itself.")
	}
	if err := p.addWork(at, includeCost); err != nil {
		return err
	}
	path, text, err := load(at.file.folder, name[1:len(name)-1])
	if err != nil {
		return at.error("include", "cannot include "+err.Error(), "")
	}
	if !slices.Contains(p.files, path) {
		p.files = append(p.files, path)
	}
	source := model.Field{Text: text + "\n", Pos: model.Position{File: path, Line: 1, Column: 1}}
	return p.file(&file{Field: source, folder: filepath.Dir(path), includedAt: &at, depth: at.file.depth + 1})
}

func load(folder, name string) (path, text string, err error) {
	path = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	if !isFile(path) && isFile(path+".inp") {
		path += ".inp"
	}
	// Reading a pipe or a device could wait for ever.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", "", fmt.Errorf("%s: this is not a file", path)
	}
	text, err = textfile.ReadAll(path, maxText)
	return path, text, err
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
