package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/edd"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/period"
	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/interp"
)

type traceFlags struct {
	edd, json string
	from, to  string
	programs  []string
}

func (f *traceFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.edd, "edd", "", "write EnergyPlus's trace of every statement to `FILE`")
	flags.StringVar(&f.json, "trace", "", "write every statement to `FILE` as a line of JSON, with the values that it read, at full precision")
	flags.StringVar(&f.from, "trace-from", "", "start --edd and --trace at `DATE`, such as 07/17 or \"2017-07-17 08:00\"")
	flags.StringVar(&f.to, "trace-to", "", "stop --edd and --trace after `DATE`")
	flags.StringArrayVar(&f.programs, "trace-program", nil, "limit --edd and --trace to the program `NAME` and what it RUNs (repeatable)")
}

func (f *traceFlags) isLimited() bool { return f.from != "" || f.to != "" || len(f.programs) > 0 }

func (f *traceFlags) check(program *interp.Program) (period.Period, error) {
	if f.isLimited() && f.edd == "" && f.json == "" {
		return period.Period{}, errors.New("--trace-from, --trace-to and --trace-program limit a trace. Add --edd FILE or --trace FILE")
	}
	for _, name := range f.programs {
		if name == "" {
			return period.Period{}, errors.New("--trace-program needs the name of a program")
		}
		if _, err := program.Expression(name, "0"); err != nil { // only the name can be at fault
			return period.Period{}, fmt.Errorf("--trace-program: %w", err)
		}
	}
	during, err := period.New(f.from, f.to)
	if err != nil {
		ofTrace := option.Wording{Spell: func(name, value string) string { return option.Flag("trace-"+name, value) }}
		return during, errors.New(ofTrace.Reword(err.Error()))
	}
	return during, nil
}

// start creates the files and sets the machine's tracer. The others hear of every statement, whatever the limits.
func (f *traceFlags) start(a *app, m *interp.Machine, others ...interp.Tracer) (*traces, error) {
	during, err := f.check(m.Program())
	if err != nil {
		return nil, err
	}
	t := &traces{log: a.log}
	if err = t.create(a, f.edd, func(w io.Writer) traceWriter { return edd.NewWriter(w) }); err == nil {
		err = t.create(a, f.json, func(w io.Writer) traceWriter { return edd.NewJSONWriter(w) })
	}
	if err != nil {
		return nil, errors.Join(err, t.close())
	}
	var writers []interp.Tracer
	for _, file := range t.files {
		writers = append(writers, file.writer)
	}
	if f.isLimited() {
		t.missedAll = true
		writers = append(writers, &t.missedAll)
	}
	m.SetTracer(host.AllTracers(append([]interp.Tracer{host.TraceOnly(host.AllTracers(writers...), during, f.programs)}, others...)...))
	return t, nil
}

// traces are the trace files being written.
type traces struct {
	log       *zap.Logger
	files     []*traceFile
	missedAll untilStatement
}

// untilStatement is a tracer that turns false at the first statement.
type untilStatement bool

func (u *untilStatement) Before(*interp.Machine, *interp.Event) {}
func (u *untilStatement) After(*interp.Machine, *interp.Event)  { *u = false }

type traceWriter interface {
	interp.Tracer
	Flush() error
}

type traceFile struct {
	*output.Background
	writer traceWriter
}

func (t *traces) create(a *app, path string, newWriter func(io.Writer) traceWriter) error {
	if path == "" {
		return nil
	}
	disk, err := a.files.Create(path)
	if err == nil {
		file := &traceFile{Background: output.NewBackground(disk)}
		file.writer, t.files = newWriter(file), append(t.files, file)
	}
	return err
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

// flush waits until every statement so far is in its file.
func (t *traces) flush() error {
	for _, file := range t.files {
		_, _ = file.writer.Flush(), file.Flush() // err has both errors
	}
	return t.err()
}

func (t *traces) close() error {
	for _, file := range t.files {
		_, _ = file.writer.Flush(), file.Close() // err has both errors
	}
	if t.missedAll {
		t.log.Warn("the trace is empty: no statement ran within the limits of --trace-from, --trace-to and --trace-program")
	}
	return t.err()
}
