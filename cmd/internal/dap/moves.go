package dap

import (
	"context"
	"errors"
	"fmt"

	"github.com/google/go-dap"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
)

// theThread is the only one.
const theThread = 1

type way func(*debugger.Session, context.Context) error

func once(how func(*debugger.Session, context.Context, int) error) way {
	return func(s *debugger.Session, ctx context.Context) error { return how(s, ctx, 1) }
}

// move is under way in a goroutine of its own, which has the session until it is done.
type move struct {
	way    way
	from   debugger.Stop
	cancel context.CancelCauseFunc
	done   chan error
	reason string // for the stop, unless it has one of its own
}

// result never gives anything if there is no move.
func (m *move) result() <-chan error {
	if m == nil {
		return nil
	}
	return m.done
}

func moveHandler(how way) handler {
	return handle(func(s *server, _ *nothing) (dap.ContinueResponseBody, error) {
		s.then(func() { s.start(how) })
		return dap.ContinueResponseBody{AllThreadsContinued: true}, nil
	})
}

func (s *server) start(how way) {
	s.abandon()
	ctx, cancel := context.WithCancelCause(s.ctx)
	m := &move{way: how, from: s.session.Here(), cancel: cancel, done: make(chan error, 1), reason: "step"}
	s.moving = m
	go func() {
		defer cancel(nil)
		m.done <- guarded(func() error { return how(s.session, ctx) })
	}()
}

func (m *move) interrupt() error {
	m.cancel(context.Canceled)
	return <-m.done
}

func (s *server) abandon() {
	if s.moving != nil {
		_ = s.moving.interrupt() // no one is left to tell
		s.moving = nil
	}
}

// holdMove takes the session back for a request. The move is then made again, and so heeds any new breakpoints.
func (s *server) holdMove() {
	m := s.moving
	if m == nil {
		return
	}
	if err := m.interrupt(); !errors.Is(err, context.Canceled) || m.reason == "pause" {
		s.arrive(err)
		return
	}
	s.moving = nil
	s.then(func() { s.start(m.way) })
}

func (s *server) pause(*nothing) (nothing, error) {
	if s.moving != nil {
		s.moving.reason = "pause"
		s.moving.cancel(debugger.ErrPaused)
	}
	return nothing{}, nil
}

func (s *server) threads(*nothing) (dap.ThreadsResponseBody, error) {
	return dap.ThreadsResponseBody{Threads: []dap.Thread{{Id: theThread, Name: "Erl"}}}, nil
}

// arrive tells the editor how a move ended.
func (s *server) arrive(err error) {
	m, here := s.moving, s.session.Here()
	s.moving = nil
	switch {
	case errors.Is(err, context.Canceled): // it has not moved, and the last stop's reason is stale
		announce(s, "stopped", dap.StoppedEventBody{Reason: "pause", Description: here.When, ThreadId: theThread, AllThreadsStopped: true})
	case err != nil:
		fmt.Fprintf(s, "error: %v\n", err)
		s.showStop("exception")
	case here.Failure != nil && (s.isPlainRun || m.from.Failure != nil): // nothing goes past a fatal error
		fmt.Fprintf(s, "The run stops here: %v\n", here.Failure)
		s.end(1)
	case len(here.Stack) == 0 && here.Failure == nil:
		fmt.Fprintln(s, "The replay has ended.")
		s.end(0)
	default:
		s.showStop(m.reason)
	}
}

func (s *server) end(exitCode int) {
	announce(s, "exited", dap.ExitedEventBody{ExitCode: exitCode})
	announce(s, "terminated", nothing{})
}

func (s *server) showStop(reason string) {
	here := s.session.Here()
	body := dap.StoppedEventBody{Reason: reason, Description: here.When, ThreadId: theThread, AllThreadsStopped: true}
	switch {
	case here.Failure != nil:
		body.Reason, body.Text = "exception", here.Failure.Problem.Message
	case here.Hit.Breakpoint != nil:
		body.Reason, body.HitBreakpointIds = "breakpoint", s.idsOf(here.Hit.Breakpoint)
		if here.Hit.Change != "" {
			body.Reason, body.Text = "data breakpoint", here.Hit.Breakpoint.Description+" "+here.Hit.Change
			fmt.Fprintf(s, "%s: %s\n", here.When, body.Text)
		}
	case here.IsStart:
		body.Reason = "entry"
	}
	announce(s, "stopped", body)
}

func (s *server) exceptionInfo(*nothing) (dap.ExceptionInfoResponseBody, error) {
	failure := s.session.Here().Failure
	if failure == nil {
		return dap.ExceptionInfoResponseBody{}, errors.New("the run has not stopped at a fatal error")
	}
	description := wording.Reword(failure.Problem.Message + ".\n" + failure.Problem.Fix)
	return dap.ExceptionInfoResponseBody{ExceptionId: failure.Problem.Code, Description: description, BreakMode: "always"}, nil
}
