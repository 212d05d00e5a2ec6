package live

import (
	"fmt"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

// A bridge carries the machine's results into EnergyPlus's own Erl variables.
//
// The API can set an actuator directly, but EnergyPlus then behaves differently: it rounds integers
// another way, does not reset the actuator for a new environment, and calls no callback in its set-up
// pass. So the copy keeps its actuators and programs. Each program first returns if erlrun has taken
// over, and a program of ours assigns each result from a mailbox, a global that the API fills.
type bridge struct {
	results []interp.Variable
	boxes   []energyplus.Handle
	sent    []float64
}

const (
	takenOver   = "erlrun_has_taken_over"
	deliverName = "erlrun_deliver"
	// null stands for Null in a mailbox, since the API sets only numbers.
	null = 1.25e308
)

func mailbox(v interp.Variable) string { return fmt.Sprintf("erlrun_mailbox_%d", v.Var) }

// newBridge adds a bridge to the copy.
func (s *Study) newBridge(given setup.Settings, keepStatements bool) *bridge {
	b := &bridge{}
	globals := []string{takenOver}
	assignments := map[string][]string{} // by program, in capitals; "" for global variables
	for _, v := range s.program.Variables() {
		isNeeded := v.Kind == interp.Actuator || v.Kind == interp.Internal || v.Kind == interp.Index || len(v.Reports) > 0
		if isNeeded && (v.Set || given.Has(v.Var)) {
			box, owner := mailbox(v), strings.ToUpper(v.Program)
			b.results, globals = append(b.results, v), append(globals, box)
			assignments[owner] = append(assignments[owner], fmt.Sprintf("IF %s == %G", box, null), "SET "+v.Name+" = Null", "ELSE", "SET "+v.Name+" = "+box, "ENDIF")
		}
	}

	deliver := assignments[""]
	for _, routine := range s.copy.Routines() {
		own, statements := assignments[strings.ToUpper(routine.Field(0))], routine.Fields[1:]
		if own != nil { // only a routine can set its own variables
			deliver = append(deliver, "RUN "+routine.Field(0))
		}
		if !keepStatements {
			statements = nil
		}
		routine.Fields = slices.Concat([]string{routine.Field(0), "IF " + takenOver}, own, []string{"RETURN", "ENDIF"}, statements)
	}
	s.copy.Add(modelcopy.Program, slices.Concat([]string{deliverName, "IF " + takenOver}, deliver, []string{"ENDIF"})...)
	for _, point := range s.points() {
		if point == interp.BeginNewEnvironment || s.program.RunsAt(point) {
			s.copy.Add(modelcopy.Manager, deliverName+"_"+point.String(), point.String(), deliverName)
		}
	}
	for _, name := range globals {
		s.copy.Add("EnergyManagementSystem:GlobalVariable", name)
		s.copy.Add("EnergyManagementSystem:TrendVariable", name+"_log", name, "1") // which makes it start as 0, not unset
	}
	return b
}

// takeOver follows each BeginNewEnvironment, which has made the flag and the mailboxes 0.
func (b *bridge) takeOver(sim *energyplus.Simulation) (err error) {
	flag, _ := sim.Lookup(takenOver) // the copy declares it
	sim.Set(flag, 1)
	b.sent = make([]float64, len(b.results))
	b.boxes, err = lookUp(sim, b.results, mailbox)
	return err
}

// send fills the mailboxes whose values have changed.
func (b *bridge) send(sim *energyplus.Simulation, m *interp.Machine) {
	for i := range b.results {
		value := m.Get(b.results[i].Var)
		x, _ := value.Float()
		if value.IsNull() {
			x = null
		}
		if x != b.sent[i] {
			sim.Set(b.boxes[i], x)
			b.sent[i] = x
		}
	}
}
