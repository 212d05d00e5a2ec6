package interp

import (
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/model"
)

// Var stands for a variable in every machine of one program.
type Var int

// Kind is the kind of a variable.
type Kind int

// The kinds.
const (
	BuiltIn  Kind = iota
	Local         // a program's or subroutine's own
	Global        // a GlobalVariable
	Sensor        // a Sensor, or a name that a .erl file reads and never sets
	Actuator      // an Actuator, or that of an ExternalInterface
	Internal      // an InternalVariable
	External      // an ExternalInterface variable
	Index         // the number of a curve, table or construction
)

// String gives the kind in lower case.
func (k Kind) String() string {
	return [...]string{"built-in", "local", "global", "sensor", "actuator", "internal", "external", "index"}[k]
}

func (k Kind) isInput() bool { return ems.Kind(k).IsInput() }

// Variable describes a variable.
type Variable struct {
	Var  Var
	Name string // as first written
	// UniqueName is Name, or Program.Name where other programs have a variable of that name too.
	UniqueName string
	Kind       Kind
	Program    string // that owns it, if any
	Bare       bool   // that program is a .erl file
	Pos        model.Position

	// Key and Type say what a sensor reads ("Office", "Zone Air Temperature"), which datum an internal
	// variable is, or which component an actuator acts on. Control is what it controls there.
	Key, Type, Control string
	// Reports names the output variables that report it.
	Reports []string
	// Read and Set say whether a program that can run does so.
	Read, Set bool
}

func describeVariables(u *ems.Unit) []Variable {
	users := map[string]int{}
	for _, v := range u.Variables {
		users[syntax.Upper(v.Name.Text)]++
	}
	all := make([]Variable, len(u.Variables))
	for i, v := range u.Variables {
		d := Variable{Var: Var(i), Name: v.Name.Text, UniqueName: v.Name.Text, Kind: Kind(v.Kind), Bare: u.IsBare(v), Pos: v.Name.Pos, Read: v.Read, Set: v.Set}
		if d.Kind == Sensor || d.Kind == Actuator || d.Kind == Internal {
			d.Key, d.Type, d.Control = v.Object.Field(1).Text, v.Object.Field(2).Text, v.Object.Field(3).Text
		}
		if v.Routine != ems.None {
			d.Program = u.Routines[v.Routine].Name.Text
			if users[syntax.Upper(d.Name)] > 1 {
				d.UniqueName = d.Program + "." + d.Name
			}
		}
		if d.Bare && d.Read && !d.Set {
			d.Kind = Sensor
		}
		all[i] = d
	}
	for _, o := range u.Outputs {
		all[o.Variable].Reports = append(all[o.Variable].Reports, o.Name.Text)
	}
	return all
}
