package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSpellings(t *testing.T) {
	for expression, want := range map[string][]string{
		`"Fan Electricity Rate"`:                {"Fan Electricity Rate"},
		`format("{} Air Temperature", prefix)`:  {"Zone Air Temperature", "Space Air Temperature"},
		`format("Boiler {} Rate", names[fuel])`: {"Boiler {fuel} Rate"},
		`"Plant Connection " + LoopStr`:         {"Plant Connection {n}"},
		`format("Heat Pump {} COP", mode)`:      {"Heat Pump {} COP"},
		`format("{}Rate", start)`:               nil,
		`name`:                                  nil,
	} {
		assert.Equal(t, want, spellings(expression), expression)
	}
}
