// Package serve runs a machine for a host that speaks JSON lines: one reply to each request.
package serve

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/internal/words/pattern"
	"github.com/erlrun/erlrun/interp"
)

// Server answers the requests of one host.
type Server struct {
	Machine *interp.Machine // with any starting values set
	Step    time.Duration
	// Results are what a reply gives under "actuators", and Extra what it gives under "variables".
	Results, Extra []interp.Variable
	// Flush is called before each reply, so that the traces are as far on as the host is.
	Flush func() error
	Warn  func(message string)

	variables []interp.Variable
	initial   *interp.State
	warned    bool
}

var wording = option.Wording{Spell: option.Flag, Instead: map[string]string{option.Weather: "serve has no weather. Give the value to a sensor instead."}}

type request struct {
	ID      json.RawMessage            `json:"id"`
	Command string                     `json:"command"`
	Time    string                     `json:"time"`
	Point   string                     `json:"point"`
	Sensors map[string]json.RawMessage `json:"sensors"`
	State   json.RawMessage            `json:"state"`
}

type reply struct {
	ID        json.RawMessage `json:"id,omitempty"`
	Error     string          `json:"error,omitempty"`
	Code      string          `json:"code,omitempty"`
	Actuators *values         `json:"actuators,omitempty"`
	Variables *values         `json:"variables,omitempty"`
	Warnings  []string        `json:"warnings,omitempty"`
	Model     *description    `json:"model,omitempty"`
	State     *interp.State   `json:"state,omitempty"`
	OK        bool            `json:"ok,omitempty"`
}

// Serve answers until in ends.
func (s *Server) Serve(in io.Reader, out io.Writer) error {
	s.variables, s.initial = s.Machine.Program().Variables(), s.Machine.Save()
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for lines := textfile.NewLines("standard input", in); ; {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return errors.Join(err, encoder.Encode(reply{Error: err.Error(), Code: "request"}))
		}
		line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
		if len(line) == 0 {
			continue
		}
		answer := s.answer(line)
		if err := s.Flush(); err != nil {
			return errors.Join(err, encoder.Encode(reply{ID: answer.ID, Error: err.Error(), Code: "output"}))
		}
		if err := encoder.Encode(answer); err != nil {
			return err
		}
	}
}

func (s *Server) answer(line []byte) reply {
	r, err := parse(line)
	var answer reply
	if err == nil {
		answer, err = s.dispatch(r)
	}
	var runError *interp.RunError
	if errors.As(err, &runError) {
		answer = reply{Error: wording.Reword(err.Error()), Code: runError.Problem.Code}
	} else if err != nil {
		answer = reply{Error: err.Error(), Code: "request"}
	}
	answer.ID = r.ID
	return answer
}

var textOrNonNumber = pattern.Lazy(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

// quoteNonNumbers turns Python's NaN and Infinity, which are not JSON, into text, so that the error can name their sensor.
func quoteNonNumbers(line []byte) []byte {
	return textOrNonNumber().ReplaceAllFunc(line, func(found []byte) []byte {
		if found[0] == '"' {
			return found
		}
		return strconv.AppendQuote(nil, string(found))
	})
}

func parse(line []byte) (r request, err error) {
	if !json.Valid(line) {
		line = quoteNonNumbers(line)
	}
	if !json.Valid(line) || line[0] != '{' {
		return r, errors.New(`a request is one JSON object on one line, such as {"time": "2024-01-15 08:00:00", "sensors": {"T": 18}}`)
	}
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	var wrongType *json.UnmarshalTypeError
	err = decoder.Decode(&r)
	if errors.As(err, &wrongType) {
		return r, fmt.Errorf(`%q cannot be a JSON %s: "sensors" is an object, and "time", "point" and "command" are text`, wrongType.Field, wrongType.Value)
	} else if err != nil {
		return r, fmt.Errorf(`%.80s. The keys are "time", "sensors", "point", "command", "state" and "id"`, bytes.TrimPrefix([]byte(err.Error()), []byte("json: ")))
	}
	return r, nil
}

func (s *Server) dispatch(r request) (reply, error) {
	runs := r.Time != "" || r.Sensors != nil || r.Point != ""
	switch {
	case r.Command == "" && !runs:
		return reply{}, errors.New(`the request is empty. Give "time" and "sensors" to run a timestep, or a "command"`)
	case r.State != nil && r.Command != "restore", runs && r.Command != "":
		return reply{}, errors.New(`a request runs a timestep or has a "command", and only "restore" takes a "state"`)
	}
	switch r.Command {
	case "":
		return s.run(r)
	case "describe":
		return reply{Model: s.describe()}, nil
	case "reset":
		return reply{OK: true}, s.Machine.Restore(s.initial)
	case "save":
		return reply{State: s.Machine.Save()}, nil
	case "restore":
		state, err := s.Machine.Program().UnmarshalState(r.State)
		if err != nil {
			return reply{}, fmt.Errorf(`%w. Give the "state" of a reply to "save"`, err)
		}
		return reply{OK: true}, s.Machine.Restore(state)
	}
	return reply{}, fmt.Errorf("there is no command %.40q. The commands are describe, reset, save and restore", r.Command)
}
