package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/erlrun/erlrun/internal/words/pattern"
)

// stream frames messages. It answers one that it cannot read and goes on, where the library's own would hang up.
type stream struct {
	in      *bufio.Reader
	out     io.Writer
	writing sync.Mutex
}

func (s *stream) ReadObject(into any) error {
	for {
		body, err := s.readBody()
		if err != nil {
			return err
		}
		if err = decode(body, into); err == nil {
			return nil
		}
		refusal := struct {
			Version string          `json:"jsonrpc"`
			ID      *int            `json:"id"`
			Error   *jsonrpc2.Error `json:"error"`
		}{"2.0", nil, &jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: err.Error()}}
		if err := s.WriteObject(refusal); err != nil {
			return err
		}
	}
}

var contentLength = pattern.Lazy(`(?i)Content-Length:\s*(\d{1,9})\s*$`)

// readBody passes over whatever comes before a length, and so finds the next message after a broken one.
func (s *stream) readBody() ([]byte, error) {
	for length := -1; ; {
		line, err := s.in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		if found := contentLength().FindStringSubmatch(line); found != nil {
			length, _ = strconv.Atoi(found[1]) // nine digits fit
		} else if length >= 0 && strings.TrimSpace(line) == "" {
			return io.ReadAll(io.LimitReader(s.in, int64(length)))
		}
	}
}

// decode takes only a request or a notification, since the server asks nothing.
func decode(body []byte, into any) error {
	var request jsonrpc2.Request
	if err := json.Unmarshal(body, &request); err != nil {
		return err
	}
	return json.Unmarshal(body, into)
}

func (s *stream) WriteObject(message any) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

func (s *stream) Close() error { return nil }
