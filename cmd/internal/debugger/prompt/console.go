// Package prompt is the debugger's face for typed commands.
package prompt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
	"github.com/erlrun/erlrun/internal/words"
)

// Console carries out commands, and prints their answers.
type Console struct {
	// CountsInFile makes why number its lines as an editor does, and not from the start of each program.
	CountsInFile bool

	session *debugger.Session
	out     io.Writer
	ctx     context.Context // of the command under way
	repeat  string          // the command that an empty line repeats
	hasQuit bool
}

// New gives a console for a session.
func New(session *debugger.Session, out io.Writer) *Console {
	return &Console{session: session, out: out}
}

func find(line string) (c command, rest string, found bool) {
	word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
	word = strings.ToLower(word)
	rest = strings.TrimSpace(rest)
	if rest == "back" && (word == "step" || word == "continue") {
		word, rest = "reverse-"+word, ""
	}
	all := commands()
	i := slices.IndexFunc(all, func(c command) bool { return slices.Contains(c.names, word) })
	if i < 0 {
		return command{names: []string{word}}, "", false
	}
	return all[i], rest, true
}

// IsCommand reports whether a line begins with a command's name.
func IsCommand(line string) bool {
	_, _, found := find(line)
	return found
}

// Try carries out a line that IsCommand, and gives what goes wrong with it.
func (c *Console) Try(ctx context.Context, line string) error {
	command, rest, _ := find(line)
	c.ctx, c.repeat = ctx, ""
	if command.repeats {
		c.repeat = line
	}
	return command.do(c, rest)
}

// HasQuit reports whether a command has asked to leave.
func (c *Console) HasQuit() bool { return c.hasQuit }

// Do carries out any line, and prints what goes wrong with it. It reports whether the session goes on.
// An empty line repeats a step.
func (c *Console) Do(ctx context.Context, line string) bool {
	line = cmp.Or(strings.TrimSpace(line), c.repeat)
	if line == "" || line[0] == '#' {
		return true
	}
	if unknown, _, found := find(line); !found {
		var names []string
		for _, known := range commands() {
			names = append(names, known.names[0])
		}
		word := unknown.names[0]
		c.printf("There is no command %q. %s\n", word, strings.TrimSpace(words.DidYouMean(word, names)+" Type help for the list."))
	} else if err := c.Try(ctx, line); errors.Is(err, context.Canceled) {
		c.printf("Interrupted. The position is unchanged.\n")
	} else if err != nil {
		c.printf("error: %v\n", err)
	}
	return !c.hasQuit
}

func (c *Console) printf(format string, args ...any) { fmt.Fprintf(c.out, format, args...) }
