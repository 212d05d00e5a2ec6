package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/sensors"
)

func (a *app) debugCommand() *cobra.Command {
	var language languageFlags
	var inputs sensors.Options
	cmd := &cobra.Command{
		Use:   "debug MODEL...",
		Short: "Step through a replay, forwards and backwards",
		Long:  "Replay a model as run does, under your control. Type commands, or pipe them in:\n\n" + debugger.Help(),
		Example: `  erlrun debug office.idf --data calls.csv
  erlrun debug office.idf --data trends.csv --bind bind.toml < commands.txt`,
		Args: needModels,
		RunE: func(cmd *cobra.Command, models []string) error {
			m, program, err := a.compile(models, language.options())
			if err != nil {
				return err
			}
			feed, err := a.openFeed(m, program, inputs)
			if err != nil {
				return err
			}
			defer feed.Close()
			machine, _ := a.newMachine(program)
			session, err := debugger.Start(cmd.Context(), ems.Of(program), machine, feed, option.Flags.Writer(cmd.OutOrStdout()))
			if err != nil {
				return err
			}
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
	language.add(cmd)
	addInputFlags(cmd, &inputs)
	return cmd
}

func readCommands(cmd *cobra.Command, session *debugger.Session) error {
	read := debugger.Prompt(cmd.InOrStdin(), cmd.OutOrStdout())
	for goesOn := true; goesOn; {
		line, err := read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		ctx, stop := interruptible(cmd)
		goesOn = session.Do(ctx, line)
		stop()
	}
	return nil
}
