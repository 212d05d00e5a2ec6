package model_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/model"
)

func parse(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := model.Parse("in", text)
	require.NoError(t, err)
	return m
}

func load(t *testing.T, paths ...string) *model.Model {
	t.Helper()
	m, err := model.Load(paths...)
	require.NoError(t, err)
	return m
}

// rows gives each object's fields, joined by commas.
func rows(objects []model.Object) []string {
	var list []string
	for _, o := range objects {
		var texts []string
		for _, f := range o.Fields {
			texts = append(texts, f.Text)
		}
		list = append(list, strings.TrimRight(strings.Join(texts, ","), ","))
	}
	return list
}

// assertRefused checks that each text's error starts as given.
func assertRefused(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		_, err := model.Parse("in", text)
		require.Error(t, err, want)
		assert.Equal(t, want, err.Error()[:min(len(want), len(err.Error()))])
	}
}

func TestEveryFormatGivesTheSameObjects(t *testing.T) {
	idf := load(t, "testdata/small.idf")
	for _, name := range []string{"small.epJSON", "small.osm"} {
		twin := parse(t, fixture.Text(t, "testdata/"+name))
		for _, o := range idf.Objects {
			assert.Equal(t, rows(idf.All(o.Type)), rows(twin.All(o.Type)), name)
		}
	}
}

func TestIDFFieldsAndPlaces(t *testing.T) {
	m := parse(t, "! note\r\nzone, Büro , ,x;;\rEnergyManagementSystem:Program, P,\n\tSET a = 1 ! no comma\n  SET b = 2;\x1a")
	assert.Equal(t, []string{"Büro,,x", "P,SET a = 1,SET b = 2"}, rows(m.Objects))
	assert.Equal(t, "in:2:15", m.All("Zone")[0].Field(2).Pos.String())
	assert.Equal(t, "in:5:3", m.Objects[1].Field(2).Pos.String())
	assert.Equal(t, model.Field{Pos: m.Objects[0].Pos}, m.Objects[0].Field(9))
}

func TestBadIDF(t *testing.T) {
	assertRefused(t, map[string]string{
		" \n":                            "in: the file is empty",
		"LOCATION,X\nDATA PERIODS,1":     "in: this is not a model but a weather file",
		"Dear Sir":                       "in: this is not a model",
		"Zone, A;\nZone, B":              "in:2:1: the file ends inside this object",
		"Zone, A;\n  <% x %>\nZone, B;":  "in:2:3: an object's type should start here",
		strings.Repeat(",", 8_000_000+1): "in: the file has more than",
	})
}

func TestErlLinesAreFields(t *testing.T) {
	m := load(t, fixture.Write(t, "Night.ERL", "! note\n  SET a = 1, ! why\n\nRETURN;"))
	assert.Equal(t, []string{"Night,,SET a = 1,,RETURN"}, rows(m.Objects))
	assert.True(t, m.Objects[0].Bare)
	assert.Equal(t, "Night.ERL:2:3", filepath.Base(m.Objects[0].Field(2).Pos.String()))
}

func TestLoadMergesFilesAndTheirProblems(t *testing.T) {
	m, err := model.Load(fixture.Write(t, "a", "Zone, A; Zone"), fixture.Write(t, "b", `{"Zone": {"B": {}}, "Lights": 1}`))
	var problems model.Errors
	require.ErrorAs(t, err, &problems)
	assert.Len(t, problems, 2)
	assert.Equal(t, []string{"A", "B"}, rows(m.Objects))
	_, err = model.Load("testdata/absent.idf")
	assert.ErrorContains(t, err, "absent.idf")
}

func TestNumber(t *testing.T) {
	for text, want := range map[string]float64{"": 7, "-.5": -0.5, "1D2": 100} {
		x, err := model.Field{Text: text}.Number(7)
		require.NoError(t, err)
		assert.InDelta(t, want, x, 0)
	}
	for _, text := range []string{"NaN", "inf", "0x1p2", "1_0", "autosize"} {
		_, err := model.Field{Text: text}.Number(0)
		assert.Error(t, err, text)
	}
}

func TestErrorShowsCaretAndFix(t *testing.T) {
	problem := model.Field{Text: "SET é = ?", Pos: model.Position{File: "a", Line: 2, Column: 3}}.Error(9, "syntax", "no value", "Give one.")
	problem.Program = "P"
	assert.Equal(t, "a:2:11: in P: no value\n    SET é = ?\n            ^\n    Give one.", problem.Error())
}

func TestRealModels(t *testing.T) {
	var index []struct {
		Path, Verdict string
		Counts        map[string]int
	}
	require.NoError(t, json.Unmarshal([]byte(fixture.Text(t, fixture.Shared(t, "models/index.json"))), &index))
	for _, entry := range index {
		t.Run(entry.Path, func(t *testing.T) {
			m, err := model.Load(fixture.Shared(t, "models/"+entry.Path))
			require.NotNil(t, m)
			problems := ems.Analyse(m, false, builtin.Standard()).Errors
			if entry.Verdict == "rejected" {
				assert.True(t, err != nil || len(problems) > 0)
				return
			}
			require.NoError(t, err)
			for _, problem := range problems {
				assert.Contains(t, problem.Text, "OAT < &&", problem.Error())
			}
			counts := map[string]int{"erl_lines": 0}
			for _, kind := range []string{"program", "subroutine", "sensor", "actuator"} {
				counts[kind+"s"] = len(m.All(ems.Prefix + kind))
			}
			for _, o := range m.All(ems.Prefix+"Program", ems.Prefix+"Subroutine") {
				for _, f := range o.Fields[1:] {
					counts["erl_lines"] += min(1, len(f.Text))
				}
			}
			assert.Equal(t, entry.Counts, counts)
		})
	}
}

func TestRealTwinsAgree(t *testing.T) {
	matters := regexp.MustCompile(`(?i)^(EnergyManagementSystem|Curve|Schedule|RunPeriod|SizingPeriod|Building$|Site:Location)`)
	normalised := func(path string) (list []string) {
		for _, o := range load(t, fixture.Shared(t, "models/"+path)).Objects {
			if matters.MatchString(o.Type) {
				for i, f := range o.Fields {
					if x, err := f.Number(0); err == nil && f.Text != "" {
						o.Fields[i].Text = fmt.Sprint(x)
					}
				}
				list = append(list, strings.ToUpper(o.Type+","+rows([]model.Object{o})[0]))
			}
		}
		return list
	}
	for _, twins := range []string{"labeee_ems/objetos_ems.%s", "JasonGlazer_createRulesetProjectDescription/ASHRAE901_OfficeSmall_STD2019_Denver.%s.gz"} {
		assert.ElementsMatch(t, normalised(fmt.Sprintf(twins, "idf")), normalised(fmt.Sprintf(twins, "epJSON")))
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range []string{"small.idf", "small.erl", "small.epJSON", "small.osm"} {
		f.Add(name, fixture.Text(f, "testdata/"+name))
	}
	for _, c := range osmCases {
		f.Add("in", withHandles(c.osm))
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		m, err := model.Parse(name, text)
		var problems model.Errors
		if err != nil && !errors.As(err, &problems) {
			return
		}
		lines := 1 + strings.Count(text, "\n") + strings.Count(text, "\r")
		for _, problem := range problems {
			require.True(t, problem.Pos.Line >= 1 && problem.Pos.Line <= lines, problem.Error())
		}
		for _, o := range m.Objects {
			for _, field := range o.Fields {
				require.True(t, field.Text == "" || field.Pos.Line >= 1 && field.Pos.Line <= lines, field)
			}
		}
	})
}
