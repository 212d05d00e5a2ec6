// Package debugger steps through a replay, forwards and backwards.
//
// A replay is deterministic, so the debugger never suspends a machine. To show a moment it replays
// from the nearest checkpoint, and copies the state as that moment passes.
package debugger

import (
	"context"
	"slices"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/replay"
	"github.com/erlrun/erlrun/sensors"
)

// position is a moment of the replay. Within a frame, tick 2n is just before its nth statement, and 2n+1 just after.
type position struct{ frame, tick int }

func (p position) isBefore(q position) bool {
	return p.frame < q.frame || p.frame == q.frame && p.tick < q.tick
}
func (p position) isAfterStatement() bool { return p.tick%2 == 1 }

// visitor sees each position of a frame as it passes.
type visitor func(at position, m *interp.Machine, e *interp.Event)

// edit is a variable that the user set. It is made again whenever the replay passes its position.
type edit struct {
	at       position
	variable interp.Var
	value    interp.Value
}

// history can bring a machine to the start of any frame.
type history struct {
	ctx     context.Context // of the command under way
	machine *interp.Machine
	player  *replay.Player
	feed    *sensors.Feed
	tape    *host.Tape

	interval    int
	checkpoints []*interp.State // before every interval'th frame
	next        int             // the frame that the machine is ready for; -1 if it must be restored first
	edits       []edit

	at    position
	visit visitor
}

func newHistory(m *interp.Machine, feed *sensors.Feed, stateSize int) *history {
	const minInterval = 256
	return &history{machine: m, player: replay.NewPlayer(m, feed.Inputs()), feed: feed, tape: host.NewTape(feed),
		interval: max(minInterval, stateSize/4), checkpoints: []*interp.State{m.Save()}}
}

// under gives the history, which from now on gives up when ctx ends.
func (h *history) under(ctx context.Context) *history {
	h.ctx = ctx
	return h
}

// seek makes the machine ready to play a frame.
func (h *history) seek(frame int) error {
	nearest := min(frame/h.interval, len(h.checkpoints)-1)
	if h.next > frame || h.next < nearest*h.interval {
		if err := h.machine.Restore(h.checkpoints[nearest]); err != nil {
			return err
		}
		h.next = nearest * h.interval
	}
	for h.next < frame {
		if err := h.play(nil); err != nil {
			return err
		}
	}
	return nil
}

// play plays the next frame, untraced unless there is a visitor or an edit to make.
func (h *history) play(visit visitor) error {
	if err := h.ctx.Err(); err != nil {
		return err
	}
	f, err := h.tape.Frame(h.next)
	if err != nil {
		return err
	}
	if h.next == len(h.checkpoints)*h.interval {
		h.checkpoints = append(h.checkpoints, h.machine.Save())
	}
	h.at = position{frame: h.next}
	h.visit = visit
	if visit != nil || slices.ContainsFunc(h.edits, func(e edit) bool { return e.at.frame == h.next }) {
		h.machine.SetTracer(h)
	} else {
		h.machine.SetTracer(nil)
	}
	if err := h.player.Play(f); err != nil {
		h.next = -1
		return err
	}
	h.next++
	return nil
}

func (h *history) Before(m *interp.Machine, e *interp.Event) { h.advance(m, e, 0) }
func (h *history) After(m *interp.Machine, e *interp.Event)  { h.advance(m, e, 1) }

// advance makes the edits of the present position, visits it, and moves on. parity is 0 before a statement and 1 after it.
func (h *history) advance(m *interp.Machine, e *interp.Event, parity int) {
	if h.at.tick%2 != parity { // a statement that failed may have had no After
		h.at.tick++
	}
	for _, change := range h.edits {
		if change.at == h.at {
			change.apply(m)
		}
	}
	if h.visit != nil {
		h.visit(h.at, m, e)
	}
	h.at.tick++
}

func (e edit) apply(m *interp.Machine) {
	if x, isNumber := e.value.Float(); isNumber {
		m.Set(e.variable, x)
	} else {
		m.SetNull(e.variable)
	}
}

// addEdit also drops the later edits and checkpoints, which the new value makes invalid.
func (h *history) addEdit(e edit) {
	h.edits = append(slices.DeleteFunc(h.edits, func(other edit) bool { return e.at.isBefore(other.at) }), e)
	h.checkpoints = h.checkpoints[:min(e.at.frame/h.interval+1, len(h.checkpoints))]
	h.next = -1
}
