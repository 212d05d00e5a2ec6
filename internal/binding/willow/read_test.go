package willow

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/words"
)

const loop = `{"version": 1, "this": "Pump", "exported": {"by": "x"},
"equipment": [
 {"id": "Pump", "model": "dtmi:a:Pump;1", "feeds": ["Boiler"], "properties": {"stages": [1, 2], "spare": null, "id": "P1"}},
 {"id": "Boiler", "model": "dtmi:a:Boiler;1", "feeds": ["Coil", "Coil"]},
 {"id": "Coil", "model": "dtmi:a:Coil;1", "feeds": ["Valve"], "properties": {"rows": 2}},
 {"id": "Valve", "model": "dtmi:a:Valve;1", "feeds": ["Return"]},
 {"id": "Return", "model": "dtmi:a:Coil;1", "feeds": ["Pump"], "properties": {"rows": 4}}],
"points": [
 {"id": "Mode", "equipment": "Pump", "value": "Heat", "column": "P mode"},
 {"id": "Run", "equipment": "Pump", "value": true, "tags": ["run status"]},
 {"id": "Unread", "unit": null}]}`

func TestCatalogue(t *testing.T) {
	c, err := ReadCatalogue(fixture.Write(t, "points.json", "\uFEFF"+loop))
	require.NoError(t, err)
	assert.Equal(t, []string{"P mode", "Run"}, []string{c.Points[0].Column, c.Points[1].Column})
	assert.Equal(t, 10, c.Points[1].Pos.Line)
	expect(t, Host{Catalogue: c}, map[string]string{
		`Mode = "Heat"`: "true", "status": "true", "Unread": `ERROR no "value"`, "SUM(this.stages)": "3", "EXISTS(this.spare)": "false",
		"this.id": `"P1"`, "[Coil;1].rows": "4", "Boiler.[Coil;1].rows": "2", "[Valve;1].id": `"Valve"`, "none": "ERROR matches nothing",
	})
}

func TestBadCatalogues(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "is empty",
		"[]":                       "must be an object",
		"{}":                       "lists no points",
		`{"points": [`:             "ends before",
		"{\n\"points\": [{},]}":    "p.json:2:15: this is not valid JSON",
		`{"points": []} 1`:         "not valid JSON",
		`{"version": 2}`:           `"version": 1`,
		`{"points": {}}`:           "must be a list",
		`{"points": [{}]}`:         `has no "id"`,
		`{"points": [{"id": 1}]}`:  "text in quotes",
		`{"points": [{"ID": 1}]}`:  `Did you mean "id"?`,
		`{"points": [{"tag": 1}]}`: `Did you mean "tags"?`,

		`{"points": [{"id": "a", "id": "b"}]}`:                            "given twice",
		`{"points": [{"id": "a", "value": [1]}]}`:                         `"value" must be`,
		`{"points": [{"id": "a", "value": 1e999}]}`:                       "too large",
		"{\"points\": [{\"id\": \"a\"},\n{\"id\": \"a\"}]}":               "p.json:2:8: the id a is already used on line 1",
		`{"points": [{"id": "a", "equipment": "b"}]}`:                     "no equipment with the id b",
		`{"equipment": [{"id": "AHU-1", "feeds": ["AHU-2"]}]}`:            "Did you mean AHU-1?",
		`{"this": "b", "equipment": [{"id": "a"}]}`:                       "no equipment with the id b",
		`{"x":` + strings.Repeat("[", 200_000):                            "nested too deeply",
		`{"x":` + strings.Repeat("[", 99) + strings.Repeat("]", 99) + "}": "nested more than",
	} {
		_, err := parseCatalogue("p.json", text)
		assert.ErrorContains(t, err, want, words.Clip(text))
	}
}

func TestLargeCatalogue(t *testing.T) {
	var equipment, feeds, points []string
	for i := range 10_000 {
		equipment, feeds = append(equipment, fmt.Sprintf(`{"id": "VAV-%d", "model": "dtmi:a:Box;1"}`, i)), append(feeds, fmt.Sprintf(`"VAV-%d"`, i))
		for j := range 10 {
			points = append(points, fmt.Sprintf(`{"id": "VAV-%d-%d", "equipment": "VAV-%[1]d", "tags": ["zone", "t%[2]d"], "value": %[2]d}`, i, j))
		}
	}
	c, err := parseCatalogue("p.json", fmt.Sprintf(`{"this": "AHU", "equipment": [{"id": "AHU", "feeds": [%s]}, %s], "points": [%s]}`,
		strings.Join(feeds, ","), strings.Join(equipment, ","), strings.Join(points, ",")))
	require.NoError(t, err)
	expect(t, Host{Catalogue: c}, map[string]string{
		"SUM(EACH([Box;1], b, [zone t3]))": "30000", "AVERAGE([Box;1].zone * 2)": "9", "[zone t3]": "ERROR 9989 more",
	})
	expect(t, Host{Catalogue: &Catalogue{Points: c.Points}}, map[string]string{
		"AVERAGE(CELSIUS(zone) + 1)": "5.5", "[zone t11]": "ERROR nearest", "SUM(EACH(zone, p, SUM(t3)))": "ERROR too large",
	})
}

func FuzzCatalogue(f *testing.F) {
	f.Add(loop)
	f.Add(`{"points": [{"id": "a", "value": 1}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if c, err := parseCatalogue("p.json", text); err != nil {
			require.ErrorContains(t, err, "p.json:")
		} else {
			require.NotEmpty(t, answer(Host{Catalogue: c}, "SUM(EACH([Coil;1], c, OPTION(c.rows, [run], this.stages)))"))
		}
	})
}
