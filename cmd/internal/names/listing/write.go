package listing

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/erlrun/erlrun/cmd/internal/names"
	"github.com/erlrun/erlrun/cmd/internal/names/exact"
	"github.com/erlrun/erlrun/internal/erl/ems"
)

// WriteText writes a line for each row, with the fields in the order of its EMS object.
func WriteText(w io.Writer, rows []Row) error {
	out := bufio.NewWriter(w)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, r := range rows {
		fmt.Fprintf(table, "%s\t%s\t%s%s\n", r.Kind, r.Key, strings.Join(r.fields()[2:], ", "), r.unit(" "))
	}
	_ = table.Flush() // out keeps the error
	return out.Flush()
}

// WriteIDF writes objects to paste into the model. One that could not be pasted as it stands is a comment.
func WriteIDF(w io.Writer, rows []Row) error {
	out := bufio.NewWriter(w)
	for _, r := range rows {
		object := ems.Prefix + objectTypes[r.Kind] + ", " + strings.Join(r.fields(), ", ") + ";"
		if obstacle := r.obstacle(); obstacle != "" {
			object = "! " + obstacle + ": " + strings.Join(strings.Fields(object), " ")
		}
		fmt.Fprintln(out, object+r.unit("  ! "))
	}
	return out.Flush()
}

func (r Row) obstacle() string {
	switch {
	case r.IsDeclared: // a second actuator would silence the first
		return "Already in the model"
	case r.Key == exact.AnyKey:
		return "Put a key in place of the *"
	case slices.ContainsFunc(r.fields(), func(f string) bool { return strings.ContainsAny(f, ",;!\r\n") }):
		return "An IDF cannot hold this name"
	}
	return ""
}

func (r Row) fields() []string {
	if r.Kind == names.Actuator {
		return []string{r.Name, r.Key, r.Type, r.Control}
	}
	return []string{r.Name, r.Key, r.Type}
}

func (r Row) unit(before string) string {
	if r.Unit == "" {
		return ""
	}
	return before + "[" + strings.Join(strings.Fields(r.Unit), " ") + "]"
}

// WriteJSON writes the rows for other software to read.
func WriteJSON(w io.Writer, rows []Row) error {
	type item struct {
		Kind     names.Kind `json:"kind"`
		Key      string     `json:"key"`
		Type     string     `json:"type"`
		Control  string     `json:"control,omitempty"`
		Unit     string     `json:"unit"`
		Name     string     `json:"name"`
		Declared bool       `json:"declared"`
		Exact    bool       `json:"exact"`
	}
	items := make([]item, len(rows))
	for i, r := range rows {
		items[i] = item{r.Kind, r.Key, r.Type, r.Control, r.Unit, r.Name, r.IsDeclared, r.IsExact}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(map[string][]item{"names": items})
}
