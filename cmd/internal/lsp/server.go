// Package lsp is a language server for the Erl in IDF and .erl files.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// settleTime lets a burst of keystrokes cost one check.
const settleTime = 20 * time.Millisecond

type server struct {
	version string
	conn    *jsonrpc2.Conn
	methods map[string]method

	busy      sync.Mutex // held by a request, or by a check that follows an edit
	documents map[uri.URI]*document
	closed    map[string]*document // buildings that were read from disk, by path
	settings  settings
	root      string // the workspace's folder
	recheck   *time.Timer

	stage        stage
	takesOutline bool // and not only a flat list of symbols
	wasCutShort  bool // by an exit with no shutdown
}

type stage uint8

const (
	starting stage = iota
	serving
	shutDown
)

// method takes a request's parameters, and gives its result.
type method func(params []byte) (json.RawMessage, error)

func request[Params, Result any](answer func(*Params) (Result, error)) method {
	return func(text []byte) (json.RawMessage, error) {
		var params Params
		if err := protocol.Unmarshal(text, &params); err != nil {
			return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
		}
		result, err := answer(&params)
		if err != nil {
			return nil, err
		}
		return protocol.Marshal(result)
	}
}

func notification[Params any](take func(*Params)) method {
	return request(func(params *Params) (*struct{}, error) {
		take(params)
		return nil, nil
	})
}

// Serve answers an editor until it says exit, or its input ends. It reports false for an exit with no shutdown before it.
func Serve(ctx context.Context, in io.Reader, out io.Writer, version string) bool {
	s := &server{version: version, documents: map[uri.URI]*document{}, closed: map[string]*document{}}
	s.recheck = time.AfterFunc(time.Hour, s.publishAll)
	defer s.recheck.Stop()
	s.methods = map[string]method{
		"initialize":                       request(s.initialize),
		"shutdown":                         notification(func(*struct{}) { s.stage = shutDown }),
		"exit":                             notification(s.exit),
		"workspace/didChangeConfiguration": notification(s.didChangeConfiguration),
		"workspace/didChangeWatchedFiles":  notification(func(*protocol.DidChangeWatchedFilesParams) { s.changed() }),
		"textDocument/didOpen":             notification(s.didOpen),
		"textDocument/didChange":           notification(s.didChange),
		"textDocument/didClose":            notification(s.didClose),
		"textDocument/codeAction":          request(s.codeActions),
		"textDocument/completion":          request(s.complete),
		"textDocument/hover":               request(s.hover),
		"textDocument/definition":          request(s.definition),
		"textDocument/references":          request(s.references),
		"textDocument/prepareRename":       request(s.prepareRename),
		"textDocument/rename":              request(s.rename),
		"textDocument/documentSymbol":      request(s.symbols),
		"textDocument/formatting":          request(s.format),
	}
	s.busy.Lock()
	s.conn = jsonrpc2.NewConn(ctx, &stream{in: bufio.NewReader(in), out: out}, jsonrpc2.HandlerWithError(s.handle).SuppressErrClosed())
	s.busy.Unlock()
	<-s.conn.DisconnectNotify()
	return !s.wasCutShort
}

func (s *server) exit(*struct{}) {
	s.wasCutShort = s.stage != shutDown
	_ = s.conn.Close() // it is open
}

// outOfTurn gives the protocol's error for a method that cannot come at this stage, or nil.
func (s *server) outOfTurn(name string) error {
	const notInitialized = -32002
	switch {
	case name == "exit":
	case s.stage == starting && name != "initialize":
		return &jsonrpc2.Error{Code: notInitialized, Message: "initialize must come first"}
	case s.stage == shutDown:
		return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server has been shut down"}
	}
	return nil
}

func (s *server) handle(_ context.Context, _ *jsonrpc2.Conn, r *jsonrpc2.Request) (_ any, err error) {
	answer, isKnown := s.methods[r.Method]
	err = s.outOfTurn(r.Method)
	switch {
	case r.Notif && (!isKnown || err != nil):
		return nil, nil
	case err != nil:
		return nil, err
	case !isKnown:
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: "erlrun has no " + r.Method}
	}
	params := []byte("{}")
	if r.Params != nil && string(*r.Params) != "null" {
		params = *r.Params
	}
	var result json.RawMessage
	if fault := s.guarded(func() { result, err = answer(params) }); fault != nil {
		return nil, fault
	}
	return result, err
}

// guarded runs one piece of work at a time, and keeps a fault of ours from ending the server.
func (s *server) guarded(work func()) (err error) {
	s.busy.Lock()
	defer s.busy.Unlock()
	defer func() {
		if cause := recover(); cause != nil {
			err = &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: fmt.Sprint("a fault in erlrun itself: ", cause)}
		}
	}()
	work()
	return nil
}

func (s *server) notify(name string, params protocol.LSPAny) {
	_ = s.conn.Notify(context.Background(), name, json.RawMessage(params)) // it fails only when the editor has gone
}

func encoded[T any](value T) protocol.LSPAny {
	text, _ := protocol.Marshal(value) // our own values can all be encoded
	return text
}

func (s *server) warn(message string) {
	s.notify("window/showMessage", encoded(protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: "erlrun: " + message}))
}

// refusal is the answer to a request that is sound, and cannot be met.
func refusal(format string, args ...any) error {
	const requestFailed = -32803
	return &jsonrpc2.Error{Code: requestFailed, Message: fmt.Sprintf(format, args...)}
}

// initializeParams has only what is used, since editors differ in the rest.
type initializeParams struct {
	RootURI uri.URI         `json:"rootUri"`
	Options protocol.LSPAny `json:"initializationOptions"`

	Capabilities struct {
		TextDocument struct {
			DocumentSymbol struct {
				IsHierarchical bool `json:"hierarchicalDocumentSymbolSupport"`
			} `json:"documentSymbol"`
		} `json:"textDocument"`
	} `json:"capabilities"`
}

func (s *server) initialize(p *initializeParams) (*protocol.InitializeResult, error) {
	if p.RootURI != "" {
		s.root = pathOf(p.RootURI)
	}
	s.stage, s.takesOutline = serving, p.Capabilities.TextDocument.DocumentSymbol.IsHierarchical
	s.configure(p.Options)
	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "erlrun", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync:   &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
			CompletionProvider: &protocol.CompletionOptions{TriggerCharacters: []string{"@"}},
			RenameProvider:     &protocol.RenameOptions{PrepareProvider: new(true)},
			HoverProvider:      yes, DefinitionProvider: yes, ReferencesProvider: yes,
			DocumentSymbolProvider: yes, CodeActionProvider: yes, DocumentFormattingProvider: yes,
		},
	}, nil
}
