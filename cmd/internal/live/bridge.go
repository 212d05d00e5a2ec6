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
	curves  *curveRelay
	names   []string // of the mailboxes: the results', then the curves'
	boxes   []energyplus.Handle
	sent    []float64
}

const (
	deliverName = "erlrun_deliver"
	// null stands for Null in a mailbox, since the API sets only numbers.
	null = 1.25e308
)

// newBridge adds a bridge to the copy.
func (s *Study) newBridge(given setup.Settings, keepStatements bool) *bridge {
	b := &bridge{curves: s.newCurveRelay()}
	assignments := map[string][]string{} // by program, in capitals; "" for global variables
	for _, v := range s.program.Variables() {
		isNeeded := v.Kind == interp.Actuator || v.Kind == interp.Internal || v.Kind == interp.Index || len(v.Reports) > 0
		if isNeeded && (v.Set || given.Has(v.Var)) {
			box, owner := fmt.Sprintf("erlrun_mailbox_%d", v.Var), strings.ToUpper(v.Program)
			b.results = append(b.results, v)
			b.names = append(b.names, box)
			assignments[owner] = append(assignments[owner], fmt.Sprintf("IF %s == %G", box, null), "SET "+v.Name+" = Null", "ELSE", "SET "+v.Name+" = "+box, "ENDIF")
		}
	}
	b.names = append(b.names, b.curves.mailboxes...)

	deliver := slices.Concat(assignments[""], b.curves.statements)
	for _, routine := range s.copy.Routines() {
		own, statements := assignments[strings.ToUpper(routine.Field(0))], routine.Fields[1:]
		if own != nil { // only a routine can set its own variables
			deliver = append(deliver, "RUN "+routine.Field(0))
		}
		if !keepStatements {
			statements = nil
		}
		routine.Fields = slices.Concat([]string{routine.Field(0), "IF " + isListening}, own, []string{"RETURN", "ENDIF"}, statements)
	}
	s.copy.Add(modelcopy.Program, slices.Concat([]string{deliverName, "IF " + isListening}, deliver, []string{"ENDIF"})...)
	for point := range stepEnd + 1 {
		if point == interp.BeginNewEnvironment || s.program.RunsAt(point) && point != interp.UserDefinedComponentModel {
			s.copy.Add(modelcopy.Manager, deliverName+"_"+point.String(), point.String(), deliverName)
		}
	}
	s.addGlobals(b.names...)
	return b
}

// send fills the mailboxes whose values have changed.
func (b *bridge) send(c *call, m *interp.Machine) {
	if c.Point == interp.BeginNewEnvironment { // which has made them all 0
		b.boxes, b.sent = c.sim.Lookup(b.names...), make([]float64, len(b.names))
	}
	fill := func(box int, x float64) {
		if x != b.sent[box] {
			c.sim.Set(b.boxes[box], x)
			b.sent[box] = x
		}
	}
	for i := range b.results {
		value := m.Get(b.results[i].Var)
		x, _ := value.Float()
		if value.IsNull() {
			x = null
		}
		fill(i, x)
	}
	for i, x := range b.curves.values {
		fill(len(b.results)+i, x)
	}
	b.curves.forget()
}
