package interp

import (
	"fmt"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/words/pattern"
)

// Options adjusts compiling and running. The zero value behaves as EnergyPlus does.
type Options struct {
	Dialect Dialect
	Unset   UnsetPolicy
	// EnergyPlusVersion, such as "9.6", is followed in place of the model's Version. With neither, it is 25.2.
	EnergyPlusVersion string
	// Params replaces the number in each line such as SET Kp = 0.1, by the variable's name or by Program.name.
	Params map[string]float64
	// Functions are added to the built-in ones.
	Functions []Function
	// Budget is how many statements the loops and RUNs of one Step or Call may reach before it
	// fails. 0 means 50 million.
	Budget int
}

const defaultBudget = 50_000_000

// Dialect chooses how operators group and what is true.
type Dialect int

// The dialects.
const (
	EnergyPlus Dialect = iota // as the engine behaves: 10 - 3 - 2 is 5
	Guide                     // as the Application Guide for EMS prints it: 10 - 3 - 2 is 9
)

// UnsetPolicy says what reading a variable does before anything has set it.
type UnsetPolicy int

// The policies.
const (
	UnsetDefault UnsetPolicy = iota // UnsetRehearse; UnsetError in the Guide dialect; UnsetZero before EnergyPlus 8.6
	// UnsetRehearse imitates EnergyPlus's set-up passes: the read gives 0 and a warning if a
	// rehearsal of the first timestep set the variable, and is fatal if not.
	UnsetRehearse
	UnsetError // the read is fatal
	UnsetZero  // the read gives 0
)

// Function is an @Function that a host adds.
type Function struct {
	Name     string // such as "@ExtCtrlAct"
	Operands int    // at most 8
	// Call gives the function's value, or an error that stops the step. It must not keep args, and
	// is called from the goroutine of each machine that uses it. A rehearsal does not call it, and takes 0.
	Call func(args []float64) (float64, error)
}

var functionName = pattern.Lazy(`^@[A-Za-z][A-Za-z0-9_]*$`)

func (o Options) functions() (builtin.Functions, error) {
	all := builtin.Standard()
	for _, f := range o.Functions {
		switch taken := all.Find(f.Name); {
		case !functionName().MatchString(f.Name):
			return nil, fmt.Errorf("the function name %q is not an @ followed by letters, digits and _", f.Name)
		case taken != nil && len(taken.Name) == len(f.Name):
			return nil, fmt.Errorf("there already is a function %s", taken.Name)
		case f.Call == nil || f.Operands < 0 || f.Operands > builtin.MaxOperands:
			return nil, fmt.Errorf("the function %s needs a Call, and from 0 to %d operands", f.Name, builtin.MaxOperands)
		}
		all = append(all, &builtin.Function{Name: f.Name, Kind: builtin.Host, Needs: f.Operands, Reads: f.Operands, Call: f.Call})
	}
	return all, nil
}
