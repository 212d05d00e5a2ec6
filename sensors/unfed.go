package sensors

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors/internal/recording"
)

// checkAllAreFed refuses a replay in which a declared input would be a silent 0, and warns of the
// other inputs that nothing feeds.
func (b *binder) checkAllAreFed() error {
	var unfed, bare []interp.Variable
	var external []string
	for _, v := range b.open() {
		switch {
		case !v.Read || v.Kind == interp.Index || v.Kind == interp.Local:
		case v.Kind == interp.External:
			external = append(external, v.Name)
		case v.Bare:
			bare = append(bare, v)
		default:
			unfed = append(unfed, v)
		}
	}
	if len(unfed) > 0 {
		return &words.LongError{Brief: b.explainUnfed(unfed, mostUnfedShown), Whole: func() string { return b.explainUnfed(unfed, len(unfed)) }}
	}
	if len(bare) > 0 && b.source.kind != isTimeline {
		b.warn(fmt.Sprintf("no column is named after %s, which nothing sets either.\n%s", words.List(namesOf(bare)), b.starterFile(bare)))
	}
	if len(external) > 0 {
		b.warn(fmt.Sprintf("nothing feeds %s of the ExternalInterface. As in EnergyPlus with no partner, each is 0 whatever its initial value. Use "+option.Set+", "+option.Bind+" or a column.", words.List(external)))
	}
	for _, flag := range []interp.Var{builtin.SunIsUp, builtin.IsRaining} {
		if v := b.variables[flag]; v.Read && !b.fed[flag] && b.site.file == nil && b.source.kind != isCallLog {
			b.warn(fmt.Sprintf("a program reads %s, which stays 0 without "+option.Weather+", "+option.Bind+" or "+option.Set+".", v.Name))
		}
	}
	return nil
}

func namesOf(variables []interp.Variable) []string {
	var names []string
	for _, v := range variables {
		names = append(names, v.Name)
	}
	return names
}

const mostUnfedShown = 12

func (b *binder) explainUnfed(all []interp.Variable, shown int) string {
	unfed := all[:min(len(all), shown)]
	lines := []string{"the programs read these inputs, and nothing feeds them:"}
	var sensors, internal, fromWeather []interp.Variable
	for _, v := range unfed {
		line := fmt.Sprintf("  %s: %s (%s)", v.Pos, v.Name, strings.TrimPrefix(v.Key+": "+v.Type, ": "))
		if strings.EqualFold(v.Type, "Schedule Value") {
			line += " The model has no such schedule."
			if len(lines) <= mostUnfedShown { // each hint searches all of the schedules
				line = strings.TrimRight(line+" "+words.DidYouMean(v.Key, b.site.schedules.Names()), " ")
			}
		}
		if slices.ContainsFunc(b.source.tooRare, func(c recording.Column) bool { return strings.EqualFold(c.Variable, v.Type) }) {
			line += " It is reported only monthly or less often."
		}
		_, isWeather, err := b.site.designs.SensorOf(v.Key, v.Type)
		if err != nil {
			line += " " + err.Error() + "."
		}
		lines = append(lines, line)
		if v.Kind == interp.Internal {
			internal = append(internal, v)
		} else {
			sensors = append(sensors, v)
		}
		if isWeather {
			fromWeather = append(fromWeather, v)
		}
	}
	if len(all) > shown {
		lines = append(lines, fmt.Sprintf("  ... and %d more. %s shows them all, here and below.", len(all)-shown, option.Verbose))
	}
	text := strings.Join(lines, "\n")
	if len(fromWeather) > 0 {
		text += fmt.Sprintf("\n\nA weather file ("+option.Weather+") would feed %s.", words.List(namesOf(fromWeather)))
	}
	switch b.source.kind {
	case isTimeline:
		return text + "\n\nGive a recording with " + option.Data + ", or constants with " + option.With(option.Set, "NAME=NUMBER") + "."
	case isCallLog:
		return text + "\n\nThe call log has no column for them. Give constants with " + option.With(option.Set, "NAME=NUMBER") + ", or record it again:\n  " + b.recordAgain()
	case isOutput:
		if len(sensors) > 0 {
			text += "\n\nTo have EnergyPlus report the sensors, paste this into the model and simulate again:\n\n" + b.outputObjects(sensors)
		}
		if len(internal) > 0 {
			text += fmt.Sprintf("\n\nEnergyPlus's outputs hold no internal variables. Give %s with "+option.With(option.Set, "NAME=NUMBER")+", or in a "+option.Bind+" file.", words.List(namesOf(internal)))
		}
	}
	return text + "\n\n" + b.starterFile(unfed)
}

func (b *binder) outputObjects(sensors []interp.Variable) string {
	var objects []string
	isListed := map[string]bool{}
	for _, v := range sensors {
		frequency := "Timestep"
		if b.isOfSystem(v.Key, v.Type) {
			frequency = "Detailed"
		}
		object := fmt.Sprintf("Output:Variable,%s,%s,%s;", v.Key, v.Type, frequency)
		if timing.IsMeter(v.Type) {
			object = fmt.Sprintf("Output:Meter,%s,Timestep;", v.Type)
		} else if v.Key == "" || strings.ContainsAny(v.Key, `()[]{}*+?|^$\`) { // EnergyPlus would read such a key as a pattern
			object = fmt.Sprintf("Output:Variable,*,%s,%s;", v.Type, frequency)
		}
		if !isListed[object] {
			objects, isListed[object] = append(objects, object), true
		}
	}
	return strings.Join(objects, "\n")
}

var bareKey = pattern.Lazy(`^[A-Za-z0-9_]+$`)

// maxStarterLines keeps a starter file readable. The next run lists the rest.
const maxStarterLines = 1000

// starterFile gives a binding file with the likeliest column of each variable filled in.
func (b *binder) starterFile(unfed []interp.Variable) string {
	text := "To say which column or constant each one is, check these guesses, save them as bind.toml and add " + option.With(option.Bind, "bind.toml") + ":\n\n[sensors]"
	if b.options.Bind != "" {
		text = "Check these guesses, and add them to " + b.options.Bind + ":\n\n[sensors]"
	}
	var entries strings.Builder
	for i, column := range b.guessColumns(unfed[:min(len(unfed), maxStarterLines)]) {
		v, key := unfed[i], unfed[i].Name
		if !bareKey().MatchString(key) {
			key = strconv.Quote(key)
		}
		switch {
		case column >= 0:
			fmt.Fprintf(&entries, "\n%s = { column = %s }", key, strconv.Quote(b.columns.shortestName(column)))
		case v.Kind == interp.Internal:
			fmt.Fprintf(&entries, "\n# %s = { constant = 0 }", key)
		default:
			fmt.Fprintf(&entries, "\n# %s = { column = \"\" }", key)
		}
	}
	return text + entries.String() + "\n# The columns: " + b.columns.list()
}
