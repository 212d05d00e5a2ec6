package curve

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/model"
)

func load(t *testing.T, idf string) *Set {
	t.Helper()
	m, err := model.Parse("testdata/in.idf", idf)
	require.NoError(t, err)
	return Load(m)
}

// Each line of the file has a curve, and calls made in EnergyPlus 25.2 on Linux: the arguments, then the answer.
func TestAgreesWithEnergyPlus(t *testing.T) {
	text, err := os.ReadFile("testdata/answers.jsonl")
	require.NoError(t, err)
	for line := range strings.Lines(string(text)) {
		var recorded struct {
			IDF   string
			Calls [][]float64
		}
		require.NoError(t, json.Unmarshal([]byte(line), &recorded))
		c, err := load(t, recorded.IDF).Curve(1)
		require.NoError(t, err, recorded.IDF)
		tolerance := 0.0
		if strings.HasPrefix(recorded.IDF, "Curve:ExponentialSkewNormal") { // glibc's erf is often off by the last bit
			tolerance = 1e-15
		}
		for _, call := range recorded.Calls {
			var args [5]float64
			given := copy(args[:], call[:len(call)-1])
			assert.InDelta(t, call[given], c.Value(args, given), tolerance, "%v of %.200s", call, recorded.IDF)
			assert.Zero(t, testing.AllocsPerRun(1, func() { c.Value(args, given) }))
		}
	}
}

const grid = `Table:IndependentVariable,X,Linear,Constant,,,,,,,,1,2; Table:IndependentVariable,R,Linear,Constant,,,1,,,,,1,2;
Table:IndependentVariableList,One,R; Table:IndependentVariableList,Two,X,R;`

func TestSet(t *testing.T) {
	s := load(t, grid+"Table:Lookup,Zed,Two,,,,,,,,,1,2,3,4; Curve:Functional:PressureDrop,Pipe,1; CURVE:linear,Abe,1,2,0,9;")
	assert.Equal(t, []string{"Zed", "Abe"}, s.Names())
	index, ok := s.Index("aBE")
	assert.True(t, ok)
	assert.Equal(t, 2, index)
	_, ok = s.Index("Pipe")
	assert.False(t, ok)
	_, err := s.Curve(3)
	require.ErrorContains(t, err, "no curve or table with the index 3")

	c, err := s.Curve(1)
	require.NoError(t, err)
	assert.Equal(t, 2, c.Dimensions())
	assert.True(t, c.Halts(1))
	assert.False(t, c.Halts(2))
}

var faults = map[string]string{
	"Curve:Linear,C,1,2,0,9; Curve:Cubic,c,1,2,3,4,0,9;":      "has this name too",
	"Curve:Linear,C,1,2,,9;":                                  "lacks a number",
	"Curve:Linear,C,1,two,0,9;":                               "a number is needed",
	"Curve:Linear,C,1,2,9,0;":                                 "minimum is above the maximum",
	"Table:Lookup,C,Twoo,,,,,,,,,1;":                          `no Table:IndependentVariableList named "Twoo"`,
	"Table:Lookup,C,Two,,,,,,,,,1,2,3;":                       "has 3 values, but its independent variables make 4",
	"Table:Lookup,C,One;":                                     "has no values",
	"Table:Lookup,C,One,Auto,,,,,,,,1,2;":                     "not one of the field's choices",
	"Table:Lookup,C,One,DivisorOnly,0,,,,,,,1,2;":             "divisor cannot be 0",
	"Table:Lookup,C,One,AutomaticWithDivisor,,,,,,,,0,2;":     "cannot be normalized",
	"Table:Lookup,C,Two,AutomaticWithDivisor,,,,,,,,1,2,3,4;": "needs a normalization reference value",
	"Table:Lookup,C,One,,,,,,absent.csv,1,1;":                 "absent.csv",
	"Table:Lookup,C,One,,,,,,grid.csv,,1;":                    "needs a column number",
	"Table:Lookup,C,One,,,,,,grid.csv,9,1;":                   "no numbers in column 9",

	"Table:Lookup,C,L,,,,,,,,,1; Table:IndependentVariableList,L;":                                               "names no independent variable",
	"Table:Lookup,C,L,,,,,,,,,1,2; Table:IndependentVariableList,L,Y; Table:IndependentVariable,Y,,,,,,,,,,2,1;": "must rise",
}

func TestFaults(t *testing.T) {
	for idf, message := range faults {
		s := load(t, grid+idf)
		index, _ := s.Index("C")
		_, err := s.Curve(index)
		var fault *model.Error
		require.ErrorAs(t, err, &fault, idf)
		assert.Equal(t, "bad-field", fault.Code)
		assert.Contains(t, fault.Message, message)
		assert.Positive(t, fault.Pos.Line, idf)
	}
}

func FuzzCurve(f *testing.F) {
	for idf := range faults {
		f.Add(grid+idf, 1.5)
	}
	f.Add("Table:IndependentVariable,X,,,0,9,,,,,,1,2,4; Table:IndependentVariableList,L,X; Table:Lookup,C,L,,,,,,,,,1,5,2;", 3.0)
	f.Fuzz(func(t *testing.T, idf string, x float64) {
		m, err := model.Parse("testdata/in.idf", idf)
		if err != nil || strings.ContainsAny(idf, `/\`) { // files outside testdata are not the subject
			return
		}
		c, err := Load(m).Curve(1)
		if err != nil {
			var fault *model.Error
			require.ErrorAs(t, err, &fault)
			return
		}
		require.Positive(t, c.Dimensions())
		for given := range 6 {
			c.Value([5]float64{x, -x, x, x, x}, given)
		}
	})
}
