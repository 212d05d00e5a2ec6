package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-dap"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/words"
)

const debugged = `EnergyManagementSystem:GlobalVariable, n;
EnergyManagementSystem:Sensor, RoomT, Office, Zone Mean Air Temperature;
EnergyManagementSystem:Actuator, Heat, Heating, Schedule:Constant, Schedule Value;
EnergyManagementSystem:TrendVariable, Counts, n, 5;
EnergyManagementSystem:ProgramCallingManager, M, BeginTimestepBeforePredictor, Main;
EnergyManagementSystem:ProgramCallingManager, I, BeginNewEnvironment, Init;
EnergyManagementSystem:Program, Init, SET n = 0;
EnergyManagementSystem:Program, Main,
  SET n = n + 1,
  ! line 10
  RUN Twice,
  SET x = 1 / (n - Limit),
  SET Heat = RoomT + n;
EnergyManagementSystem:Subroutine, Twice,
  SET x = 2 * n,
  SET y = x;
EnergyManagementSystem:GlobalVariable, Limit;
`

// debugClient speaks to the adapter as an editor does.
type debugClient struct {
	t      *testing.T
	path   string
	to     io.Writer
	from   *bufio.Reader
	events []dap.EventMessage
}

func newDebugClient(t *testing.T) *debugClient {
	requests, to := io.Pipe()
	from, replies := io.Pipe()
	exited := make(chan int)
	go func() { exited <- execute([]string{"dap"}, requests, replies, io.Discard) }()
	t.Cleanup(func() {
		assert.NoError(t, from.Close())
		assert.NoError(t, to.Close())
		assert.Equal(t, exitDone, <-exited)
	})
	c := &debugClient{t: t, path: fixture.Write(t, "bü ro.idf", debugged), to: to, from: bufio.NewReader(from)}
	assert.True(t, ask[*dap.InitializeResponse](c, "initialize", `"adapterID": "erlrun"`).Body.SupportsStepBack)
	await[*dap.InitializedEvent](c)
	return c
}

func (c *debugClient) receive() dap.Message {
	message, err := dap.ReadProtocolMessage(c.from)
	require.NoError(c.t, err)
	if event, isEvent := message.(dap.EventMessage); isEvent {
		c.events = append(c.events, event)
	}
	return message
}

func ask[Response dap.ResponseMessage](c *debugClient, command, arguments string) Response {
	c.t.Helper()
	go dap.WriteBaseMessage(c.to, fmt.Appendf(nil, `{"seq": 1, "type": "request", "command": %q, "arguments": {%s}}`, command, arguments)) //nolint:errcheck // no reply would come
	for {
		if message, isResponse := c.receive().(dap.ResponseMessage); isResponse {
			response, isExpected := message.(Response)
			require.True(c.t, isExpected, "%+v", message)
			return response
		}
	}
}

func await[Event dap.EventMessage](c *debugClient) Event {
	for {
		for len(c.events) > 0 {
			next := c.events[0]
			c.events = c.events[1:]
			if event, isAwaited := next.(Event); isAwaited {
				return event
			}
			require.NotEqual(c.t, "terminated", next.GetEvent().Event, "the event can no longer come")
		}
		c.receive()
	}
}

func (c *debugClient) do(command, arguments string) {
	c.t.Helper()
	response := ask[dap.ResponseMessage](c, command, arguments).GetResponse()
	require.True(c.t, response.Success, response.Message)
}

func (c *debugClient) launch(more string) {
	c.do("launch", `"type": "erlrun", "model": `+words.Quoted(c.path)+`, "timestep": "1h", "from": "2017-01-01", `+more)
}

func (c *debugClient) breakAt(breakpoints string) []dap.Breakpoint {
	return ask[*dap.SetBreakpointsResponse](c, "setBreakpoints", `"source": {"path": `+words.Quoted(c.path)+`}, "breakpoints": [`+breakpoints+`]`).Body.Breakpoints
}

// move gives the reason for the stop, its line and the value of n.
func (c *debugClient) move(command, arguments string) string {
	c.do(command, arguments)
	reason := await[*dap.StoppedEvent](c).Body.Reason
	return fmt.Sprint(reason, " ", c.stack()[0].Line, " ", c.evaluate("n"))
}

