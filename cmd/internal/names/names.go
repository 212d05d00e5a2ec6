// Package names knows what a building offers to sensors, actuators and internal variables.
package names

// Kind says which EMS object can use an entry.
type Kind string

// The kinds. A sensor reads a variable or a meter.
const (
	Variable Kind = "variable"
	Meter    Kind = "meter"
	Actuator Kind = "actuator"
	Internal Kind = "internal"
)

// Entry is one thing that can be sensed or actuated.
type Entry struct {
	Kind Kind
	// Key names the object. It is "" for a meter, and "*" where the source does not list the keys.
	Key string
	// Type is the output variable, the meter, the component type or the internal data type.
	Type    string
	Control string // of an actuator
	Unit    string
}

// List is what one building offers.
type List struct {
	Entries []Entry
	// Source says where the entries come from, as in "EnergyPlus 25.2".
	Source string
	// Exact has the kinds that EnergyPlus itself listed in full. Any other is only implied by the model.
	Exact map[Kind]bool
}
