package dap

import (
	"errors"
	"maps"
	"slices"

	"github.com/google/go-dap"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
)

// breakpoint is one of the editor's. It may be set before there is a session to place it in.
type breakpoint struct {
	shown  dap.Breakpoint
	place  func(*debugger.Session) (*debugger.Breakpoint, error)
	placed *debugger.Breakpoint
}

type breakpointsBody struct {
	Breakpoints []dap.Breakpoint `json:"breakpoints"`
}

func (s *server) setLineBreakpoints(a *dap.SetBreakpointsArguments) (breakpointsBody, error) {
	var group []*breakpoint
	for _, b := range a.Breakpoints {
		group = append(group, &breakpoint{shown: dap.Breakpoint{Line: b.Line}, place: func(session *debugger.Session) (*debugger.Breakpoint, error) {
			return session.BreakAtLine(a.Source.Path, b.Line+1-s.firstLine, b.Condition)
		}})
	}
	return s.replace("file "+a.Source.Path, group), nil
}

// setNamedBreakpoints takes whatever the prompt's break does: a program, a time or a condition.
func (s *server) setNamedBreakpoints(a *dap.SetFunctionBreakpointsArguments) (breakpointsBody, error) {
	var group []*breakpoint
	for _, b := range a.Breakpoints {
		if b.Condition != "" {
			b.Name += " if " + b.Condition
		}
		group = append(group, &breakpoint{place: func(session *debugger.Session) (*debugger.Breakpoint, error) { return session.Break(b.Name) }})
	}
	return s.replace("named", group), nil
}

func (s *server) setDataBreakpoints(a *dap.SetDataBreakpointsArguments) (breakpointsBody, error) {
	var group []*breakpoint
	for _, b := range a.Breakpoints {
		group = append(group, &breakpoint{place: func(session *debugger.Session) (*debugger.Breakpoint, error) {
			return session.Watch("", b.DataId, b.Condition)
		}})
	}
	return s.replace("data", group), nil
}

func (s *server) dataBreakpointInfo(a *dap.DataBreakpointInfoArguments) (dap.DataBreakpointInfoResponseBody, error) {
	program := s.programOf(a.FrameId)
	if c, err := s.container(a.VariablesReference); err == nil {
		program = c.program
	}
	v, err := s.session.Variable(program, a.Name)
	if err != nil {
		return dap.DataBreakpointInfoResponseBody{Description: err.Error()}, nil //nolint:nilerr // the protocol's way to say so
	}
	return dap.DataBreakpointInfoResponseBody{DataId: v.UniqueName, Description: v.UniqueName, AccessTypes: []dap.DataBreakpointAccessType{"write"}, CanPersist: true}, nil
}

func (s *server) replace(name string, group []*breakpoint) breakpointsBody {
	for _, old := range s.groups[name] {
		if old.placed != nil {
			s.session.Delete(func(b *debugger.Breakpoint) bool { return b == old.placed })
		}
	}
	s.groups[name] = group
	body := breakpointsBody{Breakpoints: []dap.Breakpoint{}}
	for _, b := range group {
		s.lastID++
		b.shown.Id = s.lastID
		s.place(b)
		body.Breakpoints = append(body.Breakpoints, b.shown)
	}
	return body
}

func (s *server) place(b *breakpoint) {
	err := errors.New("the model is not being debugged")
	if s.session != nil && !s.isPlainRun {
		b.placed, err = b.place(s.session)
	}
	b.shown.Verified, b.shown.Message = err == nil, ""
	if err != nil {
		b.shown.Message = err.Error()
	} else if len(b.placed.Statements) > 0 {
		b.shown.Line = s.session.Unit.Statements[b.placed.Statements[0]].Pos.Line - 1 + s.firstLine
	}
}

func (s *server) all() []*breakpoint { return slices.Concat(slices.Collect(maps.Values(s.groups))...) }

func (s *server) placeWaitingBreakpoints() {
	for _, b := range s.all() {
		s.place(b)
		announce(s, "breakpoint", dap.BreakpointEventBody{Reason: "changed", Breakpoint: b.shown})
	}
}

// idsOf gives none for a breakpoint that was typed in the console.
func (s *server) idsOf(placed *debugger.Breakpoint) (ids []int) {
	for _, b := range s.all() {
		if b.placed == placed {
			ids = append(ids, b.shown.Id)
		}
	}
	return ids
}
