package dap

import (
	"encoding/json"
	"errors"

	"github.com/google/go-dap"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
)

// initializeArguments has pointers, since what is left out counts from 1.
type initializeArguments struct {
	LinesStartAt1, ColumnsStartAt1 *bool
}

func (s *server) initialize(a *initializeArguments) (dap.Capabilities, error) {
	if a.LinesStartAt1 != nil && !*a.LinesStartAt1 {
		s.firstLine = 0
	}
	if a.ColumnsStartAt1 != nil && !*a.ColumnsStartAt1 {
		s.firstColumn = 0
	}
	s.then(func() { announce(s, "initialized", nothing{}) })
	return dap.Capabilities{
		SupportsConfigurationDoneRequest: true, SupportsStepBack: true, SupportsExceptionInfoRequest: true,
		SupportsConditionalBreakpoints: true, SupportsFunctionBreakpoints: true, SupportsDataBreakpoints: true,
		SupportsEvaluateForHovers: true, SupportsSetVariable: true, SupportsSetExpression: true,
	}, nil
}

func (s *server) launch(arguments *map[string]json.RawMessage) (nothing, error) {
	if s.session != nil {
		return nothing{}, errors.New("a model has been launched already")
	}
	session, err := s.launcher(s.ctx, *arguments, s)
	if err != nil {
		return nothing{}, err
	}
	s.session = session
	s.stopsOnEntry = string((*arguments)["stopOnEntry"]) == "true"
	s.isPlainRun = string((*arguments)["noDebug"]) == "true"
	s.then(s.placeWaitingBreakpoints)
	s.then(s.begin)
	return nothing{}, nil
}

func (s *server) configurationDone(*nothing) (nothing, error) {
	if !s.isConfigured {
		s.then(s.begin)
	}
	s.isConfigured = true
	return nothing{}, nil
}

// begin waits for both the launch and the breakpoints, which come in either order.
func (s *server) begin() {
	switch {
	case s.session == nil || !s.isConfigured:
	case s.stopsOnEntry && !s.isPlainRun:
		s.showStop("entry")
	default:
		s.start((*debugger.Session).Run)
	}
}

func (s *server) disconnect(*nothing) (nothing, error) {
	s.hasEnded = true
	return nothing{}, nil
}
