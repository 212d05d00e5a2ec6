package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/indent"
	"github.com/erlrun/erlrun/internal/files/textfile"
	"github.com/erlrun/erlrun/internal/words"
)

func (a *app) fmtCommand() *cobra.Command {
	var write, check bool
	cmd := &cobra.Command{
		Use:   "fmt FILE...",
		Short: "Indent the Erl in IDF and .erl files by its blocks",
		Long: `Indent each IF and WHILE block by two spaces. Only the blanks before a statement change:
comments, other objects, the encoding and the line ends stay as they are.

The result goes to standard output, unless you ask for the files to be rewritten.`,
		Example: `  erlrun fmt --write office.idf
  erlrun fmt --check office.idf controller.erl`,
		Args: needModels,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if write && check {
				return errors.New("--check changes nothing and --write does. Choose one")
			} else if !write && !check && len(paths) > 1 {
				return errors.New("only one file can go to standard output. Add --write or --check")
			}
			return a.indent(paths, write, check, cmd.OutOrStdout())
		},
	}
	cmd.Flags().BoolVarP(&write, "write", "w", false, "rewrite the files")
	cmd.Flags().BoolVar(&check, "check", false, "only list the files that would change, and exit with 1 if there are any")
	return cmd
}

func (a *app) indent(paths []string, write, check bool, out io.Writer) error {
	var changed []string
	for _, path := range paths {
		indented, lines, err := indentFile(path)
		to := out
		switch {
		case err != nil:
			return err
		case (write || check) && lines == 0:
			continue
		case check:
			indented = fmt.Appendf(nil, "%s: %s would be indented otherwise\n", path, words.Count(lines, "line"))
		case write:
			if to, err = a.files.Create(path); err != nil {
				return err
			}
		}
		if _, err := to.Write(indented); err != nil {
			return err
		}
		changed = append(changed, path)
	}
	if err := a.files.Keep(); err != nil {
		return err
	}
	if check && len(changed) > 0 {
		return failure{}
	} else if write && len(changed) > 0 {
		a.log.Info("Indented " + words.List(changed) + ".")
	}
	return nil
}

func indentFile(path string) (indented []byte, lines int, err error) {
	text, err := textfile.ReadAll(path, 256<<20)
	if err != nil {
		return nil, 0, err
	}
	raw, err := os.ReadFile(path)
	if err != nil || len(raw) == 0 && text != "" || bytes.HasPrefix(raw, []byte("\x1f\x8b")) {
		return nil, 0, fmt.Errorf("%s: only a plain file can be indented. Unpack it first", path)
	}
	changes, err := indent.Changes(path, text)
	if err != nil {
		return nil, 0, err
	}
	return indent.Apply(raw, changes), len(changes), nil
}
