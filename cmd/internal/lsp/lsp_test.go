package lsp

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/erlrun/erlrun/internal/erl/builtin"
	"github.com/erlrun/erlrun/internal/fixture"
	"github.com/erlrun/erlrun/internal/words"
)

// editor speaks to a server as an editor does, about one file.
type editor struct {
	t    testing.TB
	to   io.Writer
	from *bufio.Reader
	file document
}

type message struct {
	Method         string
	Params, Result json.RawMessage
	Error          *struct{ Message string }
}

const windowsFile = "file:///c%3A/Mes%20mod%C3%A8les/b%C3%BCro.idf"

func newEditor(t testing.TB, address, text, options string) *editor {
	requests, to := io.Pipe()
	from, replies := io.Pipe()
	go Serve(t.Context(), requests, replies, "test")
	t.Cleanup(func() { assert.NoError(t, errors.Join(to.Close(), from.Close())) })
	e := &editor{t: t, to: to, from: bufio.NewReader(from), file: document{uri: uri.URI(address)}}
	e.file.setText(text)
	assert.Contains(t, string(e.ask("initialize", `"capabilities": {}, "rootUri": null, "initializationOptions": `+options).Result), "hoverProvider")
	e.send(fmt.Sprintf(`{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": {"uri": %q, "languageId": "idf", "version": 1, "text": %s}}}`, address, words.Quoted(text)))
	return e
}

