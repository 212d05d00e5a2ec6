package interp_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/numeric/libm"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// node is a random expression or statement that can both write itself as Erl and evaluate itself, so
// the reference shares neither parser nor evaluator with the machine.
type node struct {
	word  string
	parts []node
	body  [][]node
}

var variables = []string{"a", "b", "c", "d"}

func pick(r *rand.Rand, words string) string {
	all := strings.Fields(words)
	return all[r.IntN(len(all))]
}

func randomExpression(r *rand.Rand, depth int) node {
	switch n := r.IntN(10); {
	case depth == 0 || n < 2:
		return node{word: pick(r, "a b c d a b c d 0 1 1 2 0.5 7.25 1e300 Null")}
	case n == 2:
		return node{word: "@Abs", parts: []node{randomExpression(r, depth-1)}}
	case n == 3:
		return randomCondition(r, depth)
	}
	return node{word: pick(r, "+ - * / + - * ^ == <> <= >= < > && || @Max @Min"), parts: []node{randomExpression(r, depth-1), randomExpression(r, depth-1)}}
}

// randomCondition gives a chain of comparisons, which the machine runs as one instruction.
func randomCondition(r *rand.Rand, depth int) node {
	if depth == 0 || r.IntN(4) == 0 {
		return node{word: pick(r, "== <> <= >= < >"), parts: []node{randomExpression(r, 0), randomExpression(r, 0)}}
	}
	return node{word: pick(r, "&& ||"), parts: []node{randomCondition(r, depth-1), randomCondition(r, depth-1)}}
}

func randomBlock(r *rand.Rand, depth int) []node {
	block := make([]node, 1+r.IntN(4))
	for i := range block {
		block[i] = (node{word: variables[r.IntN(len(variables))], parts: []node{randomExpression(r, 3)}})
		if depth > 0 && r.IntN(3) == 0 {
			block[i] = node{word: "IF", parts: []node{randomExpression(r, 2), randomExpression(r, 2)}}
			block[i].body = [][]node{randomBlock(r, depth-1), randomBlock(r, depth-1), randomBlock(r, depth-1)}
		}
	}
	return block
}

func (n node) String() string {
	switch {
	case len(n.parts) == 0:
		return n.word
	case n.word[0] == '@':
		return "(" + n.word + " " + strings.Trim(fmt.Sprint(n.parts), "[]") + ")"
	}
	return fmt.Sprintf("(%s %s %s)", n.parts[0], n.word, n.parts[1])
}

func write(block []node) (text string) {
	for _, s := range block {
		if s.word == "IF" {
			text += fmt.Sprintf("IF %s,%sELSEIF %s,%sELSE,%sENDIF,", s.parts[0], write(s.body[0]), s.parts[1], write(s.body[1]), write(s.body[2]))
		} else {
			text += fmt.Sprintf("SET %s = %s,", s.word, s.parts[0])
		}
	}
	return text
}

type plainValue struct {
	x           float64
	null, unset bool
}

// plainWalker is the rules of docs/language.md, with no thought of speed.
type plainWalker struct {
	guide, failed bool
	values        map[string]plainValue
}

func (w *plainWalker) evaluate(n node) plainValue {
	if len(n.parts) == 0 {
		var x float64
		if _, err := fmt.Sscan(n.word, &x); err == nil {
			return plainValue{x: x}
		}
		w.failed = w.failed || w.values[n.word].unset
		return w.values[n.word]
	}
	p, q := w.evaluate(n.parts[0]), w.evaluate(n.parts[len(n.parts)-1])
	a, b := p.x, q.x
	if x, isFunction := map[string]float64{"@Abs": math.Abs(a), "@Max": libm.Max(a, b), "@Min": libm.Min(a, b)}[n.word]; isFunction {
		return plainValue{x: x}
	}
	isTrue := func(x float64) bool { return x == 1 || w.guide && x > 0 }
	holds, isTest := map[string]bool{"==": a == b && p.null == q.null, "<>": a != b, "<=": a <= b, ">=": a >= b, "<": a < b, ">": a > b,
		"&&": isTrue(a) && isTrue(b), "||": isTrue(a) || isTrue(b)}[n.word]
	switch {
	case (p.null || q.null) && n.word != "==":
		return plainValue{unset: true}
	case isTest:
		return plainValue{x: map[bool]float64{true: 1}[holds]}
	}
	x := map[string]float64{"+": a + b, "-": a - b, "*": a * b, "/": a / b, "^": libm.Pow(a, b)}[n.word]
	w.failed = w.failed || n.word == "/" && b == 0 || n.word == "^" && math.IsNaN(x)
	return plainValue{x: x}
}

