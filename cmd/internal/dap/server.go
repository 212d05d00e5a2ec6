// Package dap is the debugger's face for editors, which speak the Debug Adapter Protocol.
package dap

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/google/go-dap"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
	"github.com/erlrun/erlrun/internal/words/option"
)

// Launcher starts a session from a launch request's arguments. What it writes to log goes to the debug console.
type Launcher func(ctx context.Context, arguments map[string]json.RawMessage, log io.Writer) (*debugger.Session, error)

// wording speaks of options as the keys of a launch configuration.
var wording = option.Wording{Spell: func(name, value string) string {
	if value == "" {
		return fmt.Sprintf("%q in launch.json", name)
	}
	return fmt.Sprintf("%q: %q in launch.json", name, value)
}}

type server struct {
	ctx      context.Context
	launcher Launcher

	writing sync.Mutex
	out     io.Writer
	sent    int

	firstLine, firstColumn int // 0 or 1, as the editor counts
	session                *debugger.Session
	isConfigured           bool
	stopsOnEntry           bool
	isPlainRun             bool // without debugging
	hasEnded               bool
	moving                 *move
	groups                 map[string][]*breakpoint // as the editor sets them: by file, and by kind
	lastID                 int
	containers             []container // by variablesReference, from 1
	afterReply             []func()
}

type request struct {
	dap.Request
	Arguments json.RawMessage `json:"arguments"`
}

// handler takes a request's arguments, and gives the body of its response.
type handler func(s *server, arguments []byte) (json.RawMessage, error)

func handle[Arguments, Body any](answer func(*server, *Arguments) (Body, error)) handler {
	return func(s *server, text []byte) (json.RawMessage, error) {
		var arguments Arguments
		if len(text) > 0 {
			if err := json.Unmarshal(text, &arguments); err != nil {
				return nil, err
			}
		}
		body, err := answer(s, &arguments)
		if err != nil {
			return nil, err
		}
		return json.Marshal(body)
	}
}

type nothing struct{}

// anyTime has the requests that need no session, and inSession the rest.
var (
	anyTime = map[string]handler{
		"initialize":              handle((*server).initialize),
		"launch":                  handle((*server).launch),
		"configurationDone":       handle((*server).configurationDone),
		"setBreakpoints":          handle((*server).setLineBreakpoints),
		"setFunctionBreakpoints":  handle((*server).setNamedBreakpoints),
		"setDataBreakpoints":      handle((*server).setDataBreakpoints),
		"setExceptionBreakpoints": handle(func(*server, *nothing) (nothing, error) { return nothing{}, nil }), // a fatal error always stops
		"threads":                 handle((*server).threads),
		"pause":                   handle((*server).pause),
		"disconnect":              handle((*server).disconnect),
	}
	inSession = map[string]handler{
		"continue":           moveHandler((*debugger.Session).Continue),
		"next":               moveHandler(once((*debugger.Session).Next)),
		"stepIn":             moveHandler(once((*debugger.Session).Step)),
		"stepOut":            moveHandler((*debugger.Session).Finish),
		"stepBack":           moveHandler(once((*debugger.Session).Back)),
		"reverseContinue":    moveHandler((*debugger.Session).Rewind),
		"stackTrace":         handle((*server).stackTrace),
		"exceptionInfo":      handle((*server).exceptionInfo),
		"scopes":             handle((*server).scopes),
		"variables":          handle((*server).variables),
		"setVariable":        handle((*server).setVariable),
		"setExpression":      handle((*server).setExpression),
		"evaluate":           handle((*server).evaluate),
		"dataBreakpointInfo": handle((*server).dataBreakpointInfo),
	}
)

// Serve answers an editor until it disconnects, or its input ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer, launcher Launcher) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &server{ctx: ctx, launcher: launcher, out: out, firstLine: 1, firstColumn: 1, groups: map[string][]*breakpoint{}}
	defer s.abandon()
	messages, ended := make(chan []byte), make(chan error, 1)
	go func() { ended <- read(ctx, bufio.NewReader(in), messages) }()
	for !s.hasEnded {
		select {
		case message := <-messages:
			s.answer(message)
		case err := <-s.moving.result():
			s.arrive(err)
		case err := <-ended:
			return err
		}
	}
	return nil
}

func read(ctx context.Context, in *bufio.Reader, messages chan<- []byte) error {
	for {
		message, err := dap.ReadBaseMessage(in)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("this is not the Debug Adapter Protocol: %w", err)
		}
		select {
		case messages <- message:
		case <-ctx.Done():
			return nil
		}
	}
}

func (s *server) answer(message []byte) {
	var r request
	var body json.RawMessage
	err := json.Unmarshal(message, &r)
	if err == nil {
		err = guarded(func() (err error) {
			body, err = s.dispatch(r)
			return err
		})
	}
	response := &struct {
		dap.Response
		Body json.RawMessage `json:"body,omitempty"`
	}{dap.Response{RequestSeq: r.Seq, Command: r.Command, Success: err == nil}, body}
	if err != nil {
		response.Message = wording.Reword(err.Error())
		// The text is a variable, so that braces in it stay as they are.
		shown := &dap.ErrorMessage{Id: 1, Format: "{_text}", Variables: map[string]string{"_text": response.Message}, ShowUser: r.Command == "launch"}
		response.Body, _ = json.Marshal(dap.ErrorResponseBody{Error: shown}) // it is plain text
	}
	s.send("response", &response.ProtocolMessage, response)
	for _, next := range s.afterReply {
		next()
	}
	s.afterReply = nil
}

func (s *server) dispatch(r request) (json.RawMessage, error) {
	if r.Command != "threads" && r.Command != "pause" {
		s.holdMove()
	}
	if answer, isKnown := anyTime[r.Command]; isKnown {
		return answer(s, r.Arguments)
	}
	answer, isKnown := inSession[r.Command]
	if !isKnown {
		return nil, fmt.Errorf("erlrun has no request %q", r.Command)
	} else if s.session == nil {
		return nil, errors.New("no model has been launched")
	}
	return answer(s, r.Arguments)
}

// guarded keeps a fault of ours from ending the adapter.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a fault in erlrun itself: %v", cause)
		}
	}()
	return work()
}

// then has something done once the present request is answered.
func (s *server) then(next func()) { s.afterReply = append(s.afterReply, next) }

func (s *server) send(kind string, header *dap.ProtocolMessage, message dap.Message) {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.sent++
	*header = dap.ProtocolMessage{Seq: s.sent, Type: kind}
	_ = dap.WriteProtocolMessage(s.out, message) // if the editor has gone, its input ends too
}

func announce[Body any](s *server, name string, body Body) {
	event := &struct {
		dap.Event
		Body Body `json:"body"`
	}{dap.Event{Event: name}, body}
	s.send("event", &event.ProtocolMessage, event)
}

// Write shows text in the debug console.
func (s *server) Write(text []byte) (int, error) {
	announce(s, "output", dap.OutputEventBody{Category: "console", Output: wording.Reword(string(text))})
	return len(text), nil
}
