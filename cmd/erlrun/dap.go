package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/erlrun/erlrun/cmd/internal/dap"
	"github.com/erlrun/erlrun/cmd/internal/debugger"
	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/internal/words"
	"github.com/erlrun/erlrun/sensors"
)

func (a *app) dapCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dap",
		Short: "Debug Erl in an editor (your editor starts this)",
		Long: `Speak the Debug Adapter Protocol on standard input and output. An editor starts this itself.

A launch request takes "model" and "data" (each a path or a list), the other flags of debug under their names,
"cwd" and "stopOnEntry".`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var feed *sensors.Feed
			err := dap.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), func(ctx context.Context, arguments map[string]json.RawMessage, log io.Writer) (*debugger.Session, error) {
				launched := &app{stderr: log, level: a.level, log: host.NewLogger(log, a.level)}
				f, models, err := launched.readLaunch(arguments)
				if err != nil {
					return nil, err
				}
				var session *debugger.Session
				if session, feed, err = launched.startDebugger(ctx, models, f); err != nil {
					return nil, err
				}
				for _, note := range feed.Notes() {
					launched.log.Info(note)
				}
				return session, nil
			})
			if feed != nil {
				feed.Close()
			}
			return err
		},
	}
}

// readLaunch passes over the keys that editors add, and warns of one that looks like a slip.
func (a *app) readLaunch(arguments map[string]json.RawMessage) (f *debugFlags, models []string, err error) {
	f = &debugFlags{}
	var cmd cobra.Command
	f.add(&cmd)
	cmd.Flags().StringArrayVar(&models, "model", nil, "")
	folder := cmd.Flags().String("cwd", ".", "")
	var keys []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { keys = append(keys, flag.Name) })
	for _, key := range slices.Sorted(maps.Keys(arguments)) {
		flag := cmd.Flags().Lookup(key)
		if flag == nil {
			if hint := words.DidYouMean(key, keys); hint != "" && !slices.Contains([]string{"name", "type", "request"}, key) {
				a.log.Warn(fmt.Sprintf("%q in the launch configuration is not used. %s", key, hint))
			}
			continue
		}
		for _, value := range flagValues(arguments[key]) {
			if err := flag.Value.Set(value); err != nil {
				return nil, nil, fmt.Errorf("%q in the launch configuration cannot be %s: %w", key, words.Clip(value), err)
			}
		}
	}
	if len(models) == 0 {
		return nil, nil, errors.New(`the launch configuration needs "model": an IDF, epJSON, OSM or .erl file, or a list of them`)
	}
	return f, models, enter(*folder)
}

// enter keeps the folder's name as the editor has it. Under its name without links, the editor would open each file a second time.
func enter(folder string) error {
	full, err := filepath.Abs(folder)
	if err == nil {
		err = os.Chdir(full)
	}
	if err != nil {
		return fmt.Errorf(`"cwd" in the launch configuration: %w`, err)
	}
	return os.Setenv("PWD", full)
}

// flagValues spells JSON as a flag's values: one for each item of a list, and NAME=VALUE for each of an object.
func flagValues(given json.RawMessage) (values []string) {
	var text string
	var list []json.RawMessage
	var object map[string]json.RawMessage
	switch {
	case json.Unmarshal(given, &text) == nil:
		return slices.DeleteFunc([]string{text}, func(text string) bool { return text == "" })
	case json.Unmarshal(given, &list) == nil:
		for _, item := range list {
			values = append(values, flagValues(item)...)
		}
	case json.Unmarshal(given, &object) == nil:
		for _, name := range slices.Sorted(maps.Keys(object)) {
			values = append(values, name+"="+strings.Join(flagValues(object[name]), ","))
		}
	default:
		values = []string{string(given)}
	}
	return values
}
