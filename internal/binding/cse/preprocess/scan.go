package preprocess

import (
	"strings"
	"unicode/utf8"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

type kind uint8

const (
	other kind = iota
	blank      // blanks and comments
	lineEnd
	word
	number
	quoted
)

type token struct {
	text string
	kind kind
	place
}

var (
	lineEnds     = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	continuation = pattern.Lazy(`\\[ \t]*\n`)
)

// scan splits a file into tokens, joining each line that ends in a backslash to the next.
func scan(f *file) ([]token, error) {
	joins := continuation().FindAllStringIndex(f.Text, -1)
	text := continuation().ReplaceAllLiteralString(f.Text, "")
	tokens := make([]token, 0, len(text)/2)
	for at, removed := 0, 0; at < len(text); {
		for len(joins) > 0 && joins[0][0] <= at+removed {
			removed += joins[0][1] - joins[0][0]
			joins = joins[1:]
		}
		kind, size := next(text[at:])
		t := token{text[at : at+size], kind, place{file: f, offset: at + removed}}
		if size == 0 {
			return nil, t.error("syntax", "this comment is never closed", "End it with */.")
		}
		if kind == blank {
			t.text = " "
		}
		tokens = append(tokens, t)
		at += size
	}
	return tokens, nil
}

// next gives the token that s starts with. A comment that is never closed has size 0.
func next(s string) (kind, int) {
	const blanks = " \t\f\v\u00a0\x1a" // DOS editors end a file with \x1a
	switch c := s[0]; {
	case c == '\n':
		return lineEnd, 1
	case strings.HasPrefix(s, "//"):
		comment, _, _ := strings.Cut(s, "\n")
		return blank, len(comment)
	case strings.HasPrefix(s, "/*"):
		if comment, _, closed := strings.Cut(s[2:], "*/"); closed {
			return blank, len(comment) + len("/**/")
		}
		return blank, 0
	case c == '"':
		return quoted, quotedSize(s)
	case isDigit(c):
		return number, span(s, func(c byte) bool { return isWordPart(c) || c == '.' })
	case isWordPart(c):
		return word, span(s, isWordPart)
	}
	r, size := utf8.DecodeRuneInString(s)
	if strings.ContainsRune(blanks, r) {
		return blank, len(s) - len(strings.TrimLeft(s, blanks))
	}
	return other, size
}

// quotedSize stops at the end of the line if the string is not closed, which the parser reports.
func quotedSize(s string) int {
	escaped := false
	for i := 1; i < len(s); i++ {
		switch {
		case s[i] == '\n':
			return i
		case s[i] == '"' && !escaped:
			return i + 1
		}
		escaped = s[i] == '\\' && !escaped
	}
	return len(s)
}

func span(s string, belongs func(byte) bool) int {
	n := 0
	for n < len(s) && belongs(s[n]) {
		n++
	}
	return n
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordPart(c byte) bool {
	return isDigit(c) || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || c == '$'
}

func (t token) isSpace() bool { return t.kind == blank || t.kind == lineEnd }

func (t token) key() string { return strings.ToLower(t.text) }

func trim(tokens []token) []token {
	for len(tokens) > 0 && tokens[0].isSpace() {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && tokens[len(tokens)-1].isSpace() {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

// first splits off the first token that is no space. At the end it gives one with no text.
func first(tokens []token) (token, []token) {
	for i, t := range tokens {
		if !t.isSpace() {
			return t, tokens[i+1:]
		}
	}
	return token{}, nil
}

func join(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		b.WriteString(t.text)
	}
	return b.String()
}