func (w *plainWalker) run(block []node) {
	holds := func(n node) bool { x := w.evaluate(n).x; return x > 0 || x != 0 && !w.guide }
	for _, s := range block {
		switch {
		case w.failed:
		case s.word != "IF":
			if value := w.evaluate(s.parts[0]); !w.failed {
				w.values[s.word] = value
			}
		case holds(s.parts[0]):
			w.run(s.body[0])
		case holds(s.parts[1]):
			w.run(s.body[1])
		default:
			w.run(s.body[2])
		}
	}
}

const randomModel = "EMS:GlobalVariable,a,b,c,d; EMS:ProgramCallingManager,M,BeginTimestepBeforePredictor,P; EMS:Program,P,%s;"

// Each program runs four ways, which must agree: the plain walker, the machine, the traced machine,
// and a machine that is rebuilt from its stored state before every step.
func TestRandomProgramsAgreeHoweverTheyRun(t *testing.T) {
	steps := 0
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 7))
		block, dialect := randomBlock(r, 2), interp.Dialect(seed%2)
		text := write(block)
		program := compile(t, fmt.Sprintf(randomModel, text), interp.Options{Dialect: dialect, Unset: interp.UnsetError})
		walker := &plainWalker{guide: dialect == interp.Guide, values: map[string]plainValue{"Null": {null: true}}}
		machines := []*interp.Machine{program.NewMachine(), program.NewMachine(), program.NewMachine()}
		machines[1].SetTracer(&recorder{})
		for _, name := range variables {
			walker.values[name] = plainValue{x: float64(r.IntN(9)-3) / 2}
			for _, m := range machines {
				m.Set(must(program.Lookup(name)), walker.values[name].x)
			}
		}
		for step := 0; step < 3 && !walker.failed; step, steps = step+1, steps+1 {
			stored := must(program.UnmarshalState(must(json.Marshal(machines[2].Save()))))
			machines[2] = program.NewMachine()
			require.NoError(t, machines[2].Restore(stored))
			walker.run(block)
			for i, m := range machines {
				require.Equal(t, walker.failed, m.Step(hour(step)) != nil, "seed %d, machine %d: %s", seed, i, text)
				for _, name := range variables {
					requireSame(t, walker.values[name], m.Get(must(program.Lookup(name))), name, text)
				}
			}
		}
	}
	require.Greater(t, steps, 1000, "most programs should get past their first step")
}

func requireSame(t *testing.T, want plainValue, got interp.Value, name, text string) {
	t.Helper()
	x, isNumber := got.Float()
	same := want.null == got.IsNull() && isNumber == (!want.null && !want.unset) && (x == want.x || math.IsNaN(x) && math.IsNaN(want.x))
	require.True(t, same, "%s is %s, want %+v, in %s", name, got, want, text)
}

func FuzzCompileAndStep(f *testing.F) {
	for _, seed := range []string{"SET a = 1\nIF a > 2\nRUN p\nELSE IF (a\nENDIF", "WHILE @Max a -b 2d\nSET # = 2 @Min 3 || Null\nENDWHILE\nRETURN -(1e2", "SET y = @CurveValue 1 (@TrendSum y 2)"} {
		f.Add(seed, false)
		f.Add(seed, true)
	}
	f.Fuzz(func(t *testing.T, text string, guide bool) {
		m, err := model.Parse("p.erl", text)
		if err != nil {
			return
		}
		program, err := interp.Compile(m, interp.Options{Dialect: map[bool]interp.Dialect{true: interp.Guide}[guide], Budget: 1000})
		if err != nil {
			require.NotContains(t, err.Error(), "mismatched input")
			return
		}
		for _, warning := range program.Warnings() {
			require.NotEmpty(t, warning.Error())
		}
		plain, traced := program.NewMachine(), program.NewMachine()
		traced.SetTracer(&recorder{})
		traced.OnWarning(func(e *interp.RunError) { require.NotEmpty(t, e.Error()) })
		require.Equal(t, fmt.Sprint(plain.Step(hour(0))), fmt.Sprint(traced.Step(hour(0))))
		require.JSONEq(t, string(must(json.Marshal(plain.Save()))), string(must(json.Marshal(traced.Save()))))
	})
}
