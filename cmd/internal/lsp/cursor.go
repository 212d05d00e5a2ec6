package lsp

import (
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

// cursor is where in an object someone is typing. It is found from the text alone, which may be no valid object yet.
type cursor struct {
	objectType string
	fields     []string // without the type
	field      int      // that the cursor is in; -1 in the type
	start, end int      // the bytes of that field on the cursor's line
	inComment  bool
}

var (
	comment = pattern.Lazy(`![^\r\n]*`)
	// emsStart finds an object that follows one with no semicolon yet.
	emsStart = pattern.Lazy(`(?i)EnergyManagementSystem:`)
)

func (d *document) cursorAt(offset int) cursor {
	lineStart := strings.LastIndexAny(d.text[:offset], "\r\n") + 1
	c := cursor{inComment: strings.Contains(d.text[lineStart:offset], "!")}
	c.start = lineStart + strings.LastIndexAny(d.text[lineStart:offset], ",;") + 1
	c.start = offset - len(strings.TrimLeft(d.text[c.start:offset], " \t"))
	rest := d.text[offset:]
	if end := strings.IndexAny(rest, ",;!\r\n"); end >= 0 {
		rest = rest[:end]
	}
	c.end = offset + len(strings.TrimRight(rest, " \t"))
	if objects := d.parse().model.Objects; len(objects) == 1 && objects[0].Bare {
		c.objectType, c.fields, c.field = objects[0].Type, []string{objects[0].Field(0).Text}, 1
		return c
	}
	const longestObject = 1 << 20
	from := max(offset-longestObject, 0)
	before := comment().ReplaceAllString(d.text[from:offset], "")
	before = before[strings.LastIndexByte(before, ';')+1:]
	if starts := emsStart().FindAllStringIndex(before, -1); starts != nil {
		before = before[starts[len(starts)-1][0]:]
	}
	after := d.text[offset:min(offset+1000, len(d.text))]
	if len(rest) < len(after) && !strings.ContainsAny(after[len(rest):len(rest)+1], ",;") { // the line has no comma yet
		after = rest + "," + after[len(rest):]
	}
	after, _, _ = strings.Cut(emsStart().Split(comment().ReplaceAllString(after, ""), 2)[0], ";")
	for field := range strings.SplitSeq(before+after, ",") {
		c.fields = append(c.fields, strings.TrimSpace(field))
	}
	c.objectType, c.fields, c.field = c.fields[0], c.fields[1:], strings.Count(before, ",")-1
	return c
}

func (c cursor) fieldText(i int) string {
	if i < len(c.fields) {
		return c.fields[i]
	}
	return ""
}
