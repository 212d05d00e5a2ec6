package eddtool

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/erlrun/erlrun/edd"
	"github.com/erlrun/erlrun/internal/files/output"
	"github.com/erlrun/erlrun/internal/numeric/number"
)

const bufferSize = 64 << 10

// Show writes the chosen lines as they are written.
func Show(w io.Writer, t *Trace) error {
	out := bufio.NewWriterSize(w, bufferSize)
	err := t.each(func(l *edd.Line) error {
		_, _ = out.Write(l.Raw) // the next write gives the same error
		return out.WriteByte('\n')
	})
	return cmp.Or(err, out.Flush())
}

// CSV writes a row for each chosen line that sets the filter's variable.
func CSV(w io.Writer, t *Trace) error {
	out := bufio.NewWriterSize(w, bufferSize)
	rows := 0
	fmt.Fprintf(out, "time,%s,environment,phase,program,line,error\n", output.CSVText(t.filter.Variable))
	err := t.each(func(l *edd.Line) error {
		if !strings.EqualFold(target(l.Text), t.filter.Variable) {
			return nil
		}
		rows++
		value := ""
		if l.HasValue {
			value = number.Format(l.Value)
		}
		_, err := fmt.Fprintf(out, "%02d/%02d %s,%s,%s,%s,%s,%d,%s\n", l.Month, l.Day, hour(l.End), value,
			output.CSVText(l.Environment), phase(l), output.CSVText(l.Program), l.ProgramLine, output.CSVText(errorText(l)))
		return err
	})
	switch {
	case err != nil && rows == 0:
		return err
	case rows == 0 && t.chosen > 0:
		return fmt.Errorf("%s: these lines read %s but never set it, and an EDD trace holds only the values that are set. erlrun run --trace records those that are read too",
			t.path, t.filter.Variable)
	}
	return cmp.Or(err, out.Flush())
}

// errorText is never empty for a line that failed, as EnergyPlus's text can be.
func errorText(l *edd.Line) string {
	if l.Failed && l.Error == "" {
		return "an error without a message"
	}
	return l.Error
}
