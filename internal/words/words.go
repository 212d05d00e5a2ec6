// Package words puts counts, lists and numbers into the words of messages, and suggests the name that a user meant.
package words

import (
	"encoding/json"
	"strconv"
	"strings"
	"time"
)

// Count gives "1 step" or "52,560 steps".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits + " " + noun + "s"
}

// List gives "a, b and c". Past a dozen items it counts the rest.
func List(items []string) string {
	const shown = 12
	switch n := len(items); {
	case n < 2:
		return strings.Join(items, "")
	case n > shown:
		return strings.Join(items[:shown-1], ", ") + " and " + strconv.Itoa(n-shown+1) + " more"
	default:
		return strings.Join(items[:n-1], ", ") + " and " + items[n-1]
	}
}

// Duration gives "15 minutes", in the largest unit that divides d.
func Duration(d time.Duration) string {
	switch {
	case d%time.Hour == 0:
		return Count(int(d/time.Hour), "hour")
	case d%time.Minute == 0:
		return Count(int(d/time.Minute), "minute")
	case d%time.Second == 0:
		return Count(int(d/time.Second), "second")
	}
	return d.String()
}

// Clip keeps a message short, whatever the user wrote.
func Clip(text string) string {
	const longest = 120
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "..."
}

// Quoted gives text as a JSON string.
func Quoted(text string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // any string can be encoded
	return strings.TrimSuffix(b.String(), "\n")
}

// Argument gives text as it is typed in a command, on any system.
func Argument(text string) string {
	if strings.ContainsAny(text, " &()';*") {
		return `"` + text + `"`
	}
	return text
}