func (c *debugClient) stack() []dap.StackFrame {
	return ask[*dap.StackTraceResponse](c, "stackTrace", "").Body.StackFrames
}

func (c *debugClient) evaluate(text string) string {
	return ask[*dap.EvaluateResponse](c, "evaluate", `"context": "repl", "expression": `+words.Quoted(text)).Body.Result
}

func (c *debugClient) variables(reference int) []dap.Variable {
	return ask[*dap.VariablesResponse](c, "variables", fmt.Sprintf(`"variablesReference": %d`, reference)).Body.Variables
}

func (c *debugClient) scope(frame int, name string) int {
	scopes := ask[*dap.ScopesResponse](c, "scopes", fmt.Sprintf(`"frameId": %d`, frame)).Body.Scopes
	return scopes[slices.IndexFunc(scopes, func(s dap.Scope) bool { return s.Name == name })].VariablesReference
}

func listed(variables []dap.Variable) string {
	var all []string
	for _, v := range variables {
		all = append(all, v.Name+"="+v.Value)
	}
	return strings.Join(all, " ")
}

func TestTheAdapterMovesBothWays(t *testing.T) {
	c := newDebugClient(t)
	c.launch(`"steps": 600, "set": {"RoomT": 20, "Limit": -1}`)
	set := c.breakAt(`{"line": 10, "condition": "n == 300"}, {"line": 2}, {"line": 9, "condition": "m > 1"}`)
	assert.Equal(t, dap.Breakpoint{Id: 1, Verified: true, Line: 11}, set[0])
	assert.Contains(t, set[1].Message, "no Erl statement")
	assert.False(t, set[2].Verified)
	assert.Equal(t, "breakpoint 11 300", c.move("configurationDone", ""))
	assert.Equal(t, "step 15 300", c.move("stepIn", ""))
	stack := c.stack()
	assert.Equal(t, []string{"Twice", "Main", "BeginTimestepBeforePredictor", "2017-01-13 12:00:00"}, []string{stack[0].Name, stack[1].Name, stack[2].Name, stack[3].Name})
	assert.Equal(t, c.path, stack[1].Source.Path)
	assert.Equal(t, "step 12 300", c.move("stepOut", ""))
	assert.Equal(t, "step 16 300", c.move("stepBack", ""))
	assert.Equal(t, "x=600 y=598", listed(c.variables(c.scope(1, "Locals"))))
	assert.Equal(t, "x=0.0033333333333333335", listed(c.variables(c.scope(2, "Locals"))))
	assert.Equal(t, "RoomT=20", listed(c.variables(c.scope(1, "Sensors"))))
	assert.Equal(t, "Heat=319", listed(c.variables(c.scope(1, "Actuators"))))
	assert.Contains(t, listed(c.variables(c.scope(1, "Clock"))), "DayOfMonth=13")
	assert.Equal(t, "1=299 2=298 3=297 4=296 5=295", listed(c.variables(c.variables(c.scope(1, "Trends"))[0].VariablesReference)))
	assert.Equal(t, "breakpoint 11 300", c.move("reverseContinue", ""))
	assert.Equal(t, "step 12 300", c.move("next", ""))
	assert.Contains(t, c.evaluate("why Heat"), "bü ro.idf line 13: SET Heat = RoomT + n   -> 319")
	assert.Equal(t, "goto 9 4", c.move("evaluate", `"context": "repl", "expression": "goto 2017-01-01 05:00"`))

	c.breakAt(`{"line": 16}`)
	c.move("next", "")
	assert.Equal(t, "breakpoint 16 5", c.move("next", ""), "stepping over a RUN heeds a breakpoint in it")
	c.breakAt("")
	id, err := json.Marshal(ask[*dap.DataBreakpointInfoResponse](c, "dataBreakpointInfo", `"name": "x"`).Body.DataId)
	require.NoError(t, err)
	c.do("setDataBreakpoints", `"breakpoints": [{"condition": "x > 15", "dataId": `+string(id)+`}]`)
	assert.Equal(t, "data breakpoint 15 8", c.move("continue", ""))
	c.do("setDataBreakpoints", `"breakpoints": []`)
	assert.Equal(t, "entry 7", c.move("reverseContinue", "")[:7])
	c.do("continue", "")
	assert.Zero(t, await[*dap.ExitedEvent](c).Body.ExitCode)
	await[*dap.TerminatedEvent](c)
}

