package output

import "strings"

// CSVText gives a CSV cell that a spreadsheet shows as text, and never runs as a formula.
func CSVText(text string) string {
	text = Defused(text)
	if strings.ContainsAny(text, ",;\"\t\r\n") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// Defused is CSVText without the quoting, for a writer that does its own.
func Defused(text string) string {
	if strings.IndexAny(text, "=+-@\t\r") == 0 {
		return "'" + text
	}
	return text
}
