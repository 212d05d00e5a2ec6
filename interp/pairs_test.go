package interp_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/interp"
)

var null = math.NaN()

func setInputs(m *interp.Machine, inputs [4]float64) {
	for n, name := range []string{"a", "b", "c", "g"} {
		if v := must(m.Program().Lookup(name)); math.IsNaN(inputs[n]) {
			m.SetNull(v)
		} else {
			m.Set(v, inputs[n])
		}
	}
}

// mentionInputs gives a program those variables, and never runs.
const mentionInputs = "\nIF Hour > 9\nSET a = b + c + g\nENDIF"

// Eval uses no instructions.
func TestEachInstructionLeavesNullAndDivisionByZeroToTheFullRules(t *testing.T) {
	values := []float64{1.5, -2, 0, null}
	for _, text := range eachInstruction() {
		program := compile(t, "IF Hour > 0\nSET d = "+text+"\nENDIF"+mentionInputs, interp.Options{Dialect: interp.Guide})
		for i := range 4 * 4 * 4 {
			m, inputs := program.NewMachine(), [4]float64{values[i%4], values[i/4%4], values[i/16]}
			setInputs(m, inputs)
			want, wantErr := m.Eval(must(program.Expression("", text)))
			err := m.Step(hour(1))
			require.Equal(t, wantErr != nil, err != nil, "%s with %v", text, inputs)
			got := m.Get(must(program.Lookup("d"))).String()
			countsAsUnset := got == "unset" && want.String() == "0" && math.IsNaN(inputs[0]+inputs[1]+inputs[2]) // as a 0 from Null does
			if err == nil && !countsAsUnset {
				require.Equal(t, want.String(), got, "%s with %v", text, inputs)
			}
		}
	}
}

// Tracing comes between any two statements, so a traced machine never pairs their instructions.
func TestEachPairOfInstructionsDoesWhatTheTwoWouldAlone(t *testing.T) {
	for _, first := range eachInstruction() {
		for _, second := range eachInstruction() {
			second = strings.NewReplacer("@Max", "@Max", "@Abs", "@Abs", "a", "d", "b", "g").Replace(second)
			text := "IF Hour > 0\nSET d = " + first + "\nSET e = " + second + "\nENDIF" + mentionInputs
			program := compile(t, text, interp.Options{Dialect: interp.Guide})
			for _, inputs := range [][4]float64{{1.5, -0.7, 2.3, 0.9}, {0.3, 4.1, -1.7, 5.3}, {1, 0, 0, 2}, {1, 2, 3, 0}, {null, 2, 3, 4}, {1, 2, 3, null}} {
				var outcomes [2]string
				for i, tracer := range []interp.Tracer{nil, &recorder{}} {
					m := program.NewMachine()
					m.SetTracer(tracer)
					setInputs(m, inputs)
					err := m.Step(hour(1))
					outcomes[i] = fmt.Sprint(err, m.Get(must(program.Lookup("d"))), m.Get(must(program.Lookup("e"))))
				}
				require.Equal(t, outcomes[1], outcomes[0], "%s\nwith %v", text, inputs)
			}
		}
	}
}
