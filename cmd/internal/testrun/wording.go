package testrun

import (
	"errors"
	"fmt"
	"strings"

	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
)

// wording speaks of options as the keys of a test file.
var wording = option.Wording{Spell: spellKey}

var stepWording = option.Wording{Spell: spellKey, Instead: map[string]string{
	option.Weather: "A case of steps has no weather. Make it a case that replays a recording, with the key weather.",
}}

func spellKey(name, value string) string {
	variable, number, hasNumber := strings.Cut(value, "=")
	switch {
	case name == "verbose":
		return option.Flag(name, value)
	case hasNumber:
		return fmt.Sprintf("%s = { %s = %s }", name, variable, number)
	case (name == "set" || name == "param") && value != "":
		return name + "." + value
	case value != "":
		return fmt.Sprintf("%s = %q", name, value)
	}
	return `"` + name + `"`
}

// reword gives a result's messages as the author of a test file should read them.
func (r *Result) reword() {
	for _, messages := range [][]string{r.failures, r.notes} {
		for i, message := range messages {
			messages[i] = wording.Reword(message)
		}
	}
	var problems model.Errors
	if errors.As(r.Fault, &problems) {
		for _, p := range problems {
			p.Message, p.Fix = wording.Reword(p.Message), wording.Reword(p.Fix)
		}
	} else if r.Fault != nil {
		r.Fault = errors.New(wording.Reword(r.Fault.Error()))
	}
}
