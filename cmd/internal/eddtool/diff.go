package eddtool

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/erlrun/erlrun/edd"
	"github.com/erlrun/erlrun/internal/numeric/number"
	"github.com/erlrun/erlrun/internal/words"
)

const contextLines = 3

const setUpHint = `The traces part before the run is under way. EnergyPlus's own trace opens with set-up passes, sizing,
design days and warm-up that a replay may lack. Add --last-run to compare only the last run period.
`

// Leeway is what a Diff lets pass.
type Leeway struct {
	// Two numbers agree if they differ by at most Tolerance, or by at most that share of the larger.
	Tolerance float64
	// Rewording lets a line have another text and number, in the same program and with the same value.
	Rewording bool
}

// comparison is the state of a Diff, with the last lines that agreed.
type comparison struct {
	a, b            *Trace
	leeway          Leeway
	reworded        int
	agreed          int
	context         [contextLines]contextLine
	first           edd.Line
	isPastFirstStep bool

	late      *Trace          // whose stamps have been a timestep late, and were let pass
	firstLate strings.Builder // the difference to report if that is not its version's doing
}

type contextLine struct {
	number int
	raw    []byte
}

// Diff writes the first chosen line that differs, or that none does. ended is given each trace that was read to its end.
func Diff(w io.Writer, a, b *Trace, leeway Leeway, ended func(*Trace)) (agree bool, err error) {
	c := comparison{a: a, b: b, leeway: leeway}
	for {
		x, aErr := a.next()
		y, bErr := b.next()
		if err := cmp.Or(aErr, bErr); err != nil {
			return false, err
		}
		if x == nil {
			ended(a)
		}
		if y == nil {
			ended(b)
		}
		if x == nil && y == nil {
			return c.conclude(w, nil, nil, "")
		}
		if how := c.difference(x, y); how != "" {
			return c.conclude(w, x, y, how)
		}
		if x.Text != y.Text || x.ProgramLine != y.ProgramLine {
			c.reworded++
		}
		c.remember(x)
	}
}

// conclude writes how the lines differ, or with no how, that the traces agree.
func (c *comparison) conclude(w io.Writer, x, y *edd.Line, how string) (agree bool, err error) {
	var verdict strings.Builder
	if how == "" {
		err = c.writeAgreement(&verdict)
	} else {
		err = c.writeDifference(&verdict, x, y, how)
	}
	if err != nil {
		return false, err
	}
	if c.reworded > 0 {
		fmt.Fprintf(&verdict, "Passed over as only reworded or moved: %s.\n", words.Count(c.reworded, "line"))
	}
	if c.late != nil {
		if !c.late.hasLateStamps() {
			_, err = io.WriteString(w, c.firstLate.String())
			return false, err
		}
		fmt.Fprintf(&verdict, "Some times in %s are a timestep late, as EnergyPlus wrote them before 25.2. That is not counted.\n", c.late.path)
	}
	_, err = io.WriteString(w, verdict.String())
	return how == "", err
}

// forgivesLateStamp lets one of the traces, and only one, have stamps that start where the other's end.
func (c *comparison) forgivesLateStamp(x, y *edd.Line) bool {
	var late *Trace
	switch {
	case !isSameDay(x, y) || !c.isSamePlace(x, y):
		return false
	case x.Start == y.End:
		late = c.a
	case y.Start == x.End:
		late = c.b
	default:
		return false
	}
	if c.late == nil {
		c.late = late
		_ = c.writeDifference(&c.firstLate, x, y, timesDiffer(x, y)) // writing to a strings.Builder cannot fail
	}
	return c.late == late
}

func timesDiffer(x, y *edd.Line) string {
	return fmt.Sprintf("The time is %s in the first and %s in the second.", when(x), when(y))
}

func (c *comparison) remember(l *edd.Line) {
	if c.agreed == 0 {
		c.first = *l
	}
	c.isPastFirstStep = c.isPastFirstStep || !isSameTime(l, &c.first)
	kept := &c.context[c.agreed%contextLines]
	kept.number = l.Number
	kept.raw = append(kept.raw[:0], l.Raw...)
	c.agreed++
}

