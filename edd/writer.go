// Package edd writes and reads the trace that EnergyPlus calls an EDD file.
package edd

import (
	"io"
	"math"
	"strconv"

	"github.com/erlrun/erlrun/internal/erl/ems"
	"github.com/erlrun/erlrun/internal/erl/syntax"
	"github.com/erlrun/erlrun/internal/erl/version"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/interp"
)

const header = "****  Begin EMS Language Processor Error and Trace Output  *** \n" +
	"<Erl program name, line #, line text, result, occurrence timing information ... >\n"

const flushSize = 256 << 10

// Writer is a tracer that writes an EDD file, byte for byte as EnergyPlus would, except that it never has the
// late stamps of versions before 25.2. It serves one machine.
type Writer struct {
	w      io.Writer
	buffer []byte
	err    error

	appendValue   func([]byte, float64) []byte // as the version does, once that is known
	fixed         []fixedText                  // by statement
	clock         interp.Clock
	beforeWeather bool // the stamp is from before the weather was set
	stamp         []byte
}

// fixedText caches the start of a statement's line, followed by its last value as text, since most values repeat.
type fixedText struct {
	text     []byte
	valueAt  int
	value    float64
	hasValue bool
}

// NewWriter starts a trace. Flush it at the end.
func NewWriter(w io.Writer) *Writer {
	return &Writer{w: w, buffer: append(make([]byte, 0, flushSize+4096), header...)}
}

// Before does nothing: a line is written when its value is known.
func (w *Writer) Before(*interp.Machine, *interp.Event) {}

// After writes one line.
func (w *Writer) After(m *interp.Machine, e *interp.Event) {
	if w.appendValue == nil {
		w.appendValue = valueFormat(m)
	}
	line := w.fixedText(e.Statement)
	switch x, isNumber := e.Value.Float(); {
	case isNumber:
		if !line.hasValue || x != line.value {
			line.text = w.appendValue(line.text[:line.valueAt], x)
			line.value, line.hasValue = x, true
		}
		w.buffer = append(w.buffer, line.text...)
	case e.Failed:
		w.buffer = append(append(w.buffer, line.text[:line.valueAt]...), errorOpens+e.Error+errorCloses...)
	default:
		w.buffer = append(w.buffer, line.text[:line.valueAt]...)
	}
	beforeWeather := e.Point == interp.BeginZoneTimestepBeforeSetCurrentWeather
	if w.stamp == nil || beforeWeather != w.beforeWeather || !sameStamp(e.Clock, &w.clock) {
		w.restamp(e, beforeWeather)
	}
	w.buffer = append(w.buffer, w.stamp...)
	if len(w.buffer) >= flushSize {
		_ = w.Flush() // the error is kept
	}
}

func valueFormat(m *interp.Machine) func([]byte, float64) []byte {
	if m != nil && ems.Of(m.Program()).Version.Has(version.RoundedTrace) {
		return appendRounded
	}
	return number.AppendTraced
}

// appendRounded writes six decimals, with an exponent for a small number.
func appendRounded(b []byte, x float64) []byte {
	const decimals, fixedAbove = 6, 0.01
	switch size := math.Abs(x); {
	case x == 0:
		return append(b, "0.0"...)
	case size <= fixedAbove:
		return strconv.AppendFloat(b, x, 'E', decimals, 64)
	case size <= math.MaxFloat64:
		return strconv.AppendFloat(b, x, 'f', decimals, 64)
	}
	if math.Signbit(x) {
		b = append(b, '-')
	}
	if math.IsNaN(x) {
		return append(b, "NAN"...)
	}
	return append(b, "inf"...)
}

func (w *Writer) fixedText(s *interp.Statement) *fixedText {
	if s.Index >= len(w.fixed) {
		w.fixed = append(w.fixed, make([]fixedText, s.Index+1-len(w.fixed))...)
	}
	line := &w.fixed[s.Index]
	if line.text == nil {
		line.text = []byte(syntax.Upper(s.Program) + ",Line " + strconv.Itoa(s.Line) + "," + syntax.Upper(s.Text) + ",")
		line.valueAt = len(line.text)
	}
	return line
}

// Flush writes the whole lines that are waiting, and gives the first error that writing has met.
func (w *Writer) Flush() error {
	if w.err == nil && len(w.buffer) > 0 {
		_, w.err = w.w.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
	return w.err
}

// restamp follows EnergyPlus, whose stamp has the last timestep's date until it has set the weather or worked out a design day.
func (w *Writer) restamp(e *interp.Event, beforeWeather bool) {
	shown := *e.Clock
	begins := e.Point == interp.BeginNewEnvironment
	if (beforeWeather && e.Clock.CurrentTime < designDayStart || begins) && e.LastMonth != 0 {
		shown.Month, shown.DayOfMonth = e.LastMonth, e.LastDay
	}
	w.clock, w.beforeWeather = *e.Clock, beforeWeather
	w.stamp = appendStamp(w.stamp[:0], &shown, beforeWeather)
}
