// Package tomlfile reads TOML into a tree that keeps the order and the place of every value, which
// the messages about binding files and test files need.
package tomlfile

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/model"
)

const (
	maxFileSize = 4 << 20
	maxEntries  = 20_000 // the library's search for repeated keys takes the square of this
)

// Kind is the kind of a value.
type Kind int

// The kinds. A date or time is a Text.
const (
	Table Kind = iota
	List
	Text
	Number
	Bool
)

// Value is a value, with its key if it is in a table.
type Value struct {
	Kind   Kind
	Key    model.Field
	Field  model.Field // a Text's content, or another scalar as written; its place is that of the first character
	Number float64     // 1 or 0 for a Bool
	Items  []*Value    // of a Table or List

	byKey map[string]*Value
}

// Read reads a file, in any usual encoding.
func Read(path string) (*Value, error) {
	text, err := textfile.ReadAll(path, maxFileSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

// Parse is Read for a text. A syntax error is a *model.Error.
func Parse(name, text string) (*Value, error) {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	for section := range strings.SplitSeq(text, "\n[[") {
		if strings.Count(section, "=")+strings.Count(section, "\n[") > maxEntries {
			return nil, fmt.Errorf("%s: it has more than the limit of 20,000 entries in a row", name)
		}
	}
	b := &builder{name: name, text: text, lineStarts: []int{0}}
	for i, c := range []byte(text) {
		if c == '\n' {
			b.lineStarts = append(b.lineStarts, i+1)
		}
	}
	if err := toml.Unmarshal([]byte(text), &struct{}{}); err != nil {
		return nil, b.explain(err)
	}
	root := &Value{Key: model.Field{Pos: model.Position{File: name}}}
	b.parser.Reset([]byte(text))
	table := root
	for b.parser.NextExpression() {
		switch node := b.parser.Expression(); node.Kind {
		case unstable.Table:
			table = b.descend(root, node)
		case unstable.ArrayTable:
			list := b.descend(root, node)
			table = &Value{Key: b.lastKey}
			list.Kind = List
			list.Items = append(list.Items, table)
		default:
			b.assign(table, node)
		}
	}
	return root, b.parser.Error()
}

type builder struct {
	name, text string
	lineStarts []int
	parser     unstable.Parser
	lastKey    model.Field
}

func (b *builder) explain(err error) error {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	var decodeErr *toml.DecodeError
	if !errors.As(err, &decodeErr) {
		return fmt.Errorf("%s: this is not valid TOML: %s", b.name, message)
	}
	row, column := decodeErr.Position()
	row = min(max(row, 1), len(b.lineStarts))
	line, _, _ := strings.Cut(b.text[b.lineStarts[row-1]:], "\n")
	fix := `Text goes in straight quotes, as in name = "Zone Temp", and a decimal mark is a point.`
	if strings.Contains(line, `\`) {
		fix = `In double quotes a backslash is special. Put a Windows path in single quotes, as in 'C:\data\log.csv'.`
	} else if strings.Contains(message, "already") {
		fix = ""
	}
	return model.Field{Text: line, Pos: model.Position{File: b.name, Line: row, Column: 1}}.Error(column-1, "syntax", "this is not valid TOML: "+message, fix)
}

func (b *builder) position(offset int) model.Position {
	line := sort.SearchInts(b.lineStarts, offset+1)
	before := b.text[b.lineStarts[line-1]:offset]
	if len(before) > 4096 { // counting characters would be quadratic in a file of one line
		return model.Position{File: b.name, Line: line}
	}
	return model.Position{File: b.name, Line: line, Column: 1 + utf8.RuneCountInString(before)}
}

// descend follows a dotted key, and makes the tables that are missing.
func (b *builder) descend(at *Value, node *unstable.Node) *Value {
	for parts := node.Key(); parts.Next(); {
		if at.Kind == List {
			at = at.Items[len(at.Items)-1]
		}
		b.lastKey = model.Field{Text: string(parts.Node().Data), Pos: b.position(int(parts.Node().Raw.Offset))}
		if at.byKey[b.lastKey.Text] == nil {
			if at.byKey == nil {
				at.byKey = map[string]*Value{}
			}
			child := &Value{Key: b.lastKey}
			at.byKey[b.lastKey.Text] = child
			at.Items = append(at.Items, child)
		}
		at = at.byKey[b.lastKey.Text]
	}
	return at
}

func (b *builder) assign(table *Value, node *unstable.Node) {
	b.fill(b.descend(table, node), node.Value())
}

func (b *builder) fill(v *Value, node *unstable.Node) {
	v.Field = model.Field{Text: string(node.Data), Pos: v.Key.Pos}
	if node.Raw.Length > 0 && node.Kind != unstable.Array && node.Kind != unstable.InlineTable {
		v.Field.Pos = b.position(int(node.Raw.Offset) + opening(b.text[node.Raw.Offset:]))
	}
	switch node.Kind {
	case unstable.InlineTable:
		for children := node.Children(); children.Next(); {
			b.assign(v, children.Node())
		}
	case unstable.Array:
		v.Kind = List
		for children := node.Children(); children.Next(); {
			item := &Value{Key: v.Key}
			b.fill(item, children.Node())
			v.Items = append(v.Items, item)
		}
	case unstable.Bool:
		v.Kind = Bool
		if v.Field.Text == "true" {
			v.Number = 1
		}
	case unstable.Integer, unstable.Float:
		v.Kind = Number
		var err error
		v.Number, err = strconv.ParseFloat(strings.ReplaceAll(v.Field.Text, "_", ""), 64)
		if err != nil {
			v.Kind = Text // such as 0xff, which whoever wants a number will refuse
		}
	default:
		v.Kind = Text
	}
}

// opening is the length of the quotes that open a value.
func opening(raw string) int {
	quotes := []string{"\"\"\"\n", "'''\n", `"""`, "'''", `"`, "'", ""}
	return len(quotes[slices.IndexFunc(quotes, func(q string) bool { return strings.HasPrefix(raw, q) })])
}