// difference says how two lines differ, or gives "".
func (c *comparison) difference(x, y *edd.Line) string {
	switch {
	case x == nil:
		return endsEarly(c.a)
	case y == nil:
		return endsEarly(c.b)
	case !isSameTime(x, y) && !c.forgivesLateStamp(x, y):
		return timesDiffer(x, y)
	case !c.isSamePlace(x, y):
		return fmt.Sprintf("The second runs %s line %d instead.", y.Program, y.ProgramLine)
	case x.Text != y.Text && !c.leeway.Rewording:
		return "The statement is written differently."
	case x.HasValue != y.HasValue || x.Failed != y.Failed || x.Error != y.Error || !isNear(x.Value, y.Value, c.leeway.Tolerance):
		return fmt.Sprintf("The value is %s in the first and %s in the second.", valueText(x), valueText(y))
	}
	return ""
}

func (c *comparison) isSamePlace(x, y *edd.Line) bool {
	return x.Program == y.Program && (x.ProgramLine == y.ProgramLine || c.leeway.Rewording)
}

func endsEarly(t *Trace) string {
	if t.chosen == 0 {
		return t.path + " has no line to compare."
	}
	return fmt.Sprintf("%s ends early, after its line %d.", t.path, t.lastLine)
}

func isSameTime(x, y *edd.Line) bool {
	return x.Start == y.Start && x.End == y.End && isSameDay(x, y)
}

func isSameDay(x, y *edd.Line) bool {
	return x.Day == y.Day && x.Month == y.Month && phase(x) == phase(y) && x.Environment == y.Environment
}

func isNear(x, y, tolerance float64) bool {
	if x == y || math.IsNaN(x) && math.IsNaN(y) {
		return true
	}
	const rounding = 1e-15 // so that a tolerance of 1e-6 allows one step of the sixth decimal
	size := max(1, math.Abs(x), math.Abs(y))
	return tolerance > 0 && math.Abs(x-y)/size <= tolerance+rounding
}

func valueText(l *edd.Line) string {
	switch {
	case l.Failed:
		return fmt.Sprintf("the error %q", l.Error)
	case l.HasValue:
		return number.Format(l.Value)
	}
	return "Null"
}

func (c *comparison) writeAgreement(w io.Writer) error {
	if c.agreed == 0 && c.a.read+c.b.read > 0 {
		return errors.New("the filters leave nothing to compare")
	}
	_, err := fmt.Fprintf(w, "The traces agree on %s.\n", words.Count(c.agreed, "line"))
	return err
}

func (c *comparison) writeDifference(w io.Writer, x, y *edd.Line, how string) error {
	var text strings.Builder
	at := cmp.Or(x, y)
	fmt.Fprintf(&text, "The traces differ at %s line %d, %s, after %s in common.\n%s\n\n", at.Program, at.ProgramLine, when(at), words.Count(c.agreed, "line"), how)
	width := max(len(c.a.path)+len(fmt.Sprint(c.a.lastLine)), len(c.b.path)+len(fmt.Sprint(c.b.lastLine))) + 1
	row := func(mark string, t *Trace, number int, raw []byte) {
		fmt.Fprintf(&text, "%s %-*s  %s\n", mark, width, fmt.Sprintf("%s:%d", t.path, number), raw)
	}
	for i := max(c.agreed-contextLines, 0); i < c.agreed; i++ {
		row(" ", c.a, c.context[i%contextLines].number, c.context[i%contextLines].raw)
	}
	if x != nil {
		row("-", c.a, x.Number, x.Raw)
	}
	if y != nil {
		row("+", c.b, y.Number, y.Raw)
	}
	if x != nil && y != nil && !c.a.filter.LastRun && c.isSetUp(x, y) {
		text.WriteString("\n" + setUpHint)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// isSetUp reports whether two lines probably differ because only one trace has what comes before the run.
func (c *comparison) isSetUp(x, y *edd.Line) bool {
	isEarly := !isInPhase(x, "run") || !isInPhase(y, "run")
	isFirstStep := c.agreed == 0 || !c.isPastFirstStep && isSameTime(x, &c.first)
	return isEarly && (isFirstStep || !isSameTime(x, y)) || x.Environment != y.Environment && (x.Month != y.Month || x.Day != y.Day)
}
