package interp

import (
	"math"

	"github.com/erlrun/erlrun/internal/numeric/number"
)

// Value is what a variable holds: a number, Null, or nothing because it is unset.
type Value struct{ boxed float64 }

// Registers hold whatever is not a number as a NaN that arithmetic never makes.
const (
	boxNull uint64 = 0x7ffc<<48 + iota
	// boxNullOverNumber is a Null whose number, kept in underNull, functions and conditions still see.
	// EnergyPlus makes one when it gives a number to a Null sensor or to an actuator that a trend logs.
	boxNullOverNumber
	boxRehearsedNull // set only by the rehearsal, and not read since
	boxRehearsedZero
	boxUnset
)

func box(bits uint64) float64 { return math.Float64frombits(bits) }

// plainNaN replaces a NaN from outside with the usual one, so that it cannot be taken for a box.
func plainNaN(x float64) float64 {
	if math.IsNaN(x) {
		return math.Float64frombits(math.Float64bits(x)&(1<<63) | 0x7ff8<<48)
	}
	return x
}

// Float gives the number. If there is none it gives 0 and false.
func (v Value) Float() (float64, bool) {
	if bits := math.Float64bits(v.boxed); bits >= boxNull && bits <= boxUnset {
		return 0, bits == boxRehearsedZero
	}
	return v.boxed, true
}

// IsNull reports whether the value is Null, as that of a released actuator is.
func (v Value) IsNull() bool {
	bits := math.Float64bits(v.boxed)
	return bits >= boxNull && bits <= boxRehearsedNull
}

// String gives the number in its shortest exact form, "Null" or "unset".
func (v Value) String() string {
	if x, ok := v.Float(); ok {
		return number.Format(x)
	}
	if v.IsNull() {
		return "Null"
	}
	return "unset"
}
