package calllog

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/timing"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/interp"
)

// Format is the version that is written. Version 1 is the same table without Contents and the columns after the inputs.
const Format = 2

// Manager is the column that names the manager in a call of a user-defined component. No Erl name has a space.
const Manager = "Calling Manager"

// Contents says what a log holds. It is JSON in the headers of the last columns, so that the log stays
// one plain table, and keeps it when rows are removed.
type Contents struct {
	Format     int      `json:"format"`
	EnergyPlus string   `json:"energyplus"`
	Options    string   `json:"options"` // of the command that recorded it
	Points     []string `json:"points"`
	Managers   []string `json:"managers,omitempty"` // of user-defined components
	Inputs     []Column `json:"inputs"`
	// Actuators have their values in the last row of each timestep, where Null is an empty cell.
	Actuators []Column `json:"actuators"`
	// SetUp names, as NameOf does, the variables that EnergyPlus's set-up had set.
	SetUp           []string `json:"set_up"`
	SetUpIsComplete bool     `json:"set_up_is_complete"`
	Model           Hashes   `json:"model"`
}

// Column says what one column measures or controls.
type Column struct {
	Name    string `json:"name"`
	Kind    string `json:"kind"`
	Key     string `json:"key,omitempty"`
	Type    string `json:"type,omitempty"`
	Control string `json:"control,omitempty"`
	// IsFirstKey marks the one that a sensor with no key would read.
	IsFirstKey bool `json:"first_key,omitempty"`
}

// ColumnOf describes an input or an actuator.
func ColumnOf(p *interp.Program, v interp.Variable) Column {
	c := Column{Name: v.Name, Kind: v.Kind.String(), Key: v.Key, Type: v.Type, Control: v.Control}
	switch declared := ems.Of(p).Variables[v.Var].Object; v.Kind {
	case interp.Index:
		c.Key, c.Type = declared.Field(1).Text, declared.Type
	case interp.External:
		c.Key = v.Name
	}
	return c
}

// Meanings gives texts that are equal for two columns that hold the same thing, whatever their names. The first is its own.
func (c Column) Meanings() []string {
	meaning := func(key string) string {
		return strings.ToUpper(strings.Join([]string{c.Kind, key, c.Type, c.Control}, "\n"))
	}
	isKeyless := c.Key == "" || c.Key == "*" || timing.IsMeter(c.Type) || strings.EqualFold(c.Key, "Environment")
	switch {
	case c.Kind == interp.Sensor.String() && isKeyless:
		return []string{meaning("")}
	case c.IsFirstKey:
		return []string{meaning(c.Key), meaning("")}
	}
	return []string{meaning(c.Key)}
}

// NameOf gives a name that stays the same when other programs change.
func NameOf(v interp.Variable) string {
	return strings.ToUpper(strings.TrimPrefix(v.Program+"."+v.Name, "."))
}

const (
	opening, closing = "erlrun <", ">"
	longestHeader    = 30_000 // a spreadsheet's cell holds 32,767 characters
)

// headers gives the contents in as many headers as they need.
func (c *Contents) headers() (headers []string) {
	text, _ := json.Marshal(c) // it has only text and numbers
	for len(text) > 0 {
		end := min(len(text), longestHeader)
		for end < len(text) && !utf8.RuneStart(text[end]) {
			end--
		}
		headers = append(headers, opening+string(text[:end])+closing)
		text = text[end:]
	}
	return headers
}

// IsContents reports whether a header holds the contents, or a part of them.
func IsContents(header string) bool { return strings.HasPrefix(header, opening) }

// ReadContents gives nil for a log of version 1.
func ReadContents(headers []string) (*Contents, error) {
	if !slices.ContainsFunc(headers, IsContents) {
		return nil, nil
	}
	var text strings.Builder
	for _, header := range headers {
		if IsContents(header) {
			text.WriteString(strings.TrimSuffix(header[len(opening):], closing))
		}
	}
	var c Contents
	err := json.Unmarshal([]byte(text.String()), &c)
	if c.Format > Format {
		return nil, fmt.Errorf("the call log has format %d, and this erlrun reads up to format %d", c.Format, Format)
	} else if err != nil || c.Format < Format {
		return nil, errors.New("the last header, which says what the call log holds, is damaged. Record it again, or remove that column to match sensors by name alone")
	}
	return &c, nil
}

// Command gives the command that records a model as this log was recorded. contents is nil for version 1.
func Command(models []string, contents *Contents, log string) string {
	options := "--weather FILE"
	if contents != nil {
		options = contents.Options
	}
	command := []string{"erlrun record"}
	for _, path := range models {
		command = append(command, words.Argument(path))
	}
	return strings.Join(slices.DeleteFunc(append(command, options, "--out", words.Argument(log)), func(s string) bool { return s == "" }), " ")
}
