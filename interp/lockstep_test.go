package interp_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/interp"
)

const tunedModel = `EMS:GlobalVariable,a,b,c,d,k; EMS:TrendVariable,T,b,3;
EMS:ProgramCallingManager,M,BeginTimestepBeforePredictor,P,Q;
EMS:ProgramCallingManager,N,EndOfZoneTimestepAfterZoneReporting,S;
EMS:Program,P,SET k = 1,SET a = a + k,%s RUN S,SET c = (@TrendSum T 2) + (@Exp k),IF d == Null,RETURN,ENDIF,%s;
EMS:Program,Q,SET n = 0,WHILE n < k,RUN S,SET n = n + 1,ENDWHILE;
EMS:Subroutine,S,%s;`

func TestMachinesInLockstepEndAsTheyWouldAlone(t *testing.T) {
	steps := 0
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 11))
		text := fmt.Sprintf(tunedModel, write(randomBlock(r, int(seed%2))), write(randomBlock(r, 0)), write(randomBlock(r, 1)))
		var alone, together []*interp.Machine
		for variant := range 4 - int(seed%50/49) { // now and then too few to share
			k := []float64{1 + float64(variant)/1024, float64(variant-1) / 2, 2}[seed%3] // alike, unlike or the same
			program := compile(t, text, interp.Options{Dialect: interp.Dialect(seed / 2 % 2), Unset: interp.UnsetZero, Params: map[string]float64{"k": k}})
			alone, together = append(alone, program.NewMachine()), append(together, program.NewMachine())
		}
		lockstep := interp.NewLockstep(together)
		for step := range 6 {
			for i, m := range alone {
				for n, name := range variables { // fresh numbers keep a program from dying of its first Null
					x := float64((int(seed)+step+3*n)%7) - 2.5
					m.Set(must(m.Program().Lookup(name)), x)
					together[i].Set(must(m.Program().Lookup(name)), x)
				}
			}
			if !requireSameSteps(t, alone, together, lockstep, step, text) {
				break
			}
			steps++
		}
	}
	require.Greater(t, steps, 800, "many programs should get past their first steps")
}

// requireSameSteps takes one step each way, and reports whether the machines can go on.
func requireSameSteps(t *testing.T, alone, together []*interp.Machine, lockstep *interp.Lockstep, step int, text string) bool {
	t.Helper()
	hasFailed := false
	for _, m := range alone {
		hasFailed = stepOrCall(m, step) != nil || hasFailed
	}
	require.Equal(t, hasFailed, stepOrCall(lockstep, step) != nil, "step %d: %s", step, text)
	for i := 0; i < len(alone) && !hasFailed; i++ {
		require.Equal(t, must(json.Marshal(alone[i].Save())), must(json.Marshal(together[i].Save())), "step %d: %s", step, text)
	}
	return !hasFailed
}

func stepOrCall(m interface {
	Step(interp.Clock) error
	Call(interp.CallingPoint) error
}, step int,
) error {
	if step%3 == 2 {
		return m.Call(interp.EndOfZoneTimestepAfterZoneReporting)
	}
	return m.Step(hour(step))
}

// eachInstruction gives expressions of a, b and c that between them need every instruction.
func eachInstruction() []string {
	expressions := strings.Split("a,2,-a,@Abs a,a^b,@Max a b,@Min a b,a==Null,a<b,a<>b,(a>=b)&&c,(a<=b)||c,@Max (a-b) c,@Min (@Max a b) c,c-(a*b)", ",")
	for _, first := range "+-*/" {
		expressions = append(expressions, fmt.Sprintf("a%cb", first))
		for _, second := range "+-*/" {
			expressions = append(expressions, fmt.Sprintf("(a%cb)%cc", first, second))
		}
	}
	return expressions
}

// Random programs seldom get far before the machines part ways. Here each instruction is the first, and meets every kind of operand.
func TestEachSharedInstructionGivesEachMachineItsOwnResult(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, expression := range eachInstruction() {
		program := compile(t, "IF Hour > 0\nSET d = "+expression+"\nSET e = a + b + c\nENDIF", interp.Options{Dialect: interp.Guide})
		for range 40 {
			var alone, together []*interp.Machine
			for range 4 {
				alone, together = append(alone, program.NewMachine()), append(together, program.NewMachine())
			}
			lockstep := interp.NewLockstep(together)
			for _, name := range variables[:3] {
				v, usual, rare := must(program.Lookup(name)), r.NormFloat64(), r.IntN(24)
				for lane := range alone {
					for _, m := range []*interp.Machine{alone[lane], together[lane]} {
						switch rare {
						case lane, 4:
							m.SetNull(v)
						case 5 + lane, 9:
							m.Set(v, 0)
						default:
							m.Set(v, usual+float64(lane)/7)
						}
					}
				}
			}
			requireSameSteps(t, alone, together, lockstep, 0, expression)
			requireSameSteps(t, alone, together, lockstep, 1, expression)
		}
	}
}

func TestUnlikeProgramsInLockstepKeepTheirOwnInstructions(t *testing.T) {
	var machines []*interp.Machine
	for _, operator := range "+-*/" {
		machines = append(machines, compile(t, fmt.Sprintf(randomModel, "SET b = 6, SET a = b "+string(operator)+" 3"), interp.Options{}).NewMachine())
	}
	lockstep := interp.NewLockstep(machines)
	require.NoError(t, lockstep.Step(hour(0)))
	require.NoError(t, lockstep.Step(hour(1)))
	for i, want := range []string{"9", "3", "18", "2"} {
		require.Equal(t, want, machines[i].Get(must(machines[i].Program().Lookup("a"))).String())
	}
}
