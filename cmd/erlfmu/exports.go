//nolint:revive // cgo needs a name for every parameter, used or not
package main

import "C"

import (
	"errors"
	"math"
	"unsafe"

	"github.com/erlrun/erlrun/cmd/internal/fmu"
)

// Go's types stand for FMI's: int32 for fmi2Integer, fmi2Boolean and the enumerations, uint32 for
// fmi2ValueReference, and uintptr for size_t and for pointers that are not followed.
const (
	coSimulation       = 1 // of fmi2Type
	lastSuccessfulTime = 2 // of fmi2StatusKind
	terminated         = 3
)

var (
	typesPlatform, fmiVersion = C.CString("default"), C.CString("2.0")

	errNoDerivatives = errors.New("this FMU has no derivatives")
)

//export erlfmuFormat
func erlfmuFormat() C.int { return fmu.Format }

//export fmi2GetTypesPlatform
func fmi2GetTypesPlatform() *C.char { return typesPlatform }

//export fmi2GetVersion
func fmi2GetVersion() *C.char { return fmiVersion }

//export fmi2Instantiate
func fmi2Instantiate(name *C.char, kind int32, guid, location *C.char, functions unsafe.Pointer, visible, logging int32) uintptr {
	in := fmu.Instantiate(C.GoString(guid), C.GoString(location), kind == coSimulation, newLogger(C.GoString(name), functions))
	if in == nil {
		return 0
	}
	return newHandle(in)
}

//export fmi2FreeInstance
func fmi2FreeInstance(c uintptr) { release[fmu.Instance](c) }

// Errors and warnings are always logged, and there is nothing else to turn on.
//
//export fmi2SetDebugLogging
func fmi2SetDebugLogging(c uintptr, logging int32, n, categories uintptr) C.int {
	return call(c, "fmi2SetDebugLogging", func(*fmu.Instance) error { return nil })
}

//export fmi2SetupExperiment
func fmi2SetupExperiment(c uintptr, hasTolerance int32, tolerance, start float64, hasStop int32, stop float64) C.int {
	if hasStop == 0 {
		stop = math.Inf(1)
	}
	return call(c, "fmi2SetupExperiment", func(in *fmu.Instance) error { return in.SetupExperiment(start, stop) })
}

//export fmi2EnterInitializationMode
func fmi2EnterInitializationMode(c uintptr) C.int {
	return call(c, "fmi2EnterInitializationMode", (*fmu.Instance).EnterInitializationMode)
}

//export fmi2ExitInitializationMode
func fmi2ExitInitializationMode(c uintptr) C.int {
	return call(c, "fmi2ExitInitializationMode", (*fmu.Instance).ExitInitializationMode)
}

//export fmi2Terminate
func fmi2Terminate(c uintptr) C.int { return call(c, "fmi2Terminate", (*fmu.Instance).Terminate) }

//export fmi2Reset
func fmi2Reset(c uintptr) C.int { return call(c, "fmi2Reset", (*fmu.Instance).Reset) }

//export fmi2DoStep
func fmi2DoStep(c uintptr, t, h float64, noRollback int32) C.int {
	return call(c, "fmi2DoStep", func(in *fmu.Instance) error { return in.DoStep(t, h) })
}

//export fmi2CancelStep
func fmi2CancelStep(c uintptr) C.int {
	return refuse(c, "fmi2CancelStep", errors.New("no step is pending"))
}

//export fmi2GetReal
func fmi2GetReal(c uintptr, references *uint32, n uintptr, values *float64) C.int {
	return exchange(c, "fmi2GetReal", references, n, values, (*fmu.Instance).GetReal)
}

//export fmi2SetReal
func fmi2SetReal(c uintptr, references *uint32, n uintptr, values *float64) C.int {
	return exchange(c, "fmi2SetReal", references, n, values, (*fmu.Instance).SetReal)
}

//export fmi2GetInteger
func fmi2GetInteger(c uintptr, references *uint32, n uintptr, values *int32) C.int {
	return exchange(c, "fmi2GetInteger", references, n, values, (*fmu.Instance).GetInteger)
}

//export fmi2SetInteger
func fmi2SetInteger(c uintptr, references *uint32, n uintptr, values *int32) C.int {
	return exchange(c, "fmi2SetInteger", references, n, values, (*fmu.Instance).SetInteger)
}

//export fmi2GetBoolean
func fmi2GetBoolean(c uintptr, references *uint32, n uintptr, values *int32) C.int {
	return exchange(c, "fmi2GetBoolean", references, n, values, (*fmu.Instance).GetBoolean)
}

//export fmi2SetBoolean
func fmi2SetBoolean(c uintptr, references *uint32, n uintptr, values *int32) C.int {
	return exchange(c, "fmi2SetBoolean", references, n, values, absent[int32]("Boolean input"))
}

//export fmi2GetString
func fmi2GetString(c uintptr, references *uint32, n uintptr, values *uintptr) C.int {
	return exchange(c, "fmi2GetString", references, n, values, absent[uintptr]("String variable"))
}

//export fmi2SetString
func fmi2SetString(c uintptr, references *uint32, n uintptr, values *uintptr) C.int {
	return exchange(c, "fmi2SetString", references, n, values, absent[uintptr]("String variable"))
}

//export fmi2GetDirectionalDerivative
func fmi2GetDirectionalDerivative(c, unknowns, nUnknown, knowns, nKnown, seeds, values uintptr) C.int {
	return refuse(c, "fmi2GetDirectionalDerivative", errNoDerivatives)
}

//export fmi2SetRealInputDerivatives
func fmi2SetRealInputDerivatives(c, references, n, orders, values uintptr) C.int {
	return refuse(c, "fmi2SetRealInputDerivatives", errNoDerivatives)
}

//export fmi2GetRealOutputDerivatives
func fmi2GetRealOutputDerivatives(c, references, n, orders, values uintptr) C.int {
	return refuse(c, "fmi2GetRealOutputDerivatives", errNoDerivatives)
}

//export fmi2GetRealStatus
func fmi2GetRealStatus(c uintptr, kind int32, value *float64) C.int {
	if kind != lastSuccessfulTime {
		return refuse(c, "fmi2GetRealStatus", fmu.ErrNoSuchStatus)
	}
	return call(c, "fmi2GetRealStatus", func(in *fmu.Instance) error { return put(value, in.Time()) })
}

//export fmi2GetBooleanStatus
func fmi2GetBooleanStatus(c uintptr, kind int32, value *int32) C.int {
	if kind != terminated {
		return refuse(c, "fmi2GetBooleanStatus", fmu.ErrNoSuchStatus)
	}
	return call(c, "fmi2GetBooleanStatus", func(*fmu.Instance) error { return put(value, 0) })
}

//export fmi2GetStatus
func fmi2GetStatus(c uintptr, kind int32, value uintptr) C.int {
	return refuse(c, "fmi2GetStatus", fmu.ErrNoSuchStatus)
}

//export fmi2GetIntegerStatus
func fmi2GetIntegerStatus(c uintptr, kind int32, value uintptr) C.int {
	return refuse(c, "fmi2GetIntegerStatus", fmu.ErrNoSuchStatus)
}

//export fmi2GetStringStatus
func fmi2GetStringStatus(c uintptr, kind int32, value uintptr) C.int {
	return refuse(c, "fmi2GetStringStatus", fmu.ErrNoSuchStatus)
}
