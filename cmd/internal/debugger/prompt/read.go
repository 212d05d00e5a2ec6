package prompt

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/files/textfile"
)

const prompt = "(erlrun) "

// Reader gives a function that reads one command, or io.EOF. A terminal has line editing and history.
// Commands from a pipe are echoed, so that the output reads as a session.
func Reader(in io.Reader, out io.Writer) func() (string, error) {
	if file, isFile := in.(*os.File); isFile && host.IsTerminal(file) && host.IsTerminal(out) {
		return editingPrompt(file, out)
	}
	lines := textfile.NewLines("standard input", in)
	return func() (string, error) {
		line, err := lines.Next()
		line = bytes.TrimPrefix(line, []byte("\ufeff"))
		for err == nil && len(bytes.TrimSpace(line)) == 0 {
			line, err = lines.Next()
		}
		if err == nil {
			_, err = fmt.Fprintf(out, "%s%s\n", prompt, line)
		}
		return string(line), err
	}
}

func editingPrompt(in *os.File, out io.Writer) func() (string, error) {
	editor := term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{in, out}, prompt)
	return func() (string, error) {
		// Raw only while typing, so that Ctrl-C can interrupt a long continue.
		cooked, err := term.MakeRaw(int(in.Fd()))
		if err != nil {
			return "", err
		}
		if width, height, err := term.GetSize(int(os.Stdout.Fd())); err == nil && width > 0 {
			_ = editor.SetSize(width, height) // at worst a long line wraps badly
		}
		line, err := editor.ReadLine()
		return line, errors.Join(err, term.Restore(int(in.Fd()), cooked))
	}
}
