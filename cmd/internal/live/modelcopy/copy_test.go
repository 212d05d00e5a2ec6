package modelcopy_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/period"
)

const building = "Version,25.2;\n! The office; as built\nBuilding,\n  Office;  !- Name\n"

func read(t *testing.T, paths ...string) *modelcopy.Copy {
	t.Helper()
	c, err := modelcopy.Read(paths, func() (string, error) {
		return fixture.Write(t, "schema.json", `{"properties": {
			"Building": {"legacy_idd": {"fields": ["name", "north_axis", "terrain"]}},
			"EnergyManagementSystem:Program": {"legacy_idd": {"fields": ["name"], "extension": "lines", "extensibles": ["program_line"]}}}}`), nil
	})
	require.NoError(t, err)
	return c
}

func TestOnlyChangedObjectsAreRewritten(t *testing.T) {
	c := read(t, fixture.Write(t, "in.idf", building))
	assert.Equal(t, building+"\n", c.String())
	c.All("building")[0].SetField(2, "City")
	assert.Contains(t, c.String(), "Version,25.2;\n! The office; as built\nBuilding,\n  Office,\n  ,\n  City;\n")
}

func TestMergeKeepsOneVersionAndCallsUncalledPrograms(t *testing.T) {
	c := read(t, fixture.Write(t, "in.idf", building), fixture.Write(t, "more.idf", "Version,9.6;"),
		fixture.Write(t, "Outer.erl", "RUN Inner"), fixture.Write(t, "Inner.erl", "SET x = 1"))
	require.Len(t, c.All("Version"), 1)
	assert.Equal(t, "25.2", c.All("Version")[0].Field(0))
	require.Len(t, c.All(modelcopy.Manager), 1)
	assert.Equal(t, []string{"erlrun_calls_Outer", "BeginTimestepBeforePredictor", "Outer"}, c.All(modelcopy.Manager)[0].Fields)
}

func TestFileBesideTheModelGetsItsFullPath(t *testing.T) {
	path := fixture.Write(t, "in.idf", building+"Schedule:File,S,,hours.csv,1,0;")
	beside := filepath.Join(filepath.Dir(path), "hours.csv")
	require.NoError(t, os.WriteFile(beside, nil, 0o600))
	c := read(t, path)
	assert.Equal(t, []string{beside}, c.Files)
	assert.Equal(t, beside, c.All("Schedule:File")[0].Field(2))
}

func TestEpJSONBecomesIDF(t *testing.T) {
	c := read(t, fixture.Write(t, "in.epJSON", `{"Building": {"Office": {"north_axis": 30.50}},
		"EnergyManagementSystem:Program": {"P": {"lines": [{"program_line": "SET x = 1"}, {"program_line": "SET y = 2"}]}}}`))
	assert.Contains(t, c.String(), "Building,\n  Office,\n  30.50;\n")
	assert.Contains(t, c.String(), "Program,\n  P,\n  SET x = 1,\n  SET y = 2;\n")
}

func TestModelWithoutBuildingIsRefused(t *testing.T) {
	_, err := modelcopy.Read([]string{fixture.Write(t, "p.erl", "SET x = 1")}, nil)
	assert.ErrorContains(t, err, "no Building object")
}

func TestShorten(t *testing.T) {
	for _, c := range []struct{ runPeriod, from, to, want, refusal string }{
		{"1,1,,12,31,,Tuesday", "01/10", "01/12", "1,10,,1,12,,Thursday", ""},
		{"1,1,2020,12,31,2020,Wednesday", "02/28", "03/01", "2,28,2020,3,1,2020,", ""},
		{"12,1,2019,1,31,2020,", "12/30", "01/02", "12,30,2019,1,2,2020,", ""},
		{"7,1,,7,31,,Monday", "06/01", "07/02", "7,1,,7,2,,Monday", ""},
		{"7,1,,7,31,,", "08/01", "08/02", "", "07/01 to 07/31"},
		{"7,1,,7,31,,", "07/01 08:00", "07/02", "", "whole days"},
	} {
		from, err := period.Parse(c.from)
		require.NoError(t, err)
		to, err := period.Parse(c.to)
		require.NoError(t, err)
		model := read(t, fixture.Write(t, "in.idf", building+"RunPeriod,Year,"+c.runPeriod+";"))
		err = model.Shorten(period.Period{From: from, To: to})
		if c.refusal != "" {
			require.ErrorContains(t, err, c.refusal)
			continue
		}
		require.NoError(t, err)
		assert.Equal(t, c.want, strings.Join(model.All("RunPeriod")[0].Fields[1:], ","))
	}
}
