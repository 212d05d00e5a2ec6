package testrun

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/files/tomlfile"
	"github.com/erlrun/erlrun/internal/fixture"
)

const (
	aCase  = "model = 'm.idf'\n[[case]]\nname = 'a'\n"
	aStep  = aCase + "[[case.step]]\ntime = '07/17'\nexpect = { x = 1 }\n"
	aCheck = aCase + "[[case.check]]\ncondition = 'x'\n"
)

func parse(text string) (*testFile, error) {
	root, err := tomlfile.Parse("t", text)
	if err != nil {
		return nil, err
	}
	return readFile(root, "")
}

func TestFaultsAreRefusedAtTheirLines(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "names no model",
		"model = 'm.idf'":        "has no case",
		"version = 2\nnew = 1":   "t:1:1: this file has version 2",
		"model = \"a\\new.idf\"": "t:1:1: in double quotes a backslash",
		"dialect = 'e+'":         "t:1:1: dialect must be one of energyplus, guide",
		"timestep = 15":          "t:1:1: timestep must be a length of time",
		"case = 3":               "t:1:1: case must be a heading",
		"[[case]]":               "t:1:3: this case has no name",
		aCase:                    "t:2:3: this case expects nothing",
		aCase + "step = [{ time = '07/17', expect = {} }]": "t:2:3: this case expects nothing",
		aCase + "step = [{ error = 'x' }]":                 "the first step of a case needs a time",
		aCase + "step = [{ time = '02/29' }]":              "2017 has no 29 February",
		aCase + "step = [{ time = '08:00' }]":              "is not a date",
		aCase + "[[case.steps]]":                           "starts with [[case.step]]",
		aCase + "to = '31/12'":                             "t:4:1: there is no such time",
		aCase + "set = { x = 'Null' }":                     "t:4:9: in a replay, a starting value must be a number",
		aCase + "[[case.check]]\ncompare = 'x'":            "t:4:8: a check needs either",
		aStep + "[[case]]\nname = 'a'":                     "t:8:1: an earlier case has this name",
		aStep + "input = { y = 1 }":                        "Did you mean inputs",
		aStep + "inputs = { y = '1' }":                     "t:7:12: y must be a number",
		aStep + "inputs = { y = nan }":                     "t:7:12: y must be a number",
		aStep + "repeat = 0":                               "t:7:1: repeat must be a whole number",
		aStep + "tolerance = -1":                           "t:7:1: tolerance must be",
		aStep + "error = ' '":                              "t:7:1: error is empty",
		aStep + "error = 'x'\n[[case.step]]":               "t:7:1: an error ends the run",
		aStep + "[[case.check]]\ncondition = 'x'":          "t:7:8: check is for a case that replays",
		aCase + "check = [{ compare = 'x', with = 'X' }]":  "compares X with itself",
		aCheck + "tolerance = 1":                           "t:6:1: a condition is true or false",
		aCheck + "may-fail = 2":                            "t:6:1: may-fail is a share",
		aCheck + "may-fail = '100%'":                       "t:6:1: may-fail is a share",
		aCheck + "skip-null = 'yes'":                       "t:6:1: skip-null must be true or false",
	} {
		_, err := parse(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func FuzzReadFile(f *testing.F) {
	f.Add(aStep + "error = 'x'\nrepeat = 2\ninputs = { P.x = 'Null' }")
	f.Add(aCheck)
	f.Add(fixture.Text(f, fixture.Path("examples/economizer/economizer.test.toml")))
	f.Add(fixture.Text(f, fixture.Path("examples/trend-log/damper.test.toml")))
	f.Fuzz(func(t *testing.T, text string) {
		file, err := parse(text)
		if err != nil {
			require.NotEmpty(t, err.Error())
			return
		}
		require.NotEmpty(t, file.cases)
		for _, c := range file.cases {
			require.NotEqual(t, len(c.steps) > 0, len(c.checks) > 0)
		}
	})
}
