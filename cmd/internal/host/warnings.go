package host

import (
	"fmt"

	"go.uber.org/zap"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// shownOfEachCode keeps a generated model's hundred like lines from hiding everything else.
const shownOfEachCode = 10

// Warnings logs each place's first warning, and counts the rest.
type Warnings struct {
	Log *zap.Logger

	all      []Warning
	index    map[place]int // into all
	byCode   map[string]int
	unlogged int
}

// Warning is the first warning of one kind at one place.
type Warning struct {
	Problem *model.Error
	Whole   error // the problem, with its timestep if it has one
	Times   int
	logged  bool
}

// All gives the warnings so far, logged or not.
func (w *Warnings) All() []Warning { return w.all }

type place struct {
	pos  model.Position
	code string
}

// Loaded logs a program's own warnings.
func (w *Warnings) Loaded(program *interp.Program) {
	if why := ems.Of(program).WhyNothingRuns(); why != "" {
		w.Log.Warn("nothing runs, because " + why)
	}
	for _, p := range program.Warnings() {
		if p.Code == "dialect" {
			w.Log.Info(fmt.Sprintf("note: %s: in %s: %s", p.Pos, p.Program, p.Message))
		} else {
			w.add(p, p)
		}
	}
}

// Running logs a machine's warning.
func (w *Warnings) Running(e *interp.RunError) { w.add(e.Problem, e) }

func (w *Warnings) add(p *model.Error, whole error) {
	if w.index == nil {
		w.index, w.byCode = map[place]int{}, map[string]int{}
	}
	at := place{p.Pos, p.Code}
	if i, seen := w.index[at]; seen {
		w.all[i].Times++
		return
	}
	w.index[at] = len(w.all)
	w.byCode[p.Code]++
	logged := w.byCode[p.Code] <= shownOfEachCode || w.Log.Core().Enabled(zap.DebugLevel)
	w.all = append(w.all, Warning{p, whole, 1, logged})
	if logged {
		w.Log.Warn(whole.Error())
	} else {
		w.unlogged++
	}
}

// Finish logs what was only counted.
func (w *Warnings) Finish() {
	for _, warning := range w.all {
		if warning.logged && warning.Times > 1 {
			w.Log.Warn(fmt.Sprintf("%s: that warning came %s in all", warning.Problem.Pos, words.Count(warning.Times, "time")))
		}
	}
	if w.unlogged > 0 {
		w.Log.Warn(fmt.Sprintf("%s like those above. --verbose shows them all", words.Count(w.unlogged, "more warning")))
	}
}
