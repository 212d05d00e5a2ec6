package testrun

import (
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/files/tomlfile"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/model"
)

// reader reads the kinds of value that a test file has. An absent key gives the zero result.
type reader struct {
	tomlfile.Checker
	folder string
	paths  []model.Field
}

func problemAt(pos model.Position, message, fix string) *model.Error {
	return &model.Error{Pos: pos, Code: "bad-field", Message: message, Fix: fix}
}

// failAt records a problem with a whole table.
func (r *reader) failAt(table *tomlfile.Value, message, fix string) {
	r.Problems = append(r.Problems, problemAt(table.Key.Pos, message, fix))
}

func (r *reader) tables(list *tomlfile.Value) (tables []*tomlfile.Value) {
	for _, v := range r.List(list) {
		if v.Kind == tomlfile.Table {
			tables = append(tables, v)
		} else {
			r.Fail(v, v.Key.Text+" must be a heading in double brackets, such as [[case]], [[case.step]] or [[case.check]]", "")
		}
	}
	return tables
}

func (r *reader) text(v *tomlfile.Value) model.Field {
	field := r.Text(v)
	if v != nil && v.Kind == tomlfile.Text && strings.TrimSpace(field.Text) == "" {
		r.Fail(v, v.Key.Text+" is empty", "")
	}
	return field
}

// path takes either kind of slash, so that one file serves on Windows and in CI.
func (r *reader) path(v *tomlfile.Value) model.Field {
	field := r.text(v)
	if field.Text == "" {
		return field
	}
	if strings.ContainsFunc(field.Text, unicode.IsControl) {
		r.Fail(v, "in double quotes a backslash is special, so this is not the path that was meant", `Write / for \, or use single quotes.`)
	}
	field.Text = filepath.FromSlash(strings.ReplaceAll(field.Text, `\`, "/"))
	if !filepath.IsAbs(field.Text) {
		field.Text = filepath.Join(r.folder, field.Text)
	}
	r.paths = append(r.paths, field)
	return field
}

func (r *reader) pathList(list *tomlfile.Value) (paths []model.Field) {
	for _, v := range r.List(list) {
		paths = append(paths, r.path(v))
	}
	return paths
}

func texts(fields []model.Field) (all []string) {
	for _, f := range fields {
		all = append(all, f.Text)
	}
	return all
}

func choose[T any](r *reader, v *tomlfile.Value, choices map[string]T) T {
	word := r.text(v).Text
	chosen, known := choices[strings.ToLower(word)]
	if !known && word != "" {
		r.Fail(v, v.Key.Text+" must be one of "+strings.Join(slices.Sorted(maps.Keys(choices)), ", "), "")
	}
	return chosen
}

func (r *reader) flag(v *tomlfile.Value) bool {
	if v != nil && v.Kind != tomlfile.Bool {
		r.Fail(v, v.Key.Text+" must be true or false", "")
	}
	return v != nil && v.Number == 1
}

func (r *reader) count(v *tomlfile.Value, least, most int) int {
	if v == nil {
		return 0
	}
	if !isFinite(v) || v.Number != math.Trunc(v.Number) || v.Number < float64(least) || v.Number > float64(most) {
		r.Fail(v, fmt.Sprintf("%s must be a whole number from %d to %d", v.Key.Text, least, most), "")
		return 0
	}
	return int(v.Number)
}

func isFinite(v *tomlfile.Value) bool {
	return v.Kind == tomlfile.Number && math.Abs(v.Number) <= math.MaxFloat64
}

func (r *reader) duration(v *tomlfile.Value) time.Duration {
	if v == nil {
		return 0
	}
	d, ok := setup.ParseLength(v.Field.Text)
	if !ok || d < time.Second || d > setup.MaxStep {
		r.Fail(v, v.Key.Text+` must be a length of time from 1s to 24h, as in "15m", "1h" or "30s"`, "")
		return 0
	}
	return d
}

func (r *reader) date(v *tomlfile.Value) string {
	text := r.text(v).Text
	if _, err := period.Parse(text); err != nil && text != "" {
		r.Fail(v, err.Error(), "")
	}
	return text
}

// time reads when a step starts. A time of day alone is on the date that was last given.
func (r *reader) time(v *tomlfile.Value, lastGiven time.Time) time.Time {
	text := r.text(v).Text
	moment, err := period.Parse(text)
	if onSameDay, failed := period.Parse(lastGiven.Format(time.DateOnly) + " " + text); failed == nil && !lastGiven.IsZero() {
		moment, err = onSameDay, nil
	}
	year := setup.DefaultYear
	if !lastGiven.IsZero() {
		year = lastGiven.Year()
	}
	var start time.Time
	if err == nil {
		start, err = moment.Exactly(year)
	}
	if err != nil && text != "" {
		r.Fail(v, err.Error(), "")
	}
	return start
}

func (r *reader) tolerance(v *tomlfile.Value, inherited host.Tolerance) host.Tolerance {
	if v == nil {
		return inherited
	}
	percent, isPercent := percentage(v)
	if isPercent {
		return host.Tolerance{Amount: percent, IsPercent: true}
	}
	if !isFinite(v) || v.Number < 0 {
		r.Fail(v, `tolerance must be an amount such as 0.01, or a share such as "5%", and not negative`, "")
	}
	return host.Tolerance{Amount: v.Number}
}

func percentage(v *tomlfile.Value) (float64, bool) {
	share, ok := host.ParseTolerance(v.Field.Text)
	return share.Amount, ok && share.IsPercent
}
