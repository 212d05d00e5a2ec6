package edd

import (
	"bufio"
	"io"
	"math"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/erlrun/erlrun/internal/setup"
	"github.com/erlrun/erlrun/interp"
)

// JSONWriter is a tracer that writes a line of JSON for each statement, with the values that it
// read and gave at full precision. It serves one machine.
type JSONWriter struct {
	out    *bufio.Writer
	core   zapcore.Core
	fields []zap.Field

	variables []interp.Variable
	reads     reads
	clock     interp.Clock
	time      string
}

type reads []zap.Field

func (r *reads) MarshalLogObject(encoder zapcore.ObjectEncoder) error {
	for _, field := range *r {
		field.AddTo(encoder)
	}
	return nil
}

// NewJSONWriter starts a trace. Flush it at the end.
func NewJSONWriter(w io.Writer) *JSONWriter {
	out := bufio.NewWriterSize(w, flushSize)
	return &JSONWriter{out: out, core: zapcore.NewCore(zapcore.NewJSONEncoder(zapcore.EncoderConfig{}), zapcore.AddSync(out), zap.InfoLevel)}
}

// Before notes the variables that the statement reads, since it may set one of them.
func (w *JSONWriter) Before(m *interp.Machine, e *interp.Event) {
	if w.variables == nil {
		w.variables = m.Program().Variables()
	}
	w.reads = w.reads[:0]
	for _, v := range e.Statement.Reads {
		w.reads = append(w.reads, valueField(w.variables[v].Name, m.Get(v)))
	}
}

// After writes one line.
func (w *JSONWriter) After(_ *interp.Machine, e *interp.Event) {
	if w.time == "" || *e.Clock != w.clock {
		_, end := setup.IntervalOf(e)
		w.clock = *e.Clock
		w.time = end.Format(time.DateTime)
	}
	s := e.Statement
	w.fields = append(w.fields[:0], zap.String("time", w.time), zap.Bool("warmup", e.Clock.WarmupFlag), zap.String("point", e.Point.String()),
		zap.String("program", s.Program), zap.Int("line", s.Line), zap.String("position", s.Pos.String()), zap.String("text", s.Text))
	if e.Failed {
		w.fields = append(w.fields, zap.Reflect("value", nil), zap.String("error", e.Error))
	} else {
		w.fields = append(w.fields, valueField("value", e.Value))
	}
	w.fields = append(w.fields, zap.Object("reads", &w.reads))
	_ = w.core.Write(zapcore.Entry{}, w.fields) // out keeps the error
}

// valueField gives a number, null, or a string for what JSON has no number for.
func valueField(key string, v interp.Value) zap.Field {
	switch x, isNumber := v.Float(); {
	case v.IsNull():
		return zap.Reflect(key, nil)
	case isNumber && math.Abs(x) <= math.MaxFloat64:
		return zap.Float64(key, x)
	}
	return zap.String(key, v.String())
}

// Flush writes what is waiting, and gives the first error that writing has met.
func (w *JSONWriter) Flush() error { return w.out.Flush() }
