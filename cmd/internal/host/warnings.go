package host

import (
	"fmt"
	"slices"

	"go.uber.org/zap"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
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
	unit := ems.Of(program)
	if why := unit.WhyNothingRuns(); why != "" {
		w.Log.Warn("nothing runs, because " + why)
	}
	for _, p := range unit.Warnings {
		w.add(p, p)
	}
	w.noteGrouping(*unit)
}

// noteGrouping logs the first line that the dialects group differently, or with --verbose every one.
// EnergyPlus groups a - b - c as arithmetic does, so such a line is no news unless the guide's rules were asked for.
func (w *Warnings) noteGrouping(unit ems.Unit) {
	isVerbose := w.Log.Core().Enabled(zap.DebugLevel)
	if !isVerbose && !unit.Guide {
		unit.Statements = slices.DeleteFunc(slices.Clone(unit.Statements), groupsAsUsual)
	}
	for note := range unit.Regrouped() {
		w.Log.Info(fmt.Sprintf("note: %s: in %s: %s", note.Pos, note.Program, note.Message))
		if !isVerbose {
			return
		}
	}
}

func groupsAsUsual(s ems.Statement) bool {
	isUsual := true
	s.Expr.Walk(func(e *syntax.Expr) {
		if _, found := Misgrouped(e); found {
			isUsual = false
		}
	})
	return isUsual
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
