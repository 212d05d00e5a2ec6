package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
	"github.com/erlrun/erlrun/cmd/internal/debugger/prompt"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors"
)

// debugFlags are also the keys of a launch configuration.
type debugFlags struct {
	language languageFlags
	inputs   sensors.Options
}

func (f *debugFlags) add(cmd *cobra.Command) {
	f.language.add(cmd)
	addInputFlags(cmd, &f.inputs)
}

func (a *app) debugCommand() *cobra.Command {
	var f debugFlags
	cmd := &cobra.Command{
		Use:   "debug MODEL...",
		Short: "Step through the programs line by line, forwards and backwards",
		Long:  "Run a model's programs on recorded data, and stop wherever you like. Type these commands at the prompt:\n\n" + prompt.Help(),
		Example: `  erlrun debug office.idf --data calls.csv
  erlrun debug office.idf --data trends.csv --bind bind.toml`,
		Args: needModels,
		RunE: func(cmd *cobra.Command, models []string) error {
			session, feed, err := a.startDebugger(cmd.Context(), models, &f)
			if err != nil {
				return err
			}
			defer feed.Close()
			err = readCommands(cmd, session)
			if err == nil && session.Failed {
				err = failure{}
			}
			for _, note := range feed.Notes() {
				a.log.Info(note)
			}
			return err
		},
	}
	f.add(cmd)
	return cmd
}

// startDebugger leaves the feed for its caller to close.
func (a *app) startDebugger(ctx context.Context, models []string, f *debugFlags) (*debugger.Session, *sensors.Feed, error) {
	m, program, err := a.compile(models, f.language.options())
	if err != nil {
		return nil, nil, err
	}
	feed, err := a.openFeed(m, program, f.inputs)
	if err != nil {
		return nil, nil, err
	}
	machine, _ := a.newMachine(program)
	session, err := debugger.Start(ctx, machine, feed)
	if err != nil {
		feed.Close()
		return nil, nil, err
	}
	return session, feed, nil
}

func readCommands(cmd *cobra.Command, session *debugger.Session) error {
	console := prompt.New(session, option.Flags.Writer(cmd.OutOrStdout()))
	console.ShowStop()
	read := prompt.Reader(cmd.InOrStdin(), cmd.OutOrStdout())
	for goesOn := true; goesOn; {
		line, err := read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		ctx, stop := interruptible(cmd)
		goesOn = console.Do(ctx, line)
		stop()
	}
	return nil
}
