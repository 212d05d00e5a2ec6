package live

import (
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/cmd/internal/live/modelcopy"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
)

// A setUpProbe learns which variables EnergyPlus's set-up has set, which the API does not tell.
// It writes a mark into each variable's number just before the first environment. EnergyPlus then
// clears the variables that are set, and leaves the mark in the others.
type setUpProbe struct {
	globals []interp.Variable
	locals  []interp.Variable // in the order in which EnergyPlus numbers them

	marked     []interp.Var
	handles    []energyplus.Handle
	isComplete bool
}

const (
	probeMark = 7.25e300
	lastLocal = "erlrun_last_variable"
)

var identifier = pattern.Lazy(`@?[^\s()+\-*/^=<>&|]+`)

// newSetUpProbe comes after every other change to the copy's routines.
func (s *Study) newSetUpProbe() *setUpProbe {
	p := &setUpProbe{}
	unnumbered := map[string]interp.Variable{}
	for _, v := range s.program.Variables() {
		if v.Program != "" {
			unnumbered[strings.ToUpper(v.Program+"."+v.Name)] = v
		} else if v.Kind == interp.Global {
			p.globals = append(p.globals, v)
		}
	}
	for _, routine := range s.copy.Routines() {
		for _, statement := range routine.Fields[1:] {
			keyword, rest, _ := strings.Cut(strings.ToUpper(statement), " ")
			for _, name := range identifier().FindAllString(rest, -1) {
				key := strings.ToUpper(routine.Field(0)) + "." + name
				if v, isLocal := unnumbered[key]; isLocal && keyword != "RUN" {
					p.locals = append(p.locals, v)
					delete(unnumbered, key)
				}
			}
		}
	}
	p.isComplete = len(unnumbered) == 0
	s.copy.Add(modelcopy.Subroutine, "erlrun_last_routine", "SET "+lastLocal+" = 0")
	return p
}

func (p *setUpProbe) mark(sim *energyplus.Simulation) {
	for i, h := range sim.Lookup(namesOf(p.globals)...) {
		p.add(p.globals[i], h)
	}
	// The API finds only the first variable of a name. Its namesakes in later routines are found by
	// counting, and are trusted only where the count comes out right at the next first of a name.
	firsts := sim.Lookup(append(namesOf(p.locals), lastLocal)...)
	previous := 0
	for i, h := range firsts {
		if i > 0 && h <= firsts[previous] {
			continue
		}
		for j := previous + 1; j < i; j++ {
			if int(h-firsts[previous]) == i-previous {
				p.add(p.locals[j], h-energyplus.Handle(i-j))
			} else {
				p.isComplete = false
			}
		}
		if i < len(p.locals) {
			p.add(p.locals[i], h)
		}
		previous = i
	}
	for _, h := range p.handles {
		sim.Set(h, probeMark)
	}
}

func (p *setUpProbe) add(v interp.Variable, h energyplus.Handle) {
	if h == 0 {
		p.isComplete = false
		return
	}
	p.marked = append(p.marked, v.Var)
	p.handles = append(p.handles, h)
}

// read comes at the first BeginNewEnvironment.
func (p *setUpProbe) read(sim *energyplus.Simulation) *interp.SetUp {
	setUp := &interp.SetUp{IsComplete: p.isComplete && len(p.marked) == len(p.globals)+len(p.locals)}
	for i, x := range sim.Get(p.handles) {
		if x == probeMark {
			sim.Set(p.handles[i], 0)
		} else {
			setUp.Set = append(setUp.Set, p.marked[i])
		}
	}
	return setUp
}
