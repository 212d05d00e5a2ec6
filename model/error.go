package model

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Error is something wrong, or suspect, at one place in a user's file.
type Error struct {
	Pos     Position
	Program string // the Erl program or subroutine, if any
	Code    string // a fixed name for the kind of problem, such as "syntax"
	Message string // the cause
	Fix     string // what will probably mend it, if known
	Text    string // the statement or field as written, if any
	Offset  int    // the byte of Text that Pos points at
	Length  int    // of the bytes at fault from there; 0 for the word or sign at that place
	Edit    *Edit  // a sure fix, if there is one
}

// Edit replaces the bytes of an Error's Text from Start to End.
type Edit struct {
	Start, End int
	Text       string
}

// Error describes a problem that starts offset bytes into the field. Of several lines, it shows the one at fault.
func (f Field) Error(offset int, code, message, fix string) *Error {
	offset = min(max(offset, 0), len(f.Text))
	start := strings.LastIndexByte(f.Text[:offset], '\n') + 1
	line, _, _ := strings.Cut(f.Text[start:], "\n")
	pos := f.Pos
	if start > 0 && pos.Line > 0 {
		pos.Line, pos.Column = pos.Line+strings.Count(f.Text[:start], "\n"), 1
	}
	if pos.Column > 0 {
		pos.Column += utf8.RuneCountInString(f.Text[start:offset])
	}
	return &Error{Pos: pos, Code: code, Message: message, Fix: fix, Text: strings.TrimSuffix(line, "\r"), Offset: offset - start}
}

// Error gives the place and the cause on one line, then the text with a caret under the place, then the fix.
func (e *Error) Error() string {
	var b strings.Builder
	if place := e.Pos.String(); place != "" {
		b.WriteString(place + ": ")
	}
	if e.Program != "" {
		b.WriteString("in " + e.Program + ": ")
	}
	b.WriteString(e.Message)
	if e.Text != "" {
		offset := min(max(e.Offset, 0), len(e.Text))
		before, after := excerpt(e.Text[:offset], e.Text[offset:])
		fmt.Fprintf(&b, "\n    %s%s\n    %*s^", before, after, utf8.RuneCountInString(before), "")
	}
	if e.Fix != "" {
		b.WriteString("\n    " + strings.ReplaceAll(e.Fix, "\n", "\n    "))
	}
	return b.String()
}

// excerpt keeps what fits a terminal on each side of the caret, with no character that would move the cursor.
func excerpt(before, after string) (string, string) {
	const side = 100
	if len(before) > side {
		before = "..." + strings.ToValidUTF8(before[len(before)-side:], "")
	}
	if len(after) > side {
		after = strings.ToValidUTF8(after[:side], "") + "..."
	}
	printable := func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}
	return strings.Map(printable, before), strings.Map(printable, after)
}

// Errors is every problem found in one pass.
type Errors []*Error

// Error gives the first problems in full, and counts the rest.
func (list Errors) Error() string {
	const shown = 50
	var parts []string
	for _, e := range list[:min(len(list), shown)] {
		parts = append(parts, e.Error())
	}
	if len(list) > shown {
		parts = append(parts, fmt.Sprintf("... and %d more", len(list)-shown))
	}
	return strings.Join(parts, "\n")
}

// Unwrap lets errors.As find the first *Error.
func (list Errors) Unwrap() []error {
	errs := make([]error, len(list))
	for i, e := range list {
		errs[i] = e
	}
	return errs
}
