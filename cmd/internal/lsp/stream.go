package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
)

const maxMessage = 512 << 20

// stream frames messages. It answers one that it cannot read and goes on, where the library's own would hang up.
type stream struct {
	in      *bufio.Reader
	out     io.Writer
	writing sync.Mutex
}

func (s *stream) ReadObject(into any) error {
	for {
		header, err := textproto.NewReader(s.in).ReadMIMEHeader()
		if err != nil {
			return err
		}
		length, err := strconv.Atoi(header.Get("Content-Length"))
		if err != nil || length < 0 || length > maxMessage {
			return fmt.Errorf("a message needs a Content-Length of at most %d MB", maxMessage>>20)
		}
		body := make([]byte, length)
		if _, err := io.ReadFull(s.in, body); err != nil {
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
