// Package interp compiles and runs Erl, the EnergyPlus Runtime Language, with EnergyPlus's own results.
//
// [Compile] a model once, make a [Machine] of the [Program], and look up each [Var] once. Then for
// each timestep set the sensors, call [Machine.Step] and get the actuators.
//
// A Program is immutable, and may be shared by any number of machines and goroutines. A Machine
// belongs to one goroutine at a time. A step allocates nothing unless it fails or warns.
package interp
