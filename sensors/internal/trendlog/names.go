package trendlog

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/units"
)

var (
	valueHeader = regexp.MustCompile(`(?i)^(_|(object|scalar|present|point|data|trend|sample|numeric|float|raw|tag|measured|log|mess)[ _-]?)?` +
		`(values?|val|v|reading|data|result|wert|valeur|valore?|waarde)$`)
	serialNumbers = regexp.MustCompile(`(?i)\s*\([^()]*S/N[^()]*\)`)
	loggerLabel   = regexp.MustCompile(`LBL: *([^,)]+)`)
	trendSuffix   = regexp.MustCompile(`(?i)(\.Trend\b.*|( - |\.|:)Present[ _-]?Value\b.*)$`)
	bracketed     = regexp.MustCompile(`^(.*?)[\s,_]*[(\[{]([^()\[\]{}]*)[)\]}]$`)
	unitLike      = regexp.MustCompile(`^[^\s\d]{1,8}[23]?$`)
	// Without brackets, these end a name more often than they give a unit.
	notBareUnit     = regexp.MustCompile(`(?i)^([a-z]|\d.*|min|in|ma|mm|cm|m\d|rh|hr|hp|tr|fc|oc|kn|kt|sec|bar|meters?|hours?|minutes?|seconds?|mass.*|of.*|.*of|frac.*|deg|degrees?|cms|vac)$`)
	temperatureName = regexp.MustCompile(`(?i:temp|setp|dew|value)|(T|SP)$`)
	fileSuffix      = regexp.MustCompile(`(?i)([ _-]+((19|20)\d\d[-_]?\d\d[-_\dT ]*|part ?\d+)| ?\(\d+\))$`)
	fileExtension   = regexp.MustCompile(`(?i)(\.(csv|tsv|txt|dat|log|xls[xm]))?(\.gz)?$`)
	nameLabel       = regexp.MustCompile(`(?i)^((point|object|trend|tag|sensor|history)( name)?|name):?$`)
)

func isValueHeader(header string) bool {
	name, _ := splitHeader(header)
	return valueHeader.MatchString(name)
}

// splitHeader separates a point's name from its unit, serial numbers and trend suffix.
func splitHeader(header string) (name, unit string) {
	name = strings.Join(strings.Fields(header), " ")
	name = trendSuffix.ReplaceAllString(serialNumbers.ReplaceAllString(name, ""), "")
	if parts := bracketed.FindStringSubmatch(name); parts != nil && parts[1] != "" {
		if isUnit(parts[2]) || parts[2] == "" || unitLike.MatchString(parts[2]) {
			return parts[1], parts[2]
		}
		return name, ""
	}
	const longestUnit = 32
	for i := max(1, len(name)-longestUnit); i < len(name)-1; i++ {
		if !strings.ContainsRune(" _,", rune(name[i])) {
			continue
		}
		before, after := strings.TrimRight(name[:i], " _,-"), strings.TrimSpace(name[i+1:])
		sure := name[i] == ',' || !notBareUnit.MatchString(after) ||
			after == "f" || (strings.EqualFold(after, "f") || strings.EqualFold(after, "c")) && temperatureName.MatchString(before)
		if sure && before != "" && isUnit(after) {
			return strings.TrimSuffix(before, " in"), after
		}
	}
	return name, ""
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
	if len(t.keys) == 0 {
		c.Number = p.cell + 1
	}
	name, unit := splitHeader(c.Header)
	stem := fileExtension.ReplaceAllString(filepath.Base(c.File), "")
	alone := len(t.series) == 1 && !t.sideBySide && !slices.ContainsFunc(t.measured, func(i int) bool {
		return i != p.cell && (!isValueHeader(c.Header) || !asideHeader.MatchString(t.header.cell(i)))
	})
	aliases := []string{stem + "." + name}
	switch definition := t.preambleValue(func(label string) bool { return strings.EqualFold(label, c.Header+":") }); {
	case len(t.keys) > 0:
		pointName, pointUnit := splitHeader(s.key[0])
		unit = cmp.Or(pointUnit, unit)
		if len(t.values) > 1 {
			c.Header = s.key[0] + " " + c.Header
			name = pointName + " " + name
			break
		}
		if len(t.series) == 1 && !isValueHeader(c.Header) {
			aliases = append(aliases, name)
		}
		c.Header, name = s.key[0], pointName
		for _, other := range s.key[1:] {
			bare, _ := splitHeader(other)
			aliases = append(aliases, strings.TrimSuffix(bare, "."+name)+"."+name, bare)
			if s.sharesName {
				c.Header = other + "." + c.Header
			}
		}
	case definition != "":
		aliases = append(aliases, c.Header)
		name, unit = splitHeader(definition)
	case (valueHeader.MatchString(name) || name == "" || isUnit(name) && len(name) > 2) && alone:
		fromFile, fileUnit := splitHeader(fileSuffix.ReplaceAllString(stem, ""))
		if isUnit(name) && !valueHeader.MatchString(name) {
			aliases = append(aliases, name)
			unit = name
		}
		name = cmp.Or(t.source.Title, fromFile)
		unit = cmp.Or(unit, t.preambleValue(unitHeader.MatchString), fileUnit)
		aliases = append(aliases, t.preambleValue(nameLabel.MatchString))
	case name == "":
		name = fmt.Sprintf("Column%d", p.cell+1)
	}
	if alone {
		aliases = append(aliases, stem)
	} else {
		aliases = append(aliases, stem+"."+name)
	}
	if label := loggerLabel.FindStringSubmatch(c.Header); label != nil {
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
