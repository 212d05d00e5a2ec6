// Command erlfmu is the library that erlrun fmu packs into every FMU. It needs a C compiler:
//
//	go build -buildmode=c-shared -o liberlfmu.so ./cmd/erlfmu
//
// It only converts between C and package fmu. Without cgo it is empty.
package main

func main() {}