func TestTheAdapterStopsAtAFatalError(t *testing.T) {
	c := newDebugClient(t)
	assert.False(t, c.breakAt(`{"line": 7}`)[0].Verified)
	c.do("configurationDone", "")
	c.launch(`"steps": 9, "set": ["RoomT=20", "Limit=3"]`)
	assert.True(t, await[*dap.BreakpointEvent](c).Body.Breakpoint.Verified)
	assert.Equal(t, []int{1}, await[*dap.StoppedEvent](c).Body.HitBreakpointIds, "on the very first statement")
	assert.Equal(t, "exception 12 3", c.move("continue", ""))
	assert.Equal(t, "divide-by-zero", ask[*dap.ExceptionInfoResponse](c, "exceptionInfo", "").Body.ExceptionId)
	c.do("setVariable", fmt.Sprintf(`"variablesReference": %d, "name": "Limit", "value": "n + 2"`, c.scope(1, "Globals")))
	assert.Equal(t, "exception 12 5", c.move("continue", ""))
	c.do("continue", "")
	assert.Equal(t, 1, await[*dap.ExitedEvent](c).Body.ExitCode)
}

func TestTheAdapterPausesAcrossGoroutines(t *testing.T) {
	c := newDebugClient(t)
	c.launch(`"to": "2999-01-01", "stopOnEntry": true, "set": {"RoomT": 20, "Limit": -1}`)
	assert.Equal(t, "entry 7", c.move("configurationDone", "")[:7])
	c.do("continue", "")
	c.do("threads", "")
	assert.Regexp(t, "^pause [79] ", c.move("pause", ""))
	c.do("continue", "")
	c.breakAt(`{"line": 13}`)
	assert.Equal(t, "breakpoint", await[*dap.StoppedEvent](c).Body.Reason)
	c.breakAt("")
	c.do("continue", "")
	assert.Regexp(t, "^pause ", c.move("pause", ""), "even if it comes before the move has left the breakpoint")
}

func TestTheAdapterSeesThroughALinkedFolder(t *testing.T) {
	c := newDebugClient(t)
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(filepath.Dir(c.path), link); err != nil {
		t.Skip("needs the right to make links:", err)
	}
	t.Chdir(".") // the launch moves
	c.do("launch", `"model": "bü ro.idf", "steps": 1, "timestep": "1h", "set": {"RoomT": 20, "Limit": -1}, "cwd": `+words.Quoted(link))
	assert.True(t, c.breakAt(`{"line": 11}`)[0].Verified)
	assert.Equal(t, "breakpoint 11 1", c.move("configurationDone", ""))
	assert.Equal(t, filepath.Join(link, "bü ro.idf"), c.stack()[0].Source.Path)
	c.evaluate("quit")
	await[*dap.TerminatedEvent](c)
}

func TestTheAdapterSaysWhatIsWrong(t *testing.T) {
	c := newDebugClient(t)
	model := `"model": ` + words.Quoted(c.path)
	for _, wrong := range [][3]string{
		{"next", "", "no model has been launched"},
		{"launch", "", `needs "model"`},
		{"launch", `"model": "none.idf"`, "none.idf"},
		{"launch", model + `, "dialect": "french"`, `"dialect" in the launch configuration cannot be french: choose from`},
		{"launch", model + `, "steps": 1, "wether": "a.epw"`, `"data" in launch.json`},
		{"setBreakpoints", `"breakpoints": 3`, "cannot unmarshal"},
	} {
		assert.Contains(t, ask[*dap.ErrorResponse](c, wrong[0], wrong[1]).Message, wrong[2])
	}
	assert.Contains(t, await[*dap.OutputEvent](c).Body.Output, "Did you mean weather?")
}
