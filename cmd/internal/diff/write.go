package diff

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/recorded/series"
	"github.com/erlrun/erlrun/internal/words"
)

// Verdict sums the comparison up in a sentence.
func (c *Comparison) Verdict() string {
	both, columns, times := c.A.Path+" and "+c.B.Path, words.Count(len(c.Columns), "column"), words.Count(c.Times, "time")
	switch differing := len(c.Differing()); {
	case differing > 0:
		return fmt.Sprintf("%s differ in %d of %s, over %s.", both, differing, columns, times)
	case !c.Agree():
		return fmt.Sprintf("%s differ in what they hold. They agree on the %s and %s that both have.", both, columns, times)
	}
	return fmt.Sprintf("%s agree on %s at %s.", both, columns, times)
}

// WriteText writes what Run found, for a reader.
func (c *Comparison) WriteText(w io.Writer) error {
	var text strings.Builder
	fmt.Fprintln(&text, c.Verdict())
	for _, e := range []Extra{c.A, c.B} {
		if len(e.Columns) > 0 {
			fmt.Fprintf(&text, "Only %s has %s: %s.\n", e.Path, words.Count(len(e.Columns), "column"), listed(e.Columns))
		}
		if e.Times > 0 {
			fmt.Fprintf(&text, "Only %s has %s.\n", e.Path, e.describeTimes())
		}
		if e.Between > 0 {
			fmt.Fprintf(&text, "Not compared: %s of %s between those of the other.\n", words.Count(e.Between, "time"), e.Path)
		}
	}
	for _, column := range c.Differing() {
		name := column.Name
		if column.Unit != "" {
			name += " [" + column.Unit + "]"
		}
		fmt.Fprintf(&text, "\n%s differs in %d of %s\n", name, column.Differing, words.Count(column.Compared, "value"))
		fmt.Fprintf(&text, "  first   %s  %s\n", stamp(column.First.Time), contrast(column.First.A, column.First.B))
		fmt.Fprintf(&text, "  worst   %s  %s\n", stamp(column.Worst.Time), contrast(column.Worst.A, column.Worst.B))
		fmt.Fprintf(&text, "  totals  %s\n", contrast(column.TotalA, column.TotalB))
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (e Extra) describeTimes() string {
	switch e.Times {
	case 0:
		return "only a part of an interval"
	case 1:
		return "1 time: " + stamp(e.First)
	}
	return fmt.Sprintf("%s, from %s to %s", words.Count(e.Times, "time"), stamp(e.First), stamp(e.Last))
}

func listed(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return words.List(names)
}

func stamp(t time.Time) string { return t.Format(time.DateTime) }

// contrast gives two values with few digits, or with all if it takes those to tell them apart.
func contrast(a, b float64) string {
	const few = 7
	digits := few
	if a != b && show(a, few) == show(b, few) {
		digits = -1
	}
	return show(a, digits) + " and " + show(b, digits)
}

func show(x float64, digits int) string {
	if series.IsNull(x) {
		return "Null"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it was just formatted
	return number.Format(rounded)
}

// jsonNumber is null for Null, and a string where JSON has no number.
type jsonNumber float64

func (n jsonNumber) MarshalJSON() ([]byte, error) {
	switch x := float64(n); {
	case series.IsNull(x):
		return []byte("null"), nil
	case math.IsNaN(x) || math.IsInf(x, 0):
		return json.Marshal(number.Format(x))
	default:
		return json.Marshal(x)
	}
}

type jsonPoint struct {
	Time string     `json:"time,omitempty"`
	A    jsonNumber `json:"a"`
	B    jsonNumber `json:"b"`
}

func (p Point) json() *jsonPoint { return &jsonPoint{stamp(p.Time), jsonNumber(p.A), jsonNumber(p.B)} }

type jsonColumn struct {
	Name      string     `json:"name"`
	Unit      string     `json:"unit,omitempty"`
	Compared  int        `json:"compared"`
	Differing int        `json:"differing"`
	First     *jsonPoint `json:"first,omitempty"`
	Worst     *jsonPoint `json:"worst,omitempty"`
	Totals    jsonPoint  `json:"totals"`
}

type jsonExtra struct {
	Path    string   `json:"path"`
	Columns []string `json:"only_columns"`
	Times   int      `json:"only_times"`
	First   string   `json:"first_only_time,omitempty"`
	Last    string   `json:"last_only_time,omitempty"`
	Between int      `json:"times_between"`
}

func (e Extra) json() jsonExtra {
	j := jsonExtra{Path: e.Path, Columns: append([]string{}, e.Columns...), Times: e.Times, Between: e.Between}
	if e.Times > 0 {
		j.First, j.Last = stamp(e.First), stamp(e.Last)
	}
	return j
}

// WriteJSON writes what Run found, with the columns that agree too.
func (c *Comparison) WriteJSON(w io.Writer) error {
	var columns []jsonColumn
	for _, column := range c.Columns {
		j := jsonColumn{Name: column.Name, Unit: column.Unit, Compared: column.Compared, Differing: column.Differing}
		j.Totals = jsonPoint{A: jsonNumber(column.TotalA), B: jsonNumber(column.TotalB)}
		if column.Differing > 0 {
			j.First, j.Worst = column.First.json(), column.Worst.json()
		}
		columns = append(columns, j)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Agree   bool         `json:"agree"`
		Times   int          `json:"times"`
		A       jsonExtra    `json:"a"`
		B       jsonExtra    `json:"b"`
		Columns []jsonColumn `json:"columns"`
	}{c.Agree(), c.Times, c.A.json(), c.B.json(), columns})
}
