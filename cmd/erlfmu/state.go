package main

import "C"

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/erlrun/erlrun/cmd/internal/fmu"
)

func withState(c handle, function string, state handle, work func(*fmu.Instance, *fmu.State) error) C.int {
	return call(c, function, func(in *fmu.Instance) error {
		if s := find[fmu.State](state); s != nil {
			return work(in, s)
		}
		return errors.New("the state has been freed, or is not one of this FMU's")
	})
}

//export goGetFMUstate
func goGetFMUstate(c uintptr, state *uintptr) C.int {
	return call(c, "fmi2GetFMUstate", func(in *fmu.Instance) error {
		if state == nil {
			return errNullPointer
		}
		if earlier := find[fmu.State](*state); earlier != nil { // FMI has it overwritten
			*earlier = *in.Save()
			return nil
		}
		return put(state, newHandle(in.Save()))
	})
}

//export goSetFMUstate
func goSetFMUstate(c, state uintptr) C.int {
	return withState(c, "fmi2SetFMUstate", state, (*fmu.Instance).Restore)
}

//export goFreeFMUstate
func goFreeFMUstate(c uintptr, state *uintptr) C.int {
	return call(c, "fmi2FreeFMUstate", func(*fmu.Instance) error {
		if state != nil {
			release[fmu.State](*state)
			*state = 0
		}
		return nil
	})
}

//export goSerializedFMUstateSize
func goSerializedFMUstateSize(c, state uintptr, size *uintptr) C.int {
	return withState(c, "fmi2SerializedFMUstateSize", state, func(_ *fmu.Instance, s *fmu.State) error {
		data, err := s.Serialize()
		return errors.Join(err, put(size, uintptr(len(data))))
	})
}

//export goSerializeFMUstate
func goSerializeFMUstate(c, state uintptr, buffer *byte, size uintptr) C.int {
	return withState(c, "fmi2SerializeFMUstate", state, func(_ *fmu.Instance, s *fmu.State) error {
		data, err := s.Serialize()
		if buffer == nil || size < uintptr(len(data)) {
			return fmt.Errorf("the state needs a buffer of %d bytes", len(data))
		}
		copy(unsafe.Slice(buffer, size), data)
		return err
	})
}

//export goDeSerializeFMUstate
func goDeSerializeFMUstate(c uintptr, buffer *byte, size uintptr, state *uintptr) C.int {
	return call(c, "fmi2DeSerializeFMUstate", func(in *fmu.Instance) error {
		if buffer == nil || state == nil {
			return errNullPointer
		}
		s, err := in.Deserialize(unsafe.Slice(buffer, size))
		if err != nil {
			return err
		}
		return put(state, newHandle(s))
	})
}
