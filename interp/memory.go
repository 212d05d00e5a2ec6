package interp

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/erlrun/erlrun/internal/erl/builtin"
)

// memory is all that a machine carries from one call to the next.
type memory struct {
	registers []float64 // the variables, then the code's constants and temporaries
	given     []float64 // by variable: an input's value, another's starting value, or unset
	underNull []float64 // by variable: the number under a boxNullOverNumber
	trends    []trend   // by variable
	borrowed  []Var     // by variable: the logged variable whose trend a SET has passed to it, or 0
	clock     Clock
	random    rand.PCG
	phase     phase
}

type phase uint8

const (
	fresh phase = iota
	started
	begun // an environment, which may be warming up
	warmedUp
)

// trend is a ring that holds every value twice, so that the newest few are always side by side.
type trend struct {
	twice  []float64
	newest int
}

func (t *trend) log(x float64) {
	depth := len(t.twice) / 2
	if t.newest == 0 {
		t.newest = depth
	}
	t.newest--
	t.twice[t.newest], t.twice[t.newest+depth] = x, x
}

func (t *trend) newestFirst(n int) []float64 { return t.twice[t.newest : t.newest+n] }

// trendOf gives the logged variable whose trend v has, or 0.
func (mem *memory) trendOf(v Var) Var {
	if len(mem.trends[v].twice) > 0 {
		return v
	}
	return mem.borrowed[v]
}

func (p *Program) newMemory() memory {
	n := len(p.variables)
	mem := memory{registers: slices.Clone(p.code.Registers), given: make([]float64, n), underNull: make([]float64, n), trends: make([]trend, n)}
	mem.borrowed = make([]Var, n)
	for i, v := range p.unit.Variables {
		mem.given[i], mem.trends[i].twice = box(boxUnset), make([]float64, 2*v.Depth)
		switch kind := p.variables[i].Kind; {
		case kind == Actuator:
			mem.registers[i] = box(boxNull)
		case kind == Index:
			mem.registers[i], mem.given[i] = float64(v.Number), float64(v.Number)
		case kind == Sensor || kind == Internal || (kind == Local || kind == Global) && v.Depth == 0:
			mem.registers[i] = box(boxUnset)
		}
	}
	r := mem.registers
	r[builtin.Null], r[builtin.True], r[builtin.On], r[builtin.Pi] = box(boxNull), 1, 1, math.Pi
	return mem
}

func (mem *memory) clone() memory {
	c := *mem
	c.registers, c.given, c.underNull = slices.Clone(mem.registers[:len(mem.given)]), slices.Clone(mem.given), slices.Clone(mem.underNull)
	c.trends, c.borrowed = slices.Clone(mem.trends), slices.Clone(mem.borrowed)
	for i := range c.trends {
		c.trends[i].twice = slices.Clone(c.trends[i].twice)
	}
	return c
}

func (mem *memory) copyFrom(other *memory) {
	copy(mem.registers, other.registers[:len(mem.given)])
	copy(mem.given, other.given)
	copy(mem.underNull, other.underNull)
	copy(mem.borrowed, other.borrowed)
	for i, t := range other.trends {
		copy(mem.trends[i].twice, t.twice)
		mem.trends[i].newest = t.newest
	}
	mem.clock, mem.random, mem.phase = other.clock, other.random, other.phase
}
