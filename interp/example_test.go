package interp_test

import (
	"fmt"
	"log"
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

// Load, compile once, make a machine, look names up once; then set, step and get.
func Example() {
	m := must(model.Load("../examples/cosimulation/thermostat.idf"))
	program := must(interp.Compile(m, interp.Options{}))
	machine := program.NewMachine()
	room, heat := must(program.Lookup("T")), must(program.Lookup("Heat"))

	const step = 5 * time.Minute
	now := time.Date(2024, 1, 15, 5, 55, 0, 0, time.UTC)
	for _, celsius := range []float64{17, 18, 22} {
		machine.Set(room, celsius)
		if err := machine.Step(interp.ClockAt(now, step)); err != nil {
			log.Fatal(err)
		}
		if share, isSet := machine.Get(heat).Float(); isSet {
			fmt.Println(now.Format("15:04"), share)
		} else {
			fmt.Println(now.Format("15:04"), "released")
		}
		now = now.Add(step)
	}
	// Output:
	// 05:55 released
	// 06:00 0.5
	// 06:05 0
}

// A predictive controller tries several futures from one state.
func ExampleMachine_Save() {
	m := must(model.Parse("meter.erl", "SET total = total + power"))
	program := must(interp.Compile(m, interp.Options{}))
	machine, power, total := program.NewMachine(), must(program.Lookup("power")), must(program.Lookup("total"))
	machine.Set(total, 100)

	saved := machine.Save()
	for _, watts := range []float64{5, 7} {
		machine.Set(power, watts)
		if err := machine.Step(interp.ClockAt(time.Time{}, time.Hour)); err != nil {
			log.Fatal(err)
		}
		fmt.Println(machine.Get(total))
		if err := machine.Restore(saved); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// 105
	// 107
}

// These are the two functions for which IBM's reinforcement-learning testbed patches EnergyPlus.
func ExampleFunction() {
	observed := map[float64]float64{}
	options := interp.Options{Functions: []interp.Function{
		{Name: "@ExtCtrlObs", Operands: 2, Call: func(x []float64) (float64, error) { observed[x[0]] = x[1]; return 0, nil }},
		{Name: "@ExtCtrlAct", Operands: 2, Call: func(x []float64) (float64, error) { return observed[x[0]] - 4, nil }},
	}}
	m := must(model.Parse("agent.erl", "SET done = @ExtCtrlObs 1 25\nSET setpoint = @ExtCtrlAct 1 0"))
	program := must(interp.Compile(m, options))
	machine := program.NewMachine()
	if err := machine.Step(interp.ClockAt(time.Time{}, time.Hour)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(machine.Get(must(program.Lookup("setpoint"))))
	// Output: 21
}

// A parameter replaces the number in a line, and the model stays as it is.
func ExampleOptions_params() {
	m := must(model.Parse("gain.erl", "SET Kp = 0.1\nSET valve = Kp * 10"))
	for _, gain := range []float64{0.2, -0.5} {
		program := must(interp.Compile(m, interp.Options{Params: map[string]float64{"Kp": gain}}))
		machine := program.NewMachine()
		if err := machine.Step(interp.ClockAt(time.Time{}, time.Hour)); err != nil {
			log.Fatal(err)
		}
		fmt.Println(machine.Get(must(program.Lookup("valve"))))
	}
	// Output:
	// 2
	// -5
}
