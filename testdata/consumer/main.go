// This program lives in a module of its own, so it can reach only what erlrun exports.
package main

import (
	"fmt"
	"log"
	"os"
	"time"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	program := must(interp.Compile(must(model.Load(os.Args[1])), interp.Options{}))
	machine, heat := program.NewMachine(), must(program.Lookup("Heat"))
	machine.Set(must(program.Lookup("T")), 18)
	step := func(hour int) interp.Value {
		if err := machine.Step(interp.ClockAt(time.Date(2024, 1, 15, hour, 0, 0, 0, time.UTC), time.Hour)); err != nil {
			log.Fatal(err)
		}
		return machine.Get(heat)
	}
	fmt.Print(step(8))
	if step(20).IsNull() {
		fmt.Println(" released")
	}
}