func (e *editor) send(body string) {
	go fmt.Fprintf(e.to, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (e *editor) receive() (m message) {
	header, err := textproto.NewReader(e.from).ReadMIMEHeader()
	require.NoError(e.t, err)
	length, err := strconv.Atoi(header.Get("Content-Length"))
	require.NoError(e.t, err)
	body := make([]byte, length)
	_, err = io.ReadFull(e.from, body)
	require.NoError(e.t, err)
	require.NoError(e.t, json.Unmarshal(body, &m))
	return m
}

func (e *editor) ask(method, params string) message {
	e.send(fmt.Sprintf(`{"jsonrpc": "2.0", "id": 1, "method": %q, "params": {"textDocument": {"uri": %q}, %s}}`, method, e.file.uri, params))
	return e.receive()
}

// at gives the position of the | in a piece of the text.
func (e *editor) at(piece string) string {
	before, _, _ := strings.Cut(piece, "|")
	offset := strings.Index(e.file.text, strings.Replace(piece, "|", "", 1))
	require.GreaterOrEqual(e.t, offset, 0, piece)
	above := strings.Split(e.file.text[:offset+len(before)], "\n")
	return fmt.Sprintf(`{"line": %d, "character": %d}`, len(above)-1, len(utf16.Encode([]rune(above[len(above)-1]))))
}

func (e *editor) askAt(method, piece, more string) message {
	return e.ask("textDocument/"+method, `"position": `+e.at(piece)+more)
}

func (e *editor) textOf(r protocol.Range) string {
	return e.file.text[e.file.offset(r.Start):e.file.offset(r.End)]
}

// findings waits for them, and gives each as its code and what it underlines.
func (e *editor) findings() (all []string) {
	var published struct {
		Diagnostics []struct {
			Range    protocol.Range
			Severity int
			Code     string
		}
	}
	m := e.receive()
	require.Equal(e.t, publish, m.Method, string(m.Params))
	require.NoError(e.t, json.Unmarshal(m.Params, &published))
	for _, d := range published.Diagnostics {
		if d.Severity <= 2 {
			all = append(all, d.Code+" "+e.textOf(d.Range))
		}
	}
	return all
}

// apply makes edits, tells the server, and gives the new findings.
func (e *editor) apply(edits []protocol.TextEdit) []string {
	slices.SortFunc(edits, func(a, b protocol.TextEdit) int { return e.file.offset(b.Range.Start) - e.file.offset(a.Range.Start) })
	var changes []string
	for _, edit := range edits {
		changes = append(changes, fmt.Sprintf(`{"range": %s, "text": %s}`, encoded(edit.Range), words.Quoted(edit.NewText)))
		e.file.setText(e.file.text[:e.file.offset(edit.Range.Start)] + edit.NewText + e.file.text[e.file.offset(edit.Range.End):])
	}
	e.send(fmt.Sprintf(`{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {"textDocument": {"uri": %q, "version": 2}, "contentChanges": [%s]}}`, e.file.uri, strings.Join(changes, ",")))
	return e.findings()
}

func result[T any](t testing.TB, m message) (value T) {
	require.Nil(t, m.Error)
	require.NoError(t, json.Unmarshal(m.Result, &value))
	return value
}

type workspaceEdit struct {
	Changes map[string][]protocol.TextEdit
}

const (
	building = "Building, B; GlobalGeometryRules, UpperLeftCorner, CounterClockWise, World; Zone, Büro 😀; Schedule:Constant, Heat, , 20; Lights, Lamps, Büro 😀, Heat, LightingLevel, 100;\r\n"
	controls = "EnergyManagementSystem:Sensor, RoomT, Büro 😀, Zone Mean Air Temperature; EnergyManagementSystem:TrendVariable, Log, RoomT, 4;\r\n" +
		"EnergyManagementSystem:Actuator, Setpoint, Heat, Schedule:Constant, Schedule Value;\r\n" +
		"EnergyManagementSystem:ProgramCallingManager, M, BeginZoneTimestepBeforeInitHeatBalance, Main;\r\n" +
		"EnergyManagementSystem:OutputVariable, Gap 😀, gap, Averaged, ZoneTimestep, Main; Output:Variable, *, Gap 😀, Hourly;\r\n" +
		"EnergyManagementSystem:Program, Main,\r\n  SET gap = 21 - RoomT * 1E0,\r\n  IF gap > (@TrendAverage Log 2),\r\n  SET Setpoint = gap,\r\n  ENDIF;\r\n"
)

func TestASlipIsUnderlinedAndFixed(t *testing.T) {
	slipped := strings.NewReplacer("Air Temperature", "Air Temprature", "SET Setpoint = gap", "SET Setpoint = gap +").Replace(controls)
	e := newEditor(t, windowsFile, building+slipped, "null")
	assert.Equal(t, []string{"wrong-name Zone Mean Air Temprature", "syntax +"}, e.findings())
	here := e.at("Air Temp|rature")
	actions := result[[]struct{ Edit workspaceEdit }](t, e.ask("textDocument/codeAction", `"range": {"start": `+here+`, "end": `+here+`}, "context": {"diagnostics": []}`))
	require.Len(t, actions, 1)
	assert.Equal(t, []string{"syntax +"}, e.apply(actions[0].Edit.Changes[windowsFile]))
}

func TestTheRestOfAnIDFIsLeftAlone(t *testing.T) {
	assert.Empty(t, newEditor(t, windowsFile, "Timestep, 4;\n4 oops;\n"+building+controls, "null").findings())
}

func TestAControllerIsCheckedWithItsBuilding(t *testing.T) {
	path := fixture.Write(t, "building.idf", building)
	address := string(uri.File(filepath.Join(filepath.Dir(path), "controller.idf")))
	text := strings.Replace(controls, "RoomT, Büro 😀", "RoomT, Bureau", 1)
	assert.Empty(t, newEditor(t, address, text, "{}").findings())
	assert.Equal(t, []string{"wrong-key Bureau"}, newEditor(t, address, text, `{"building": `+words.Quoted(path)+`}`).findings())
}

func TestABuildingIsFoundBesideItsControllerInAnyEncoding(t *testing.T) {
	path := fixture.Write(t, "building.idf", strings.ReplaceAll(building, "Büro 😀", "B\xfcro"))
	address := string(uri.File(filepath.Join(filepath.Dir(path), "controller.idf")))
	text := "EnergyManagementSystem:Sensor, T, Büro, Zone Air Temperature; EnergyManagementSystem:Sensor, U, Hall, Zone Air Temperature;"
	assert.Equal(t, []string{"wrong-key Hall"}, newEditor(t, address, text, `{"building": "building.idf", "ignore": ["unused"]}`).findings())
}

func TestHalfTypedTextLeavesTheOtherFindings(t *testing.T) {
	slipped := strings.NewReplacer("Air Temperature", "Air Temprature", "  ENDIF", "  SET lost = 1,\r\n  ENDIF").Replace(controls)
	const start = "EnergyManagementSystem:"
	for _, typed := range []string{"Ener", start, start + "Sen", start + "Sensor,", start + "Actuator, A, Lamps,", start + "Program, Q,\r\n  SET a = 1 ! note"} {
		for _, text := range []string{building + typed + "\r\n" + slipped, building + slipped + typed, building + slipped + typed + "\r\n"} {
			found := newEditor(t, windowsFile, text, "null").findings()
			assert.Subset(t, found, []string{"wrong-name Zone Mean Air Temprature", "never-read lost"}, text)
			assert.Contains(t, strings.Join(found, "\n"), "syntax ", text)
		}
	}
}

func TestCompletionInAnUnfinishedObject(t *testing.T) {
	const typed = "EnergyManagementSystem:Sensor, S,\r\nEnergyManagementSystem:Actuator, A,\r\n  La\r\n  Lights,\r\n"
	e := newEditor(t, windowsFile, building+typed+controls, "null")
	assert.Contains(t, e.findings(), "bad-field EnergyManagementSystem:Sensor")
	assert.Equal(t, []struct{ Label string }{{"Lamps"}}, result[[]struct{ Label string }](t, e.askAt("completion", "  La|\r", "")))
}

func TestRenamingChangesEveryUseAndNoOther(t *testing.T) {
	const text = `Schedule:Constant, Heat, , 20;
EnergyManagementSystem:Sensor, Planned, Heat, Schedule Value;
EnergyManagementSystem:Sensor, Reported, EMS, %[1]s;
EnergyManagementSystem:OutputVariable, %[1]s, Planned, Averaged, ZoneTimestep;
Output:Variable, *, %[1]s, Hourly, Heat;
Output:Table:Monthly, Heat, 2, %[1]s, Maximum, %[1]s, Minimum;
EnergyManagementSystem:Actuator, %[2]s, Heat, Schedule:Constant, Schedule Value;
EnergyManagementSystem:Program, Main, RUN %[3]s;
EnergyManagementSystem:Subroutine, %[3]s, SET Fan = 1, SET %[2]s = Fan-1;`
	e := newEditor(t, windowsFile, fmt.Sprintf(text, "Heat", "Fan-1", "Part.2"), "null")
	e.findings()
	for piece, name := range map[string]string{"EMS, H|eat": "A", "Actuator, F|an": "B", "Subroutine, P|art": "C"} {
		e.apply(result[workspaceEdit](t, e.askAt("rename", piece, `, "newName": "`+name+`"`)).Changes[windowsFile])
	}
	assert.Equal(t, fmt.Sprintf(text, "A", "B", "C"), e.file.text)

	e = newEditor(t, windowsFile, strings.Replace(controls, "1E0,", "1E0;", 1), "null")
	e.findings()
	assert.Contains(t, e.askAt("rename", "SET g|ap", `, "newName": "x"`).Error.Message, "could be missed")
}

func TestANameInAPackedBuildingIsNotRenamed(t *testing.T) {
	var packed strings.Builder
	packer := gzip.NewWriter(&packed)
	_, err := io.WriteString(packer, building+"EnergyManagementSystem:GlobalVariable, shared;")
	require.NoError(t, errors.Join(err, packer.Close()))
	path := fixture.Write(t, "building.idf.gz", packed.String())
	e := newEditor(t, windowsFile, "EnergyManagementSystem:Program, P, SET shared = 1;", `{"building": `+words.Quoted(path)+`}`)
	e.findings()
	answer := e.askAt("rename", "SET sh|ared", `, "newName": "x"`)
	require.NotNil(t, answer.Error)
	assert.Contains(t, answer.Error.Message, "does not edit")
}

func TestTheStagesOfAConversation(t *testing.T) {
	const nested = `{"capabilities": {"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}}`
	const file = `{"textDocument": {"uri": "file:///p.erl", "languageId": "erl", "version": 1, "text": "SET a = 1"}}`
	for _, c := range []struct {
		methods, initialize, want string
		isOrderly                 bool
	}{
		{"initialize shutdown exit", "{}", `"result":null`, true},
		{"initialize exit", "{}", "hoverProvider", false},
		{"shutdown exit", "{}", `"code":-32002`, false},
		{"initialize shutdown textDocument/hover exit", "{}", `"code":-32600`, true},
		{"initialize textDocument/didOpen textDocument/documentSymbol", "{}", `"location"`, true},
		{"initialize textDocument/didOpen textDocument/documentSymbol", nested, `"selectionRange"`, true},
	} {
		var in strings.Builder
		for name := range strings.FieldsSeq(c.methods) {
			params := file
			if name == "initialize" {
				params = c.initialize
			}
			body := fmt.Sprintf(`{"jsonrpc": "2.0", "id": 1, "method": %q, "params": %s}`, name, params)
			fmt.Fprintf(&in, "no header\r\n\r\n{}Content-Length: %d\r\n\r\n%s", len(body), body)
		}
		from, replies := io.Pipe()
		isOrderly := make(chan bool, 1)
		go func() {
			isOrderly <- Serve(t.Context(), strings.NewReader(in.String()), replies, "test")
			assert.NoError(t, replies.Close())
		}()
		out, err := io.ReadAll(from)
		require.NoError(t, err)
		assert.Contains(t, string(out), c.want, c.methods)
		assert.Equal(t, c.isOrderly, <-isOrderly, c.methods)
	}
}

func TestCompletion(t *testing.T) {
	e := newEditor(t, windowsFile, building+controls, "null")
	require.Empty(t, e.findings())
	for piece, want := range map[string][3]string{ // one that is offered, what it replaces, and one that is not
		"21 - Ro|omT":            {"RoomT", "RoomT", "SET"},
		"(@Tre|ndAverage":        {"@TrendMax", "@TrendAverage", "Main"},
		"  E|NDIF":               {"ELSEIF", "ENDIF", "RoomT"},
		"M, Begin|Zone":          {"BeginNewEnvironment", "BeginZoneTimestepBeforeInitHeatBalance", "Main"},
		"Balance, |Main":         {"Main", "Main", "RoomT"},
		"RoomT, Bü|ro":           {"Büro 😀", "Büro 😀", "Lamps"},
		"😀, Zone Me|an Air":      {"Zone Air Temperature", "Zone Mean Air Temperature", "Schedule Value"},
		"Constant, Sch|edule Va": {"Schedule Value", "Schedule Value", "Electricity Rate"},
	} {
		offered := map[string]string{}
		for _, item := range result[[]struct{ TextEdit protocol.TextEdit }](t, e.askAt("completion", piece, "")) {
			offered[item.TextEdit.NewText] = e.textOf(item.TextEdit.Range)
		}
		assert.Equal(t, want[1], offered[want[0]], piece)
		assert.NotContains(t, offered, want[2], piece)
	}
	assert.JSONEq(t, "[]", string(e.askAt("completion", "Lights, La|mps", "").Result))
}

func TestHover(t *testing.T) {
	e := newEditor(t, windowsFile, building+controls, "null")
	e.findings()
	for piece, want := range map[string]string{
		"21 - Ro|omT":     `Zone Mean Air Temperature of Büro 😀 \[C\]\s+Here, at BeginZoneTimestepBeforeInitHeatBalance, it still has the previous`,
		"21 |- RoomT":     `^EnergyPlus groups this as 21 - \(RoomT \* 1E0\)$`,
		"@Trend|Average":  `@TrendAverage trend n`,
		"Average L|og":    `trend of RoomT, over 4 timesteps`,
		"SET Set|point":   `Schedule Value of the Schedule:Constant Heat`,
		"Program, M|ain,": `runs at BeginZoneTimestepBeforeInitHeatBalance`,
	} {
		assert.Regexp(t, want, result[struct{ Contents struct{ Value string } }](t, e.askAt("hover", piece, "")).Contents.Value)
	}
	assert.JSONEq(t, "null", string(e.askAt("hover", "Lights, La|mps", "").Result))
	for _, f := range builtin.Standard() {
		operands, gives := usage(f)
		assert.GreaterOrEqual(t, len(strings.Fields(operands)), f.Needs, f.Name)
		assert.NotRegexp(t, `^$|: \n|: $| \.`, gives, f.Name)
	}
}

func TestHoverGivesEnergyPlusUnitsWithoutTheBuilding(t *testing.T) {
	e := newEditor(t, windowsFile, `Version, 9.2;
EnergyManagementSystem:Sensor, Lit, Lamps, Lights Electric Power;
EnergyManagementSystem:InternalVariable, Floor, Room, Zone Floor Area;
EnergyManagementSystem:Actuator, Flow, Unit, Fan, Fan Air Mass Flow Rate;
EnergyManagementSystem:Actuator, Rise, Unit, Fan, Fan Pressure Rise;`, "null")
	e.findings()
	for piece, want := range map[string]string{"L|it,": "[W]", "Fl|oor,": "[m2]", "Fl|ow,": "[kg/s]", "R|ise,": "[Pa]"} {
		assert.Contains(t, result[struct{ Contents struct{ Value string } }](t, e.askAt("hover", piece, "")).Contents.Value, want)
	}
}

func TestNavigationAndRenaming(t *testing.T) {
	e := newEditor(t, windowsFile, building+controls, "null")
	e.findings()
	declared := result[[]protocol.Location](t, e.askAt("definition", "21 - Ro|omT", ""))
	assert.JSONEq(t, e.at("Sensor, |RoomT"), string(encoded(declared[0].Range.Start)))
	assert.Len(t, result[[]protocol.Location](t, e.askAt("references", "21 - Ro|omT", `, "context": {"includeDeclaration": false}`)), 2)
	assert.Len(t, result[[]struct{ Name string }](t, e.ask("textDocument/documentSymbol", `"x": 0`)), 6)
	assert.Contains(t, e.askAt("rename", "SET g|ap", `, "newName": "roomt"`).Error.Message, "Something else is named")
	assert.Contains(t, e.askAt("rename", "SET g|ap", `, "newName": "a b"`).Error.Message, "only letters")
	assert.Contains(t, e.askAt("prepareRename", "@Trend|Average", "").Error.Message, "built in")
	for _, c := range [][2]string{{"21 - Ro|omT", "RoomT"}, {"SET g|ap", "gap"}, {"Program, M|ain", "Main"}, {"Average L|og", "Log"}, {"*, Ga|p", "Gap 😀"}} {
		want := strings.ReplaceAll(e.file.text, c[1], "New"+c[1])
		assert.Empty(t, e.apply(result[workspaceEdit](t, e.askAt("rename", c[0], `, "newName": "New`+c[1]+`"`)).Changes[windowsFile]))
		assert.Equal(t, want, e.file.text)
	}
	e.apply(result[[]protocol.TextEdit](t, e.ask("textDocument/formatting", `"options": {"tabSize": 2, "insertSpaces": true}`)))
	assert.Contains(t, e.file.text, "\r\n    SET Setpoint")
}

func TestNoRequestEndsTheServer(t *testing.T) {
	e := newEditor(t, "untitled:Untitled-1", controls, "[]")
	e.findings()
	for _, body := range []string{"{", "[]", "null", `{"id": 1}`, `{"id": 1, "method": "nothing"}`, `{"id": {}, "method": "shutdown"}`,
		`{"id": 1, "method": "textDocument/hover", "params": 3}`, `{"id": 1, "method": "textDocument/hover"}`} {
		e.send(body)
		assert.NotNil(t, e.receive().Error, body)
	}
	assert.Nil(t, e.ask("textDocument/completion", `"position": {"line": 4000000000, "character": 99}`).Error)
}

// Whatever is typed, every request at every place gets a proper answer.
func FuzzRequests(f *testing.F) {
	f.Add(controls, uint16(350))
	f.Add("EnergyManagementSystem:Program,P,RUN ,SET x = @", uint16(47))
	f.Add("EnergyManagementSystem:Actuator,\r😀,", uint16(36))
	f.Fuzz(func(t *testing.T, text string, at uint16) {
		d := &document{uri: "file:///m.idf", path: "/m.idf"}
		d.setText(strings.ToValidUTF8(text, "?"))
		s := &server{documents: map[uri.URI]*document{d.uri: d}}
		line, _ := slices.BinarySearch(d.starts, int(at)+1)
		p := protocol.TextDocumentPositionParams{TextDocument: protocol.TextDocumentIdentifier{URI: d.uri}, Position: d.position(line, int(at)-d.starts[line-1]+1)}
		_, hoverErr := s.hover(&protocol.HoverParams{TextDocumentPositionParams: p})
		_, completionErr := s.complete(&protocol.CompletionParams{TextDocumentPositionParams: p})
		_, definitionErr := s.definition(&protocol.DefinitionParams{TextDocumentPositionParams: p})
		_, outlineErr := s.outline(&protocol.DocumentSymbolParams{TextDocument: p.TextDocument})
		_, formatErr := s.format(&protocol.DocumentFormattingParams{TextDocument: p.TextDocument})
		assert.NoError(t, errors.Join(hoverErr, completionErr, definitionErr, outlineErr, formatErr))
	})
}

// BenchmarkFindingsAfterAnEdit times a keystroke until its findings have come, on the largest models.
func BenchmarkFindingsAfterAnEdit(b *testing.B) {
	for _, name := range []string{"pnnl_ConStrain/ASHRAE901_Hospital_STD2019_Atlanta.idf.gz", "pnnl_tesp/emsOutPatient.idf.gz", "NREL_ComStock/in.idf.gz"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			e := newEditor(b, windowsFile, fixture.Text(b, fixture.Shared(b, "models/"+name)), "null")
			e.findings()
			for b.Loop() {
				e.apply([]protocol.TextEdit{{NewText: " "}})
			}
		})
	}
}
