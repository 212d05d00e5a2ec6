package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/erlrun/erlrun/internal/fixture"
)

func TestReleasedCommandsAndFlagsStillExist(t *testing.T) {
	root := (&app{}).rootCommand()
	// cobra adds these only when it executes a command.
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()

	var command *cobra.Command
	for _, line := range fixture.Lines(t, fixture.Path("testdata/formats/commands-1.txt")) {
		fields := strings.Fields(line)
		switch fields[0] {
		case "#":
		case "erlrun":
			found, rest, err := root.Find(fields[1:])
			require.NoError(t, err, line)
			require.Empty(t, rest, "%s is gone", line)
			command = found
			command.InitDefaultHelpFlag()
		default:
			name, shorthand, valueType := fields[0], fields[1], fields[2]
			where := command.CommandPath() + " " + name
			flag := command.Flag(strings.TrimPrefix(name, "--"))
			require.NotNil(t, flag, "%s is gone", where)
			if shorthand != "-" {
				assert.Equal(t, shorthand, "-"+flag.Shorthand, where)
			}
			// The type of a choice lists its words, as in text|json, and may gain more.
			assert.Subset(t, strings.Split(flag.Value.Type(), "|"), strings.Split(valueType, "|"), where)
			assert.Equal(t, valueType == "bool", flag.NoOptDefVal != "", "whether %s takes a value", where)
		}
	}
}
