package debugger

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/interp"
	"github.com/erlrun/erlrun/sensors"
)

// ErrPaused stops a move forwards where it has got to, if it is the cause that ends its context.
// Any other end leaves the session where it was.
var ErrPaused = errors.New("paused")

func (s *Session) forward(ctx context.Context, from position, until search) error {
	h := s.history.under(ctx)
	at, err := h.forward(from, until)
	if errors.Is(err, context.Canceled) && errors.Is(context.Cause(ctx), ErrPaused) && h.next > s.here.frame {
		at, err = h.under(context.WithoutCancel(ctx)).goTo(position{frame: h.next})
	}
	return s.moveTo(at, err)
}

// Step runs n statements, going into each RUN.
func (s *Session) Step(ctx context.Context, n int) error {
	return s.step(ctx, n, func(*interp.Event) bool { return true })
}

// Next runs n statements, and the whole of each RUN unless a breakpoint is in it.
func (s *Session) Next(ctx context.Context, n int) error {
	depth := len(s.here.event.Calls)
	return s.step(ctx, n, func(e *interp.Event) bool { return len(e.Calls) <= depth })
}

// Finish runs to the end of the present subroutine or program, or to a breakpoint.
func (s *Session) Finish(ctx context.Context) error {
	depth := len(s.here.event.Calls)
	return s.step(ctx, 1, func(e *interp.Event) bool {
		routine := s.Unit.Routines[s.Unit.Statements[e.Statement.Index].Routine]
		return len(e.Calls) < depth || len(e.Calls) == 0 && routine.Statements[0].Index == e.Statement.Index
	})
}

func (s *Session) step(ctx context.Context, n int, counts func(*interp.Event) bool) error {
	return s.forward(ctx, s.here.position, &stepSearch{breakpointSearch{s, s.breakpoints}, n, counts})
}

// stepSearch counts statements down, and heeds the breakpoints in those that it passes over.
type stepSearch struct {
	breakpointSearch
	left   int
	counts func(*interp.Event) bool
}

func (*stepSearch) wants(*sensors.Frame) bool { return true }

func (s *stepSearch) matches(at position, m *interp.Machine, e *interp.Event) (Hit, bool) {
	hit, isHit := s.breakpointSearch.matches(at, m, e)
	if !s.counts(e) {
		return hit, isHit
	}
	if s.here.isBefore(at) && !at.isAfterStatement() {
		s.left--
	}
	return Hit{}, s.left == 0
}

// Continue runs to a breakpoint, a fatal error or the end.
func (s *Session) Continue(ctx context.Context) error {
	return s.forward(ctx, s.here.position, breakpointSearch{s, s.breakpoints})
}

// Run is Continue from before the first statement, which may itself have a breakpoint.
func (s *Session) Run(ctx context.Context) error {
	return s.forward(ctx, position{tick: -1}, breakpointSearch{s, s.breakpoints})
}

// Back goes back n statements.
func (s *Session) Back(ctx context.Context, n int) (err error) {
	at := s.here
	for ; n > 0 && err == nil && at != nil; n-- {
		at, err = s.history.under(ctx).backward(at.position, predicate(isBeforeStatement))
	}
	return s.moveToOrStart(at, err)
}

// Rewind goes back to a breakpoint, or the start.
func (s *Session) Rewind(ctx context.Context) error {
	h := s.history.under(ctx)
	if len(s.breakpoints) == 0 {
		return s.moveToOrStart(nil, nil)
	}
	return s.moveToOrStart(h.backward(s.here.position, breakpointSearch{s, s.breakpoints}))
}

func (s *Session) moveToOrStart(at *stop, err error) error {
	if at != nil || err != nil {
		return s.moveTo(at, err)
	}
	at, err = s.history.goTo(position{})
	if err == nil {
		at.isStart = true
	}
	return s.moveTo(at, err)
}

// GoTo goes to the timestep whose row of results has this stamp, earlier or later.
func (s *Session) GoTo(ctx context.Context, stamp string) error {
	moment, err := period.Parse(strings.Trim(stamp, `"`))
	if err != nil {
		return err
	}
	h, target := s.history.under(ctx), &Breakpoint{moment: moment}
	for i := 0; ; i++ {
		f, err := h.tape.Frame(i)
		if errors.Is(err, io.EOF) {
			return errors.New("the replay ends before " + stamp)
		} else if err != nil {
			return err
		}
		if !target.isReached(f) {
			continue
		}
		// Search from no later than the last checkpoint, so as to stop at any fatal error on the way.
		first := min(i, (len(h.checkpoints)-1)*h.interval)
		at, err := h.forward(position{first, -1}, breakpointSearch{s, []*Breakpoint{target}})
		if err == nil {
			at.hit = Hit{}
		}
		return s.moveTo(at, err)
	}
}
