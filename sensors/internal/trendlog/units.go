package trendlog

import (
	"strings"

	"github.com/erlrun/erlrun/internal/numeric/units"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

const longestUnit = 32

var (
	valueHeader = pattern.Lazy(`(?i)^(_|(object|scalar|present|point|data|trend|sample|numeric|float|raw|tag|measured|log|mess)[ _-]?)?` +
		`(values?|val|v|reading|data|result|wert|valeur|valore?|waarde)$`)
	serialNumbers = pattern.Lazy(`(?i)\s*\([^()]*S/N[^()]*\)`)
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
		startsWord := isLower(name[i-1]) && isUpper(name[i]) || strings.HasPrefix(name[i:], "°")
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

func isUnit(text string) bool {
	_, ok := units.Parse(text)
	return ok
}
