// Package report writes a run, a sweep, tests or a comparison as one HTML page that works offline.
package report

import (
	"embed"
	"html/template"
	"io"
	"strings"

	"github.com/erlrun/erlrun/internal/words"
)

//go:embed page
var files embed.FS

// Heading is what every page starts and ends with.
type Heading struct {
	Title, Version string
	Summary        string
	Notes          []string
}

// render writes page.html, with the parts that the file named by kind defines.
func render[T page | sweepPage | testsPage | comparisonPage](w io.Writer, kind string, content T) error {
	layout, err := template.New("page.html").Funcs(template.FuncMap{
		"count":  words.Count,
		"number": withCommas,
		"style":  asset[template.CSS],
		"script": asset[template.JS],
	}).ParseFS(files, "page/page.html", "page/charts.html", "page/"+kind)
	if err != nil {
		return err
	}
	return layout.Execute(w, content)
}

func withCommas(n int) string {
	digits, _, _ := strings.Cut(words.Count(n, ""), " ")
	return digits
}

func asset[T template.CSS | template.JS](name string) (T, error) {
	text, err := files.ReadFile("page/" + name)
	return T(text), err
}
