package main

/*
#include <stdint.h>
#include <stdlib.h>

#include "logger.h"

static const char anchor = 0;
static uintptr_t libraryAddress(void) { return (uintptr_t)&anchor; }

// Go's threads outlive every instance, so unloading must leave their code in place. On Linux the linker sees to that.
#if defined(_WIN32)
#include <windows.h>
__attribute__((constructor)) static void stayLoaded(void) {
	HMODULE self;
	GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, &anchor, &self);
}
#elif defined(__APPLE__)
#include <dlfcn.h>
__attribute__((constructor)) static void stayLoaded(void) {
	Dl_info self;
	if (dladdr(&anchor, &self)) dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}
#endif
*/
import "C"

import (
	"errors"
	"runtime/cgo"
	"unsafe"

	"github.com/erlrun/erlrun/cmd/internal/fmu"
)

var errNullPointer = errors.New("an argument is a null pointer")

func newLogger(instance string, functions unsafe.Pointer) fmu.Logger {
	callbacks := *(*C.Callbacks)(functions)
	return func(status fmu.Status, category, message string) {
		texts := [...]*C.char{C.CString(instance), C.CString(category), C.CString(message)}
		C.callLogger(callbacks, texts[0], C.int(status), texts[1], texts[2])
		for _, text := range texts {
			C.free(unsafe.Pointer(text))
		}
	}
}

// handle is an fmi2Component or fmi2FMUstate. It counts from the library's address, so that one FMU's
// means nothing to another, and it is never followed as a pointer.
type handle = uintptr

func newHandle[T fmu.Instance | fmu.State](value *T) handle {
	return handle(cgo.NewHandle(value)) + handle(C.libraryAddress())
}

// find gives nil for a handle that is null, freed or not ours.
func find[T fmu.Instance | fmu.State](h handle) *T {
	defer func() { _ = recover() }()
	return cgo.Handle(h - handle(C.libraryAddress())).Value().(*T)
}

func release[T fmu.Instance | fmu.State](h handle) {
	if find[T](h) != nil {
		cgo.Handle(h - handle(C.libraryAddress())).Delete()
	}
}

func call(component handle, function string, work func(*fmu.Instance) error) C.int {
	in := find[fmu.Instance](component)
	if in == nil {
		return C.int(fmu.Error) // and there is no logger to tell
	}
	return C.int(in.Call(function, func() error { return work(in) }))
}

// exchange is call for a function that gets or sets n values.
func exchange[T float64 | int32 | uintptr](component handle, function string, references *uint32, n uintptr, values *T, work func(*fmu.Instance, []uint32, []T) error) C.int {
	return call(component, function, func(in *fmu.Instance) error {
		if n > 0 && (references == nil || values == nil) {
			return errNullPointer
		}
		return work(in, unsafe.Slice(references, n), unsafe.Slice(values, n))
	})
}

func absent[T int32 | uintptr](what string) func(*fmu.Instance, []uint32, []T) error {
	return func(in *fmu.Instance, references []uint32, _ []T) error { return in.Absent(references, what) }
}

func refuse(component handle, function string, reason error) C.int {
	return call(component, function, func(*fmu.Instance) error { return reason })
}

func put[T float64 | int32 | uintptr](into *T, value T) error {
	if into == nil {
		return errNullPointer
	}
	*into = value
	return nil
}
