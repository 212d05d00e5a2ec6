// Package option lets a message name the option that it means, without knowing how the user gives it.
//
// A message holds a mark such as ‹weather› or ‹set NAME=NUMBER›. Marks survive wrapping, and serve in
// notes and fixes too. Each front end rewords them: as a flag, or as a key of a test file.
package option

import (
	"io"
	"strings"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

// The options. Those of a replay are the fields of sensors.Options with the like names.
const (
	At                = "‹at›"
	Bind              = "‹bind›"
	Data              = "‹data›"
	DateOrder         = "‹date-order›"
	DecimalMark       = "‹decimal-mark›"
	Dialect           = "‹dialect›"
	Elapsed           = "‹elapsed›"
	EnergyPlusVersion = "‹energyplus-version›"
	Equipment         = "‹equipment›"
	From              = "‹from›"
	Model             = "‹model›"
	Param             = "‹param›"
	Points            = "‹points›"
	Set               = "‹set›"
	Steps             = "‹steps›"
	Timestep          = "‹timestep›"
	To                = "‹to›"
	Unset             = "‹unset›"
	Verbose           = "‹verbose›"
	WarmupDays        = "‹warmup-days›"
	Weather           = "‹weather›"

	all = At + Bind + Data + DateOrder + DecimalMark + Dialect + Elapsed + EnergyPlusVersion + Equipment + From + Model + Param + Points + Set + Steps + Timestep +
		To + Unset + Verbose + WarmupDays + Weather
)

// With gives the mark of an option together with a value for it.
func With(option, value string) string {
	return strings.TrimSuffix(option, "›") + " " + value + "›"
}

// mark matches only the options, so that a user's own text between such quotes stays as it is.
var mark = pattern.Lazy(`‹(` + strings.NewReplacer("›‹", "|", "‹", "", "›", "").Replace(all) + `)(?: ([^‹›\n]*))?›`)

// Wording is how one front end speaks of options.
type Wording struct {
	// Spell gives an option as the user writes it. The value may be empty.
	Spell func(name, value string) string
	// Instead has, for an option that the front end lacks, what to say in place of a line that advises it.
	Instead map[string]string
}

// Flag spells an option for the command line.
func Flag(name, value string) string { return strings.TrimSpace("--" + name + " " + value) }

// Flags is the wording of the command line.
var Flags = Wording{Spell: Flag}

// Reword replaces the marks in a message.
func (w Wording) Reword(message string) string {
	if !strings.Contains(message, "‹") {
		return message
	}
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		for option, advice := range w.Instead {
			if strings.Contains(line, option) {
				line = line[:len(line)-len(strings.TrimLeft(line, " "))] + advice
			}
		}
		lines[i] = mark().ReplaceAllStringFunc(line, func(found string) string {
			parts := mark().FindStringSubmatch(found)
			return w.Spell(parts[1], parts[2])
		})
	}
	return strings.Join(lines, "\n")
}

// Writer rewords what is written to out. Each Write must hold whole marks.
func (w Wording) Writer(out io.Writer) io.Writer { return writer{w, out} }

type writer struct {
	wording Wording
	out     io.Writer
}

func (w writer) Write(text []byte) (int, error) {
	if _, err := w.out.Write([]byte(w.wording.Reword(string(text)))); err != nil {
		return 0, err
	}
	return len(text), nil
}
