package trendlog

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

const longestUnit = 32

var (
	valueHeader = pattern.Lazy(`(?i)^(_|(object|scalar|present|point|data|trend|sample|numeric|float|raw|tag|measured|log|mess)[ _-]?)?` +
		`(values?|val|v|reading|data|result|wert|valeur|valore?|waarde)$`)
	serialNumbers = pattern.Lazy(`(?i)\s*\([^()]*S/N[^()]*\)`)
	loggerLabel   = pattern.Lazy(`LBL: *([^,)]+)`)
	trendSuffix   = pattern.Lazy(`(?i)(\.Trend\b.*|( - |\.|:)Present[ _-]?Value\b.*)$`)
	bracketed     = pattern.Lazy(`^(.*?)[\s,_]*[(\[{]([^()\[\]{}]*)[)\]}]$`)
	innerBrackets = pattern.Lazy(`[ _]*[(\[{]([^()\[\]{}]+)[)\]}]`)
	wideBrackets  = strings.NewReplacer("（", "(", "）", ")", "［", "[", "］", "]", "【", "[", "】", "]")
	statistic     = pattern.Lazy(`(?i)^(.+?)(?:[ _.,-]+\(?(?:avg|average|mean|median|min|minimum|max|maximum|sum|total|tot|last|smp|raw)\)?|\.\d+)$`)
	joinedDegrees = pattern.Lazy(`(?i)(?:temp|temperature|dew_?point|set_?point)(?:in|out)?\d*([FC])$`)
	unitLike      = pattern.Lazy(`^[^\s\d]{1,8}[23]?$`)
	// Without brackets, these end a name more often than they give a unit.
	notBareUnit     = pattern.Lazy(`(?i)^([a-z]|\d.*|min|in|ma|mm|cm|m\d|rh|hr|hp|tr|fc|oc|kn|kt|sec|bar|meters?|hours?|minutes?|seconds?|mass.*|of.*|.*of|frac.*|deg|degrees?|cms|vac)$`)
	temperatureName = pattern.Lazy(`(?i:temp|setp|dew|value)|(T|SP)$`)
	fileSuffix      = pattern.Lazy(`(?i)([ _-]+((19|20)\d\d[-_]?\d\d[-_\dT ]*|part ?\d+)| ?\(\d+\))$`)
	fileExtension   = pattern.Lazy(`(?i)(\.(csv|tsv|txt|dat|log|xls[xm]))?(\.gz)?$`)
	nameLabel       = pattern.Lazy(`(?i)^((point|object|trend|tag|sensor|history)( name)?|name):?$`)
)

func isValueHeader(header string) bool {
	name, _ := splitHeader(header)
	return valueHeader().MatchString(name)
}

// splitHeader separates a point's name from its unit, serial numbers and trend suffix.
func splitHeader(header string) (name, unit string) {
	name = strings.Join(strings.Fields(wideBrackets.Replace(header)), " ")
	name = trendSuffix().ReplaceAllString(serialNumbers().ReplaceAllString(name, ""), "")
	if before, unit := lastUnit(name); before != name {
		return before, unit
	}
	for _, parts := range innerBrackets().FindAllStringSubmatchIndex(name, -1) { // Temp (°F) Avg
		before, unit, after := name[:parts[0]], name[parts[2]:parts[3]], name[parts[1]:]
		if isSureUnit(before, unit) || strings.EqualFold(unit, "W") {
			return strings.Trim(before+after, " _,-"), unit
		}
	}
	if parts := statistic().FindStringSubmatch(name); parts != nil { // Temp_F_Avg
		if _, unit := splitHeader(parts[1]); unit != "" {
			return name, unit
		}
	}
	return name, joinedUnit(name)
}

// lastUnit cuts off a unit that ends a name, in brackets or as a word of its own.
func lastUnit(name string) (before, unit string) {
	if parts := bracketed().FindStringSubmatch(name); parts != nil && parts[1] != "" {
		if isUnit(parts[2]) || parts[2] == "" || unitLike().MatchString(parts[2]) && !statistic().MatchString("x "+parts[2]) {
			return parts[1], parts[2]
		}
		if _, unit, _ := strings.Cut(" "+parts[2], " in "); isUnit(unit) { // Usage (real energy in kWh)
			return parts[1], unit
		}
		return name, ""
	}
	for i := max(1, len(name)-longestUnit); i < len(name)-1; i++ {
		if !strings.ContainsRune(" _,", rune(name[i])) {
			continue
		}
		before, after := strings.TrimRight(name[:i], " _,-"), strings.TrimSpace(name[i+1:])
		if before != "" && (isSureUnit(before, after) || name[i] == ',' && isUnit(after)) {
			return strings.TrimSuffix(before, " in"), after
		}
	}
	return name, ""
}

// joinedUnit finds the unit of TemperatureF or FlowCFM.
func joinedUnit(name string) string {
	if parts := joinedDegrees().FindStringSubmatch(name); parts != nil {
		return parts[1]
	}
	for i := max(1, len(name)-longestUnit); i < len(name)-2; i++ {
		startsWord := name[i-1]-'a' < 26 && name[i]-'A' < 26 || strings.HasPrefix(name[i:], "°")
		if startsWord && isSureUnit(name[:i], name[i:]) {
			return name[i:]
		}
	}
	return ""
}

// isSureUnit reports whether a word is a unit, and unlikely to be more of the name before it.
func isSureUnit(before, word string) bool {
	isDegrees := word == "f" || (strings.EqualFold(word, "f") || strings.EqualFold(word, "c")) && temperatureName().MatchString(before)
	return isUnit(word) && (isDegrees || !notBareUnit().MatchString(word))
}

