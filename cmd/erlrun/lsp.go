package main

import (
	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/cmd/internal/lsp"
)

func (a *app) lspCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Check Erl as you type (your editor starts this)",
		Long:  "Speak the Language Server Protocol on standard input and output, for IDF and .erl files. An editor starts this itself.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !lsp.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), buildVersion()) {
				return failure{}
			}
			return nil
		},
	}
	cmd.Flags().Bool("stdio", true, "taken for the editors that always add it")
	return cmd
}
