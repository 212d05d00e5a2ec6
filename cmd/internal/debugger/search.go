package debugger

import (
	"errors"
	"io"
	"math"
	"slices"

	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// stop is a position, with what the user may ask about it.
type stop struct {
	position
	state   *interp.State
	event   interp.Event // its Statement is nil at the end of the replay
	hit     Hit
	isStart bool
	failure *interp.RunError
}

func capture(at position, m *interp.Machine, e *interp.Event) *stop {
	s := &stop{position: at, state: m.Save(), event: *e}
	// The machine reuses both of these.
	s.event.Calls = slices.Clone(e.Calls)
	s.event.Clock = nil
	return s
}

// search says which positions to stop at. It may keep what it saw last, to tell when something changes.
type search interface {
	// begin is called with the machine as it is before the frame.
	begin(frame int, m *interp.Machine)
	// wants reports whether a frame could hold a stop. Others run untraced.
	wants(f *sensors.Frame) bool
	matches(at position, m *interp.Machine, e *interp.Event) (Hit, bool)
}

// predicate is a search that looks only at the present position.
type predicate func(at position, e *interp.Event) bool

func (predicate) begin(int, *interp.Machine) {}
func (predicate) wants(*sensors.Frame) bool  { return true }

func (p predicate) matches(at position, _ *interp.Machine, e *interp.Event) (Hit, bool) {
	return Hit{}, p(at, e)
}

func isBeforeStatement(at position, _ *interp.Event) bool { return !at.isAfterStatement() }

// forward gives the first stop after a position: a match, a fatal error, or the end.
func (h *history) forward(from position, s search) (*stop, error) {
	if err := h.seek(from.frame); err != nil {
		return nil, err
	}
	s.begin(from.frame, h.machine)
	var found *stop
	visit := func(at position, m *interp.Machine, e *interp.Event) {
		if found != nil {
			return
		}
		hit, matches := s.matches(at, m, e)
		if matches && from.isBefore(at) {
			found = capture(at, m, e)
			found.hit = hit
		}
	}
	for {
		frame := h.next
		f, err := h.tape.Frame(frame)
		if err == nil && s.wants(f) {
			err = h.play(visit)
		} else if err == nil {
			err = h.play(nil)
		}
		var failure *interp.RunError
		switch {
		case found != nil:
			return found, nil
		case errors.Is(err, io.EOF):
			return &stop{position: position{frame: frame}, state: h.machine.Save()}, nil
		case errors.As(err, &failure):
			return h.stopAtFailure(frame, failure)
		case err != nil:
			return nil, err
		}
	}
}

// stopAtFailure stands just before the statement that fails, so that setting a variable can save it.
func (h *history) stopAtFailure(frame int, failure *interp.RunError) (*stop, error) {
	found := &stop{position: position{frame: frame}, state: h.machine.Save()}
	last, _, err := h.lastIn(frame, position{frame, math.MaxInt}, predicate(isBeforeStatement))
	if err == nil && last != nil {
		found, err = h.goTo(*last)
	}
	if err != nil {
		return nil, err
	}
	found.failure = failure
	return found, nil
}

func (h *history) goTo(target position) (*stop, error) {
	return h.forward(position{target.frame, -1}, predicate(func(at position, _ *interp.Event) bool { return !at.isBefore(target) }))
}

// backward gives the last match before a position, or nil.
func (h *history) backward(from position, s search) (*stop, error) {
	for first := from.frame / h.interval * h.interval; first >= 0; first -= h.interval {
		last, hit, err := h.lastIn(first, from, s)
		if err != nil {
			return nil, err
		}
		if last != nil {
			found, err := h.goTo(*last)
			if err == nil {
				found.hit = hit
			}
			return found, err
		}
		from = position{frame: first}
	}
	return nil, nil
}

// lastIn finds the last match from the start of a frame up to a position.
func (h *history) lastIn(first int, end position, s search) (last *position, hit Hit, err error) {
	if err := h.seek(first); err != nil {
		return nil, hit, err
	}
	s.begin(first, h.machine)
	visit := func(at position, m *interp.Machine, e *interp.Event) {
		why, matches := s.matches(at, m, e)
		if matches && at.isBefore(end) {
			last = &at
			hit = why
		}
	}
	for err == nil && (position{frame: h.next}).isBefore(end) {
		err = h.play(visit)
	}
	var failure *interp.RunError
	if errors.As(err, &failure) || errors.Is(err, io.EOF) {
		err = nil
	}
	return last, hit, err
}

// replayFrame plays one frame again, as far as it goes.
func (h *history) replayFrame(frame int, visit visitor) error {
	if err := h.seek(frame); err != nil {
		return err
	}
	var failure *interp.RunError
	if err := h.play(visit); !errors.As(err, &failure) {
		return err
	}
	return nil
}
