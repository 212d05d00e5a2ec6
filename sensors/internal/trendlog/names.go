package trendlog

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

var (
	loggerLabel   = pattern.Lazy(`LBL: *([^,)]+)`)
	fileSuffix    = pattern.Lazy(`(?i)([ _-]+((19|20)\d\d[-_]?\d\d[-_\dT ]*|part ?\d+)| ?\(\d+\))$`)
	fileExtension = pattern.Lazy(`(?i)(\.(csv|tsv|txt|dat|log|xls[xm]))?(\.gz)?$`)
	nameLabel     = pattern.Lazy(`(?i)^((point|object|trend|tag|sensor|history)( name)?|name):?$`)
)

// naming is what a point is called.
type naming struct {
	name, unit string
	aliases    []string
}

// describe gives a point's column, once the table's rows have been scanned.
func (t *table) describe(p *point) Column {
	c := Column{Header: t.header.cell(p.cell), File: t.source.Path}
	if len(t.series) == 1 && (len(t.keys) == 0 || p.cell != t.valueColumn) {
		c.Number = p.cell + 1
	}
	n := t.nameByHeader(p.cell)
	isAlone := t.isAlone(p.cell)
	definition := t.preambleValue(func(label string) bool { return strings.EqualFold(label, c.Header+":") })
	switch {
	case len(t.keys) > 0:
		t.nameByKeys(&n, p)
		c.Header = t.keyedHeader(p)
	case definition != "": // a line such as "Point_1:,AHU1.SAT" above the table
		n.name, n.unit = splitHeader(definition)
		n.aliases = append(n.aliases, c.Header)
	case isAlone && (n.name == "" || valueHeader().MatchString(n.name) || isUnit(n.name) && len(n.name) > 2):
		t.nameByFile(&n)
	case n.name == "":
		n.name = fmt.Sprintf("Column%d", p.cell+1)
	}
	if isAlone {
		n.aliases = append(n.aliases, t.stem())
	} else {
		n.aliases = append(n.aliases, t.stem()+"."+n.name)
	}
	if label := loggerLabel().FindStringSubmatch(c.Header); label != nil {
		n.aliases = append(n.aliases, label[1])
	}
	lastPart := n.name[strings.LastIndexAny(n.name, `./\:`)+1:]
	n.aliases = append(n.aliases, lastPart, strings.TrimSuffix(n.name, "_value"))
	c.Name, c.Aliases = n.name, n.distinctAliases()
	c.Unit = cmp.Or(canonicalUnit(p.unit), canonicalUnit(t.units.cell(p.cell)), canonicalUnit(n.unit))
	return c
}

func (n *naming) distinctAliases() (aliases []string) {
	for _, alias := range n.aliases {
		alias = strings.TrimSpace(alias)
		if alias != "" && alias != n.name && !slices.Contains(aliases, alias) {
			aliases = append(aliases, alias)
		}
	}
	return aliases
}

// stem is the file's name without its extension.
func (t *table) stem() string {
	return fileExtension().ReplaceAllString(filepath.Base(t.source.Path), "")
}

// isAlone reports whether a column is the only point of its file. A status beside Value does not count.
func (t *table) isAlone(column int) bool {
	isOtherPoint := func(i int) bool {
		isStatus := isValueHeader(t.header.cell(column)) && asideHeader().MatchString(t.header.cell(i))
		return i != column && !isStatus
	}
	return len(t.series) == 1 && !t.sideBySide && !slices.ContainsFunc(t.measured, isOtherPoint)
}

func (t *table) nameByHeader(column int) (n naming) {
	header, written := t.header.cell(column), t.written[column]
	if strings.HasPrefix(header, written+".") { // a repeated name, numbered
		n.name, n.unit = splitHeader(written)
		n.name += header[len(written):]
	} else {
		n.name, n.unit = splitHeader(header)
	}
	n.aliases = []string{t.stem() + "." + n.name}
	for _, level := range t.levels {
		if below := level.cell(column); below != "" {
			n.aliases = append(n.aliases, n.name+" "+below, below)
		}
	}
	return n
}

