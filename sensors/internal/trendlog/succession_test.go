package trendlog

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// spells makes a table with a row every 15 minutes. Each of the cells is repeated for so many rows.
func spells(header string, length int, cells ...string) string {
	text := "Time," + header + "\n"
	for i := range length * len(cells) {
		text += fmt.Sprintf("2024-01-%02d %02d:%02d,%s\n", 1+i/96, i/4%24, i%4*15, cells[i/length])
	}
	return text
}

func newestFirst(text string) string {
	lines := strings.SplitAfter(text, "\n")
	slices.Reverse(lines[1:])
	return strings.Join(lines, "")
}

var suggestedName = regexp.MustCompile(`such as "([^"]+)"\.`)

func TestPointsThatNeverShareATimeAreNamed(t *testing.T) {
	for _, c := range []struct {
		name, label, column string
		files               []string
	}{
		{"week after week", "Raum", "x", []string{spells("Raum,x", 672, "den,20", "loft,21")}},
		{"past the head", "Raum", "x", []string{spells("Raum,x,y", 1100, "den,20,1", "loft,20,1")}},
		{"newest first", "Raum", "x", []string{newestFirst(spells("Raum,x", 4, "den,20", "loft,21"))}},
		{"there and back", "Raum", "x", []string{spells("Raum,x", 4, "den,20", "loft,30", "den,21")}},
		{"logged on change", "Wo", "x", []string{spells("Wo,x", 1, "A,20", "B,50", "B,51", "A,21", "A,20", "A,21", "B,52")}},
		{"numbered rooms", "Room", "x", []string{spells("Room,x", 4, "101,20", "102,21")}},
		{"units of plant", "Unit", "x", []string{spells("Unit,x", 4, "AHU-1,20", "AHU-2,21")}},
		{"described", "Description", "x", []string{spells("Description,x", 4, "Heating coil,20", "Cooling coil,21")}},
		{"after the value", "Wo", "a", []string{spells("Value,Wo", 4, "20,den", "21,loft")}},
		{"second key", "Wo", "temp", []string{spells("Point,Value,Wo", 4, "temp,20,den", "temp,21,loft")}},
		{"file after file", "Raum", "x", []string{rows("t,Raum,x", "00:00,den,20", "00:15,den,20"), rows("t,Raum,x", "00:30,loft,21", "00:45,loft,21")}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := replay(write(t, c.files...), Options{}, c.column)
			require.NoError(t, err)
			require.Contains(t, got.notes, fmt.Sprintf("%s was read as one point, though the column %q changes", c.column, c.label))

			// The advice must lead to the first point alone.
			name := suggestedName.FindStringSubmatch(got.notes)[1]
			for i, text := range c.files {
				c.files[i] = strings.Replace(text, ","+c.label, ",Point ID", 1)
			}
			l, err := Open(write(t, c.files...), Options{})
			require.NoError(t, err)
			answers := func(c Column) bool { return c.Name == name || slices.Contains(c.Aliases, name) }
			require.Equal(t, 1, count(l.Columns(), answers), l.Columns())
			steps, err := l.Steps([]int{slices.IndexFunc(l.Columns(), answers)}, l.Interval())
			require.NoError(t, err)
			defer steps.Close()
			step, err := steps.Next()
			require.NoError(t, err)
			assert.Equal(t, []float64{20}, step.Values)
			assert.Empty(t, steps.mergedPointsNotes())
		})
	}
}

func TestStatesAreNotTakenForPoints(t *testing.T) {
	for name, text := range map[string]string{
		"status":          spells("Status,x", 4, "A1,20", "B2,30"),
		"quality":         spells("Q,x", 4, "Good,20", "Substituted,30"),
		"in braces":       spells("Info,x", 4, "{ok},20", "{overridden},30"),
		"German":          spells("Betriebsart,x", 4, "Heizen,20", "Kühlen,30"),
		"mode":            spells("HVAC,x", 4, "Heating,20", "Cooling,30", "Heating,20"),
		"state words":     spells("Fan,x", 4, "Off,20", "On,30"),
		"weekdays":        spells("Wd,x", 96, "Monday,20", "Tuesday,30"),
		"stages":          spells("Stage,x", 4, "1,20", "2,30"),
		"constant":        spells("Wo,x", 4, "den,20", "Den,30"),
		"rarely logged":   spells("y,x", 1, "2.5,20", "-,21", "-,22", "-,23"),
		"remarks":         spells("Text,x", 1, "first,20", "second,30", "third,40"),
		"values carry on": spells("Sky,x", 4, "clear,20", "cloudy,21", "clear,22", "cloudy,23"),
		"one for a point": spells("Point,Value,Wo", 4, "x,20,den", "y,30,loft"),
	} {
		t.Run(name, func(t *testing.T) {
			got, err := replay(write(t, text), Options{}, "x")
			require.NoError(t, err)
			assert.NotContains(t, got.notes, "one point")
		})
	}
}

func TestLabelInUseIsAState(t *testing.T) {
	l, err := Open(write(t, spells("Phase,x", 4, "purge,20", "soak,30")), Options{})
	require.NoError(t, err)
	for notes, columns := range [][]int{{AsText(0), 1}, {1}} {
		steps, err := l.Steps(columns, l.Interval())
		require.NoError(t, err)
		assert.Len(t, steps.Notes(), notes)
		steps.Close()
	}
}
