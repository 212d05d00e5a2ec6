package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/erlrun/erlrun/edd"
	"github.com/erlrun/erlrun/internal/output"
	"github.com/erlrun/erlrun/interp"
)

type traceFlags struct{ edd string }

func (f *traceFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.edd, "edd", "", "write EnergyPlus's trace of every statement to `FILE`")
}

// traces are the trace files being written.
type traces struct {
	flushers []func() error
	files    []*output.Background
}

func (f *traceFlags) start(a *app, m *interp.Machine) (*traces, error) {
	t := &traces{}
	if f.edd != "" {
		file, err := a.files.Create(f.edd)
		if err != nil {
			return nil, err
		}
		t.files = append(t.files, output.NewBackground(file))
		w := edd.NewWriter(t.files[0])
		t.flushers = append(t.flushers, w.Flush)
		m.SetTracer(w)
	}
	return t, nil
}

// err lets a long run stop as soon as the disk is full.
func (t *traces) err() error {
	for _, file := range t.files {
		if err := file.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (t *traces) close() error {
	var errs []error
	for i, file := range t.files {
		_ = t.flushers[i]() // Close gives the same error
		errs = append(errs, file.Close())
	}
	return errors.Join(errs...)
}