// nameByFile calls a point after its sheet or file, where its header is only Value or a unit.
func (t *table) nameByFile(n *naming) {
	if isUnit(n.name) && !valueHeader().MatchString(n.name) {
		n.unit = n.name
		n.aliases = append(n.aliases, n.name)
	}
	name, unit := splitHeader(fileSuffix().ReplaceAllString(t.stem(), ""))
	n.name = cmp.Or(t.source.Title, name)
	n.unit = cmp.Or(n.unit, t.preambleValue(unitHeader().MatchString), unit)
	n.aliases = append(n.aliases, t.preambleValue(nameLabel().MatchString))
}

// nameSeries calls each series by its first key, and where that is shared, by the other keys that vary too.
func (t *table) nameSeries() {
	if len(t.keys) == 0 {
		return
	}
	uses := map[string]int{}
	varies := make([]bool, len(t.keys))
	for _, s := range t.series {
		uses[s.key[0]]++
		for i, part := range s.key {
			varies[i] = varies[i] || part != t.series[0].key[i]
		}
	}
	for _, s := range t.series {
		for i, part := range s.key {
			if i == 0 && uses[part] == 1 || uses[s.key[0]] > 1 && varies[i] {
				s.name = append(s.name, part)
			}
		}
	}
}

// keyedHeader stands in for the header that a point of a long table lacks.
func (t *table) keyedHeader(p *point) string {
	key, header := strings.Join(p.series.name, " "), t.header.cell(p.cell)
	switch {
	case p.cell == t.valueColumn:
		return key
	case len(t.series) > 1:
		return key + " " + header
	}
	return header
}

// nameByKeys calls a point KEY HEADER, or KEY alone if its header is only Value.
func (t *table) nameByKeys(n *naming, p *point) {
	var keys, own []string // without units: all of the series' keys, and those that single it out
	var keyUnit string
	for _, part := range p.series.key {
		bare, unit := splitHeader(part)
		if whole, isCut := strings.CutSuffix(bare, ".0"); isCut && isValue(whole) { // pandas writes the ID 7 as 7.0
			bare = whole
		}
		keys = append(keys, bare)
		if slices.Contains(p.series.name, part) {
			own = append(own, bare)
			keyUnit = cmp.Or(keyUnit, unit)
		}
	}
	// The header's unit comes first, since the room "Lab (A)" is not in amperes.
	if _, headerUnit := splitHeader(t.header.cell(p.cell)); headerUnit == "" || p.cell == t.valueColumn {
		n.unit = cmp.Or(keyUnit, n.unit)
	}
	key := strings.Join(own, " ")
	n.aliases = append(n.aliases, t.keyAliases(p, n.name, keys, key)...)
	switch {
	case p.cell == t.valueColumn:
		n.name = key
	case len(t.series) > 1: // else the key only says where the file is from
		n.aliases = append(n.aliases, n.name)
		n.name = key + " " + n.name
	}
}

// keyAliases lets any few of a point's keys, in any order, stand for its own. They need no header after them if the row has no other value.
func (t *table) keyAliases(p *point, header string, keys []string, own string) (aliases []string) {
	const mostAliases = 1_000_000
	joined := 3
	for joined > 1 && math.Pow(float64(len(keys)), float64(joined))*float64(len(t.series)*len(t.values)) > mostAliases {
		joined--
	}
	isOnly := t.isOnlyValue(p.cell)
	for _, key := range append(arrangements(keys, joined), own, strings.Join(p.series.name, " ")) {
		aliases = append(aliases, key+" "+header, key+" "+t.header.cell(p.cell))
		if isOnly {
			aliases = append(aliases, key)
		}
	}
	if isOnly {
		for _, other := range keys[1:] { // as in DEVICE.POINT
			aliases = append(aliases, strings.TrimSuffix(other, "."+keys[0])+"."+keys[0])
		}
	}
	return aliases
}

// arrangements joins up to n of the words, in every order.
func arrangements(words []string, n int) []string {
	all := slices.Clone(words)
	for i := 0; n > 1 && i < len(words); i++ {
		for _, rest := range arrangements(slices.Delete(slices.Clone(words), i, i+1), n-1) {
			all = append(all, words[i]+" "+rest)
		}
	}
	return all
}

// preambleValue finds a line such as `Units:,°F` or `Units: °F` by its label.
func (t *table) preambleValue(isLabel func(string) bool) string {
	for _, row := range t.preamble {
		if label, value, ok := strings.Cut(row.cell(0), ": "); ok && isLabel(label+":") {
			return strings.TrimSpace(value)
		} else if isLabel(row.cell(0)) {
			return row.cell(1)
		}
	}
	return ""
}
