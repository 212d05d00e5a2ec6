package console

import (
	"fmt"

	"go.uber.org/zap"

	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/model"
)

// shownOfEachCode keeps a generated model's hundred like lines from hiding everything else.
const shownOfEachCode = 10

// Warnings logs each place's first warning, and counts the rest.
type Warnings struct {
	Log *zap.Logger

	seen   map[place]int
	order  []place
	byCode map[string]int
	hidden int
}

type place struct {
	pos  model.Position
	code string
}

// Loaded logs a program's own warnings.
func (w *Warnings) Loaded(problems []*model.Error) {
	for _, p := range problems {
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
	if w.seen == nil {
		w.seen, w.byCode = map[place]int{}, map[string]int{}
	}
	at := place{p.Pos, p.Code}
	if w.seen[at]++; w.seen[at] > 1 {
		return
	}
	if w.byCode[p.Code]++; w.byCode[p.Code] > shownOfEachCode && !w.Log.Core().Enabled(zap.DebugLevel) {
		w.hidden++
		return
	}
	w.order = append(w.order, at)
	w.Log.Warn(whole.Error())
}

// Finish logs what was only counted.
func (w *Warnings) Finish() {
	for _, at := range w.order {
		if n := w.seen[at]; n > 1 {
			w.Log.Warn(fmt.Sprintf("%s: that warning came %s in all", at.pos, words.Count(n, "time")))
		}
	}
	if w.hidden > 0 {
		w.Log.Warn(fmt.Sprintf("%s like those above. --verbose shows them all", words.Count(w.hidden, "more warning")))
	}
}
