//nolint:revive // cgo needs a name for every parameter, used or not
package main

import "C"

import (
	"errors"
	"math"
	"unsafe"

	"github.com/erlrun/erlrun/cmd/internal/fmu"
)

// Each goName is fmi2Name, once fork.c has let the call through.
// Go's types stand for FMI's: int32 for fmi2Integer, fmi2Boolean and the enumerations, uint32 for
// fmi2ValueReference, and uintptr for size_t and for pointers that are not followed.
const (
	coSimulation       = 1 // of fmi2Type
	lastSuccessfulTime = 2 // of fmi2StatusKind
	terminated         = 3
)

var errNoDerivatives = errors.New("this FMU has no derivatives")

//export erlfmuFormat
func erlfmuFormat() C.int { return fmu.Format }

//export goInstantiate
func goInstantiate(name *C.char, kind int32, guid, location *C.char, functions unsafe.Pointer, visible, logging int32) uintptr {
	in := fmu.Instantiate(C.GoString(guid), C.GoString(location), kind == coSimulation, newLogger(C.GoString(name), functions))
	if in == nil {
		return 0
	}
	return newHandle(in)
}

//export goFreeInstance
func goFreeInstance(c uintptr) { release[fmu.Instance](c) }

// Errors and warnings are always logged, and there is nothing else to turn on.
//
//export goSetDebugLogging
func goSetDebugLogging(c uintptr, logging int32, n, categories uintptr) C.int {
	return call(c, "fmi2SetDebugLogging", func(*fmu.Instance) error { return nil })
}

//export goSetupExperiment
func goSetupExperiment(c uintptr, hasTolerance int32, tolerance, start float64, hasStop int32, stop float64) C.int {
	if hasStop == 0 {
		stop = math.Inf(1)
	}
	return call(c, "fmi2SetupExperiment", func(in *fmu.Instance) error { return in.SetupExperiment(start, stop) })
}

//export goEnterInitializationMode
func goEnterInitializationMode(c uintptr) C.int {
	return call(c, "fmi2EnterInitializationMode", (*fmu.Instance).EnterInitializationMode)
}

//export goExitInitializationMode
func goExitInitializationMode(c uintptr) C.int {
	return call(c, "fmi2ExitInitializationMode", (*fmu.Instance).ExitInitializationMode)
}

//export goTerminate
func goTerminate(c uintptr) C.int { return call(c, "fmi2Terminate", (*fmu.Instance).Terminate) }

//export goReset
func goReset(c uintptr) C.int { return call(c, "fmi2Reset", (*fmu.Instance).Reset) }

//export goDoStep
func goDoStep(c uintptr, t, h float64, noRollback int32) C.int {
	return call(c, "fmi2DoStep", func(in *fmu.Instance) error { return in.DoStep(t, h) })
}

//export goCancelStep
func goCancelStep(c uintptr) C.int {
	return refuse(c, "fmi2CancelStep", errors.New("no step is pending"))
}

//export goGetReal
func goGetReal(c uintptr, references *uint32, n uintptr, values *float64) C.int {
	return exchange(c, "fmi2GetReal", references, n, values, (*fmu.Instance).GetReal)
}

//export goSetReal
func goSetReal(c uintptr, references *uint32, n uintptr, values *float64) C.int {
	return exchange(c, "fmi2SetReal", references, n, values, (*fmu.Instance).SetReal)
}

//export goGetInteger
func goGetInteger(c uintptr, references *uint32, n uintptr, values *int32) C.int {
	return exchange(c, "fmi2GetInteger", references, n, values, (*fmu.Instance).GetInteger)
}

//export goSetInteger
func goSetInteger(c uintptr, references *uint32, n uintptr, values *int32) C.int {
	return exchange(c, "fmi2SetInteger", references, n, values, (*fmu.Instance).SetInteger)
}

//export goGetBoolean
func goGetBoolean(c uintptr, references *uint32, n uintptr, values *int32) C.int {
	return exchange(c, "fmi2GetBoolean", references, n, values, (*fmu.Instance).GetBoolean)
}

//export goSetBoolean
func goSetBoolean(c uintptr, references *uint32, n uintptr, values *int32) C.int {
	return exchange(c, "fmi2SetBoolean", references, n, values, absent[int32]("Boolean input"))
}

//export goGetString
func goGetString(c uintptr, references *uint32, n uintptr, values *uintptr) C.int {
	return exchange(c, "fmi2GetString", references, n, values, absent[uintptr]("String variable"))
}

//export goSetString
func goSetString(c uintptr, references *uint32, n uintptr, values *uintptr) C.int {
	return exchange(c, "fmi2SetString", references, n, values, absent[uintptr]("String variable"))
}

//export goGetDirectionalDerivative
func goGetDirectionalDerivative(c, unknowns, nUnknown, knowns, nKnown, seeds, values uintptr) C.int {
	return refuse(c, "fmi2GetDirectionalDerivative", errNoDerivatives)
}

//export goSetRealInputDerivatives
func goSetRealInputDerivatives(c, references, n, orders, values uintptr) C.int {
	return refuse(c, "fmi2SetRealInputDerivatives", errNoDerivatives)
}

//export goGetRealOutputDerivatives
func goGetRealOutputDerivatives(c, references, n, orders, values uintptr) C.int {
	return refuse(c, "fmi2GetRealOutputDerivatives", errNoDerivatives)
}

//export goGetRealStatus
func goGetRealStatus(c uintptr, kind int32, value *float64) C.int {
	if kind != lastSuccessfulTime {
		return refuse(c, "fmi2GetRealStatus", fmu.ErrNoSuchStatus)
	}
	return call(c, "fmi2GetRealStatus", func(in *fmu.Instance) error { return put(value, in.Time()) })
}

//export goGetBooleanStatus
func goGetBooleanStatus(c uintptr, kind int32, value *int32) C.int {
	if kind != terminated {
		return refuse(c, "fmi2GetBooleanStatus", fmu.ErrNoSuchStatus)
	}
	return call(c, "fmi2GetBooleanStatus", func(*fmu.Instance) error { return put(value, 0) })
}

//export goGetStatus
func goGetStatus(c uintptr, kind int32, value uintptr) C.int {
	return refuse(c, "fmi2GetStatus", fmu.ErrNoSuchStatus)
}

//export goGetIntegerStatus
func goGetIntegerStatus(c uintptr, kind int32, value uintptr) C.int {
	return refuse(c, "fmi2GetIntegerStatus", fmu.ErrNoSuchStatus)
}

//export goGetStringStatus
func goGetStringStatus(c uintptr, kind int32, value uintptr) C.int {
	return refuse(c, "fmi2GetStringStatus", fmu.ErrNoSuchStatus)
}