func sameName(a, b string) bool {
	a, _ = splitHeader(a)
	b, _ = splitHeader(b)
	return strings.EqualFold(a, b)
}

func canonicalUnit(written string) string {
	if unit, ok := units.Parse(written); ok {
		return unit.String()
	}
	written = strings.Trim(written, " ()[]")
	if written == "-" || strings.EqualFold(written, "no-units") || strings.EqualFold(written, "none") {
		return ""
	}
	return written
}

// describe names one point of a table, once its rows have been scanned.
func (t *table) describe(s *series, p *point) Column {
	c := Column{Header: t.header.cell(p.cell), File: t.source.Path}
	if len(t.series) == 1 && (len(t.keys) == 0 || p.cell != t.valueColumn) {
		c.Number = p.cell + 1
	}
	name, unit := splitHeader(c.Header)
	if written := t.written[p.cell]; strings.HasPrefix(c.Header, written+".") { // a repeated name, numbered
		name, unit = splitHeader(written)
		name += c.Header[len(written):]
	}
	stem := fileExtension().ReplaceAllString(filepath.Base(c.File), "")
	alone := len(t.series) == 1 && !t.sideBySide && !slices.ContainsFunc(t.measured, func(i int) bool {
		return i != p.cell && (!isValueHeader(c.Header) || !asideHeader().MatchString(t.header.cell(i)))
	})
	aliases := []string{stem + "." + name}
	for _, level := range t.levels {
		if below := level.cell(p.cell); below != "" {
			aliases = append(aliases, name+" "+below, below)
		}
	}
	switch definition := t.preambleValue(func(label string) bool { return strings.EqualFold(label, c.Header+":") }); {
	case len(t.keys) > 0:
		var keyUnit string
		var others []string
		name, keyUnit, others = t.keyedNames(p, name)
		unit, aliases = cmp.Or(keyUnit, unit), append(aliases, others...)
		if p.cell == t.valueColumn {
			c.Header = strings.Join(s.name, " ")
		} else if len(t.series) > 1 {
			c.Header = strings.Join(s.name, " ") + " " + c.Header
		}
	case definition != "":
		aliases = append(aliases, c.Header)
		name, unit = splitHeader(definition)
	case (valueHeader().MatchString(name) || name == "" || isUnit(name) && len(name) > 2) && alone:
		fromFile, fileUnit := splitHeader(fileSuffix().ReplaceAllString(stem, ""))
		if isUnit(name) && !valueHeader().MatchString(name) {
			aliases = append(aliases, name)
			unit = name
		}
		name = cmp.Or(t.source.Title, fromFile)
		unit = cmp.Or(unit, t.preambleValue(unitHeader().MatchString), fileUnit)
		aliases = append(aliases, t.preambleValue(nameLabel().MatchString))
	case name == "":
		name = fmt.Sprintf("Column%d", p.cell+1)
	}
	if alone {
		aliases = append(aliases, stem)
	} else {
		aliases = append(aliases, stem+"."+name)
	}
	if label := loggerLabel().FindStringSubmatch(c.Header); label != nil {
		aliases = append(aliases, label[1])
	}
	aliases = append(aliases, name[strings.LastIndexAny(name, `./\:`)+1:], strings.TrimSuffix(name, "_value"))
	for _, alias := range aliases {
		alias = strings.TrimSpace(alias)
		if alias != "" && alias != name && !slices.Contains(c.Aliases, alias) {
			c.Aliases = append(c.Aliases, alias)
		}
	}
	c.Name = name
	c.Unit = cmp.Or(canonicalUnit(p.unit), canonicalUnit(t.units.cell(p.cell)), canonicalUnit(unit))
	return c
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

// keyedNames calls a point KEY HEADER, or KEY alone if its row has no other value. As an alias, KEY may be any few of its keys in any order.
func (t *table) keyedNames(p *point, header string) (name, unit string, aliases []string) {
	var keys, own []string
	for _, part := range p.series.key {
		bare, partUnit := splitHeader(part)
		if whole, isCut := strings.CutSuffix(bare, ".0"); isCut && isValue(whole) { // pandas writes the ID 7 as 7.0
			bare = whole
		}
		keys = append(keys, bare)
		if slices.Contains(p.series.name, part) {
			own, unit = append(own, bare), cmp.Or(unit, partUnit)
		}
	}
	name = strings.Join(own, " ")
	isOnly := len(t.values) == 1 || slices.Equal(t.measured, []int{p.cell})
	if _, headerUnit := splitHeader(t.header.cell(p.cell)); headerUnit != "" && p.cell != t.valueColumn { // as for the room "Lab (A)"
		unit = ""
	}
	const mostAliases = 1_000_000
	joined := 3
	for joined > 1 && math.Pow(float64(len(keys)), float64(joined))*float64(len(t.series)*len(t.values)) > mostAliases {
		joined--
	}
	for _, key := range append(arrangements(keys, joined), name, strings.Join(p.series.name, " ")) {
		aliases = append(aliases, key+" "+header, key+" "+t.header.cell(p.cell))
		if isOnly {
			aliases = append(aliases, key)
		}
	}
	for _, other := range keys[1:] {
		if isOnly {
			aliases = append(aliases, strings.TrimSuffix(other, "."+keys[0])+"."+keys[0])
		}
	}
	if p.cell == t.valueColumn {
		return name, unit, aliases
	}
	if len(t.series) == 1 { // the key only says where the file is from
		return header, unit, aliases
	}
	return name + " " + header, unit, append(aliases, header)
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
